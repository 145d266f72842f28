/* Under --rates nearly any column of numbers could be the signal, whatever its name. So none wins
 * by its name alone: the others must be known to be something else. */
#include "reading/columns/find.h"
#include "reading/samples/lab_names.h"
#include "reading/samples/verdicts.h"
#include "reading/sheet/words.h"

static bool holds_rate(const Sheet *sheet, const Candidates *found, int column) {
    const char *name = sheet->columns.items[column];
    return names_rate(text_of(name)) || names_concentration(name) ||
           found->figures[column].percents > 0;
}

/* 'weekly_rate' is surely the rate of the 'value' beside it, but 'reporting_rate' is not. */
static bool is_plain_rate(const char *name) {
    Words words = words_of(text_of(name));
    Text rest = text_of(words.text);
    for (Text word; text_split(&rest, ' ', &word);)
        if (!names_rate(word) && !is_digit(*word.start) &&
            !word_in(word, "weekly daily case cases incidence per population capita"))
            return false;
    return !names_concentration(name);
}

static bool names_value(const char *name) {
    Words words = words_of(text_of(name));
    return words_include(&words, "value");
}

/* Cases, tests, visits and other things that are counted. */
static bool names_count(const char *name) {
    Words words = words_of(text_of(name));
    return senses_of(name) & (ABOUT_CASES | SAYS_OUTCOME | SAYS_TOTAL) ||
           says_only(senses_of(name), SAYS_OTHER_MEASURE, QUALIFIERS) ||
           (senses_of(name) & SAYS_COUNT && !names_value(name)) ||
           words_include(&words, "visits patients specimens providers");
}

static Columns without_sides(const Sheet *sheet, const Candidates *found) {
    Columns rest = {0};
    for (size_t i = 0; i < found->numeric.count; i++) {
        int column = found->numeric.items[i];
        const Figures *figures = &found->figures[column];
        bool empty =
            (figures->filled == 0 || (figures->sum == 0 && holds_verdicts(sheet, column))) &&
            sheet->sample.whole && !holds_rate(sheet, found, column);
        if (!empty && !columns_have(&found->sides, column))
            columns_add(&rest, column);
    }
    return rest;
}

/* The best named of the counts, unless a column of unknown meaning could be what --rates is for. */
static bool is_sure(const Sheet *sheet, const Columns *named, const Columns *rest) {
    if (named->count != 1 || !columns_have(rest, named->items[0]))
        return false;
    if (sheet_has(sheet, "region") && sheet_has(sheet, "date") &&
        strcmp(sheet->columns.items[named->items[0]], "cases") == 0 &&
        sheet->habits.delimiter == '\t')
        return true; /* a cases stream without `span` */
    for (size_t i = 0; i < rest->count; i++)
        if (!names_count(sheet->columns.items[rest->items[i]]))
            return names_value(sheet->columns.items[named->items[0]]);
    return true;
}

Columns possible_rates(const Sheet *sheet, const Candidates *found) {
    Columns rest = without_sides(sheet, found), possible = {0};
    bool has_rate = false, plain = true;
    for (size_t i = 0; i < rest.count; i++)
        if (holds_rate(sheet, found, rest.items[i])) {
            has_rate = true;
            plain &= is_plain_rate(sheet->columns.items[rest.items[i]]);
        }
    if (!has_rate && is_sure(sheet, &found->named, &rest))
        columns_add(&possible, found->named.items[0]);
    else if (!has_rate)
        return rest;
    for (size_t i = 0; i < rest.count && has_rate; i++) {
        const char *name = sheet->columns.items[rest.items[i]];
        if (holds_rate(sheet, found, rest.items[i]) ||
            !(names_count(name) || (plain && names_value(name))))
            columns_add(&possible, rest.items[i]);
    }
    columns_free(&rest);
    return possible;
}
