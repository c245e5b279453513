#include "analysis/calibration/tuner.h"

#include "analysis/note/period.h"
#include "dsp/numeric.h"

static const double LOW_RATE = 12000.0;
static const double REACH = 1.125;
/* The period is refined over as many whole ones as fill this many samples. */
static const double REFINING_SAMPLES = 300.0;

static int factor_at(double rate) { return (int)sg_max(round(rate / LOW_RATE), 1.0); }

void sg_tuner_add(SgTuner *tuner, float sample, double rate) {
    tuner->sum += sample;
    if (++tuner->gathered * LOW_RATE + LOW_RATE / 2.0 > rate) {
        tuner->ring[tuner->next] = tuner->sum;
        tuner->next = (tuner->next + 1) % SG_TUNER_SAMPLES;
        tuner->gathered = 0;
        tuner->sum = 0.0F;
    }
}

bool sg_tuner_read(const SgTuner *tuner, int pitch, double rate, double *cents) {
    float samples[SG_TUNER_SAMPLES];
    for (int i = 0; i < SG_TUNER_SAMPLES; i++) {
        samples[i] = tuner->ring[(tuner->next + i) % SG_TUNER_SAMPLES];
    }
    const double wanted = rate / factor_at(rate) / sg_pitch_to_hz(pitch);
    const double rough = sg_period_near(samples, SG_TUNER_SAMPLES, wanted, REACH);
    if (rough == 0.0) {
        return false;
    }
    const double periods = ceil(REFINING_SAMPLES / rough);
    const double fine =
        sg_period_near(samples, SG_TUNER_SAMPLES, periods * rough, 1.0 + 0.02 / periods) / periods;
    *cents = 1200.0 * log2(wanted / (fine > 0.0 ? fine : rough));
    return true;
}
