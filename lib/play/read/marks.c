#include "play/read/marks.h"

enum { CURVE = -1, MOST_ARGUMENTS = 3 };

/* A curve with no usual value needs one to be given. */
static const struct {
    const char *name;
    int arguments;
    struct {
        double low, high, usual;
    } ranges[MOST_ARGUMENTS];
} MARKS[SG_MARKS] = {
    [SG_MARK_HAMMER] = {"hammer"},
    [SG_MARK_PULL] = {"pull"},
    [SG_MARK_SLUR] = {"slur"},
    [SG_MARK_SLIDE] = {"slide", 1, {{1, 10000, 80}}},
    [SG_MARK_PORT] = {"port", 1, {{1, 10000, 120}}},
    [SG_MARK_BEND] = {"bend", CURVE, {{-24, 24, 2}}},
    [SG_MARK_VIB] = {"vib", 3, {{0, 20, 5.5}, {0, 1200, 20}, {0, 10000, 200}}},
    [SG_MARK_PIZZ] = {"pizz", 1, {{0, 1, 1}}},
    [SG_MARK_MUTE] = {"mute", CURVE, {{0, 1, 1}}},
    [SG_MARK_HARM] = {"harm"},
    [SG_MARK_STACC] = {"stacc"},
    [SG_MARK_RING] = {"ring", 1, {{0, 1, 1}}},
    [SG_MARK_DAMP] = {"damp", 1, {{10, 10000, 100}}},
    [SG_MARK_POS] = {"pos", CURVE, {{0, 1, 0.2}}},
    [SG_MARK_ANGLE] = {"angle", CURVE, {{0, 90, 60}}},
    [SG_MARK_SCRAPE] = {"scrape", 1, {{0, 130, 60}}},
    [SG_MARK_DOWN] = {"down", 1, {{0, 5000, 35}}},
    [SG_MARK_UP] = {"up", 1, {{0, 5000, 25}}},
    [SG_MARK_RASG] = {"rasg", 1, {{1, 20, 4}}},
    [SG_MARK_TREM] = {"trem", 1, {{1, 40, 12}}},
    [SG_MARK_TRILL] = {"trill", 2, {{-12, 12, 2}, {1, 40, 12}}},
    [SG_MARK_POINT] = {"point", 2, {{-2, 2, 0}, {-2, 2, 0}}},
    [SG_MARK_VEL] = {"vel", CURVE, {{1, 127, 80}}},
    [SG_MARK_ACCENT] = {"accent"},
    [SG_MARK_STRING] = {"string", 1, {{1, SG_MAX_STRINGS, 1}}},
    [SG_MARK_FRET] = {"fret", 1, {{0, 20, 0}}},
    [SG_MARK_HAND] = {"hand", 1, {{0, SG_MAX_FRET, 0}}},
    [SG_MARK_TEMPO] = {"tempo", CURVE, {{0.05, 20, 1}}},
    [SG_MARK_TIMES] = {"times", 1, {{1, 100, 2}}},
    [SG_MARK_DEAD] = {"dead"},
    [SG_MARK_GHOST] = {"ghost"},
    [SG_MARK_PARTIAL] = {"partial", 1, {{1, 8, 2}}},
    [SG_MARK_HOLD] = {"hold", 1, {{0, SG_MOST_BEATS, 4}}},
};

const char *sg_mark_name(SgMarkKind kind) { return MARKS[kind].name; }

const char *sg_read_name(SgReader *reader) {
    const size_t length = strcspn(reader->next, " \t\n\f\v:+|~[]{}(),;");
    reader->word_line = reader->line;
    if (length >= sizeof reader->word) {
        sg_reader_fail(reader, "a word is too long");
    }
    const size_t kept = reader->failed ? 0 : length;
    memcpy(reader->word, reader->next, kept);
    reader->word[kept] = '\0';
    reader->next += length;
    return reader->word;
}

static double read_number(SgReader *reader, const char *mark, double low, double high) {
    double value = low;
    reader->next += *reader->next == '+';
    if (!sg_text_number(sg_read_name(reader), &value) || value < low || value > high) {
        sg_reader_fail(reader, "expected a number from %g to %g for +%s, but found '%s'", low, high,
                       mark, reader->word);
    }
    return sg_clamp(value, low, high);
}

static void read_argument(SgReader *reader, SgMark *mark) {
    const char *name = MARKS[mark->kind].name;
    const bool is_curve = MARKS[mark->kind].arguments == CURVE;
    const int i = mark->count++;
    const int range = is_curve ? 0 : i;
    mark->places[i] = -1.0;
    if (is_curve && reader->next[strcspn(reader->next, " \t\n:)")] == ':') {
        mark->places[i] =
            read_number(reader, name, i > 0 ? sg_max(mark->places[i - 1], 0.0) : 0.0, 1.0);
        reader->next += *reader->next == ':';
    }
    mark->values[i] = read_number(reader, name, MARKS[mark->kind].ranges[range].low,
                                  MARKS[mark->kind].ranges[range].high);
    if (reader->next[0] == ',' && reader->next[1] >= '0' && reader->next[1] <= '9') {
        sg_reader_fail(reader, "expected a point in decimals, or a space between the values of +%s",
                       name);
    } else if ((mark->places[i] < 0.0) != (mark->places[0] < 0.0)) {
        sg_reader_fail(reader, "expected a place before all values of +%s, or before none", name);
    }
}

static void read_arguments(SgReader *reader, SgMark *mark) {
    const int most =
        MARKS[mark->kind].arguments == CURVE ? SG_CURVE_POINTS : MARKS[mark->kind].arguments;
    reader->next += 1 + strspn(reader->next + 1, " \t");
    while (!reader->failed && *reader->next != ')') {
        if (mark->count == most || *reader->next == '\n' || *reader->next == '\0') {
            sg_reader_fail(reader, "expected ')', since +%s takes up to %d values",
                           MARKS[mark->kind].name, most);
            return;
        }
        read_argument(reader, mark);
        reader->next += strspn(reader->next, " \t,");
    }
    reader->next += !reader->failed;
}

SgMark sg_read_mark(SgReader *reader) {
    const char *names[SG_MARKS];
    for (int i = 0; i < SG_MARKS; i++) {
        names[i] = MARKS[i].name;
    }
    reader->next++;
    sg_read_name(reader);
    SgMark mark = {.kind = (SgMarkKind)sg_reader_match(reader, names, SG_MARKS)};
    for (int i = 0; i < MOST_ARGUMENTS; i++) {
        mark.values[i] = MARKS[mark.kind].ranges[i].usual;
    }
    if (*reader->next == '(') {
        read_arguments(reader, &mark);
    }
    for (int i = mark.count - 1; i >= 0 && mark.places[0] < 0.0; i--) {
        mark.places[i] = (double)i / sg_max_int(mark.count - 1, 1);
    }
    mark.count = sg_max_int(mark.count, 1);
    return mark;
}
