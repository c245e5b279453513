/* The string's equation, a sample at a time and in double precision (1998 paper, Eq. 1):
 *
 *            Y(z)                 1
 *     S(z) = ---- = ---------------------------
 *            X(z)   1 - z^-L  F(z)  H(z)  A(z)
 *
 * L is the whole part of the delay and F(z) its fraction. H(z) is the loss, and A(z) the allpasses
 * that make the string stiff (2011 paper, Fig. 15). sg_loop_design() gives them all.
 *
 * This is the reference: the tests hold the real-time string of sdlstring.h to it. */
#ifndef SG_EQUATION_H
#define SG_EQUATION_H

#include "dsp/string/loop_design.h"

/* The sound y of a string at rest that is excited by x. */
void sg_string_equation(const SgTapDesign *loop, const double *x, double *y, int length);

#endif
