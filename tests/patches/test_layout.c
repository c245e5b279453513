/* Every patch can be read: no cord crosses a box, and no two boxes overlap. */
#include <stdio.h>

#include "support/patch_layout.h"

static const char *faults_of(const char *contents) {
    return layout_faults(
        write_text("planted.pd", format("#N canvas 0 0 400 300 12;\n%s", contents)));
}

TEST(a_planted_crossing_is_found) {
    static const char subpatch[] = "#N canvas 0 0 400 300 inner 0;\n"
                                   "#X obj 20 20 r a;\n#X obj 20 120 s b;\n#X %s;\n"
                                   "#X connect 0 0 1 0;\n#X restore 20 20 pd inner;\n";
    assert_contains(faults_of(format(subpatch, "msg 10 70 stop")),
                    "planted.pd, in inner: the cord from outlet 0 of [r a] at 20 20 to inlet 0 of "
                    "[s b] at 20 120 crosses [stop] at 10 70\n");
    assert_contains(faults_of(format(subpatch, "text 10 70 a comment")), "crosses [a comment]");
    assert_string_equal(faults_of(format(subpatch, "msg 30 70 stop")), "");
    assert_string_equal(faults_of(format(subpatch, "obj 10 10 cnv 200 200 200 empty empty empty 0 "
                                                   "0 0 12 #f0eadc #402810 0")),
                        "");
}

TEST(a_cord_that_runs_backwards_crosses_its_own_boxes) {
    const char *faults = faults_of("#X obj 20 20 f;\n#X obj 20 70 + 1;\n#X connect 1 0 0 1;\n");
    assert_contains(faults, "crosses [f]");
    assert_contains(faults, "crosses [+ 1]");
}

TEST(an_object_of_the_library_has_its_real_outlets) {
    /* Only from the middle of the box does this cord miss both messages. */
    assert_string_equal(faults_of("#X obj 20 20 guitarlimiter~, f 40;\n#X obj 158 120 outlet~;\n"
                                  "#X msg 20 70 left, f 18;\n#X msg 175 70 right, f 18;\n"
                                  "#X connect 0 1 1 0;\n"),
                        "");
}

TEST(a_planted_overlap_is_found) {
    assert_contains(faults_of("#X text 20 20 one two three, f 5;\n#X obj 20 60 f;\n"),
                    "[f] at 20 60 overlaps [one two three]");
    assert_contains(faults_of("#X obj 20 20 guitar-pad;\n#X obj 240 240 f;\n"), "overlaps");
}

TEST(no_cord_crosses_a_box_and_no_boxes_overlap_in_any_patch) {
    const Run found = shell("find abstractions help examples cli bench -name '*.pd' | sort");
    assert_above(count_of(found.output, ".pd\n"), 50);
    int faults = 0;
    char *rest = NULL;
    for (char *path = strtok_r(format("%s", found.output), "\n", &rest); path;
         path = strtok_r(NULL, "\n", &rest)) {
        const char *lines = layout_faults(path);
        (void)fputs(lines, stderr); /* print_error() would cut it short */
        faults += count_of(lines, "\n");
    }
    assert_int_equal(faults, 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_planted_crossing_is_found),
        cmocka_unit_test(a_cord_that_runs_backwards_crosses_its_own_boxes),
        cmocka_unit_test(an_object_of_the_library_has_its_real_outlets),
        cmocka_unit_test(a_planted_overlap_is_found),
        cmocka_unit_test(no_cord_crosses_a_box_and_no_boxes_overlap_in_any_patch),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
