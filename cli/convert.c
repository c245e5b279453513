/* sdlguitar convert: a score in, and out as text or as MIDI. */
#include <stdlib.h>

#include "commands.h"
#include "model/text.h"
#include "play/import/import.h"
#include "play/read/score_file.h"

typedef struct {
    const char *output, *tracks;
} Job;

/* The score has been read from those contents, so they are sound. */
static char *text_of(const SgScore *score, SgBytes contents, SgError *remark) {
    remark->text[0] = '\0';
    if (score->is_midi) {
        return sg_import_performance(score, remark);
    }
    return sg_is_sheet_music(contents) ? sg_import(contents, remark) : sg_text_decode(contents);
}

static Status write_text(const char *path, const char *output) {
    SgBytes contents = {0};
    SgScore score = {0};
    SgError error = {"out of memory"};
    SgDraft draft;
    char *text = sg_file_read(path, &contents, &error) &&
                         sg_score_parse(&score, contents, path, &SG_STANDARD_NECK, &error)
                     ? text_of(&score, contents, &error)
                     : NULL;
    if (text && *error.text) {
        say("warning: %s: %s", path, error.text);
    }
    bool done = text && sg_draft_open(&draft, output, &error);
    if (done) {
        (void)fputs(text, draft.file);
        done = sg_draft_keep(&draft, &error);
    }
    free(text);
    free(contents.bytes);
    sg_score_free(&score);
    return done ? STATUS_OK : bad_input("%s", error.text);
}

static Status write_midi(const char *invoked_as, const char *path, const Job *job) {
    SgFilePath words[] = {sg_path("--tracks"), sg_path("%s", job->tracks ? job->tracks : "auto"),
                          sg_path("--midi"),   sg_path("%s", job->output),
                          sg_path("--"),       sg_path("%s", path)};
    char *arguments[SG_COUNT(words) + 1] = {NULL};
    for (int i = 0; i < SG_COUNT(words); i++) {
        arguments[i] = words[i].text;
    }
    return render_command(invoked_as, SG_COUNT(words), arguments);
}

Status convert_command(const char *invoked_as, int argc, char **argv) {
    Job job = {0};
    const Option options[] = {
        {"--output", "-o", .text = &job.output}, {"--tracks", .text = &job.tracks}, {0}};
    const int count = options_parse(argc, argv, options);
    if (count < 0) {
        return STATUS_BAD_USAGE;
    }
    const char *ending = job.output ? sg_path_ending(job.output) : "";
    const bool as_midi = sg_text_is(ending, ".mid") || sg_text_is(ending, ".midi");
    if (count != 1 || !(as_midi || sg_text_is(ending, ".score") || sg_text_is(ending, ".txt"))) {
        return bad_usage("convert takes one score, and -o OUT.score or -o OUT.mid");
    }
    if (job.tracks && !as_midi) {
        return bad_usage("--tracks goes with OUT.mid; a text keeps all parts");
    }
    SgFilePath from;
    SgFilePath to;
    if (sg_absolute_path(argv[0], &from) && sg_absolute_path(job.output, &to) &&
        strcmp(from.text, to.text) == 0) {
        return bad_input("%s would be written over itself", job.output);
    }
    return as_midi ? write_midi(invoked_as, argv[0], &job) : write_text(argv[0], job.output);
}
