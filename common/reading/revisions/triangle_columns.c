#include "reading/revisions/triangle_columns.h"

#include "reading/sheet/words.h"

enum { LEAST_DELAYS = 3, MOST_DIGITS = 4 };

/* A name with one number in it. */
typedef struct {
    Text before, after;
    int number; /* -1 if there is none, or more than one */
} Numbered;

static Numbered split_at_number(const char *name) {
    size_t start = strcspn(name, "0123456789"), digits = strspn(name + start, "0123456789");
    Numbered split = {{name, start}, text_of(name + start + digits), -1};
    if (digits == 0 || digits > MOST_DIGITS || strpbrk(split.after.start, "0123456789"))
        return split;
    split.number = 0;
    for (size_t i = 0; i < digits; i++)
        split.number = 10 * split.number + name[start + i] - '0';
    return split;
}

/* The number of columns from `first` on that differ only in a number that rises by 1. */
static int run_length(const Sheet *sheet, int first) {
    Numbered head = split_at_number(sheet->columns.items[first]);
    int length = 1;
    for (; first + length < (int)sheet->columns.count; length++) {
        Numbered next = split_at_number(sheet->columns.items[first + length]);
        if (next.number != head.number + length || !text_equal(next.before, head.before) ||
            !text_equal(next.after, head.after))
            break;
    }
    return length;
}

/* Whether it is like value_>80d or d80+, after a run that ends with `last`. */
static bool is_catch_all(const char *name, int last) {
    Words words = words_of(text_of(name));
    int number = split_at_number(name).number;
    return (number == last || number == last + 1) &&
           (strpbrk(name, ">+") || words_include(&words, "plus more over gt ge later"));
}

/* Without a column of dates before them, day_1, day_2 and so on are themselves the dates. */
static bool rows_are_dated(const Sheet *sheet, int first, const char *names) {
    for (int i = 0; i < first; i++) {
        Words words = words_of(text_of(sheet->columns.items[i]));
        if (names ? words_include(&words, names) : sheet->sample.contents[i] == HOLDS_DATE)
            return true;
    }
    return false;
}

static bool says(Numbered name, const char *list) {
    Words before = words_of(name.before), after = words_of(name.after);
    return words_include(&before, list) || words_include(&after, list);
}

/* Ages and numbered districts make such runs too, so something must speak of delays. */
static bool is_about_delays(const Sheet *sheet, int first, Numbered head) {
    if (says(head, "delay lag"))
        return true;
    if (head.number != 0)
        return false;
    if (head.before.length + head.after.length == 0)
        return rows_are_dated(sheet, first, "reference onset");
    return says(head, "d w day days week weeks") &&
           (rows_are_dated(sheet, first, NULL) || rows_are_dated(sheet, first, "date"));
}

/* The d of d0 may be for "delay". */
static int unit_of(Numbered head) {
    Words after = words_of(head.after);
    return says(head, "w week weeks")                             ? WEEK
           : says(head, "day days") || words_include(&after, "d") ? 1
                                                                  : 0;
}

DelayColumns find_delay_columns(const Sheet *sheet) {
    int columns = (int)sheet->columns.count;
    for (int first = 1, length; first < columns; first += length) {
        Numbered head = split_at_number(sheet->columns.items[first]);
        length = head.number == 0 || head.number == 1 ? run_length(sheet, first) : 1;
        if (length < LEAST_DELAYS || !is_about_delays(sheet, first, head))
            continue;
        bool open_ended =
            first + length < columns &&
            is_catch_all(sheet->columns.items[first + length], head.number + length - 1);
        length += open_ended;
        if (length > MOST_DELAY_COLUMNS)
            fail_at(sheet->file, sheet->header_line,
                    "the triangle has more than %d delays; add up the longest ones",
                    MOST_DELAY_COLUMNS);
        DelayColumns delays = {
            .first = head.number, .unit = unit_of(head), .open_ended = open_ended};
        for (int i = 0; i < length; i++)
            strings_add(&delays.names, text_copy(text_of(sheet->columns.items[first + i])));
        return delays;
    }
    return (DelayColumns){0};
}
