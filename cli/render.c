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

static const char USUAL_MODEL[] = "classical";
static const double USUAL_VELOCITY = 100.0;
static const double USUAL_NOTE_S = 4.0;
static const double LONGEST_S = 3600.0;
static const double LONGEST_MIDI_S = 1e5;
/* After a score's end the file goes on until the guitar is this quiet, for this long at most. */
static const float QUIET = 1e-4F;
static const double LONGEST_TAIL_S = 10.0;

/* Each plays in a Pd of its own. */
typedef struct {
    SgFilePath model_folder;
    SgGuitarType type;
    Cues cues;
    PdProcess pd;
} Guitar;

typedef struct {
    const char *output, *midi_output, *model, *pd;
    ScoreOptions score;
    double rate, note, velocity, seconds;
    const char *cabinet;
    double drive_db, room, lufs;

    bool lists_tracks;

    SgFilePath program, library, cabinet_path, score_path;
    Guitar guitars[MOST_GUITARS];
    int guitar_count;
    DryRun dry_run;
    double duration_s, tail_s;
} Job;

typedef struct {
    long frames;
    float peak;
    int notes;
} Outcome;

static bool check_model(Job *job, Guitar *guitar, const char *name, SgError *error) {
    SgModel model;
    if (!locate_model(name, job->library.text, &guitar->model_folder, error) ||
        !sg_model_read(&model, guitar->model_folder.text,
                       sg_path("%s/models", job->library.text).text, error)) {
        return false;
    }
    guitar->type = model.type;
    job->dry_run.neck = model.neck;
    job->dry_run.movable = model.type == SG_ELECTRIC;
    return true;
}

static bool check_cabinet(Job *job, SgError *error) {
    return !job->cabinet || (sg_sound_check(job->cabinet, error) &&
                             (sg_absolute_path(job->cabinet, &job->cabinet_path) ||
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

/* Several guitars together are about as loud as one. */
static bool mix_guitars(Job *job, float *frames, int count) {
    const float gain = 1.0F / sqrtf((float)job->guitar_count);
    memset(frames, 0, 2 * (size_t)count * sizeof *frames);
    for (Guitar *guitar = job->guitars; guitar < job->guitars + job->guitar_count; guitar++) {
        float own[2 * CHUNK_FRAMES];
        if (pd_process_read(&guitar->pd, own, count) != count) {
            return false;
        }
        for (int i = 0; i < 2 * count; i++) {
            frames[i] += gain * own[i];
        }
    }
    return true;
}

/* To the normaliser if that is open, and otherwise straight to the writer. */
static bool record(Job *job, Normaliser *normaliser, SoundWriter *writer, Outcome *outcome,
                   SgError *error) {
    const long least = lround(job->duration_s * job->rate);
    const long chunks = (least + lround(job->tail_s * job->rate)) / CHUNK_FRAMES;
    const long most = job->tail_s > 0.0 ? chunks * CHUNK_FRAMES : least;
    Progress progress = {.label = "rendering"};
    float peak = 1.0F;
    while (outcome->frames < least || (outcome->frames < most && peak > QUIET)) {
        float frames[2 * CHUNK_FRAMES];
        const int count = (int)sg_min(CHUNK_FRAMES, (double)(most - outcome->frames));
        if (!mix_guitars(job, frames, count) || interrupted()) {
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

static bool start_guitar(const Job *job, Guitar *guitar, SgError *error) {
    if (!pd_process_start(
            &guitar->pd, job->program.text, sg_path("%s/render", job->library.text).text,
            sg_path("%s.pd", sg_guitar_type_names[guitar->type]).text, (int)job->rate, error)) {
        return false;
    }
    SG_SEND(&guitar->pd.job, SG_WORD("guitar"), SG_WORD("model"),
            SG_WORD(guitar->model_folder.text));
    send_effects(job, &guitar->pd.job);
    cues_send(&guitar->cues, &guitar->pd.job);
    return true;
}

static bool render(Job *job, Outcome *outcome, SgError *error) {
    SoundWriter writer;
    Normaliser normaliser = {0};
    if (!sound_writer_open(&writer, job->output, (int)job->rate, error)) {
        return false;
    }
    bool done = job->lufs == UNSET || normaliser_open(&normaliser, (int)job->rate, error);
    int started = 0;
    while (done && started < job->guitar_count) {
        done = start_guitar(job, &job->guitars[started], error);
        started += done;
    }
    done = done && record(job, &normaliser, &writer, outcome, error);
    const double end_s = (double)outcome->frames / job->rate;
    for (int i = 0; i < started; i++) { /* Pd's own error tells more than its early end does. */
        done = pd_process_finish(&job->guitars[i].pd, end_s, &outcome->notes, error) && done;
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
    if (scores == 0 && job->lists_tracks) {
        return bad_usage("--list-tracks goes with a score");
    }
    SgError error;
    if (job->output && !sound_writer_can_write(job->output, (int)job->rate, &error)) {
        return bad_usage("%s", error.text);
    }
    return job->output || job->midi_output || job->lists_tracks
               ? STATUS_OK
               : bad_usage("render needs -o OUT.wav");
}

static void summarise(const Job *job, const Outcome *outcome) {
    if (outcome->peak > 1.0F) {
        say("warning: the sound clips");
    }
    say("%s: %d note%s, %.1f s, peak %.2f", job->output, outcome->notes,
        outcome->notes == 1 ? "" : "s", (double)outcome->frames / job->rate, (double)outcome->peak);
}

/* Gives each share of the song a guitar, and tries each alone for what it loses. */
static Status form_ensemble(Job *job) {
    const Ensemble ensemble = job->dry_run.ensemble;
    SgError error;
    SgError line = {""};
    SgLosses losses = {0};
    int notes = 0;
    job->guitar_count = ensemble.count;
    for (int i = 0; i < ensemble.count; i++) {
        const Share *share = &ensemble.shares[i];
        const char *model = job->model ? job->model : share->model ? share->model : USUAL_MODEL;
        ScoreOptions options = job->score;
        options.channels = share->channels;
        if (!cues_make(&job->guitars[i].cues, &options, job->score_path.text, UNSET, UNSET,
                       &error) ||
            !check_model(job, &job->guitars[i], model, &error)) {
            return bad_input("%s", error.text);
        }
        const Status status = dry_run_begin(&job->dry_run, &job->guitars[i].cues);
        if (status != STATUS_OK) {
            return status;
        }
        losses = (SgLosses){losses.dropped + job->dry_run.losses.dropped,
                            losses.cut + job->dry_run.losses.cut};
        notes += job->dry_run.notes;
        sg_error_set(&line, "%s%s%s on channel %s", line.text, i > 0 ? ", " : "", model,
                     share->channels);
    }
    say("%d guitars play the guitar parts: %s (see --list-tracks, and choose others with --tracks "
        "or --channels, or --tracks all)",
        ensemble.count, line.text);
    if (losses.dropped + losses.cut > 0) {
        say("warning: " SG_LOSSES_TEXT, notes, losses.dropped, losses.cut);
    }
    return STATUS_OK;
}

/* In place of the dry run that has begun. */
static Status rehearse_on(Job *job, const char *model) {
    SgError error;
    dry_run_end(&job->dry_run, false, &error);
    job->dry_run.warning.text[0] = '\0';
    return check_model(job, job->guitars, model, &error)
               ? dry_run_begin(&job->dry_run, &job->guitars->cues)
               : bad_input("%s", error.text);
}

/* A MIDI file of the performance has the strings of one guitar. */
static Status rehearse(Job *job) {
    Status status = dry_run_begin(&job->dry_run, &job->guitars->cues);
    const char *suited = job->dry_run.suited_model;
    const int dropped = job->dry_run.losses.dropped;
    if (status == STATUS_OK && !job->model && suited && strcmp(suited, USUAL_MODEL) != 0) {
        status = rehearse_on(job, suited);
        /* A short neck may lack a written fret. */
        status = status == STATUS_OK && job->dry_run.losses.dropped > dropped &&
                         job->dry_run.ensemble.count == 0
                     ? rehearse_on(job, USUAL_MODEL)
                     : status;
    }
    job->guitar_count = 1;
    job->duration_s = job->dry_run.duration_s;
    if (status == STATUS_OK && job->dry_run.ensemble.count > 0 && !job->midi_output &&
        !job->score.midi_mode) {
        if (*job->dry_run.damage.text) {
            say("warning: %s", job->dry_run.damage.text);
        }
        return form_ensemble(job);
    }
    if (*job->dry_run.warning.text) {
        say("warning: %s", job->dry_run.warning.text);
    }
    return status;
}

static Status run(Job *job, const char *invoked_as, const char *score) {
    SgError error;
    if (score && !sg_absolute_path(score, &job->score_path)) {
        job->score_path = sg_path("%s", score); /* Reading it will say what is wrong. */
    }
    if (!cues_make(&job->guitars->cues, &job->score, score ? job->score_path.text : NULL, job->note,
                   job->velocity == UNSET ? USUAL_VELOCITY : job->velocity, &error)) {
        return bad_usage("%s", error.text);
    }
    job->dry_run = (DryRun){.score_path = score,
                            .midi_path = job->midi_output,
                            .longest_s = job->output ? LONGEST_S : LONGEST_MIDI_S,
                            .length_s = job->seconds != UNSET ? job->seconds
                                        : score               ? 0.0
                                                              : USUAL_NOTE_S};
    if (!locate_library(invoked_as, &job->library, &error) ||
        !check_model(job, job->guitars, job->model ? job->model : USUAL_MODEL, &error) ||
        !check_cabinet(job, &error) ||
        (job->output && !locate_pd(job->pd, &job->program, &error))) {
        return bad_input("%s", error.text);
    }
    if (job->lists_tracks) {
        return ensemble_list(score, &job->dry_run.neck);
    }
    const Status status = rehearse(job);
    if (status != STATUS_OK) {
        return status;
    }
    job->tail_s = job->dry_run.length_s > 0.0 ? 0.0 : LONGEST_TAIL_S;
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
    Job job = {.rate = 44100.0,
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
        {"--list-tracks", .flag = &job.lists_tracks},
        {"--channels", .text = &score->channels},
        {"--tuning", .text = &score->tuning},
        {"--capo", .text = &score->capo},
        {"--rules", .text = &score->rules},
        {"--seed", .text = &score->seed},
        {"--midimode", .text = &score->midi_mode},
        {"--send", .text = &score->send},
        {0}};
    const int scores = options_parse(argc, argv, options);
    job.rate = round(job.rate);
    if (scores < 0 || check_usage(&job, scores) != STATUS_OK) {
        return STATUS_BAD_USAGE;
    }
    return run(&job, invoked_as, scores == 1 ? argv[0] : NULL);
}
