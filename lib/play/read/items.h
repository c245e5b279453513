/* A piece as it is notated: items in beats, and their marks, which docs/scores.md describes. */
#ifndef SG_ITEMS_H
#define SG_ITEMS_H

#include "play/rhythm/pattern.h"
#include "play/score/score.h"

typedef enum {
    SG_MARK_HAMMER,
    SG_MARK_PULL,
    SG_MARK_SLUR,
    SG_MARK_SLIDE,
    SG_MARK_PORT,
    SG_MARK_BEND,
    SG_MARK_VIB,
    SG_MARK_PIZZ,
    SG_MARK_MUTE,
    SG_MARK_HARM,
    SG_MARK_STACC,
    SG_MARK_RING,
    SG_MARK_DAMP,
    SG_MARK_POS,
    SG_MARK_ANGLE,
    SG_MARK_SCRAPE,
    SG_MARK_DOWN,
    SG_MARK_UP,
    SG_MARK_RASG,
    SG_MARK_TREM,
    SG_MARK_TRILL,
    SG_MARK_POINT,
    SG_MARK_VEL,
    SG_MARK_ACCENT,
    SG_MARK_STRING,
    SG_MARK_FRET,
    SG_MARK_HAND,
    SG_MARK_TEMPO,
    SG_MARK_TIMES,
    SG_MARK_DEAD, /* From here on they need version 3. */
    SG_MARK_GHOST,
    SG_MARK_PARTIAL,
    SG_MARK_HOLD,
    SG_MARKS
} SgMarkKind;

enum { SG_CURVE_POINTS = 16, SG_NO_MARK = 0, SG_MOST_VOICES = 16 };
enum { SG_MOST_BEATS = 200000, SG_MOST_ITEMS = 500000 };

enum { SG_DYNAMICS = 8, SG_USUAL_DYNAMIC = 4 };
extern const char *const sg_dynamic_names[SG_DYNAMICS];
extern const double sg_dynamic_velocities[SG_DYNAMICS];

/* Its values are arguments, or a curve's breakpoints at places from 0 to 1 of its span. */
typedef struct {
    SgMarkKind kind;
    int count;
    double places[SG_CURVE_POINTS], values[SG_CURVE_POINTS];
    double from_beat, last_beat, to_beat; /* its first item's start, its last one's, and its end */
} SgMark;

typedef struct {
    int pitch;
    int string, fret;           /* -1 unless they were written */
    int first_mark, mark_count; /* its own, inside a chord */
} SgWrittenNote;

typedef enum { SG_ITEM_NOTES, SG_ITEM_CHORD_NAME, SG_ITEM_MESSAGE, SG_ITEM_EFFECT } SgItemKind;

typedef struct {
    SgItemKind kind;
    int line, part, voice;
    double beat, beats;
    double velocity, accent;
    int count; /* of notes, of which a rest has none; or of a message's words */
    int first_note;
    const char *text; /* a chord's or an effect's name, or a message's words with zeros between */
    int marks[SG_MARKS]; /* places among the marks, from 1 */
    int pattern;         /* that plays a named chord: its place among the patterns, from 1; or 0 */
    double pattern_beat; /* at which that pattern started */
} SgItem;

typedef struct {
    SgItem *items;
    SgWrittenNote *notes;
    SgMark *marks; /* a `tempo` line is a mark that starts and ends at its beat */
    SgPattern *patterns;
    int item_count, note_count, mark_count, pattern_count;
    bool has_small_letters;
    SgNeck tablature; /* the neck that written strings and frets are on, if there are no parts */
} SgItems;

double sg_mark_at(const SgMark *mark, double place);

#endif
