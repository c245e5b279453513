/* [stopwatch <seconds> <every block>]: times all that Pd does, prints it, and quits.
 *
 * It bangs once a second. Timing starts with the second bang, so that loading is left out. Reading
 * the clock in every block has a cost of its own, so that is a separate kind of run, which writes
 * each block's nanoseconds to BLOCKS_FILE. */
#include <m_pd.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>

#include "cpu_time.h"

typedef struct {
    t_object object;
    t_clock *clock;
    int blocks, block;
    double made_ns, load_ns, start_ns, last_ns;
    float *block_ns; /* NULL unless every block is timed */
} Stopwatch;

static t_class *stopwatch_class;

static void finish(Stopwatch *x) {
    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
    post("mean %g load %g memory %ld", (cpu_ns() - x->start_ns) / ((double)x->blocks * BLOCK),
         x->load_ns, usage.ru_maxrss);
    FILE *file = x->block_ns ? fopen(BLOCKS_FILE, "wb") : NULL;
    if (file) {
        (void)fwrite(x->block_ns, sizeof *x->block_ns, (size_t)x->blocks, file);
        (void)fclose(file);
    }
    pd_typedmess(gensym("pd")->s_thing, gensym("quit"), 0, NULL);
}

/* A clock runs before the DSP of its block. */
static void tick(Stopwatch *x) {
    const int timed = x->block - BLOCKS_PER_SECOND;
    const double now_ns = cpu_ns();
    x->load_ns = x->block == 0 ? now_ns - x->made_ns : x->load_ns;
    x->start_ns = timed == 0 ? now_ns : x->start_ns;
    if (x->block_ns && timed > 0) {
        x->block_ns[timed - 1] = (float)(now_ns - x->last_ns);
    }
    x->last_ns = now_ns;
    if (timed == x->blocks) {
        finish(x);
        return;
    }
    if (x->block % BLOCKS_PER_SECOND == 0) {
        outlet_bang(x->object.ob_outlet);
    }
    const int step = x->block_ns ? 1 : BLOCKS_PER_SECOND;
    x->block += step;
    clock_delay(x->clock, step * BLOCK);
}

static Stopwatch *create(t_floatarg seconds, t_floatarg every_block) {
    Stopwatch *x = (Stopwatch *)pd_new(stopwatch_class);
    x->blocks = (int)seconds * BLOCKS_PER_SECOND;
    x->block_ns = every_block > 0 ? malloc((size_t)x->blocks * sizeof *x->block_ns) : NULL;
    for (int i = 0; x->block_ns && i < x->blocks; i++) { /* No page is to fault in later. */
        x->block_ns[i] = -1.0F;
    }
    x->clock = clock_new(x, (t_method)tick);
    outlet_new(&x->object, gensym("bang"));
    clock_setunit(x->clock, 1, 1);
    clock_delay(x->clock, 1);
    x->made_ns = cpu_ns();
    return x;
}

__attribute__((visibility("default"))) void stopwatch_setup(void);
void stopwatch_setup(void) {
    stopwatch_class = class_new(gensym("stopwatch"), (t_newmethod)(t_method)create, NULL,
                                sizeof(Stopwatch), CLASS_NOINLET, A_FLOAT, A_DEFFLOAT, A_NULL);
}
