#include "analysis/instrument/plucking.h"

#include "analysis/instrument/pluck_spectrum.h"

bool sg_same_guitar(const SgTake *a, const SgTake *b) {
    const ptrdiff_t length = sg_path_name(a->source->path) - a->source->path;
    return length == sg_path_name(b->source->path) - b->source->path &&
           strncmp(a->source->path, b->source->path, (size_t)length) == 0;
}

static double total_error(const SgPluckSpectrum *spectra, int count, double pickup_mm) {
    double total = 0.0;
    for (int i = 0; i < count; i++) {
        double position = 0.0;
        total += sg_find_pluck_point(&spectra[i], pickup_mm, &position);
    }
    return total;
}

static void find_for_guitar(const SgCorpus *corpus, int first, SgPlucking *pluckings) {
    SgPluckSpectrum *spectra = SG_NEW(SgPluckSpectrum, corpus->count);
    int *takes = SG_NEW(int, corpus->count);
    int count = 0;
    for (int i = first; i < corpus->count; i++) {
        const SgTake *take = &corpus->takes[i];
        if (sg_same_guitar(&corpus->takes[first], take)) {
            const SgLoopSpec loop = {take->tone.lines.stiffness,
                                     sg_fit_one_pole(&take->tone.lines)};
            takes[count] = i;
            sg_pluck_spectrum(&spectra[count++], take->place, &take->tone.lines, &loop);
        }
    }
    double pickup_mm = sg_find_combs(spectra, count);
    /* One comb for all takes explains nothing unless it is really there. */
    if (total_error(spectra, count, pickup_mm) > total_error(spectra, count, 0.0)) {
        pickup_mm = 0.0;
    }
    for (int i = 0; i < count; i++) {
        pluckings[takes[i]].pickup = pickup_mm / SG_SCALE_MM * exp2(spectra[i].place.fret / 12.0);
        sg_find_pluck_point(&spectra[i], pickup_mm, &pluckings[takes[i]].position);
    }
    free(takes);
    free(spectra);
}

SgPlucking *sg_find_pluckings(const SgCorpus *corpus) {
    SgPlucking *pluckings = SG_NEW(SgPlucking, corpus->count);
    for (int i = 0; i < corpus->count; i++) {
        if (pluckings[i].position == 0.0) {
            find_for_guitar(corpus, i, pluckings);
        }
    }
    return pluckings;
}
