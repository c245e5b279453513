/* sdlguitar calibrate: recordings in, a model out. */
#include "analysis/calibration/calibration.h"
#include "commands.h"
#include "model/text.h"
#include "onlooker.h"

typedef struct {
    const char *output, *table, *credit, *tuning;
    bool electric, no_tables, force;
} Job;

static bool read_tuning(SgNeck *neck, const char *text, SgError *error) {
    SgFilePath words = sg_path("%s", text);
    SgAtom atoms[SG_MAX_STRINGS + 1];
    int count = 0;
    char *rest = NULL;
    for (char *word = strtok_r(words.text, " ,", &rest); word && count < SG_COUNT(atoms);
         word = strtok_r(NULL, " ,", &rest)) {
        atoms[count++] = sg_text_atom(word);
    }
    return sg_read_calibration_tuning(neck, atoms, count, error);
}

Status calibrate_command(int argc, char **argv) {
    Job job = {0};
    const Option options[] = {
        {"--output", "-o", .text = &job.output}, {"--table", .text = &job.table},
        {"--credit", .text = &job.credit},       {"--electric", .flag = &job.electric},
        {"--no-tables", .flag = &job.no_tables}, {"--tuning", .text = &job.tuning},
        {"--force", .flag = &job.force},         {0}};
    const int count = options_parse(argc, argv, options);
    if (count < 0) {
        return STATUS_BAD_USAGE;
    }
    if (count == 0 || !job.output || !*job.output) {
        return bad_usage("calibrate takes recordings, and -o MODEL_DIR");
    }
    SgError error;
    SgNeck neck = SG_STANDARD_NECK;
    if (job.tuning && !read_tuning(&neck, job.tuning, &error)) {
        return bad_usage("--tuning: %s", error.text);
    }
    SgModelFolder folder;
    if (!sg_model_folder_begin(&folder, job.output, job.force, &error)) {
        return bad_input("%s", error.text);
    }
    const SgFitKind acoustic = job.no_tables ? SG_FIT_FIGURES : SG_FIT_TABLES;
    const SgCalibration calibration = {
        {(const char *const *)argv, count, job.table, job.tuning ? &neck : NULL},
        job.electric ? SG_FIT_ELECTRIC : acoustic,
        job.credit};
    Onlooker onlooker = onlooker_new();
    const bool done = sg_calibrate(&calibration, &folder, &onlooker.observer, &error);
    return done ? STATUS_OK : bad_input("%s", error.text);
}
