#include "play/sheet/form.h"

#include <stdlib.h>

enum { NONE = -1, MOST_STEPS = 20 * SG_MOST_PLAYED_BARS };

typedef struct {
    int first, last_close; /* bars */
    int passes, pass;
    uint32_t last_ending; /* the passes that leave by the ending after the last close */
    int outer;            /* the repeat around it, or NONE */
} Repeat;

typedef struct {
    int repeat; /* that its close or its ending belongs to, or NONE */
    bool has_jumped;
} Place;

typedef struct {
    const SgBar *bars;
    int count;
    Repeat *repeats;
    Place *places;
    int sign_bars[SG_SIGNS];
    int jumped_from; /* the bar, while its jump is being played; or NONE */
} Form;

void sg_extend_endings(SgSheet *sheet) {
    int ending = NONE;
    for (int i = 0; i < sheet->bar_count; i++) {
        const SgBar *bar = &sheet->bars[i];
        ending = bar->opens_repeat ? NONE : bar->endings != 0 ? i : ending;
        for (int j = ending + 1; ending != NONE && bar->passes > 0 && j <= i; j++) {
            sheet->bars[j].endings = sheet->bars[ending].endings;
        }
        ending = bar->passes > 0 ? NONE : ending;
    }
}

static int highest_pass(uint32_t endings) {
    int pass = 0;
    for (; endings != 0; endings >>= 1U) {
        pass++;
    }
    return pass;
}

static bool has_pass(uint32_t endings, int pass) {
    return pass <= SG_MOST_ENDINGS && (endings >> (unsigned)(pass - 1) & 1U);
}

/* The first bar from there that is under no ending, or opens or closes a repeat. */
static int end_of_endings(const Form *form, int bar) {
    while (bar < form->count && form->bars[bar].endings != 0 && !form->bars[bar].opens_repeat &&
           form->bars[bar].passes == 0) {
        bar++;
    }
    return bar;
}

/* Whether another ending follows that bar's, with a close of its own. */
static bool closes_again(const Form *form, int bar) {
    const int end = end_of_endings(form, bar + 1);
    return form->bars[bar].endings != 0 && end < form->count && form->bars[end].endings != 0 &&
           !form->bars[end].opens_repeat;
}

/* Returns the first bar after the repeat and its endings. */
static int close_repeat(const Form *form, Repeat *repeat, int bar, bool is_ending) {
    repeat->last_close = bar;
    repeat->last_ending = is_ending && bar + 1 < form->count ? form->bars[bar + 1].endings : 0;
    repeat->passes = sg_max_int(repeat->passes, highest_pass(repeat->last_ending));
    return is_ending ? end_of_endings(form, bar + 1) : bar + 1;
}

/* A close with no opening sign goes back to the end of the last repeat, or to the beginning. */
static void find_repeats(Form *form) {
    int open = NONE;
    int made = 0;
    int unrepeated = 0;
    for (int i = 0; i < form->count; i++) {
        const SgBar *bar = &form->bars[i];
        const bool is_ending = bar->endings != 0 && i >= unrepeated && !bar->opens_repeat;
        if (bar->opens_repeat || (open == NONE && (is_ending || bar->passes > 0))) {
            form->repeats[made] = (Repeat){bar->opens_repeat ? i : sg_min_int(unrepeated, i), NONE,
                                           .pass = 1, .outer = open};
            open = made++;
        }
        form->places[i].repeat = is_ending || bar->passes > 0 ? open : NONE;
        if (form->places[i].repeat == NONE) {
            continue;
        }
        Repeat *repeat = &form->repeats[open];
        repeat->passes = sg_max_int(
            repeat->passes, sg_max_int(bar->passes, is_ending ? highest_pass(bar->endings) : 0));
        if (bar->passes > 0 && !closes_again(form, i)) {
            unrepeated = close_repeat(form, repeat, i, is_ending);
            open = repeat->outer;
        }
    }
}

/* Of several of a kind, the first segno and the last coda count. */
static void find_signs(Form *form) {
    for (int sign = 0; sign < SG_SIGNS; sign++) {
        form->sign_bars[sign] = sign == SG_CAPO ? 0 : NONE;
        for (int i = 0; i < form->count; i++) {
            if (form->bars[i].starts[sign] && (sign >= SG_CODA || form->sign_bars[sign] == NONE)) {
                form->sign_bars[sign] = i;
            }
        }
    }
}

/* After a jump, a repeat is played once, as its last pass. */
static int pass_of(const Form *form, const Repeat *repeat) {
    return form->jumped_from != NONE && repeat->first <= form->jumped_from ? repeat->passes
                                                                           : repeat->pass;
}

static bool is_played(const Form *form, int i) {
    const SgBar *bar = &form->bars[i];
    const Repeat *repeat =
        form->places[i].repeat == NONE ? NULL : &form->repeats[form->places[i].repeat];
    return !repeat || repeat->last_close == NONE || bar->endings == 0 || bar->opens_repeat ||
           has_pass(bar->endings, pass_of(form, repeat));
}

/* The bar that a close goes back to, or NONE. A pass whose ending has no close uses the last one.
 */
static int follow_repeat(Form *form, int i, bool played) {
    if (form->bars[i].passes == 0) {
        return NONE;
    }
    Repeat *repeat = &form->repeats[form->places[i].repeat];
    const int pass = pass_of(form, repeat);
    const bool is_last = i == repeat->last_close;
    if (pass < repeat->passes && (played || (is_last && !has_pass(repeat->last_ending, pass)))) {
        repeat->pass++;
        return repeat->first;
    }
    repeat->pass = is_last ? 1 : repeat->pass;
    return NONE;
}

/* The bar that a sign leads to, or NONE. Each jump is taken once. */
static int follow_signs(Form *form, int i) {
    const SgBar *bar = &form->bars[i];
    const SgSign until =
        form->jumped_from == NONE ? SG_NO_SIGN : form->bars[form->jumped_from].jump.until;
    for (int sign = SG_CODA; sign <= SG_FINE; sign++) {
        const int to = sign == SG_FINE ? form->count : form->sign_bars[sign];
        /* Where there are two codas, each is left for once. */
        if (bar->leaves[sign] && (until == (SgSign)sign || until == SG_ANY_END) && to != NONE &&
            !(until == SG_ANY_END && to <= form->jumped_from)) {
            form->jumped_from = NONE;
            return to;
        }
    }
    if (i > form->jumped_from && form->sign_bars[bar->jump.back_to] != NONE &&
        !form->places[i].has_jumped) {
        form->places[i].has_jumped = true;
        form->jumped_from = i;
        return form->sign_bars[bar->jump.back_to];
    }
    return NONE;
}

static int walk(Form *form, SgSheet *sheet, int *order) {
    int played_count = 0;
    for (int i = 0, steps = 0; i < form->count; steps++) {
        if (played_count == SG_MOST_PLAYED_BARS || steps == MOST_STEPS) {
            sg_sheet_fail(sheet, "with its repeats, longer than the limit of %d bars",
                          SG_MOST_PLAYED_BARS);
            return 0;
        }
        const bool played = is_played(form, i);
        order[played_count] = i;
        played_count += played;
        int next = follow_repeat(form, i, played);
        next = next == NONE && played ? follow_signs(form, i) : next;
        i = next == NONE ? i + 1 : next;
    }
    return played_count;
}

int sg_playing_order(SgSheet *sheet, int *order) {
    Form form = {sheet->bars, sheet->bar_count,
                 sg_sheet_allocate(sheet, sheet->bar_count, sizeof(Repeat)),
                 sg_sheet_allocate(sheet, sheet->bar_count, sizeof(Place)), .jumped_from = NONE};
    int count = 0;
    if (form.repeats && form.places) {
        find_repeats(&form);
        find_signs(&form);
        count = walk(&form, sheet, order);
    }
    free(form.repeats);
    free(form.places);
    return count;
}
