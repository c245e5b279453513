#include "analysis/note/peaks.h"

#include "analysis/tools/fft.h"

/* A peak stands this far above the spectrum around it, and is within this range of the highest. */
static const double PROMINENCE_DB = 14.0;
static const double RANGE_DB = 85.0;

static bool is_local_top(const SgSpectrum *spectrum, int bin, int reach) {
    const double power = sg_bin_power(spectrum->bins[bin]);
    for (int step = 1; step <= reach; step++) {
        if (sg_bin_power(spectrum->bins[sg_max_int(bin - step, 0)]) >= power ||
            sg_bin_power(spectrum->bins[bin + step]) > power) {
            return false;
        }
    }
    return true;
}

SgPeaks sg_find_peaks(const SgSound *sound, int start, int length) {
    SgSpectrum spectrum = sg_windowed_spectrum(sound, start, length, sg_fft_size(3 * length));
    const double bin_hz = sg_bin_hz(&spectrum);
    const double lobe_hz = 3.0 * SG_RATE / length;
    SgPeaks peaks = {.highest_db = -300.0};
    for (int bin = (int)(25.0 / bin_hz);
         bin * bin_hz < SG_HIGHEST_PEAK_HZ && peaks.count < SG_MOST_PEAKS; bin++) {
        const double hz = bin * bin_hz;
        if (!is_local_top(&spectrum, bin, (int)(lobe_hz / bin_hz))) {
            continue;
        }
        const double a = sg_power_db(sg_bin_power(spectrum.bins[bin - 1]));
        const double b = sg_power_db(sg_bin_power(spectrum.bins[bin]));
        const double c = sg_power_db(sg_bin_power(spectrum.bins[bin + 1]));
        const double around_hz = 30.0 + 3.0 * lobe_hz;
        if (b > peaks.highest_db - RANGE_DB &&
            b > sg_power_db(sg_spectrum_floor(&spectrum, hz - around_hz, hz + around_hz)) +
                    PROMINENCE_DB) {
            peaks.at[peaks.count++] =
                (SgPeak){hz + 0.5 * bin_hz * (a - c) / (a - 2.0 * b + c - 1e-12), b};
            peaks.highest_db = sg_max(peaks.highest_db, b);
        }
    }
    sg_spectrum_free(&spectrum);
    return peaks;
}

const SgPeak *sg_highest_peak_near(const SgPeaks *peaks, double hz, double reach_hz) {
    const SgPeak *best = NULL;
    for (const SgPeak *peak = peaks->at; peak < peaks->at + peaks->count; peak++) {
        if (fabs(peak->hz - hz) < reach_hz && (!best || peak->db > best->db)) {
            best = peak;
        }
    }
    return best;
}
