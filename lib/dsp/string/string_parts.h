/* What the files of SgString share. None of them changes what equation.c computes:
 *
 *     run.c          cuts time into runs, and calls the others
 *     chunk.c        the loop itself, many samples at a time
 *     input_guard.c  keeps wild samples out of the loop
 *     redesign.c     when the filters are designed
 *     sleep.c        a silent string does no work
 *     choke.c        an old note fades beside the loop
 *     open_loop.c    a patch's own boxes inside the loop
 */
#ifndef SG_STRING_PARTS_H
#define SG_STRING_PARTS_H

#include "dsp/string/sdlstring.h"

/* Beyond the period, the line keeps a past for the partial loss's older taps, and for new filters
 * to settle on. */
#define SG_LINE_PERIODS 1.6

/* chunk.c */
void sg_string_set_motion(SgString *string, const SgMotion *motion, int count);

SgLevel sg_string_circulate(SgString *string, const float *in, float *out, int count);
/* The start of a note, before anything has come round. */
SgLevel sg_string_fill(SgString *string, const float *in, float *out, int count);

/* input_guard.c: takes an input's wild samples out of a chunk again. */
SgLevel sg_string_undo_wild_input(SgString *string, const float *feedback, float *out, int count);

/* redesign.c */
void sg_string_put_off_design(SgString *string);
void sg_string_design_new_note(SgString *string);
void sg_string_keep_design_current(SgString *string);
/* Starts the filters afresh from what is in the line. */
void sg_string_catch_up(SgString *string);

/* sleep.c */
void sg_string_wake(SgString *string);
void sg_string_fall_asleep(SgString *string);
double sg_string_needed_past(const SgString *string);
/* Grows the line, if the pitch has fallen so far. */
void sg_string_keep_past(SgString *string);

/* choke.c */
void sg_string_add_tail(SgString *string, float *out, int count);

/* open_loop.c: false if the period leaves no room for a block. */
bool sg_open_loop_design(const SgString *string, double hz, SgTapDesign *design);

#endif
