/* The subcommands. Each takes the arguments after its own name. */
#ifndef SG_COMMANDS_H
#define SG_COMMANDS_H

#include "options.h"

Status render_command(const char *invoked_as, int argc, char **argv);

Status convert_command(const char *invoked_as, int argc, char **argv);
Status calibrate_command(int argc, char **argv);
Status train_command(int argc, char **argv);

#endif
