/* Text as people save it. Every reader of a hand-edited file starts here. */
#ifndef SG_TEXT_H
#define SG_TEXT_H

#include "model/file.h"
#include "model/message.h"

/* Returns UTF-8 in which every line ends in "\n" and every space is a plain one, from UTF-8 or
 * UTF-16 with or without a byte-order mark. The caller frees it. NULL means that the bytes are not
 * text. */
char *sg_text_decode(SgBytes contents);
char *sg_text_read(const char *path, SgError *error);

/* A finite decimal number with a point, whatever the locale. */
bool sg_text_number(const char *word, double *number);
/* A number if the word is one, and otherwise the word itself. */
SgAtom sg_text_atom(const char *word);
/* Equal but for ASCII letter case. */
bool sg_text_is(const char *word, const char *name);
/* The place of a word among `count` names, or -1. */
int sg_text_find(const char *word, const char *const *names, int count);

#endif
