/* An instrument's numbers, and their look-up by string and fret. docs/models.md describes each. */
#ifndef SG_MODEL_H
#define SG_MODEL_H

#include "dsp/exciter.h"
#include "dsp/ilfr.h"
#include "dsp/loop_design.h"
#include "dsp/pickup.h"
#include "model/neck.h"

typedef enum { SG_ACOUSTIC, SG_ELECTRIC, SG_GUITAR_TYPES } SgGuitarType;

typedef enum {
    SG_KEY_T60,
    SG_KEY_HIGH_T60,
    SG_KEY_HIGH_HZ,
    SG_KEY_G,
    SG_KEY_A,
    SG_KEY_STIFFNESS,
    SG_KEY_EARLY_T60,
    SG_KEY_EARLY_MS,
    SG_KEY_GLIDE,
    SG_KEY_GLIDE_MS,
    SG_KEY_BEAT,
    SG_KEY_BALANCE,
    SG_KEY_VERTICAL_DECAY,
    SG_KEY_POSITION,
    SG_KEY_GAIN,
    SG_KEY_BODY_GAIN,
    SG_KEYS
} SgKey;

typedef struct {
    const char *name;
    double low, high, usual;
} SgKeyInfo;

extern const SgKeyInfo sg_keys[SG_KEYS];
extern const char *const sg_guitar_type_names[SG_GUITAR_TYPES];

enum { SG_CURVE_TERMS = 4 };

/* A polynomial in the fret number (1998 paper, Eqs. 12 and 13), lowest power first. */
typedef struct {
    double terms[SG_CURVE_TERMS];
    int count;
} SgFretCurve;

/* The values that one note has of its own, in place of its string's curves. */
typedef struct {
    float values[SG_KEYS];
    bool given[SG_KEYS];
} SgNoteValues;

typedef struct {
    SgPickupPlace place;
    double gain;
} SgModelPickup;

typedef struct {
    SgGuitarType type;
    SgNeck neck;
    SgExcitation excitation;
    double level;
    double coupling;
    double loop_rate; /* at which g and a hold */
    double scale_mm;
    SgModelPickup pickups[SG_PICKUPS];
    SgMode modes[SG_ILFR_MAX_MODES];
    int mode_count;
    SgFretCurve curves[SG_STRINGS][SG_KEYS];
    SgNoteValues notes[SG_STRINGS][SG_MAX_FRET + 1];
} SgModel;

void sg_model_init(SgModel *model);
double sg_model_value(const SgModel *model, int string, int fret, SgKey key);
/* From g and a where the model has them, and otherwise from its decay times. */
SgDecay sg_model_decay(const SgModel *model, int string, int fret);

#endif
