#include "analysis/corpus/labels.h"

#include "analysis/tools/samples.h"
#include "model/neck.h"
#include "model/text.h"

typedef enum { FILE_COLUMN, STRING_COLUMN, DYNAMIC_COLUMN, ARTICULATION_COLUMN, COLUMNS } Column;
enum { MOST_TITLE_LINES = 20 };

typedef struct {
    const char *next;
    int line;
    char separator;
    int places[COLUMNS]; /* -1 for a column that is not there */
} Table;

typedef struct {
    char cells[COLUMNS][SG_PATH_SIZE];
} Row;

static void trim(char *cell, size_t length) {
    while (length > 0 && strchr(" \t", cell[length - 1])) {
        length--;
    }
    cell[length] = '\0';
    const size_t blank = strspn(cell, " \t'");
    memmove(cell, cell + blank, length - blank + 1);
}

/* Returns whether the row goes on. */
static bool read_cell(Table *table, char cell[SG_PATH_SIZE]) {
    const char *in = table->next + strspn(table->next, " ");
    bool quoted = *in == '"';
    size_t length = 0;
    for (in += quoted; *in && (quoted || (*in != table->separator && *in != '\n')); in++) {
        table->line += *in == '\n';
        if (quoted && *in == '"' && in[1] != '"') {
            quoted = false;
        } else if (length + 1 < SG_PATH_SIZE) {
            in += quoted && *in == '"';
            cell[length++] = *in;
        }
    }
    trim(cell, length);
    table->next = in + (*in != '\0');
    table->line += *in == '\n';
    return *in == table->separator;
}

static int column_named(const char *cell) {
    static const char *const names[] = {"file",    "filename", "file name", "string",
                                        "dynamic", "dynamics", "velocity",  "articulation"};
    static const Column columns[] = {FILE_COLUMN,    FILE_COLUMN,        FILE_COLUMN,
                                     STRING_COLUMN,  DYNAMIC_COLUMN,     DYNAMIC_COLUMN,
                                     DYNAMIC_COLUMN, ARTICULATION_COLUMN};
    const int found = sg_text_find(cell, names, SG_COUNT(names));
    return found < 0 ? -1 : (int)columns[found];
}

static bool read_header(Table *table) {
    char cell[SG_PATH_SIZE];
    memset(table->places, -1, sizeof table->places);
    int cells = 0;
    for (bool more = true; more; cells++) {
        more = read_cell(table, cell);
        const int column = column_named(cell);
        if (column >= 0 && table->places[column] < 0) {
            table->places[column] = cells;
        }
    }
    return table->places[FILE_COLUMN] >= 0 && cells > 1;
}

/* The header may come after a title, and shows what the separator is. */
static bool find_header(Table *table, const char *text) {
    for (int line = 1; *text && line <= MOST_TITLE_LINES; line++) {
        for (const char *separator = "\t;,"; *separator; separator++) {
            *table = (Table){.next = text, .line = line, .separator = *separator};
            if (read_header(table)) {
                return true;
            }
        }
        text += strcspn(text, "\n");
        text += *text != '\0';
    }
    return false;
}

bool sg_labels_recognise(const char *text) {
    Table table;
    return find_header(&table, text);
}

static void read_row(Table *table, Row *row) {
    char cell[SG_PATH_SIZE];
    for (int column = 0; column < COLUMNS; column++) {
        row->cells[column][0] = '\0';
    }
    bool more = true;
    for (int place = 0; more; place++) {
        more = read_cell(table, cell);
        for (int column = 0; column < COLUMNS; column++) {
            if (table->places[column] == place) {
                memcpy(row->cells[column], cell, strlen(cell) + 1);
            }
        }
    }
}

static bool is_blank(const char *cell) {
    static const char *const blanks[] = {"",     "-",   "?",    "na",   "n/a",
                                         "#n/a", "nan", "null", "none", "unknown"};
    return sg_text_find(cell, blanks, SG_COUNT(blanks)) >= 0;
}

/* A spreadsheet may have written a whole number as 3,0. */
static bool read_number(char *cell, double *number) {
    char *comma = strchr(cell, ',');
    if (comma) {
        *comma = '.';
    }
    return sg_text_number(cell, number);
}

static bool read_dynamic(char *cell, double *dynamic) {
    static const char *const names[] = {"ppp", "pp",   "p",      "mp",   "mf",   "f",     "ff",
                                        "fff", "soft", "medium", "hard", "loud", "piano", "forte"};
    static const double values[] = {0.12, 0.25, 0.38, 0.5, 0.63, 0.76, 0.88,
                                    1.0,  0.4,  0.65, 1.0, 1.0,  0.38, 0.76};
    const int found = sg_text_find(cell, names, SG_COUNT(names));
    double velocity = 0.0;
    const bool is_velocity = read_number(cell, &velocity) && velocity > 0.0 && velocity <= 127.0;
    *dynamic = found >= 0 ? values[found] : velocity / 127.0;
    return found >= 0 || is_velocity || is_blank(cell);
}

static SgArticulation read_articulation(const char *cell) {
    static const char *const muted[] = {"muted",      "mute",      "palm",      "palm-muted",
                                        "palm muted", "palm mute", "pizzicato", "pizz"};
    static const char *const others[] = {"harmonic", "harmonics", "noise",   "release",
                                         "slide",    "bend",      "vibrato", "skip"};
    char start[SG_PATH_SIZE] = "";
    memcpy(start, cell, strcspn(cell, "- "));
    if (sg_text_find(cell, muted, SG_COUNT(muted)) >= 0) {
        return SG_PLAYED_MUTED;
    }
    if (sg_text_find(start, others, SG_COUNT(others)) >= 0) {
        return SG_PLAYED_OTHERWISE;
    }
    return is_blank(cell) ? SG_PLAYED_UNKNOWN : SG_PLAYED_OPEN;
}

static bool read_label(Row *row, SgLabel *label, SgError *error) {
    char *cell = row->cells[STRING_COLUMN];
    double string = 0.0;
    if (!is_blank(cell) && (!read_number(cell, &string) || string < 1 || string > SG_MAX_STRINGS ||
                            string != floor(string))) {
        return SG_FAIL(error, "the string is '%s', but should be 1 (the high E) to 12", cell);
    }
    label->listed = true;
    label->string_number = (int)string;
    label->articulation = read_articulation(row->cells[ARTICULATION_COLUMN]);
    return read_dynamic(row->cells[DYNAMIC_COLUMN], &label->dynamic) ||
           SG_FAIL(error,
                   "the dynamic is '%s', but should be ppp to fff, soft, medium, hard, or a "
                   "velocity up to 127",
                   row->cells[DYNAMIC_COLUMN]);
}

bool sg_labels_parse(SgLabels *labels, const char *text, const char *name, SgError *error) {
    Table table;
    *labels = (SgLabels){0};
    if (!find_header(&table, text)) {
        return SG_FAIL(error, "%s: expected a header with a 'file' column and at least one more",
                       name);
    }
    int lines = 1;
    for (const char *c = table.next; *c; c++) {
        lines += *c == '\n';
    }
    labels->rows = SG_NEW(SgLabelRow, lines);
    while (*table.next) {
        Row row;
        const int line = table.line;
        read_row(&table, &row);
        const char *file = row.cells[FILE_COLUMN];
        if (*file == '\0' || *file == '#' || column_named(file) == FILE_COLUMN) {
            continue;
        }
        SgLabelRow *next = &labels->rows[labels->count++];
        next->file = memcpy(SG_NEW(char, strlen(file) + 1), file, strlen(file) + 1);
        for (char *slash = strchr(next->file, '\\'); slash; slash = strchr(slash, '\\')) {
            *slash = '/';
        }
        if (!read_label(&row, &next->label, error)) {
            return SG_FAIL(error, "%s, line %d: %s", name, line, error->text);
        }
    }
    return true;
}

static bool ends_with(const char *path, const char *file) {
    file += strncmp(file, "./", 2) == 0 ? 2 : 0;
    const size_t length = strlen(path);
    const size_t wanted = strlen(file);
    return wanted <= length && sg_text_is(path + length - wanted, file) &&
           (wanted == length || path[length - wanted - 1] == '/');
}

SgLabel sg_labels_find(const SgLabels *labels, const char *path) {
    const char *extension = strrchr(sg_path_name(path), '.');
    const SgFilePath bare =
        sg_path("%.*s", (int)(extension ? (size_t)(extension - path) : strlen(path)), path);
    for (const SgLabelRow *row = labels->rows; row && row < labels->rows + labels->count; row++) {
        if (ends_with(path, row->file) || ends_with(bare.text, row->file)) {
            return row->label;
        }
    }
    return (SgLabel){0};
}

void sg_labels_free(SgLabels *labels) {
    for (int i = 0; i < labels->count; i++) {
        free(labels->rows[i].file);
    }
    free(labels->rows);
    *labels = (SgLabels){0};
}
