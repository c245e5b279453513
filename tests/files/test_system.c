/* lib/system. This program needs no shell, so that it also runs on Windows. */
#include <errno.h>

#include "model/file.h"
#include "model/sound.h"
#include "support/shell.h"
#include "system/host.h"
#include "system/process.h"

#define FOREIGN "José ギター 🎸"

enum { ECHO_STATUS = 7 };

TEST(a_path_comes_apart) {
    static const char *const cases[][4] = {
        {"a/b.c/d.wav", "a/b.c", "d.wav", ".wav"},
        {"a.b/c", "a.b", "c", ""},
        {"/a", "/", "a", ""},
        {"a", ".", "a", ""},
#ifdef _WIN32
        {"a\\b.c\\d", "a\\b.c", "d", ""},
        {"C:\\a", "C:\\", "a", ""},
        {"C:a", "C:.", "a", ""},
#else
        {"a\\b", ".", "a\\b", ""},
#endif
    };
    for (int i = 0; i < SG_COUNT(cases); i++) {
        assert_string_equal(sg_path_folder(cases[i][0]).text, cases[i][1]);
        assert_string_equal(sg_path_name(cases[i][0]), cases[i][2]);
        assert_string_equal(sg_path_ending(cases[i][0]), cases[i][3]);
    }
    assert_true(sg_path_is_absolute(in_work("a")));
    assert_false(sg_path_is_absolute("a/b") || sg_path_is_absolute(""));
}

TEST(names_outside_ascii_are_made_listed_and_removed) {
    assert_true(sg_make_folder(in_work(FOREIGN)) && sg_make_folder(in_work(FOREIGN "/b")));
    assert_false(sg_make_folder(in_work(FOREIGN)));
    assert_int_equal(errno, EEXIST);
    write_text(FOREIGN "/b/c", "");
    write_sound(FOREIGN "/é.wav", new_signal(1.0, 8000.0));
    assert_int_equal(sg_file_status(write_text(FOREIGN "/a", "1\n\x1A\n")).size, 4);
    assert_int_equal(read_sound(in_work(FOREIGN "/é.wav")).length, 8000);

    SgListing listing = sg_list_folder(in_work(FOREIGN));
    assert_int_equal(listing.count, 3);
    assert_string_equal(format("%s %s %s", listing.names[0], listing.names[1], listing.names[2]),
                        "a b é.wav");
    sg_listing_free(&listing);
    assert_int_equal(sg_list_folder(in_work(FOREIGN "/a")).count, 0);

    SgFilePath absolute;
    assert_true(sg_absolute_path(in_work(FOREIGN "/b/../a"), &absolute));
    assert_contains(absolute.text, "/" FOREIGN "/a");
    assert_false(sg_remove(in_work(FOREIGN)));
    assert_true(sg_remove_tree(in_work(FOREIGN)));
    assert_int_equal(sg_file_status(in_work(FOREIGN)).kind, SG_NO_FILE);
    assert_int_equal(errno, ENOENT);
}

TEST(a_path_may_be_longer_than_260_letters) {
    const char *name = "long";
    for (int depth = 0; depth < 5; depth++) {
        assert_true(sg_make_folder(in_work(name)));
        name = format("%s/%0100d", name, depth);
    }
    SgFilePath absolute;
    assert_true(sg_absolute_path(write_text(name, "deep"), &absolute));
    assert_string_equal(read_text(absolute.text), "deep");
}

TEST(a_draft_replaces_the_old_file_only_when_it_is_kept) {
    const char *path = write_text(FOREIGN ".txt", "old");
    const uint64_t old = sg_file_status(path).number;
    SgDraft draft;
    SgError error;
    assert_true(sg_draft_open(&draft, path, &error));
    (void)fputs("new", draft.file);
    assert_string_equal(read_text(path), "old");
    assert_true(sg_draft_keep(&draft, &error));
    assert_string_equal(read_text(path), "new");
    assert_int_not_equal(sg_file_status(path).number, old);
    assert_false(sg_is_file(draft.draft.text));
}

/* What this program does as another's child. */
static int echo(char *const *arguments) {
    sg_make_binary(stdin);
    sg_make_binary(stdout);
    for (int c = getchar(); c != EOF; c = getchar()) {
        (void)putchar(c);
    }
    for (; *arguments; arguments++) {
        (void)printf("[%s]", *arguments);
    }
    (void)fputs(sg_is_file("mark") ? "in the folder" : "elsewhere", stderr);
    return ECHO_STATUS;
}

static const char *rest_of(FILE *file) {
    enum { MOST = 200 };
    char *text = keep(calloc(MOST + 1, 1));
    assert_true(fread(text, 1, MOST, file) < MOST);
    return text;
}

TEST(a_process_gets_its_arguments_and_bytes_unchanged) {
    SgFilePath self;
    assert_true(sg_own_program(&self) && sg_make_folder(in_work("é")));
    write_text("é/mark", "");
    const char *const arguments[] = {self.text, FOREIGN,         "",  "a\"b\\\"", "c d\\",
                                     "*",       "$PATH;%PATH%&", NULL};
    SgProcess process;
    assert_true(sg_process_start(&process, arguments, in_work("é")));
    assert_false(sg_process_await_output(&process, 20));
    (void)fputs("\n\r\n\x1A", process.input);
    sg_process_end_input(&process);
    assert_true(sg_process_await_output(&process, 60000));
    assert_string_equal(rest_of(process.output),
                        "\n\r\n\x1A[" FOREIGN "][][a\"b\\\"][c d\\][*][$PATH;%PATH%&]");
    assert_int_equal(sg_process_finish(&process), ECHO_STATUS);
    assert_string_equal(rest_of(process.errors), "in the folder");
    assert_int_equal(fclose(process.errors), 0);
}

TEST(a_missing_program_is_refused) {
    SgFilePath path;
    SgProcess process;
    assert_false(sg_find_program("no-such-program", &path) || sg_find_program(in_work("."), &path));
    assert_false(sg_process_start(&process, (const char *[]){in_work("none"), NULL}, NULL));
    assert_int_equal(errno, ENOENT);
}

int main(int argc, char **argv) {
    if (argc > 1) {
        return echo(sg_start_command(argv) + 1);
    }
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_path_comes_apart),
        cmocka_unit_test(names_outside_ascii_are_made_listed_and_removed),
        cmocka_unit_test(a_path_may_be_longer_than_260_letters),
        cmocka_unit_test(a_draft_replaces_the_old_file_only_when_it_is_kept),
        cmocka_unit_test(a_process_gets_its_arguments_and_bytes_unchanged),
        cmocka_unit_test(a_missing_program_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
