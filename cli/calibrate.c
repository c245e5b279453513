/* sdlguitar calibrate: recordings in, a model out. */
#include <errno.h>

#include "analysis/report/report.h"
#include "commands.h"
#include "interrupt.h"
#include "model/model_file.h"
#include "model/model_writer.h"
#include "model_folder.h"
#include "sources.h"

typedef struct {
    const char *output, *table, *credit, *tuning;
    bool electric, no_tables, force;
} Job;

static bool close_file(FILE *file, const Job *job, SgError *error) {
    const bool written = file && !ferror(file);
    return ((file && fclose(file) == 0) && written) ||
           SG_FAIL(error, "cannot write %s: %s", job->output, strerror(errno));
}

static bool write_tables(const SgInstrument *instrument, const char *folder, SgError *error) {
    for (int i = 0; i < 2 * SG_MAX_TABLES; i++) {
        const SgTableFiles *files = &instrument->model.tables[i / 2];
        const char *name = i % 2 ? files->body : files->string;
        const SgSound *table = i % 2 ? &instrument->body_tables[i / 2] : &instrument->tables[i / 2];
        if (*name && !sg_sound_write(table, sg_path("%s/%s", folder, name).text, error)) {
            return false;
        }
    }
    return true;
}

static bool write_model(const Job *job, const SgInstrument *instrument,
                        const Recordings *recordings, const ModelFolder *folder,
                        double *distance_db, SgError *error) {
    FILE *file = fopen(sg_path("%s/" SG_MODEL_FILE, folder->draft.text).text, "wb");
    if (file) {
        sg_model_write(file, &instrument->model, job->credit);
    }
    if (!close_file(file, job, error) || !write_tables(instrument, folder->draft.text, error)) {
        return false;
    }
    file = fopen(sg_path("%s/" REPORT_FILE, folder->draft.text).text, "wb");
    if (file) {
        const SgFilePath title = sg_path("Calibration of %s", sg_path_name(folder->path.text));
        *distance_db =
            sg_write_report(file, title.text, instrument, &recordings->corpus, recordings->remarks);
    }
    return close_file(file, job, error);
}

static bool calibrate(const Job *job, const Recordings *recordings, ModelFolder *folder,
                      SgError *error) {
    const SgCorpus *corpus = &recordings->corpus;
    int notes = 0;
    for (const SgTake *take = corpus->takes; take < corpus->takes + corpus->count; take++) {
        notes += take->loudest == take;
    }
    say("fitting %d note%s from %d take%s", notes, notes == 1 ? "" : "s", corpus->count,
        corpus->count == 1 ? "" : "s");
    SgInstrument *instrument = job->electric ? sg_calibrate_electric(corpus)
                                             : sg_calibrate_acoustic(corpus, !job->no_tables);
    double distance_db = 0.0;
    const bool done = write_model(job, instrument, recordings, folder, &distance_db, error) &&
                      (!interrupted() || SG_FAIL(error, "interrupted")) &&
                      model_folder_keep(folder, error);
    sg_instrument_free(instrument);
    if (done) {
        say("%s: the median distance from the recordings is %.2f dB; see %s/" REPORT_FILE,
            folder->path.text, distance_db, folder->path.text);
    }
    return done;
}

static bool read_tuning(SgNeck *neck, const char *text, SgError *error) {
    SgFilePath words = sg_path("%s", text);
    SgAtom atoms[SG_MAX_STRINGS + 1];
    int count = 0;
    char *rest = NULL;
    for (char *word = strtok_r(words.text, " ,", &rest); word && count < SG_COUNT(atoms);
         word = strtok_r(NULL, " ,", &rest)) {
        atoms[count++] = sg_text_atom(word);
    }
    return sg_neck_tune(neck, atoms, count, error);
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
    ModelFolder folder;
    if (!model_folder_begin(&folder, job.output, job.force, &error)) {
        return bad_input("%s", error.text);
    }
    Recordings recordings;
    const bool done = recordings_read(&recordings, argv, count, job.table, &neck, &error) &&
                      calibrate(&job, &recordings, &folder, &error);
    recordings_free(&recordings);
    if (!done) {
        model_folder_discard(&folder);
    }
    return done ? STATUS_OK : bad_input("%s", error.text);
}
