#include "onlooker.h"

#include "interrupt.h"
#include "options.h"

static void remark(SgObserver *observer, const char *text) {
    (void)observer;
    say("%s", text);
}

static bool advance(SgObserver *observer, double fraction) {
    progress_show(&((Onlooker *)observer)->progress, fraction);
    return !interrupted();
}

Onlooker onlooker_new(void) { return (Onlooker){{remark, advance}, {.label = "analysing"}}; }
