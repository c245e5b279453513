#include "play/midi/controllers.h"

enum {
    CC_MODULATION = 1,
    CC_PORTAMENTO_TIME = 5,
    CC_DATA = 6,
    CC_VOLUME = 7,
    CC_EXPRESSION = 11,
    CC_DATA_FINE = 38,
    CC_PORTAMENTO = 65,
    CC_LEGATO = 68,
    CC_TIMBRE = 74,
    CC_PORTAMENTO_SOURCE = 84,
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
enum { WIDE_CENTRE = 8192, LAST_CHANNEL = SG_MIDI_CHANNELS - 1 };

const char *const sg_midi_mode_names[SG_MIDI_MODES] = {"keyboard", "guitar", "mpe"};

static const double USUAL_BEND_RANGE = 2.0;
static const double MPE_BEND_RANGE = 48.0;
static const double PRESSURE_CENTS = 40.0;

static void reset_playing(SgChannel *channel) {
    channel->bend = 0.0;
    channel->modulation = channel->pressure = channel->portamento_source = 0;
    channel->expression = 127;
    channel->pedal = channel->portamento = false;
    channel->parameter = NO_PARAMETER;
}

static bool is_member(const SgControllers *controllers, int channel) {
    return controllers->mode == SG_MPE && channel != controllers->base_channel;
}

void sg_controllers_reset(SgControllers *controllers) {
    controllers->fine_tuning = 0.0;
    controllers->coarse_tuning = 0;
    for (int i = 0; i < SG_MIDI_CHANNELS; i++) {
        const double range = controllers->channels[i].usual_bend_range;
        controllers->channels[i] = (SgChannel){.bend_range = range,
                                               .usual_bend_range = range,
                                               .modulation_range = 0.5,
                                               .volume = 127,
                                               .timbre = SG_CENTRE,
                                               .portamento_time = 32};
        reset_playing(&controllers->channels[i]);
    }
}

void sg_controllers_set_mode(SgControllers *controllers, SgMidiMode mode, int base_channel) {
    const bool keep_ranges = mode != SG_MPE && controllers->mode != SG_MPE;
    controllers->mode = mode;
    controllers->base_channel = base_channel;
    for (int i = 0; i < SG_MIDI_CHANNELS && !keep_ranges; i++) {
        controllers->channels[i].usual_bend_range = controllers->channels[i].bend_range =
            is_member(controllers, i) ? MPE_BEND_RANGE : USUAL_BEND_RANGE;
    }
}

void sg_controllers_set_bend_range(SgControllers *controllers, double semitones) {
    for (int i = 0; i < SG_MIDI_CHANNELS; i++) {
        if (controllers->mode != SG_MPE || is_member(controllers, i)) {
            controllers->channels[i].usual_bend_range = controllers->channels[i].bend_range =
                semitones;
        }
    }
}

void sg_controllers_init(SgControllers *controllers) {
    *controllers = (SgControllers){.strings = SG_GUITAR_STRINGS, .key_switches = SG_NO_SWITCHES};
    sg_controllers_set_bend_range(controllers, USUAL_BEND_RANGE);
    sg_controllers_reset(controllers);
}

static void set_parameter(SgControllers *controllers, int index, int coarse, int fine) {
    SgChannel *channel = &controllers->channels[index];
    channel->data = coarse;
    if (channel->parameter == BEND_RANGE) { /* All of an MPE zone's notes share one. */
        for (int i = 0; i < SG_MIDI_CHANNELS; i++) {
            if (i == index || (is_member(controllers, i) && is_member(controllers, index))) {
                controllers->channels[i].bend_range = coarse + fine / 100.0;
            }
        }
    } else if (channel->parameter == FINE_TUNING) {
        channel->fine_tuning = (double)(128 * coarse + fine - WIDE_CENTRE) / WIDE_CENTRE;
    } else if (channel->parameter == COARSE_TUNING) {
        channel->coarse_tuning = coarse - SG_CENTRE;
    } else if (channel->parameter == MODULATION_RANGE) {
        channel->modulation_range = coarse + fine / 128.0;
    } else if (channel->parameter == MPE_ZONE && (index == 0 || index == LAST_CHANNEL) &&
               (coarse > 0 || index == controllers->base_channel)) {
        sg_controllers_set_mode(controllers, coarse > 0 ? SG_MPE : SG_KEYBOARD,
                                coarse > 0 ? index : 0);
    }
}

static void set_voices(SgControllers *controllers, int index, int number, int value) {
    if (sg_announces_guitar(number, value, controllers->strings)) {
        sg_controllers_set_mode(controllers, SG_MIDI_GUITAR, index);
    } else if (controllers->mode == SG_KEYBOARD) {
        controllers->channels[index].legato = number == SG_CC_MONO;
    }
}

static void control(SgControllers *controllers, int index, int number, int value) {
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
        set_parameter(controllers, index, value, 0);
        break;
    case CC_DATA_FINE:
        set_parameter(controllers, index, channel->data, value);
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
        reset_playing(channel);
        break;
    case SG_CC_MONO:
    case SG_CC_POLY:
        set_voices(controllers, index, number, value);
        break;
    default:
        break;
    }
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
        sg_controllers_reset(controllers);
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

void sg_controllers_receive(SgControllers *controllers, const uint8_t *message, int size) {
    const SgMidiKind kind = sg_midi_kind(message[0]);
    const int index = sg_midi_channel(message[0]);
    if (kind == SG_MIDI_SYSTEM) {
        system_exclusive(controllers, message, size);
    } else if (kind == SG_MIDI_CONTROL) {
        control(controllers, index, message[1], message[2]);
    } else if (kind == SG_MIDI_PRESSURE) {
        controllers->channels[index].pressure = message[1];
    } else if (kind == SG_MIDI_BEND) {
        const int steps = 128 * message[2] + message[1] - WIDE_CENTRE;
        controllers->channels[index].bend = (double)steps / (WIDE_CENTRE - (steps > 0));
    }
}

static void add_channel(SgExpression *expression, const SgChannel *channel, int pitch) {
    expression->bend +=
        channel->bend * channel->bend_range + channel->fine_tuning + channel->scale[pitch % 12];
    expression->vibrato_cents += (100.0 * channel->modulation_range * channel->modulation +
                                  PRESSURE_CENTS * channel->pressure) /
                                 127.0;
    expression->volume *= pow(channel->volume * channel->expression / (127.0 * 127.0), 2.0);
    expression->timbre = (int)sg_clamp(expression->timbre + channel->timbre - SG_CENTRE, 0, 127);
}

SgExpression sg_controllers_expression(const SgControllers *controllers, int channel, int pitch) {
    SgExpression expression = {
        .bend = controllers->fine_tuning, .volume = 1.0, .timbre = SG_CENTRE};
    add_channel(&expression, &controllers->channels[channel], pitch);
    if (is_member(controllers, channel)) {
        add_channel(&expression, &controllers->channels[controllers->base_channel], pitch);
    }
    return expression;
}

bool sg_controllers_governs(const SgControllers *controllers, int channel, int note_channel) {
    return channel == note_channel ||
           (controllers->mode == SG_MPE && channel == controllers->base_channel);
}

bool sg_controllers_pedal(const SgControllers *controllers, int channel) {
    return controllers->channels[channel].pedal ||
           (controllers->mode != SG_KEYBOARD &&
            controllers->channels[controllers->base_channel].pedal);
}

int sg_controllers_string(const SgControllers *controllers, int channel) {
    const int string = (channel - controllers->base_channel + SG_MIDI_CHANNELS) % SG_MIDI_CHANNELS;
    return controllers->mode == SG_MIDI_GUITAR && string < controllers->strings ? string : -1;
}

double sg_controllers_position(int timbre) {
    /* From the middle of the string to close by the bridge. */
    return timbre == SG_CENTRE ? 0.0 : 0.5 * pow(0.1, timbre / 127.0);
}
