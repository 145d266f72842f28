#include "stream/seen.h"

#include <stdlib.h>

#include "base/memory.h"

static uint64_t *find_slot(const Seen *seen, uint64_t hash) {
    size_t mask = seen->capacity - 1, i = hash & mask;
    while (seen->slots[i] && seen->slots[i] != hash)
        i = (i + 1) & mask;
    return &seen->slots[i];
}

static void grow(Seen *seen) {
    Seen old = *seen;
    seen->capacity = old.capacity ? 2 * old.capacity : 64;
    seen->slots = allocate(seen->capacity, sizeof *seen->slots);
    for (size_t i = 0; i < old.capacity; i++)
        if (old.slots[i])
            *find_slot(seen, old.slots[i]) = old.slots[i];
    free(old.slots);
}

bool seen_add(Seen *seen, Text name) {
    if (8 * seen->count >= 7 * seen->capacity)
        grow(seen);
    uint64_t hash = text_hash(name);
    hash += hash == 0;
    uint64_t *slot = find_slot(seen, hash);
    if (*slot)
        return false;
    *slot = hash;
    seen->count++;
    return true;
}

void seen_free(Seen *seen) {
    free(seen->slots);
    *seen = (Seen){0};
}
