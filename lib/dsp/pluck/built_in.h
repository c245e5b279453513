/* Sounds that the code makes up, for use where no recording is at hand. */
#ifndef SG_BUILT_IN_H
#define SG_BUILT_IN_H

#define SG_BUILT_IN_RATE 44100.0

typedef enum {
    /* The special effects of the 2000 paper's Fig. 2. */
    SG_BUILT_IN_GOLPE,   /* a nail on the top plate */
    SG_BUILT_IN_TAMBORA, /* the side of the thumb on the bridge */
    SG_BUILT_IN_SQUEAK,  /* a finger that shifts along a wound string */
    SG_BUILT_IN_RUB,     /* a hand to and fro along the strings */
    SG_EFFECTS,
    /* An excitation for commuted synthesis (1998 paper, Fig. 2): a fingertip's pulse through the
     * upper modes of a wooden body. The lowest modes are left to the resonators. */
    SG_BUILT_IN_COMMUTED = SG_EFFECTS,
    /* What a microphone, or a pickup, hears between the partials when a finger stops a string. */
    SG_BUILT_IN_RELEASE,
    SG_BUILT_IN_ELECTRIC_RELEASE,
    SG_BUILT_INS
} SgBuiltIn;

extern const char *const sg_built_in_names[SG_BUILT_INS];

int sg_built_in_length(SgBuiltIn which);
/* An effect peaks at 1. A release is as loud as it would be after a hard note whose first 300 ms
 * had an energy of 1. */
void sg_built_in_synthesise(SgBuiltIn which, float *samples);

/* Makes a table sum to zero by one slow bump. A loop would hold any offset as long as the note. */
void sg_table_remove_offset(float *table, int length);

#endif
