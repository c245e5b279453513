#include "sound_writer.h"

#include <errno.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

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
    /* A device such as /dev/null is written as it is, and never replaced. */
    struct stat status;
    const bool special = stat(path, &status) == 0 && !S_ISREG(status.st_mode);
    writer->path = sg_path("%s", path);
    writer->draft = special ? sg_path("%s", "") : sg_path("%s.%ld.part", path, (long)getpid());
    SF_INFO info = {
        .samplerate = rate, .channels = 2, .format = container_for(path) | SF_FORMAT_PCM_24};
    errno = 0;
    writer->file = sf_open(special ? path : writer->draft.text, SFM_WRITE, &info);
    if (!writer->file) {
        return SG_FAIL(error, "cannot write %s: %s", path,
                       errno ? strerror(errno) : sf_strerror(NULL));
    }
    sf_command(writer->file, SFC_SET_CLIPPING, NULL, SF_TRUE);
    return true;
}

bool sound_writer_write(SoundWriter *writer, const float *frames, int count, SgError *error) {
    return sf_writef_float(writer->file, frames, count) == count ||
           SG_FAIL(error, "cannot write %s: %s", writer->path.text, sf_strerror(writer->file));
}

bool sound_writer_keep(SoundWriter *writer, SgError *error) {
    if (sf_close(writer->file) == 0 &&
        (writer->draft.text[0] == '\0' || rename(writer->draft.text, writer->path.text) == 0)) {
        return true;
    }
    sg_error_set(error, "cannot write %s: %s", writer->path.text, strerror(errno));
    (void)remove(writer->draft.text);
    return false;
}

void sound_writer_discard(SoundWriter *writer) {
    sf_close(writer->file);
    (void)remove(writer->draft.text);
}
