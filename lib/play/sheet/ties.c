#include <stdlib.h>

#include "play/sheet/phrasing.h"

enum { PITCHES = 128, ANY_VOICE = SG_MOST_VOICES };

/* Of one part: its last note on each string, and at each pitch in each voice and in any. */
typedef struct {
    SgSheetNote *on_string[SG_MAX_STRINGS];
    SgSheetNote *at_pitch[SG_MOST_VOICES + 1][PITCHES];
} Latest;

/* Exporters round the lengths of tuplets. */
static const double GAP_BEATS = 0.05;

static bool ends_at(const SgSheetNote *note, double beat) {
    return note && fabs(note->beat + note->beats - beat) < GAP_BEATS;
}

/* The note that this one continues, or NULL. In tablature a tie may reach back over a gap. */
static SgSheetNote *find_tied(const Latest *latest, const SgSheetNote *note) {
    SgSheetNote *on_string = note->string == SG_NO_STRING ? NULL : latest->on_string[note->string];
    SgSheetNote *in_voice = latest->at_pitch[note->voice][note->pitch];
    SgSheetNote *in_part = latest->at_pitch[ANY_VOICE][note->pitch];
    if (!note->has[SG_TIED_BACK]) {
        return ends_at(in_voice, note->beat) && in_voice->has[SG_TIED_ON] &&
                       in_voice->beat < note->beat && in_voice->string == note->string
                   ? in_voice
                   : NULL;
    }
    if (on_string && on_string->pitch == note->pitch) {
        return on_string;
    }
    return ends_at(in_voice, note->beat) ? in_voice : ends_at(in_part, note->beat) ? in_part : NULL;
}

static void join_bends(SgSheet *sheet, SgSheetNote *first, double share,
                       const SgSheetNote *second) {
    static const SgCurve none;
    const SgCurve whole =
        sg_curve_join(first->bend > 0 ? &sheet->curves[first->bend - 1] : &none, share,
                      second->bend > 0 ? &sheet->curves[second->bend - 1] : &none);
    first->bend = 0;
    sg_sheet_bend(sheet, first, &whole);
}

static void tie(SgSheet *sheet, SgSheetNote *first, const SgSheetNote *second) {
    static const SgTechnique of_the_end[] = {SG_HAMMERS_ON, SG_UNDER_SLUR, SG_SLIDES_ON,
                                             SG_SHIFTS_ON,  SG_OUT_DOWN,   SG_OUT_UP,
                                             SG_LET_RING,   SG_VIBRATO,    SG_WIDE_VIBRATO};
    const double lead = second->beat - first->beat;
    const double beats = sg_max(lead + second->beats, sg_is_grace(first) ? 0.0 : first->beats);
    if (!first->has[SG_VIBRATO] && !first->has[SG_WIDE_VIBRATO]) {
        first->vibrato_beat = lead;
    }
    for (int i = 0; i < SG_COUNT(of_the_end); i++) {
        first->has[of_the_end[i]] |= second->has[of_the_end[i]];
    }
    first->has[SG_TIED_ON] = second->has[SG_TIED_ON];
    first->has[SG_GRACE_BEFORE] &= sg_is_grace(second);
    first->has[SG_GRACE_ON_BEAT] &= sg_is_grace(second);
    first->grace = sg_is_grace(first) ? first->grace : 0;
    join_bends(sheet, first, beats > 0.0 ? lead / beats : 0.0, second);
    first->beats = beats;
}

void sg_merge_ties(SgSheet *sheet) {
    Latest *latest = sg_sheet_allocate(sheet, 1, sizeof *latest);
    int kept = 0;
    sg_sort_notes(sheet->notes, sheet->note_count, sg_by_time);
    for (int i = 0; i < sheet->note_count && latest; i++) {
        const SgSheetNote note = sheet->notes[i];
        if (kept > 0 && sheet->notes[kept - 1].part != note.part) {
            memset(latest, 0, sizeof *latest);
        }
        SgSheetNote *sounding = find_tied(latest, &note);
        if (sounding) {
            tie(sheet, sounding, &note);
        } else {
            sounding = &sheet->notes[kept++];
            *sounding = note;
        }
        latest->at_pitch[note.voice][note.pitch] = latest->at_pitch[ANY_VOICE][note.pitch] =
            sounding;
        if (sounding->string != SG_NO_STRING) {
            latest->on_string[sounding->string] = sounding;
        }
    }
    sheet->note_count = kept;
    free(latest);
}
