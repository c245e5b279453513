#include "play/midi_file.h"

#include <stdlib.h>

#include "dsp/numeric.h"
#include "play/midi.h"

enum { META = 0xFF, META_END_OF_TRACK = 0x2F, META_TEMPO = 0x51, SEQUENTIAL_FORMAT = 2 };
enum { CHUNK_HEADER = 8, FILE_HEADER = 14, RIFF_HEADER = 20, USUAL_BEAT_US = 500000 };

typedef struct {
    const uint8_t *at, *end;
    bool ran_out;
} Cursor;

/* While reading, an event's time is in ticks, and tempo changes are among the events: they have a
 * size of 0 and their microseconds per beat for an offset. */
typedef struct {
    SgScore *score;
    int byte_count;
    double last_tick;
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

static void add_message(Builder *builder, SgScoreEvent event, uint8_t status, Cursor data) {
    SgScore *score = builder->score;
    event.offset = builder->byte_count;
    event.size = 1 + (int)(data.end - data.at);
    score->bytes[event.offset] = status;
    memcpy(score->bytes + event.offset + 1, data.at, (size_t)event.size - 1);
    builder->byte_count += event.size;
    score->events[score->count++] = event;
}

/* Returns whether the track goes on. */
static bool read_meta(Builder *builder, Cursor *track, SgScoreEvent event) {
    const uint32_t type = take(track, 1);
    Cursor data = take_span(track, take_variable(track));
    event.offset = (int)take(&data, 3);
    if (type == META_TEMPO && !data.ran_out && event.offset > 0) {
        builder->score->events[builder->score->count++] = event;
    }
    return type != META_END_OF_TRACK;
}

static bool read_channel_message(Builder *builder, Cursor *track, SgScoreEvent event,
                                 uint8_t status) {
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
static bool read_track(Builder *builder, Cursor track, SgScoreEvent event) {
    uint8_t running = 0; /* Against the standard, files rely on it after meta and sysex events. */
    for (bool more = true; more && track.at < track.end;) {
        event.time_s += take_variable(&track);
        const bool has_status = track.at < track.end && sg_midi_is_status(*track.at);
        const uint8_t status = has_status ? (uint8_t)take(&track, 1) : running;
        if (status == META) {
            more = read_meta(builder, &track, event);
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
        builder->last_tick = sg_max(builder->last_tick, event.time_s);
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
        const SgScoreEvent start = {.time_s = format == SEQUENTIAL_FORMAT ? builder->last_tick : 0,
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

/* By time, and otherwise in the file's order, which the offsets keep. */
static int compare_events(const void *left, const void *right) {
    const SgScoreEvent *a = left;
    const SgScoreEvent *b = right;
    if (a->time_s != b->time_s) {
        return a->time_s < b->time_s ? -1 : 1;
    }
    if (a->size == 0 || b->size == 0) {
        return a->size == b->size ? a->track - b->track : a->size - b->size;
    }
    return a->offset - b->offset;
}

static void ticks_to_seconds(Builder *builder, uint32_t division) {
    SgScore *score = builder->score;
    const bool smpte = division >= 0x8000;
    const int frames = 256 - (int)(division >> 8U);
    double tick_s = smpte ? 1.0 / ((frames == 29 ? 30000.0 / 1001.0 : frames) * (division & 0xFFU))
                          : USUAL_BEAT_US * 1e-6 / division;
    double tempo_tick = 0.0;
    double tempo_s = 0.0;
    int kept = 0;
    qsort(score->events, (size_t)score->count, sizeof *score->events, compare_events);
    for (int i = 0; i < score->count; i++) {
        SgScoreEvent event = score->events[i];
        const double seconds = tempo_s + (event.time_s - tempo_tick) * tick_s;
        if (event.size > 0) {
            event.time_s = seconds;
            score->events[kept++] = event;
        } else if (!smpte) {
            tempo_tick = event.time_s;
            tempo_s = seconds;
            tick_s = event.offset * 1e-6 / division;
        }
    }
    score->count = kept;
    score->duration_s = tempo_s + (builder->last_tick - tempo_tick) * tick_s;
}

bool sg_midi_file_parse(SgScore *score, SgBytes contents, SgError *error) {
    Cursor file = {contents.bytes, contents.bytes + contents.size, false};
    if (contents.size > RIFF_HEADER && memcmp(contents.bytes + 8, "RMID", 4) == 0) {
        take_span(&file, RIFF_HEADER);
    }
    if (file.end - file.at < FILE_HEADER || memcmp(take_span(&file, 4).at, "MThd", 4) != 0) {
        return SG_FAIL(error, contents.size == 0 ? "the file is empty" : "not a MIDI file");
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
    /* An event takes at least two bytes of the file, and no more here than it does there. */
    *score = (SgScore){.events = calloc(contents.size / 2, sizeof(SgScoreEvent)),
                       .bytes = calloc(contents.size, 1)};
    if (!score->events || !score->bytes) {
        sg_score_free(score);
        return SG_FAIL(error, "out of memory");
    }
    Builder builder = {.score = score};
    read_tracks(&builder, &file, format, tracks);
    ticks_to_seconds(&builder, division);
    return true;
}
