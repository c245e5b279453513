/* [guitarcalibrate~] and its patch, fed with a player's take. */
#include "support/patch.h"
#include "support/tones.h"
#include "system/files.h"

static const double RATE = 48000.0;
static const double STEP_S = 4.0;

/* The strings ring three times as long as the classical guitar's do, which tells the models apart.
 */
static const double T60_S = 14.0;

static Signal plucks(const int *pitches, int count) {
    const Signal take = new_signal(STEP_S * count + 0.5, RATE);
    for (int i = 0; i < count; i++) {
        ToneSpec spec = PLAIN_TONE(sg_pitch_to_hz(pitches[i] + 0.1));
        spec.t60_s = T60_S;
        add_tone(part(take, STEP_S * i + 0.5, STEP_S * (i + 1)), 0.0, spec);
    }
    add_noise(take, -75.0);
    return take;
}

TEST(the_patch_records_six_strings_and_plays_the_model) {
    shell("cd \"$WORK\" && sed 's/guitar-output~/guitar-tap~/' '%s' >panel.pd",
          in_library("examples/your-own-guitar.pd"));
    write_text("guitar-tap~.pd", "#N canvas 0 0 99 99 12;\n#X obj 0 0 inlet~;\n#X obj 9 0 "
                                 "inlet~;\n#X obj 0 0 send~ heard;\n#X connect 0 0 2 0;\n");
    Patch *patch = patch_new(RATE);
    patch_add(patch, "panel");
    const int sink = patch_add(patch, "t a");
    /* The first A is retaken, and a G comes where a D is asked for. */
    patch_add_after(patch,
                    patch_add_signal(patch, plucks((int[]){40, 45, 45, 55, 50, 55, 59, 64}, 8)),
                    "throw~ sdlguitar-microphone");
    patch_send(patch, 0, sink, "; sdlguitar-calibrate saveto mine, start");
    for (int i = 1; i <= 8; i++) {
        patch_send(patch, 1e3 * STEP_S * i + 200.0, sink,
                   i == 2 ? "; sdlguitar-calibrate retake" : "; sdlguitar-calibrate keep");
    }
    patch_record(patch, patch_add(patch, "receive~ heard"), 0);
    const Take take = patch_run(patch, 38.0);
    assert_contains(take.console, "6 notes from 6 takes");
    assert_true(sg_is_file(in_work("mine/recordings/string-6.wav")));
    const Partial played =
        measure_partial(part(take.channels[0], 35.0, 38.0), sg_pitch_to_hz(40), 40.0);
    assert_near(cents(played.hz, sg_pitch_to_hz(40)), 0.0, 2.0);
    assert_near(played.t60_s, T60_S, 2.0);
}

TEST(it_prompts_and_has_a_tuner_and_a_meter) {
    Patch *patch = patch_new(RATE);
    const Signal signal = plucks((int[]){76, 55}, 2);
    const int object = patch_add_after(patch, patch_add_signal(patch, signal), "guitarcalibrate~");
    patch_send(patch, 0, object, "tuning 76 76, autokeep 1, start");
    patch_print(patch, object, 0);
    const char *console = patch_run(patch, 4.3).console;
    assert_near(number_after(strstr(console, "at: 1000"), "tuner "), 10.0, 1.0);
    assert_near(number_after(strstr(console, "at: 600"), "level "), db(peak(signal)), 1.5);
    assert_contains(console, "string\\ 2\\ (E5)");
    assert_contains(console, "string\\ 1\\ (E5)");
}

TEST(a_folder_is_calibrated_replaces_nothing_and_can_be_cancelled) {
    shell("mkdir -p \"$WORK/takes\" \"$WORK/out/taken\"");
    write_sound("takes/a.wav", plucks((int[]){45, 57}, 2));
    Patch *patch = patch_new(RATE);
    const int object = patch_add(patch, "guitarcalibrate~");
    patch_send(
        patch, 0, object,
        "saveto out/cancelled, open takes, cancel, saveto out/taken, electric 1, open takes");
    patch_print(patch, object, 0);
    assert_contains(patch_run(patch, 5.0).console, "electric model ");
    assert_string_equal(shell("ls -A \"$WORK/out\"").output, "taken\ntaken-2\n");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_patch_records_six_strings_and_plays_the_model),
        cmocka_unit_test(it_prompts_and_has_a_tuner_and_a_meter),
        cmocka_unit_test(a_folder_is_calibrated_replaces_nothing_and_can_be_cancelled),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
