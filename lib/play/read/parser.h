/* What the two halves of the notation's reader share: notation.c reads the notes, and
 * notation_statements.c the statements between them. */
#ifndef SG_PARSER_H
#define SG_PARSER_H

#include "play/read/items.h"

enum { VOICE_NAME_SIZE = 32, NO_ITEM = -1 };

typedef struct {
    char name[VOICE_NAME_SIZE];
    double beat, beats, velocity;
    double bar_start, bar_beats, pulse_beats; /* the last two are 0 without a meter */
    int bars, last_item;
    int pattern;
    double pattern_beat;
} Voice;

typedef struct {
    SgReader reader;
    int version;
    SgScore *score;
    SgItems notated;
    Voice voices[SG_MOST_VOICES], *voice;
    int voice_count, tempo_curves;
    double first_meter[2]; /* its bar and its pulse, with which a new voice starts */
    long repeated;         /* characters read again for +times */
    char *free_words;      /* in the score's */
    size_t word_room;
} Parser;

/* Keeps the word in hand, in small letters unless it is a chord's name. */
const char *sg_parser_keep_word(Parser *p, bool small);
/* Returns its place, from 1. */
int sg_parser_add_mark(Parser *p, SgMark mark);
void sg_parser_add_item(Parser *p, SgItem item);
/* Fails in a score of an earlier version. */
void sg_parser_need_version(Parser *p, int version, const char *what);

/* Forgets the voices so far, as at the start of a part. */
void sg_parser_first_voice(Parser *p);
/* Returns false if the word in hand starts no statement. */
bool sg_parser_read_statement(Parser *p, int depth);

#endif
