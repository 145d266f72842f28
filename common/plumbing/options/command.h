/* One table of options per tool drives parsing, --help, the man page and shell completion. */
#ifndef OPTIONS_COMMAND_H
#define OPTIONS_COMMAND_H

#include "base/strings.h"
#include "plumbing/text/buffer.h"
#include "plumbing/text/date_text.h"

#define RT_TOOLS_VERSION "0.1.0"

/* The names in a table that ends with a NULL name: an array of strings, or of structs whose first
 * member is the name. */
typedef struct {
    const void *table;
    size_t stride;
} Choices;

#define CHOICES(table)                                                                             \
    { (table), sizeof *(table) }

typedef struct {
    const char *name;     /* without the dashes; NULL ends the table */
    const char *value;    /* what help calls the value; NULL for a flag, or to list the choices */
    const char *fallback; /* the default, as a user would type it; NULL leaves the target alone */
    const char *help;

    /* Exactly one of these targets is set, and decides how the value is read. */
    bool *flag;
    int *integer;
    double *number;
    const char **text;
    Date *date;
    int *choice;       /* an index into `choices` */
    Strings *list;     /* split at commas; may be repeated */
    Strings *repeated; /* taken whole; may be repeated */

    Choices choices;
    void (*catalogue)(Buffer *); /* answers the value `list`, as --help is answered */
    double min, max;             /* for integer and number; no limits if both are 0 */
    bool open;                   /* the limits themselves are not allowed */

    /* Giving the option against one of these is a usage error. */
    const char *only;     /* "method=window|cumulative", or "runs" for an option to be given */
    const char *excludes; /* "daily|line-list" */
} Option;

typedef struct {
    const char *name;
    const char *summary; /* one line, lower case, no full stop */
    const char
        *description; /* paragraphs, parted by \n; one that starts with a space is kept as is */
    const Option *options;        /* --quiet, --help and --version are added */
    const Option *shared_options; /* a further table that several tools have, or NULL */
    const char *examples;         /* command lines, parted by \n */
    const char *see_also;         /* tool names, parted by spaces */
    bool input_optional; /* some options make it read nothing: it calls command_need_input */
} Command;

/* Fills the options' targets, and returns the files to read: "-" if none was named. Answers --help
 * and --version, and exits on bad usage. All that it returns or stores lasts until exit, and the
 * options must too. */
Strings command_parse(const Command *command, int argc, char **argv);

/* Whether the user gave the option. */
bool command_given(const char *name);

/* The values that the user gave it, as they were typed. */
Strings command_values(const char *name);

/* Whether the user named any file, "-" included. */
bool command_has_files(void);

/* Shows usage and exits if the tool would otherwise wait for someone to type its input. */
void command_need_input(void);

#endif
