#include "plumbing/text/dictionary.h"

#include <stdlib.h>

Text dictionary_text(const Dictionary *dictionary, int number) {
    size_t start = number > 0 ? dictionary->ends[number - 1] : 0;
    return (Text){dictionary->texts.bytes + start, dictionary->ends[number] - start};
}

/* The slot that holds the text, or the empty one where it belongs. */
static uint32_t *slot_of(const Dictionary *dictionary, Text text) {
    for (uint64_t at = text_hash(text);; at++) {
        uint32_t *slot = &dictionary->slots[at & (dictionary->slot_count - 1)];
        if (*slot == 0 || text_equal(dictionary_text(dictionary, (int)*slot - 1), text))
            return slot;
    }
}

static void grow(Dictionary *dictionary) {
    free(dictionary->slots);
    dictionary->slot_count = dictionary->slot_count ? 2 * dictionary->slot_count : 64;
    dictionary->slots = allocate(dictionary->slot_count, sizeof *dictionary->slots);
    for (size_t i = 0; i < dictionary->count; i++)
        *slot_of(dictionary, dictionary_text(dictionary, (int)i)) = (uint32_t)i + 1;
}

int dictionary_add(Dictionary *dictionary, Text text) {
    if (2 * dictionary->count >= dictionary->slot_count)
        grow(dictionary);
    uint32_t *slot = slot_of(dictionary, text);
    if (*slot == 0) {
        buffer_room(&dictionary->texts, text.length); /* so that even "" has an address */
        put_text(&dictionary->texts, text);
        dictionary->ends = reserve(dictionary->ends, &dictionary->end_capacity,
                                   dictionary->count + 1, sizeof *dictionary->ends);
        dictionary->ends[dictionary->count++] = dictionary->texts.length;
        *slot = (uint32_t)dictionary->count;
    }
    return (int)*slot - 1;
}

int dictionary_find(const Dictionary *dictionary, Text text) {
    return dictionary->count > 0 ? (int)*slot_of(dictionary, text) - 1 : -1;
}

void dictionary_free(Dictionary *dictionary) {
    buffer_free(&dictionary->texts);
    free(dictionary->ends);
    free(dictionary->slots);
    *dictionary = (Dictionary){0};
}
