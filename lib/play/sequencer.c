#include "play/sequencer.h"

#include <stdlib.h>

#include "play/read/score_file.h"
#include "play/score/choices.h"

void sg_sequencer_init(SgSequencer *sequencer, SgSink *guitar, SgSink *reports) {
    *sequencer = (SgSequencer){.choices = SG_USUAL_CHOICES};
    sg_player_init(&sequencer->player, guitar, reports);
}

void sg_piece_free(SgPiece *piece) {
    free(piece->contents.bytes);
    sg_score_free(&piece->score);
    sg_performance_free(&piece->performance);
    *piece = (SgPiece){0};
}

static bool copy_contents(const SgPiece *from, SgPiece *to, SgError *error) {
    to->contents = (SgBytes){malloc(from->contents.size + 1), from->contents.size};
    if (to->contents.bytes) {
        memcpy(to->contents.bytes, from->contents.bytes, from->contents.size + 1);
    }
    return to->contents.bytes || SG_FAIL(error, "out of memory");
}

bool sg_sequencer_prepare(const SgSequencer *sequencer, const char *path, SgPiece *piece,
                          SgError *error) {
    const SgChoices *choices = &sequencer->choices;
    const SgNeck neck = sg_performance_neck(&(SgScore){0}, choices);
    *piece = (SgPiece){path ? sg_path("%s", path) : sequencer->piece.path, .is_new = path != NULL};
    const bool prepared =
        (piece->is_new ? sg_file_read(path, &piece->contents, error)
                       : copy_contents(&sequencer->piece, piece, error)) &&
        sg_score_parse(&piece->score, piece->contents, piece->path.text, &neck, error) &&
        (sg_performance_make(&piece->performance, &piece->score, choices) ||
         SG_FAIL(error, "out of memory"));
    if (!prepared) {
        sg_piece_free(piece);
    }
    return prepared;
}

static void warn_of(const SgPiece *piece, SgError *warning) {
    const char *separator = *piece->score.warning.text ? "; " : "";
    *warning = piece->score.warning;
    if (piece->performance.skipped_drums > 0) {
        sg_error_set(warning, "%s%s%d drum notes are skipped; choose their channel to play them",
                     warning->text, separator, piece->performance.skipped_drums);
    } else if (piece->performance.note_count == 0) {
        sg_error_set(warning, "%s%sthere are no notes to play", warning->text, separator);
    }
}

void sg_sequencer_use(SgSequencer *sequencer, double now_s, SgPiece *piece, SgError *warning) {
    SgPiece *own = &sequencer->piece;
    warning->text[0] = '\0';
    if (piece->is_new) {
        sg_player_receive(&sequencer->player, now_s, &SG_WORD("stop"), 1, warning);
        warn_of(piece, warning);
    }
    sg_piece_free(own);
    *own = *piece;
    *piece = (SgPiece){0};
    sequencer->loaded = true;
    sg_player_set(&sequencer->player, now_s, &own->score, &own->performance);
    SG_SEND(sequencer->player.reports, SG_WORD("duration"),
            SG_NUMBER(1e3 * own->performance.duration_s));
}

static bool fits_instrument(const SgSequencer *sequencer) {
    const SgNeck neck = sg_performance_neck(&sequencer->piece.score, &sequencer->choices);
    return sg_neck_equals(&neck, &sequencer->piece.performance.neck);
}

bool sg_sequencer_take(SgSequencer *sequencer, double now_s, const SgAtom *atoms, int count,
                       SgError *complaint) {
    const SgNeck last_instrument = sequencer->choices.instrument;
    if (sg_is_transport(atoms->word)) {
        sg_player_receive(&sequencer->player, now_s, atoms, count, complaint);
    } else if (!sg_is_choice(atoms->word)) {
        sg_error_set(complaint, "no method for '%s'", atoms->word);
    } else if (sg_choices_receive(&sequencer->choices, atoms, count, complaint)) {
        /* The guitar needs to know these two as well. */
        if (*complaint->text == '\0' &&
            (strcmp(atoms->word, "seed") == 0 || strcmp(atoms->word, "midimode") == 0)) {
            sequencer->player.guitar->receive(sequencer->player.guitar, atoms, count);
        }
        const bool no_news = strcmp(atoms->word, "neck") == 0 &&
                             (sg_neck_equals(&last_instrument, &sequencer->choices.instrument) ||
                              fits_instrument(sequencer));
        return sequencer->loaded && !no_news;
    }
    return false;
}
