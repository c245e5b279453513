/* The player: takes what a guitar's inlets take (docs/playing.md), and tells the instrument what
 * the two hands do, in the messages of [guitarmodel]. It keeps its own agenda for what takes time.
 */
#ifndef SG_GUITARIST_H
#define SG_GUITARIST_H

#include "model/voicing.h"
#include "play/fingering/chord_names.h"
#include "play/fingering/chords.h"
#include "play/fingering/fingering.h"
#include "play/midi/controllers.h"
#include "play/rhythm/metronome.h"
#include "play/rhythm/pattern.h"

typedef enum { SG_PLUCKED, SG_SLURRED, SG_SLID, SG_GLIDED } SgAttack;

/* How a note is played. */
typedef struct {
    int string; /* or SG_NO_STRING */
    SgAttack attack;
    double glide_ms;
    SgTouch touch;
    bool let_ring;
    bool auto_point; /* in the pluck space, from the velocity and the timbre controller */
    double staccato_ms, scrape_ms;
    double vibrato_hz, vibrato_cents, vibrato_onset_ms;
    double tremolo_hz, trill_hz;
    int trill_steps;
} SgStyle;

#define SG_USUAL_STYLE ((SgStyle){.string = SG_NO_STRING, .touch = SG_USUAL_TOUCH})

enum { SG_NO_KEY = -1, SG_LOWEST_PITCH = 12, SG_NO_SWITCHES = -1, SG_MOST_KEYS = 32 };

typedef struct {
    int key, channel; /* that will end it, or SG_NO_KEY */
    int pitch;
    double velocity;
    SgStyle style;
    bool falls_back; /* to the key beneath it, when its own is let go */
    bool released;   /* its key is up, perhaps before it could start */
} SgNote;

typedef enum {
    SG_STRING_FREE,
    SG_STRING_RINGING, /* with no key to end it */
    SG_STRING_PEDALLED,
    SG_STRING_HELD
} SgStringUse;

typedef struct {
    SgStringUse use;
    SgNote note;
    double started_s;
    int keys_beneath[SG_MOST_KEYS]; /* still down under a slurred one, from the oldest */
    int beneath_count;
    bool caught;      /* by the sostenuto pedal */
    int pressure;     /* on its key */
    SgExpression own; /* its channel's share, which a released MPE note keeps */
    int finger_pitch; /* where a slide or a trill has got to */
    double glide_semitones, glide_s, glide_end_s; /* the last portamento, from that far away */
    double bend;                                  /* by the finger, apart from the controllers' */
    int first_timbre;                             /* the timbre controller when the note began */
    uint32_t played;                              /* a bit for each fret that has been plucked */
    SgExpression sent;                            /* what the instrument last heard */
    double sent_vibrato_hz;
} SgStringState;

typedef enum {
    SG_DO_START,
    SG_DO_STEP,
    SG_DO_TREMOLO,
    SG_DO_TRILL,
    SG_DO_DAMP,
    SG_DO_LIFT
} SgActionKind;

typedef struct {
    double time_s;
    SgActionKind kind;
    int string;
    SgNote note;
} SgAction;

/* Chords from keys, and the pattern that plays them. */
typedef struct {
    bool chord_keys;
    int strum_keys; /* the lowest, or SG_NO_SWITCHES */
    struct {
        int key, channel;
    } held[SG_MOST_KEYS];
    int held_count;
    bool landing;                   /* keys have gone down since they were last named */
    double naming_s;                /* when the held keys will be named, or negative */
    char chord[SG_CHORD_NAME_SIZE]; /* that they last named */
    int channel;                    /* whose controllers the strokes follow */
    bool has_shape;

    SgMetronome metronome;
    SgPattern pattern; /* with no steps while none plays */
    double swing;      /* or negative for the pattern's own */
    double own_swing;
    long next_step;
    double velocity;
    SgStep last_stroke;
    double last_stroke_s, last_velocity;
} SgRhythm;

/* What the fingers' squeak depends on. */
typedef struct {
    double amount;
    int position;      /* of the first finger, by the frets that were really played */
    int from_position; /* before the present note or chord, if it could squeak; or 0 */
    double reached_s;  /* when a finger last came down */
    double wound_s;    /* when a finger last came down on a wound string, or negative */
} SgFretNoise;

enum { SG_MAX_ACTIONS = 320, SG_NAME_SIZE = 64 };

typedef struct {
    SgSink *instrument, *reports;
    SgSink *complaints; /* takes one word, the text */
    char name[SG_NAME_SIZE];
    double now_s;

    SgNeck neck;
    int lowered; /* the lowest string's open pitch for the length of a score, or 0 */
    int position;
    SgHabit habit;
    SgFretNoise fret_noise;
    SgRhythm rhythm;
    SgShape shape;
    SgStringState strings[SG_MAX_STRINGS];
    int last_pitch;
    double last_pan;

    SgStyle style, next_style;
    bool has_next_style;
    double variation;
    uint32_t random;
    int key_switches; /* the lowest key, or SG_NO_SWITCHES */
    SgControllers ports[SG_MIDI_PORTS];
    SgMidiStream streams[SG_MIDI_PORTS];
    int port; /* that MIDI bytes come from, counted from 1; or 0 if they count for all */
    /* While a piece plays: what it found, and will leave. */
    bool in_piece;
    SgControllers ports_before[SG_MIDI_PORTS];
    int port_before;

    SgNote waiting[SG_MOST_KEYS]; /* the notes of this instant, which are fingered together */
    int waiting_count;
    SgAction agenda[SG_MAX_ACTIONS]; /* in order of time */
    int action_count;
} SgGuitarist;

void sg_guitarist_init(SgGuitarist *guitarist, SgSink *instrument, SgSink *reports,
                       SgSink *complaints);
/* For an instrument that is known from the start. */
void sg_guitarist_set_neck(SgGuitarist *guitarist, const SgNeck *neck);
/* What it does not know, it passes on to the instrument. */
void sg_guitarist_receive(SgGuitarist *guitarist, double now_s, const SgAtom *atoms, int count);
/* When it next has something to do, which may be now; or a negative time for never. */
double sg_guitarist_due_s(const SgGuitarist *guitarist);
void sg_guitarist_advance(SgGuitarist *guitarist, double now_s);

#endif
