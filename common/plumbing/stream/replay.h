/* For a file that more than one stage reads. A pipe, such as the shell's <(...), can be read only
 * once, so each stage is given a pipe of its own with the same bytes. */
#ifndef STREAM_REPLAY_H
#define STREAM_REPLAY_H

#include <stdbool.h>

#include "plumbing/text/buffer.h"

typedef struct {
    const char *path;
    bool piped;
    Buffer bytes, copy; /* private */
} Replay;

/* `path` may be NULL. */
Replay replay_open(const char *path);

/* If it is `piped`, a path for one reader, a child of this process. Valid until the next call. */
const char *replay_path(Replay *replay);

void replay_free(Replay *replay);

#endif
