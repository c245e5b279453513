#include "play/read/midi_file.h"

#include <stdlib.h>

#include "dsp/numeric.h"
#include "play/read/midi_notes.h"
#include "play/score/dynamic_array.h"

enum {
    META = 0xFF,
    META_NAME = 0x03,
    META_PORT = 0x21,
    META_END_OF_TRACK = 0x2F,
    META_TEMPO = 0x51,
    META_METER = 0x58,
    SEQUENTIAL_FORMAT = 2
};
enum { CHUNK_HEADER = 8, FILE_HEADER = 14, RIFF_HEADER = 12, USUAL_BEAT_US = 500000 };

typedef struct {
    const uint8_t *at, *end;
    bool ran_out;
} Cursor;

typedef struct {
    double tick;
    int track, order;
    uint8_t status; /* or, below 0x80, the type of a meta event */
    Cursor data;
    int port;
    bool unended;
} Event;

typedef struct {
    SgScore *score;
    Event *events;
    int count;
    double last_tick;
    int port_numbers[SG_MIDI_PORTS]; /* as the file has them */
    SgMidiNotes notes;
    int spare_offs[SG_ALL_CHANNELS][SG_MIDI_PITCHES];
} Builder;

static uint32_t take(Cursor *cursor, int size) {
    uint32_t value = 0;
    for (int i = 0; i < size; i++) {
        cursor->ran_out |= cursor->at == cursor->end;
        value = value << 8U | (cursor->ran_out ? 0U : *cursor->at++);
    }
    return value;
}

static uint32_t take_variable(Cursor *cursor) {
    uint32_t value = 0;
    uint32_t byte = 0x80;
    for (int i = 0; i < 4 && byte >= 0x80; i++) {
        byte = take(cursor, 1);
        value = value << 7U | (byte & 0x7FU);
    }
    return value;
}

static Cursor take_span(Cursor *cursor, uint32_t size) {
    const size_t left = (size_t)(cursor->end - cursor->at);
    const Cursor span = {cursor->at, cursor->at + (size < left ? size : left), false};
    cursor->ran_out |= size > left;
    cursor->at = span.end;
    return span;
}

static void add_message(Builder *builder, Event event, uint8_t status, Cursor data) {
    Event *events = builder->count < 2 * SG_MOST_SCORE_EVENTS
                        ? sg_grow(builder->events, builder->count, 1, sizeof event)
                        : NULL;
    if (!events) {
        builder->score->overflowed = true;
        return;
    }
    builder->events = events;
    events[builder->count] =
        (Event){event.tick, event.track, builder->count, status, data, event.port};
    builder->count++;
}

/* Ports are taken as they come. Any more than there is room for share them. */
static int port_of(Builder *builder, int number) {
    int *count = &builder->score->ports;
    for (int port = 0; port < *count; port++) {
        if (builder->port_numbers[port] == number) {
            return port;
        }
    }
    if (*count == SG_MIDI_PORTS) {
        return number % SG_MIDI_PORTS;
    }
    builder->port_numbers[*count] = number;
    return (*count)++;
}

/* Returns whether the track goes on. */
static bool read_meta(Builder *builder, Cursor *track, Event *event) {
    const uint32_t type = take(track, 1);
    const Cursor data = take_span(track, take_variable(track));
    if (type == META_NAME ||
        ((type == META_TEMPO || type == META_METER) && data.end - data.at >= 3)) {
        add_message(builder, *event, (uint8_t)type, data);
    } else if (type == META_PORT && data.at < data.end) {
        event->port = port_of(builder, *data.at);
    }
    return type != META_END_OF_TRACK;
}

static bool read_channel_message(Builder *builder, Cursor *track, Event event, uint8_t status) {
    if (!sg_midi_is_status(status) || status >= SG_MIDI_SYSTEM) {
        return false;
    }
    const Cursor data = take_span(track, (uint32_t)sg_midi_size(status) - 1);
    if (track->ran_out || sg_midi_is_status(data.at[0]) || sg_midi_is_status(data.end[-1])) {
        return false;
    }
    add_message(builder, event, status, data);
    return true;
}

/* Returns whether the track was sound to its end. */
static bool read_track(Builder *builder, Cursor track, Event event) {
    uint8_t running = 0; /* Against the standard, files rely on it after meta and sysex events. */
    for (bool more = true; more && track.at < track.end;) {
        event.tick += take_variable(&track);
        const bool has_status = track.at < track.end && sg_midi_is_status(*track.at);
        const uint8_t status = has_status ? (uint8_t)take(&track, 1) : running;
        if (status == META) {
            more = read_meta(builder, &track, &event);
        } else if (status == SG_MIDI_SYSEX || status == SG_MIDI_SYSEX_END) {
            const Cursor data = take_span(&track, take_variable(&track));
            if (status == SG_MIDI_SYSEX && !track.ran_out && data.end - data.at < SG_MIDI_LONGEST) {
                add_message(builder, event, status, data);
            }
        } else if (read_channel_message(builder, &track, event, status)) {
            running = status;
        } else {
            return false;
        }
        builder->last_tick = sg_max(builder->last_tick, event.tick);
    }
    return !track.ran_out;
}

static void read_tracks(Builder *builder, Cursor *file, int format, int promised) {
    SgError *warning = &builder->score->warning;
    int tracks = 0;
    while (file->end - file->at >= CHUNK_HEADER) {
        const bool is_track = memcmp(take_span(file, 4).at, "MTrk", 4) == 0;
        const Cursor chunk = take_span(file, take(file, 4));
        if (!is_track) {
            continue;
        }
        const Event start = {.tick = format == SEQUENTIAL_FORMAT ? builder->last_tick : 0,
                             .track = ++tracks};
        if (!read_track(builder, chunk, start) || file->ran_out) {
            sg_error_set(warning, "track %d is %s; playing what comes before", tracks,
                         file->ran_out ? "cut short" : "damaged");
        }
    }
    if (tracks < promised && warning->text[0] == '\0') {
        sg_error_set(warning, "cut short after %d of its %d tracks; playing those", tracks,
                     promised);
    }
}

static int compare_events(const void *left, const void *right) {
    const Event *a = left;
    const Event *b = right;
    return a->tick != b->tick ? (a->tick > b->tick) - (a->tick < b->tick) : a->order - b->order;
}

/* Going backwards, each note-on takes one of the note-offs that follow it, if any is left. */
static void find_unended_notes(Builder *builder) {
    for (int i = builder->count - 1; i >= 0; i--) {
        Event *event = &builder->events[i];
        if (!sg_midi_is_note(&event->status)) {
            continue;
        }
        int *spare = &builder->spare_offs[event->port * SG_MIDI_CHANNELS +
                                          sg_midi_channel(event->status)][event->data.at[0]];
        const bool starts = sg_midi_kind(event->status) == SG_MIDI_NOTE_ON && event->data.at[1] > 0;
        event->unended = starts && *spare == 0;
        *spare = starts ? sg_max_int(*spare - 1, 0) : *spare + 1;
    }
}

static void name_tracks(Builder *builder) {
    for (int i = 0; i < builder->count; i++) {
        const Event *event = &builder->events[i];
        if (event->status == META_NAME) {
            sg_score_name_track(builder->score, event->track, (const char *)event->data.at,
                                (size_t)(event->data.end - event->data.at));
        }
    }
}

/* The tempo and the meter, each since a tick. */
typedef struct {
    double tick_s, tempo_tick, tempo_s;
    double beat_ticks, bar_ticks, meter_tick;
} Clock;

static double seconds_at(const Clock *clock, double tick) {
    return clock->tempo_s + (tick - clock->tempo_tick) * clock->tick_s;
}

static void set_clock(Clock *clock, Event event, uint32_t division) {
    const uint32_t value = take(&event.data, 3);
    if (event.status == META_METER && value >= 0x10000) {
        clock->beat_ticks = 4.0 * division / exp2(value >> 8U & 7U);
        clock->bar_ticks = clock->beat_ticks * (value >> 16U);
        clock->meter_tick = event.tick;
    } else if (event.status == META_TEMPO && value > 0) {
        clock->tempo_s = seconds_at(clock, event.tick);
        clock->tempo_tick = event.tick;
        clock->tick_s = value * 1e-6 / division;
    }
}

static void make_score(Builder *builder, uint32_t division) {
    const bool smpte = division >= 0x8000;
    const int frames = 256 - (int)(division >> 8U);
    Clock clock = {
        .tick_s = smpte ? 1.0 / ((frames == 29 ? 30000.0 / 1001.0 : frames) * (division & 0xFFU))
                        : USUAL_BEAT_US * 1e-6 / division,
        .beat_ticks = division,
        .bar_ticks = 4.0 * division};
    SgMidiNotes *notes = &builder->notes;
    sg_midi_notes_begin(notes, builder->score);
    if (builder->count > 0) {
        qsort(builder->events, (size_t)builder->count, sizeof(Event), compare_events);
    }
    find_unended_notes(builder);
    for (int i = 0; i < builder->count; i++) {
        const Event event = builder->events[i];
        const double ticks = event.tick - clock.meter_tick;
        const double accent = fmod(ticks, clock.bar_ticks) == 0.0    ? 1.0
                              : fmod(ticks, clock.beat_ticks) == 0.0 ? 0.5
                                                                     : 0.0;
        uint8_t bytes[SG_MIDI_LONGEST] = {event.status};
        if (sg_midi_is_status(event.status)) {
            const int size = (int)(event.data.end - event.data.at);
            memcpy(bytes + 1, event.data.at, (size_t)size);
            sg_midi_notes_add(notes,
                              (SgTimedMidi){seconds_at(&clock, event.tick), accent, event.track,
                                            event.port, bytes, 1 + size, event.unended});
        } else if (!smpte) {
            set_clock(&clock, event, division);
        }
    }
    sg_midi_notes_finish(notes, seconds_at(&clock, builder->last_tick));
    name_tracks(builder);
}

static bool is_riff(SgBytes contents) {
    return contents.size > RIFF_HEADER && memcmp(contents.bytes + 8, "RMID", 4) == 0;
}

/* Its chunks have their sizes with the low byte first, and are padded to even ones. */
static void find_riff_data(Cursor *file) {
    take_span(file, RIFF_HEADER);
    while (file->end - file->at >= CHUNK_HEADER) {
        const bool is_data = memcmp(take_span(file, 4).at, "data", 4) == 0;
        const uint32_t size = __builtin_bswap32(take(file, 4));
        if (is_data) {
            return;
        }
        take_span(file, size);
        take_span(file, size % 2);
    }
}

bool sg_is_midi_file(SgBytes contents) {
    return is_riff(contents) || (contents.size >= 4 && memcmp(contents.bytes, "MThd", 4) == 0);
}

bool sg_midi_file_parse(SgScore *score, SgBytes contents, SgError *error) {
    Cursor file = {contents.bytes, contents.bytes + contents.size, false};
    if (is_riff(contents)) {
        find_riff_data(&file);
    }
    if (file.end - file.at < FILE_HEADER || memcmp(take_span(&file, 4).at, "MThd", 4) != 0) {
        return SG_FAIL(error, "not a MIDI file");
    }
    Cursor header = take_span(&file, take(&file, 4));
    const int format = (int)take(&header, 2);
    const int tracks = (int)take(&header, 2);
    const uint32_t division = take(&header, 2);
    if (header.ran_out || (division >= 0x8000 ? division & 0xFFU : division) == 0) {
        return SG_FAIL(error, "the MIDI header is damaged");
    }
    if (format > SEQUENTIAL_FORMAT) {
        return SG_FAIL(error, "MIDI format %d is unknown; formats 0, 1 and 2 can be read", format);
    }
    Builder *builder = calloc(1, sizeof *builder);
    if (!builder) {
        return SG_FAIL(error, "out of memory");
    }
    builder->score = score;
    port_of(builder, 0); /* for the tracks that name none */
    score->is_midi = true;
    if (format == 0 && tracks > 1) {
        sg_error_set(&score->warning, "format 0 should have one track; playing its %d together",
                     tracks);
    }
    read_tracks(builder, &file, format, tracks);
    make_score(builder, division);
    free(builder->events);
    free(builder);
    return true;
}
