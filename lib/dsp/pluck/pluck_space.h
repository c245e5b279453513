/* The pluck space of the 2012 paper: a point on a plane, through the second half of the trained
 * network, to the scores of the principal components, to a pulse.
 *
 * The components describe the string's acceleration over one period, with its peak in the middle.
 * The loops carry velocity, so the pulse that is played is the integral of that. */
#ifndef SG_PLUCK_SPACE_H
#define SG_PLUCK_SPACE_H

enum { SG_SPACE_POINTS = 256, SG_SPACE_COMPONENTS = 25, SG_SPACE_HIDDEN = 6, SG_SPACE_AXES = 2 };

typedef struct {
    float mean[SG_SPACE_POINTS];
    float basis[SG_SPACE_COMPONENTS][SG_SPACE_POINTS];
    double deviations[SG_SPACE_COMPONENTS]; /* of each score over the corpus */
    /* Each row ends with its bias. */
    double hidden[SG_SPACE_HIDDEN][SG_SPACE_AXES + 1];
    double output[SG_SPACE_COMPONENTS][SG_SPACE_HIDDEN + 1];
    double peaks[2]; /* of the pulse, where the first axis is -1 and 1 */
} SgPluckSpace;

/* The running sum of a pulse, from which it can be read at any speed without aliasing. */
typedef struct {
    float sums[SG_SPACE_POINTS + 1];
} SgSpacePulse;

/* Every pulse has a peak below 1, and starts and ends at zero. A point far outside the corpus
 * counts as one just outside. Its level comes from the first axis alone, since the network's is
 * wild where there were no plucks. */
void sg_space_pulse_of_point(const SgPluckSpace *space, const double *point, SgSpacePulse *pulse);
/* The scores are in deviations. */
void sg_space_pulse_of_scores(const SgPluckSpace *space, const double *scores, SgSpacePulse *pulse);
/* The root of an acceleration's energy. It stands for the peak of the pulse that is played, so that
 * a wide pulse is no louder than a narrow one. */
double sg_space_size(const float *points);
/* The pulse's mean over `width` points, at least 1, that end at `place`. */
double sg_space_pulse_at(const SgSpacePulse *pulse, double place, double width);

#endif
