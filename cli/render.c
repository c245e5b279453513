/* sdlguitar render: plays a score or one note on a guitar in Pd, and writes what comes out. */
#include <stdlib.h>

#include "commands.h"
#include "interrupt.h"
#include "locate.h"
#include "model/model_file.h"
#include "pd_process.h"
#include "play/score.h"
#include "progress.h"
#include "sound_writer.h"

enum { CHUNK_FRAMES = 2048 };

static const double UNSET = -1.0;
static const double USUAL_VELOCITY = 100.0;
static const double USUAL_NOTE_S = 4.0;
static const double LONGEST_S = 3600.0;
/* After a score's end the file goes on until the guitar is this quiet, for this long at most. */
static const float QUIET = 1e-4F;
static const double LONGEST_TAIL_S = 10.0;

typedef struct {
    const char *output, *model, *pd;
    double rate, note, velocity, seconds;

    SgFilePath program, library, model_folder;
    SgFilePath score; /* empty for one note */
    SgGuitarType type;
    double duration_s, tail_s;
} Job;

typedef struct {
    long frames;
    float peak;
    int notes, unplayable;
} Outcome;

static bool find_pd(Job *job, SgError *error) {
    if (job->pd) {
        return locate_program(job->pd, &job->program) ||
               SG_FAIL(error, "--pd %s: no such program", job->pd);
    }
    return locate_program("pd", &job->program) || locate_program("puredata", &job->program) ||
           SG_FAIL(error, "Pd is not on the PATH; install it, or name it with --pd");
}

static bool check_model(Job *job, SgError *error) {
    SgModel model;
    if (!locate_model(job->model, job->library.text, &job->model_folder, error) ||
        !sg_model_read(&model, job->model_folder.text, error)) {
        return false;
    }
    job->type = model.type;
    return true;
}

static bool check_score(Job *job, const char *path, SgError *error) {
    SgScore score;
    if (!sg_score_read(&score, path, error)) {
        return false;
    }
    job->duration_s = score.duration_s;
    sg_score_free(&score);
    if (job->duration_s > LONGEST_S && job->seconds == UNSET) {
        return SG_FAIL(error, "%s: lasts %.0f s, over the limit of %.0f s", path, job->duration_s,
                       LONGEST_S);
    }
    return absolute_path(path, &job->score) || SG_FAIL(error, "%s: the path is too long", path);
}

static void send_job(const Job *job, SgSink *patch) {
    SG_SEND(patch, SG_WORD("guitar"), SG_WORD("model"), SG_WORD(job->model_folder.text));
    if (job->score.text[0] == '\0') {
        SG_SEND(patch, SG_WORD("guitar"), SG_NUMBER(job->note), SG_NUMBER(job->velocity));
    } else {
        SG_SEND(patch, SG_WORD("score"), SG_WORD("read"), SG_WORD(job->score.text));
        SG_SEND(patch, SG_WORD("score"), SG_WORD("play"));
    }
}

static bool record(const Job *job, PdProcess *pd, SoundWriter *writer, Outcome *outcome,
                   SgError *error) {
    const long least = lround(job->duration_s * job->rate);
    const long most = least + lround(job->tail_s * job->rate);
    Progress progress = {.label = "rendering"};
    float peak = 1.0F;
    while (outcome->frames < least || (outcome->frames < most && peak > QUIET)) {
        float frames[2 * CHUNK_FRAMES];
        const int count = (int)sg_min(CHUNK_FRAMES, (double)(most - outcome->frames));
        if (pd_process_read(pd, frames, count) != count || interrupted()) {
            return SG_FAIL(error, interrupted() ? "interrupted" : "Pd ended before the sound did");
        }
        if (!sound_writer_write(writer, frames, count, error)) {
            return false;
        }
        peak = 0.0F;
        for (int i = 0; i < 2 * count; i++) {
            peak = (float)sg_max(peak, fabsf(frames[i]));
        }
        outcome->peak = (float)sg_max(outcome->peak, peak);
        outcome->frames += count;
        progress_show(&progress, (double)outcome->frames / (double)(least + (least == 0)));
    }
    return true;
}

static bool starts_with(const char *text, const char *start) {
    return strncmp(text, start, strlen(start)) == 0;
}

/* Counts the guitar's reports and passes on the rest. Returns whether Pd had no error. */
static bool read_console(FILE *console, Outcome *outcome) {
    static const char unplayable[] = "guitar: unplayable ";
    bool clean = true;
    char line[2 * SG_PATH_SIZE];
    while (fgets(line, sizeof line, console)) {
        line[strcspn(line, "\n")] = '\0';
        if (starts_with(line, "guitar: note ")) {
            outcome->notes++;
        } else if (starts_with(line, unplayable)) {
            outcome->unplayable++;
            say("warning: the guitar could not play a note of pitch %s", line + strlen(unplayable));
        } else if (!starts_with(line, "guitar: ")) {
            say("%s", line);
            clean = clean && !strstr(line, "error: ");
        }
    }
    (void)fclose(console);
    return clean;
}

static bool render(const Job *job, Outcome *outcome, SgError *error) {
    SoundWriter writer;
    PdProcess pd;
    if (!sound_writer_open(&writer, job->output, (int)job->rate, error)) {
        return false;
    }
    bool done = pd_process_start(
        &pd, job->program.text, sg_path("%s/render", job->library.text).text,
        sg_path("%s.pd", sg_guitar_type_names[job->type]).text, (int)job->rate, error);
    if (done) {
        send_job(job, &pd.job);
        done = record(job, &pd, &writer, outcome, error);
        if (!read_console(pd_process_finish(&pd), outcome) && done) {
            done = SG_FAIL(error, "Pd reported an error, so nothing was written");
        }
    }
    if (done && job->note != UNSET && outcome->notes == 0) {
        done = SG_FAIL(error, "pitch %g is outside this guitar's range", job->note);
    }
    if (!done) {
        sound_writer_discard(&writer);
    }
    return done && sound_writer_keep(&writer, error);
}

static Status check_usage(const Job *job, int scores) {
    if (scores + (job->note != UNSET) != 1) {
        return bad_usage("render takes one score, or --note");
    }
    if (scores == 1 && job->velocity != UNSET) {
        return bad_usage("--velocity goes with --note");
    }
    return job->output ? STATUS_OK : bad_usage("render needs -o OUT.wav");
}

Status render_command(const char *invoked_as, int argc, char **argv) {
    Job job = {
        .model = "classical", .rate = 44100.0, .note = UNSET, .velocity = UNSET, .seconds = UNSET};
    const Option options[] = {{"--output", "-o", .text = &job.output},
                              {"--model", .text = &job.model},
                              {"--pd", .text = &job.pd},
                              {"--rate", .number = &job.rate, .low = 8000, .high = 192000},
                              {"--note", .number = &job.note, .low = 0, .high = 127},
                              {"--velocity", .number = &job.velocity, .low = 1, .high = 127},
                              {"--seconds", .number = &job.seconds, .low = 0.01, .high = LONGEST_S},
                              {0}};
    const int scores = options_parse(argc, argv, options);
    if (scores < 0 || check_usage(&job, scores) != STATUS_OK) {
        return STATUS_BAD_USAGE;
    }
    job.rate = round(job.rate);
    job.velocity = job.velocity == UNSET ? USUAL_VELOCITY : job.velocity;
    job.duration_s = USUAL_NOTE_S;

    SgError error;
    if ((scores == 1 && !check_score(&job, argv[0], &error)) ||
        !locate_library(invoked_as, &job.library, &error) || !check_model(&job, &error) ||
        !find_pd(&job, &error)) {
        return bad_input("%s", error.text);
    }
    job.tail_s = scores == 1 && job.seconds == UNSET ? LONGEST_TAIL_S : 0.0;
    job.duration_s = job.seconds == UNSET ? job.duration_s : job.seconds;

    Outcome outcome = {0};
    if (!render(&job, &outcome, &error)) {
        return bad_input("%s", error.text);
    }
    if (outcome.notes == 0) {
        say("warning: the score has no notes for the guitar (channel 10, the drums, is skipped)");
    } else if (outcome.peak > 1.0F) {
        say("warning: the sound clips");
    }
    say("%s: %d note%s, %.1f s, peak %.2f", job.output, outcome.notes,
        outcome.notes == 1 ? "" : "s", (double)outcome.frames / job.rate, (double)outcome.peak);
    return STATUS_OK;
}
