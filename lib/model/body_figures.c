#include "model/body_figures.h"

#include "dsp/filter/dispersion.h"

/* Each partial with a decay of its own has a cost, and the loop repeats their pattern above. */
enum { LOADED_PARTIALS = 8 };

static const double FIRST_CELL_HZ = 50.0;
static const double CELLS_PER_OCTAVE = 32.0;
static const double KNOCK_HZ[] = {70.0, 10000.0};
static const double MEL_BREAK_HZ = 700.0;

double sg_body_cell_hz(int cell) { return FIRST_CELL_HZ * exp2(cell / CELLS_PER_OCTAVE); }

int sg_body_cell(double hz) {
    return (int)sg_clamp(round(CELLS_PER_OCTAVE * log2(hz / FIRST_CELL_HZ)), 0, SG_BODY_CELLS - 1);
}

double sg_knock_band_hz(double band) {
    const double low = MEL_BREAK_HZ + KNOCK_HZ[0];
    return low * pow((MEL_BREAK_HZ + KNOCK_HZ[1]) / low, band / (SG_KNOCK_BANDS - 1)) -
           MEL_BREAK_HZ;
}

double sg_tilt_axis(double hz) { return log2(1.0 + hz / MEL_BREAK_HZ); }

double sg_plain_db_per_s(const SgDecay *decay, double first_hz, double hz) {
    const double share = (hz * hz - first_hz * first_hz) /
                         (pow(sg_max(decay->high_hz, 2.0 * first_hz), 2.0) - first_hz * first_hz);
    return sg_max(sg_lerp(60.0 / decay->t60_s, 60.0 / decay->high_t60_s, share),
                  60.0 / decay->t60_s);
}

void sg_body_load(const SgBodyFigures *body, SgLoopSpec *loop, double hz) {
    loop->partial_count = LOADED_PARTIALS;
    for (int i = 0; i < LOADED_PARTIALS; i++) {
        const double partial_hz = sg_stiff_partial_hz(hz, loop->stiffness, i + 1);
        loop->partial_t60_s[i] = 60.0 / sg_plain_db_per_s(&loop->decay, hz, partial_hz) /
                                 exp2((double)body->loading[sg_body_cell(partial_hz)]);
    }
}
