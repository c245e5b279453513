#include "dsp/filter/fir.h"

#include "dsp/numeric.h"

void sg_fir_add(SgFir *fir, int delay, double gain) {
    const bool is_inside = delay >= fir->least_delay && delay <= fir->most_delay;
    for (int i = 0; i < fir->count && is_inside; i++) {
        if (fir->taps[i].delay == delay) {
            fir->taps[i].gain += (float)gain;
            return;
        }
    }
    fir->taps[fir->count++] = (SgFirTap){delay, (float)gain};
    fir->least_delay = sg_min_int(fir->least_delay, delay);
    fir->most_delay = sg_max_int(fir->most_delay, delay);
}

double sg_fir_gain(const SgFir *fir, double radians) {
    if (fir->count == 0) {
        return 1.0;
    }
    double re = 0.0;
    double im = 0.0;
    for (int i = 0; i < fir->count; i++) {
        const SgOmega turn = sg_omega(fir->taps[i].delay * radians);
        re += (double)fir->taps[i].gain * turn.cos;
        im += (double)fir->taps[i].gain * turn.sin;
    }
    return sqrt(re * re + im * im);
}
