/* Another library's six strings, each plucked once a second. These are the names that Faust gives
 * its C code, and stk.cpp takes them too. */
#ifndef SG_RIVAL_H
#define SG_RIVAL_H

typedef struct mydsp mydsp; /* NOLINT(readability-identifier-naming) */

mydsp *newmydsp(void);
void initmydsp(mydsp *dsp, int rate);
void computemydsp(mydsp *dsp, int count, float **inputs, float **outputs);

#endif
