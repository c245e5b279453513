/* Writes the samples of one program of a SoundFont 2 file as WAV files, each up to its loop.
 * usage: soundfont FILE.sf2 PROGRAM FOLDER */
#include <stdio.h>
#include <stdlib.h>

#include "dsp/numeric.h"
#include "model/file.h"
#include "model/sound.h"

/* Record sizes and fields, from the SoundFont 2.01 specification, section 7. */
enum { PRESET_SIZE = 38, PRESET_PROGRAM = 20, PRESET_BANK = 22, PRESET_BAG = 24 };
enum { INSTRUMENT_SIZE = 22, INSTRUMENT_BAG = 20, BAG_SIZE = 4, GENERATOR_SIZE = 4 };
enum { SAMPLE_SIZE = 46, SAMPLE_START = 20, SAMPLE_LOOP_START = 28, SAMPLE_RATE = 36 };
enum { GENERATOR_INSTRUMENT = 41, GENERATOR_SAMPLE = 53 };

typedef struct {
    FILE *file;
    const char *folder;
    int written;
} Font;

/* Little-endian. Anything beyond the file reads as 0. */
static long number_at(const Font *font, long offset, int size) {
    uint8_t bytes[4] = {0};
    const bool read =
        fseek(font->file, offset, SEEK_SET) == 0 && fread(bytes, (size_t)size, 1, font->file) == 1;
    return read ? bytes[0] + 256L * (bytes[1] + 256L * (bytes[2] + 256L * bytes[3])) : 0;
}

/* Where a chunk's data starts, or 0. Lists are walked into. */
static long find_chunk(const Font *font, const char *name) {
    char id[4];
    for (long at = 12; fseek(font->file, at, SEEK_SET) == 0 && fread(id, 4, 1, font->file) == 1;) {
        if (memcmp(id, name, 4) == 0) {
            return at + 8;
        }
        at += memcmp(id, "LIST", 4) == 0 ? 12 : 8 + number_at(font, at + 4, 4);
    }
    return 0;
}

static void write_sample(Font *font, long index) {
    const long header = find_chunk(font, "shdr") + index * SAMPLE_SIZE;
    const long start = number_at(font, header + SAMPLE_START, 4);
    const long data = find_chunk(font, "smpl") + 2 * start;
    SgSound sound = {.length = (int)sg_clamp(
                         (double)(number_at(font, header + SAMPLE_LOOP_START, 4) - start), 0, 1e7),
                     .rate = (double)number_at(font, header + SAMPLE_RATE, 4)};
    sound.samples = calloc((size_t)sound.length + 1, sizeof(float));
    for (int i = 0; i < sound.length && sound.samples; i++) {
        sound.samples[i] = (float)(int16_t)number_at(font, data + 2L * i, 2) / 32768.0F;
    }
    SgError error;
    font->written +=
        sound.samples &&
        sg_sound_write(&sound, sg_path("%s/%ld.wav", font->folder, index).text, &error);
    sg_sound_free(&sound);
}

/* Follows the zones of a preset to its instruments, and theirs to the samples. */
static void follow_zones(Font *font, long bag_field, long record_size, bool of_preset) {
    const long bags = find_chunk(font, of_preset ? "pbag" : "ibag");
    const long generators = find_chunk(font, of_preset ? "pgen" : "igen");
    const long first = number_at(font, bags + BAG_SIZE * number_at(font, bag_field, 2), 2);
    const long end =
        number_at(font, bags + BAG_SIZE * number_at(font, bag_field + record_size, 2), 2);
    for (long i = first; i < end; i++) {
        const long kind = number_at(font, generators + i * GENERATOR_SIZE, 2);
        const long target = number_at(font, generators + i * GENERATOR_SIZE + 2, 2);
        if (of_preset && kind == GENERATOR_INSTRUMENT) {
            follow_zones(font, find_chunk(font, "inst") + target * INSTRUMENT_SIZE + INSTRUMENT_BAG,
                         INSTRUMENT_SIZE, false);
        } else if (!of_preset && kind == GENERATOR_SAMPLE) {
            write_sample(font, target);
        }
    }
}

int main(int argc, char **argv) {
    Font font = {argc == 4 ? fopen(argv[1], "rb") : NULL};
    if (!font.file) {
        (void)fputs("usage: soundfont FILE.sf2 PROGRAM FOLDER\n", stderr);
        return 2;
    }
    font.folder = argv[3];
    const long presets = find_chunk(&font, "phdr");
    const long last = presets + number_at(&font, presets - 4, 4) - PRESET_SIZE;
    for (long at = presets; at < last; at += PRESET_SIZE) {
        if (number_at(&font, at + PRESET_PROGRAM, 2) == strtol(argv[2], NULL, 10) &&
            number_at(&font, at + PRESET_BANK, 2) == 0) {
            follow_zones(&font, at + PRESET_BAG, PRESET_SIZE, true);
        }
    }
    (void)fclose(font.file);
    return font.written == 0;
}
