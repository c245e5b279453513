#include "play/read/score_file.h"

#include <stdlib.h>

#include "model/text.h"
#include "play/import/import.h"
#include "play/read/midi_file.h"
#include "play/read/notation.h"

static bool has_midi_extension(const char *name) {
    static const char *const extensions[] = {".mid", ".midi", ".kar", ".rmi", ".smf"};
    const char *extension = strrchr(name, '.');
    return extension && sg_text_find(extension, extensions, SG_COUNT(extensions)) >= 0;
}

bool sg_score_parse(SgScore *score, SgBytes contents, const char *name, const SgNeck *neck,
                    SgError *error) {
    *score = (SgScore){.neck = *neck};
    score->neck.capo = 0;
    bool parsed = false;
    if (contents.size == 0) {
        sg_error_set(error, "%s: the file is empty", name);
    } else if (sg_is_sheet_music(contents)) {
        SgError remark;
        char *text = sg_import(contents, &remark);
        parsed = text ? sg_notation_parse(score, text, name, error)
                      : SG_FAIL(error, "%s: %s", name, remark.text);
        score->warning = remark;
        free(text);
    } else if (sg_is_midi_file(contents) || has_midi_extension(name)) {
        parsed = sg_midi_file_parse(score, contents, error) ||
                 SG_FAIL(error, "%s: %s", name, error->text);
    } else {
        char *text = sg_text_decode(contents);
        parsed = text ? sg_notation_parse(score, text, name, error)
                      : SG_FAIL(error, "%s: neither a MIDI, MusicXML or Guitar Pro file, nor text",
                                name);
        free(text);
    }
    if (score->overflowed) {
        parsed = SG_FAIL(error, "%s: more than the limit of %d events", name, SG_MOST_SCORE_EVENTS);
    }
    if (!parsed) {
        sg_score_free(score);
    } else if (score->warning.text[0] != '\0') {
        sg_error_set(&score->warning, "%s: %s", name, score->warning.text);
    }
    return parsed;
}
