/* What MIDI says besides notes, for a keyboard, a MIDI guitar or an MPE controller. */
#ifndef SG_CONTROLLERS_H
#define SG_CONTROLLERS_H

#include "model/neck.h"
#include "play/midi/midi.h"

typedef enum { SG_KEYBOARD, SG_MIDI_GUITAR, SG_MPE, SG_MIDI_MODES } SgMidiMode;

extern const char *const sg_midi_mode_names[SG_MIDI_MODES];

enum {
    SG_CC_PEDAL = 64,
    SG_CC_ALL_SOUND_OFF = 120,
    SG_CC_ALL_NOTES_OFF = 123,
    SG_CC_MONO = 126,
    SG_CC_POLY = 127
};
enum { SG_CENTRE = 64, SG_NO_SWITCHES = -1 };

typedef struct {
    double bend;                                      /* -1 to 1 */
    double bend_range, fine_tuning, modulation_range; /* semitones */
    double usual_bend_range;                          /* that a reset goes back to */
    int coarse_tuning;
    double scale[12]; /* semitones, for each pitch class */
    int modulation, pressure, volume, expression, timbre;
    bool pedal, legato, portamento;
    int portamento_time, portamento_source; /* the source is 0 unless the next note has one */
    int parameter, data;                    /* the registered parameter that is being set */
} SgChannel;

typedef struct {
    SgMidiMode mode;
    int strings;      /* of the instrument */
    int base_channel; /* the first string's for a MIDI guitar; the master for MPE */
    int key_switches; /* the lowest key, or SG_NO_SWITCHES */
    double fine_tuning;
    int coarse_tuning;
    SgChannel channels[SG_MIDI_CHANNELS];
} SgControllers;

/* What the controllers do to a sounding note. */
typedef struct {
    double bend, vibrato_cents, volume;
    int timbre;
} SgExpression;

/* Mono mode over a channel for each string is how a MIDI guitar announces itself. */
static inline bool sg_announces_guitar(int number, int value, int strings) {
    return number == SG_CC_MONO && (value == SG_GUITAR_STRINGS || (value == strings && value > 1));
}

void sg_controllers_init(SgControllers *controllers);
/* As at power-up, but the mode, the base channel and the key switches stay. */
void sg_controllers_reset(SgControllers *controllers);
void sg_controllers_set_mode(SgControllers *controllers, SgMidiMode mode, int base_channel);
void sg_controllers_set_bend_range(SgControllers *controllers, double semitones);
/* Takes any channel or system-exclusive message. */
void sg_controllers_receive(SgControllers *controllers, const uint8_t *message, int size);

SgExpression sg_controllers_expression(const SgControllers *controllers, int channel, int pitch);
bool sg_controllers_pedal(const SgControllers *controllers, int channel);
/* Whether what is sent on `channel` concerns a note on `note_channel`. */
bool sg_controllers_governs(const SgControllers *controllers, int channel, int note_channel);
/* The string that a MIDI guitar's channel stands for, or -1. */
int sg_controllers_string(const SgControllers *controllers, int channel);
/* The plucking point for a value of controller 74: 0, the model's own, at its centre. */
double sg_controllers_position(int timbre);

#endif
