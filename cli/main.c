/* The sdlguitar command. */
#include <stdio.h>
#include <string.h>

#include "commands.h"
#include "interrupt.h"
#include "system/host.h"

static const char HELP[] =
    "Physically modelled guitars, played by Pure Data.\n"
    "\n"
    "sdlguitar render SCORE -o OUT.wav [options]\n"
    "sdlguitar render --note PITCH [--velocity V] -o OUT.wav [options]\n"
    "  Plays a MIDI, MusicXML or Guitar Pro file, a text score or one note, and writes\n"
    "  .wav, .flac, .aiff, .ogg or .mp3.\n"
    "  --model NAME|DIR  classical (default), steel, archtop, twelve, ukulele, banjo, electric,\n"
    "                    seven, bass, paper1998, paper2011, classical-1, steel-1, electric-1,\n"
    "                    or a model's folder. MusicXML and Guitar Pro parts choose their own.\n"
    "  --rate HZ         8000 to 192000 (default 44100)\n"
    "  --seconds S       the file's length (default: the whole score, or 4 for a note)\n"
    "  --velocity V      1 to 127 (default 100)\n"
    "  --tempo FACTOR    0.05 to 20\n"
    "  --transpose N     semitones\n"
    "  --seek S          start this far into the score\n"
    "  --repeat N        play it this many times\n"
    "  --tracks 1,3      only these tracks or voices, or all (default: a band's guitar parts)\n"
    "  --list-tracks     list the score's tracks, and play nothing\n"
    "  --channels 1,10   only these channels (default: all but the drums)\n"
    "  --tuning NAME     standard, dropd, dadgad, openg, opend, halfdown, or 1 to 12 pitches\n"
    "  --capo FRET       0 to 12\n"
    "  --rules LIST      any of accents, ritardando, humanise\n"
    "  --seed N          for the variation between notes\n"
    "  --midimode MODE   keyboard (default), guitar (a channel for each string) or mpe\n"
    "  --send MESSAGES   for the guitar, with commas between: \"pickup 5, mute 0.5\"\n"
    "  --amp [DRIVE]     through the amplifier, with 0 to 40 dB of drive (default 10)\n"
    "  --cabinet FILE    through the amplifier, with this impulse response as its cabinet\n"
    "  --room [LEVEL]    in a room: 0 to 1, against the direct sound (default 0.3)\n"
    "  --normalise [LUFS]  to this loudness, -60 to -5 (default -18), or as near as peaks allow\n"
    "  --midi OUT.mid    write the performance with one channel for each string\n"
    "  --pd PROGRAM      the Pd to run (default: pd from the PATH, or from its usual folder)\n"
    "\n"
    "sdlguitar convert SCORE -o OUT.score|OUT.mid  [--tracks 1,3]\n"
    "  Writes a score as text to go on editing, with all its parts and its repeats played out. Or\n"
    "  as MIDI, as render --midi does, of the tracks that one instrument plays.\n"
    "\n"
    "sdlguitar calibrate FILE|DIR... -o MODEL_DIR [options]\n"
    "  Fits a model to recordings of single notes, and writes a report beside it.\n"
    "  --electric        a parametric electric guitar (default: acoustic, with tables)\n"
    "  --no-tables       an acoustic guitar of figures alone, with no sound from the recordings\n"
    "  --table FILE      columns file, string, dynamic (default: one beside the recordings)\n"
    "  --tuning PITCHES  the open strings, from the first: \"43 38 33 28\", or bass, bass5,\n"
    "                    seven, ukulele, ukulele-low-g, mandolin (default: by the notes' range)\n"
    "  --credit TEXT     a line to keep in the model\n"
    "  --force           replace a model that is there\n"
    "\n"
    "sdlguitar train FILE|DIR... -o PLUCK_SPACE [options]\n"
    "  Learns a pluck space from at least 35 plucks, and writes PLUCK_SPACE.html beside it.\n"
    "  It takes --table, --credit and --force as calibrate does.\n"
    "\n"
    "sdlguitar --help, sdlguitar --version\n"
    "\n"
    "Exit status: 0 for success, 1 for bad input, 2 for bad usage.\n";

static int run(int argc, char **argv) {
    for (int i = 1; i < argc && strcmp(argv[i], "--") != 0; i++) {
        if (strcmp(argv[i], "--help") == 0 || strcmp(argv[i], "-h") == 0) {
            return fputs(HELP, stdout) < 0;
        }
    }
    if (argc == 2 && strcmp(argv[1], "--version") == 0) {
        return puts("sdlguitar " SG_VERSION) < 0;
    }
    if (argc < 2) {
        (void)fputs(HELP, stderr);
        return STATUS_BAD_USAGE;
    }
    interrupt_watch();
    if (strcmp(argv[1], "render") == 0) {
        return (int)render_command(argv[0], argc - 2, argv + 2);
    }
    if (strcmp(argv[1], "convert") == 0) {
        return (int)convert_command(argv[0], argc - 2, argv + 2);
    }
    if (strcmp(argv[1], "calibrate") == 0) {
        return (int)calibrate_command(argc - 2, argv + 2);
    }
    if (strcmp(argv[1], "train") == 0) {
        return (int)train_command(argc - 2, argv + 2);
    }
    return (int)bad_usage("unknown command '%s'", argv[1]);
}

int main(int argc, char **argv) {
    char **arguments = sg_start_command(argv);
    for (argc = 0; arguments[argc];) {
        argc++;
    }
    return run(argc, arguments);
}
