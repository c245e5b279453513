/* The table of strings and dynamics. */
#include "analysis/corpus/labels.h"
#include "support/check.h"

TEST(any_spreadsheet_may_have_saved_it) {
    static const char *const texts[] = {
        "file\tnote\tstring\tdynamic\nlow e.wav\t40\t6\tff\nb.wav\t59\t\t\n",
        "File,String,Dynamic\n\"low e.wav\",6,FF\nb.wav,,\n\n",
        "My guitar, March\n\n\"Dynamic\";\"file\";\"string\"\n ff ; low e ;6,0\n;;\n-;b.wav;n/a",
        "sep=;\nfilename;string;dynamic\ntakes\\low e.wav;6.0;ff\n"};
    for (int i = 0; i < SG_COUNT(texts); i++) {
        SgLabels labels;
        SgError error;
        assert_true(sg_labels_parse(&labels, texts[i], "table", &error));
        const SgLabel label = sg_labels_find(&labels, "/home/takes/low e.wav");
        assert_int_equal(label.string_number, 6);
        assert_near(label.dynamic, 0.88, 1e-9);
        assert_int_equal(sg_labels_find(&labels, "takes/b.wav").string_number, 0);
        assert_int_equal(sg_labels_find(&labels, "takes/slow e.wav").string_number, 0);
        sg_labels_free(&labels);
    }
}

TEST(a_wrong_cell_is_named_with_its_line) {
    static const char *const cases[][2] = {
        {"file,string\na,1\nb,13\n", "table, line 3: the string is '13'"},
        {"file,dynamic\na,loudish\n", "line 2: the dynamic is 'loudish'"},
        {"a,1\nb,2\n", "a header with a 'file' column"}};
    for (int i = 0; i < SG_COUNT(cases); i++) {
        SgLabels labels;
        SgError error;
        assert_false(sg_labels_parse(&labels, cases[i][0], "table", &error));
        assert_contains(error.text, cases[i][1]);
        sg_labels_free(&labels);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(any_spreadsheet_may_have_saved_it),
        cmocka_unit_test(a_wrong_cell_is_named_with_its_line),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
