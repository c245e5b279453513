/* Keys that name a chord, and keys that strum it. */
#include "play/guitarist/hands.h"

/* Fingers do not land together, and they leave even less so. */
static const double LANDING_S = 0.02;
static const double LEAVING_S = 0.08;
enum { FEWEST_LEFT = 3 };

static const SgStep STRUM_KEYS[] = {
    {.kind = SG_STRUM_DOWN}, {.kind = SG_STRUM_MUTED}, {.kind = SG_STRUM_UP}, {.kind = SG_DAMP_ALL},
    {.bass = true},          {.other_bass = true},     {.strings = 1U << 5U}, {.strings = 1U << 4U},
    {.strings = 1U << 3U},   {.strings = 1U << 2U},    {.strings = 1U << 1U}, {.strings = 1U}};

/* With SG_NO_KEY, all of the channel's. Returns whether any was held. */
static bool remove_keys(SgRhythm *rhythm, int key, int channel) {
    const int before = rhythm->held_count;
    rhythm->held_count = 0;
    for (int i = 0; i < before; i++) {
        if (rhythm->held[i].channel != channel ||
            (key != SG_NO_KEY && rhythm->held[i].key != key)) {
            rhythm->held[rhythm->held_count++] = rhythm->held[i];
        }
    }
    return rhythm->held_count < before;
}

void sg_chord_keys_forget(SgGuitarist *guitarist, int channel) {
    remove_keys(&guitarist->rhythm, SG_NO_KEY, channel);
}

/* The chord stays when its keys come up, unless enough stay down to name another. */
static bool release(SgGuitarist *guitarist, int key, int channel) {
    SgRhythm *rhythm = &guitarist->rhythm;
    if (rhythm->landing && rhythm->held_count > 0 &&
        rhythm->held[rhythm->held_count - 1].key == key) {
        sg_chord_keys_settle(guitarist);
    }
    const bool was_held = remove_keys(rhythm, key, channel);
    if (was_held && !rhythm->landing) {
        rhythm->naming_s = rhythm->held_count >= FEWEST_LEFT ? guitarist->now_s + LEAVING_S : -1.0;
    }
    return was_held;
}

bool sg_chord_keys_press(SgGuitarist *guitarist, int key, int channel, double velocity) {
    SgRhythm *rhythm = &guitarist->rhythm;
    const int stroke = key - rhythm->strum_keys;
    const bool strums =
        rhythm->strum_keys != SG_NO_SWITCHES && stroke >= 0 && stroke < SG_COUNT(STRUM_KEYS);
    if (!rhythm->chord_keys) {
        return false;
    }
    if (velocity <= 0.0) {
        return strums || release(guitarist, key, channel);
    }
    rhythm->channel = channel;
    if (strums) {
        SgStep step = STRUM_KEYS[stroke];
        step.beats = 1.0;
        sg_rhythm_stroke(guitarist, step, velocity);
        return true;
    }
    remove_keys(rhythm, key, channel);
    if (rhythm->held_count < SG_MOST_KEYS) {
        rhythm->held[rhythm->held_count].key = key;
        rhythm->held[rhythm->held_count++].channel = channel;
    }
    rhythm->velocity = rhythm->landing ? sg_max(rhythm->velocity, velocity) : velocity;
    rhythm->landing = true;
    rhythm->naming_s = guitarist->now_s + LANDING_S;
    return true;
}

/* A bass that no hand can reach is left out. */
void sg_chord_keys_voice(SgGuitarist *guitarist) {
    const SgNeck neck = sg_hands_neck(guitarist);
    const SgChordPlace place = {0, sg_shape_position(&guitarist->shape, neck.strings),
                                sg_keys_habit(guitarist, guitarist->rhythm.channel)};
    char name[SG_CHORD_NAME_SIZE];
    SgShape shape;
    SgError error;
    memcpy(name, guitarist->rhythm.chord, sizeof name);
    if (!guitarist->rhythm.chord_keys || name[0] == '\0') {
        return;
    }
    bool found = sg_chord_shape_at(&shape, name, &neck, place, true, &error);
    name[strcspn(name, "/")] = '\0';
    found = found || sg_chord_shape_at(&shape, name, &neck, place, true, &error);
    if (found) {
        sg_rhythm_take_shape(guitarist, &shape);
    } else {
        SG_SEND(guitarist->complaints, SG_WORD(error.text));
    }
}

void sg_chord_keys_settle(SgGuitarist *guitarist) {
    SgRhythm *rhythm = &guitarist->rhythm;
    const bool due = rhythm->naming_s >= 0.0 && rhythm->held_count > 0;
    const bool landed = rhythm->landing;
    int pitches[SG_MOST_KEYS];
    char name[SG_CHORD_NAME_SIZE];
    rhythm->naming_s = -1.0;
    rhythm->landing = false;
    if (!due) {
        return;
    }
    for (int i = 0; i < rhythm->held_count; i++) {
        pitches[i] = rhythm->held[i].key;
    }
    sg_chord_name(name, pitches, rhythm->held_count);
    const bool changed = strcmp(name, rhythm->chord) != 0;
    if (changed) {
        memcpy(rhythm->chord, name, sizeof name);
        sg_chord_keys_voice(guitarist);
    }
    if (changed || landed) {
        SG_SEND(guitarist->reports, SG_WORD("chord"), SG_WORD(name));
    }
}
