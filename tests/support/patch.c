#include "support/patch.h"

#include <stdio.h>
#include <stdlib.h>

#include "model/file.h"

enum { PD_TICK = 64, LOADBANG = 0 };

/* Everything is in one subpatch, whose block size can be set. */
struct Patch {
    double rate;
    int block_size;
    int boxes, channels;
    char *text;
    size_t size;
    FILE *file;
};

static int add_box(Patch *patch, const char *kind, const char *text) {
    (void)fprintf(patch->file, "#X %s 0 0 ", kind);
    for (; *text; text++) {
        if (strchr(",;$", *text)) {
            (void)fprintf(patch->file, *text == '$' ? "\\%c" : " \\%c ", *text);
        } else {
            (void)fputc(*text, patch->file);
        }
    }
    (void)fputs(";\n", patch->file);
    return patch->boxes++;
}

int patch_add(Patch *patch, const char *text) { return add_box(patch, "obj", text); }

void patch_connect(Patch *patch, int from, int outlet, int to, int inlet) {
    (void)fprintf(patch->file, "#X connect %d %d %d %d;\n", from, outlet, to, inlet);
}

Patch *patch_new(double rate) {
    Patch *patch = keep(calloc(1, sizeof *patch));
    patch->rate = rate;
    patch->block_size = PD_TICK;
    patch->file = open_memstream(&patch->text, &patch->size);
    assert_non_null(patch->file);
    patch_add(patch, "r test-start");
    return patch;
}

void patch_set_block(Patch *patch, int block_size) {
    patch->block_size = block_size;
    patch_add(patch, format("block~ %d", block_size));
}

int patch_add_after(Patch *patch, int source, const char *text) {
    const int box = patch_add(patch, text);
    patch_connect(patch, source, 0, box, 0);
    return box;
}

/* Pd follows an outlet's connections in the order they were made, so cues keep theirs. */
static int add_message(Patch *patch, double ms, const char *messages) {
    const int source =
        ms > 0 ? patch_add_after(patch, LOADBANG, format("delay %.9g", ms)) : LOADBANG;
    const int box = add_box(patch, "msg", messages);
    patch_connect(patch, source, 0, box, 0);
    return box;
}

void patch_send_to_inlet(Patch *patch, double ms, int box, int inlet, const char *messages) {
    if (*messages) {
        patch_connect(patch, add_message(patch, ms, messages), 0, box, inlet);
    }
}

void patch_send(Patch *patch, double ms, int box, const char *messages) {
    patch_send_to_inlet(patch, ms, box, 0, messages);
}

int patch_add_impulse(Patch *patch, double ms) {
    const int player = patch_add(patch, format("tabplay~ impulse%d", patch->boxes));
    patch_add(patch, format("table impulse%d 1", player));
    add_message(patch, 0, format("; impulse%d 0 1", player));
    patch_send(patch, ms, player, "bang");
    return player;
}

int patch_add_signal(Patch *patch, Signal signal) {
    const int player = patch_add(patch, format("tabplay~ signal%d", patch->boxes));
    const char *path = write_sound(format("signal%d.wav", player), signal);
    patch_add(patch, format("table signal%d", player));
    patch_send(patch, 0, patch_add(patch, "soundfiler"),
               format("read -resize %s signal%d", path, player));
    patch_send(patch, 0, player, "bang");
    return player;
}

void patch_record(Patch *patch, int box, int outlet) {
    assert_true(patch->channels < MAX_CHANNELS);
    const int writer = patch_add(patch, format("tabwrite~ channel%d", patch->channels++));
    patch_connect(patch, box, outlet, writer, 0);
    patch_send(patch, 0, writer, "bang");
}

void patch_print(Patch *patch, int box, int outlet) {
    const int list = patch_add(patch, "list");
    const int order = patch_add_after(patch, list, "t l b");
    const int timer = patch_add(patch, "timer");
    const int stamp = patch_add_after(patch, order, "list prepend");
    patch_connect(patch, box, outlet, list, 0);
    patch_connect(patch, order, 1, timer, 1);
    patch_connect(patch, timer, 0, stamp, 1);
    patch_add_after(patch, stamp, "print at");
}

/* Raw floats, because no sound file reader may tidy up a NaN. */
static Signal read_channel(const Patch *patch, int channel, int skipped, int length) {
    SgBytes raw = {0};
    SgError error;
    if (!sg_file_read(in_work(format("channel%d.snd", channel)), &raw, &error)) {
        fail_msg("%s", error.text);
    }
    const Signal signal = new_signal(length / patch->rate, patch->rate);
    const size_t size = (size_t)length * sizeof(float);
    assert_true(raw.size >= size + (size_t)skipped * sizeof(float));
    memcpy(signal.samples, (uint8_t *)keep(raw.bytes) + raw.size - size, size);
    return signal;
}

Take patch_try(Patch *patch, double seconds) {
    /* A large block's first run covers the time before the start. */
    const int skipped = sg_max_int(patch->block_size - PD_TICK, 0);
    const int length = (int)lround(seconds * patch->rate);
    const double end_ms = 1e3 * (length + 2 * skipped + 2 * PD_TICK) / patch->rate;
    const int soundfiler = patch_add(patch, "soundfiler");
    for (int channel = 0; channel < patch->channels; channel++) {
        patch_add(patch, format("table channel%d %d", channel, length + skipped));
        patch_send(patch, end_ms, soundfiler,
                   format("write -nextstep -little -bytes 4 %s/channel%d.snd channel%d",
                          in_work("."), channel, channel));
    }
    add_message(patch, end_ms, "; pd quit");
    assert_int_equal(fclose(patch->file), 0);
    write_text("test.pd", format("#N canvas 0 0 400 300 12;\n#N canvas 0 0 400 300 test 0;\n%s"
                                 "#X restore 0 0 pd test;\n",
                                 (char *)keep(patch->text)));
    const Run run =
        shell("timeout 1800 ${PD:-pd} -nogui -batch -noaudio -nomidi -noprefs -nrt -stderr "
              "-r %d -path \"$SDLGUITAR_BUILD/sdlguitar\" -path \"$SDLGUITAR_BUILD/tests\" -open "
              "\"$WORK/test.pd\" "
              "-send 'pd dsp 1; test-start bang'",
              (int)patch->rate);
    if (run.status != 0) {
        fail_msg("Pd ended with status %d:\n%s", run.status, run.output);
    }
    Take take = {.console = run.output,
                 .errors = count_of(run.output, "error: ") + count_of(run.output, "failed") +
                           count_of(run.output, "couldn't create")};
    for (int channel = 0; channel < patch->channels; channel++) {
        take.channels[channel] = read_channel(patch, channel, skipped, length);
    }
    return take;
}

Take patch_run(Patch *patch, double seconds) {
    const Take take = patch_try(patch, seconds);
    if (take.errors > 0) {
        fail_msg("Pd complained:\n%.900s", take.console);
    }
    return take;
}

Signal impulse_response(const char *object, const char *messages, double rate, double seconds) {
    Patch *patch = patch_new(rate);
    const int box = patch_add_after(patch, patch_add_impulse(patch, 0), object);
    patch_send(patch, 0, box, messages);
    patch_record(patch, box, 0);
    return patch_run(patch, seconds).channels[0];
}

Take perform(const char *object, const Cue *cues, double rate, double seconds) {
    Patch *patch = patch_new(rate);
    const int box = patch_add(patch, object);
    for (; cues->messages; cues++) {
        patch_send(patch, cues->ms, box, cues->messages);
    }
    patch_record(patch, box, 0);
    if (strstr(object, "guitar~")) {
        patch_record(patch, box, 1);
        patch_print(patch, box, 2);
    }
    return patch_run(patch, seconds);
}
