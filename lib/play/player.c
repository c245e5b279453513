#include "play/player.h"

double sg_player_due_s(const SgPlayer *player) {
    const SgScore *score = player->score;
    return player->next < score->count ? score->events[player->next].time_s : score->duration_s;
}

static void send_note(SgPlayer *player, int channel, int pitch, int velocity) {
    SG_SEND(player->sink, SG_NUMBER(pitch), SG_NUMBER(velocity), SG_NUMBER(channel + 1));
}

static void play_note(SgPlayer *player, const uint8_t *message) {
    const int channel = sg_midi_channel(message[0]);
    uint16_t *holders = &player->holders[channel][message[1]];
    if (sg_midi_starts_note(message)) {
        ++*holders;
        send_note(player, channel, message[1], message[2]);
    } else if (*holders > 0 && --*holders == 0) {
        send_note(player, channel, message[1], 0);
    }
}

bool sg_player_step(SgPlayer *player) {
    if (player->next >= player->score->count) {
        return false;
    }
    const int size = player->score->events[player->next].size;
    const uint8_t *message = sg_score_message(player->score, player->next++);
    if (message[0] < SG_MIDI_SYSTEM && sg_midi_channel(message[0]) == SG_MIDI_DRUM_CHANNEL) {
        return true;
    }
    if (sg_midi_is_note(message)) {
        play_note(player, message);
        return true;
    }
    SgAtom atoms[1 + SG_MIDI_LONGEST] = {SG_WORD("midi")};
    for (int i = 0; i < size; i++) {
        atoms[1 + i] = SG_NUMBER(message[i]);
    }
    player->sink->receive(player->sink, atoms, 1 + size);
    return true;
}

void sg_player_stop(SgPlayer *player) {
    const bool started = player->next > 0;
    player->next = 0;
    for (int channel = 0; channel < SG_MIDI_CHANNELS; channel++) {
        for (int pitch = 0; pitch < SG_MIDI_PITCHES; pitch++) {
            if (player->holders[channel][pitch] > 0) {
                player->holders[channel][pitch] = 0;
                send_note(player, channel, pitch, 0);
            }
        }
    }
    if (started) {
        SG_SEND(player->sink, SG_WORD("release"));
    }
}
