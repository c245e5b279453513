#include "play/import/performed.h"

/* The sheet's usual tempo, and a grid that holds triplets and 128th notes. */
static const double BEATS_A_SECOND = 2.0;
static const double STEPS_A_BEAT = 480.0;
static const double BAR_BEATS = 4.0;

static double beat_at(double seconds) {
    return round(seconds * BEATS_A_SECOND * STEPS_A_BEAT) / STEPS_A_BEAT;
}

static void add_note(SgSheet *sheet, int part, const SgScoreNote *note) {
    const double start = beat_at(note->start_s);
    const double beats =
        sg_max(beat_at(sg_max(note->end_s, note->pedal_s)) - start, 1.0 / STEPS_A_BEAT);
    while (sheet->bar_count * BAR_BEATS < start + beats && sg_sheet_add_bar(sheet)) {
    }
    if (!sheet->failed) {
        sg_sheet_add_note(sheet, (SgSheetNote){part, .bar = (int)(start / BAR_BEATS),
                                               .beat = fmod(start, BAR_BEATS), .beats = beats,
                                               .pitch = note->pitch, .string = SG_NO_STRING,
                                               .velocity = note->velocity});
    }
}

void sg_read_performance(SgSheet *sheet, const SgScore *score) {
    for (int i = 0; i < score->part_count && sg_sheet_add_part(sheet); i++) {
        const SgPart *part = &score->parts[i];
        sg_part_set_name(&sheet->parts[i], part->name, strlen(part->name));
        sheet->parts[i].program = part->program;
        sheet->parts[i].instrument = part->is_drum ? SG_DRUMS : SG_ANY_INSTRUMENT;
        for (const SgScoreNote *note = score->notes; note < score->notes + score->note_count;
             note++) {
            if (note->track == part->track && note->channel == part->channel) {
                add_note(sheet, i, note);
            }
        }
    }
    if (score->message_count > 0) {
        sg_sheet_omit(sheet, "controllers and bends");
    }
}
