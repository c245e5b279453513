/* A message as a user could type it in Pd, without Pd: words and numbers. The parts of a guitar
 * talk to each other in these. */
#ifndef SG_MESSAGE_H
#define SG_MESSAGE_H

#include "dsp/numeric.h"

typedef struct {
    const char *word; /* NULL for a number */
    double number;
} SgAtom;

#define SG_WORD(text) ((SgAtom){.word = (text)})
#define SG_NUMBER(value) ((SgAtom){.number = (value)})

enum { SG_MAX_ATOMS = 64 };

/* A receiver puts this first in its own struct. The atoms last only for the call. */
typedef struct SgSink SgSink;
struct SgSink {
    void (*receive)(SgSink *sink, const SgAtom *atoms, int count);
};

/* Every word that the library can send, and a NULL. The Makefile gathers them from the source. */
extern const char *const sg_words[];

#define SG_SEND(sink, ...)                                                                         \
    (sink)->receive((sink), (const SgAtom[]){__VA_ARGS__},                                         \
                    SG_COUNT(((const SgAtom[]){__VA_ARGS__})))

#endif
