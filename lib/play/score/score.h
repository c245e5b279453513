/* A piece as it is written: notes, and messages for a guitar's left inlet. */
#ifndef SG_SCORE_H
#define SG_SCORE_H

#include "model/file.h"
#include "model/neck.h"

enum { SG_NO_NOTE = -1, SG_NO_CHANNEL = -1, SG_MOST_SCORE_EVENTS = 1000000 };

typedef struct {
    double start_s, end_s;
    double delay_s; /* from its written start to its attack: a strum, or below 0 a slide */
    int pitch;      /* that is stopped, so below a harmonic's */
    double velocity;
    double accent; /* 1 at a bar's start, 0.5 on a beat, 0 between */
    int channel, track;
    int string;  /* or -1 if any will do */
    int follows; /* the note whose string it continues, or SG_NO_NOTE */
    bool rings, is_drum;
    int order; /* among all notes and messages, for those of one instant */
    int end_order;
} SgScoreNote;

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

    double duration_s;
    bool is_midi;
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

static inline int sg_score_next_order(const SgScore *score) {
    return 2 * (score->note_count + score->message_count);
}

#endif
