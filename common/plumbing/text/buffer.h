/* Text built up in memory. A zeroed Buffer is empty and ready; set `length` to 0 to reuse one. */
#ifndef TEXT_BUFFER_H
#define TEXT_BUFFER_H

#include "base/diag.h"
#include "base/memory.h"
#include "base/text.h"
#include "plumbing/text/date_text.h"
#include "plumbing/text/number_text.h"

/* Bytes past the contents that may always be read, so that text can be taken a block at a time. */
enum { BUFFER_SLACK = 80 };

typedef struct {
    char *bytes;
    size_t length, capacity;
} Buffer;

/* Makes room for `count` more bytes and returns where they go. */
static inline char *buffer_room(Buffer *buffer, size_t count) {
    size_t needed = buffer->length + count + BUFFER_SLACK;
    if (buffer->capacity < needed)
        buffer->bytes = reserve(buffer->bytes, &buffer->capacity, needed, 1);
    return buffer->bytes + buffer->length;
}

/* Keeps what was written into that room, up to `end`. */
static inline void buffer_keep(Buffer *buffer, const char *end) {
    buffer->length = (size_t)(end - buffer->bytes);
}

/* For contents that will be read a block at a time. No result depends on the bytes past them, but
 * Valgrind cannot tell that unless they have values. */
static inline void buffer_clear_slack(Buffer *buffer) {
    memset(buffer_room(buffer, 0), 0, BUFFER_SLACK);
}

static inline void put_char(Buffer *buffer, char c) {
    *buffer_room(buffer, 1) = c;
    buffer->length++;
}

static inline void put_text(Buffer *buffer, Text text) {
    if (text.length)
        memcpy(buffer_room(buffer, text.length), text.start, text.length);
    buffer->length += text.length;
}

static inline void put_string(Buffer *buffer, const char *string) {
    put_text(buffer, text_of(string));
}

/* See format_number. */
static inline void put_number(Buffer *buffer, double value, int digits) {
    buffer_keep(buffer, format_number(buffer_room(buffer, NUMBER_SIZE), value, digits));
}

static inline void put_integer(Buffer *buffer, int64_t value) {
    buffer_keep(buffer, format_integer(buffer_room(buffer, NUMBER_SIZE), value));
}

static inline void put_date(Buffer *buffer, Date date) {
    buffer_keep(buffer, format_date(buffer_room(buffer, DATE_SIZE), date));
}

/* For messages and markup; too slow for the fields of a stream. */
void put_format(Buffer *buffer, const char *format, ...) PRINTF_LIKE(2);

/* The contents, valid until the next change. */
Text buffer_text(const Buffer *buffer);
const char *buffer_string(Buffer *buffer);

void buffer_free(Buffer *buffer);

#endif
