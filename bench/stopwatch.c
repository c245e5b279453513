/* [stopwatch <seconds> <every block>]: times all that Pd does, prints it, and quits.
 *
 * It bangs once a second. Timing starts with the second bang, so that loading is left out. Reading
 * the clock in every block has a cost of its own, so that is a separate kind of run. */
#include <m_pd.h>
#include <stdlib.h>
#include <sys/resource.h>

#include "cpu_time.h"

/* The work of starting a note is spread over this many blocks. */
enum { BLOCKS_PER_SECOND = RATE / BLOCK, STARTING_BLOCKS = 5 };

typedef struct {
    t_object object;
    t_clock *clock;
    int seconds, block;
    double made_ns, load_ns, start_ns, last_ns;
    double *first_blocks; /* the slowest at the start of each second; NULL unless every block is
                             timed */
    double worst_ns;
} Stopwatch;

static t_class *stopwatch_class;

static int compare(const void *a, const void *b) {
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static void finish(Stopwatch *x) {
    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
    post("mean %g load %g memory %ld", (cpu_ns() - x->start_ns) / ((double)x->seconds * RATE),
         x->load_ns, usage.ru_maxrss);
    if (x->first_blocks) {
        qsort(x->first_blocks, (size_t)x->seconds, sizeof *x->first_blocks, compare);
        post("median %g rare %g worst %g", x->first_blocks[x->seconds / 2],
             x->first_blocks[(int)(0.999 * (x->seconds - 1))], x->worst_ns);
    }
    pd_typedmess(gensym("pd")->s_thing, gensym("quit"), 0, NULL);
}

/* A clock runs before the DSP of its block. */
static void tick(Stopwatch *x) {
    const int timed = x->block - BLOCKS_PER_SECOND;
    const double now_ns = cpu_ns();
    x->load_ns = x->block == 0 ? now_ns - x->made_ns : x->load_ns;
    x->start_ns = timed == 0 ? now_ns : x->start_ns;
    if (x->first_blocks && timed > 0) {
        x->worst_ns = now_ns - x->last_ns > x->worst_ns ? now_ns - x->last_ns : x->worst_ns;
        double *slowest = &x->first_blocks[(timed - 1) / BLOCKS_PER_SECOND];
        if ((timed - 1) % BLOCKS_PER_SECOND < STARTING_BLOCKS && now_ns - x->last_ns > *slowest) {
            *slowest = now_ns - x->last_ns;
        }
    }
    x->last_ns = now_ns;
    if (timed == x->seconds * BLOCKS_PER_SECOND) {
        finish(x);
        return;
    }
    if (x->block % BLOCKS_PER_SECOND == 0) {
        outlet_bang(x->object.ob_outlet);
    }
    const int step = x->first_blocks ? 1 : BLOCKS_PER_SECOND;
    x->block += step;
    clock_delay(x->clock, step * BLOCK);
}

static Stopwatch *create(t_floatarg seconds, t_floatarg every_block) {
    Stopwatch *x = (Stopwatch *)pd_new(stopwatch_class);
    x->seconds = (int)seconds;
    x->first_blocks = every_block > 0 ? calloc((size_t)x->seconds, sizeof *x->first_blocks) : NULL;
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
