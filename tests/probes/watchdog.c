/* [watchdog]: looks into a running Pd for the tests. With glibc, and this file in LD_PRELOAD too,
 * it counts what Pd's thread must not do between `arm` and `report`. `denormals` turns their
 * flushing off. Any other message passes through, with the word "nan" made a NaN. */
#define _GNU_SOURCE /* NOLINT: for RTLD_NEXT */
#include <dlfcn.h>
#include <fenv.h>
#include <m_pd.h>
#include <math.h>
#include <stdbool.h>
#include <string.h>

#define EXPORT __attribute__((visibility("default")))

typedef enum { MEMORY, LOCKS, FILES, KINDS } Kind;

static _Thread_local bool armed __attribute__((tls_model("initial-exec")));
static int counts[KINDS];

/* NOLINTBEGIN: these have the C library's names and shapes. */
#define WATCH(kind, type, name, parameters, arguments)                                             \
    EXPORT type name parameters;                                                                   \
    type name parameters {                                                                         \
        static type(*real) parameters;                                                             \
        if (!real) {                                                                               \
            *(void **)&real = dlsym(RTLD_NEXT, #name);                                             \
        }                                                                                          \
        counts[kind] += armed;                                                                     \
        return real arguments;                                                                     \
    }

#ifndef SANITIZED
WATCH(MEMORY, void *, malloc, (size_t size), (size))
WATCH(MEMORY, void *, calloc, (size_t count, size_t size), (count, size))
WATCH(MEMORY, void *, realloc, (void *old, size_t size), (old, size))
WATCH(LOCKS, int, pthread_mutex_lock, (void *mutex), (mutex))
WATCH(LOCKS, int, pthread_join, (unsigned long thread, void **result), (thread, result))
WATCH(FILES, int, open, (const char *path, int flags, int mode), (path, flags, mode))
WATCH(FILES, int, open64, (const char *path, int flags, int mode), (path, flags, mode))
WATCH(FILES, FILE *, fopen, (const char *path, const char *mode), (path, mode))
WATCH(FILES, int, stat, (const char *path, void *status), (path, status))
#endif
/* NOLINTEND */

static t_class *watchdog_class;

static void receive(t_object *x, t_symbol *selector, int argc, t_atom *argv) {
    if (strcmp(selector->s_name, "arm") == 0) {
        memset(counts, 0, sizeof counts);
        armed = true;
    } else if (strcmp(selector->s_name, "report") == 0) {
        armed = false;
        post("allocations %d, locks %d, files %d", counts[MEMORY], counts[LOCKS], counts[FILES]);
    } else if (strcmp(selector->s_name, "denormals") == 0) {
        (void)fesetenv(FE_DFL_ENV);
    } else {
        for (int i = 0; i < argc; i++) {
            if (strcmp(atom_getsymbol(&argv[i])->s_name, "nan") == 0) {
                SETFLOAT(&argv[i], NAN);
            }
        }
        outlet_anything(x->ob_outlet, selector, argc, argv);
    }
}

static t_object *create(void) {
    t_object *x = (t_object *)pd_new(watchdog_class);
    outlet_new(x, NULL);
    return x;
}

EXPORT void watchdog_setup(void);
void watchdog_setup(void) {
    watchdog_class = class_new(gensym("watchdog"), (t_newmethod)(t_method)create, NULL,
                               sizeof(t_object), CLASS_DEFAULT, A_NULL);
    class_addanything(watchdog_class, receive);
}
