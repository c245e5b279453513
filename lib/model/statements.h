/* Reads files in the syntax of Pd's [text]: words between spaces, a semicolon after each statement,
 * and a backslash before a character that is to be taken as it stands. A word that starts with #
 * makes the rest of its line a comment.
 *
 * The first error sticks and later calls do nothing, so a reader need only check at its end. */
#ifndef SG_STATEMENTS_H
#define SG_STATEMENTS_H

#include "model/message.h"
#include "model/text.h"

typedef struct {
    const char *name; /* of the file, for errors */
    const char *next;
    int line, word_line;
    bool failed;
    SgError *error;
    char word[SG_PATH_SIZE];
} SgReader;

/* Reads the opening statement, `<format> <version>`, and returns the version. */
int sg_reader_begin(SgReader *reader, const char *text, const char *name, const char *format,
                    int newest_version, SgError *error);
/* Checks that the last statement is used up, and moves to the next. False at the file's end. */
bool sg_reader_next_statement(SgReader *reader);
/* Moves past spaces and comments, and returns the character there. */
char sg_reader_skip_blanks(SgReader *reader);
bool sg_reader_has_more(SgReader *reader);
bool sg_reader_has_number(SgReader *reader);

/* `what` names the wanted thing in an error. After an error these return the lowest value. */
const char *sg_reader_word(SgReader *reader, const char *what);
double sg_reader_number(SgReader *reader, const char *what, double low, double high);
int sg_reader_whole(SgReader *reader, const char *what, int low, int high);
int sg_reader_choice(SgReader *reader, const char *const *names, int count);

/* As sg_reader_choice(), for the word that was last read. */
int sg_reader_match(SgReader *reader, const char *const *names, int count);

void sg_reader_fail(SgReader *reader, const char *format, ...) SG_PRINTF(2, 3);

/* Writes each message that it is sent as a statement. Errors are left for ferror() to find. */
typedef struct {
    SgSink sink;
    FILE *file;
} SgWriter;

SgWriter sg_writer(FILE *file);
/* One line, which Pd's [text] can read too. NULL writes nothing. */
void sg_write_comment(FILE *file, const char *text);

#endif
