#include "reading/daily/overlap.h"

#include <math.h>
#include <stdlib.h>

#include "reading/columns/vocabulary.h"
#include "reading/sheet/date_spelling.h"
#include "reading/sheet/words.h"

enum {
    MOST_ROWS = 500,  /* that are studied */
    LEAST_DATES = 3,  /* on which a row is the sum of the others, before that is no chance */
    LARGE_COUNT = 20, /* or one date, if it is the exact sum and this large */
};

static const double SUM_TOLERANCE = 0.1; /* a total includes those of unknown age */

typedef struct {
    const Witness *witness; /* may be NULL */
    double count;
    int day;
} Copy;

typedef struct {
    const Witnesses *witnesses;
    Copy rows[MOST_ROWS];
    size_t count;
} Study;

/* Takes the region's reports on the dates that have several, from the pair's date on and round. */
static void gather(Study *study, const Sorted *sorted, size_t at) {
    const Reports *reports = sorted->reports;
    const Report *items = reports->items;
    int region = items[sorted_at(sorted, at)].region;
    size_t first = sorted->starts[region], end = sorted->starts[region + 1];
    for (size_t step = 0; step < end - first && study->count < MOST_ROWS; step++) {
        size_t i = first + (at - 1 - first + step) % (end - first);
        const Report *report = &items[sorted_at(sorted, i)];
        if ((i > first && items[sorted_at(sorted, i - 1)].day == report->day) ||
            (i + 1 < end && items[sorted_at(sorted, i + 1)].day == report->day))
            study->rows[study->count++] =
                (Copy){witnesses_find(study->witnesses, report_origin(reports, report)),
                       isnan(report->count) ? 0 : report->count, report->day};
    }
}

static bool value_of(const Study *study, size_t row, const char *column, Text *value) {
    const Witness *witness = study->rows[row].witness;
    return witness && witness_value(study->witnesses, witness, column, value);
}

/* Returns the label's rank. */
static size_t find_column(Overlap *overlap, const Study *study) {
    size_t count, rank = SIZE_MAX;
    const Label *labels = witness_labels(study->witnesses, study->rows[0].witness, &count);
    for (size_t i = 0; i < count; i++) {
        Text pair[2];
        if (labels[i].rank < rank && value_of(study, 0, labels[i].name, &pair[0]) &&
            value_of(study, 1, labels[i].name, &pair[1]) && !text_equal(pair[0], pair[1])) {
            overlap->column = labels[i].name;
            memcpy(overlap->pair, pair, sizeof pair);
            rank = labels[i].rank;
        }
    }
    return rank;
}

/* What the counts of each date show. */
typedef struct {
    size_t dates;    /* with any cases */
    size_t repeated; /* on which all rows have the same count */
    size_t split;    /* with three rows or more */
    size_t summed;   /* of those, on which one row is about the sum of the others */
    size_t holding;  /* or at least that */
    size_t total_row;
    bool exact;
} Sums;

static void add_date(Sums *sums, const Copy *rows, size_t first, size_t end) {
    size_t top = first, same = 0, positive = 0;
    double all = 0;
    for (size_t i = first; i < end; i++) {
        top = rows[i].count > rows[top].count ? i : top;
        same += rows[i].count == rows[first].count;
        positive += rows[i].count > 0;
        all += rows[i].count;
    }
    double largest = rows[top].count, rest = all - largest;
    sums->dates += positive > 0;
    sums->repeated += positive > 0 && same == end - first;
    if (positive < 3)
        return;
    sums->split++;
    sums->holding += largest >= (1 - SUM_TOLERANCE) * rest;
    if (fabs(largest - rest) > SUM_TOLERANCE * largest)
        return;
    sums->total_row = sums->summed++ == 0 ? top : sums->total_row;
    sums->exact |= largest == rest && largest >= LARGE_COUNT;
}

static Sums compare_counts(const Study *study) {
    Sums sums = {0};
    for (size_t first = 0, end = 0; first < study->count; first = end) {
        while (end < study->count && study->rows[end].day == study->rows[first].day)
            end++;
        add_date(&sums, study->rows, first, end);
    }
    return sums;
}

/* Whether any column that varies within a date has a value such as "all". */
static bool has_named_total(const Study *study) {
    size_t count;
    const Label *labels = witness_labels(study->witnesses, study->rows[0].witness, &count);
    for (size_t i = 0; i < count; i++)
        for (size_t row = 1; row < study->count; row++) {
            Text a, b;
            if (study->rows[row].day == study->rows[row - 1].day &&
                value_of(study, row - 1, labels[i].name, &a) &&
                value_of(study, row, labels[i].name, &b) && is_everyone(a) != is_everyone(b))
                return true;
        }
    return false;
}

static void move_first(Overlap *overlap, size_t index, ValueOrder order) {
    const char **items = overlap->values.items, *chosen = items[index];
    memmove((void *)(items + 1), (const void *)items, index * sizeof *items);
    items[0] = chosen;
    overlap->order = order;
}

/* Later versions are higher. NAN if that cannot be told, as in 3/4/2020. */
static double version_of(const char *value, bool day_first, bool month_first) {
    Spelling date;
    double number;
    if (parse_number(text_of(value + (*value == 'v')), &number))
        return number;
    if (!scan_spelling(text_of(value), &date) || date.year == NO_YEAR)
        return NAN;
    bool turned = date.form == SPELLED_NUMERIC && month_first;
    if (date.form == SPELLED_NUMERIC && day_first == month_first)
        return NAN;
    return 1e4 * date.year + 100 * (turned ? date.first : date.second) +
           (turned ? date.second : date.first);
}

/* Sorts the values, newest first, if they are versions. Where their order is in doubt, the one read
 * last is taken for the newest. */
static bool order_versions(Overlap *overlap) {
    Strings *values = &overlap->values;
    Words name = words_of(text_of(overlap->column));
    size_t dates = 0;
    bool day_first = false, month_first = false;
    for (size_t i = 0; i < values->count; i++) {
        Spelling date;
        if (!scan_spelling(text_of(values->items[i]), &date))
            continue;
        dates += (date.year != NO_YEAR && date.form != SPELLED_PERIOD) || is_coded_date(date);
        day_first |= date.form == SPELLED_NUMERIC && date.first > 12;
        month_first |= date.form == SPELLED_NUMERIC && date.second > 12;
    }
    if (dates < values->count && !words_include(&name, "version revision release vintage issue"))
        return false;
    for (size_t i = 1; i < values->count; i++) {
        const char *value = values->items[i];
        double version = version_of(value, day_first, month_first);
        size_t at = i;
        for (; at > 0; at--) {
            double other = version_of(values->items[at - 1], day_first, month_first);
            if (other > version || (other == version && strcmp(values->items[at - 1], value) > 0))
                break;
            values->items[at] = values->items[at - 1];
        }
        values->items[at] = value;
    }
    overlap->order = NEWEST_FIRST;
    return true;
}

/* Returns whether they name different measures. */
static bool order_values(Overlap *overlap, const Study *study, const Sums *sums) {
    Strings *values = &overlap->values;
    bool measures = false;
    for (size_t i = values->count; i-- > 0;) {
        Senses senses = senses_of(values->items[i]);
        measures |= senses & (SAYS_OUTCOME | SAYS_RATE | SAYS_CUMULATIVE);
    }
    for (size_t i = 0; i < values->count && overlap->order == AS_READ; i++) {
        Senses senses = senses_of(values->items[i]);
        if (measures && senses & ABOUT_CASES &&
            !(senses & (SAYS_OTHER_MEASURE | SAYS_CUMULATIVE | SAYS_TOTAL)))
            move_first(overlap, i, CASES_FIRST);
        else if (!measures && is_everyone(text_of(values->items[i])))
            move_first(overlap, i, TOTAL_FIRST);
    }
    Text total;
    if (overlap->order == AS_READ && !order_versions(overlap) &&
        5 * sums->summed >= 4 * sums->split && (sums->summed >= LEAST_DATES || sums->exact) &&
        value_of(study, sums->total_row, overlap->column, &total))
        move_first(overlap, (size_t)strings_find(values, total), TOTAL_FIRST);
    return measures;
}

Overlap overlap_study(const Sorted *sorted, size_t at) {
    Study *study = allocate(1, sizeof *study);
    study->witnesses = &sorted->reports->witnesses;
    gather(study, sorted, at);
    Sums sums = compare_counts(study);
    Overlap overlap = {.known = study->rows[0].witness && study->rows[1].witness,
                       .counts_twice =
                           2 * sums.repeated > sums.dates || 2 * sums.holding > sums.split};
    if (overlap.known && find_column(&overlap, study) < RANK_OF_MEASURES) {
        Text value;
        for (size_t row = 0; row < study->count; row++)
            if (value_of(study, row, overlap.column, &value) &&
                strings_find(&overlap.values, value) < 0)
                strings_add(&overlap.values, text_copy(value));
        overlap.counts_twice |= order_values(&overlap, study, &sums) || overlap.order != AS_READ ||
                                senses_of(overlap.column) & SAYS_KIND || has_named_total(study);
    } else {
        /* Downloads that overlap have the same dates again, and perhaps revised. */
        const Report *items = sorted->reports->items;
        overlap.counts_twice |=
            report_origin(sorted->reports, &items[sorted_at(sorted, at)]).file !=
            report_origin(sorted->reports, &items[sorted_at(sorted, at - 1)]).file;
    }
    free(study);
    return overlap;
}

void overlap_free(Overlap *overlap) {
    free_names(&overlap->values);
}
