/* Our own tools, joined by pipes. No shell is involved, so users' text stays text. */
#ifndef OPTIONS_PIPELINE_H
#define OPTIONS_PIPELINE_H

#include "plumbing/options/command.h"

enum { MOST_STAGES = 12 };

typedef struct {
    char *folder;                /* that holds the tools, with its slash; "" leaves it to PATH */
    Strings stages[MOST_STAGES]; /* each one's name and arguments, which the pipeline owns */
    size_t count;
} Pipeline;

/* The stages are those that lie beside the running program, which was called as `argv0`. */
Pipeline pipeline_open(const char *argv0);

/* Adds a stage: the words of `command`, then each of the `options` that the user gave to the
 * running program, as it was typed. Both are parted by spaces. */
void pipeline_add(Pipeline *pipeline, const char *command, const char *options);

/* Gives the stage last added each option of the table that the user gave. */
void pipeline_pass_on(Pipeline *pipeline, const Option *table);

/* Gives the stage last added an option that the user did not. */
void pipeline_add_number(Pipeline *pipeline, const char *option, int value);

/* In the stage last added, gives an option that was passed on another value. */
void pipeline_set(Pipeline *pipeline, const char *option, const char *value);

/* Gives the stage last added its files. */
void pipeline_add_files(Pipeline *pipeline, Strings files);

/* Prints it as a command for any POSIX shell. Returns the exit status. */
int pipeline_explain(const Pipeline *pipeline);

/* Runs it from standard input to standard output. The first stage to fail stops the rest, before
 * they can add complaints of their own, and its exit status is returned. */
int pipeline_run(const Pipeline *pipeline);

void pipeline_free(Pipeline *pipeline);

#endif
