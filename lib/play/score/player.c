#include "play/score/player.h"

#include "model/params.h"
#include "play/fingering/fingering.h"

static const double REPORT_S = 0.1;
static const double SHORTEST_LOOP_S = 0.05;
static const double ROUNDING_S = 1e-7;

void sg_player_init(SgPlayer *player, SgSink *guitar, SgSink *reports) {
    *player = (SgPlayer){guitar, reports, .tempo = 1.0, .passes = 1, .passes_left = 1};
}

static void send_message(SgPlayer *player, const SgCue *cue) {
    const SgScoreMessage *message = &player->score->messages[cue->index];
    const int count = message->atom_count;
    SgAtom atoms[SG_MAX_ATOMS];
    for (int i = 0; i < count; i++) {
        atoms[i] = player->score->atoms[message->first_atom + i];
        if (atoms[i].word == sg_score_ms) {
            atoms[i] = SG_NUMBER(sg_min(atoms[i].number / player->tempo, 10000.0));
        } else if (atoms[i].word == sg_its_string &&
                   player->performance->notes[cue->note].string == SG_NO_STRING) {
            return;
        } else if (atoms[i].word == sg_its_string) {
            atoms[i] = SG_NUMBER(player->performance->notes[cue->note].string + 1);
        }
    }
    if (player->score->ports > 1) {
        SG_SEND(player->guitar, SG_WORD("port"), SG_NUMBER(message->port + 1));
    }
    player->guitar->receive(player->guitar, atoms, count);
}

static void send_cue(SgPlayer *player, SgCue cue) {
    if (cue.kind == SG_CUE_MESSAGE) {
        send_message(player, &cue);
        return;
    }
    const SgScoreNote note = player->performance->notes[cue.index];
    if (note.dropped) {
        SG_SEND(player->guitar, SG_WORD("report"), SG_WORD("unplayable"), SG_NUMBER(note.pitch));
        return;
    }
    if (cue.kind == SG_CUE_NOTE_ON && note.string != SG_NO_STRING) {
        SG_SEND(player->guitar, SG_WORD("next"), SG_WORD("string"), SG_NUMBER(note.string + 1));
    }
    SG_SEND(player->guitar, SG_NUMBER(note.pitch),
            SG_NUMBER(cue.kind == SG_CUE_NOTE_ON ? note.velocity : 0.0),
            SG_NUMBER(note.channel + 1));
}

/* Sends all that holds at the position, and finds the next cue. */
static void catch_up(SgPlayer *player) {
    const unsigned run = ++player->run;
    const SgPerformance *performance = player->performance;
    player->next_report_s = player->position_s;
    player->next_cue = 0;
    player->leaves_style = player->score->sends_style;
    player->in_piece = player->score->is_midi;
    if (player->in_piece) {
        SG_SEND(player->guitar, SG_WORD("piece"), SG_NUMBER(1));
    }
    if (run == player->run && performance->sends_tuning) {
        sg_neck_send_tuning(&performance->neck, player->guitar);
    }
    if (run == player->run && performance->sends_capo) {
        SG_SEND(player->guitar, SG_WORD("capo"), SG_NUMBER(performance->neck.capo));
    }
    if (run == player->run && performance->lowered > 0) {
        SG_SEND(player->guitar, SG_WORD("lower"), SG_NUMBER(performance->lowered));
    }
    while (run == player->run && player->next_cue < performance->cue_count &&
           performance->cues[player->next_cue].time_s < player->position_s - ROUNDING_S) {
        const SgCue cue = performance->cues[player->next_cue++];
        if (cue.kind == SG_CUE_MESSAGE && player->score->messages[cue.index].kind == SG_SETTING) {
            send_message(player, &cue);
        }
    }
}

static void follow_clock(SgPlayer *player, double now_s) {
    player->position_s += player->playing ? (now_s - player->position_at_s) * player->tempo : 0.0;
    player->position_at_s = now_s;
}

static void halt(SgPlayer *player) {
    const bool was_playing = player->playing;
    const bool leaves_style = player->leaves_style;
    const bool in_piece = player->in_piece;
    player->playing = player->leaves_style = player->in_piece = false;
    player->run++;
    if (was_playing) {
        SG_SEND(player->guitar, SG_WORD("release"));
    }
    if (leaves_style) {
        SG_SEND(player->guitar, SG_WORD("style"));
    }
    if (in_piece) {
        SG_SEND(player->guitar, SG_WORD("piece"), SG_NUMBER(0));
    }
}

static void jump(SgPlayer *player, double position_s, bool play_on) {
    halt(player);
    player->position_s = position_s;
    player->playing = play_on && player->performance;
    if (player->playing) {
        catch_up(player);
    }
}

void sg_player_set(SgPlayer *player, double now_s, const SgScore *score,
                   const SgPerformance *performance) {
    follow_clock(player, now_s);
    player->score = score;
    player->performance = performance;
    jump(player, player->position_s, player->playing);
}

static void play(SgPlayer *p, SgValues v) {
    (void)v;
    jump(p, p->playing ? 0.0 : p->position_s, true);
}

static void pause(SgPlayer *p, SgValues v) {
    (void)v;
    halt(p);
}

static void stop(SgPlayer *p, SgValues v) {
    (void)v;
    p->passes_left = p->passes;
    jump(p, 0.0, false);
}

static void seek(SgPlayer *p, SgValues v) {
    jump(p, v.at[0] / 1e3, p->playing);
    if (!p->playing) {
        SG_SEND(p->reports, SG_WORD("position"), SG_NUMBER(v.at[0]));
    }
}

static void tempo(SgPlayer *p, SgValues v) { p->tempo = v.at[0]; }
static void repeat(SgPlayer *p, SgValues v) { p->passes = p->passes_left = (int)v.at[0]; }

static void loop(SgPlayer *p, SgValues v) {
    p->looping = v.at[0] != 0.0;
    p->loop_from_s = p->looping ? v.at[1] / 1e3 : 0.0;
    p->loop_to_s = p->looping ? v.at[2] / 1e3 : 0.0;
}

#define TIME(name)                                                                                 \
    { name, 0, 1e8, "ms" }

static const struct {
    const char *selector;
    void (*apply)(SgPlayer *player, SgValues values);
    int required;
    SgParam params[SG_MAX_PARAMS];
} TRANSPORT[] = {{"play", play},
                 {"pause", pause},
                 {"stop", stop},
                 {"seek", seek, 1, {TIME("position")}},
                 {"tempo", tempo, 1, {{"factor", 0.05, 20}}},
                 {"loop", loop, 0, {{"on", 0, 1, .usual = 1}, TIME("from"), TIME("to")}},
                 {"repeat", repeat, 1, {{"times", 1, 1000, .kind = SG_PARAM_WHOLE}}}};

static int find(const char *selector) {
    int i = SG_COUNT(TRANSPORT) - 1;
    while (i >= 0 && strcmp(TRANSPORT[i].selector, selector) != 0) {
        i--;
    }
    return i;
}

bool sg_is_transport(const char *selector) { return find(selector) >= 0; }

void sg_player_receive(SgPlayer *player, double now_s, const SgAtom *atoms, int count,
                       SgError *complaint) {
    const int i = find(atoms->word);
    double values[SG_MAX_VALUES];
    const int read =
        sg_read_values((SgSignature){atoms->word, TRANSPORT[i].params, TRANSPORT[i].required}, 0.0,
                       atoms + 1, count - 1, values, complaint);
    follow_clock(player, now_s);
    if (TRANSPORT[i].apply == play && !player->performance) {
        sg_error_set(complaint, "play: there is no score; send read first");
    } else if (read >= 0) {
        TRANSPORT[i].apply(player, (SgValues){values, read});
    }
}

static double end_position(const SgPlayer *player) {
    const double duration_s = player->performance->duration_s;
    return player->loop_to_s > 0.0 ? sg_min(player->loop_to_s, duration_s) : duration_s;
}

/* A cue at the very end of a loop's stretch belongs to what comes after it. */
static bool has_cue(const SgPlayer *player) {
    const SgPerformance *performance = player->performance;
    const double end_s = end_position(player);
    return player->next_cue < performance->cue_count &&
           (end_s == performance->duration_s ||
            performance->cues[player->next_cue].time_s < end_s - ROUNDING_S);
}

static double next_position(const SgPlayer *player) {
    return sg_min(player->next_report_s, has_cue(player)
                                             ? player->performance->cues[player->next_cue].time_s
                                             : end_position(player));
}

double sg_player_due_s(const SgPlayer *player) {
    return player->playing
               ? player->position_at_s +
                     sg_max(next_position(player) - player->position_s, 0.0) / player->tempo
               : -1.0;
}

/* A written score's last notes may be meant to ring on. A MIDI file may leave a pedal down. */
static void reach_end(SgPlayer *player) {
    const bool whole = end_position(player) == player->performance->duration_s;
    const bool can_loop = end_position(player) - player->loop_from_s >= SHORTEST_LOOP_S;
    const bool again = can_loop && (player->looping || --player->passes_left > 0);
    if (whole && !player->score->is_midi) {
        player->playing = false;
        SG_SEND(player->guitar, SG_WORD("lower"), SG_NUMBER(0));
    }
    jump(player, again ? player->loop_from_s : 0.0, again);
    if (!again) {
        player->passes_left = player->passes;
    }
    SG_SEND(player->reports, SG_WORD(again ? "loop" : "end"));
}

void sg_player_advance(SgPlayer *player, double now_s) {
    follow_clock(player, now_s);
    const unsigned run = player->run;
    while (run == player->run && player->playing &&
           next_position(player) <= player->position_s + ROUNDING_S * 20.0) {
        if (player->next_report_s == next_position(player)) {
            const double position_s = player->next_report_s;
            player->next_report_s = REPORT_S * (floor(position_s / REPORT_S + 1e-6) + 1.0);
            SG_SEND(player->reports, SG_WORD("position"), SG_NUMBER(1e3 * position_s));
        } else if (has_cue(player)) {
            send_cue(player, player->performance->cues[player->next_cue++]);
        } else {
            reach_end(player);
        }
    }
}
