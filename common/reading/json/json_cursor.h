/* A place in JSON text. Jansson reads one value at a time from there, so that a long list of
 * records is never held as a tree, and each record's line is known. Malformed text ends the tool.
 */
#ifndef JSON_JSON_CURSOR_H
#define JSON_JSON_CURSOR_H

#include <jansson.h>

#include "base/text.h"

enum { MOST_VALUE_BYTES = 4 * 1024 * 1024 }; /* of a value that is read whole, such as a record */

typedef struct {
    const char *file;
    Text rest; /* starts with no white space */
    long line;
} JsonCursor;

JsonCursor cursor_open(const char *file, Text text);

/* Whether that character comes next. */
static inline bool cursor_sees(const JsonCursor *cursor, char c) {
    return cursor->rest.length > 0 && *cursor->rest.start == c;
}

/* Passes over it if it does. */
bool cursor_takes(JsonCursor *cursor, char c);

/* Passes over it, or fails. */
void cursor_expect(JsonCursor *cursor, char c);

/* After an item of an array or an object: true after a comma, and false after `closing`. */
bool cursor_continues(JsonCursor *cursor, char closing);

/* Reads the next value, for json_decref. Every number is a real. */
json_t *cursor_value(JsonCursor *cursor);

#endif
