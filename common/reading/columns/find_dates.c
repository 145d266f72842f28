#include <stdlib.h>

#include "reading/columns/find.h"
#include "reading/columns/vocabulary.h"
#include "reading/sheet/date_column.h"
#include "reading/sheet/words.h"

/* How strongly a column claims to be the date, weakest first. */
enum {
    NO_CLAIM,
    NAME_ONLY,      /* 'date', but with text that is none */
    SHAPE_ONLY,     /* 10-19 could be an age */
    TIME_OF_UPDATE, /* 'last_updated' */
    MONTH_NAMES,    /* or numbers, or months with their years */
    DAY_NUMBERS,
    UNNAMED_DATES,
    NAMED_DATES,
    END_DATES,
    PLAINLY_NAMED_DATES
};

enum {
    LEAST_CODED_DATE = 30000, /* a number from here on is a serial or yyyymmdd */
    LEAST_NUMBERED_HEADERS = 3
};

static bool scan(Text text, const Request *request, Spelling *spelling) {
    return request->date_format && strchr(request->date_format, '%')
               ? scan_formatted(text, request->date_format, spelling)
               : scan_spelling(text, spelling);
}

/* Whether it could hardly be anything but a date. */
static bool is_unmistakable(Spelling spelling) {
    if (spelling.form == SPELLED_NUMBER)
        return is_coded_date(spelling);
    return spelling.form != SPELLED_UNIX &&
           (spelling.year != NO_YEAR || spelling.form != SPELLED_NUMERIC);
}

bool holds_dates(const Sheet *sheet, int column, const Request *request, Spelling *first) {
    size_t dates = 0, others = 0;
    for (size_t i = 0; i < sheet->sample.count; i++) {
        const SampleRow *row = &sheet->sample.rows[i];
        Text field = record_field(&row->record, column);
        Spelling spelling;
        Text start;
        if (!request->line_list)
            split_date_range(field, &start, &field);
        if (!scan(field, request, &spelling))
            others += !is_missing(field) && (row->filled > 1 || !is_prose(&row->record));
        else if (dates++ == 0)
            *first = spelling;
    }
    return dates > 0 && dates >= others;
}

static int claim_of(const Sheet *sheet, int column, const Request *request) {
    const char *name = sheet->columns.items[column];
    if (request->not_the_date && strcmp(name, request->not_the_date) == 0)
        return NO_CLAIM;
    Senses senses = senses_of(name), dated = SAYS_DATE | SAYS_DAY;
    bool weeks = names_weeks(name), plain = says_only(senses, dated, 0);
    bool measure = senses & (ABOUT_CASES | SAYS_OTHER_MEASURE);
    bool months = names_months(name);
    Spelling first = {0};
    if (!holds_dates(sheet, column, request, &first))
        return months ? MONTH_NAMES : says_only(senses, SAYS_DATE, 0) ? NAME_ONLY : NO_CLAIM;
    bool number = first.form == SPELLED_NUMBER || first.form == SPELLED_UNIX;
    if (number && measure)
        return NO_CLAIM;
    if (months && (number || first.form == SPELLED_PERIOD || first.form == SPELLED_MONTH))
        return MONTH_NAMES;
    if (first.form == SPELLED_NUMBER && first.first < LEAST_CODED_DATE)
        return weeks || says_only(senses, dated, SAYS_COUNT | SAYS_ROW | SAYS_FILLER) ? DAY_NUMBERS
                                                                                      : NO_CLAIM;
    if (senses & SAYS_UPDATE)
        return TIME_OF_UPDATE;
    if (plain)
        return PLAINLY_NAMED_DATES;
    if (weeks || senses & dated || says_only(senses, SAYS_END, 0))
        return senses & SAYS_END ? END_DATES : NAMED_DATES;
    if (first.form == SPELLED_MONTH) /* so days or weeks beside it go first */
        return MONTH_NAMES;
    if (first.form == SPELLED_PERIOD) /* 2020-21 could be a season */
        return SHAPE_ONLY;
    return is_unmistakable(first) ? UNNAMED_DATES : number ? NO_CLAIM : SHAPE_ONLY;
}

/* The first that holds numbers, or else the first: a 'year' may also be a season such as 2023-24.
 */
static int column_saying(const Sheet *sheet, Senses sense) {
    int found = NO_COLUMN;
    for (int i = 0; i < (int)sheet->columns.count; i++) {
        if (!says_only(senses_of(sheet->columns.items[i]), sense, SAYS_FILLER | SAYS_CODE))
            continue;
        if (sheet->sample.contents[i] == HOLDS_NUMBER)
            return i;
        found = found == NO_COLUMN ? i : found;
    }
    return found;
}

/* Makes a column of days of the month, or of weeks, part of a whole date. */
static void complete_date(Layout *layout, const Sheet *sheet) {
    int last = layout->dates.items[0], year = column_saying(sheet, SAYS_YEAR);
    bool weeks = names_weeks(sheet->columns.items[last]);
    int month = weeks ? NO_COLUMN : column_saying(sheet, SAYS_MONTH);
    if (!weeks && month == NO_COLUMN)
        return;
    layout->dates.count = 0;
    if (year != NO_COLUMN)
        columns_add(&layout->dates, year);
    if (month != NO_COLUMN)
        columns_add(&layout->dates, month);
    columns_add(&layout->dates, last);
    layout->month_then_day = year == NO_COLUMN && month != NO_COLUMN;
}

static void complete_month(Layout *layout, const Sheet *sheet, const Request *request) {
    int month = layout->dates.items[0], year = column_saying(sheet, SAYS_YEAR);
    Spelling first = {0};
    bool has_year = holds_dates(sheet, month, request, &first) &&
                    (first.form != SPELLED_NUMBER || first.first >= LEAST_CODED_DATE) &&
                    (first.form != SPELLED_MONTH || first.year != NO_YEAR);
    if (has_year || year == NO_COLUMN)
        return;
    layout->dates.items[0] = year;
    columns_add(&layout->dates, month);
}

/* The columns whose headers are dates, if those are enough to say so. */
static Columns dated_headers(const Sheet *sheet, const Request *request, bool rows_are_dated) {
    Columns dated = {0}, numbered = {0};
    size_t unmistakable = 0, in_step = 0;
    for (int i = 0, previous = 0; i < (int)sheet->columns.count; i++) {
        Spelling spelling;
        if (!scan(text_of(sheet->columns.items[i]), request, &spelling))
            continue;
        unmistakable += is_unmistakable(spelling);
        if (spelling.form != SPELLED_NUMBER || is_unmistakable(spelling)) {
            columns_add(&dated, i);
            continue;
        }
        int step = abs(spelling.first - previous);
        in_step += numbered.count == 0 || step == 1 || step == 7;
        previous = spelling.first;
        columns_add(&numbered, i);
    }
    if (unmistakable >= 2 || (dated.count >= 2 && !rows_are_dated)) {
        columns_free(&numbered);
        return dated;
    }
    columns_free(&dated);
    if (rows_are_dated || in_step < LEAST_NUMBERED_HEADERS || 2 * in_step <= numbered.count)
        columns_free(&numbered);
    return numbered;
}

/* Dates both in the header and under it mean that the header is a row of data. */
static void require_header(const Sheet *sheet) {
    for (size_t i = 0; i < sheet->columns.count; i++)
        if (sheet->sample.contents[i] == HOLDS_DATE &&
            content_of(text_of(sheet->columns.items[i])) == HOLDS_DATE)
            fail_at(sheet->file, sheet->header_line,
                    "the first row is data, not a header; add a line that names the columns, "
                    "such as date,cases");
}

/* Of two dates with equal claims, a report date that is the same in every row is the download's. */
static void drop_date_of_download(Columns *dates, const Sheet *sheet) {
    for (size_t i = 0; i < dates->count && dates->count == 2; i++) {
        int own = dates->items[i], other = dates->items[1 - i];
        if (names_report_date(sheet->columns.items[own]) && never_changes(&sheet->sample, own) &&
            !never_changes(&sheet->sample, other)) {
            dates->items[0] = other;
            dates->count = 1;
        }
    }
}

void find_dates(Layout *layout, const Sheet *sheet, const Request *request) {
    require_header(sheet);
    if (request->date_columns.count > 0) {
        layout->dates = columns_named(sheet, &request->date_columns, "date-column");
        int column = layout->dates.items[0];
        if (layout->dates.count == 1 && claim_of(sheet, column, request) == DAY_NUMBERS &&
            !request->date_format && !request->year)
            complete_date(layout, sheet);
        else if (layout->dates.count == 1 && claim_of(sheet, column, request) == MONTH_NAMES)
            complete_month(layout, sheet, request);
        if (layout->dates.count == 1)
            find_start(layout, sheet, request);
        return;
    }
    int *claims = allocate(sheet->columns.count, sizeof *claims);
    for (size_t i = 0; i < sheet->columns.count; i++)
        if (!is_digit(*sheet->columns.items[i])) /* spares a thousand columns of counts */
            claims[i] = claim_of(sheet, (int)i, request);
    layout->dates = columns_scoring_best(sheet, claims);
    int claim = layout->dates.count > 0 ? claims[layout->dates.items[0]] : NO_CLAIM;
    free(claims);
    if (!request->line_list)
        drop_date_of_download(&layout->dates, sheet);

    if (!request->line_list && !request->wide)
        layout->counts = dated_headers(sheet, request, claim >= MONTH_NAMES);
    if (layout->counts.count > 0) {
        layout->shape = COLUMN_PER_DATE;
        layout->dates.count = 0;
    } else if (layout->dates.count != 1 && !find_start(layout, sheet, request)) {
        fail_among(sheet, claim ? "the date could be any of" : "no dates were found in",
                   &layout->dates,
                   sheet->columns.count > 1
                       ? "name the column with --date-column"
                       : "add a column of dates or day numbers, and part the fields with commas, "
                         "semicolons, tabs or pipes");
    } else if (claim == DAY_NUMBERS) {
        complete_date(layout, sheet);
    } else if (claim == MONTH_NAMES) {
        complete_month(layout, sheet, request);
    }
    if (layout->dates.count == 1 && layout->start_column == NO_COLUMN)
        find_start(layout, sheet, request);
}
