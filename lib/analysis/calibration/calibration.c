#include "analysis/calibration/calibration.h"

#include <errno.h>

#include "analysis/corpus/articulation.h"
#include "analysis/corpus/relatives.h"
#include "analysis/report/report.h"
#include "model/model_file.h"
#include "model/model_writer.h"

enum { MOST_FITS = 3 };

/* The shares of the progress at which the analysis and the fit are done. */
static const double ANALYSED = 0.7;
static const double FITTED = 0.9;

typedef struct {
    SgObserver analysis; /* passes on to the caller's */
    SgObserver *observer;
    const SgCalibration *calibration;
    SgRecordings recordings;
    SgInstrument *instrument;
    SgReview review;
} Work;

static void remark(SgObserver *analysis, const char *text) {
    SgObserver *observer = ((Work *)analysis)->observer;
    observer->remark(observer, text);
}

static bool advance(SgObserver *analysis, double fraction) {
    SgObserver *observer = ((Work *)analysis)->observer;
    return observer->advance(observer, ANALYSED * fraction);
}

static bool goes_on(const Work *work, double fraction, SgError *error) {
    return work->observer->advance(work->observer, fraction) || SG_FAIL(error, "interrupted");
}

static void announce(Work *work) {
    SgCorpus *corpus = &work->recordings.corpus;
    int notes = 0;
    for (const SgTake *take = corpus->takes; take < corpus->takes + corpus->count; take++) {
        notes += take->loudest == take;
    }
    if (corpus->instrument) {
        sg_corpus_remark(corpus, work->observer,
                         "by its range the tuning is %s; for a guitar, name the tuning standard",
                         corpus->instrument);
    }
    remark(&work->analysis,
           sg_path("fitting %d note%s from %d take%s", notes, notes == 1 ? "" : "s", corpus->count,
                   corpus->count == 1 ? "" : "s")
               .text);
}

/* Returns whether there were any. Another take of the same note then gets its chance. */
static bool drop_misfits(Work *work, SgRejects *rejects) {
    SgCorpus *corpus = &work->recordings.corpus;
    const int before = corpus->count;
    for (int i = work->review.count - 1; i >= 0 && rejects->count < SG_COUNT(rejects->places);
         i--) {
        const SgReviewedNote *note = &work->review.notes[i];
        if (sg_is_misfit(&work->review, note)) {
            sg_corpus_remark(
                corpus, work->observer, "not used: %s fits %.1f dB off, where the others are %.1f",
                sg_take_name(note->take).text, note->distance_db, work->review.median_db);
            rejects->places[rejects->count++] = note->take->place;
            sg_corpus_drop(corpus, (int)(note->take - corpus->takes));
        }
    }
    sg_find_articulations(corpus);
    return corpus->count < before;
}

static bool fit(Work *work, SgError *error) {
    const SgCorpus *corpus = &work->recordings.corpus;
    const SgFitKind kind = work->calibration->kind;
    SgRejects rejects = {0};
    announce(work);
    for (int round = 1;; round++) {
        work->instrument = kind == SG_FIT_ELECTRIC
                               ? sg_calibrate_electric(corpus)
                               : sg_calibrate_acoustic(corpus, kind == SG_FIT_TABLES);
        sg_review(&work->review, work->instrument, corpus, &rejects);
        if (!goes_on(work, FITTED, error)) {
            return false;
        }
        if (round == MOST_FITS || !drop_misfits(work, &rejects)) {
            return true;
        }
        sg_review_free(&work->review);
        sg_instrument_free(work->instrument);
    }
}

static bool close_file(FILE *file, const SgModelFolder *folder, SgError *error) {
    const bool written = file && !ferror(file);
    return ((file && fclose(file) == 0) && written) ||
           SG_FAIL(error, "cannot write %s: %s", folder->path.text, strerror(errno));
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

static bool write_model(const Work *work, const SgModelFolder *folder, SgError *error) {
    FILE *file = sg_open(sg_path("%s/" SG_MODEL_FILE, folder->draft.text).text, "wb");
    if (file) {
        sg_model_write(file, &work->instrument->model, work->calibration->credit);
    }
    if (!close_file(file, folder, error) ||
        !write_tables(work->instrument, folder->draft.text, error)) {
        return false;
    }
    file = sg_open(sg_path("%s/" SG_REPORT_FILE, folder->draft.text).text, "wb");
    if (file) {
        sg_write_report(file, sg_path("Calibration of %s", sg_path_name(folder->path.text)).text,
                        work->instrument, &work->recordings.corpus, &work->review);
    }
    return close_file(file, folder, error);
}

static void sum_up(Work *work, const char *folder) {
    const SgReview *review = &work->review;
    SgError line;
    remark(&work->analysis, review->verdict);
    if (review->conditions[0]) {
        remark(&work->analysis, review->conditions);
    }
    for (const SgAdvice *advice = review->advice; advice < review->advice + review->advice_count;
         advice++) {
        sg_error_set(&line, "record %s: %s", sg_place_name(advice->place).text, advice->reason);
        remark(&work->analysis, line.text);
    }
    sg_error_set(&line,
                 "%s: the median distance from the recordings is %.2f dB; see %s/" SG_REPORT_FILE,
                 folder, review->median_db, folder);
    remark(&work->analysis, line.text);
}

bool sg_calibrate(const SgCalibration *calibration, SgModelFolder *folder, SgObserver *observer,
                  SgError *verdict) {
    Work work = {{remark, advance}, observer, calibration};
    SgError *error = verdict;
    const bool done =
        sg_recordings_read(&work.recordings, &calibration->input, &work.analysis, error) &&
        fit(&work, error) && write_model(&work, folder, error) && goes_on(&work, 1.0, error) &&
        sg_model_folder_keep(folder, error);
    if (done) {
        sum_up(&work, folder->path.text);
        sg_error_set(verdict, "%s", work.review.verdict);
    } else {
        sg_model_folder_discard(folder);
    }
    if (work.instrument) {
        sg_instrument_free(work.instrument);
    }
    sg_review_free(&work.review);
    sg_recordings_free(&work.recordings);
    return done;
}

bool sg_read_calibration_tuning(SgNeck *neck, const SgAtom *atoms, int count, SgError *error) {
    const SgRelative *relative = count == 1 && atoms->word ? sg_relative_named(atoms->word) : NULL;
    if (relative) {
        *neck = relative->neck;
    }
    return relative || sg_neck_tune(neck, atoms, count, error);
}
