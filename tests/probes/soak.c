/* [soak <minutes> <model> <model>]: plays a guitar at random, and watches its sound and reports.
 *
 * Odd minutes use keys and controllers alone, and end with each key let go. Even minutes use every
 * gesture too, and end with `release`. By each minute's end no string may still have a note. */
#include <m_pd.h>
#include <stdio.h>
#include <sys/resource.h>

#include "dsp/numeric.h"

enum { STEP_MS = 50, STEPS = 1200, PLAYING_STEPS = 1140, LOWEST_KEY = 30, KEYS = 64, STRINGS = 6 };

static const char *const WITH_KEYS[] = {"midi 176 64 %d", "midi 224 0 %d",   "midi 176 1 %d",
                                        "midi 176 68 %d", "midi 176 74 %d",  "midi 176 65 %d",
                                        "style",          "next mute",       "next harmonic",
                                        "next tremolo",   "next trill",      "next staccato %d",
                                        "next scrape %d", "next autopoint",  "next slide %d",
                                        "tuning dadgad",  "tuning standard", "pickup neck",
                                        "pickup 2",       "all/tune 0.%d",   "coupling 0.000%d"};
static const char *const GESTURES[] = {
    "chord Am7 %d",  "chord F#/C# %d", "strum up %d",       "rasgueado",   "tambora %d", "golpe %d",
    "hammer 3 9 %d", "slide 5 12 %d",  "bend all 1.%d 90",  "vibrato all", "tremolo 1",  "trill 2",
    "damp 4",        "letring",        "harmonic all 7 %d", "panic"};

typedef struct {
    t_object object;
    t_float unused;
    t_clock *clock;
    t_binbuf *parser;
    t_symbol *models[2];
    int minutes, step, notes, bad_samples, stuck_notes;
    uint32_t random;
    bool keys[KEYS], sounding[STRINGS + 1];
    long early_kb;
    double peak;
} Soak;

static t_class *soak_class;

static int below(Soak *x, int limit) { return (int)((sg_random(&x->random) + 1.0) / 2.0 * limit); }

static void send_text(Soak *x, const char *text) {
    binbuf_text(x->parser, text, strlen(text));
    t_atom *atoms = binbuf_getvec(x->parser);
    outlet_list(x->object.ob_outlet, gensym("list"), binbuf_getnatom(x->parser), atoms);
}

static void toggle_key(Soak *x, int key) {
    char text[32];
    x->keys[key] = !x->keys[key];
    (void)snprintf(text, sizeof text, "%d %d", LOWEST_KEY + key,
                   x->keys[key] ? 1 + below(x, 127) : 0);
    send_text(x, text);
}

static void play(Soak *x, bool with_gestures) {
    char text[MAXPDSTRING] = "";
    const int choice = below(x, 1000);
    if (choice < 2) {
        (void)snprintf(text, sizeof text, "model %s", x->models[choice]->s_name);
    } else if (choice < 5) {
        (void)snprintf(text, sizeof text, "%s soak-%s.txt", choice < 3 ? "save" : "load",
                       x->models[0]->s_name);
    } else if (choice < 200) {
        (void)snprintf(text, sizeof text, WITH_KEYS[below(x, SG_COUNT(WITH_KEYS))], below(x, 128));
    } else if (choice < 300 && with_gestures) {
        (void)snprintf(text, sizeof text, GESTURES[below(x, SG_COUNT(GESTURES))], below(x, 128));
    } else if (choice < 700) {
        toggle_key(x, below(x, KEYS));
    }
    if (*text) {
        send_text(x, text);
    }
}

static long peak_kb(void) {
    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
    return usage.ru_maxrss;
}

static void tick(Soak *x) {
    const int minute = x->step / STEPS;
    const int step = x->step++ % STEPS;
    if (x->step == 1) {
        char text[MAXPDSTRING];
        (void)snprintf(text, sizeof text, "save soak-%s.txt", x->models[0]->s_name);
        send_text(x, text);
    }
    if (step < PLAYING_STEPS) {
        play(x, minute % 2);
    }
    for (int key = 0; key < KEYS && step == PLAYING_STEPS; key++) {
        if (x->keys[key]) {
            toggle_key(x, key);
        }
    }
    if (step == PLAYING_STEPS) {
        send_text(x, minute % 2 ? "release" : "midi 176 64 0");
        send_text(x, "style");
    }
    for (int string = 1; string <= STRINGS && step == STEPS - 1; string++) {
        x->stuck_notes += x->sounding[string];
    }
    x->early_kb = minute <= x->minutes / 4 ? peak_kb() : x->early_kb;
    if (minute < x->minutes) {
        clock_delay(x->clock, STEP_MS);
    } else {
        post("soak: notes %d, peak %.2f, bad samples %d, stuck notes %d, growth in kB %ld",
             x->notes, x->peak, x->bad_samples, x->stuck_notes, peak_kb() - x->early_kb);
    }
}

static void hear_report(Soak *x, const t_symbol *selector, int argc, t_atom *argv) {
    const bool starts = selector == gensym("note") || selector == gensym("move");
    if (starts || selector == gensym("off")) {
        x->sounding[(int)atom_getfloatarg(0, argc, argv)] = starts;
        x->notes += starts;
    }
}

static t_int *perform(t_int *w) {
    Soak *x = (Soak *)w[1];                      /* NOLINT(performance-no-int-to-ptr) */
    const t_sample *in = (const t_sample *)w[2]; /* NOLINT(performance-no-int-to-ptr) */
    for (int i = 0; i < w[3]; i++) {
        x->bad_samples += !sg_is_finite((double)in[i]);
        x->peak = sg_max(x->peak, fabs((double)in[i]));
    }
    return w + 4;
}

static void dsp(Soak *x, t_signal **signals) {
    dsp_add(perform, 3, x, signals[0]->s_vec, (t_int)signals[0]->s_n);
}

static Soak *create(t_symbol *first, t_symbol *second, t_floatarg minutes) {
    Soak *x = (Soak *)pd_new(soak_class);
    x->minutes = (int)minutes;
    x->models[0] = first;
    x->models[1] = second;
    x->random = sg_random_state(1);
    x->parser = binbuf_new();
    x->clock = clock_new(x, (t_method)tick);
    outlet_new(&x->object, NULL);
    clock_delay(x->clock, STEP_MS);
    return x;
}

__attribute__((visibility("default"))) void soak_setup(void);
void soak_setup(void) {
    soak_class = class_new(gensym("soak"), (t_newmethod)(t_method)create, NULL, sizeof(Soak),
                           CLASS_DEFAULT, A_FLOAT, A_SYMBOL, A_SYMBOL, A_NULL);
    class_domainsignalin(soak_class, (int)offsetof(Soak, unused));
    class_addmethod(soak_class, (t_method)dsp, gensym("dsp"), A_CANT, A_NULL);
    class_addanything(soak_class, hear_report);
}
