/* plugin.pd in libpd, as a plug-in host would run it. */
#ifndef SG_PLUGIN_H
#define SG_PLUGIN_H

#include <stdbool.h>

enum { PLUGIN_RATE = 48000, PLUGIN_BUFFER = 192 /* 4 ms */ };

typedef struct {
    /* NOLINTNEXTLINE: the name is Pd's */
    struct _pdinstance *instance; /* NULL if this libpd has only its main one */
    void *patch;
} Plugin;

/* Returns whether this libpd can have several instances. */
bool plugins_setup(void);
/* All that Pd has printed on this thread since the last call. */
const char *plugins_console(void);

Plugin plugin_new(void);
void plugin_free(Plugin plugin);
/* As in a message box, with each receiver after a semicolon. */
void plugin_send(Plugin plugin, const char *messages);
/* One buffer, with both sides summed. */
void plugin_process(Plugin plugin, float *samples);

#endif
