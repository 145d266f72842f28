/* How many regions something is true of, and the first, for a note. A zeroed Affected is empty. */
#ifndef FORMATS_AFFECTED_H
#define FORMATS_AFFECTED_H

#include "plumbing/text/buffer.h"

typedef struct {
    size_t regions;
    Buffer first; /* its name, which the caller frees */
} Affected;

static inline void affect_if(bool met, Affected *affected, Text region) {
    if (met && affected->regions++ == 0)
        put_text(&affected->first, region);
}

/* Warns of `what` if there are any, and frees the memory. */
static inline void warn_of(Affected *affected, const char *what) {
    if (affected->regions == 1)
        note("warning: in '%.*s', %s", SHOWN(buffer_text(&affected->first)), what);
    else if (affected->regions > 1)
        note("warning: in %zu regions, such as '%.*s', %s", affected->regions,
             SHOWN(buffer_text(&affected->first)), what);
    buffer_free(&affected->first);
}

#endif
