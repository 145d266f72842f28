#include "reading/sheet/headings.h"

#include <stdlib.h>

#include "plumbing/text/dictionary.h"
#include "reading/columns/vocabulary.h"

/* A column's different headers, from the lowest up. Returns how many there are. */
static size_t headers_of(const Headings *headings, size_t column, Text parts[MOST_HEADER_ROWS]) {
    size_t count = 0;
    for (size_t row = headings->rows; row-- > 0;) {
        Text text = headings->cell(headings->context, row, column);
        if (text.length > 0 && (count == 0 || !text_equal(text, parts[count - 1])))
            parts[count++] = text;
    }
    return count;
}

void put_headings(Buffer *buffer, const Headings *headings, size_t column, size_t levels) {
    Text parts[MOST_HEADER_ROWS];
    size_t count = headers_of(headings, column, parts);
    for (count = count < levels ? count : levels; count-- > 0;) {
        put_text(buffer, parts[count]);
        if (count > 0)
            put_char(buffer, ' ');
    }
}

/* Gives one more level to each column whose name repeats. False if none does. */
static bool qualify_repeats(const Headings *headings, size_t *levels) {
    size_t count = headings->columns;
    int *numbers = allocate(count, sizeof *numbers), *uses = allocate(count, sizeof *uses);
    Dictionary names = {0};
    Buffer name = {0};
    for (size_t column = 0; column < count; column++) {
        name.length = 0;
        put_headings(&name, headings, column, levels[column]);
        numbers[column] = dictionary_add(&names, buffer_text(&name));
        uses[numbers[column]]++;
    }
    for (size_t column = 0; column < count; column++)
        levels[column] += uses[numbers[column]] > 1;
    bool repeats = names.count < count;
    buffer_free(&name);
    dictionary_free(&names);
    free(numbers);
    free(uses);
    return repeats;
}

/* What the heading over a place says that it counts, and how many levels reach that heading. */
static Senses measure_above(const Headings *headings, size_t column, size_t *levels) {
    Text parts[MOST_HEADER_ROWS];
    size_t count = headers_of(headings, column, parts);
    Senses own = count > 1 ? senses_of_text(parts[0]) : 0;
    bool is_code = count > 1 && parts[0].length <= 2; /* DE is Delaware */
    if ((!(own & (SAYS_UNKNOWN | ANY_PLACE)) && !is_code) || own & (ABOUT_CASES | SAYS_OUTCOME))
        return 0;
    for (size_t i = 1; i < count; i++) {
        Senses senses = senses_of_text(parts[i]) & (ABOUT_CASES | SAYS_OUTCOME | SAYS_RATE);
        *levels = i + 1;
        if (senses)
            return senses & ABOUT_CASES && !(senses & SAYS_RATE) ? SAYS_CASES : SAYS_OUTCOME;
    }
    return 0;
}

static void qualify_measures(const Headings *headings, size_t *levels) {
    size_t outcomes = 0, needed = 0;
    for (size_t column = 0; column < headings->columns; column++)
        outcomes += measure_above(headings, column, &needed) == SAYS_OUTCOME;
    bool has_others = false; /* a table of nothing but deaths needs no telling apart */
    for (size_t column = 1; column < headings->columns && outcomes >= 2 && !has_others; column++)
        has_others = measure_above(headings, column, &needed) != SAYS_OUTCOME &&
                     senses_of_text(headings->cell(headings->context, headings->rows - 1, column)) &
                         SAYS_UNKNOWN;
    for (size_t column = 0; column < headings->columns && has_others; column++)
        if (measure_above(headings, column, &needed) && needed > levels[column])
            levels[column] = needed;
}

size_t *heading_levels(const Headings *headings) {
    size_t *levels = allocate(headings->columns, sizeof *levels);
    for (size_t column = 0; column < headings->columns; column++)
        levels[column] = 1;
    for (size_t level = 1; level < headings->rows && qualify_repeats(headings, levels);)
        level++;
    qualify_measures(headings, levels);
    return levels;
}
