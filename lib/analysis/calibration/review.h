/* How well each recorded note came out, and what is most worth recording next. */
#ifndef SG_REVIEW_H
#define SG_REVIEW_H

#include "analysis/instrument/instrument.h"

enum { SG_MOST_ADVICE = 5, SG_SENTENCE_SIZE = 600 };

typedef struct {
    const SgTake *take; /* the loudest of its note */
    double distance_db; /* of the model from it */
    const char *doubt;  /* why it should be recorded again, or NULL */
} SgReviewedNote;

typedef struct {
    SgPlace place;
    const char *reason;
} SgAdvice;

/* The places whose takes were left out for fitting badly. */
typedef struct {
    SgPlace places[SG_PITCHES];
    int count;
} SgRejects;

typedef struct {
    SgReviewedNote *notes;
    int count;
    double median_db;
    SgRejects rejects;
    SgAdvice advice[SG_MOST_ADVICE];
    int advice_count;
    char verdict[SG_SENTENCE_SIZE];    /* in plain words */
    char conditions[SG_SENTENCE_SIZE]; /* of the recording as a whole; empty if they were good */
} SgReview;

void sg_review(SgReview *review, const SgInstrument *instrument, const SgCorpus *corpus,
               const SgRejects *rejects);
void sg_review_free(SgReview *review);
/* Whether the fit is far worse than its fellows. */
bool sg_is_misfit(const SgReview *review, const SgReviewedNote *note);

/* As in "G#3, string 3, fret 1". */
SgFilePath sg_place_name(SgPlace place);

#endif
