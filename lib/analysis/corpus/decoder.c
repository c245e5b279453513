#include "analysis/corpus/decoder.h"

#include "analysis/tools/samples.h"
#include "system/files.h"

/* No playlist or other format that names further files. */
#define FORMATS "mov,aac,amr,asf,matroska,caf,ogg,mp3,wav,w64,flac,aiff"

static bool start_ffmpeg(SgDecoder *decoder, const char *path, SgError *error) {
    SgFilePath program;
    if (!sg_find_program("ffmpeg", &program)) {
        return SG_FAIL(error,
                       "%s: this kind of file needs ffmpeg on the PATH. Install it, or export the "
                       "file as WAV from a sound editor",
                       path);
    }
    const SgFilePath input = sg_path("file:%s", path);
    const char *const arguments[] = {program.text,
                                     "-nostdin",
                                     "-v",
                                     "error",
                                     "-protocol_whitelist",
                                     "file",
                                     "-format_whitelist",
                                     FORMATS,
                                     "-i",
                                     input.text,
                                     "-vn",
                                     "-ac",
                                     "2",
                                     "-ar",
                                     "44100",
                                     "-f",
                                     "f32le",
                                     "pipe:1",
                                     NULL};
    *decoder = (SgDecoder){.channels = 2, .rate = SG_RATE};
    if (!sg_process_start(&decoder->ffmpeg, arguments, NULL)) {
        return SG_FAIL(error, "%s: cannot run %s", path, program.text);
    }
    sg_process_end_input(&decoder->ffmpeg);
    if (ungetc(getc(decoder->ffmpeg.output), decoder->ffmpeg.output) == EOF) {
        sg_decoder_close(decoder);
        return SG_FAIL(error, "%s: not a readable sound file", path);
    }
    return true;
}

bool sg_decoder_open(SgDecoder *decoder, const char *path, SgError *error) {
    if (!sg_is_file(path)) {
        return SG_FAIL(error, "%s: no such file", path);
    }
    SF_INFO info = {0};
    SNDFILE *file = sg_sf_open(path, SFM_READ, &info);
    *decoder = (SgDecoder){file, .channels = info.channels, .rate = info.samplerate};
    return file ||
           (sg_has_sound_extension(path) ? start_ffmpeg(decoder, path, error)
                                         : SG_FAIL(error, "%s: not a readable sound file", path));
}

int sg_decoder_read(SgDecoder *decoder, float *samples, int frames) {
    const int count = decoder->file
                          ? (int)sf_readf_float(decoder->file, samples, frames)
                          : (int)fread(samples, (size_t)decoder->channels * sizeof *samples,
                                       (size_t)frames, decoder->ffmpeg.output);
    for (int i = 0; i < count * decoder->channels; i++) {
        samples[i] = sg_sane_sample(samples[i]);
    }
    return count;
}

void sg_decoder_close(SgDecoder *decoder) {
    if (decoder->file) {
        sf_close(decoder->file);
    } else {
        sg_process_kill(&decoder->ffmpeg);
        sg_process_finish(&decoder->ffmpeg);
        (void)fclose(decoder->ffmpeg.errors);
    }
}
