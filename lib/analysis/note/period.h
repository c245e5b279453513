/* The period of a sound whose pitch is roughly known, by normalised autocorrelation. It allocates
 * nothing, and so can also serve a live tuner. */
#ifndef SG_PERIOD_H
#define SG_PERIOD_H

/* Looks within a factor of `reach` either way. Returns 0 if the samples are not periodic there. */
double sg_period_near(const float *samples, int count, double period, double reach);

#endif
