/* sdlguitar train: recordings in, a pluck space out. */
#include "analysis/corpus/sources.h"
#include "analysis/report/space_report.h"
#include "commands.h"
#include "interrupt.h"
#include "model/space_file.h"
#include "onlooker.h"

typedef struct {
    const char *output, *table, *credit;
    bool force;
    SgDraft space, report;
} Job;

static bool train(Job *job, const SgRecordings *recordings, SgError *error) {
    SgTraining training;
    const bool trained = sg_train(&training, &recordings->corpus, error) &&
                         (!interrupted() || SG_FAIL(error, "interrupted"));
    if (trained) {
        sg_space_write(job->space.file, &training.space, job->credit);
        for (int i = 0; i < training.count; i++) {
            sg_space_write_pluck(job->space.file, training.plucks[i].point,
                                 training.plucks[i].level);
        }
        sg_write_space_report(job->report.file,
                              sg_path("Pluck space %s", sg_path_name(job->output)).text, &training,
                              recordings->corpus.remarks);
    }
    const bool done =
        trained && sg_draft_keep(&job->report, error) && sg_draft_keep(&job->space, error);
    if (done) {
        say("%s: %d components explain %.2f%% of %d plucks; held out, the network misses %.1f%% "
            "and two linear components %.1f%%; see %s",
            job->output, SG_SPACE_COMPONENTS, 100.0 * training.explained[SG_SPACE_COMPONENTS - 1],
            training.count, 100.0 * training.network_error, 100.0 * training.linear_error,
            job->report.path.text);
    }
    sg_training_free(&training);
    return done;
}

Status train_command(int argc, char **argv) {
    Job job = {0};
    const Option options[] = {{"--output", "-o", .text = &job.output},
                              {"--table", .text = &job.table},
                              {"--credit", .text = &job.credit},
                              {"--force", .flag = &job.force},
                              {0}};
    const int count = options_parse(argc, argv, options);
    if (count < 0) {
        return STATUS_BAD_USAGE;
    }
    if (count == 0 || !job.output || !*job.output) {
        return bad_usage("train takes recordings, and -o PLUCK_SPACE");
    }
    if (sg_is_file(job.output) && !job.force) {
        return bad_input("%s exists; --force replaces it", job.output);
    }
    SgError error;
    SgRecordings recordings = {0};
    Onlooker onlooker = onlooker_new();
    const SgInput input = {(const char *const *)argv, count, job.table, &SG_STANDARD_NECK};
    const bool done = sg_draft_open(&job.space, job.output, &error) &&
                      sg_draft_open(&job.report, sg_path("%s.html", job.output).text, &error) &&
                      sg_recordings_read(&recordings, &input, &onlooker.observer, &error) &&
                      train(&job, &recordings, &error);
    sg_recordings_free(&recordings);
    sg_draft_discard(&job.space);
    sg_draft_discard(&job.report);
    return done ? STATUS_OK : bad_input("%s", error.text);
}
