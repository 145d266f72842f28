/* The formats and both date systems are those of ECMA-376, part 1. */
#include "reading/workbook/cell_values.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>

enum {
    SHOWN_DIGITS = 15,
    FALSE_LEAP_DAY = 60, /* the 1900 system counts a 29 February 1900 */
    LAST_SERIAL = 2958465 - DAYS_TO_1904
};

static const double HALF_A_SECOND = 0.5 / 86400; /* sums of times fall just short of midnight */

CellFormat builtin_format(int id) {
    bool western = (id >= 14 && id <= 17) || id == 22;
    bool east_asian = (id >= 27 && id <= 31) || (id >= 34 && id <= 36) || (id >= 50 && id <= 58);
    bool thai = (id >= 71 && id <= 74) || id == 77 || id == 81;
    return (CellFormat){.is_date = western || east_asian || thai};
}

/* The index of the last character of the literal, colour or locale that starts at `at`. */
static size_t end_of_literal(Text code, size_t at) {
    char c = code.start[at];
    if (c == '\\' || c == '_' || c == '*')
        return at + 1;
    if (c != '"' && c != '[')
        return at;
    const char *end = memchr(code.start + at + 1, c == '[' ? ']' : c, code.length - at - 1);
    return end ? (size_t)(end - code.start) : code.length;
}

CellFormat custom_format(Text code) {
    size_t zeros = 0;
    bool days_or_years = false, months = false, times = false, digits = false;
    for (size_t i = 0; i < code.length && code.start[i] != ';'; i = end_of_literal(code, i) + 1) {
        int c = tolower((unsigned char)code.start[i]);
        zeros += c == '0';
        digits |= c == '#' || (c == '0' && !times);
        days_or_years |= c == 'd' || c == 'y';
        months |= c == 'm';
        times |=
            c == 'h' || c == 's' || (c == '[' && i + 1 < code.length && code.start[i + 1] == 'h');
    }
    return (CellFormat){.is_date = !digits && (days_or_years || (months && !times)),
                        .digits =
                            (uint8_t)(zeros == code.length && zeros < SHOWN_DIGITS ? zeros : 0)};
}

bool put_cell_number(Buffer *buffer, double value, CellFormat format, bool from_1904) {
    if (format.is_date && value >= !from_1904 && value <= LAST_SERIAL) {
        int serial = (int)(value + HALF_A_SECOND);
        serial += from_1904 ? DAYS_TO_1904 : serial < FALSE_LEAP_DAY;
        put_date(buffer, (Date){.day = serial - SERIAL_OF_1970});
        return true;
    }
    if (format.digits > 1 && value >= 0 && value < 1e15 && value == floor(value))
        put_format(buffer, "%0*.0f", format.digits, value);
    else
        put_number(buffer, value, SHOWN_DIGITS);
    return false;
}

enum { ESCAPE_LENGTH = 7, HIGH_SURROGATE = 0xD800, LOW_SURROGATE = 0xDC00, SURROGATES = 0x400 };

/* The UTF-16 unit of an escape such as _x00FC_ at that place in the text, or -1. */
static long escaped_unit(Text text, size_t at) {
    const char *escape = text.start + at;
    if (text.length < at + ESCAPE_LENGTH || escape[0] != '_' || escape[1] != 'x' ||
        escape[6] != '_')
        return -1;
    for (int i = 2; i < 6; i++)
        if (!isxdigit((unsigned char)escape[i]))
            return -1;
    return strtol(escape + 2, NULL, 16);
}

/* Reads one escape, or a surrogate pair of them. Returns their length, or 0 if there is none. */
static size_t read_escape(Text text, size_t at, long *code) {
    *code = escaped_unit(text, at);
    if (*code < HIGH_SURROGATE || *code >= LOW_SURROGATE + SURROGATES)
        return *code < 0 ? 0 : ESCAPE_LENGTH;
    long low = escaped_unit(text, at + ESCAPE_LENGTH) - LOW_SURROGATE;
    if (*code >= LOW_SURROGATE || low < 0 || low >= SURROGATES)
        return 0;
    *code = 0x10000 + (*code - HIGH_SURROGATE) * SURROGATES + low;
    return 2 * ESCAPE_LENGTH;
}

static void put_beyond_ascii(Buffer *buffer, long code) {
    static const unsigned char UTF8_LEADS[] = {0, 0xC0, 0xE0, 0xF0};
    int following = code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
    put_char(buffer, (char)(UTF8_LEADS[following] | code >> 6 * following));
    while (following-- > 0)
        put_char(buffer, (char)(0x80 | (code >> 6 * following & 0x3F)));
}

void put_cell_text(Buffer *buffer, Text stored) {
    for (size_t i = 0; i < stored.length;) {
        long code;
        size_t length = read_escape(stored, i, &code);
        if (length == 0)
            code = (unsigned char)stored.start[i];
        if (length > 0 && code >= 0x80)
            put_beyond_ascii(buffer, code);
        else if (code != '\r')
            put_char(buffer, (char)(code < ' ' ? ' ' : code));
        i += length > 0 ? length : 1;
    }
}
