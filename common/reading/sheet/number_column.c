#include "reading/sheet/number_column.h"

#include <math.h>
#include <stdio.h>
#include <strings.h>

#include "base/diag.h"
#include "base/memory.h"
#include "plumbing/text/number_text.h"
#include "reading/sheet/words.h"

enum { LONGEST_NUMERAL = 64, EXACT_DIGITS = 15 };

bool is_missing(Text text) {
    static const char *const SPELLINGS[] = {"",
                                            "na",
                                            "n/a",
                                            "n.a.",
                                            "n.a",
                                            "#n/a",
                                            "<na>",
                                            "nan",
                                            "null",
                                            "none",
                                            "\\n",
                                            "nd",
                                            "n.d.",
                                            "n/d",
                                            "nr",
                                            "k.a.",
                                            "s/d",
                                            "-",
                                            "--",
                                            "---",
                                            "–",
                                            "—",
                                            "−",
                                            ".",
                                            "..",
                                            "...",
                                            "…",
                                            ":",
                                            "?",
                                            "*",
                                            "missing",
                                            "unknown",
                                            "no data",
                                            "not available",
                                            "not reported"};
    for (size_t i = 0; i < LENGTH(SPELLINGS); i++)
        if (strlen(SPELLINGS[i]) == text.length &&
            (text.length == 0 || strncasecmp(text.start, SPELLINGS[i], text.length) == 0))
            return true;
    return false;
}

static bool take(Text *text, const char *prefix) {
    if (!text_starts_with(*text, prefix))
        return false;
    *text = (Text){text->start + strlen(prefix), text->length - strlen(prefix)};
    return true;
}

/* A number's digits, as runs with one mark between each two. */
typedef struct {
    char digits[LONGEST_NUMERAL];
    size_t length, mark_count;
    char marks[LONGEST_NUMERAL];
    size_t runs[LONGEST_NUMERAL];
} Runs;

/* Takes digits and marks off the front. Spaces and apostrophes all become the mark ' '. */
static void take_runs(Text *text, Runs *runs) {
    runs->length = runs->mark_count = runs->runs[0] = 0;
    while (text->length > 0) {
        char c = *text->start;
        if (is_digit(c)) {
            runs->digits[runs->length++] = c;
            runs->runs[runs->mark_count]++;
            *text = (Text){text->start + 1, text->length - 1};
            continue;
        }
        if (take(text, " ") || take(text, "'") || take(text, "’"))
            c = ' ';
        else if (!take(text, ".") && !take(text, ","))
            return;
        runs->marks[runs->mark_count++] = c;
        runs->runs[runs->mark_count] = 0;
    }
}

/* Whether the first `count` marks part thousands, or lakhs as in 12,34,567. */
static bool marks_group(const Runs *runs, size_t count) {
    if (count > 0 && (runs->runs[0] < 1 || runs->runs[0] > 3 || runs->digits[0] == '0'))
        return false;
    for (size_t i = 1; i <= count; i++) {
        bool lakh = runs->runs[i] == 2 && i < count && runs->marks[0] == ',';
        if (runs->marks[i - 1] != runs->marks[0] || (runs->runs[i] != 3 && !lakh))
            return false;
    }
    return true;
}

static char other_mark(char mark) {
    return mark == '.' ? ',' : '.';
}

static bool scan_marked(Text text, Numeral *numeral) {
    bool negative = take(&text, "-") || take(&text, "−") || take(&text, "–");
    if (!negative)
        take(&text, "+");
    if (text.length >= LONGEST_NUMERAL)
        return false;
    Runs runs;
    take_runs(&text, &runs);
    if (runs.length == 0 || (text.length > 0 && *text.start != 'e' && *text.start != 'E'))
        return false;

    size_t marks = runs.mark_count, decimals = 0;
    char last = (char)(marks > 0 ? runs.marks[marks - 1] : ' ');
    if (marks_group(&runs, marks) && (marks == 0 || text.length == 0)) {
        if (last != ' ' && marks == 1)
            numeral->doubtful = last;
        else if (last != ' ')
            numeral->decimal = other_mark(last);
    } else if (last != ' ' && marks_group(&runs, marks - 1) &&
               (marks == 1 || last != runs.marks[0])) {
        numeral->decimal = last;
        decimals = runs.runs[marks];
    } else {
        return false;
    }
    char plain[LONGEST_NUMERAL + 2];
    size_t whole = runs.length - decimals;
    memcpy(plain, runs.digits, whole);
    plain[whole] = '.';
    memcpy(plain + whole + 1, runs.digits + whole, decimals);
    memcpy(plain + runs.length + 1, text.start, text.length);
    if (!parse_number((Text){plain, runs.length + 1 + text.length}, &numeral->value))
        return false;
    numeral->value = negative ? 0 - numeral->value : numeral->value;
    return true;
}

bool scan_numeral(Text text, Numeral *numeral) {
    int64_t whole = 0;
    size_t digits = 0;
    while (digits < text.length && digits < EXACT_DIGITS && is_digit(text.start[digits]))
        whole = 10 * whole + (text.start[digits++] - '0');
    *numeral = (Numeral){.value = text.length > 0 ? (double)whole : NAN};
    if (digits == text.length || scan_marked(without_footnote_marks(text), numeral))
        return true;
    *numeral = (Numeral){.value = NAN};
    return is_missing(text);
}

Text without_extras(Text text) {
    const char *close = text_starts_with(text, "(") ? memchr(text.start, ')', text.length) : NULL;
    Text after = close
                     ? text_trim((Text){close + 1, text.length - (size_t)(close + 1 - text.start)})
                     : text_of("");
    if (after.length > 0 && is_digit(*after.start))
        text = after;
    const char *open = text.length > 1 ? memchr(text.start + 1, '(', text.length - 1) : NULL;
    if (!open)
        return text;
    Text rest = without_footnote_marks(text);
    return rest.start[rest.length - 1] == ')' && *text.start != '('
               ? text_trim((Text){text.start, (size_t)(open - text.start)})
               : text;
}

static void remember(Example *example, Text text, const char *file, long line) {
    if (example->file)
        return;
    *example = (Example){.file = file, .line = line};
    snprintf(example->text, sizeof example->text, "%.*s", SHOWN(text));
}

bool number_column_add(NumberColumn *column, Text text, const char *file, long line,
                       Numeral *numeral) {
    if (!scan_numeral(text, numeral))
        return false;
    double size = fabs(numeral->value);
    if (numeral->doubtful) {
        remember(&column->doubtful[numeral->doubtful == ','], text, file, line);
        if (column->smallest_doubtful == 0 || size < column->smallest_doubtful)
            column->smallest_doubtful = size;
        column->largest_doubtful = fmax(column->largest_doubtful, size);
        column->doubtful_ends_in_zero |= (int)size % 10 == 0;
    } else if (numeral->decimal) {
        remember(&column->proof[numeral->decimal == ','], text, file, line);
    } else if (size > column->largest_plain) {
        column->largest_plain = size;
    }
    return true;
}

/* Bare numbers stop below 1000, and either the marked ones take over there (980, 1.020) or one
 * keeps a final zero, which a writer of decimals who leaves 5 bare would have dropped. */
static bool looks_like_thousands(const NumberColumn *column) {
    double plain = column->largest_plain;
    bool takes_over =
        column->smallest_doubtful <= 10 * plain && column->largest_doubtful / 1000 < plain / 10;
    return column->counts && plain > 0 && plain < 1000 &&
           (takes_over || column->doubtful_ends_in_zero);
}

/* The decimal mark of a column with doubtful `mark`s and no proof, or 0. */
static char presume(const NumberColumn *column, char mark, Habits habits) {
    if (looks_like_thousands(column) || habits.decimal == other_mark(mark))
        return other_mark(mark);
    /* Semicolons are the sign of a country that writes decimal commas. */
    bool continental =
        habits.delimiter == ';' || (habits.decimal == ',' && habits.delimiter != ',');
    if (!continental && (mark == ',' || !column->counts || column->largest_plain >= 1000))
        return '.';
    return (char)(column->counts && habits.delimiter != '\t' ? 0 : habits.decimal);
}

static const char *remedy_of(const NumberColumn *column) {
    return column->remedy ? column->remedy : "write the numbers without thousands separators";
}

static _Noreturn void fail_mixed(const NumberColumn *column, const Example *a, const Example *b) {
    const Example *later = a->line > b->line ? a : b, *earlier = later == a ? b : a;
    fail_at(later->file, later->line,
            "%s is '%s' here but '%s' on line %ld, so the decimal mark is unclear; correct one, "
            "or %s",
            column->name, later->text, earlier->text, earlier->line, remedy_of(column));
}

/* A decimal mark; or else the number that stands in the way, and any that it contradicts. */
typedef struct {
    char decimal;
    const Example *obstacle, *rival;
} Verdict;

static Verdict weigh_marks(const NumberColumn *column, Habits habits) {
    const Example *proof = column->proof, *doubtful = column->doubtful;
    if (habits.plain)
        return (Verdict){.decimal = '.'};
    if (column->decimal) {
        const Example *wrong = &proof[column->decimal == '.'];
        return wrong->file ? (Verdict){.obstacle = wrong} : (Verdict){.decimal = column->decimal};
    }
    if (proof[0].file && proof[1].file)
        return (Verdict){0, &proof[0], &proof[1]};
    for (int i = 0; i < 2; i++) {
        if (!proof[i].file)
            continue;
        if (doubtful[i].file && looks_like_thousands(column)) /* 1.230 that lost its zero */
            return (Verdict){0, &proof[i], &doubtful[i]};
        return (Verdict){.decimal = ".,"[i]};
    }
    if (doubtful[0].file && doubtful[1].file)
        return (Verdict){0, &doubtful[0], &doubtful[1]};
    if (!number_column_doubt(column))
        return (Verdict){.decimal = '.'};
    int i = doubtful[1].file != NULL;
    return (Verdict){presume(column, ".,"[i], habits), &doubtful[i], NULL};
}

bool number_column_is_clear(const NumberColumn *column, Habits habits) {
    return weigh_marks(column, habits).decimal != 0;
}

char number_column_settle(const NumberColumn *column, Habits habits) {
    Verdict verdict = weigh_marks(column, habits);
    const Example *number = verdict.obstacle;
    if (verdict.decimal || !number)
        return verdict.decimal;
    if (verdict.rival)
        fail_mixed(column, number, verdict.rival);
    if (column->decimal)
        fail_at(number->file, number->line,
                "%s is '%s', but the decimal mark is '%c'; correct the number", column->name,
                number->text, column->decimal);
    fail_at(number->file, number->line,
            "%s is '%s', which is ambiguous: the %s may mark thousands or decimals; %s",
            column->name, number->text, number == column->doubtful ? "point" : "comma",
            remedy_of(column));
}

const char *number_column_doubt(const NumberColumn *column) {
    const Example *example = &column->doubtful[column->doubtful[1].file != NULL];
    return example->file ? example->text : NULL;
}
