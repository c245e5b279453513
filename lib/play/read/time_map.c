#include "play/read/time_map.h"

#include <stdlib.h>

/* Fine enough for sixteenths and their triplets. */
enum { STEPS_PER_BEAT = 24 };

static const double USUAL_BPM = 120.0;
static const double BPM_RANGE[] = {5.0, 5000.0};

static int step_of(const SgTimeMap *map, double beat) {
    return sg_min_int((int)lround(beat * STEPS_PER_BEAT), map->steps);
}

bool sg_time_map_make(SgTimeMap *map, const SgItems *notated, double beats) {
    map->steps = (int)(beats * STEPS_PER_BEAT) + 2;
    map->seconds = calloc((size_t)map->steps + 1, sizeof(double));
    double *bpm = map->seconds; /* until it is summed */
    const SgMark *const end = notated->marks ? notated->marks + notated->mark_count : NULL;
    if (!bpm) {
        return false;
    }
    for (const SgMark *mark = notated->marks; mark < end; mark++) {
        if (mark->kind == SG_MARK_TEMPO && mark->count == 0) {
            bpm[step_of(map, mark->from_beat)] = mark->values[0];
        }
    }
    for (int step = 0; step < map->steps; step++) {
        bpm[step] = bpm[step] > 0.0 ? bpm[step] : step == 0 ? USUAL_BPM : bpm[step - 1];
    }
    for (const SgMark *mark = notated->marks; mark < end; mark++) {
        const int from = step_of(map, mark->from_beat);
        const int to =
            mark->kind == SG_MARK_TEMPO && mark->count > 0 ? step_of(map, mark->to_beat) : from;
        for (int step = from; step < to; step++) {
            bpm[step] = sg_clamp(bpm[step] * sg_mark_at(mark, (step + 0.5 - from) / (to - from)),
                                 BPM_RANGE[0], BPM_RANGE[1]);
        }
    }
    double time_s = 0.0;
    for (int step = 0; step < map->steps; step++) {
        const double length_s = 60.0 / (bpm[step] * STEPS_PER_BEAT);
        map->seconds[step] = time_s;
        time_s += length_s;
    }
    map->seconds[map->steps] = time_s;
    return true;
}

/* To the microsecond, so that voices which reach a beat by different sums meet exactly. */
double sg_time_map_at(const SgTimeMap *map, double beat) {
    const double place = sg_clamp(beat * STEPS_PER_BEAT, 0.0, map->steps - 1.0);
    const int step = (int)place;
    return round(1e6 * sg_lerp(map->seconds[step], map->seconds[step + 1], place - step)) / 1e6;
}
