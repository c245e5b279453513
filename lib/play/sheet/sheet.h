/* Sheet music as an editor stores it: bars with their repeat signs, parts, and notes with their
 * techniques. The readers in play/import fill one, and sheet_text.h writes it out in the notation.
 *
 *   file -> sheet -> unrolled: in playing order -> text -> score
 *
 * Times are in quarter notes. The first error sticks, so a reader need only check at its end. */
#ifndef SG_SHEET_H
#define SG_SHEET_H

#include "play/fingering/fingering.h"
#include "play/sheet/curve.h"

enum {
    SG_MOST_BARS = 50000,
    SG_MOST_SHEET_NOTES = 400000,
    SG_MOST_BAR_BEATS = 1024,
    SG_MOST_PASSES = 1000,
    SG_MOST_ENDINGS = 32,
    SG_MOST_OMISSIONS = 40,
    SG_HIGHEST_PARTIAL = 8
};

/* Beats are compared and written as ticks, which are whole for 512th notes and for tuplets of up
 * to 16. */
#define SG_TICKS_PER_BEAT INT64_C(5765760)
static inline int64_t sg_ticks_of(double beats) { return llround(beats * SG_TICKS_PER_BEAT); }
static inline double sg_beats_of(int64_t ticks) { return (double)ticks / SG_TICKS_PER_BEAT; }

typedef enum {
    SG_NO_SIGN,
    SG_CAPO, /* the beginning, as in "da capo" */
    SG_SEGNO,
    SG_DOUBLE_SEGNO,
    SG_CODA,
    SG_DOUBLE_CODA,
    SG_FINE,
    SG_ANY_END, /* whichever coda or fine comes first */
    SG_SIGNS
} SgSign;

/* As in "dal segno al coda". */
typedef struct {
    SgSign back_to, until;
} SgJump;

/* The first of two notes of `unit` beats takes `share` of their time. A unit of 0 is straight. */
typedef struct {
    double unit, share;
} SgFeel;

typedef struct {
    int count, unit; /* its meter */
    double beats;    /* that it lasts, which may be fewer or more */
    SgFeel feel;
    bool opens_repeat;
    int passes;            /* of the repeat that it closes, or 0 */
    uint32_t endings;      /* a bit for each pass that plays it; 0 for all */
    bool starts[SG_SIGNS]; /* a segno or a coda */
    bool leaves[SG_SIGNS]; /* at its end: to a coda, or fine */
    SgJump jump;           /* at its end */
} SgBar;

typedef struct {
    int bar;
    double beat, bpm;
    int order; /* in the file */
} SgTempo;

typedef enum {
    SG_TIED_BACK,
    SG_TIED_ON,
    SG_GRACE_BEFORE,
    SG_GRACE_ON_BEAT,
    SG_HAMMERS_ON, /* or pulls off, to the next note */
    SG_UNDER_SLUR, /* with the next note, which is hammered if a finger can */
    SG_SLIDES_ON,  /* to the next note, which is not plucked */
    SG_SHIFTS_ON,  /* to the next note, which is */
    SG_BENDS_ON,
    SG_HAMMERED,
    SG_SLID_TO,
    SG_BENT_TO,
    SG_IN_FROM_BELOW,
    SG_IN_FROM_ABOVE,
    SG_OUT_DOWN,
    SG_OUT_UP,
    SG_VIBRATO,
    SG_WIDE_VIBRATO,
    SG_SOUNDS_HARMONIC, /* at its pitch, wherever that may be touched */
    SG_PALM_MUTE,
    SG_PIZZICATO,
    SG_DEAD,
    SG_GHOST,
    SG_LET_RING,
    SG_STACCATO,
    SG_ACCENT,
    SG_RASGUEADO,
    SG_CRESCENDO,
    SG_DIMINUENDO,
    SG_TECHNIQUES
} SgTechnique;

typedef struct {
    int part, voice, bar;
    int order; /* in the file */
    double beat,
        beats;       /* A grace note has its main note's beat, and 0 or the beats that it takes. */
    int pitch;       /* that is stopped, so below a harmonic's */
    int string;      /* or SG_NO_STRING */
    bool is_fretted; /* so that its pitch is certain */
    int partial;     /* of a harmonic, or 0 */
    int bend;        /* its curve's place among the sheet's, from 1; or 0 */
    int grace;       /* counts up through the grace notes before one main note */
    int trill_steps;
    double velocity;     /* or 0 to go on as before */
    double repeat_beats; /* between the notes of a trill, or else of a tremolo; or 0 */
    double strum_beats;  /* across its chord: above 0 from the bass, below from the treble */
    double vibrato_beat; /* into the note */
    bool has[SG_TECHNIQUES];
} SgSheetNote;

typedef struct {
    SgWrittenPart parts[SG_MOST_WRITTEN_PARTS];
    SgBar *bars;
    SgTempo *tempos;
    SgSheetNote *notes;
    SgCurve *curves;
    int part_count, bar_count, tempo_count, note_count, curve_count;
    const char *omissions[SG_MOST_OMISSIONS];
    int omission_count;
    bool octave_guessed; /* for a part that does not say that it is written an octave high */
    bool failed;
    SgError error;
} SgSheet;

void sg_sheet_free(SgSheet *sheet);
void sg_sheet_fail(SgSheet *sheet, const char *format, ...) SG_PRINTF(2, 3);
/* Notes something in the file that is not played. The text must be a constant. */
void sg_sheet_omit(SgSheet *sheet, const char *what);
/* Zeroed memory that the caller frees, or NULL after an error. */
void *sg_sheet_allocate(SgSheet *sheet, int count, size_t size);

/* Past a limit these fail, and return NULL. A pointer lasts until the next of its kind is added. */
SgWrittenPart *sg_sheet_add_part(SgSheet *sheet);
/* It has the meter of the one before. */
SgBar *sg_sheet_add_bar(SgSheet *sheet);
void sg_sheet_add_tempo(SgSheet *sheet, int bar, double beat, double bpm);
void sg_sheet_add_note(SgSheet *sheet, SgSheetNote note);
/* Gives the note that curve on top of any that it has. */
void sg_sheet_bend(SgSheet *sheet, SgSheetNote *note, const SgCurve *curve);

/* A meter that makes no sense is ignored. The bar then lasts as its meter says. */
void sg_bar_set_meter(SgBar *bar, int count, int unit);
static inline uint32_t sg_ending_bit(int pass) {
    return pass >= 1 && pass <= SG_MOST_ENDINGS ? 1U << (unsigned)(pass - 1) : 0;
}
static inline double sg_meter_beats(const SgBar *bar) { return 4.0 * bar->count / bar->unit; }

static inline bool sg_is_grace(const SgSheetNote *note) {
    return note->has[SG_GRACE_BEFORE] || note->has[SG_GRACE_ON_BEAT];
}
/* The partial that sounds when a string is touched that many frets above where it is stopped, or 0.
 */
int sg_partial_near(double frets);

typedef int (*SgNoteOrder)(const void *left, const void *right);
/* Within each part: by bar, beat and the file's order. */
int sg_by_time(const void *left, const void *right);
/* The same, but a voice at a time. */
int sg_by_voice(const void *left, const void *right);
/* It rounds their beats to ticks first, so that notes which start together are equal in that. */
void sg_sort_notes(SgSheetNote *notes, int count, SgNoteOrder order);

#endif
