/* Guitar Pro 3 to 5: a beat, with its notes and their effects. */
#include "play/import/gp5_reader.h"
#include "play/import/guitar_pro.h"

/* The flags of a beat, and of its effects. Those above 255 are in a second byte from version 4. */
enum {
    DOTTED = 1,
    HAS_DIAGRAM = 2,
    HAS_TEXT = 4,
    HAS_BEAT_EFFECTS = 8,
    HAS_MIX = 16,
    HAS_TUPLET = 32,
    HAS_STATUS = 64
};
enum {
    OLD_VIBRATO = 1,
    WIDE_VIBRATO = 2,
    OLD_NATURAL = 4,
    OLD_ARTIFICIAL = 8,
    FADES_IN = 16,
    SLAPPED = 32,
    STRUMMED = 64,
    RASGUEADO = 0x100,
    PICK_STROKE = 0x200,
    TREMOLO_BAR = 0x400
};
/* The same for a note. */
enum {
    OWN_LENGTH = 1,
    HEAVY_ACCENT = 2,
    GHOST = 4,
    HAS_NOTE_EFFECTS = 8,
    HAS_DYNAMIC = 16,
    HAS_FRET = 32,
    ACCENT = 64,
    HAS_FINGERS = 128
};
enum {
    BENT = 1,
    HAMMERS_ON = 2,
    OLD_SLIDE = 4,
    LET_RING = 8,
    HAS_GRACE = 16,
    STACCATO = 0x100,
    PALM_MUTE = 0x200,
    TREMOLO = 0x400,
    SLIDES = 0x800,
    HARMONIC = 0x1000,
    TRILL = 0x2000,
    VIBRATO = 0x4000
};

enum { TIED = 2, DEAD = 3, FORTE = 6, BEND_PLACES = 60, BEND_UNITS_A_SEMITONE = 50 };

/* What a beat gives to each of its notes. */
typedef struct {
    SgSheetNote note;
    SgCurve tremolo_bar;
    unsigned effects;
} Beat;

static double velocity_of(int dynamic) {
    return sg_dynamic_velocities[(int)sg_clamp(dynamic, 1, SG_DYNAMICS) - 1];
}

static unsigned read_effects(SgGpReader *gp) {
    const unsigned first = sg_byte(&gp->bytes);
    return first | (gp->version >= 400 ? sg_byte(&gp->bytes) << 8U : 0);
}

static SgCurve read_bend(SgGpReader *gp) {
    SgCurve curve = {0};
    sg_skip(&gp->bytes, 5); /* its kind and height, which the points say too */
    for (int left = sg_integer(&gp->bytes, 4); left > 0 && !gp->sheet->failed; left--) {
        const double place = (double)sg_integer(&gp->bytes, 4) / BEND_PLACES;
        sg_curve_add(&curve, place, (double)sg_integer(&gp->bytes, 4) / BEND_UNITS_A_SEMITONE);
        sg_skip(&gp->bytes, 1);
    }
    return curve;
}

static void skip_diagram(SgGpReader *gp) {
    if (sg_byte(&gp->bytes) != 0 || gp->version >= 500) {
        sg_skip(&gp->bytes, gp->version >= 400 ? 106 : 124);
    } else {
        sg_gp_skip_text(gp);
        sg_skip(&gp->bytes, sg_integer(&gp->bytes, 4) > 0 ? 4 * (gp->version >= 406 ? 7 : 6) : 0);
    }
}

/* From a 128th note at 1 to a quarter at 6. */
static double stroke_beats(unsigned speed) {
    return speed > 0 ? exp2(sg_min(speed, 6) - 6.0) : 0.0;
}

/* Version 3 keeps a dip of the tremolo bar where later ones have only the slap. */
static void read_slap(SgGpReader *gp, Beat *beat) {
    const unsigned kind = sg_byte(&gp->bytes);
    const double depth =
        gp->version < 400 ? (double)sg_integer(&gp->bytes, 4) / BEND_UNITS_A_SEMITONE : 0.0;
    for (int i = 0; i <= 2 && kind == 0 && depth != 0.0; i++) {
        sg_curve_add(&beat->tremolo_bar, i / 2.0, i == 1 ? -depth : 0.0);
    }
    if (kind != 0) {
        sg_sheet_omit(gp->sheet, "tapping, slaps and pops");
    }
}

static void read_beat_effects(SgGpReader *gp, Beat *beat) {
    const unsigned effects = beat->effects = read_effects(gp);
    beat->note.has[SG_VIBRATO] = effects & OLD_VIBRATO && gp->version < 400;
    beat->note.has[SG_WIDE_VIBRATO] = effects & WIDE_VIBRATO;
    beat->note.has[SG_RASGUEADO] = effects & RASGUEADO;
    if (effects & FADES_IN) {
        sg_sheet_omit(gp->sheet, "fades");
    }
    if (effects & SLAPPED) {
        read_slap(gp, beat);
    }
    if (effects & TREMOLO_BAR) {
        beat->tremolo_bar = read_bend(gp);
    }
    if (effects & STRUMMED) {
        const double first = stroke_beats(sg_byte(&gp->bytes));
        const double second = stroke_beats(sg_byte(&gp->bytes));
        beat->note.strum_beats = gp->version >= 500 ? second - first : first - second;
    }
    sg_skip(&gp->bytes, effects & PICK_STROKE ? 1 : 0);
}

/* Each value that changes is followed by the time that it takes. */
static void read_mix(SgGpReader *gp, const SgSheetNote *at) {
    enum { LEVELS = 6, SOUND_SETTINGS = 16 };
    SgByteReader *bytes = &gp->bytes;
    const bool changes_program = sg_signed_byte(bytes) >= 0;
    int changes = 0;
    sg_skip(bytes, gp->version >= 500 ? SOUND_SETTINGS : 0);
    for (int i = 0; i < LEVELS; i++) {
        changes += sg_signed_byte(bytes) >= 0;
    }
    if (gp->version >= 500) {
        sg_gp_skip_text(gp);
    }
    const int bpm = sg_integer(bytes, 4);
    sg_sheet_add_tempo(gp->sheet, at->bar, sg_min(at->beat, SG_MOST_BAR_BEATS), bpm);
    sg_skip(bytes, changes + (bpm >= 0 ? 1 + (gp->version > 500) : 0) + (gp->version >= 400) +
                       (gp->version >= 500));
    for (int i = 0; i < 2 && gp->version > 500; i++) {
        sg_gp_skip_text(gp);
    }
    if (changes > 0 || changes_program) {
        sg_sheet_omit(gp->sheet, "changes of sound and mix");
    }
}

static void read_grace(SgGpReader *gp, const SgSheetNote *main_note, int main_fret) {
    enum { SLIDE = 1, BEND, HAMMER, IS_DEAD = 1, IS_ON_BEAT = 2 };
    SgSheetNote grace = {main_note->part,
                         main_note->voice,
                         main_note->bar,
                         .beat = main_note->beat,
                         .string = main_note->string,
                         .grace = 1};
    const int fret = sg_signed_byte(&gp->bytes);
    grace.pitch = main_note->pitch - main_fret + sg_max_int(fret, 0);
    grace.velocity = velocity_of(sg_signed_byte(&gp->bytes));
    const unsigned transition = sg_byte(&gp->bytes);
    sg_skip(&gp->bytes, 1); /* its length, on which the versions disagree */
    const unsigned flags = gp->version >= 500 ? sg_byte(&gp->bytes) : 0;
    grace.has[SG_SLIDES_ON] = transition == SLIDE;
    grace.has[SG_BENDS_ON] = transition == BEND;
    grace.has[SG_HAMMERS_ON] = transition == HAMMER;
    grace.has[SG_DEAD] = fret < 0 || flags & IS_DEAD;
    grace.has[flags & IS_ON_BEAT ? SG_GRACE_ON_BEAT : SG_GRACE_BEFORE] = true;
    sg_sheet_add_note(gp->sheet, grace);
}

/* Version 4 numbers the kinds, where version 5 has a bit for each. */
static unsigned read_slides(SgGpReader *gp) {
    const int kind = sg_signed_byte(&gp->bytes);
    return gp->version >= 500                     ? (unsigned)kind
           : kind >= -2 && kind <= 4 && kind != 0 ? 1U << (unsigned)(kind > 0 ? kind - 1 : 3 - kind)
                                                  : 0;
}

/* An artificial one is named by the note that sounds, so only its interval is known. */
static double read_artificial_frets(SgGpReader *gp, int pitch) {
    const int step = (int)sg_byte(&gp->bytes);
    const int interval = ((step + sg_signed_byte(&gp->bytes) - pitch) % 12 + 12) % 12;
    const unsigned octaves = sg_byte(&gp->bytes);
    return interval == 7   ? (octaves >= 2 ? 3.2 : 7.0)
           : interval == 4 ? 4.0
           : octaves >= 2  ? 5.0
                           : 12.0;
}

static void read_harmonic(SgGpReader *gp, SgSheetNote *note, int fret) {
    enum { NATURAL = 1, ARTIFICIAL, TAPPED, OLD_OFFSET = 10 };
    const int kind = sg_signed_byte(&gp->bytes);
    double frets = kind > OLD_OFFSET ? kind - OLD_OFFSET : 0.0;
    if (gp->version >= 500 && kind == ARTIFICIAL) {
        frets = read_artificial_frets(gp, note->pitch);
    } else if (gp->version >= 500 && kind == TAPPED) {
        const int tapped = sg_signed_byte(&gp->bytes); /* from the nut, or else from the finger */
        frets = sg_partial_near(tapped - fret) > 0 ? tapped - fret : tapped;
    }
    sg_gp_harmonic(gp->sheet, note, fret, kind == NATURAL, frets);
}

static void read_note_effects(SgGpReader *gp, SgSheetNote *note, int fret) {
    const unsigned effects = read_effects(gp);
    note->has[SG_HAMMERS_ON] = effects & HAMMERS_ON;
    note->has[SG_LET_RING] = effects & LET_RING;
    note->has[SG_STACCATO] = effects & STACCATO;
    note->has[SG_PALM_MUTE] = effects & PALM_MUTE;
    note->has[SG_VIBRATO] |= (effects & VIBRATO) != 0;
    note->has[SG_SHIFTS_ON] = effects & OLD_SLIDE && gp->version < 400;
    if (effects & BENT) {
        const SgCurve bend = read_bend(gp);
        sg_sheet_bend(gp->sheet, note, &bend);
    }
    if (effects & HAS_GRACE) {
        read_grace(gp, note, fret);
    }
    if (effects & TREMOLO) {
        note->repeat_beats = exp2(-sg_clamp(sg_byte(&gp->bytes), 1, 3));
    }
    if (effects & SLIDES) {
        sg_gp_slide(note, read_slides(gp));
    }
    if (effects & HARMONIC) {
        read_harmonic(gp, note, fret);
    }
    if (effects & TRILL) {
        note->trill_steps = sg_signed_byte(&gp->bytes) - fret;
        note->repeat_beats = exp2(-1.0 - sg_clamp(sg_byte(&gp->bytes), 1, 3));
    }
}

static void read_note(SgGpReader *gp, const Beat *beat, int string) {
    SgByteReader *bytes = &gp->bytes;
    SgSheetNote note = beat->note;
    SgGpTrack *track = &gp->tracks[note.part];
    const bool is_drum = gp->sheet->parts[note.part].instrument == SG_DRUMS;
    const unsigned flags = sg_byte(bytes);
    const unsigned kind = flags & HAS_FRET ? sg_byte(bytes) : 0;
    sg_skip(bytes, flags & OWN_LENGTH && gp->version < 500 ? 2 : 0);
    note.velocity = velocity_of(flags & HAS_DYNAMIC ? sg_signed_byte(bytes) : FORTE);
    const int written = flags & HAS_FRET ? sg_max_int(sg_signed_byte(bytes), 0) : 0;
    const int fret = track->last_fret[string] = kind == TIED ? track->last_fret[string] : written;
    sg_skip(bytes, (flags & HAS_FINGERS ? 2 : 0) + (gp->version < 500    ? 0
                                                    : flags & OWN_LENGTH ? 9
                                                                         : 1));
    note.string = is_drum ? SG_NO_STRING : string;
    note.pitch = fret + (is_drum ? 0 : track->open_pitch[string] + track->capo);
    note.has[SG_TIED_BACK] = kind == TIED;
    note.has[SG_DEAD] = kind == DEAD;
    note.has[SG_GHOST] = flags & GHOST;
    note.has[SG_ACCENT] = flags & (ACCENT | HEAVY_ACCENT);
    if (flags & HAS_NOTE_EFFECTS) {
        read_note_effects(gp, &note, fret);
    }
    if (gp->version < 400 && beat->effects & (OLD_NATURAL | OLD_ARTIFICIAL)) {
        sg_gp_harmonic(gp->sheet, &note, fret, beat->effects & OLD_NATURAL, 0.0);
    }
    sg_sheet_bend(gp->sheet, &note, &beat->tremolo_bar);
    sg_sheet_add_note(gp->sheet, note);
}

/* A tuplet takes the time of the next lower power of two. */
static double read_length(SgGpReader *gp, unsigned flags) {
    const double plain =
        exp2(-sg_clamp(sg_signed_byte(&gp->bytes), -2, 6)) * (flags & DOTTED ? 1.5 : 1.0);
    const double tuplet = flags & HAS_TUPLET ? sg_clamp(sg_integer(&gp->bytes, 4), 1, 16) : 1.0;
    return plain * exp2(floor(log2(tuplet))) / tuplet;
}

double sg_gp_read_beat(SgGpReader *gp, SgSheetNote at) {
    enum { BREAKS_BEAMS = 0x800 };
    const unsigned flags = sg_byte(&gp->bytes);
    const bool is_empty = flags & HAS_STATUS && sg_byte(&gp->bytes) == 0;
    Beat beat = {at};
    beat.note.beats = read_length(gp, flags);
    if (flags & HAS_DIAGRAM) {
        skip_diagram(gp);
    }
    if (flags & HAS_TEXT) {
        sg_gp_skip_text(gp);
    }
    if (flags & HAS_BEAT_EFFECTS) {
        read_beat_effects(gp, &beat);
    }
    if (flags & HAS_MIX) {
        read_mix(gp, &at);
    }
    const unsigned strings = sg_byte(&gp->bytes);
    for (int string = 0; string < gp->tracks[at.part].strings; string++) {
        if (strings >> (unsigned)(SG_GP_STRINGS - 1 - string) & 1U) {
            read_note(gp, &beat, string);
        }
    }
    sg_skip(&gp->bytes,
            gp->version >= 500 && (unsigned)sg_integer(&gp->bytes, 2) & BREAKS_BEAMS ? 1 : 0);
    return is_empty && strings == 0 ? 0.0 : beat.note.beats;
}
