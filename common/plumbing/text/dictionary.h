/* Numbers distinct texts from 0, in the order they are first met. A zeroed Dictionary is ready. */
#ifndef TEXT_DICTIONARY_H
#define TEXT_DICTIONARY_H

#include "plumbing/text/buffer.h"

typedef struct {
    size_t count;
    /* The rest is private. */
    Buffer texts;
    size_t *ends, end_capacity;
    uint32_t *slots; /* a text's number plus 1, or 0 */
    size_t slot_count;
} Dictionary;

/* The text's number, which is `count` before the call if it is new. The text is copied. */
int dictionary_add(Dictionary *dictionary, Text text);

/* The text's number, or -1. */
int dictionary_find(const Dictionary *dictionary, Text text);

/* Valid until the next text is added. */
Text dictionary_text(const Dictionary *dictionary, int number);

void dictionary_free(Dictionary *dictionary);

#endif
