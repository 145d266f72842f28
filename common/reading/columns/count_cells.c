#include "reading/columns/count_cells.h"

#include <math.h>
#include <stdio.h>

#include "plumbing/formats/count_columns.h"
#include "reading/sheet/detection_limit.h"
#include "reading/sheet/words.h"

enum { CELLS_PER_LIST = 100 }; /* more lists than that are a habit, which must be understood */

static void add_odd(OddCells *odd, Text text, long line) {
    if (odd->tally.count == 0)
        snprintf(odd->first, sizeof odd->first, "%.*s", SHOWN(text));
    tally_add(&odd->tally, line);
}

/* "1, 2" or "12; 3", which may be parts of the count or the count and something else. */
static bool is_list(Text text) {
    size_t parts = 0;
    for (size_t i = 0; i < text.length; i++) {
        bool parted =
            i > 0 && i + 2 < text.length && strchr(",;", text.start[i]) && text.start[i + 1] == ' ';
        if (!parted && !is_digit(text.start[i]))
            return false;
        parts += parted;
        i += parted;
    }
    return parts > 0;
}

static bool add_number(CountCells *cells, Text text, Numeral *numeral) {
    const Record *row = cells->sheet->row;
    if (cells->request->rates && text.length > 1 && text.start[text.length - 1] == '%')
        text = text_trim((Text){text.start, text.length - 1});
    return number_column_add(&cells->numbers, text, row->file, row->line, numeral);
}

static bool read_odd_count(CountCells *cells, Text text, Numeral *numeral) {
    long line = cells->sheet->row->line;
    Text figure = without_extras(text), bare = without_footnote_marks(text);
    if (add_number(cells, figure, numeral) || strings_find(&cells->request->missing, figure) >= 0) {
        if (figure.length < text.length)
            add_odd(&cells->extras, text, line);
        return true;
    }
    if (bare.length > 2 && *bare.start == '(' && bare.start[bare.length - 1] == ')' &&
        add_number(cells, text_trim((Text){bare.start + 1, bare.length - 2}), numeral)) {
        static const double SIGNS[] = {
            [BRACKETS_MISSING] = NAN, [BRACKETS_COUNT] = 1, [BRACKETS_NEGATIVE] = -1};
        numeral->value = numeral->value * SIGNS[cells->request->brackets] + 0; /* not -0 */
        add_odd(&cells->bracketed, text, line);
        return true;
    }
    if (is_list(text))
        add_odd(&cells->lists, text, line);
    return is_list(text);
}

static bool read_below_limit(CountCells *cells, Text text, Numeral *numeral) {
    Text limit;
    bool cycles = cells->request->log_scale == SCALE_CYCLES;
    if (!(cycles ? is_past_last_cycle : is_below_limit)(text, &limit) ||
        !add_number(cells, limit, numeral))
        return false;
    numeral->value *= SHARE_OF_LIMIT;
    numeral->below_limit = true;
    add_odd(numeral->value > 0 ? &cells->limits : &cells->undetected, text,
            cells->sheet->row->line);
    return true;
}

/* A stream has a column that says so. */
static bool holds_rates(const CountCells *cells) {
    int unit = cells->stream ? strings_find(&cells->sheet->columns, text_of("unit")) : NO_COLUMN;
    return cells->request->rates ||
           (unit != NO_COLUMN && text_is(record_field(cells->sheet->row, unit), "rate"));
}

static _Noreturn void reject_count(const CountCells *cells, int column, Text text) {
    const Record *row = cells->sheet->row;
    Text limit;
    bool limited = !cells->request->rates && is_below_limit(text, &limit);
    if (content_of(text) == HOLDS_NUMBER && !limited && !cells->request->rates)
        sheet_reject(cells->sheet, column,
                     "a percentage and not a count; use counts if the source has them, or else "
                     "give --rates");
    fail_at(row->file, row->line,
            "%s is '%.*s', not a number; correct it, or give --na '%.*s' to take it as missing%s",
            cells->sheet->columns.items[column], SHOWN(text), SHOWN(text),
            limited ? ", or --rates if these are measurements with a detection limit" : "");
}

Numeral read_count(CountCells *cells, int column) {
    const Record *row = cells->sheet->row;
    Text text = record_field(row, column);
    Numeral numeral = {.value = NAN};
    const Strings *missing = &cells->request->missing;
    if (missing->count > 0 && strings_find(missing, text) >= 0)
        return numeral;
    if (!(cells->request->rates && read_below_limit(cells, text, &numeral)) &&
        !number_column_add(&cells->numbers, text, row->file, row->line, &numeral) &&
        !read_odd_count(cells, text, &numeral))
        reject_count(cells, column, text);
    if (fabs(numeral.value) > MOST_CASES && !holds_rates(cells))
        sheet_reject(cells->sheet, column, "past the limit of 1e15; check the source");
    if (fabs(numeral.value) > MOST_VALUE)
        sheet_reject(cells->sheet, column, "past the limit of 1e30; check the source");
    return numeral;
}

static void note_odd(const Sheet *sheet, const OddCells *odd, const char *what) {
    if (odd->tally.count > 0)
        note("%s:%ld: in %zu cell%s such as '%s', %s", sheet->file, odd->tally.line,
             odd->tally.count, plural(odd->tally.count), odd->first, what);
}

void account_for_cells(const CountCells *cells, size_t total) {
    const OddCells *lists = &cells->lists;
    if (CELLS_PER_LIST * lists->tally.count > total)
        fail_at(cells->sheet->file, lists->tally.line,
                "%s is '%s', not one number; correct it, or give --na '%s' to take it as missing",
                cells->numbers.name, lists->first, lists->first);
    note_odd(cells->sheet, &cells->extras, "what is in brackets was left out");
    note_odd(cells->sheet, lists, "it is not clear which number is the count, so it is missing");
    note_odd(cells->sheet, &cells->limits,
             "the value is under a detection limit; half of that is written, flagged below-limit");
    note_odd(cells->sheet, &cells->undetected,
             "nothing was detected; 0 is written, flagged below-limit. If that means no data, name "
             "it with --na");
    if (cells->request->brackets == BRACKETS_MISSING)
        note_odd(
            cells->sheet, &cells->bracketed,
            "the count is taken as missing; give --brackets count if the brackets only mark it, "
            "or --brackets negative if they mean a minus");
}
