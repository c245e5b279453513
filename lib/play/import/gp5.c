/* Guitar Pro 3 to 5: the song's header, its bars and its tracks. */
#include <stdlib.h>

#include "play/import/code_page.h"
#include "play/import/gp5_reader.h"
#include "play/import/guitar_pro.h"
#include "play/sheet/form.h"
#include "play/sheet/instrument.h"

enum { VERSION_SIZE = 31, CHANNELS = 64, DRUM_CHANNEL = 9, NAME_SIZE = 40 };
enum {
    HAS_COUNT = 1,
    HAS_UNIT = 2,
    OPENS = 4,
    CLOSES = 8,
    HAS_ENDING = 16,
    HAS_MARKER = 32,
    HAS_KEY = 64
};
enum { IS_DRUMS = 1, IS_TWELVE = 2, IS_BANJO = 4 };

static const char MAGIC[] = "FICHIER GUITAR";
static const SgFeel FEELS[] = {{0}, {0.5, 2.0 / 3.0}, {0.25, 2.0 / 3.0}};

typedef struct {
    bool swings;
    int programs[CHANNELS];
    int direction_bars[SG_GP_DIRECTIONS]; /* from 1 */
} Header;

bool sg_is_gp5(SgBytes contents) {
    return contents.size > VERSION_SIZE && memcmp(contents.bytes + 1, MAGIC, strlen(MAGIC)) == 0;
}

/* It ends as in "v5.10". */
static void read_version(SgGpReader *gp) {
    const uint8_t *text = sg_skip(&gp->bytes, VERSION_SIZE);
    const uint8_t *end = text + (int)sg_clamp(text[0], 4, VERSION_SIZE - 1);
    gp->version = 100 * (end[-3] - '0') + 10 * (end[-1] - '0') + end[0] - '0';
    if (gp->version < 300 || gp->version >= 600) {
        sg_sheet_fail(gp->sheet, "only Guitar Pro 3 and later can be read");
    }
}

static void skip_texts(SgGpReader *gp, int count) {
    for (int i = 0; i < count && !gp->sheet->failed; i++) {
        sg_gp_skip_text(gp);
    }
}

static Header read_header(SgGpReader *gp) {
    enum {
        LYRIC_LINES = 5,
        MASTER_EFFECTS = 19,
        PAGE_SETUP = 30,
        PAGE_TEXTS = 11,
        CHANNEL_LEVELS = 8
    };
    SgByteReader *bytes = &gp->bytes;
    Header header = {0};
    skip_texts(gp, gp->version >= 500 ? 9 : 8); /* the title and the credits */
    skip_texts(gp, sg_integer(bytes, 4));
    header.swings = gp->version < 500 && sg_byte(bytes);
    for (int line = 0; line < LYRIC_LINES && gp->version >= 400; line++) {
        sg_skip(bytes, line == 0 ? 8 : 4);
        sg_gp_skip_text(gp);
    }
    if (gp->version >= 500) {
        sg_skip(bytes, PAGE_SETUP + (gp->version > 500 ? MASTER_EFFECTS : 0));
        skip_texts(gp, PAGE_TEXTS);
    }
    sg_sheet_add_tempo(gp->sheet, 0, 0.0, sg_integer(bytes, 4));
    sg_skip(bytes, 4 + (gp->version >= 400) + (gp->version > 500)); /* the key */
    for (int channel = 0; channel < CHANNELS; channel++) {
        header.programs[channel] = 1 + (int)sg_clamp(sg_integer(bytes, 4), -1, 127);
        sg_skip(bytes, CHANNEL_LEVELS);
    }
    for (int i = 0; i < SG_GP_DIRECTIONS && gp->version >= 500; i++) {
        header.direction_bars[i] = sg_integer(bytes, 2);
    }
    sg_skip(bytes, gp->version >= 500 ? 4 : 0);
    return header;
}

/* Before version 5 an ending gives only its last pass. `taken` has those of the earlier endings. */
static void read_bar(SgGpReader *gp, SgBar *bar, uint32_t *taken) {
    SgByteReader *bytes = &gp->bytes;
    const unsigned flags = sg_byte(bytes);
    const int count = flags & HAS_COUNT ? (int)sg_byte(bytes) : bar->count;
    sg_bar_set_meter(bar, count, flags & HAS_UNIT ? (int)sg_byte(bytes) : bar->unit);
    bar->opens_repeat = flags & OPENS;
    bar->passes = flags & CLOSES ? (int)sg_byte(bytes) + (gp->version < 500) : 0;
    *taken = bar->opens_repeat ? 0 : *taken;
    if (flags & HAS_ENDING && gp->version < 500) {
        const uint32_t passes = (1U << sg_byte(bytes) % SG_MOST_ENDINGS) - 1;
        bar->endings = passes & ~*taken ? passes & ~*taken : passes;
        *taken = passes;
    }
    if (flags & HAS_MARKER) {
        sg_gp_skip_text(gp);
        sg_skip(bytes, 4);
    }
    sg_skip(bytes, flags & HAS_KEY ? 2 : 0);
    if (gp->version >= 500) {
        sg_skip(bytes, flags & (HAS_COUNT | HAS_UNIT) ? 4 : 0); /* the beams */
        bar->endings = sg_byte(bytes);
        bar->feel = FEELS[sg_byte(bytes) % SG_COUNT(FEELS)];
        sg_skip(bytes, 1);
    }
}

static void read_bars(SgGpReader *gp, const Header *header, int count) {
    uint32_t taken = 0;
    for (int i = 0; i < count; i++) {
        SgBar *bar = sg_sheet_add_bar(gp->sheet);
        if (!bar) {
            return;
        }
        bar->feel = FEELS[header->swings];
        read_bar(gp, bar, &taken);
        for (int direction = 0; direction < SG_GP_DIRECTIONS; direction++) {
            if (header->direction_bars[direction] == i + 1) {
                sg_gp_direct(bar, direction);
            }
        }
    }
    sg_extend_endings(gp->sheet);
}

static void read_name(SgGpReader *gp, SgWrittenPart *part) {
    const int length = sg_min_int((int)sg_byte(&gp->bytes), NAME_SIZE);
    const uint8_t *bytes = sg_skip(&gp->bytes, NAME_SIZE);
    char *name = bytes ? sg_as_utf8(gp->sheet, (const char *)bytes, length) : NULL;
    if (name) {
        sg_part_set_name(part, name, strlen(name));
    }
    free(name);
}

static void read_track(SgGpReader *gp, const Header *header, SgWrittenPart *part,
                       SgGpTrack *track) {
    SgByteReader *bytes = &gp->bytes;
    const unsigned flags = sg_byte(bytes);
    read_name(gp, part);
    track->strings = (int)sg_clamp(sg_integer(bytes, 4), 1, SG_GP_STRINGS);
    for (int string = 0; string < SG_GP_STRINGS; string++) {
        track->open_pitch[string] = (int)sg_clamp(sg_integer(bytes, 4), 0, 127);
    }
    const int port = (int)sg_clamp(sg_integer(bytes, 4), 1, 4) - 1;
    const int channel = (int)sg_clamp(sg_integer(bytes, 4), 1, CHANNELS) - 1;
    sg_skip(bytes, 8); /* a second channel, and the number of frets */
    track->capo = (int)sg_clamp(sg_integer(bytes, 4), 0, SG_MAX_FRET);
    sg_skip(bytes, 4 + (gp->version > 500    ? 49
                        : gp->version == 500 ? 45
                                             : 0)); /* its colour, layout and sound */
    skip_texts(gp, gp->version > 500 ? 2 : 0);
    part->program = header->programs[channel < 16 ? 16 * port + channel : channel];
    if (flags & IS_DRUMS || channel % 16 == DRUM_CHANNEL) {
        part->instrument = SG_DRUMS;
    } else if (flags & (IS_TWELVE | IS_BANJO)) {
        part->instrument = flags & IS_BANJO ? SG_BANJO : SG_TWELVE;
    }
    sg_part_tune(part, track->open_pitch, track->strings, track->capo);
    sg_part_identify(part, part->name, true);
}

static void read_music(SgGpReader *gp) {
    SgSheet *sheet = gp->sheet;
    for (int i = 0; i < sheet->bar_count * sheet->part_count && !sheet->failed; i++) {
        sg_skip(&gp->bytes, gp->version >= 500); /* a line break */
        for (int voice = 0; voice < (gp->version >= 500 ? 2 : 1); voice++) {
            SgSheetNote at = {i % sheet->part_count, voice, i / sheet->part_count};
            for (int left = sg_integer(&gp->bytes, 4); left > 0 && !sheet->failed; left--) {
                at.beat += sg_gp_read_beat(gp, at);
            }
        }
    }
}

void sg_read_gp5(SgSheet *sheet, SgBytes contents) {
    SgGpReader gp = {{sheet, contents}, sheet};
    read_version(&gp);
    const Header header = read_header(&gp);
    const int bars = sg_integer(&gp.bytes, 4);
    const int tracks = sg_integer(&gp.bytes, 4);
    read_bars(&gp, &header, bars);
    for (int i = 0; i < tracks && sg_sheet_add_part(sheet); i++) {
        read_track(&gp, &header, &sheet->parts[i], &gp.tracks[i]);
    }
    read_music(&gp);
}
