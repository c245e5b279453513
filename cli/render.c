/* sdlguitar render: plays a score or one note on a guitar in Pd, and writes what comes out. */
#include <stdlib.h>

#include "commands.h"
#include "dry_run.h"
#include "interrupt.h"
#include "locate.h"
#include "model/model_file.h"
#include "model/sound.h"
#include "normaliser.h"
#include "pd_process.h"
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
    const char *output, *midi_output, *model, *pd;
    ScoreOptions score;
    double rate, note, velocity, seconds;
    const char *cabinet;
    double drive_db, room, lufs;

    SgFilePath program, library, model_folder, cabinet_path;
    SgGuitarType type;
    Cues cues;
    DryRun dry_run;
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
        !sg_model_read(&model, job->model_folder.text, sg_path("%s/models", job->library.text).text,
                       error)) {
        return false;
    }
    job->type = model.type;
    job->dry_run.neck = model.neck;
    return true;
}

static bool check_cabinet(Job *job, SgError *error) {
    return !job->cabinet || (sg_sound_check(job->cabinet, error) &&
                             (absolute_path(job->cabinet, &job->cabinet_path) ||
                              SG_FAIL(error, "%s: the path is too long", job->cabinet)));
}

static void send_effects(const Job *job, SgSink *sink) {
    if (job->drive_db != UNSET) {
        SG_SEND(sink, SG_WORD("amp"), SG_WORD("drive"), SG_NUMBER(job->drive_db));
    }
    if (job->cabinet) {
        SG_SEND(sink, SG_WORD("amp"), SG_WORD("cabinet"), SG_WORD(job->cabinet_path.text));
    }
    if (job->room != UNSET) {
        SG_SEND(sink, SG_WORD("room"), SG_WORD("level"), SG_NUMBER(job->room));
    }
}

static void fade_out(float *frames, int count) {
    for (int i = 0; i < 2 * count; i++) {
        frames[i] *= sg_smoothstep(1.0F - (float)i / (float)(2 * count));
    }
}

/* To the normaliser if that is open, and otherwise straight to the writer. */
static bool record(const Job *job, PdProcess *pd, Normaliser *normaliser, SoundWriter *writer,
                   Outcome *outcome, SgError *error) {
    const long least = lround(job->duration_s * job->rate);
    const long chunks = (least + lround(job->tail_s * job->rate)) / CHUNK_FRAMES;
    const long most = job->tail_s > 0.0 ? chunks * CHUNK_FRAMES : least;
    Progress progress = {.label = "rendering"};
    float peak = 1.0F;
    while (outcome->frames < least || (outcome->frames < most && peak > QUIET)) {
        float frames[2 * CHUNK_FRAMES];
        const int count = (int)sg_min(CHUNK_FRAMES, (double)(most - outcome->frames));
        if (pd_process_read(pd, frames, count) != count || interrupted()) {
            return SG_FAIL(error, interrupted() ? "interrupted" : "Pd ended before the sound did");
        }
        if (job->tail_s > 0.0 && outcome->frames + count == most) {
            fade_out(frames, count);
        }
        if (normaliser->meter ? !normaliser_add(normaliser, frames, count, error)
                              : !sound_writer_write(writer, frames, count, error)) {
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
        } else if (!starts_with(line, "guitar: ") && !starts_with(line, "guitarscore: warning")) {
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
    Normaliser normaliser = {0};
    if (!sound_writer_open(&writer, job->output, (int)job->rate, error)) {
        return false;
    }
    bool done = job->lufs == UNSET || normaliser_open(&normaliser, (int)job->rate, error);
    done = done &&
           pd_process_start(&pd, job->program.text, sg_path("%s/render", job->library.text).text,
                            sg_path("%s.pd", sg_guitar_type_names[job->type]).text, (int)job->rate,
                            error);
    if (done) {
        SG_SEND(&pd.job, SG_WORD("guitar"), SG_WORD("model"), SG_WORD(job->model_folder.text));
        send_effects(job, &pd.job);
        cues_send(&job->cues, &pd.job);
        done = record(job, &pd, &normaliser, &writer, outcome, error);
        if (!read_console(pd_process_finish(&pd), outcome) && done) {
            done = SG_FAIL(error, "Pd reported an error, so nothing was written");
        }
    }
    if (done && job->note != UNSET && outcome->notes == 0) {
        done = SG_FAIL(error, "pitch %g is outside this guitar's range", job->note);
    }
    if (done && job->lufs != UNSET) {
        const double gain = normaliser_gain(&normaliser, job->lufs);
        outcome->peak *= (float)gain;
        done = normaliser_write(&normaliser, gain, &writer, error);
    }
    normaliser_close(&normaliser);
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
    return job->output || job->midi_output ? STATUS_OK : bad_usage("render needs -o OUT.wav");
}

static void summarise(const Job *job, const Outcome *outcome) {
    if (outcome->peak > 1.0F) {
        say("warning: the sound clips");
    }
    say("%s: %d note%s, %.1f s, peak %.2f", job->output, outcome->notes,
        outcome->notes == 1 ? "" : "s", (double)outcome->frames / job->rate, (double)outcome->peak);
}

static Status run(Job *job, const char *invoked_as, const char *score) {
    SgError error;
    SgFilePath absolute = {""};
    if (score && !absolute_path(score, &absolute)) {
        absolute = sg_path("%s", score); /* Reading it will say what is wrong. */
    }
    if (!cues_make(&job->cues, &job->score, score ? absolute.text : NULL, job->note,
                   job->velocity == UNSET ? USUAL_VELOCITY : job->velocity, &error)) {
        return bad_usage("%s", error.text);
    }
    job->dry_run = (DryRun){.score_path = score,
                            .midi_path = job->midi_output,
                            .longest_s = LONGEST_S,
                            .length_s = job->seconds != UNSET ? job->seconds
                                        : score               ? 0.0
                                                              : USUAL_NOTE_S};
    if (!locate_library(invoked_as, &job->library, &error) || !check_model(job, &error) ||
        !check_cabinet(job, &error) || (job->output && !find_pd(job, &error))) {
        return bad_input("%s", error.text);
    }
    const Status status = dry_run_begin(&job->dry_run, &job->cues);
    if (status != STATUS_OK) {
        return status;
    }
    job->tail_s = job->dry_run.length_s > 0.0 ? 0.0 : LONGEST_TAIL_S;
    job->duration_s = job->dry_run.duration_s;
    Outcome outcome = {0};
    const bool rendered = !job->output || render(job, &outcome, &error);
    if (!dry_run_end(&job->dry_run, rendered, &error)) {
        return bad_input("%s", error.text);
    }
    if (job->output) {
        summarise(job, &outcome);
    }
    return STATUS_OK;
}

Status render_command(const char *invoked_as, int argc, char **argv) {
    Job job = {.model = "classical",
               .rate = 44100.0,
               .note = UNSET,
               .velocity = UNSET,
               .seconds = UNSET,
               .drive_db = UNSET,
               .room = UNSET,
               .lufs = UNSET};
    ScoreOptions *score = &job.score;
    const Option options[] = {
        {"--output", "-o", .text = &job.output},
        {"--midi", .text = &job.midi_output},
        {"--model", .text = &job.model},
        {"--pd", .text = &job.pd},
        {"--rate", .number = &job.rate, .low = 8000, .high = 192000},
        {"--note", .number = &job.note, .low = 0, .high = 127},
        {"--velocity", .number = &job.velocity, .low = 1, .high = 127},
        {"--seconds", .number = &job.seconds, .low = 0.01, .high = LONGEST_S},
        {"--amp", .number = &job.drive_db, .low = 0, .high = 40, .usual = "10"},
        {"--cabinet", .text = &job.cabinet},
        {"--room", .number = &job.room, .low = 0, .high = 1, .usual = "0.3"},
        {"--normalise", .number = &job.lufs, .low = -60, .high = -5, .usual = "-18"},
        {"--seek", .number = &score->seek_s, .low = 0, .high = 1e5},
        {"--tempo", .text = &score->tempo},
        {"--repeat", .text = &score->repeat},
        {"--transpose", .text = &score->transpose},
        {"--tracks", .text = &score->tracks},
        {"--channels", .text = &score->channels},
        {"--tuning", .text = &score->tuning},
        {"--capo", .text = &score->capo},
        {"--rules", .text = &score->rules},
        {"--seed", .text = &score->seed},
        {"--midimode", .text = &score->midi_mode},
        {"--send", .text = &score->send},
        {0}};
    const int scores = options_parse(argc, argv, options);
    if (scores < 0 || check_usage(&job, scores) != STATUS_OK) {
        return STATUS_BAD_USAGE;
    }
    job.rate = round(job.rate);
    return run(&job, invoked_as, scores == 1 ? argv[0] : NULL);
}
