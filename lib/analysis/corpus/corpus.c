#include "analysis/corpus/corpus.h"

#include <stdarg.h>

#include "analysis/corpus/articulation.h"
#include "analysis/corpus/fretting.h"
#include "analysis/corpus/recording.h"
#include "analysis/note/cleanup.h"
#include "analysis/note/ringing.h"
#include "analysis/note/room.h"
#include "analysis/tools/parallel.h"

/* Notes are analysed a few for each core at a time, and a file keeps so many takes, of 0.6 MB each.
 */
enum { NOTES_PER_CORE = 4, LARGEST_BATCH = 32, MOST_TAKES_OF_A_FILE = 300 };

/* From the start of a note's span until its attack has passed. */
static const double ATTACK_S = 0.12;

typedef struct {
    SgSound raw;     /* at the file's rate */
    double before_s; /* of the notes before it, at the start of that */
    bool usable;
    SgError problem;
    SgTake take;
} Candidate;

typedef struct {
    SgJobs jobs;
    SgCorpus *corpus;
    SgObserver *observer;
    Candidate batch[LARGEST_BATCH];
    int count;
} Reading;

void sg_corpus_remark(SgCorpus *corpus, SgObserver *observer, const char *format, ...) {
    SgError line;
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(line.text, sizeof line.text, format, arguments);
    va_end(arguments);
    corpus->remarks = sg_add_line(corpus->remarks, line.text);
    observer->remark(observer, line.text);
}

static void analyse(SgJobs *jobs, int index) {
    Candidate *candidate = &((Reading *)jobs)->batch[index];
    SgTake *take = &candidate->take;
    const int raw_start = (int)(candidate->before_s * candidate->raw.rate);
    take->clipped = sg_is_clipped(
        &(SgSound){candidate->raw.samples + raw_start, candidate->raw.length - raw_start});
    SgSound sound;
    if (!sg_prepare_recording(&sound, &candidate->raw, &candidate->problem)) {
        return;
    }
    if (candidate->before_s > 0.0) {
        sg_remove_hum(&sound);
        SgSound note =
            sg_without_ringing(&sound, sg_min_int(sg_samples(candidate->before_s), sound.length));
        sg_sound_free(&sound);
        sound = note;
    }
    take->start_s += take->start_s < 0.0 ? 0.0 : sg_onset(&sound) / SG_RATE;
    candidate->usable = sg_tone_analyse(&take->tone, &sound, &candidate->problem);
    sg_sound_free(&sound);
}

SgFilePath sg_take_name(const SgTake *take) {
    const char *name = sg_path_name(take->source->path);
    return take->start_s < 0.0 ? sg_path("%s", name) : sg_path("%s at %.1f s", name, take->start_s);
}

void sg_corpus_drop(SgCorpus *corpus, int index) {
    sg_tone_free(&corpus->takes[index].tone);
    memmove(&corpus->takes[index], &corpus->takes[index + 1],
            (size_t)(--corpus->count - index) * sizeof *corpus->takes);
}

/* If the last file has too many takes, its most frequent pitch loses the one of middling strength.
 */
static void thin_out(SgCorpus *corpus) {
    const int first = corpus->count - MOST_TAKES_OF_A_FILE - 1;
    const SgTake *takes = corpus->takes;
    if (first < 0 || takes[first].source != takes[corpus->count - 1].source) {
        return;
    }
    int spare = first;
    int most = -1;
    for (int i = first; i < corpus->count; i++) {
        int softer = 0;
        int louder = 0;
        for (int j = first; j < corpus->count; j++) {
            const bool alike =
                j != i && fabs(12.0 * log2(takes[j].tone.lines.hz / takes[i].tone.lines.hz)) < 0.5;
            const bool is_softer = takes[j].tone.peak < takes[i].tone.peak ||
                                   (takes[j].tone.peak == takes[i].tone.peak && j < i);
            softer += alike && is_softer;
            louder += alike && !is_softer;
        }
        spare = softer * louder > most ? i : spare;
        most = sg_max_int(most, softer * louder);
    }
    sg_corpus_drop(corpus, spare);
}

static void finish_batch(Reading *reading) {
    SgCorpus *corpus = reading->corpus;
    sg_run_jobs(&reading->jobs, reading->count);
    corpus->takes = SG_GROW(SgTake, corpus->takes, corpus->count + reading->count);
    for (const Candidate *candidate = reading->batch; candidate < reading->batch + reading->count;
         candidate++) {
        const SgFilePath name = sg_take_name(&candidate->take);
        if (!candidate->usable) {
            sg_corpus_remark(corpus, reading->observer, "skipped %s: %s", name.text,
                             candidate->problem.text);
            continue;
        }
        if (candidate->take.clipped) {
            sg_corpus_remark(corpus, reading->observer, "warning: %s clips", name.text);
        }
        corpus->takes[corpus->count++] = candidate->take;
        thin_out(corpus);
    }
    reading->count = 0;
}

static void add_note(Reading *reading, SgRecording *recording, const SgSource *source, int index) {
    const double rate = recording->decoder.rate;
    const SgSpan span = recording->spans[index];
    const double free_s =
        index > 0 ? (span.start - recording->spans[index - 1].start) / rate - ATTACK_S : 0.0;
    const int before = (int)(sg_clamp(free_s, 0.0, SG_BEFORE_S) * rate);
    const int end = sg_min_int(span.end, span.start + (int)((SG_ANALYSED_S + 1.0) * rate));
    reading->batch[reading->count++] =
        (Candidate){sg_recording_cut(recording, (SgSpan){span.start - before, end}), before / rate,
                    .take = {source, recording->span_count > 1 ? span.start / rate : -1.0}};
    if (reading->count == sg_min_int(NOTES_PER_CORE * sg_core_count(), LARGEST_BATCH)) {
        finish_batch(reading);
    }
}

/* The file is the share `step` of the work, after `done`. Returns false to give up. */
static bool read_file(Reading *reading, const SgSource *source, double done, double step) {
    SgObserver *observer = reading->observer;
    SgRecording recording;
    SgError problem;
    if (source->label.articulation == SG_PLAYED_OTHERWISE) {
        sg_corpus_remark(reading->corpus, observer,
                         "skipped %s: the table says that it is not a plain note", source->path);
    } else if (sg_recording_open(&recording, source->path, &problem)) {
        if (recording.span_count > MOST_TAKES_OF_A_FILE) {
            sg_corpus_remark(
                reading->corpus, observer,
                "warning: %s holds over %d notes, so the most repeated are thinned out",
                source->path, MOST_TAKES_OF_A_FILE);
        }
        for (int i = 0; i < recording.span_count &&
                        observer->advance(observer, done + step * i / recording.span_count);
             i++) {
            add_note(reading, &recording, source, i);
        }
        sg_recording_close(&recording);
    } else if (sg_has_sound_extension(source->path) ||
               sg_sound_check(source->path, &(SgError){0})) {
        sg_corpus_remark(reading->corpus, observer, "skipped %s", problem.text);
    }
    return observer->advance(observer, done + step);
}

/* A single note may seem so by chance, so the takes decide together. */
static void find_room(SgCorpus *corpus) {
    int votes = 0;
    for (int i = 0; i < corpus->count; i++) {
        votes += corpus->takes[i].tone.in_room;
    }
    for (SgTake *take = corpus->takes; take < corpus->takes + corpus->count; take++) {
        take->tone.in_room = 2 * votes > corpus->count;
        if (take->tone.in_room) {
            sg_dry_residual(&take->tone.sound, &take->tone.sinusoidal);
        }
    }
}

void sg_corpus_read(SgCorpus *corpus, const SgSource *sources, int count, const SgNeck *neck,
                    SgObserver *observer) {
    *corpus = (SgCorpus){.remarks = sg_copy_text("")};
    Reading *reading = SG_NEW(Reading, 1);
    reading->jobs.run = analyse;
    reading->corpus = corpus;
    reading->observer = observer;
    for (int i = 0; i < count && read_file(reading, &sources[i], (double)i / count, 1.0 / count);
         i++) {
    }
    finish_batch(reading);
    free(reading);
    find_room(corpus);
    sg_find_frets(corpus, neck);
    sg_find_articulations(corpus);
}

void sg_corpus_free(SgCorpus *corpus) {
    for (int i = 0; i < corpus->count; i++) {
        sg_tone_free(&corpus->takes[i].tone);
    }
    free(corpus->takes);
    free(corpus->remarks);
    *corpus = (SgCorpus){0};
}
