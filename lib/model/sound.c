#include "model/sound.h"

#include <samplerate.h>
#include <stdlib.h>

#include "dsp/numeric.h"
#include "model/text.h"
#include "system/sound_file.h"

enum { BUFFER_SAMPLES = 8192, MOST_SAMPLES = 1 << 28, RESAMPLER_TAIL = 32 };

static const double LOUDEST_SAMPLE = 1e6;

float sg_sane_sample(float sample) {
    return sg_is_finite(sample) && fabs((double)sample) < LOUDEST_SAMPLE ? sample : 0.0F;
}

static bool make_room(SgSound *sound, int *room) {
    *room = sg_min_int(2 * *room + BUFFER_SAMPLES, MOST_SAMPLES + 2 * BUFFER_SAMPLES);
    float *samples = realloc(sound->samples, (size_t)*room * sizeof *samples);
    sound->samples = samples ? samples : sound->samples;
    return samples != NULL;
}

/* To its end or past `most` samples. A file that was written through a pipe does not know its
 * length. */
static bool read_mono(SNDFILE *file, int channels, int most, SgSound *sound) {
    float buffer[BUFFER_SAMPLES];
    int room = 0;
    int frames = 0;
    do {
        if (sound->length + BUFFER_SAMPLES > room && !make_room(sound, &room)) {
            return false;
        }
        frames = (int)sf_readf_float(file, buffer, BUFFER_SAMPLES / channels);
        for (int i = 0; i < frames; i++) {
            double sum = 0.0;
            for (int channel = 0; channel < channels; channel++) {
                sum += (double)sg_sane_sample(buffer[i * channels + channel]);
            }
            sound->samples[sound->length++] = (float)(sum / channels);
        }
    } while (frames > 0 && sound->length <= most);
    return true;
}

static SNDFILE *open_sound(const char *path, SF_INFO *info, SgError *error) {
    const bool exists = sg_is_file(path);
    SNDFILE *file = exists ? sg_sf_open(path, SFM_READ, info) : NULL;
    if (!file) {
        sg_error_set(error, "%s: %s", path, exists ? "not a readable sound file" : "no such file");
    }
    return file;
}

bool sg_sound_check(const char *path, SgError *error) {
    SF_INFO info = {0};
    SNDFILE *file = open_sound(path, &info, error);
    return file && sf_close(file) == 0 &&
           (info.frames > 0 || SG_FAIL(error, "%s: holds no sound", path));
}

bool sg_sound_read(SgSound *sound, const char *path, double longest_s, SgError *error) {
    SF_INFO info = {0};
    SNDFILE *file = open_sound(path, &info, error);
    if (!file) {
        return false;
    }
    *sound = (SgSound){.rate = info.samplerate};
    const int most = (int)sg_min(longest_s * info.samplerate, MOST_SAMPLES);
    const bool read =
        (read_mono(file, info.channels, most, sound) || SG_FAIL(error, "out of memory")) &&
        (sound->length <= most ||
         SG_FAIL(error, "%s: longer than the limit of %g s", path, longest_s)) &&
        (sound->length > 0 || SG_FAIL(error, "%s: holds no sound", path));
    sf_close(file);
    if (!read) {
        sg_sound_free(sound);
    }
    return read;
}

bool sg_has_sound_extension(const char *path) {
    static const char *const extensions[] = {".wav", ".flac", ".aif", ".aiff", ".ogg", ".opus",
                                             ".mp3", ".m4a",  ".caf", ".au",   ".w64", ".aac",
                                             ".amr", ".wma",  ".3gp", ".mp4",  ".mov", ".webm"};
    const char *extension = strrchr(sg_path_name(path), '.');
    return extension && sg_text_find(extension, extensions, SG_COUNT(extensions)) >= 0;
}

bool sg_sound_write(const SgSound *sound, const char *path, SgError *error) {
    SF_INFO info = {
        .samplerate = (int)sound->rate, .channels = 1, .format = SF_FORMAT_WAV | SF_FORMAT_PCM_16};
    SNDFILE *file = sg_sf_open(path, SFM_WRITE, &info);
    const bool written =
        file && sf_write_float(file, sound->samples, sound->length) == sound->length;
    return (file && sf_close(file) == 0 && written) || SG_FAIL(error, "cannot write %s", path);
}

bool sg_sound_resample(SgSound *result, const SgSound *sound, double rate, SgError *error) {
    const double ratio = rate / sound->rate;
    const bool same = ratio == 1.0;
    if (!src_is_valid_ratio(ratio) || sound->length * ratio > MOST_SAMPLES) {
        return SG_FAIL(error, "cannot resample from %g Hz to %g Hz", sound->rate, rate);
    }
    /* Zeros after the end let the filter ring out. */
    const int padded = sound->length + (same ? 0 : RESAMPLER_TAIL);
    float *in = calloc((size_t)padded + 1, sizeof *in);
    float *out = calloc((size_t)(padded * ratio) + 1, sizeof *out);
    SRC_DATA job = {.data_in = in,
                    .input_frames = padded,
                    .data_out = out,
                    .output_frames = (long)(padded * ratio),
                    .src_ratio = ratio};
    bool done = in && out;
    if (done) {
        sg_copy(same ? out : in, sound->samples, sound->length);
        /* The faster one keeps 80% of the band, which at these rates is all that can be heard. */
        const int converter =
            sound->rate >= 44100.0 && rate >= 44100.0 ? SRC_SINC_FASTEST : SRC_SINC_MEDIUM_QUALITY;
        done = same || src_simple(&job, converter, 1) == 0;
    }
    free(in);
    if (!done) {
        free(out);
        return SG_FAIL(error, "out of memory");
    }
    *result = (SgSound){out, same ? sound->length : (int)job.output_frames_gen, rate};
    return true;
}

void sg_sound_free(SgSound *sound) {
    free(sound->samples);
    *sound = (SgSound){0};
}
