/* A list of strings that someone else owns. A zeroed Strings is empty and ready. */
#ifndef BASE_STRINGS_H
#define BASE_STRINGS_H

#include "base/text.h"

typedef struct {
    const char **items;
    size_t count, capacity;
} Strings;

void strings_add(Strings *strings, const char *item);

/* The index of the first item equal to `text`, or -1. */
int strings_find(const Strings *strings, Text text);

/* Frees the list, not the strings. */
void strings_free(Strings *strings);

#endif
