#include "play/score/performance.h"

#include <stdlib.h>

#include "play/fingering/fingering.h"
#include "play/midi/midi.h"
#include "play/score/planner.h"

static const double UNISON_S = 0.01;
/* The rules: the velocity that a full accent adds; how long the ending slows and how far; and how
 * far a player's time and touch stray. */
static const double ACCENT_SHARE = 0.2;
static const double RITARDANDO_S = 4.0;
static const double LAST_BEAT_STRETCH = 0.6;
static const double STRAY_S = 0.01;
static const double STRAY_VELOCITY = 0.07;

typedef struct {
    SgPerformance *made;
    const SgScore *score;
    const SgChoices *choices;
    int *places;  /* for each of the score's notes, its place in the performance or SG_NO_NOTE */
    int *origins; /* and the other way round */
    bool suitable_only;
} Making;

bool sg_is_chosen_part(const SgChoices *choices, int track, int channel) {
    return (!choices->some_tracks || (track <= SG_CHOOSABLE_TRACKS && choices->tracks[track])) &&
           (!choices->some_channels || channel == SG_NO_CHANNEL || choices->channels[channel]);
}

static bool rule_is_on(const Making *m, SgRule rule) {
    return m->choices->rule_given[rule] ? m->choices->rules[rule] : m->score->rules[rule];
}

static bool channels_matter(const Making *m) {
    return m->score->channels_matter || m->choices->channels_matter;
}

static int compare_notes(const void *left, const void *right) {
    const SgScoreNote *a = left;
    const SgScoreNote *b = right;
    return a->start_s != b->start_s ? (a->start_s > b->start_s) - (a->start_s < b->start_s)
                                    : a->order - b->order;
}

/* Returns the earlier note that this one doubles, if there is one. */
static SgScoreNote *find_unison(SgScoreNote *notes, int count, const SgScoreNote *note) {
    for (int i = count - 1;
         i >= 0 && i >= count - SG_MIDI_PITCHES && notes[i].start_s > note->start_s - UNISON_S;
         i--) {
        const bool same_string = note->string == SG_NO_STRING || notes[i].string == SG_NO_STRING ||
                                 notes[i].string == note->string;
        if (sg_notes_sound_alike(&notes[i], note) && same_string &&
            note->delay_s == notes[i].delay_s && note->follows == SG_NO_NOTE) {
            return &notes[i];
        }
    }
    return NULL;
}

/* While they are sorted, each note's `end_order` gives way to its number in the score. */
static void choose_notes(Making *m) {
    const SgScore *score = m->score;

    SgScoreNote *notes = m->made->notes;
    int chosen = 0;
    for (int i = 0; i < score->note_count; i++) {
        const SgScoreNote *note = &score->notes[i];
        const bool is_drum = note->is_drum && !m->choices->some_channels && !channels_matter(m);
        m->places[i] = SG_NO_NOTE;
        m->made->skipped_drums +=
            is_drum && sg_is_chosen_part(m->choices, note->track, note->channel);
        const bool is_other =
            m->suitable_only && !is_drum && !sg_program_suits(note->program, &m->made->neck);
        m->made->skipped_others += is_other;
        if (!is_drum && !is_other && sg_is_chosen_part(m->choices, note->track, note->channel)) {
            notes[chosen] = *note;
            notes[chosen].pitch =
                (int)sg_clamp(note->pitch + m->choices->transpose, 0, SG_MIDI_PITCHES - 1);
            notes[chosen++].end_order = i;
        }
    }
    qsort(notes, (size_t)chosen, sizeof *notes, compare_notes);
    int count = 0;
    for (int i = 0; i < chosen; i++) {
        SgScoreNote note = notes[i];
        SgScoreNote *same = channels_matter(m) ? NULL : find_unison(notes, count, &note);
        const int origin = note.end_order;
        note.end_order = score->notes[origin].end_order;
        note.follows = note.follows == SG_NO_NOTE ? SG_NO_NOTE : m->places[note.follows];
        m->places[origin] = same ? (int)(same - notes) : count;
        if (same) {
            same->end_order = note.end_s > same->end_s ? note.end_order : same->end_order;
            same->end_s = sg_max(same->end_s, note.end_s);
            same->pedal_s = sg_max(same->pedal_s, note.pedal_s);
            same->velocity = sg_max(same->velocity, note.velocity);
        } else {
            m->origins[count] = origin;
            notes[count++] = note;
        }
    }
    m->made->note_count = count;
}

const SgWrittenPart *sg_leading_part(const SgScore *score, const SgChoices *choices) {
    const SgWrittenPart *first = NULL;
    for (int i = 0; i < score->part_count && score->written_part_count > 0; i++) {
        const SgPart *part = &score->parts[i];
        if (!part->is_drum && sg_is_chosen_part(choices, part->track, part->channel)) {
            if (sg_program_suits(part->program, &choices->instrument)) {
                return &score->written_parts[part->channel];
            }
            first = first ? first : &score->written_parts[part->channel];
        }
    }
    return first;
}

/* The tuning and capo that are written: the leading part's, or else the whole score's. */
static SgWrittenPart written_tuning(const SgScore *score, const SgChoices *choices) {
    const SgWrittenPart *part = sg_leading_part(score, choices);
    return part ? *part
                : (SgWrittenPart){
                      .tuned = score->tuned, .has_capo = score->has_capo, .neck = score->neck};
}

SgNeck sg_performance_neck(const SgScore *score, const SgChoices *choices) {
    SgNeck neck = choices->instrument;
    const SgWrittenPart written = written_tuning(score, choices);
    if (choices->tuned || written.tuned) {
        sg_neck_retune(&neck, choices->tuned ? &choices->neck : &written.neck);
    }
    if (choices->tuned || written.tuned || written.has_capo) {
        neck.capo = written.neck.capo;
    }
    neck.capo = choices->has_capo ? choices->neck.capo : neck.capo;
    return neck;
}

static bool finger(Making *m) {
    SgPerformance *made = m->made;
    const SgWrittenPart written = written_tuning(m->score, m->choices);
    made->sends_tuning = m->choices->tuned || written.tuned;
    made->sends_capo = made->sends_tuning || m->choices->has_capo || written.has_capo;
    SgNeck neck = made->neck;
    int *lowest = &neck.open_pitch[sg_neck_lowest_string(&neck)];
    const int slackest = *lowest - SG_SLACKEST_SEMITONES;
    for (SgScoreNote *note = made->notes; note < made->notes + made->note_count; note++) {
        const int open = note->pitch - neck.capo;
        if (open < *lowest && open >= slackest) {
            made->lowered = *lowest = open;
        }
    }
    /* A written string gives way when a transposition or another tuning puts the note off it. */
    for (SgScoreNote *note = made->notes; note < made->notes + made->note_count; note++) {
        if (note->string != SG_NO_STRING && (!sg_reaches(&neck, note->string, note->pitch) ||
                                             note->pitch < sg_neck_pitch(&neck, note->string, 0))) {
            note->string = SG_NO_STRING;
        }
    }
    if (m->score->written_part_count > 1) {
        sg_share_strings(made->notes, made->note_count);
    }
    if (!channels_matter(m)) {
        sg_thin_chords(made->notes, made->note_count, &neck);
    }
    const bool planned = sg_plan_fingering(made->notes, made->note_count, &neck, made->habit);
    for (SgScoreNote *note = made->notes; note < made->notes + made->note_count; note++) {
        /* A controller's own channels and tunings may yet find it a string. */
        note->dropped = note->string == SG_NO_STRING && !channels_matter(m);
    }
    made->losses = sg_count_losses(made->notes, made->note_count);
    return planned;
}

static bool arrange(Making *m) {
    *m->made = (SgPerformance){m->made->notes, m->made->cues,
                               .neck = sg_performance_neck(m->score, m->choices),
                               .habit = m->choices->habit};
    choose_notes(m);
    return finger(m);
}

/* Nobody has chosen among its parts, and some suit the instrument while others do not. */
static bool is_band(const Making *m) {
    bool found[2] = {false, false};
    for (int i = 0; i < m->score->note_count; i++) {
        const SgScoreNote *note = &m->score->notes[i];
        found[sg_program_suits(note->program, &m->made->neck)] |= !note->is_drum;
    }
    return found[0] && found[1] && !channels_matter(m) && !m->choices->all_parts &&
           !m->choices->some_tracks && !m->choices->some_channels;
}

static double played_time(const Making *m, double time_s) {
    const double length_s = sg_min(RITARDANDO_S, m->score->duration_s / 3.0);
    if (!rule_is_on(m, SG_RULE_RITARDANDO) || length_s <= 0.0) {
        return time_s;
    }
    const double share = sg_clamp((time_s - m->score->duration_s) / length_s + 1.0, 0.0, 1.0);
    return time_s + LAST_BEAT_STRETCH * length_s * share * share * share / 3.0;
}

static void shape_notes(Making *m) {
    uint32_t random = sg_random_state(m->choices->seed);
    double stray_s = 0.0;
    for (SgScoreNote *note = m->made->notes; note < m->made->notes + m->made->note_count; note++) {
        if (rule_is_on(m, SG_RULE_ACCENTS)) {
            note->velocity *= 1.0 + ACCENT_SHARE * (note->accent - 0.5);
        }
        if (rule_is_on(m, SG_RULE_HUMANISE)) { /* A chord strays as one. */
            stray_s = note > m->made->notes && note[-1].start_s == note->start_s
                          ? stray_s
                          : STRAY_S * sg_random(&random);
            note->delay_s += stray_s;
            note->velocity *= 1.0 + STRAY_VELOCITY * sg_random(&random);
        }
        note->velocity = sg_clamp(note->velocity, 1.0, 127.0);
    }
}

static double attack_time(const Making *m, const SgScoreNote *note) {
    return sg_max(played_time(m, note->start_s) + note->delay_s, 0.0);
}

static void add_cue(Making *m, SgCue cue) { m->made->cues[m->made->cue_count++] = cue; }

/* A note is not ended if its key is struck again by then, or another note continues it. */
static void cue_notes(Making *m, bool *continued) {
    double next_s[SG_ALL_CHANNELS][SG_MIDI_PITCHES];
    for (int i = 0; i < SG_ALL_CHANNELS * SG_MIDI_PITCHES; i++) {
        next_s[i / SG_MIDI_PITCHES][i % SG_MIDI_PITCHES] = 1e300;
    }
    for (int i = m->made->note_count - 1; i >= 0; i--) {
        const SgScoreNote *note = &m->made->notes[i];
        const double start_s = attack_time(m, note);
        const double end_s = sg_max(played_time(m, note->end_s), start_s);
        double *again_s = &next_s[note->channel][note->pitch];
        add_cue(m, (SgCue){start_s, note->order, SG_CUE_NOTE_ON, i, i});
        if (note->dropped) {
            continue;
        }
        if (!continued[i] && (end_s < *again_s || (end_s == *again_s && end_s > start_s))) {
            const int order = end_s == *again_s  ? -1
                              : end_s == start_s ? note->order + 1
                                                 : note->end_order;
            add_cue(m, (SgCue){end_s, order, SG_CUE_NOTE_OFF, i, i});
        }
        if (note->follows != SG_NO_NOTE && m->made->notes[note->follows].string == note->string) {
            continued[note->follows] = true;
        }
        *again_s = start_s;
    }
}

static void cue_messages(Making *m) {
    const SgScore *score = m->score;
    bool sounding[SG_ALL_CHANNELS] = {false};
    for (int i = 0; i < m->made->note_count; i++) {
        sounding[m->made->notes[i].channel] = true;
    }
    for (int i = 0; i < score->message_count; i++) {
        const SgScoreMessage *message = &score->messages[i];
        const int place = message->note == SG_NO_NOTE ? SG_NO_NOTE : m->places[message->note];
        SgCue cue = {played_time(m, message->time_s), message->order, SG_CUE_MESSAGE, i, place};
        /* A channel's controllers may lie in another track than its notes. */
        const bool applies = message->channel == SG_NO_CHANNEL
                                 ? message->kind == SG_SETTING ||
                                       sg_is_chosen_part(m->choices, message->track, SG_NO_CHANNEL)
                                 : sounding[message->channel] || channels_matter(m);
        if (place != SG_NO_NOTE && m->origins[place] == message->note &&
            !m->made->notes[place].dropped) {
            const SgScoreNote *note = &m->made->notes[place];
            cue.time_s = message->kind == SG_BEFORE_NOTE ? attack_time(m, note)
                                                         : sg_max(cue.time_s, attack_time(m, note));
            cue.order = message->kind == SG_BEFORE_NOTE ? note->order : cue.order;
            add_cue(m, cue);
        } else if (message->note == SG_NO_NOTE && applies) {
            add_cue(m, cue);
        }
    }
}

static int compare_cues(const void *left, const void *right) {
    const SgCue *a = left;
    const SgCue *b = right;
    if (a->time_s != b->time_s) {
        return a->time_s < b->time_s ? -1 : 1;
    }
    /* What has a note's own order comes just before it. */
    return a->order != b->order ? a->order - b->order
           : a->kind != b->kind ? (int)b->kind - (int)a->kind
                                : a->index - b->index;
}

bool sg_performance_make(SgPerformance *performance, const SgScore *score,
                         const SgChoices *choices) {
    const size_t notes = (size_t)score->note_count + 1;
    *performance =
        (SgPerformance){.notes = calloc(notes, sizeof(SgScoreNote)),
                        .cues = calloc(2 * notes + (size_t)score->message_count, sizeof(SgCue))};
    Making m = {performance, score, choices, calloc(notes, sizeof(int)),
                calloc(notes, sizeof(int))};
    bool *continued = calloc(notes, sizeof *continued);
    bool made = performance->notes && performance->cues && m.places && m.origins && continued;
    made = made && arrange(&m);
    if (made && performance->losses.dropped + performance->losses.cut > 0 && is_band(&m)) {
        m.suitable_only = true;
        made = arrange(&m);
    }
    if (made) {
        shape_notes(&m);
        cue_notes(&m, continued);
        cue_messages(&m);
        qsort(performance->cues, (size_t)performance->cue_count, sizeof(SgCue), compare_cues);
        const double last_s =
            performance->cue_count > 0 ? performance->cues[performance->cue_count - 1].time_s : 0.0;
        performance->duration_s = sg_max(played_time(&m, score->duration_s), last_s);
    } else {
        sg_performance_free(performance);
    }
    free(m.places);
    free(m.origins);
    free(continued);
    return made;
}

void sg_performance_free(SgPerformance *performance) {
    free(performance->notes);
    free(performance->cues);
    *performance = (SgPerformance){0};
}
