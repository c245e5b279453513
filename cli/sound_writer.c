#include "sound_writer.h"

#include <stdio.h>

#include "dsp/numeric.h"
#include "model/text.h"

static int container_for(const char *path) {
    static const char *const extensions[] = {".flac", ".aiff", ".aif"};
    static const int containers[] = {SF_FORMAT_FLAC, SF_FORMAT_AIFF, SF_FORMAT_AIFF};
    const char *extension = strrchr(sg_path_name(path), '.');
    const int found = extension ? sg_text_find(extension, extensions, SG_COUNT(extensions)) : -1;
    return found < 0 ? SF_FORMAT_WAV : containers[found];
}

bool sound_writer_open(SoundWriter *writer, const char *path, int rate, SgError *error) {
    if (!sg_draft_open(&writer->draft, path, error)) {
        return false;
    }
    SF_INFO info = {
        .samplerate = rate, .channels = 2, .format = container_for(path) | SF_FORMAT_PCM_24};
    writer->file = sf_open_fd(fileno(writer->draft.file), SFM_WRITE, &info, SF_FALSE);
    if (!writer->file) {
        sg_draft_discard(&writer->draft);
        return SG_FAIL(error, "cannot write %s: %s", path, sf_strerror(NULL));
    }
    sf_command(writer->file, SFC_SET_CLIPPING, NULL, SF_TRUE);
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
