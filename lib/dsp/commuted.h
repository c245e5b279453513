/* A made-up excitation for commuted synthesis (1998 paper, Fig. 2), for use where no recording is
 * at hand: a fingertip's pulse through the upper modes of a wooden body. The lowest modes are left
 * to the resonators. */
#ifndef SG_COMMUTED_H
#define SG_COMMUTED_H

int sg_commuted_length(double rate);
void sg_commuted_synthesise(float *table, double rate);

/* Makes a table sum to zero by one slow bump. A loop would hold any offset as long as the note. */
void sg_table_remove_offset(float *table, int length);

#endif
