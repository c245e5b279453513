/* Small MusicXML scores of one part, with a division to the beat. */
#ifndef SG_TEST_MUSICXML_H
#define SG_TEST_MUSICXML_H

#define NEXT_BAR "</measure><measure>"
#define FRETTED(string, fret, technique)                                                           \
    "<notations><technical><string>" #string "</string><fret>" #fret "</fret>" technique           \
    "</technical></notations>"

/* The pitch is a letter and an octave. */
const char *xml_note(const char *pitch, int divisions, const char *more);
/* Writes piece.musicxml in the scratch folder, and returns its path. */
const char *write_musicxml(const char *part_name, const char *music);

#endif
