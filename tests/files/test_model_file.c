/* The model format. */
#include <stdlib.h>

#include "model/model_file.h"
#include "model/text.h"
#include "support/patch.h"

static const char SAMPLE[] = "sdlguitar-model 1;\n"
                             "# A comment; with a semicolon in it\n"
                             "type electric;\n"
                             "string all t60 8 -0.25 0.01 stiffness 1e-4;\n"
                             "string 2\n  t60 3;\n"
                             "note 1 5 t60 2.5 gain 0.5;\n";

static double value_at(const SgModel *model, int string, int fret, SgKey key) {
    const SgNoteValues note =
        sg_model_note(model, (SgPlace){string, fret, model->neck.open_pitch[string] + fret});
    return sg_note_get(&note, key);
}

static void assert_sample(const char *text) {
    SgModel model;
    SgError error;
    if (!sg_model_parse(&model, text, "sample", &error)) {
        fail_msg("%s", error.text);
    }
    assert_int_equal(model.type, SG_ELECTRIC);
    assert_near(value_at(&model, 0, 10, SG_KEY_T60), 6.5, 1e-6);
    assert_near(value_at(&model, 1, 10, SG_KEY_T60), 3.0, 1e-6);
    assert_near(value_at(&model, 0, 5, SG_KEY_T60), 2.5, 1e-6);
    assert_near(value_at(&model, 0, 5, SG_KEY_GAIN), 0.5, 1e-6);
    assert_near(value_at(&model, 3, 12, SG_KEY_STIFFNESS), 4e-4, 1e-9);
}

TEST(curves_and_notes_give_the_values) { assert_sample(SAMPLE); }

TEST(any_editor_may_have_saved_it) {
    for (int variant = 0; variant < 6; variant++) {
        const int width = variant < 2 ? 1 : 2;
        const int high_byte_first = variant >= 4;
        SgBytes bytes = {keep(calloc(4 * sizeof SAMPLE, 1)), 0};
        if (variant % 2) {
            const char *mark =
                (const char *[]){"\xEF\xBB\xBF", "\xFF\xFE", "\xFE\xFF"}[variant / 2];
            bytes.size = strlen(mark);
            memcpy(bytes.bytes, mark, bytes.size);
        }
        for (const char *c = SAMPLE; *c; c++) {
            const char *out = *c == '\n'  ? "\r\n"
                              : *c == ' ' ? "\t"
                                          : format("%c", *c == 't' ? 'T' : *c);
            for (; *out; out++, bytes.size += (size_t)width) {
                bytes.bytes[bytes.size + (size_t)high_byte_first] = (uint8_t)*out;
            }
        }
        assert_sample(keep(sg_text_decode(bytes)));
    }
}

TEST(errors_name_the_line_and_the_cause) {
    static const char *const cases[][2] = {
        {"type acoustic;", "line 1: expected the file to start with 'sdlguitar-model 3;'"},
        {"sdlguitar-model 99;", "sdlguitar-model version 99"},
        {"sdlguitar-model 1;\nlevel 0,5;",
         "line 2: expected a number for the level, but found '0,5'"},
        {"sdlguitar-model 1;\nlevel 1\ncoupling 0;",
         "line 2: expected a semicolon before 'coupling'"},
        {"sdlguitar-model 1;\n\nstring 7 t60 1;", "line 3: the string is 7, outside 1 to 6"},
        {"sdlguitar-model 1;\nstring 1 g 1.5;", "g is 1.5, outside 0 to 0.99999"},
        {"sdlguitar-model 1;\nnote 1 2 t60 nan;", "but found 'nan'"},
        {"sdlguitar-model 1;\ntuning;", "expected an open pitch"}};
    for (int i = 0; i < SG_COUNT(cases); i++) {
        SgModel model;
        SgError error;
        assert_false(sg_model_parse(&model, cases[i][0], "file", &error));
        assert_contains(error.text, cases[i][1]);
    }
}

TEST(shipped_models_survive_a_trip_through_pds_text) {
    static const char *const names[] = {"classical", "steel", "electric", "paper1998", "paper2011"};
    for (int i = 0; i < SG_COUNT(names); i++) {
        const char *folder = in_library(format("models/%s", names[i]));
        shell("cp -R '%s'/. \"$WORK\"", folder);
        Patch *patch = patch_new(44100.0);
        patch_send(patch, 0, patch_add(patch, "text define"),
                   format("read models/%s/model.txt, write model.txt", names[i]));
        patch_run(patch, 0.01);
        SgModel shipped;
        SgModel rewritten;
        SgError error;
        assert_true(sg_model_read(&shipped, folder, in_library("models"), &error));
        if (!sg_model_read(&rewritten, in_work("."), in_library("models"), &error)) {
            fail_msg("%s", error.text);
        }
        for (int n = 0; n < SG_GUITAR_STRINGS * 20 * SG_KEYS; n++) {
            const SgKey key = (SgKey)(n / 120);
            const double value = value_at(&shipped, n % 6, n / 6 % 20, key);
            assert_near(value_at(&rewritten, n % 6, n / 6 % 20, key), value,
                        1e-4 * fabs(value) + 1e-6);
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(curves_and_notes_give_the_values),
        cmocka_unit_test(any_editor_may_have_saved_it),
        cmocka_unit_test(errors_name_the_line_and_the_cause),
        cmocka_unit_test(shipped_models_survive_a_trip_through_pds_text),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
