/* Writes what a guitarist tells its instrument as a Standard MIDI File, with one channel for each
 * string. Slurs become legato, and vibrato the modulation wheel. Muting, the plucking point and the
 * effects have no MIDI form and are left out. */
#ifndef SG_MIDI_WRITER_H
#define SG_MIDI_WRITER_H

#include "model/file.h"
#include "model/neck.h"

typedef struct {
    int pitch;    /* that sounds, or -1 */
    int interval; /* of a harmonic */
    double bend, bend_goal, bend_s, bend_end_s;
} SgWrittenString;

typedef struct {
    SgSink sink;
    const double *clock_s; /* the caller keeps these two up to date */
    const SgNeck *neck;
    int string_count; /* that the file has announced */
    SgDraft draft;
    long tick, size;
    SgWrittenString strings[SG_MAX_STRINGS];
} SgMidiWriter;

bool sg_midi_writer_open(SgMidiWriter *writer, const char *path, const double *clock_s,
                         const SgNeck *neck, SgError *error);
/* Ends the track at the present time. The caller then keeps or discards the draft. */
void sg_midi_writer_finish(SgMidiWriter *writer);

#endif
