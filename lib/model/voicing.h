/* Turns a model and what is played on it into messages for the stages, which docs/messages.md
 * lists.
 *
 * Here a string is one that sounds. The neck's strings come first, and then their partners in any
 * courses. */
#ifndef SG_VOICING_H
#define SG_VOICING_H

#include "dsp/pluck/built_in.h"
#include "model/settings.h"

typedef enum { SG_MODELS_TOOL, SG_FLESH, SG_NAIL, SG_PLECTRUM, SG_THUMB, SG_TOOLS } SgTool;

extern const char *const sg_tool_names[SG_TOOLS];

/* How a string is plucked. */
typedef struct {
    double mute;      /* 0 to 1: the palm on the bridge */
    double pizzicato; /* 0 to 1: the thumb's darker pluck as well */
    double position;  /* as a fraction of the sounding length; 0 for the model's */
    double angle_degrees;
    int harmonic;  /* the partial that sounds; 1 for the whole string */
    bool in_space; /* a pulse from the pluck space, whatever the model's excitation */
    double point[SG_SPACE_AXES];
    SgTool tool;
} SgTouch;

#define SG_USUAL_VARIATION 0.5
#define SG_USUAL_TOUCH ((SgTouch){.angle_degrees = 20.0, .harmonic = 1})

/* What a string is for. */
typedef struct {
    int course;        /* the neck's string that it is, or is played with */
    int like;          /* the model's string whose values it has */
    SgPartner partner; /* not present for the first of a course */
} SgStringRole;

typedef struct {
    SgStringRole role;
    SgTouch next_touch, touch;
    int fret;     /* from the nut */
    double pitch; /* that the fret would give, without a harmonic */
    double force; /* of its pluck, from 0 to 1 */
    double brightness;
    bool damped, may_stray;
    uint32_t random;
    double pickups_pitch; /* the open pitch that they last heard of */
} SgVoicedString;

typedef struct {
    SgSink *sink;
    const SgModel *model;
    SgSettings settings;
    int courses, count;
    double variation; /* 0 to 1: how far each pluck strays from the model's own */
    uint32_t seed;
    bool strays_at_once; /* if not, each string's first pluck is the model's own */
    SgVoicedString strings[SG_MAX_STRINGS];
    double faders[SG_MAX_STRINGS]; /* of the courses */
} SgVoicing;

/* voicing.c: the instrument as a whole. After a change to the settings, call what it concerns. */
void sg_voicing_init(SgVoicing *voicing, SgSink *sink);

void sg_voicing_set_model(SgVoicing *voicing, const SgModel *model);
/* If the neck has other strings than before, silences them all, starts the new ones, and returns
 * true. */
bool sg_voicing_update_strings(SgVoicing *voicing);
/* Switches off the strings that are not there. They need this long to fade first. */
#define SG_SPARE_STRINGS_MS 60.0
void sg_voicing_stop_spare_strings(SgVoicing *voicing);
void sg_voicing_update_mix(SgVoicing *voicing);
void sg_voicing_update_pickups(SgVoicing *voicing);
void sg_voicing_update_coupling(SgVoicing *voicing);
void sg_voicing_set_fader(SgVoicing *voicing, int string, double gain);

void sg_voicing_seed(SgVoicing *voicing, uint32_t seed);
void sg_voicing_panic(SgVoicing *voicing);

/* voicing_noises.c: what is heard besides the notes. */
void sg_voicing_make_noises(SgVoicing *voicing);
void sg_voicing_effect(SgVoicing *voicing, SgBuiltIn effect, double velocity);
/* A finger meets a string that rang this loudly, from 0 to 1. `gain` is that of the note's pluck.
 */
void sg_voicing_release_noise(SgVoicing *voicing, int string, double loudness, double gain);

/* voicing_pluck.c: the pluck of a string whose loops are tuned to `note`. The force is 0 to 1. */
void sg_voicing_pluck(SgVoicing *voicing, int string, const SgNoteValues *note, double force);

/* voicing_notes.c: one string. */
/* Of its present note, as sg_settings_value(). */
double sg_voicing_value(const SgVoicing *voicing, int string, int parameter);
double sg_voicing_hz(const SgVoicing *voicing, int string);
/* Sends the loops their present values, unless a finger is damping them. */
void sg_voicing_update_string(SgVoicing *voicing, int string);
/* A partner adds its own interval to the pitch. */
void sg_voicing_note(SgVoicing *voicing, int string, int fret, double pitch, double velocity);
/* Moves a ringing note to another fret. The finger lands with that velocity, which may be 0. */
void sg_voicing_slur(SgVoicing *voicing, int string, int fret, double pitch, double velocity);
/* `noise` is how loudly, from 0 to 1, the string still rang when the finger met it. */
void sg_voicing_damp(SgVoicing *voicing, int string, double ms, double noise);
/* Leaves the string open, to ring in sympathy. */
void sg_voicing_lift(SgVoicing *voicing, int string);
/* The plectrum's scrape alone, for a pluck that is to follow in `ms`. */
void sg_voicing_scrape(SgVoicing *voicing, int string, double velocity, double ms);

#endif
