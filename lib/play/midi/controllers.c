#include "play/midi/controllers.h"

enum {
    CC_MODULATION = 1,
    CC_PORTAMENTO_TIME = 5,
    CC_DATA = 6,
    CC_VOLUME = 7,
    CC_PAN = 10,
    CC_EXPRESSION = 11,
    CC_DATA_FINE = 38,
    CC_PORTAMENTO = 65,
    CC_LEGATO = 68,
    CC_TIMBRE = 74,
    CC_PORTAMENTO_SOURCE = 84,
    CC_HAND = 85,
    CC_INCREMENT = 96,
    CC_DECREMENT = 97,
    CC_OTHER_PARAMETER_FINE = 98,
    CC_OTHER_PARAMETER = 99,
    CC_PARAMETER_FINE = 100,
    CC_PARAMETER = 101,
    CC_RESET = 121
};
enum {
    BEND_RANGE,
    FINE_TUNING,
    COARSE_TUNING,
    MODULATION_RANGE = 5,
    MPE_ZONE,
    NO_PARAMETER = 16383
};
enum { WIDE_CENTRE = 8192 };

static void reset_playing(SgChannel *channel) {
    channel->bend = 0.0;
    channel->modulation = channel->pressure = channel->portamento_source = 0;
    channel->expression = 127;
    channel->pedal = channel->sostenuto = channel->portamento = channel->legato = false;
    channel->parameter = NO_PARAMETER;
}

void sg_channel_reset(SgChannel *channel) {
    *channel = (SgChannel){.master = channel->master,
                           .bend_range = channel->usual_bend_range,
                           .usual_bend_range = channel->usual_bend_range,
                           .modulation_range = 0.5,
                           .volume = 127,
                           .timbre = SG_CENTRE,
                           .pan = SG_CENTRE,
                           .portamento_time = 32};
    reset_playing(channel);
}

void sg_controllers_reset(SgControllers *controllers) {
    controllers->volume = 1.0;
    controllers->fine_tuning = 0.0;
    controllers->coarse_tuning = 0;
    for (int i = 0; i < SG_MIDI_CHANNELS; i++) {
        sg_channel_reset(&controllers->channels[i]);
    }
}

void sg_controllers_let_go(SgControllers *controllers) {
    for (int i = 0; i < SG_MIDI_CHANNELS; i++) {
        reset_playing(&controllers->channels[i]);
    }
}

static unsigned set_parameter(SgControllers *controllers, int index, int coarse, int fine) {
    SgChannel *channel = &controllers->channels[index];
    channel->data = coarse;
    if (channel->parameter == BEND_RANGE) { /* All of an MPE zone's notes share one. */
        for (int i = 0; i < SG_MIDI_CHANNELS; i++) {
            if (i == index || (sg_controllers_is_member(controllers, i) &&
                               sg_controllers_is_member(controllers, index) &&
                               controllers->channels[i].master == channel->master)) {
                controllers->channels[i].bend_range = coarse + fine / 100.0;
            }
        }
    } else if (channel->parameter == FINE_TUNING) {
        channel->fine_tuning = (double)(128 * coarse + fine - WIDE_CENTRE) / WIDE_CENTRE;
    } else if (channel->parameter == COARSE_TUNING) {
        channel->coarse_tuning = coarse - SG_CENTRE;
    } else if (channel->parameter == MODULATION_RANGE) {
        channel->modulation_range = coarse + fine / 128.0;
    } else if (channel->parameter == MPE_ZONE) {
        const unsigned cleared = sg_controllers_set_zone(controllers, index, coarse);
        channel->parameter = MPE_ZONE; /* More data may follow. */
        channel->data = coarse;
        return cleared;
    }
    return 0;
}

/* By the steps of the MIDI standard's RP-018: the finest, but semitones for the coarse tuning. */
static void step_parameter(SgControllers *controllers, int index, int step) {
    SgChannel *channel = &controllers->channels[index];
    if (channel->parameter == BEND_RANGE) {
        const int cents = (int)lround(sg_clamp(100.0 * channel->bend_range + step, 0.0, 12799.0));
        set_parameter(controllers, index, cents / 100, cents % 100);
    } else if (channel->parameter == FINE_TUNING) {
        channel->fine_tuning =
            sg_clamp(channel->fine_tuning + (double)step / WIDE_CENTRE, -1.0, 1.0);
    } else if (channel->parameter == COARSE_TUNING) {
        channel->coarse_tuning =
            (int)sg_clamp(channel->coarse_tuning + step, -SG_CENTRE, SG_CENTRE - 1);
    } else if (channel->parameter == MODULATION_RANGE) {
        channel->modulation_range = sg_clamp(channel->modulation_range + step / 128.0, 0.0, 128.0);
    }
}

static void reset_governed(SgControllers *controllers, int index) {
    for (int i = 0; i < SG_MIDI_CHANNELS; i++) {
        if (i == index || controllers->channels[i].master == index) {
            reset_playing(&controllers->channels[i]);
        }
    }
}

static void leave_announced_mode(SgControllers *controllers) {
    if (controllers->mode != controllers->chosen_mode || controllers->mode == SG_MIDI_GUITAR) {
        sg_controllers_set_mode(controllers, controllers->chosen_mode, controllers->chosen_channel);
    }
}

static void set_voices(SgControllers *controllers, int index, int number, int value) {
    if (sg_announces_guitar(number, value, controllers->strings)) {
        sg_controllers_set_mode(controllers, SG_MIDI_GUITAR, index);
    } else if (number == SG_CC_POLY && sg_controllers_string(controllers, index) >= 0) {
        leave_announced_mode(controllers);
    }
    controllers->channels[index].mono = number == SG_CC_MONO && controllers->mode == SG_KEYBOARD;
}

static unsigned control(SgControllers *controllers, int index, int number, int value) {
    SgChannel *channel = &controllers->channels[index];
    const bool on = value >= SG_CENTRE;
    switch (number) {
    case CC_MODULATION:
        channel->modulation = value;
        break;
    case CC_PORTAMENTO_TIME:
        channel->portamento_time = value;
        break;
    case CC_DATA:
        return set_parameter(controllers, index, value, 0);
    case CC_DATA_FINE:
        return set_parameter(controllers, index, channel->data, value);
    case CC_INCREMENT:
    case CC_DECREMENT:
        step_parameter(controllers, index, number == CC_INCREMENT ? 1 : -1);
        break;
    case CC_PAN:
        channel->pan = value;
        break;
    case CC_HAND:
        channel->hand = sg_min_int(value, SG_MAX_FRET);
        break;
    case SG_CC_SOSTENUTO:
        channel->sostenuto = on;
        break;
    case CC_VOLUME:
        channel->volume = value;
        break;
    case CC_EXPRESSION:
        channel->expression = value;
        break;
    case SG_CC_PEDAL:
        channel->pedal = on;
        break;
    case CC_PORTAMENTO:
        channel->portamento = on;
        break;
    case CC_LEGATO:
        channel->legato = on;
        break;
    case CC_TIMBRE:
        channel->timbre = value;
        break;
    case CC_PORTAMENTO_SOURCE:
        channel->portamento_source = value;
        break;
    case CC_OTHER_PARAMETER:
    case CC_OTHER_PARAMETER_FINE:
        channel->parameter = NO_PARAMETER;
        break;
    case CC_PARAMETER:
        channel->parameter = 128 * value + channel->parameter % 128;
        break;
    case CC_PARAMETER_FINE:
        channel->parameter = channel->parameter / 128 * 128 + value;
        break;
    case CC_RESET:
        reset_governed(controllers, index);
        break;
    case SG_CC_MONO:
    case SG_CC_POLY:
        set_voices(controllers, index, number, value);
        break;
    default:
        break;
    }
    const bool ends_keys = number == SG_CC_ALL_SOUND_OFF || number >= SG_CC_ALL_NOTES_OFF;
    return ends_keys ? sg_controllers_governed(controllers, index) : 0;
}

/* The MIDI Tuning Standard's octave tuning: three bytes choose channels, and 12 values follow. */
static void tune_scale(SgControllers *controllers, const uint8_t *data, int width) {
    const unsigned chosen = data[0] * 16384U + data[1] * 128U + data[2];
    for (int i = 0; i < 12 * SG_MIDI_CHANNELS; i++) {
        const uint8_t *value = data + 3 + width * (i % 12);
        if (chosen >> (unsigned)(i / 12) & 1U) {
            controllers->channels[i / 12].scale[i % 12] =
                width == 1 ? (value[0] - SG_CENTRE) / 100.0
                           : (double)(128 * value[0] + value[1] - WIDE_CENTRE) / WIDE_CENTRE;
        }
    }
}

static void system_exclusive(SgControllers *controllers, const uint8_t *m, int size) {
    enum { NOT_REAL_TIME = 0x7E, DEVICE_CONTROL = 4, TUNING = 8, GS_SCALE = 0x40 };
    const bool universal = size >= 6 && m[1] >= NOT_REAL_TIME;
    const int channel = sg_midi_gs_channel(m, size);
    if (sg_midi_is_reset(m, size)) {
        leave_announced_mode(controllers);
        sg_controllers_reset(controllers);
    } else if (universal && size == 8 && m[3] == DEVICE_CONTROL && m[4] == 1) {
        controllers->volume = pow(sg_min((m[6] + m[5] / 128.0) / 127.0, 1.0), 2.0);
    } else if (universal && size == 8 && m[3] == DEVICE_CONTROL && m[4] == 3) {
        controllers->fine_tuning = (double)(128 * m[6] + m[5] - WIDE_CENTRE) / WIDE_CENTRE;
    } else if (universal && size == 8 && m[3] == DEVICE_CONTROL && m[4] == 4) {
        controllers->coarse_tuning = m[6] - SG_CENTRE;
    } else if (universal && m[3] == TUNING && (m[4] == 8 || m[4] == 9) &&
               size == 9 + 12 * (m[4] - 7)) {
        tune_scale(controllers, m + 5, m[4] - 7);
    }
    for (int i = SG_GS_DATA; channel >= 0 && i < size - 2; i++) {
        const int step = m[SG_GS_ADDRESS] + i - SG_GS_DATA - GS_SCALE;
        if (step >= 0 && step < 12) {
            controllers->channels[channel].scale[step] = (m[i] - SG_CENTRE) / 100.0;
        }
    }
}

unsigned sg_controllers_receive(SgControllers *controllers, const uint8_t *message, int size) {
    const SgMidiKind kind = sg_midi_kind(message[0]);
    const int index = sg_midi_channel(message[0]);
    if (kind == SG_MIDI_SYSTEM) {
        system_exclusive(controllers, message, size);
    } else if (kind == SG_MIDI_CONTROL) {
        return control(controllers, index, message[1], message[2]);
    } else if (kind == SG_MIDI_PRESSURE) {
        controllers->channels[index].pressure = message[1];
    } else if (kind == SG_MIDI_BEND) {
        const int steps = 128 * message[2] + message[1] - WIDE_CENTRE;
        controllers->channels[index].bend = (double)steps / (WIDE_CENTRE - (steps > 0));
    }
    return 0;
}

SgExpression sg_channel_expression(const SgChannel *channel, int pitch) {
    return (SgExpression){
        .bend =
            channel->bend * channel->bend_range + channel->fine_tuning + channel->scale[pitch % 12],
        .vibrato_cents = (100.0 * channel->modulation_range * channel->modulation +
                          SG_PRESSURE_CENTS * channel->pressure) /
                         127.0,
        .volume = pow(channel->volume * channel->expression / (127.0 * 127.0), 2.0),
        .pan = sg_max((channel->pan - SG_CENTRE) / (SG_CENTRE - 1.0), -1.0),
        .timbre = channel->timbre};
}

SgExpression sg_controllers_expression(const SgControllers *controllers, int channel, int pitch,
                                       SgExpression own) {
    const SgExpression zone =
        sg_controllers_is_member(controllers, channel)
            ? sg_channel_expression(&controllers->channels[controllers->channels[channel].master],
                                    pitch)
            : SG_NO_EXPRESSION;
    return (SgExpression){.bend = controllers->fine_tuning + own.bend + zone.bend,
                          .vibrato_cents = own.vibrato_cents + zone.vibrato_cents,
                          .volume = controllers->volume * own.volume * zone.volume,
                          .pan = sg_clamp(own.pan + zone.pan, -1.0, 1.0),
                          .timbre = (int)sg_clamp(own.timbre + zone.timbre - SG_CENTRE, 0, 127)};
}

bool sg_expression_equals(SgExpression a, SgExpression b) {
    return a.bend == b.bend && a.vibrato_cents == b.vibrato_cents && a.volume == b.volume &&
           a.pan == b.pan && a.timbre == b.timbre;
}

int sg_controllers_transposition(const SgControllers *controllers, int channel) {
    return controllers->coarse_tuning + controllers->channels[channel].coarse_tuning;
}

bool sg_controllers_pedal(const SgControllers *controllers, int channel) {
    return controllers->channels[channel].pedal ||
           controllers->channels[sg_controllers_leader(controllers, channel)].pedal;
}

bool sg_controllers_sostenuto(const SgControllers *controllers, int channel) {
    return controllers->channels[channel].sostenuto ||
           controllers->channels[sg_controllers_leader(controllers, channel)].sostenuto;
}

double sg_controllers_position(int timbre) {
    /* From the middle of the string to close by the bridge. */
    return timbre == SG_CENTRE ? 0.0 : 0.5 * pow(0.1, timbre / 127.0);
}
