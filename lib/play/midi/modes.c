/* How a port's channels belong together: each alone, one for each string, or in MPE zones. */
#include "play/midi/controllers.h"

enum { LAST_CHANNEL = SG_MIDI_CHANNELS - 1 };

const char *const sg_midi_mode_names[SG_MIDI_MODES] = {"keyboard", "guitar", "mpe"};

static const double USUAL_BEND_RANGE = 2.0;
static const double MPE_BEND_RANGE = 48.0;

bool sg_controllers_is_member(const SgControllers *controllers, int channel) {
    const int master = controllers->channels[channel].master;
    return master != SG_NO_MASTER && master != channel;
}

static void join(SgControllers *controllers, int index, int master) {
    SgChannel *channel = &controllers->channels[index];
    channel->master = master;
    channel->usual_bend_range = channel->bend_range =
        sg_controllers_is_member(controllers, index) ? MPE_BEND_RANGE : USUAL_BEND_RANGE;
}

void sg_controllers_set_mode(SgControllers *controllers, SgMidiMode mode, int channel) {
    const bool keep_ranges = mode != SG_MPE && controllers->mode != SG_MPE;
    controllers->mode = mode;
    controllers->base_channel = channel;
    for (int i = 0; i < SG_MIDI_CHANNELS && !keep_ranges; i++) {
        join(controllers, i, mode == SG_MPE ? channel : SG_NO_MASTER);
    }
}

void sg_controllers_choose_mode(SgControllers *controllers, SgMidiMode mode, int channel) {
    controllers->chosen_mode = mode;
    controllers->chosen_channel = channel;
    sg_controllers_set_mode(controllers, mode, channel);
}

/* A zone that has lost its master, or all its members, is no more. */
static void drop_broken_zones(SgControllers *controllers) {
    controllers->mode = SG_KEYBOARD;
    for (int i = 0; i < SG_MIDI_CHANNELS; i++) {
        const int master = controllers->channels[i].master;
        if (master == SG_NO_MASTER) {
            continue;
        }
        if (controllers->channels[master].master != master ||
            sg_controllers_governed(controllers, master) == 1U << (unsigned)master) {
            join(controllers, i, SG_NO_MASTER);
        } else {
            controllers->mode = SG_MPE;
        }
    }
}

/* The lower zone grows up from the first channel, and the upper one down from the last. The newer
 * takes what both ask for. */
unsigned sg_controllers_set_zone(SgControllers *controllers, int master, int members) {
    unsigned cleared = 0;
    if ((master != 0 && master != LAST_CHANNEL) ||
        (members == 0 && controllers->channels[master].master != master)) {
        return cleared;
    }
    for (int i = 0; i < SG_MIDI_CHANNELS; i++) {
        SgChannel *channel = &controllers->channels[i];
        const bool inside = members > 0 && (master == 0 ? i : LAST_CHANNEL - i) <= members;
        if (inside || channel->master == master) {
            join(controllers, i, inside ? master : SG_NO_MASTER);
            sg_channel_reset(channel);
            cleared |= 1U << (unsigned)i;
        }
    }
    drop_broken_zones(controllers);
    return cleared;
}

void sg_controllers_set_bend_range(SgControllers *controllers, double semitones) {
    for (int i = 0; i < SG_MIDI_CHANNELS; i++) {
        if (controllers->channels[i].master != i) {
            controllers->channels[i].usual_bend_range = controllers->channels[i].bend_range =
                semitones;
        }
    }
}

void sg_controllers_init(SgControllers *controllers) {
    *controllers = (SgControllers){.strings = SG_GUITAR_STRINGS};
    for (int i = 0; i < SG_MIDI_CHANNELS; i++) {
        join(controllers, i, SG_NO_MASTER);
    }
    sg_controllers_reset(controllers);
}

int sg_controllers_leader(const SgControllers *controllers, int channel) {
    if (controllers->mode == SG_MIDI_GUITAR) {
        return controllers->base_channel;
    }
    return sg_controllers_is_member(controllers, channel) ? controllers->channels[channel].master
                                                          : channel;
}

unsigned sg_controllers_governed(const SgControllers *controllers, int channel) {
    unsigned governed = 0;
    for (int i = 0; i < SG_MIDI_CHANNELS; i++) {
        governed |=
            i == channel || controllers->channels[i].master == channel ? 1U << (unsigned)i : 0U;
    }
    return governed;
}

int sg_controllers_string(const SgControllers *controllers, int channel) {
    const int string = (channel - controllers->base_channel + SG_MIDI_CHANNELS) % SG_MIDI_CHANNELS;
    return controllers->mode == SG_MIDI_GUITAR && string < controllers->strings ? string : -1;
}
