/* A piece as it is written: notes, and messages for a guitar's left inlet. */
#ifndef SG_SCORE_H
#define SG_SCORE_H

#include "model/file.h"
#include "model/neck.h"
#include "play/midi/controllers.h"

enum { SG_NO_NOTE = -1, SG_NO_CHANNEL = -1, SG_MOST_SCORE_EVENTS = 1000000 };
enum { SG_MOST_PARTS = 256, SG_PART_NAME_SIZE = 40 };

typedef struct {
    double start_s, end_s;
    double pedal_s; /* until which a pedal holds it, or 0 */
    double delay_s; /* from its written start to its attack: a strum, or below 0 a slide */
    int pitch;      /* that is stopped, so below a harmonic's */
    double velocity;
    double accent; /* 1 at a bar's start, 0.5 on a beat, 0 between */
    int channel, track;
    int string;  /* or -1 if any will do */
    int follows; /* the note whose string it continues, or SG_NO_NOTE */
    int program; /* General MIDI's, counted from 1; or 0 if the file gives none */
    int hand;    /* the fret that the first finger is to keep, or 0 */
    bool rings, is_drum;
    SgExpression expression; /* at its start */
    bool coloured;           /* by a mark, or by a controller that moves while it sounds */
    bool dropped;            /* from a performance, for want of a string */
    int order;               /* among all notes and messages, for those of one instant */
    int end_order;
} SgScoreNote;

/* Whether one of two such notes, struck together, would do for both. */
bool sg_notes_sound_alike(const SgScoreNote *a, const SgScoreNote *b);

/* The notes of one channel in one track. */
typedef struct {
    int track, channel, program, notes;
    bool is_drum;
    char name[SG_PART_NAME_SIZE]; /* the track's, which may be empty */
} SgPart;

typedef enum {
    SG_ANY_INSTRUMENT,
    SG_CLASSICAL,
    SG_STEEL,
    SG_ARCHTOP,
    SG_TWELVE,
    SG_UKULELE,
    SG_BANJO,
    SG_SOLID_BODY,
    SG_SEVEN,
    SG_BASS,
    SG_DRUMS,
    SG_FAMILIES
} SgFamily;

/* Between the first and the last, these are the shipped models. */
extern const char *const sg_instrument_names[SG_FAMILIES];

/* A part as a written score declares it. Its place among them is its channel. */
typedef struct {
    char name[SG_PART_NAME_SIZE];
    SgFamily instrument;
    int program;          /* as a note's */
    bool tuned, has_capo; /* whether it says so itself */
    SgNeck neck;
} SgWrittenPart;

enum { SG_MOST_WRITTEN_PARTS = SG_ALL_CHANNELS };

/* Of UTF-8, it keeps the whole characters that fit, on one line and with no `#` or `;`. */
void sg_part_set_name(SgWrittenPart *part, const char *name, size_t length);
/* The neck that its strings and frets are written for, whatever instrument plays it. */
SgNeck sg_part_tablature(const SgWrittenPart *part);

typedef enum {
    SG_SETTING,     /* holds from then on, so it is caught up with after a seek */
    SG_EVENT,       /* happens at its time, or not at all */
    SG_BEFORE_NOTE, /* goes with its note */
} SgMessageKind;

typedef struct {
    double time_s;
    SgMessageKind kind;
    int note; /* or SG_NO_NOTE */
    int channel, track, order;
    int first_atom, atom_count;
    int port; /* of a MIDI message */
} SgScoreMessage;

/* Atoms with these words are filled in as the score plays: with the string of the message's note,
 * and with their number of ms at the tempo of the moment. */
extern const char sg_its_string[], sg_score_ms[];

typedef enum { SG_RULE_ACCENTS, SG_RULE_RITARDANDO, SG_RULE_HUMANISE, SG_RULES } SgRule;

extern const char *const sg_rule_names[SG_RULES];

typedef struct {
    SgScoreNote *notes;
    SgScoreMessage *messages;
    SgAtom *atoms;
    char *words; /* that the atoms point to, unless they are constants */
    int note_count, message_count, atom_count;
    bool overflowed;
    SgPart parts[SG_MOST_PARTS];
    int part_count;
    SgWrittenPart written_parts[SG_MOST_WRITTEN_PARTS];
    int written_part_count;

    double duration_s;
    bool is_midi;
    int ports; /* that a MIDI file names */
    bool sends_style;
    bool channels_matter; /* for a MIDI guitar or MPE, so notes in unison are not one note */
    bool tuned, has_capo; /* whether it says so itself */
    SgNeck neck;          /* that it was read for */
    bool rules[SG_RULES];
    SgError warning; /* empty, or what was wrong with a file that could still be played */
} SgScore;

void sg_score_free(SgScore *score);

/* For the readers. Past the limit or the memory, these set `overflowed` and add nothing. The first
 * returns the note's number. Both set the order. */
int sg_score_add_note(SgScore *score, SgScoreNote note);
void sg_score_add_message(SgScore *score, SgScoreMessage message, const SgAtom *atoms, int count);

/* For the readers too: the track's name, once all its notes are there. */
void sg_score_name_track(SgScore *score, int track, const char *name, size_t length);

static inline int sg_score_next_order(const SgScore *score) {
    return 2 * (score->note_count + score->message_count);
}

#endif
