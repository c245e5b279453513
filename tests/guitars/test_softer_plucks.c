/* A model's softer plucks: as they are stored, played and calibrated. */
#include "support/patch.h"
#include "support/tones.h"

static Signal pluck(const char *model, int pitch, int velocity) {
    return perform(format("acousticguitar~ %s", model),
                   CUES({0, format("vary 0, coupling 0, %d %d", pitch, velocity)}), 44100.0, 0.5)
        .channels[0];
}

/* Against the first. */
static double partial_db(Signal sound, int pitch, int k) {
    const Signal start = part(sound, 0.2, 0.45);
    return db(amplitude_at(start, k * sg_pitch_to_hz(pitch)) /
              amplitude_at(start, sg_pitch_to_hz(pitch)));
}

TEST(version_3_mixes_the_two_nearest_velocities) {
    shell("mkdir \"$WORK/stored\" \"$WORK/plain\"");
    write_text("stored/model.txt", read_text("tests/fixtures/version-3/model/model.txt"));
    write_text("plain/model.txt", "sdlguitar-model 3; excitation table; computed 40 70; string all "
                                  "t60 3 high-t60 3 balance 0; levels 52 -3 -3; levels 57 -3 -3;");
    static const struct {
        int pitch, velocity;
        double second_partial;
    } plucks[] = {{57, 10, 0.1},   {57, 31, 0.1},  {57, 43, 0.2}, {57, 79, 0.5},
                  {57, 103, 0.75}, {57, 127, 1.0}, {52, 31, 1.0}};
    for (int i = 0; i < SG_COUNT(plucks); i++) {
        const int pitch = plucks[i].pitch;
        assert_near(partial_db(pluck("stored", pitch, plucks[i].velocity), pitch, 2) -
                        partial_db(pluck("plain", pitch, plucks[i].velocity), pitch, 2),
                    db(plucks[i].second_partial), 0.2);
    }
}

TEST(a_soft_take_keeps_partials_that_no_filter_would_give_it) {
    ToneSpec spec = PLAIN_TONE(220.0);
    spec.stiffness = 0.0;
    spec.lowpass_hz = 3000.0;
    Signal takes[2] = {recorded_tone(spec, 2.5)};
    spec.lowpass_hz = 1500.0;
    spec.pluck_position = 0.31;
    takes[1] = recorded_tone(spec, 2.5);
    shell("mkdir \"$WORK/takes\"");
    write_sound("takes/hard.wav", takes[0]);
    write_sound("takes/soft.wav", takes[1]);
    write_text("takes/index.csv", "file,dynamic\nhard,f\nsoft,p\n");
    assert_int_equal(sdlguitar("calibrate takes --no-tables -o fitted").status, 0);
    for (int soft = 0; soft < 2; soft++) {
        const Signal played = pluck("fitted", 57, soft ? 32 : 127);
        for (int k = 2; k <= 8; k++) {
            assert_near(partial_db(played, 57, k), partial_db(part(takes[soft], 0.1, 1.0), 57, k),
                        1.5);
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(version_3_mixes_the_two_nearest_velocities),
        cmocka_unit_test(a_soft_take_keeps_partials_that_no_filter_would_give_it),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
