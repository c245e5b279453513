// STK's Guitar behind the functions of rival.h. STK has no C interface.
#include <stk/Guitar.h>

extern "C" {
#include "rival.h"
}

struct mydsp {
    stk::Guitar *guitar;
    int rate, sample;
};

mydsp *newmydsp() { return new mydsp(); }

void initmydsp(mydsp *dsp, int rate) {
    stk::Stk::setSampleRate(rate);
    *dsp = {new stk::Guitar(6), rate, 0};
}

void computemydsp(mydsp *dsp, int count, float **, float **outputs) {
    static const double open_hz[] = {329.63, 246.94, 196.0, 146.83, 110.0, 82.41};
    for (unsigned string = 0; string < 6 && dsp->sample % dsp->rate == 0; string++) {
        dsp->guitar->noteOn(open_hz[string], 0.8, string);
    }
    for (int i = 0; i < count; i++) {
        outputs[0][i] = (float)dsp->guitar->tick();
    }
    dsp->sample += count;
}
