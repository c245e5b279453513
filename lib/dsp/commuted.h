/* A made-up excitation for commuted synthesis (1998 paper, Fig. 2), for use where no recording is
 * at hand: a fingertip's pulse through the upper modes of a wooden body. The lowest modes are left
 * to the resonators. */
#ifndef SG_COMMUTED_H
#define SG_COMMUTED_H

int sg_commuted_length(double rate);
void sg_commuted_synthesise(float *table, double rate);

#endif
