#include "sound_writer.h"

#include <stdio.h>

#include "dsp/numeric.h"
#include "model/text.h"

/* From 0 for the best to 1 for the smallest. */
static const double COMPRESSION = 0.2;

/* Or 0 for an unknown ending. A name without one, such as a device's, gets WAV. */
static int format_for(const char *path) {
    static const struct {
        const char *ending;
        int format;
    } formats[] = {{"", SF_FORMAT_WAV | SF_FORMAT_PCM_24},
                   {".wav", SF_FORMAT_WAV | SF_FORMAT_PCM_24},
                   {".flac", SF_FORMAT_FLAC | SF_FORMAT_PCM_24},
                   {".aiff", SF_FORMAT_AIFF | SF_FORMAT_PCM_24},
                   {".aif", SF_FORMAT_AIFF | SF_FORMAT_PCM_24},
                   {".ogg", SF_FORMAT_OGG | SF_FORMAT_VORBIS},
                   {".mp3", SF_FORMAT_MPEG | SF_FORMAT_MPEG_LAYER_III}};
    for (int i = 0; i < SG_COUNT(formats); i++) {
        if (sg_text_is(sg_path_ending(path), formats[i].ending)) {
            return formats[i].format;
        }
    }
    return 0;
}

static bool is_mp3_rate(int rate) {
    static const int rates[] = {8000, 11025, 12000, 16000, 22050, 24000, 32000, 44100, 48000};
    bool found = false;
    for (int i = 0; i < SG_COUNT(rates); i++) {
        found = found || rate == rates[i];
    }
    return found;
}

bool sound_writer_can_write(const char *path, int rate, SgError *error) {
    if (format_for(path) == 0) {
        return SG_FAIL(error, "%s: the name must end in .wav, .flac, .aiff, .ogg or .mp3", path);
    }
    return !sg_text_is(sg_path_ending(path), ".mp3") || is_mp3_rate(rate) ||
           SG_FAIL(error, "%s: MP3 has no rate of %d Hz; take 44100 or 48000", path, rate);
}

bool sound_writer_open(SoundWriter *writer, const char *path, int rate, SgError *error) {
    if (!sg_draft_open(&writer->draft, path, error)) {
        return false;
    }
    SF_INFO info = {.samplerate = rate, .channels = 2, .format = format_for(path)};
    writer->file = sf_open_fd(fileno(writer->draft.file), SFM_WRITE, &info, SF_FALSE);
    if (!writer->file) {
        sg_draft_discard(&writer->draft);
        return SG_FAIL(error, "cannot write %s: %s", path, sf_strerror(NULL));
    }
    sf_command(writer->file, SFC_SET_CLIPPING, NULL, SF_TRUE);
    if ((info.format & SF_FORMAT_SUBMASK) != SF_FORMAT_PCM_24) {
        double compression = COMPRESSION;
        sf_command(writer->file, SFC_SET_COMPRESSION_LEVEL, &compression, sizeof compression);
    }
    return true;
}

bool sound_writer_write(SoundWriter *writer, const float *frames, int count, SgError *error) {
    return sf_writef_float(writer->file, frames, count) == count ||
           SG_FAIL(error, "cannot write %s: %s", writer->draft.path.text,
                   sf_strerror(writer->file));
}

bool sound_writer_keep(SoundWriter *writer, SgError *error) {
    if (sf_close(writer->file) != 0) {
        sg_draft_discard(&writer->draft);
        return SG_FAIL(error, "cannot finish writing %s", writer->draft.path.text);
    }
    return sg_draft_keep(&writer->draft, error);
}

void sound_writer_discard(SoundWriter *writer) {
    sf_close(writer->file);
    sg_draft_discard(&writer->draft);
}
