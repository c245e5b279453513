/* A model with its tables in memory, as calibration makes it. */
#ifndef SG_INSTRUMENT_H
#define SG_INSTRUMENT_H

#include "analysis/corpus/corpus.h"

typedef struct {
    SgModel model;
    SgSound tables[SG_MAX_TABLES], body_tables[SG_MAX_TABLES];
} SgInstrument;

/* Every place on the neck, barre by barre. Returns how many. */
enum { SG_NECK_PLACES = SG_MAX_STRINGS * (SG_MAX_FRET + 1) };
int sg_list_places(const SgNeck *neck, SgPlace places[SG_NECK_PLACES]);

/* The corpus must not be empty. Each returns a new instrument. */
SgInstrument *sg_calibrate_acoustic(const SgCorpus *corpus, bool with_tables);
SgInstrument *sg_calibrate_electric(const SgCorpus *corpus);
void sg_instrument_free(SgInstrument *instrument);

/* Fills in the tables that its model computes. */
void sg_instrument_compute_tables(SgInstrument *instrument);

void sg_apply_comb(SgSound *sound, SgCombSpec spec);
/* What the body's modes get from a note that has no table for them. */
SgSound sg_body_pulse(int length);

/* One note at velocity 127 through the same stages as in Pd, less the other strings' sympathy and
 * the darker pluck high up a thick string.
 * tests/analysis/test_instrument.c holds it to the guitars. */
SgSound sg_instrument_play(const SgInstrument *instrument, SgPlace place, double seconds);

double sg_instrument_loudness(const SgInstrument *instrument, SgPlace place);
/* Sets the model's level so that no barre across all strings clips. */
void sg_instrument_set_level(SgInstrument *instrument);
/* For each note, the gain that puts it on a smooth line of loudness along which the peaks stay
 * about level. A set of recordings is seldom even enough to play a scale on. */
void sg_even_gains(const SgInstrument *instrument, const SgPlace *places, int count, double *gains);

#endif
