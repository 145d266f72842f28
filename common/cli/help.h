/* A command's description, in each form that users meet it. */
#ifndef CLI_HELP_H
#define CLI_HELP_H

#include "base/buffer.h"
#include "cli/command.h"

void put_help(Buffer *buffer, const Command *command);
void put_man_page(Buffer *buffer, const Command *command);
void put_bash_completion(Buffer *buffer, const Command *command);

#endif
