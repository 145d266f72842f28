/* The bytes of a file or of standard input, gunzipped if need be. Any failure, a cut-off or
 * corrupt gzip file included, ends the tool with a message. */
#ifndef STREAM_INPUT_H
#define STREAM_INPUT_H

#include <stddef.h>

typedef struct Input Input;

/* "-" is standard input. */
Input *input_open(const char *path);

/* What messages call the file at `path`. */
const char *input_name(const char *path);

/* Reads between 1 and `size` bytes, or 0 at the end. */
size_t input_read(Input *input, char *bytes, size_t size);

void input_close(Input *input);

/* Has messages call `path`, which is /dev/fd/N, by that name, in child processes too. */
void input_rename(const char *path, const char *name);

#endif
