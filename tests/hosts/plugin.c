#include "hosts/plugin.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <z_libpd.h>

static _Thread_local char console[4096], last_console[sizeof console];

static void print(const char *text) {
    strncat(console, text, sizeof console - strlen(console) - 1);
}

const char *plugins_console(void) {
    memcpy(last_console, console, sizeof console);
    console[0] = '\0';
    return last_console;
}

bool plugins_setup(void) {
    libpd_init();
    libpd_set_printhook(print); /* In 0.53 an instance takes the hook that was set before it. */

    t_pdinstance *instance = libpd_new_instance();
    if (instance) {
        libpd_free_instance(instance);
    }
    return instance != NULL;
}

Plugin plugin_new(void) {
    char library[MAXPDSTRING];
    (void)snprintf(library, sizeof library, "%s/sdlguitar", getenv("SDLGUITAR_BUILD"));
    Plugin plugin = {libpd_new_instance()};
    libpd_set_instance(plugin.instance);
    libpd_set_printhook(print);
    libpd_init_audio(0, 2, PLUGIN_RATE);
    libpd_add_to_search_path(library);
    plugin.patch = libpd_openfile("plugin.pd", "tests/hosts");
    plugin_send(plugin, "; pd dsp 1");
    return plugin;
}

void plugin_free(Plugin plugin) {
    libpd_set_instance(plugin.instance);
    if (plugin.instance) {
        libpd_free_instance(plugin.instance);
    } else {
        plugin_send(plugin, "; pd dsp 0");
        libpd_closefile(plugin.patch);
    }
}

void plugin_send(Plugin plugin, const char *messages) {
    libpd_set_instance(plugin.instance);
    sys_lock();
    t_binbuf *parsed = binbuf_new();
    binbuf_text(parsed, messages, strlen(messages));
    binbuf_eval(parsed, NULL, 0, NULL);
    binbuf_free(parsed);
    sys_unlock();
}

void plugin_process(Plugin plugin, float *samples) {
    float frames[PLUGIN_BUFFER][2];
    libpd_set_instance(plugin.instance);
    libpd_process_float(PLUGIN_BUFFER / libpd_blocksize(), NULL, frames[0]);
    for (int n = 0; n < PLUGIN_BUFFER; n++) {
        samples[n] = frames[n][0] + frames[n][1];
    }
}
