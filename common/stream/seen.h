/* The names met so far. Only a 64-bit hash of each is kept, which is all that a stage's memory
 * grows by; two names in a million collide about once in 40 million streams, and the result is a
 * refusal, not a wrong number. A zeroed Seen is empty and ready. */
#ifndef STREAM_SEEN_H
#define STREAM_SEEN_H

#include "base/text.h"

typedef struct {
    uint64_t *slots; /* 0 is an empty slot */
    size_t count, capacity;
} Seen;

/* False if the name was there already. */
bool seen_add(Seen *seen, Text name);

void seen_free(Seen *seen);

#endif
