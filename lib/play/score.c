#include "play/score.h"

#include <stdlib.h>

#include "play/midi_file.h"

bool sg_score_read(SgScore *score, const char *path, SgError *error) {
    SgBytes contents;
    if (!sg_file_read(path, &contents, error)) {
        return false;
    }
    const bool parsed = sg_midi_file_parse(score, contents, error);
    free(contents.bytes);
    if (!parsed) {
        return SG_FAIL(error, "%s: %s", path, error->text);
    }
    if (score->warning.text[0] != '\0') {
        sg_error_set(&score->warning, "%s: %s", path, score->warning.text);
    }
    return true;
}

void sg_score_free(SgScore *score) {
    free(score->events);
    free(score->bytes);
    *score = (SgScore){0};
}
