/* MusicXML, by part or by time, and what the files that read it share. */
#ifndef SG_MUSICXML_H
#define SG_MUSICXML_H

#include "play/import/xml.h"

void sg_read_musicxml(SgSheet *sheet, const SgXml *root);

enum { SG_XML_STAVES = 4 };

typedef enum {
    SG_SETS_DYNAMIC,
    SG_SETS_HAIRPIN,
    SG_SETS_LET_RING,
    SG_SETS_PALM_MUTE,
    SG_SETS_PIZZICATO,
    SG_DIRECTION_KINDS
} SgDirectionKind;

/* It holds from its place on, for the notes of every voice. */
typedef struct {
    int bar, order;
    double beat;
    SgDirectionKind kind;
    double value; /* a velocity, a hairpin's sign, or 1 and 0 for on and off */
} SgDirection;

typedef struct {
    int transposition;
    bool is_tablature;
    bool has_octave_clef;
} SgXmlStaff;

/* One part, as far as it has been read. */
typedef struct {
    SgSheet *sheet;
    SgWrittenPart *part;
    SgFilePath names;
    bool identified;
    int number, first_note, bar;
    double divisions, beat, chord_beat, filled;
    int fifths, graces;
    SgXmlStaff staves[SG_XML_STAVES];
    int open_pitch[SG_MAX_STRINGS], strings, capo; /* from the first string */
    int voices[SG_MOST_VOICES], voice_count; /* their numbers in the file, with their staves */
    bool voice_is_tablature[SG_MOST_VOICES];
    int slurs[SG_MOST_VOICES]; /* that are open */
    bool vibrato[SG_MOST_VOICES];
    int fretted,
        fretted_octaves; /* such notes, and the sum of their written octaves above the sound */
    uint32_t endings;
    SgFeel feel;
    int repeated_bars; /* while measure repeats last */
    SgDirection *directions;
    int direction_count;
    bool dashed[SG_DIRECTION_KINDS]; /* lasts to the end of a line */
} SgXmlPart;

/* musicxml_notes.c */
void sg_musicxml_note(SgXmlPart *part, const SgXml *element);
/* In <pitch> and the like, with that before the name of each child. */
int sg_musicxml_pitch(const SgXml *element, const char *prefix);

/* musicxml_directions.c: <direction> or <sound>, and <barline> */
void sg_musicxml_direction(SgXmlPart *part, const SgXml *element);
void sg_musicxml_barline(SgXmlPart *part, const SgXml *element);
/* The part's notes must be in order of time. */
void sg_musicxml_apply_directions(SgXmlPart *part);

/* musicxml_staves.c: once a part is read */
void sg_musicxml_settle_octave(SgXmlPart *part);
/* Leaves the notes in order of time. */
void sg_musicxml_merge_staves(SgXmlPart *part);

#endif
