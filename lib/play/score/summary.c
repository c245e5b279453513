#include "play/score/summary.h"

static const char *separator(const SgError *summary) { return *summary->text ? "; " : ""; }

static void name_choice(const SgScore *score, const SgPerformance *performance, SgError *summary) {
    bool tracks[SG_CHOOSABLE_TRACKS + 1] = {false};
    bool channels[SG_ALL_CHANNELS + 1] = {false};
    for (int i = 0; i < performance->note_count; i++) {
        tracks[sg_min_int(performance->notes[i].track, SG_CHOOSABLE_TRACKS)] = true;
        channels[performance->notes[i].channel + 1] = true;
    }
    /* A file of format 0 has only its channels to go by. */
    const bool by_track = score->parts[0].track != score->parts[score->part_count - 1].track;
    sg_error_set(summary,
                 "the band does not fit on the strings, so only the parts for this instrument are "
                 "played: %s",
                 by_track ? "tracks" : "channels");
    for (int i = 1; i <= (by_track ? SG_CHOOSABLE_TRACKS : SG_ALL_CHANNELS); i++) {
        if (by_track ? tracks[i] : channels[i]) {
            sg_error_set(summary, "%s %d", summary->text, i);
        }
    }
    sg_error_set(summary, "%s (choose others with 'tracks' or 'channels', or 'tracks all')",
                 summary->text);
}

void sg_summarise(const SgScore *score, const SgPerformance *performance, SgError *summary) {
    const SgLosses losses = performance->losses;
    summary->text[0] = '\0';
    if (performance->skipped_others > 0) {
        name_choice(score, performance, summary);
    }
    if (performance->skipped_drums > 0) {
        sg_error_set(summary, "%s%s%d drum notes are skipped; choose their channel to play them",
                     summary->text, separator(summary), performance->skipped_drums);
    } else if (performance->note_count == 0) {
        sg_error_set(summary, "there are no notes to play");
    }
    if (losses.dropped + losses.cut > 0) {
        sg_error_set(summary, "%s%s" SG_LOSSES_TEXT, summary->text, separator(summary),
                     performance->note_count, losses.dropped, losses.cut);
    }
}
