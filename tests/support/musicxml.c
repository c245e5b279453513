#include "support/musicxml.h"

#include "support/shell.h"

const char *xml_note(const char *pitch, int divisions, const char *more) {
    return format(
        "<note><pitch><step>%c</step><octave>%c</octave></pitch><duration>%d</duration>%s</note>",
        pitch[0], pitch[1], divisions, more);
}

const char *write_musicxml(const char *part_name, const char *music) {
    return write_text("piece.musicxml",
                      format("<score-partwise><part-list><score-part "
                             "id='a'><part-name>%s</part-name></score-part></part-list><part "
                             "id='a'><measure>%s</measure></part></score-partwise>",
                             part_name, music));
}
