/* The addresses of the stages, for the files of SgVoicing. */
#ifndef SG_VOICING_MESSAGES_H
#define SG_VOICING_MESSAGES_H

#include "model/voicing.h"

#define TO_STRING(voicing, part, string, stage, ...)                                               \
    SG_SEND((voicing)->sink, SG_WORD(part), SG_NUMBER((string) + 1), SG_WORD(stage), __VA_ARGS__)
#define TO_PLUCK(voicing, ...) TO_STRING(voicing, "plucks", __VA_ARGS__)
#define TO_LOOP(voicing, ...) TO_STRING(voicing, "loops", __VA_ARGS__)
#define TO_PICKUP(voicing, ...) TO_STRING(voicing, "pickups", __VA_ARGS__)
#define TO_BODY(voicing, stage, ...)                                                               \
    SG_SEND((voicing)->sink, SG_WORD("body"), SG_WORD(stage), __VA_ARGS__)
#define TO_SHARED(voicing, stage, ...) SG_SEND((voicing)->sink, SG_WORD(stage), __VA_ARGS__)

#define SG_VALUE(note, key) SG_NUMBER(sg_note_get(note, key))

#define TO_BOTH_LOOPS(voicing, string, ...)                                                        \
    do {                                                                                           \
        TO_LOOP(voicing, string, "horizontal", __VA_ARGS__);                                       \
        TO_LOOP(voicing, string, "vertical", __VA_ARGS__);                                         \
    } while (0)

#endif
