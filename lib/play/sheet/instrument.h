/* What a part is played on, from the little that files say about it. */
#ifndef SG_PART_INSTRUMENT_H
#define SG_PART_INSTRUMENT_H

#include "play/score/score.h"

/* From the first string. A tuning or capo that no instrument here can have leaves it untuned. */
void sg_part_tune(SgWrittenPart *part, const int *pitches, int strings, int capo);
/* Sets its instrument, unless the file has said, from its program, its tuning and the names that
 * the file has for it. A program that is missing, or belies the names, is put right. */
void sg_part_identify(SgWrittenPart *part, const char *names, bool has_tablature);
/* For a part that has frets but names no tuning. */
SgNeck sg_usual_neck(SgFamily instrument);

/* Whether the text has that word in it, in any case. The word is in small letters. */
bool sg_mentions(const char *text, const char *word);

#endif
