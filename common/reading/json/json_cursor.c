#include "reading/json/json_cursor.h"

#include "base/diag.h"

static bool is_white(char c) {
    return c == ' ' || c == '\t' || c == '\r' || c == '\n';
}

/* Passes over `length` bytes and any white space after them. */
static void advance(JsonCursor *cursor, size_t length) {
    Text rest = cursor->rest;
    size_t i = 0;
    for (; i < length || (i < rest.length && is_white(rest.start[i])); i++)
        cursor->line += rest.start[i] == '\n';
    cursor->rest = (Text){rest.start + i, rest.length - i};
}

JsonCursor cursor_open(const char *file, Text text) {
    static const char BYTE_ORDER_MARK[] = "\xEF\xBB\xBF";
    JsonCursor cursor = {file, text, 1};
    advance(&cursor, text_starts_with(text, BYTE_ORDER_MARK) ? strlen(BYTE_ORDER_MARK) : 0);
    return cursor;
}

bool cursor_takes(JsonCursor *cursor, char c) {
    bool seen = cursor_sees(cursor, c);
    if (seen)
        advance(cursor, 1);
    return seen;
}

static _Noreturn void fail_cut_off(const JsonCursor *cursor, long line) {
    fail_at(cursor->file, line,
            "the JSON ends too soon, so the file was cut off; download it again");
}

void cursor_expect(JsonCursor *cursor, char c) {
    if (cursor->rest.length == 0)
        fail_cut_off(cursor, cursor->line);
    if (!cursor_takes(cursor, c))
        fail_at(cursor->file, cursor->line,
                "the JSON is malformed, as '%c' should come next; correct it, or download it again",
                c);
}

bool cursor_continues(JsonCursor *cursor, char closing) {
    if (cursor_takes(cursor, closing))
        return false;
    cursor_expect(cursor, ',');
    return true;
}

json_t *cursor_value(JsonCursor *cursor) {
    enum {
        FLAGS = JSON_DECODE_ANY | JSON_DISABLE_EOF_CHECK | JSON_DECODE_INT_AS_REAL |
                JSON_REJECT_DUPLICATES
    };
    bool limited = cursor->rest.length > MOST_VALUE_BYTES;
    size_t length = limited ? MOST_VALUE_BYTES : cursor->rest.length;
    json_error_t error;
    json_t *value = json_loadb(cursor->rest.start, length, FLAGS, &error);
    if (value) {
        advance(cursor, (size_t)error.position);
        return value;
    }
    long line = cursor->line + (error.line > 1 ? error.line - 1 : 0);
    if (json_error_code(&error) == json_error_invalid_utf8 && (size_t)error.position + 4 < length)
        fail_at(cursor->file, line,
                "the JSON is not UTF-8; save it as that, or give cases-clean its --encoding");
    if (limited && (size_t)error.position + 4 >= length)
        fail_at(
            cursor->file, cursor->line,
            "a value in the JSON is longer than the limit of %d MiB; take the records out with jq",
            MOST_VALUE_BYTES >> 20);
    if (json_error_code(&error) == json_error_premature_end_of_input)
        fail_cut_off(cursor, line);
    fail_at(cursor->file, line, "the JSON is malformed (%s); correct it, or download it again",
            error.text);
}
