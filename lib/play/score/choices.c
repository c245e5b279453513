#include "play/score/choices.h"

#include "model/params.h"
#include "play/midi/controllers.h"

static void transpose(SgChoices *c, SgValues v) { c->transpose = (int)v.at[0]; }
static void seed(SgChoices *c, SgValues v) { c->seed = (uint32_t)v.at[0]; }
static void midi_mode(SgChoices *c, SgValues v) {
    c->channels_matter = (SgMidiMode)v.at[0] != SG_KEYBOARD;
}

static void tracks(SgChoices *c, SgValues v) {
    c->some_tracks = v.count > 0;
    c->all_parts = v.count == 0;
    memset(c->tracks, 0, sizeof c->tracks);
    for (int i = 0; i < v.count; i++) {
        c->tracks[(int)v.at[i]] = true;
    }
}

static void channels(SgChoices *c, SgValues v) {
    c->some_channels = v.count > 0;
    c->all_parts = c->all_parts || v.count == 0;
    memset(c->channels, 0, sizeof c->channels);
    for (int i = 0; i < v.count; i++) {
        c->channels[(int)v.at[i] - 1] = true;
    }
}

static void habit(SgChoices *c, SgValues v) { c->habit = (SgHabit){(int)v.at[1], v.at[0] != 0.0}; }
static void hand(SgChoices *c, SgValues v) { c->habit.fret = (int)v.at[0]; }
static void fingering(SgChoices *c, SgValues v) { c->habit.movable = v.at[0] != 0.0; }

static void capo(SgChoices *c, SgValues v) {
    c->has_capo = true;
    c->neck.capo = (int)v.at[0];
}

static void rule(SgChoices *c, SgValues v) {
    c->rule_given[(int)v.at[0]] = true;
    c->rules[(int)v.at[0]] = v.at[1] != 0.0;
}

#define FINGERING SG_CHOICE("fingering", sg_fingering_names)
#define HAND                                                                                       \
    { "fret", 0, SG_MAX_FRET, .kind = SG_PARAM_WHOLE }

static const struct {
    const char *selector;
    void (*apply)(SgChoices *choices, SgValues values);
    int required, groups;
    SgParam params[SG_MAX_PARAMS];
} CHOICES[] = {
    {"transpose", transpose, 1, 0, {{"interval", -48, 48, "semitones", .kind = SG_PARAM_WHOLE}}},
    {"tracks",
     tracks,
     0,
     SG_MAX_ATOMS,
     {{"track", 1, SG_CHOOSABLE_TRACKS, .kind = SG_PARAM_INDEX}}},
    {"channels",
     channels,
     0,
     SG_ALL_CHANNELS - 1,
     {{"channel", 1, SG_ALL_CHANNELS, .kind = SG_PARAM_INDEX}}},
    {"habit", habit, 2, 0, {FINGERING, HAND}},
    {"hand", hand, 0, 0, {HAND}},
    {"fingering", fingering, 1, 0, {FINGERING}},
    {"capo", capo, 1, 0, {{"fret", 0, SG_HIGHEST_CAPO, .kind = SG_PARAM_WHOLE}}},
    {"rule", rule, 1, 0, {SG_CHOICE("rule", sg_rule_names), {"on", 0, 1, .usual = 1}}},
    {"seed", seed, 1, 0, {{"seed", 0, 1 << 24, .kind = SG_PARAM_WHOLE}}},
    {"midimode",
     midi_mode,
     1,
     0,
     {SG_CHOICE("mode", sg_midi_mode_names),
      {"channel", 1, SG_MIDI_CHANNELS, .usual = 1, .kind = SG_PARAM_INDEX}}}};

static int find(const char *selector) {
    int i = SG_COUNT(CHOICES) - 1;
    while (i >= 0 && strcmp(CHOICES[i].selector, selector) != 0) {
        i--;
    }
    return i;
}

bool sg_is_choice(const char *selector) {
    return find(selector) >= 0 || strcmp(selector, "tuning") == 0 || strcmp(selector, "neck") == 0;
}

bool sg_choices_receive(SgChoices *choices, const SgAtom *atoms, int count, SgError *complaint) {
    const int i = find(atoms->word);
    complaint->text[0] = '\0';
    if (strcmp(atoms->word, "neck") == 0) {
        return sg_neck_receive(&choices->instrument, atoms + 1, count - 1, complaint);
    }
    if (i >= 0 && CHOICES[i].apply == tracks && count == 2 && atoms[1].word &&
        (strcmp(atoms[1].word, "all") == 0 || strcmp(atoms[1].word, "auto") == 0)) {
        choices->some_tracks = false;
        choices->all_parts = strcmp(atoms[1].word, "all") == 0;
        return true;
    }
    if (i < 0) {
        const bool tuned = sg_neck_tune(&choices->neck, atoms + 1, count - 1, complaint) ||
                           SG_FAIL(complaint, "tuning: %s", complaint->text);
        choices->tuned = choices->tuned || tuned;
        return tuned;
    }
    double values[SG_MAX_VALUES];
    const int read = sg_read_values(
        (SgSignature){atoms->word, CHOICES[i].params, CHOICES[i].required, CHOICES[i].groups}, 0.0,
        atoms + 1, count - 1, values, complaint);
    if (read >= 0) {
        CHOICES[i].apply(choices, (SgValues){values, read});
    }
    return read >= 0;
}
