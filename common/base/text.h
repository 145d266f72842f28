/* A run of bytes that someone else owns. It is not NUL-terminated. */
#ifndef BASE_TEXT_H
#define BASE_TEXT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

typedef struct {
    const char *start;
    size_t length;
} Text;

/* The two arguments that "%.*s" takes, cut to a length that suits a message. */
#define SHOWN(text) text_shown_length(text), (text).start

static inline Text text_of(const char *string) {
    return (Text){string, strlen(string)};
}

static inline bool text_equal(Text a, Text b) {
    return a.length == b.length && (a.length == 0 || memcmp(a.start, b.start, a.length) == 0);
}

static inline bool text_is(Text text, const char *string) {
    return text_equal(text, text_of(string));
}

bool text_starts_with(Text text, const char *prefix);

/* Takes the next part off `*rest`, up to `separator`. False once every part has been taken.
 * "" has one part and "a," has two. */
bool text_split(Text *rest, char separator, Text *part);

/* Without spaces at either end. */
Text text_trim(Text text);

/* A NUL-terminated copy, which the caller frees. */
char *text_copy(Text text);

uint64_t text_hash(Text text);
int text_shown_length(Text text);

#endif
