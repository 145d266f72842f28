#include "base/strings.h"

#include <stdlib.h>

#include "base/memory.h"

void strings_add(Strings *strings, const char *item) {
    strings->items = reserve(strings->items, &strings->capacity, strings->count + 1, sizeof item);
    strings->items[strings->count++] = item;
}

int strings_find(const Strings *strings, Text text) {
    for (size_t i = 0; i < strings->count; i++)
        if (text_is(text, strings->items[i]))
            return (int)i;
    return -1;
}

void strings_free(Strings *strings) {
    free(strings->items);
    *strings = (Strings){0};
}
