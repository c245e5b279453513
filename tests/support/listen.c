#include "support/listen.h"

static const double RATE = 48000.0;
static const double WINDOW_S = 0.25;

static Take listen(const char *guitar, bool with_score, const Cue *cues, double seconds) {
    Patch *patch = patch_new(RATE);
    const int box = patch_add(patch, guitar);
    const int played = with_score ? patch_add(patch, "guitarscore") : box;
    if (with_score) {
        patch_connect(patch, played, 0, box, 0);
        patch_print(patch, played, 1);
    }
    patch_send(patch, 0, box, "vary 0, coupling 0, width 0");
    for (; cues->messages; cues++) {
        patch_send(patch, cues->ms, played, cues->messages);
    }
    patch_record(patch, box, 0);
    patch_record(patch, box, 1);
    patch_print(patch, box, 2);
    return patch_run(patch, seconds);
}

Take listen_to(const char *guitar, const Cue *cues, double seconds) {
    return listen(guitar, false, cues, seconds);
}
Take listen_to_score(const char *guitar, const Cue *cues, double seconds) {
    return listen(guitar, true, cues, seconds);
}

double pitch_db(Take take, double at_s, double pitch) {
    return db(amplitude_at(part(take.channels[0], at_s, at_s + WINDOW_S), sg_pitch_to_hz(pitch)) +
              1e-12);
}

double pitch_error_cents(Take take, double at_s, double pitch) {
    const double hz = sg_pitch_to_hz(pitch);
    return cents(measure_partial(part(take.channels[0], at_s, at_s + WINDOW_S), hz, hz).hz, hz);
}

double db_below_held(Take take, double from_s, double at_s, int pitch) {
    const Take held = listen_to("acousticguitar~", CUES({1e3 * from_s, format("%d 100", pitch)}),
                                at_s + WINDOW_S);
    return pitch_db(held, at_s, pitch) - pitch_db(take, at_s, pitch);
}
