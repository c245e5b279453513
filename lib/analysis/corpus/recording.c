#include "analysis/corpus/recording.h"

#include "analysis/note/cleanup.h"

static const double LONGEST_S = 1800.0;
static const double RATE_RANGE[] = {4000.0, 768000.0};
static const double RUMBLE_HZ = 30.0;
/* The channels cancel if their mean has less than this share of the strongest one's power. */
static const double CANCELLED_SHARE = 0.3;

/* Adds each channel's power to `powers`, and after them that of the result, unless it is NULL. */
static int read_mono(SgRecording *recording, float *mono, int count, double *powers) {
    const int channels = recording->decoder.channels;
    float *frames = SG_NEW(float, (count + 1) * channels);
    const int read = sg_decoder_read(&recording->decoder, frames, count);
    for (int i = 0; i < read; i++) {
        const float *frame = frames + i * channels;
        double sum = 0.0;
        for (int channel = 0; channel < channels; channel++) {
            sum += (double)frame[channel];
        }
        mono[i] = recording->channel == SG_ALL_CHANNELS ? (float)(sum / channels)
                                                        : frame[recording->channel];
        for (int channel = 0; channel <= channels && powers; channel++) {
            const double sample = channel < channels ? frame[channel] : mono[i];
            powers[channel] += sample * sample;
        }
    }
    free(frames);
    return read;
}

static int choose_channel(const double *powers, int channels) {
    int strongest = 0;
    for (int channel = 1; channel < channels; channel++) {
        strongest = powers[channel] > powers[strongest] ? channel : strongest;
    }
    return powers[channels] < CANCELLED_SHARE * powers[strongest] ? strongest : SG_ALL_CHANNELS;
}

/* Finds the notes in the present choice of channel, and then chooses if none was chosen. */
static bool survey(SgRecording *recording, const char *path, SgError *error) {
    SgDecoder *decoder = &recording->decoder;
    if (!sg_decoder_open(decoder, path, error)) {
        return false;
    }
    if (decoder->rate < RATE_RANGE[0] || decoder->rate > RATE_RANGE[1]) {
        sg_decoder_close(decoder);
        return SG_FAIL(error, "%s: cannot work at a sample rate of %g Hz", path, decoder->rate);
    }
    SgAttackLevels levels = sg_attack_levels_new(decoder->rate);
    SgRumbleFilter filter = sg_rumble_filter(RUMBLE_HZ, decoder->rate);
    double *powers = SG_NEW(double, decoder->channels + 1);
    float *frame = SG_NEW(float, levels.frame_length);
    const double most_frames = LONGEST_S * decoder->rate / levels.frame_length;
    while (levels.frames <= most_frames &&
           read_mono(recording, frame, levels.frame_length, powers) == levels.frame_length) {
        sg_rumble_filter_run(&filter, frame, levels.frame_length);
        sg_attack_levels_add(&levels, frame);
    }
    const bool fits = levels.frames <= most_frames;
    free(recording->spans);
    recording->span_count = sg_attack_levels_finish(&levels, &recording->spans);
    if (recording->channel == SG_ALL_CHANNELS) {
        recording->channel = choose_channel(powers, decoder->channels);
    }
    free(frame);
    free(powers);
    sg_decoder_close(decoder);
    return fits || SG_FAIL(error, "%s: longer than the limit of %g s", path, LONGEST_S);
}

bool sg_recording_open(SgRecording *recording, const char *path, SgError *error) {
    *recording = (SgRecording){.channel = SG_ALL_CHANNELS};
    const bool opened =
        survey(recording, path, error) &&
        (recording->channel == SG_ALL_CHANNELS || survey(recording, path, error)) &&
        (recording->span_count > 0 || SG_FAIL(error, "%s: it is silent or too short", path)) &&
        sg_decoder_open(&recording->decoder, path, error);
    if (!opened) {
        free(recording->spans);
    }
    return opened;
}

static void read_on(SgRecording *recording, float *samples, int count) {
    enum { CHUNK = 4096 };
    float skipped[CHUNK];
    for (int done = 0; done < count; done += CHUNK) {
        read_mono(recording, samples ? samples + done : skipped, sg_min_int(CHUNK, count - done),
                  NULL);
    }
    recording->position += sg_max_int(count, 0);
}

SgSound sg_recording_cut(SgRecording *recording, SgSpan span) {
    read_on(recording, NULL, span.start - recording->position);
    const int overlap = recording->position - span.start;
    SgSound cut =
        sg_sound_cut(&recording->held, recording->held.length - overlap, span.end - span.start);
    read_on(recording, cut.samples + overlap, cut.length - overlap);
    sg_sound_free(&recording->held);
    recording->held = sg_sound_cut(&cut, 0, cut.length);
    cut.rate = recording->decoder.rate;
    return cut;
}

void sg_recording_close(SgRecording *recording) {
    sg_decoder_close(&recording->decoder);
    sg_sound_free(&recording->held);
    free(recording->spans);
}

bool sg_prepare_recording(SgSound *result, SgSound *raw, SgError *error) {
    const bool done = sg_sound_resample(result, raw, SG_RATE, error);
    sg_sound_free(raw);
    if (done) {
        sg_remove_rumble(result, RUMBLE_HZ);
    }
    return done;
}

bool sg_read_recording(SgSound *sound, const char *path, double longest_s, SgError *error) {
    SgRecording recording;
    if (!sg_recording_open(&recording, path, error)) {
        return false;
    }
    const int start = recording.spans[0].start;
    const int end = sg_min_int(recording.spans[recording.span_count - 1].end,
                               start + (int)(longest_s * recording.decoder.rate));
    SgSound raw = sg_recording_cut(&recording, (SgSpan){start, end});
    sg_recording_close(&recording);
    return sg_prepare_recording(sound, &raw, error);
}
