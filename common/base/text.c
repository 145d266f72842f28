#include "base/text.h"

#include "base/memory.h"

enum { MOST_SHOWN = 80 };

bool text_starts_with(Text text, const char *prefix) {
    size_t length = strlen(prefix);
    return text.length >= length && text_is((Text){text.start, length}, prefix);
}

bool text_split(Text *rest, char separator, Text *part) {
    if (!rest->start)
        return false;
    const char *end = memchr(rest->start, separator, rest->length);
    *part = (Text){rest->start, end ? (size_t)(end - rest->start) : rest->length};
    *rest = end ? (Text){end + 1, rest->length - part->length - 1} : (Text){NULL, 0};
    return true;
}

Text text_trim(Text text) {
    while (text.length && text.start[0] == ' ')
        text = (Text){text.start + 1, text.length - 1};
    while (text.length && text.start[text.length - 1] == ' ')
        text.length--;
    return text;
}

char *text_copy(Text text) {
    char *copy = allocate(text.length + 1, 1);
    if (text.length)
        memcpy(copy, text.start, text.length);
    return copy;
}

/* FNV-1a, then a final mix so that the low bits depend on every byte. */
uint64_t text_hash(Text text) {
    uint64_t hash = 0xcbf29ce484222325U;
    for (size_t i = 0; i < text.length; i++)
        hash = (hash ^ (unsigned char)text.start[i]) * 0x100000001b3U;
    return hash ^ (hash >> 32);
}

int text_shown_length(Text text) {
    if (text.length <= MOST_SHOWN)
        return (int)text.length;
    int length = MOST_SHOWN;
    while (length > 0 && ((unsigned char)text.start[length] & 0xC0) == 0x80)
        length--; /* never cut inside a UTF-8 character */
    return length;
}
