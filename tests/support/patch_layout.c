#include "support/patch_layout.h"

#include <stdlib.h>

#include "model/file.h"

enum { MAX_BOXES = 1000 };

/* In pixels: a cord may touch a box's outline, and two boxes may share one. */
static const double OUTLINE = 1.0;

typedef struct {
    double x, y;
} Point;

typedef struct {
    Point low, high;
    const char *name;
} Box;

typedef struct {
    const char *path, *canvas, *faults;
    Box boxes[MAX_BOXES];
    int count;
} Layout;

static int next_number(char **text) { return (int)strtol(*text, text, 10); }

static Point next_point(char **text) {
    const int x = next_number(text);
    return (Point){x, next_number(text)};
}

static bool overlap(const Box *a, const Box *b) {
    return fmin(a->high.x, b->high.x) - fmax(a->low.x, b->low.x) > OUTLINE &&
           fmin(a->high.y, b->high.y) - fmax(a->low.y, b->low.y) > OUTLINE;
}

/* They are apart if the cord is to one side of the box, or the box to one side of the cord. */
static bool crosses(Point from, Point to, const Box *box) {
    const Point half = {(box->high.x - box->low.x) / 2.0 - OUTLINE,
                        (box->high.y - box->low.y) / 2.0 - OUTLINE};
    const Point reach = {(to.x - from.x) / 2.0, (to.y - from.y) / 2.0};
    const Point gap = {(from.x + to.x - box->low.x - box->high.x) / 2.0,
                       (from.y + to.y - box->low.y - box->high.y) / 2.0};
    return half.x > 0.0 && fabs(gap.x) < half.x + fabs(reach.x) &&
           fabs(gap.y) < half.y + fabs(reach.y) &&
           fabs(gap.x * reach.y - gap.y * reach.x) <
               half.x * fabs(reach.y) + half.y * fabs(reach.x);
}

static void add_fault(Layout *layout, const char *what, const char *verb, const Box *box) {
    layout->faults = format("%s%s, in %s: %s %s %s\n", layout->faults, layout->path, layout->canvas,
                            what, verb, box->name);
}

static void add_box(Layout *layout, char *line) {
    assert_true(layout->count < MAX_BOXES);
    Box *box = &layout->boxes[layout->count];
    box->low = next_point(&line);
    box->high = next_point(&line);
    box->name = format("[%.30s] at %g %g", line + 1, box->low.x, box->low.y);
    for (int i = 0; i < layout->count; i++) {
        if (overlap(box, &layout->boxes[i])) {
            add_fault(layout, box->name, "overlaps", &layout->boxes[i]);
        }
    }
    layout->count++;
}

static void add_cord(Layout *layout, char *line) {
    const Point from = next_point(&line);
    const Point to = next_point(&line);
    const Box *source = &layout->boxes[next_number(&line)];
    const int outlet = next_number(&line);
    const Box *sink = &layout->boxes[next_number(&line)];
    const char *cord = format("the cord from outlet %d of %s to inlet %d of %s", outlet,
                              source->name, next_number(&line), sink->name);
    for (int i = 0; i < layout->count; i++) {
        if (crosses(from, to, &layout->boxes[i])) {
            add_fault(layout, cord, "crosses", &layout->boxes[i]);
        }
    }
}

const char *layout_faults(const char *path) {
    const Run run = shell("timeout 60 pd -nogui -batch -noaudio -nomidi -noprefs -nrt -noloadbang "
                          "-path '%s' -path '%s' -lib \"$SDLGUITAR_BUILD/tests/layout\" "
                          "-open '%s' -send 'layout bang; pd quit' 2>/dev/null",
                          in_library("."), in_library("render"), path);
    assert_int_equal(run.status, 0);
    assert_contains(run.output, format("canvas %s\n", sg_path_name(path)));
    Layout layout = {.path = path, .faults = ""};
    char *rest = NULL;
    for (char *line = strtok_r(format("%s", run.output), "\n", &rest); line;
         line = strtok_r(NULL, "\n", &rest)) {
        if (strncmp(line, "canvas ", 7) == 0) {
            layout.canvas = line + 7;
            layout.count = 0;
        } else if (strncmp(line, "box ", 4) == 0) {
            add_box(&layout, line + 4);
        } else if (strncmp(line, "cord ", 5) == 0) {
            add_cord(&layout, line + 5);
        }
    }
    return layout.faults;
}
