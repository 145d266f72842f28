/* Every count that the files hold, in the order read, with nothing left of their layout. */
#ifndef DAILY_PUBLISHED_H
#define DAILY_PUBLISHED_H

#include "reading/daily/kept.h"
#include "reading/daily/nature.h"
#include "reading/daily/origins.h"
#include "reading/daily/witnesses.h"

enum {
    MOST_REPORTS = 40000000, /* ten times every US county for three years */
    MOST_REGIONS = 1000000,
    MOST_FILES = UINT16_MAX
};

enum { NO_SPAN = -1 };

/* 16 bytes: this is nearly all the memory that cases-clean takes. */
typedef struct {
    double count; /* NAN if missing */
    int day;
    signed int region : 24;
    signed int doubtful : 7; /* as in Numeral, until the file has been read */
    unsigned below_limit : 1;
} Report;

typedef struct {
    Report *items;
    size_t count, capacity;
    Strings files; /* as messages call them */
    Origins origins;
    int *spans;    /* NULL, or for each report the days that it states that it covers, or NO_SPAN */
    int next_span; /* for the reports to come */
    Dictionary regions;
    bool *is_total; /* for each region: it is a row of totals */

    Kept kept;
    uint32_t *kept_rows; /* for each report, if there are kept columns */
    Witnesses witnesses;

    bool numbered, weekly, monthly, dated_by_start;
    const char *date_reading; /* for the note */
    bool stream, line_list;
    bool rows_are_series; /* so a row called Deaths is no region */
    bool rates;           /* the user says that the values are no counts */
    bool sampled;         /* and the file's words say that each is of one day's sample */
    bool weekly_levels;   /* or of a week, and the dates are whole weeks apart */
    char *rate_name;      /* what the file calls them, if that says the same; or NULL */
    Hint hint, denominator_hint;
    bool surely_cumulative; /* the hint is from that word, and not from a mere "total" */
} Reports;

/* Makes room for one more report, or fails at `line` if there are too many. */
void reports_grow(Reports *reports, long line);

/* Starts to keep `spans`, unless it does already. */
void reports_keep_spans(Reports *reports);

/* Says that the reports to come are from this line of the latest file. */
static inline void reports_start_row(Reports *reports, long line) {
    origins_add(&reports->origins, reports->count,
                (Origin){reports->files.items[reports->files.count - 1], line});
}

/* Adds a report from the latest row and kept row. */
static inline void reports_add(Reports *reports, int region, int day, Numeral count, long line) {
    if (reports->count == reports->capacity)
        reports_grow(reports, line);
    if (reports->kept_rows)
        reports->kept_rows[reports->count] = reports->kept.last_row;
    if (reports->spans)
        reports->spans[reports->count] = reports->next_span;
    reports->items[reports->count++] =
        (Report){count.value, day, region, count.doubtful, count.below_limit};
}

static inline Origin report_origin(const Reports *reports, const Report *report) {
    return origins_find(&reports->origins, (size_t)(report - reports->items));
}

/* A day as the output shows it. */
typedef struct {
    char text[DATE_SIZE];
} DayText;

DayText day_text(const Reports *reports, int day);

void reports_free(Reports *reports);

#endif
