#include "play/sequencer.h"

#include <stdlib.h>

#include "play/read/score_file.h"
#include "play/score/choices.h"
#include "play/score/summary.h"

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

static bool is_retuned(const SgSequencer *sequencer) {
    return sequencer->retuned &&
           sg_neck_equals(&sequencer->choices.instrument, &sequencer->piece.performance.neck);
}

/* One part's tuning has no say in how another part is chosen and played. */
static SgChoices own_choices(const SgSequencer *sequencer) {
    SgChoices choices = sequencer->choices;
    if (sequencer->piece.score.written_part_count > 0 && is_retuned(sequencer)) {
        choices.instrument = sequencer->own_neck;
    }
    return choices;
}

bool sg_sequencer_prepare(const SgSequencer *sequencer, const char *path, SgPiece *piece,
                          SgError *error) {
    const SgChoices choices = own_choices(sequencer);
    const SgNeck neck = sg_performance_neck(&(SgScore){0}, &choices);
    *piece = (SgPiece){path ? sg_path("%s", path) : sequencer->piece.path, .is_new = path != NULL};
    const bool prepared =
        (piece->is_new ? sg_file_read(path, &piece->contents, error)
                       : copy_contents(&sequencer->piece, piece, error)) &&
        sg_score_parse(&piece->score, piece->contents, piece->path.text, &neck, error) &&
        (sg_performance_make(&piece->performance, &piece->score, &choices) ||
         SG_FAIL(error, "out of memory"));
    if (!prepared) {
        sg_piece_free(piece);
    }
    return prepared;
}

/* The summary is given for a new piece, and again when other choices change it. */
static void warn_of(SgSequencer *sequencer, const SgPiece *piece, SgError *warning) {
    SgError summary;
    sg_summarise(&piece->score, &piece->performance, &summary);
    const char *of_file = piece->is_new ? piece->score.warning.text : "";
    const bool shown =
        *summary.text && (piece->is_new || strcmp(summary.text, sequencer->summary.text) != 0);
    sg_error_set(warning, "%s%s%s", of_file, *of_file && shown ? "; " : "",
                 shown ? summary.text : "");
    sequencer->summary = summary;
}

static void note_retuning(SgSequencer *sequencer) {
    const SgChoices *choices = &sequencer->choices;
    const SgNeck chosen = sg_performance_neck(&(SgScore){0}, choices);
    if (sequencer->player.playing && !sequencer->retuned &&
        !sg_neck_equals(&chosen, &sequencer->piece.performance.neck)) {
        sequencer->retuned = true;
        sequencer->own_neck = chosen;
    }
}

/* A score's tuning and capo are not the next one's. But those that the user has set since stay. */
static void undo_retuning(SgSequencer *sequencer) {
    const SgNeck own = sequencer->own_neck;
    const SgNeck left = sequencer->choices.instrument;
    const bool undoes = is_retuned(sequencer);
    sequencer->retuned = false;
    if (undoes && memcmp(own.open_pitch, left.open_pitch, sizeof own.open_pitch) != 0) {
        sg_neck_send_tuning(&own, sequencer->player.guitar);
    }
    if (undoes && own.capo != left.capo) {
        SG_SEND(sequencer->player.guitar, SG_WORD("capo"), SG_NUMBER(own.capo));
    }
}

void sg_sequencer_use(SgSequencer *sequencer, double now_s, SgPiece *piece, SgError *warning) {
    SgPiece *own = &sequencer->piece;
    warning->text[0] = '\0';
    if (piece->is_new) {
        sg_player_receive(&sequencer->player, now_s, &SG_WORD("stop"), 1, warning);
    }
    const bool has_parts = piece->score.written_part_count > 0;
    if (piece->is_new ||
        (has_parts && !sg_neck_equals(&own->performance.neck, &piece->performance.neck))) {
        const SgChoices choices = own_choices(sequencer);
        undo_retuning(sequencer);
        sequencer->choices.instrument =
            has_parts ? choices.instrument : sequencer->choices.instrument;
    }
    warn_of(sequencer, piece, warning);
    sg_piece_free(own);
    *own = *piece;
    *piece = (SgPiece){0};
    sequencer->loaded = true;
    sg_player_set(&sequencer->player, now_s, &own->score, &own->performance);
    note_retuning(sequencer);
    SG_SEND(sequencer->player.reports, SG_WORD("duration"),
            SG_NUMBER(1e3 * own->performance.duration_s));
}

static bool fits_instrument(const SgSequencer *sequencer) {
    const SgNeck neck = sg_performance_neck(&sequencer->piece.score, &sequencer->choices);
    return sg_neck_equals(&neck, &sequencer->piece.performance.neck);
}

static void list_parts(const SgSequencer *sequencer, SgError *complaint) {
    const SgScore *score = &sequencer->piece.score;
    sg_error_set(complaint, "%s",
                 sequencer->loaded ? "" : "parts: there is no score; send read first");
    for (int i = 0; i < score->part_count; i++) {
        const SgPart part = score->parts[i];
        const SgAtom atoms[] = {SG_WORD("part"),
                                SG_NUMBER(part.track),
                                SG_NUMBER(part.channel + 1),
                                part.is_drum ? SG_WORD("drums") : SG_NUMBER(part.program),
                                SG_NUMBER(part.notes),
                                SG_WORD(part.name)};
        sequencer->player.reports->receive(sequencer->player.reports, atoms,
                                           SG_COUNT(atoms) - !*part.name);
    }
}

/* Whether the choice that has just been taken changes the performance. */
static bool is_news(const SgSequencer *sequencer, const char *selector, const SgChoices *before) {
    if (strcmp(selector, "habit") == 0) {
        return !sg_habit_equals(before->habit, sequencer->choices.habit);
    }
    return strcmp(selector, "neck") != 0 ||
           !(sg_neck_equals(&before->instrument, &sequencer->choices.instrument) ||
             fits_instrument(sequencer));
}

bool sg_sequencer_take(SgSequencer *sequencer, double now_s, const SgAtom *atoms, int count,
                       SgError *complaint) {
    static const char *const for_guitar_too[] = {"seed", "midimode", "hand", "fingering"};
    const SgChoices before = sequencer->choices;
    if (sg_is_transport(atoms->word)) {
        sg_player_receive(&sequencer->player, now_s, atoms, count, complaint);
        note_retuning(sequencer);
    } else if (strcmp(atoms->word, "parts") == 0) {
        list_parts(sequencer, complaint);
    } else if (!sg_is_choice(atoms->word)) {
        sg_error_set(complaint, "no method for '%s'", atoms->word);
    } else if (sg_choices_receive(&sequencer->choices, atoms, count, complaint)) {
        if (*complaint->text == '\0' &&
            sg_text_find(atoms->word, for_guitar_too, SG_COUNT(for_guitar_too)) >= 0) {
            sequencer->player.guitar->receive(sequencer->player.guitar, atoms, count);
        }
        return sequencer->loaded && is_news(sequencer, atoms->word, &before);
    }
    return false;
}
