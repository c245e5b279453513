/* The excitation pulse of the 2011 paper (Fig. 12, Table 1): seven taps through three integrators.
 *
 *     H(z) = (h0 + h1 z^-d1 + ... + h6 z^-d6) / (1 - z^-1)^3
 *
 * The pulse rises slowly, falls over a steep edge as the string is let go, and returns. Each tap
 * adds a parabola, so it is evaluated directly. That suits any pitch and rate, and cannot run away
 * as the integrators do with the table's rounded taps. */
#ifndef SG_PULSE_H
#define SG_PULSE_H

enum { SG_PULSE_TAPS = 7, SG_PULSE_EDGE_FIRST = 2, SG_PULSE_EDGE_LAST = 4 };

enum { SG_PULSE_FREE_TAPS = 4 };

/* Multiples of Table 1's values. The three taps in the edge follow from the pulse having to end. */
typedef struct {
    double taps[SG_PULSE_FREE_TAPS]; /* h0, h1, h5 and h6 */
    double edge;                     /* its duration */
} SgPulseShape;

#define SG_TABLE_1_PULSE ((SgPulseShape){{1.0, 1.0, 1.0, 1.0}, 1.0})
#define SG_TABLE_1_HZ 82.41

typedef struct {
    double delays[SG_PULSE_TAPS]; /* in samples */
    double taps[SG_PULSE_TAPS];
    int edge, length; /* in samples */
} SgPulse;

/* The rise and the return scale with the period. The edge, the plectrum's own time, does not. */
SgPulse sg_pulse_design(const SgPulseShape *shape, double hz, double rate);
/* Its samples from `first` on, which may lie before its start or after its end. */
void sg_pulse_write(const SgPulse *pulse, int first, double *out, int count);

/* The magnitude of its spectrum. */
double sg_pulse_gain(const SgPulse *pulse, double radians);

#endif
