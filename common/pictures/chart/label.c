#include "pictures/chart/label.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#define MINUS "\u2212"

/* Past these, a number is easier to read with an exponent. */
enum { LEAST_WITH_EXPONENT = 1000000000, MOST_DECIMALS = 5 };

/* From the space to the tilde, in hundredths of the font size. The reader's font is not known, so
 * each is the greatest of four: Helvetica's, DejaVu Sans's, and their bold ones over BOLD_WIDTH. */
static const unsigned char ASCII_WIDTHS[] = {
    32, 41, 46, 84, 64, 95, 78, 28, 40,  40, 50, 84, 33, 37, 33, 34, 64, 64, 64, 64, 64, 64, 64, 64,
    64, 64, 35, 35, 84, 84, 84, 56, 102, 69, 69, 73, 77, 67, 62, 78, 76, 33, 50, 68, 56, 87, 75, 79,
    67, 79, 73, 67, 62, 74, 69, 99, 69,  67, 69, 40, 34, 40, 84, 56, 50, 62, 64, 55, 64, 62, 38, 64,
    64, 30, 30, 58, 30, 98, 64, 62, 64,  64, 43, 53, 42, 64, 60, 82, 60, 60, 53, 64, 34, 64, 84,
};

/* Other characters get one of two generous widths. These need the greater. */
static const double OTHER_WIDTH = 0.78, BROAD_WIDTH = 1.1;
static const uint_least32_t BROAD[] = U"ÆæŒœЖжЉљМЊњФфШшЩщЫЮю—…";

/* From here on come the square scripts of East Asia, symbols and emoji. */
enum { FIRST_WIDE_CHARACTER = 0x2E80 };

enum { REPLACEMENT_CHARACTER = 0xFFFD };

static bool is_shown(uint32_t character) {
    return (character >= ' ' && character < 0x7F) || (character >= 0xA0 && character < 0xD800) ||
           (character >= 0xE000 && character < 0xFFFE) ||
           (character >= 0x10000 && character <= 0x10FFFF);
}

/* Takes the first character off `*text`, which must not be empty. */
static uint32_t take_character(Text *text) {
    static const uint32_t LEAST[] = {0, 0, 0x80, 0x800, 0x10000}; /* by length in bytes */
    const unsigned char *bytes = (const unsigned char *)text->start;
    size_t length = bytes[0] < 0xC0 ? 1 : bytes[0] < 0xE0 ? 2 : bytes[0] < 0xF0 ? 3 : 4, taken = 1;
    uint32_t character = length == 1 ? bytes[0] : bytes[0] & (0xFFU >> length);
    for (; taken < length && taken < text->length && (bytes[taken] & 0xC0) == 0x80; taken++)
        character = character << 6 | (bytes[taken] & 0x3F);
    text->start += taken;
    text->length -= taken;
    bool whole = length == 1 ? character < 0x80 : taken == length && character >= LEAST[length];
    return whole && is_shown(character) ? character : REPLACEMENT_CHARACTER;
}

static void put_escaped(Buffer *buffer, Text text, bool json) {
    while (text.length) {
        const char *start = text.start;
        uint32_t character = take_character(&text);
        if (character == REPLACEMENT_CHARACTER ||
            (character < 0x80 && strchr("<>&\"'\\", (int)character)))
            put_format(buffer, json ? "\\u%04x" : "&#%u;", (unsigned)character);
        else
            put_text(buffer, (Text){start, (size_t)(text.start - start)});
    }
}

void put_markup(Buffer *buffer, Text text) {
    put_escaped(buffer, text, false);
}

void put_json_text(Buffer *buffer, Text text) {
    put_escaped(buffer, text, true);
}

static double character_width(uint32_t character) {
    if (character < 0x80)
        return ASCII_WIDTHS[character - ' '] / 100.0;
    for (size_t i = 0; BROAD[i]; i++)
        if (character == BROAD[i])
            return BROAD_WIDTH;
    return character < FIRST_WIDE_CHARACTER ? OTHER_WIDTH : BROAD_WIDTH;
}

double label_width(Text text) {
    double width = 0;
    while (text.length)
        width += character_width(take_character(&text));
    return width;
}

static bool is_in_number(char c) {
    return (c >= '0' && c <= '9') || c == '.' || c == ',';
}

Text label_start(Text text, double width) {
    Text start = {text.start, 0};
    size_t whole = text.length;
    while (text.length && (width -= character_width(take_character(&text))) >= 0)
        start.length = (size_t)(text.start - start.start);
    size_t end = start.length;
    while (end > 0 && end < whole && is_in_number(start.start[end - 1]) &&
           is_in_number(start.start[end]))
        end--;
    return end > 0 ? (Text){start.start, end} : start;
}

static void put_power_of_ten(Buffer *buffer, double size) {
    char text[NUMBER_SIZE];
    snprintf(text, sizeof text, "%.2e", size);
    char *mark = strchr(text, 'e');
    long power = strtol(mark + 1, NULL, 10);
    *mark = '\0';
    put_format(buffer, "%ge%s%ld", strtod(text, NULL), power < 0 ? MINUS : "", labs(power));
}

void put_readable(Buffer *buffer, double value, int decimals, bool grouped) {
    double size = fabs(value);
    if (size >= LEAST_WITH_EXPONENT || (size > 0 && size < 1e-3 && decimals > MOST_DECIMALS)) {
        put_string(buffer, value < 0 ? MINUS : "");
        put_power_of_ten(buffer, size);
        return;
    }
    char digits[NUMBER_SIZE];
    snprintf(digits, sizeof digits, "%.*f", size == 0 && decimals > MOST_DECIMALS ? 0 : decimals,
             size);
    if (value < 0 && strpbrk(digits, "123456789"))
        put_string(buffer, MINUS);
    size_t whole = strcspn(digits, ".");
    for (size_t i = 0; digits[i]; i++) {
        if (grouped && i > 0 && i < whole && (whole - i) % 3 == 0)
            put_char(buffer, ',');
        put_char(buffer, digits[i]);
    }
}
