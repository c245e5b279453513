/* The player: takes what a guitar's inlets take (docs/playing.md), and tells the instrument what
 * the two hands do, in the messages of [guitarmodel]. It keeps its own agenda for what takes time.
 */
#ifndef SG_GUITARIST_H
#define SG_GUITARIST_H

#include "model/voicing.h"
#include "play/fingering/chords.h"
#include "play/fingering/fingering.h"
#include "play/midi/controllers.h"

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

enum { SG_NO_KEY = -1, SG_LOWEST_PITCH = 12 };

typedef struct {
    int key, channel; /* that will end it, or SG_NO_KEY */
    int pitch;
    double velocity;
    SgStyle style;
    bool falls_back; /* to the key beneath it, when its own is let go */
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
    int key_beneath;   /* still down under a slurred one, or SG_NO_KEY */
    double bend;       /* by the finger, apart from the controllers' */
    int first_timbre;  /* the timbre controller when the note began */
    uint32_t played;   /* a bit for each fret that has been plucked */
    SgExpression sent; /* what the instrument last heard */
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

enum { SG_MAX_ACTIONS = 320, SG_NAME_SIZE = 64 };

typedef struct {
    SgSink *instrument, *reports;
    SgSink *complaints; /* takes one word, the text */
    char name[SG_NAME_SIZE];
    double now_s;

    SgNeck neck;
    int lowered; /* the lowest string's open pitch for the length of a score, or 0 */
    int position;
    SgShape shape;
    SgStringState strings[SG_MAX_STRINGS];
    int last_pitch;

    SgStyle style, next_style;
    bool has_next_style;
    double variation;
    uint32_t random;
    SgControllers controllers;
    SgMidiStream stream;

    SgNote waiting[SG_MAX_STRINGS]; /* the notes of this instant, which are fingered together */
    int waiting_count;
    SgAction agenda[SG_MAX_ACTIONS]; /* in order of time */
    int action_count;
} SgGuitarist;

void sg_guitarist_init(SgGuitarist *guitarist, SgSink *instrument, SgSink *reports,
                       SgSink *complaints);
/* What it does not know, it passes on to the instrument. */
void sg_guitarist_receive(SgGuitarist *guitarist, double now_s, const SgAtom *atoms, int count);
/* When it next has something to do, which may be now; or a negative time for never. */
double sg_guitarist_due_s(const SgGuitarist *guitarist);
void sg_guitarist_advance(SgGuitarist *guitarist, double now_s);

#endif
