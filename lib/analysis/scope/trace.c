#include "analysis/scope/trace.h"

#include "analysis/tools/fft.h"

/* A spectrogram's columns are worked out this many at a time. */
enum { SLICE_COLUMNS = 4 };

double sg_view_seconds(const SgView *view) {
    if (view->kind == SG_WAVE) {
        return view->x_high / 1e3 + 0.001;
    }
    return (view->kind >= SG_LEVEL ? view->x_high : view->from_s) + view->length_s;
}

static void measure_wave(SgTrace *trace, const SgView *view, const SgSound *sound) {
    for (int column = 0; column < SG_COLUMNS; column++) {
        const int first = (int)(sg_column_x(view, column) / 1e3 * sound->rate);
        const int last = (int)(sg_column_x(view, column + 1) / 1e3 * sound->rate) - 1;
        trace->y[column] = 0.0;
        for (int n = first; n <= sg_max_int(first, last) && n < sound->length; n++) {
            const double sample = sound->samples[n];
            trace->y[column] = fabs(sample) > fabs(trace->y[column]) ? sample : trace->y[column];
        }
    }
}

/* The window is a Hann window squared, whose side lobes stay out of the picture. */
static SgSpectrum spectrum_of(const SgSound *sound, double from_s, double length_s, bool fades_in) {
    SgSound part = sg_sound_cut(sound, (int)(from_s * sound->rate),
                                sg_max_int((int)(length_s * sound->rate), 2));
    for (int n = 0; n < part.length; n++) {
        const double at = (double)n / part.length;
        part.samples[n] *= (float)((fades_in ? 8.0 / 3.0 * pow(sg_hann(at), 2.0)
                                             : pow(sg_fade(at, 0.5, 1.0), 2.0)) *
                                   2.0 / part.length);
    }
    const SgSpectrum spectrum =
        sg_spectrum(part.samples, part.length, sg_fft_size(sg_max_int(2 * part.length, 8192)));
    sg_sound_free(&part);
    return spectrum;
}

static double bin_db(const SgSpectrum *spectrum, int bin) {
    return sg_power_db(bin <= spectrum->size / 2 ? sg_bin_power(spectrum->bins[abs(bin)]) : 0.0);
}

static int highest_bin(const SgSpectrum *spectrum, double low_bin, double high_bin) {
    int best = (int)lround((low_bin + high_bin) / 2.0);
    for (int bin = (int)ceil(low_bin); bin <= high_bin; bin++) {
        best = bin_db(spectrum, bin) > bin_db(spectrum, best) ? bin : best;
    }
    return best;
}

static void measure_spectrum(SgTrace *trace, const SgView *view, const SgSound *sound,
                             const SgSound *against) {
    SgSpectrum spectrum = spectrum_of(sound, view->from_s, view->length_s, view->from_s > 0.0);
    SgSpectrum other = spectrum_of(against, view->from_s, view->length_s, view->from_s > 0.0);
    const double bin_hz = sound->rate / spectrum.size;
    const double reach = view->kind == SG_RESPONSE ? 0.0 : 0.5;
    for (int column = 0; column < SG_COLUMNS; column++) {
        const int bin = highest_bin(&spectrum, sg_column_x(view, column - reach) / bin_hz,
                                    sg_column_x(view, column + reach) / bin_hz);
        const double a = bin_db(&spectrum, bin - 1);
        const double b = bin_db(&spectrum, bin);
        const double c = bin_db(&spectrum, bin + 1);
        trace->x[column] =
            bin_hz * (bin + (b > a && b > c ? 0.5 * (a - c) / (a - 2.0 * b + c) : 0.0));
        trace->y[column] = b - (view->kind == SG_RESPONSE ? bin_db(&other, bin) : 0.0);
    }
    sg_spectrum_free(&spectrum);
    sg_spectrum_free(&other);
}

static void measure_level(SgTrace *trace, const SgView *view, const SgSound *sound) {
    const int length = sg_max_int((int)(view->length_s * sound->rate), 2);
    kiss_fft_cpx *kernel = SG_NEW(kiss_fft_cpx, length);
    for (int n = 0; n < length; n++) {
        const double weight = 4.0 / length * sg_hann((double)n / length);
        const double phase = SG_TWO_PI * view->band_hz * n / sound->rate;
        kernel[n] = (kiss_fft_cpx){(float)(weight * cos(phase)), (float)(weight * sin(phase))};
    }
    for (int column = 0; column < SG_COLUMNS; column++) {
        const int start = (int)(sg_column_x(view, column) * sound->rate);
        kiss_fft_cpx sum = {0};
        for (int n = 0; n < sg_min_int(length, sound->length - start); n++) {
            sum.r += kernel[n].r * sound->samples[start + n];
            sum.i += kernel[n].i * sound->samples[start + n];
        }
        trace->y[column] = sg_power_db(sg_bin_power(sum));
    }
    free(kernel);
}

static void measure_spectrogram(SgTrace *trace, const SgView *view, const SgSound *sound) {
    const double row_hz = (view->y_high - view->y_low) / (SG_ROWS - 1);
    float highest = -100.0F;
    for (int first = 0; first < SG_COLUMNS; first += SLICE_COLUMNS) {
        SgSpectrum slice = spectrum_of(sound, sg_column_x(view, first), view->length_s, true);
        const double bin_hz = sound->rate / slice.size;
        for (int row = 0; row < SG_ROWS; row++) {
            const double hz = view->y_low + row * row_hz;
            const float db = (float)bin_db(&slice, highest_bin(&slice, (hz - row_hz / 2.0) / bin_hz,
                                                               (hz + row_hz / 2.0) / bin_hz));
            highest = fmaxf(highest, db);
            for (int column = first; column < sg_min_int(first + SLICE_COLUMNS, SG_COLUMNS);
                 column++) {
                trace->spectrogram_db[column][row] = db;
            }
        }
        sg_spectrum_free(&slice);
    }
    for (int i = 0; i < SG_COLUMNS * SG_ROWS; i++) {
        trace->spectrogram_db[i / SG_ROWS][i % SG_ROWS] -= highest;
    }
}

void sg_trace_measure(SgTrace *trace, const SgView *view, const SgSound *sound,
                      const SgSound *against) {
    if (view->kind == SG_WAVE) {
        measure_wave(trace, view, sound);
    } else if (view->kind == SG_SPECTROGRAM) {
        measure_spectrogram(trace, view, sound);
    } else if (view->kind >= SG_LEVEL) {
        measure_level(trace, view, sound);
    } else {
        measure_spectrum(trace, view, sound, against);
    }
    double zero_db = view->kind == SG_DECAY || view->kind == SG_PEAKS ? trace->y[0] : 0.0;
    for (int column = 0; column < SG_COLUMNS && view->kind == SG_PEAKS; column++) {
        zero_db = sg_max(zero_db, trace->y[column]);
    }
    for (int column = 0; column < SG_COLUMNS; column++) {
        trace->y[column] -= zero_db;
    }
    trace->measured = true;
}
