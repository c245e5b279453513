/* The plucking hand's pattern, on the shape that the other hand holds. */
#include "play/guitarist/hands.h"

enum { USUAL_STRUM_KEYS = 84 };

static const double USUAL_VELOCITY = 90.0;
static const double DAMP_MS = 60.0;
/* A chord that comes this soon after a stroke was meant for it. */
static const double LATE_CHORD_S = 0.07;

void sg_rhythm_init(SgRhythm *rhythm) {
    *rhythm = (SgRhythm){.strum_keys = USUAL_STRUM_KEYS,
                         .naming_s = -1.0,
                         .swing = -1.0,
                         .velocity = USUAL_VELOCITY,
                         .last_stroke_s = -1.0};
    sg_metronome_init(&rhythm->metronome);
}

void sg_rhythm_start(SgGuitarist *guitarist, const SgPattern *pattern) {
    SgRhythm *rhythm = &guitarist->rhythm;
    rhythm->pattern = *pattern;
    rhythm->own_swing = pattern->swing;
    rhythm->pattern.swing = rhythm->swing >= 0.0 ? rhythm->swing : pattern->swing;
    rhythm->next_step = sg_pattern_step_from(
        &rhythm->pattern, sg_metronome_start(&rhythm->metronome, guitarist->now_s));
}

/* Notes that have a key are someone else's. */
static void damp_chord(SgGuitarist *guitarist, unsigned strings) {
    for (int string = 0; string < guitarist->neck.strings; string++) {
        const SgStringState *state = &guitarist->strings[string];
        const SgAction *coming = sg_agenda_find(guitarist, string, SG_KIND(SG_DO_START));
        if (!(strings >> (unsigned)string & 1U)) {
            continue;
        }
        if (coming && coming->note.key == SG_NO_KEY) {
            sg_agenda_drop(guitarist, string, SG_KIND(SG_DO_START));
        }
        if (state->use != SG_STRING_FREE && state->note.key == SG_NO_KEY) {
            sg_hands_end(guitarist, string, DAMP_MS);
        }
    }
}

static void strike(SgGuitarist *guitarist, const SgStep *step, double velocity, unsigned strings) {
    const SgNeck neck = sg_hands_neck(guitarist);
    SgStroke strokes[SG_MAX_STRINGS];
    const int count = sg_step_strokes(step, &guitarist->shape, &neck,
                                      step->beats * guitarist->rhythm.metronome.beat_s, strokes);
    SgStyle style = count > 0 ? sg_keys_take_style(guitarist) : guitarist->style;
    style.attack = SG_PLUCKED;
    if (step->kind == SG_STRUM_MUTED) {
        style.touch.mute = 1.0;
        style.staccato_ms = SG_MUTED_STROKE_MS;
    }
    for (const SgStroke *stroke = strokes; stroke < strokes + count; stroke++) {
        SgNote note =
            sg_hands_note_at(guitarist, stroke->string, guitarist->shape.frets[stroke->string],
                             sg_min(velocity * stroke->force, 127.0), style);
        note.channel = guitarist->rhythm.channel;
        if ((strings >> (unsigned)stroke->string & 1U) &&
            guitarist->strings[stroke->string].use != SG_STRING_HELD) {
            sg_agenda_drop(guitarist, stroke->string, SG_KIND(SG_DO_START));
            sg_agenda_add(guitarist, stroke->delay_s, SG_DO_START, stroke->string, note);
        }
    }
}

void sg_rhythm_stroke(SgGuitarist *guitarist, SgStep step, double velocity) {
    SgRhythm *rhythm = &guitarist->rhythm;
    rhythm->last_stroke_s = -1.0;
    if (rhythm->landing) {
        sg_chord_keys_settle(guitarist);
    }
    rhythm->last_stroke = step;
    rhythm->last_stroke_s = guitarist->now_s;
    rhythm->last_velocity = velocity;
    if (step.kind == SG_DAMP_ALL) {
        damp_chord(guitarist, ~0U);
    } else if (rhythm->has_shape || !rhythm->chord_keys) {
        strike(guitarist, &step, velocity, ~0U);
    }
}

/* Only the fingers that move are lifted. */
void sg_rhythm_take_shape(SgGuitarist *guitarist, const SgShape *shape) {
    SgRhythm *rhythm = &guitarist->rhythm;
    unsigned moved = 0;
    for (int string = 0; string < guitarist->neck.strings; string++) {
        moved |= !rhythm->has_shape || shape->frets[string] != guitarist->shape.frets[string]
                     ? 1U << (unsigned)string
                     : 0U;
    }
    guitarist->shape = *shape;
    rhythm->has_shape = true;
    if (!rhythm->chord_keys && rhythm->pattern.count == 0) {
        return;
    }
    damp_chord(guitarist, moved);
    if (rhythm->last_stroke_s >= 0.0 && guitarist->now_s < rhythm->last_stroke_s + LATE_CHORD_S) {
        strike(guitarist, &rhythm->last_stroke, rhythm->last_velocity, moved);
    }
}

void sg_rhythm_hear(SgGuitarist *guitarist, uint8_t byte) {
    SgRhythm *rhythm = &guitarist->rhythm;
    const SgBeatNews news = sg_metronome_hear(&rhythm->metronome, guitarist->now_s, byte);
    if (rhythm->pattern.count > 0 && news == SG_BEAT_STOPS) {
        damp_chord(guitarist, ~0U);
    } else if (rhythm->pattern.count > 0 && news == SG_BEAT_JUMPS) {
        const long step = sg_pattern_step_from(&rhythm->pattern, rhythm->metronome.known_beat);
        const bool just_played = step == rhythm->next_step - 1 &&
                                 guitarist->now_s < rhythm->last_stroke_s + LATE_CHORD_S;
        rhythm->next_step = step + just_played;
    }
}

double sg_rhythm_due_s(const SgRhythm *rhythm) {
    return rhythm->pattern.count > 0
               ? sg_metronome_time_s(&rhythm->metronome,
                                     sg_pattern_beat(&rhythm->pattern, rhythm->next_step))
               : -1.0;
}

/* Of several that are overdue, as when a clock has been lost, only the last is played. */
void sg_rhythm_step(SgGuitarist *guitarist) {
    SgRhythm *rhythm = &guitarist->rhythm;
    const SgStep step = rhythm->pattern.steps[rhythm->next_step++ % rhythm->pattern.count];
    if (sg_rhythm_due_s(rhythm) > guitarist->now_s) {
        sg_rhythm_stroke(guitarist, step, rhythm->velocity);
    }
}
