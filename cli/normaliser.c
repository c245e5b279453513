#include "normaliser.h"

#include <errno.h>

#include "dsp/numeric.h"
#include "interrupt.h"
#include "options.h"

enum { CHANNELS = 2, CHUNK_FRAMES = 2048 };

/* R 128's limit for the true peak, which is that of the wave between the samples. */
static const double CEILING_DB = -1.0;
/* Loudness is measured in blocks of this length. */
static const double BLOCK_S = 0.4;

bool normaliser_open(Normaliser *normaliser, int rate, SgError *error) {
    *normaliser = (Normaliser){
        ebur128_init(CHANNELS, (unsigned long)rate, EBUR128_MODE_I | EBUR128_MODE_TRUE_PEAK),
        sg_temporary_file()};
    return (normaliser->meter && normaliser->spool) ||
           SG_FAIL(error, "cannot start to measure the loudness: %s", strerror(errno));
}

bool normaliser_add(Normaliser *normaliser, const float *frames, int count, SgError *error) {
    const size_t size = (size_t)count;
    normaliser->frames += count;
    if (fwrite(frames, CHANNELS * sizeof *frames, size, normaliser->spool) != size) {
        return SG_FAIL(error, "cannot write a temporary file: %s", strerror(errno));
    }
    return ebur128_add_frames_float(normaliser->meter, frames, size) == EBUR128_SUCCESS ||
           SG_FAIL(error, "out of memory");
}

static double measure_lufs(Normaliser *normaliser) {
    /* A sound that is shorter than a block is measured with silence after it. */
    static const float silence[CHANNELS];
    const double least = (BLOCK_S + 0.01) * (double)normaliser->meter->samplerate;
    for (long frame = normaliser->frames; (double)frame < least; frame++) {
        ebur128_add_frames_float(normaliser->meter, silence, 1);
    }
    double lufs = -HUGE_VAL;
    ebur128_loudness_global(normaliser->meter, &lufs);
    return lufs;
}

static double measure_peak_db(Normaliser *normaliser) {
    double left = 0.0;
    double right = 0.0;
    ebur128_true_peak(normaliser->meter, 0, &left);
    ebur128_true_peak(normaliser->meter, 1, &right);
    return sg_gain_to_db(sg_max(left, right));
}

double normaliser_gain(Normaliser *normaliser, double lufs) {
    const double measured = measure_lufs(normaliser);
    if (!sg_is_finite(measured)) {
        say("warning: the sound is below -70 LUFS, too quiet to normalise");
        return 1.0;
    }
    const double headroom_db = CEILING_DB - measure_peak_db(normaliser);
    if (lufs - measured > headroom_db) {
        say("warning: the peaks allow only %.1f LUFS", measured + headroom_db);
    }
    return sg_db_to_gain(sg_min(lufs - measured, headroom_db));
}

bool normaliser_write(Normaliser *normaliser, double gain, SoundWriter *writer, SgError *error) {
    if (fseek(normaliser->spool, 0, SEEK_SET) != 0) {
        return SG_FAIL(error, "cannot write a temporary file: %s", strerror(errno));
    }
    for (long left = normaliser->frames; left > 0; left -= CHUNK_FRAMES) {
        float frames[CHANNELS * CHUNK_FRAMES];
        const size_t count = left < CHUNK_FRAMES ? (size_t)left : CHUNK_FRAMES;
        if (fread(frames, CHANNELS * sizeof *frames, count, normaliser->spool) != count ||
            interrupted()) {
            return SG_FAIL(error, interrupted() ? "interrupted" : "cannot read a temporary file");
        }
        for (size_t i = 0; i < CHANNELS * count; i++) {
            frames[i] *= (float)gain;
        }
        if (!sound_writer_write(writer, frames, (int)count, error)) {
            return false;
        }
    }
    return true;
}

void normaliser_close(Normaliser *normaliser) {
    if (normaliser->meter) {
        ebur128_destroy(&normaliser->meter);
    }
    if (normaliser->spool) {
        (void)fclose(normaliser->spool);
    }
}
