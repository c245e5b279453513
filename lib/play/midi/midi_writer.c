#include "play/midi/midi_writer.h"

#include "play/fingering/fingering.h"
#include "play/midi/controllers.h"

enum {
    TICKS_PER_BEAT = 960,
    TICKS_PER_S = 2 * TICKS_PER_BEAT,
    TRACK_SIZE_AT = 18,
    BEND_RANGE = 24,
    BEND_CENTRE = 8192
};
enum {
    CC_MODULATION = 1,
    CC_DATA = 6,
    CC_VOLUME = 7,
    CC_DATA_FINE = 38,
    CC_LEGATO = 68,
    CC_PARAMETER_FINE = 100,
    CC_PARAMETER = 101
};
enum { NYLON_GUITAR = 24, MODULATION_RANGE = 5, SHORTEST_DAMPING_MS = 10 };

static const double BEND_STEP_S = 0.01;

static void put(SgMidiWriter *writer, double time_s, const int *bytes, int count) {
    const long tick = lround(time_s * TICKS_PER_S);
    const unsigned long delta = (unsigned long)(tick > writer->tick ? tick - writer->tick : 0);
    writer->tick += (long)delta;
    for (unsigned shift = 21; shift > 0; shift -= 7) {
        if (delta >> shift > 0) {
            writer->size +=
                fputc((int)(0x80U | (delta >> shift & 0x7FU)), writer->draft.file) != EOF;
        }
    }
    writer->size += fputc((int)(delta & 0x7FU), writer->draft.file) != EOF;
    for (int i = 0; i < count; i++) {
        writer->size += fputc(bytes[i], writer->draft.file) != EOF;
    }
}

#define PUT(writer, ...)                                                                           \
    put(writer, *(writer)->clock_s, (const int[]){__VA_ARGS__},                                    \
        SG_COUNT(((const int[]){__VA_ARGS__})))

static int seven_bits(double value) { return (int)lround(sg_clamp(value, 0.0, 127.0)); }

static int bend_value(double semitones) {
    return (int)lround(sg_clamp(BEND_CENTRE * (1.0 + semitones / BEND_RANGE), 0.0, 16383.0));
}

static void put_bend(SgMidiWriter *writer, int string, double time_s, double semitones) {
    const int value = bend_value(semitones);
    if (value != bend_value(writer->strings[string].bend)) {
        put(writer, time_s, (const int[]){SG_MIDI_BEND + string, value % 128, value / 128}, 3);
    }
    writer->strings[string].bend = semitones;
    writer->strings[string].bend_s = time_s;
}

/* Writes the steps of the bends that are under way, up to the present and in order of time. */
static void catch_up(SgMidiWriter *writer) {
    for (;;) {
        int next = -1;
        double next_s = *writer->clock_s + 1e-9;
        for (int string = 0; string < SG_MAX_STRINGS; string++) {
            const SgWrittenString *s = &writer->strings[string];
            const double step_s = sg_min(s->bend_s + BEND_STEP_S, s->bend_end_s);
            if (s->bend_s < s->bend_end_s && step_s < next_s) {
                next = string;
                next_s = step_s;
            }
        }
        if (next < 0) {
            return;
        }
        const SgWrittenString *s = &writer->strings[next];
        put_bend(
            writer, next, next_s,
            sg_lerp(s->bend, s->bend_goal, (next_s - s->bend_s) / (s->bend_end_s - s->bend_s)));
    }
}

static void end_note(SgMidiWriter *writer, int string) {
    if (writer->strings[string].pitch >= 0) {
        PUT(writer, SG_MIDI_NOTE_OFF + string, writer->strings[string].pitch, 0);
    }
    writer->strings[string].pitch = -1;
}

static void start_note(SgMidiWriter *writer, int string, const SgAtom *atoms, bool slurred) {
    const int pitch = seven_bits(atoms[3].number + writer->strings[string].interval);
    slurred = slurred && writer->strings[string].pitch != pitch;
    if (slurred) {
        PUT(writer, SG_MIDI_CONTROL + string, CC_LEGATO, 127);
    } else {
        end_note(writer, string);
    }
    PUT(writer, SG_MIDI_NOTE_ON + string, pitch, sg_max_int(seven_bits(atoms[4].number), 1));
    if (slurred) {
        end_note(writer, string);
        PUT(writer, SG_MIDI_CONTROL + string, CC_LEGATO, 0);
    }
    writer->strings[string].pitch = pitch;
}

/* As early as what has been written allows. */
#define SET_UP(writer, ...)                                                                        \
    put(writer, 0.0, (const int[]){__VA_ARGS__}, SG_COUNT(((const int[]){__VA_ARGS__})))

static void put_parameter(SgMidiWriter *writer, int channel, int parameter, int value) {
    SET_UP(writer, SG_MIDI_CONTROL + channel, CC_PARAMETER, 0);
    SET_UP(writer, SG_MIDI_CONTROL + channel, CC_PARAMETER_FINE, parameter);
    SET_UP(writer, SG_MIDI_CONTROL + channel, CC_DATA, value);
    SET_UP(writer, SG_MIDI_CONTROL + channel, CC_DATA_FINE, 0);
}

/* Before the first event, since a score may bring its own strings. One string is announced as a
 * guitar's first. */
static void announce_strings(SgMidiWriter *writer) {
    const int count = writer->neck->strings;
    if (count != writer->string_count) {
        writer->string_count = count;
        SET_UP(writer, SG_MIDI_CONTROL, SG_CC_MONO, count > 1 ? count : SG_GUITAR_STRINGS);
        for (int string = 0; string < count; string++) {
            SET_UP(writer, SG_MIDI_PROGRAM + string, NYLON_GUITAR);
            put_parameter(writer, string, MODULATION_RANGE, 1);
            put_parameter(writer, string, 0, BEND_RANGE);
        }
    }
}

static void receive(SgSink *sink, const SgAtom *atoms, int count) {
    SgMidiWriter *writer = (SgMidiWriter *)sink;
    const char *selector = atoms->word;
    const int string =
        count > 2 && !atoms[1].word ? (int)sg_clamp(atoms[1].number, 1, SG_MAX_STRINGS) - 1 : 0;
    SgWrittenString *state = &writer->strings[string];
    catch_up(writer);
    if (count > 2 && strcmp(selector, "tuning") != 0) {
        announce_strings(writer);
    }
    if (strcmp(selector, "note") == 0 || strcmp(selector, "slur") == 0) {
        start_note(writer, string, atoms, selector[0] == 's');
    } else if (strcmp(selector, "damp") == 0 && atoms[2].number >= SHORTEST_DAMPING_MS) {
        end_note(writer, string);
    } else if (strcmp(selector, "touch") == 0) {
        state->interval = sg_harmonic_interval((int)atoms[6].number);
    } else if (strcmp(selector, "vibrato") == 0) {
        PUT(writer, SG_MIDI_CONTROL + string, CC_MODULATION, seven_bits(1.27 * atoms[3].number));
    } else if (strcmp(selector, "fader") == 0) {
        PUT(writer, SG_MIDI_CONTROL + string, CC_VOLUME, seven_bits(127.0 * sqrt(atoms[2].number)));
    } else if (strcmp(selector, "bend") == 0) {
        state->bend_goal = atoms[2].number;
        state->bend_end_s = *writer->clock_s + atoms[3].number / 1e3;
        put_bend(writer, string, *writer->clock_s,
                 atoms[3].number > 0.0 ? state->bend : state->bend_goal);
    }
}

bool sg_midi_writer_open(SgMidiWriter *writer, const char *path, const double *clock_s,
                         const SgNeck *neck, SgError *error) {
    static const uint8_t header[] = {
        'M', 'T', 'h', 'd', 0, 0, 0, 6, 0, 0, 0, 1, TICKS_PER_BEAT / 256, TICKS_PER_BEAT % 256,
        'M', 'T', 'r', 'k', 0, 0, 0, 0};
    *writer = (SgMidiWriter){{receive}, clock_s, neck};
    if (!sg_draft_open(&writer->draft, path, error)) {
        return false;
    }
    (void)fwrite(header, 1, sizeof header, writer->draft.file);
    for (int string = 0; string < SG_MAX_STRINGS; string++) {
        writer->strings[string].pitch = -1;
    }
    return true;
}

void sg_midi_writer_finish(SgMidiWriter *writer) {
    announce_strings(writer);
    catch_up(writer);
    for (int string = 0; string < SG_MAX_STRINGS; string++) {
        end_note(writer, string);
    }
    PUT(writer, 0xFF, 0x2F, 0);
    const bool seekable = fseek(writer->draft.file, TRACK_SIZE_AT, SEEK_SET) == 0;
    for (unsigned shift = 32; seekable && shift > 0; shift -= 8) {
        (void)fputc((int)((unsigned long)writer->size >> (shift - 8) & 0xFFU), writer->draft.file);
    }
}
