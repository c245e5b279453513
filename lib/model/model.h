/* An instrument's numbers, and their look-up by string and fret. docs/models.md describes each. */
#ifndef SG_MODEL_H
#define SG_MODEL_H

#include "dsp/body/ilfr.h"
#include "dsp/pickup/pickup.h"
#include "dsp/pluck/exciter.h"
#include "dsp/pluck/timbre.h"
#include "dsp/string/loop_design.h"
#include "model/body_figures.h"
#include "model/file.h"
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
    SG_KEY_VERTICAL_PARTIALS,
    SG_KEY_CAUSAL,
    SG_KEY_POSITION,
    SG_KEY_COMB_GAIN,
    SG_KEY_COMB_PARTIALS,
    SG_KEY_GAIN,
    SG_KEY_BODY_GAIN,
    SG_KEY_TABLE,
    SG_KEY_TILT,
    SG_KEY_KNOCK,
    SG_KEY_TAP_0,
    SG_KEY_TAP_1,
    SG_KEY_TAP_5,
    SG_KEY_TAP_6,
    SG_KEY_EDGE,
    SG_KEY_MUTE_T60,
    SG_KEY_MUTE_HIGH_T60,
    SG_KEYS
} SgKey;

typedef struct {
    const char *name;
    double low, high, usual;
} SgKeyInfo;

extern const SgKeyInfo sg_keys[SG_KEYS];
extern const char *const sg_guitar_type_names[SG_GUITAR_TYPES];

enum { SG_CURVE_TERMS = 4, SG_PITCHES = 128, SG_MAX_TABLES = 240, SG_TABLE_NAME_SIZE = 64 };
enum { SG_MOST_MODEL_FOLDERS = 5, SG_MAX_LEVELS = 128, SG_MOST_COMPUTED = 100 };
enum { SG_MOST_SOFTER = SG_MAX_TABLES - SG_MOST_COMPUTED };
/* From the bridge pickup alone at 1 to the neck pickup alone at 5. */
enum { SG_SWITCH_POSITIONS = 5 };

/* The thumb's pulse at this pitch lasts about as long as the top plate takes to move. */
#define SG_BODY_PULSE_HZ 200.0

/* A polynomial in the fret number (1998 paper, Eqs. 12 and 13), lowest power first. */
typedef struct {
    double terms[SG_CURVE_TERMS];
    int count;
} SgFretCurve;

/* The values that one note has of its own, in place of its string's curves. */
typedef struct {
    float values[SG_KEYS];
    bool given[SG_KEYS];
    int partial_count;
    float partial_t60_s[SG_MAX_OWN_DECAYS];
} SgNoteValues;

/* How loudly each partial of a recorded pitch starts, without the plucking point's comb. */
typedef struct {
    int count;
    float db[SG_MAX_LEVELS];
} SgLevels;

/* What a pluck at a lower velocity has before the pluck-shaping filter. No filter tells in which
 * partials it differs from the hardest, or how much less it knocks. */
typedef struct {
    int pitch, velocity;
    double knock_db;
    SgLevels levels; /* on the scale of the hardest pluck's, which serve if there are none */
} SgSofterPluck;

/* A name may be empty. */
typedef struct {
    char string[SG_TABLE_NAME_SIZE], body[SG_TABLE_NAME_SIZE];
    int folder; /* among the model's */
} SgTableFiles;

/* The second string of a course. */
typedef struct {
    bool present;
    int semitones;
    double cents;
} SgPartner;

/* The pitch is not always the open string's plus the fret: a string may be tuned down. */
typedef struct {
    int string, fret, pitch;
} SgPlace;

typedef struct {
    SgPickupPlace place;
    double gain;
    SgShelf shelf;
} SgModelPickup;

typedef struct {
    SgGuitarType type;
    SgNeck neck;
    SgPartner partners[SG_MAX_STRINGS];
    SgExcitation excitation;
    double level;
    double coupling;
    double loop_rate; /* at which g and a hold */
    double scale_mm;
    SgModelPickup pickups[SG_PICKUPS];
    int pickup_switch;
    SgPluckShape soft_shape, muted_shape;
    SgMode modes[SG_ILFR_MAX_MODES];
    int mode_count;
    SgBodyFigures body;
    int lowest_computed, computed_count; /* the pitches whose tables are computed: see commute.h */
    SgLevels levels[SG_PITCHES];
    SgSofterPluck softer[SG_MOST_SOFTER];
    int softer_count;
    SgFretCurve curves[SG_MAX_STRINGS][SG_KEYS];
    SgNoteValues notes[SG_MAX_STRINGS][SG_MAX_FRET + 1];
    SgNoteValues pitches[SG_PITCHES];
    double factors[SG_MAX_STRINGS][SG_KEYS]; /* on top of all three */
    SgTableFiles tables[SG_MAX_TABLES];
    SgFilePath
        folders[SG_MOST_MODEL_FOLDERS]; /* its own, and those of the models that it comes from */
} SgModel;

void sg_model_init(SgModel *model);
/* Gives it another neck. With another number of strings, each is like the old one nearest in pitch,
 * and there are no courses. False means out of memory. */
bool sg_model_restring(SgModel *model, const SgNeck *neck);
/* Both strings of each course count. */
int sg_model_string_count(const SgModel *model);
/* Where the file of a table is, or of its part for the body; empty if it has none. A computed table
 * has a name in the model's folder that no file is expected to have. */
SgFilePath sg_model_table_path(const SgModel *model, int table, bool of_body);

/* Computed tables take the last numbers, and the softer plucks' those before. A pitch beyond them
 * borrows the nearest. */
int sg_model_computed_table(const SgModel *model, int pitch);
/* The pitch that a table is computed for, or -1. */
int sg_model_computed_pitch(const SgModel *model, int table);
/* The softer pluck that a table is computed for, or NULL. */
const SgSofterPluck *sg_model_softer_pluck(const SgModel *model, int table);

/* A pluck between two recorded velocities is a mix of their tables, whose phases agree. */
typedef struct {
    int table, harder_table;
    double harder_share;
} SgTableMix;

/* `table` is the note's own, which stands for velocity 127. */
SgTableMix sg_model_table_mix(const SgModel *model, int table, double velocity);

/* The place with the lowest fret. A pitch below every string is on the lowest, tuned down. */
SgPlace sg_first_position(const SgNeck *neck, int pitch);

/* What the string's curves alone give. */
SgNoteValues sg_model_curves(const SgModel *model, int string, int fret);
/* All of a note's values: its own, else its pitch's, else its string's. The decay times come from g
 * and a where the model has those. */
SgNoteValues sg_model_note(const SgModel *model, SgPlace place);

static inline void sg_note_set(SgNoteValues *note, SgKey key, double value) {
    note->values[key] = (float)sg_clamp(value, sg_keys[key].low, sg_keys[key].high);
    note->given[key] = true;
}

static inline double sg_note_get(const SgNoteValues *note, SgKey key) {
    return note->given[key] ? (double)note->values[key] : sg_keys[key].usual;
}

void sg_note_set_partials(SgNoteValues *note, const SgLoopSpec *loop);
/* Sets the decay times that g and a give at `rate`. */
void sg_note_set_one_pole(SgNoteValues *note, double g, double a, double rate, double hz);

typedef enum { SG_HORIZONTAL, SG_VERTICAL, SG_POLARIZATIONS } SgPolarization;

/* What the stages need, from a note's values. */
SgLoopSpec sg_note_loop(const SgNoteValues *note, SgPolarization polarization);
double sg_note_loop_hz(const SgNoteValues *note, SgPolarization polarization, double hz);
double sg_note_pluck_position(const SgNoteValues *note, int fret);
SgCombSpec sg_note_comb(const SgNoteValues *note, SgPlace place);
SgPulseShape sg_note_pulse(const SgNoteValues *note);

#endif
