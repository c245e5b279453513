/* What one port's MIDI says besides notes, for a keyboard, a MIDI guitar or an MPE controller.
 * controllers.c keeps each channel's values, and modes.c how the channels belong together. */
#ifndef SG_CONTROLLERS_H
#define SG_CONTROLLERS_H

#include "model/neck.h"
#include "play/midi/midi.h"

typedef enum { SG_KEYBOARD, SG_MIDI_GUITAR, SG_MPE, SG_MIDI_MODES } SgMidiMode;

extern const char *const sg_midi_mode_names[SG_MIDI_MODES];

enum {
    SG_CC_PEDAL = 64,
    SG_CC_SOSTENUTO = 66,
    SG_CC_ALL_SOUND_OFF = 120,
    SG_CC_ALL_NOTES_OFF = 123,
    SG_CC_MONO = 126,
    SG_CC_POLY = 127
};
enum { SG_CENTRE = 64, SG_NO_MASTER = -1 };

/* The vibrato at full pressure. */
#define SG_PRESSURE_CENTS 40.0

typedef struct {
    int master;                                       /* of its MPE zone, or SG_NO_MASTER */
    double bend;                                      /* -1 to 1 */
    double bend_range, fine_tuning, modulation_range; /* semitones */
    double usual_bend_range;                          /* that a reset goes back to */
    int coarse_tuning;
    double scale[12]; /* semitones, for each pitch class */
    int modulation, pressure, volume, expression, timbre, pan;
    int hand; /* the first finger's fret, or 0 */
    bool pedal, sostenuto, legato, mono, portamento;
    int portamento_time, portamento_source; /* the source is 0 unless the next note has one */
    int parameter, data;                    /* the registered parameter that is being set */
} SgChannel;

typedef struct {
    SgMidiMode mode;
    int base_channel; /* the first string's for a MIDI guitar */
    /* What the user chose. A mode that MIDI itself brings about ends in these. */
    SgMidiMode chosen_mode;
    int chosen_channel;
    int strings; /* of the instrument */
    double volume, fine_tuning;
    int coarse_tuning;
    SgChannel channels[SG_MIDI_CHANNELS];
} SgControllers;

/* What the controllers do to a sounding note. */
typedef struct {
    double bend, vibrato_cents, volume, pan;
    int timbre;
} SgExpression;

#define SG_NO_EXPRESSION ((SgExpression){.volume = 1.0, .timbre = SG_CENTRE})

/* Mono mode over a channel for each string is how a MIDI guitar announces itself. */
static inline bool sg_announces_guitar(int number, int value, int strings) {
    return number == SG_CC_MONO && (value == SG_GUITAR_STRINGS || (value == strings && value > 1));
}

/* controllers.c */
/* As at power-up, but the mode stays. */
void sg_controllers_reset(SgControllers *controllers);
void sg_channel_reset(SgChannel *channel);
/* Lets go of wheels and pedals, and keeps what is set up once, such as ranges and volume. */
void sg_controllers_let_go(SgControllers *controllers);
/* Takes any channel or system-exclusive message. Returns a bit for each channel whose keys it
 * ends. */
unsigned sg_controllers_receive(SgControllers *controllers, const uint8_t *message, int size);

/* The share of a note's own channel; and that with the share of its zone and the whole port. */
SgExpression sg_channel_expression(const SgChannel *channel, int pitch);
SgExpression sg_controllers_expression(const SgControllers *controllers, int channel, int pitch,
                                       SgExpression own);
bool sg_expression_equals(SgExpression a, SgExpression b);
/* In semitones. */
int sg_controllers_transposition(const SgControllers *controllers, int channel);
bool sg_controllers_pedal(const SgControllers *controllers, int channel);
bool sg_controllers_sostenuto(const SgControllers *controllers, int channel);
/* The plucking point for a value of controller 74: 0, the model's own, at its centre. */
double sg_controllers_position(int timbre);

/* modes.c */
void sg_controllers_init(SgControllers *controllers);
/* The channel is a MIDI guitar's first, or the master of all the others. */
void sg_controllers_choose_mode(SgControllers *controllers, SgMidiMode mode, int channel);
void sg_controllers_set_mode(SgControllers *controllers, SgMidiMode mode, int channel);
/* The MPE configuration message. Returns a bit for each channel that it clears. */
unsigned sg_controllers_set_zone(SgControllers *controllers, int master, int members);
void sg_controllers_set_bend_range(SgControllers *controllers, double semitones);
bool sg_controllers_is_member(const SgControllers *controllers, int channel);
/* The channel whose pedals count for this one too, which may be itself. */
int sg_controllers_leader(const SgControllers *controllers, int channel);
/* A bit for each channel whose notes are concerned by what is sent on this one. */
unsigned sg_controllers_governed(const SgControllers *controllers, int channel);
/* The string that a MIDI guitar's channel stands for, or -1. */
int sg_controllers_string(const SgControllers *controllers, int channel);

#endif
