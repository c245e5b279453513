#include "analysis/corpus/corpus.h"

#include "analysis/corpus/articulation.h"
#include "analysis/corpus/fretting.h"
#include "analysis/note/cleanup.h"
#include "analysis/note/onsets.h"
#include "analysis/tools/parallel.h"

/* Files are read a few for each core at a time, so that memory follows the notes and not the files.
 */
enum { FILES_PER_CORE = 4 };

static const double LONGEST_FILE_S = 1800.0;
static const double RUMBLE_HZ = 30.0;

typedef struct {
    const SgSource *source;
    SgSound sound;
    bool clipped;
    SgSpan *spans;
    int span_count;
    SgError problem; /* empty for a file that was read, or is not sound at all */
} Recording;

typedef struct {
    const Recording *recording;
    SgSpan span;
    bool usable;
    SgError problem;
    SgTake take;
} Candidate;

typedef struct {
    SgJobs jobs;
    Recording *recordings;
    Candidate *candidates;
} Batch;

bool sg_prepare_recording(SgSound *result, SgSound *raw, SgError *error) {
    const bool done = sg_sound_resample(result, raw, SG_RATE, error);
    sg_sound_free(raw);
    if (done) {
        sg_remove_rumble(result, RUMBLE_HZ);
    }
    return done;
}

bool sg_read_recording(SgSound *sound, const char *path, double longest_s, bool *clipped,
                       SgError *error) {
    SgSound raw;
    if (!sg_sound_read(&raw, path, longest_s, error)) {
        return false;
    }
    *clipped = sg_is_clipped(&raw);
    return sg_prepare_recording(sound, &raw, error);
}

static void read_file(SgJobs *jobs, int index) {
    Recording *recording = &((Batch *)jobs)->recordings[index];
    const char *path = recording->source->path;
    SgError ignored;
    if (recording->source->label.articulation == SG_PLAYED_OTHERWISE) {
        sg_error_set(&recording->problem, "%s: the table says that it is not a plain note", path);
    } else if (!sg_sound_check(path, &ignored) && !sg_has_sound_extension(path)) {
        return;
    } else if (sg_read_recording(&recording->sound, path, LONGEST_FILE_S, &recording->clipped,
                                 &recording->problem)) {
        recording->span_count = sg_find_notes(&recording->sound, &recording->spans);
        if (recording->span_count == 0) {
            sg_error_set(&recording->problem, "%s: it is silent or too short", path);
        }
    }
}

static void analyse(SgJobs *jobs, int index) {
    Candidate *candidate = &((Batch *)jobs)->candidates[index];
    const Recording *recording = candidate->recording;
    const SgSpan span = candidate->span;
    const SgSound note = {recording->sound.samples + span.start,
                          sg_min_int(span.end - span.start, sg_samples(SG_ANALYSED_S + 1.0)),
                          SG_RATE};
    const double file_peak =
        recording->clipped ? sg_sound_peak(&recording->sound, 0, recording->sound.length) : 0.0;
    candidate->take = (SgTake){
        .source = recording->source,
        .start_s = recording->span_count > 1 ? (span.start + sg_onset(&note)) / SG_RATE : -1.0,
        .clipped = recording->clipped && sg_sound_peak(&note, 0, note.length) > 0.8 * file_peak};
    candidate->usable = sg_tone_analyse(&candidate->take.tone, &note, &candidate->problem);
}

SgFilePath sg_take_name(const SgTake *take) {
    const char *name = sg_path_name(take->source->path);
    return take->start_s < 0.0 ? sg_path("%s", name) : sg_path("%s at %.1f s", name, take->start_s);
}

static void gather(SgCorpus *corpus, Candidate *candidates, int count, SgObserver *observer) {
    SgTake *takes = realloc(corpus->takes, (size_t)(corpus->count + count + 1) * sizeof *takes);
    if (!takes) {
        abort();
    }
    corpus->takes = takes;
    for (Candidate *candidate = candidates; candidate < candidates + count; candidate++) {
        const SgFilePath name = sg_take_name(&candidate->take);
        SgError remark;
        if (!candidate->usable) {
            sg_error_set(&remark, "skipped %s: %s", name.text, candidate->problem.text);
            observer->remark(observer, remark.text);
            continue;
        }
        if (candidate->take.clipped) {
            sg_error_set(&remark, "warning: %s clips", name.text);
            observer->remark(observer, remark.text);
        }
        takes[corpus->count++] = candidate->take;
    }
}

static void read_batch(SgCorpus *corpus, const SgSource *sources, int count, SgObserver *observer) {
    Batch batch = {{read_file}, SG_NEW(Recording, count), NULL};
    for (int i = 0; i < count; i++) {
        batch.recordings[i].source = &sources[i];
    }
    sg_run_jobs(&batch.jobs, count);

    int notes = 0;
    for (int i = 0; i < count; i++) {
        notes += batch.recordings[i].span_count;
    }
    batch.candidates = SG_NEW(Candidate, notes);
    Candidate *next = batch.candidates;
    for (Recording *recording = batch.recordings; recording < batch.recordings + count;
         recording++) {
        for (int i = 0; i < recording->span_count; i++, next++) {
            next->recording = recording;
            next->span = recording->spans[i];
        }
        if (recording->problem.text[0] != '\0') {
            sg_error_set(&recording->problem, "skipped %s", recording->problem.text);
            observer->remark(observer, recording->problem.text);
        }
    }
    batch.jobs.run = analyse;
    sg_run_jobs(&batch.jobs, notes);
    gather(corpus, batch.candidates, notes, observer);

    for (int i = 0; i < count; i++) {
        sg_sound_free(&batch.recordings[i].sound);
        free(batch.recordings[i].spans);
    }
    free(batch.recordings);
    free(batch.candidates);
}

void sg_corpus_read(SgCorpus *corpus, const SgSource *sources, int count, const SgNeck *neck,
                    SgObserver *observer) {
    const int batch = FILES_PER_CORE * sg_core_count();
    *corpus = (SgCorpus){*neck};
    for (int done = 0; done < count && observer->advance(observer, (double)done / count);
         done += batch) {
        read_batch(corpus, sources + done, sg_min_int(batch, count - done), observer);
    }
    sg_find_frets(corpus);
    sg_find_articulations(corpus);
}

void sg_corpus_free(SgCorpus *corpus) {
    for (int i = 0; i < corpus->count; i++) {
        sg_tone_free(&corpus->takes[i].tone);
    }
    free(corpus->takes);
    *corpus = (SgCorpus){0};
}
