#include "plumbing/formats/delay_columns.h"

#include <math.h>

#include "base/vector.h"

enum { SD_DIGITS = 3, DIGITS = 5, MOST_SD = 10 };

typedef struct {
    const char *centre, *sd, *median, *lower, *upper;
} Names;

static const Names INFECTIONS = {"infections_centre", "infections_sd", "infections_median",
                                 "infections_lower", "infections_upper"};
static const Names REPORT_R = {"report_r_centre", "report_r_sd", "report_r_median",
                               "report_r_lower", "report_r_upper"};

void name_delay_columns(Strings *writes) {
    const char *const names[] = {DELAY_COLUMN,  "share_seen",    INFECTIONS.centre,
                                 INFECTIONS.sd, REPORT_R.centre, REPORT_R.sd};
    for (size_t i = 0; i < LENGTH(names); i++)
        strings_add(writes, names[i]);
}

static double written_sd(Normal log_value) {
    return smaller(MOST_SD, sqrt(log_value.variance));
}

void put_delay_cells(Rows *rows, const DelayChoice *delay, const Belief *belief, size_t day,
                     size_t last) {
    put_text(cell(rows), buffer_text(&delay->form));
    put_number(cell(rows), round(1000 * delay_share_seen(&delay->delay, day, last)) / 1000,
               SD_DIGITS);
    put_number(cell(rows), exp(belief->infections.mean), DIGITS);
    put_number(cell(rows), written_sd(belief->infections), SD_DIGITS);
    put_number(cell(rows), exp(belief->by_report.mean), DIGITS);
    put_number(cell(rows), written_sd(belief->by_report), SD_DIGITS);
}

Spreads name_spread_intervals(const Table *table, Strings *drops, Strings *writes) {
    const Names all[] = {INFECTIONS, REPORT_R};
    Spreads spreads = {0};
    for (size_t i = 0; i < LENGTH(all); i++) {
        int centre = table_column(table, all[i].centre), sd = table_column(table, all[i].sd);
        if (centre == NO_COLUMN || sd == NO_COLUMN)
            continue;
        spreads.of[spreads.count].most = all[i].centre == REPORT_R.centre ? HIGHEST_R : INFINITY;
        spreads.of[spreads.count].centre = centre;
        spreads.of[spreads.count++].sd = sd;
        strings_add(drops, all[i].centre);
        strings_add(drops, all[i].sd);
        strings_add(writes, all[i].median);
        strings_add(writes, all[i].lower);
        strings_add(writes, all[i].upper);
    }
    return spreads;
}

void put_spread_intervals(Rows *rows, const Spreads *spreads, const Row *row, double sds) {
    for (int i = 0; i < spreads->count; i++) {
        double median = row_number(row, spreads->of[i].centre),
               sd = row_number(row, spreads->of[i].sd);
        if (sd < 0 || sd > MOST_SD)
            row_reject(row, spreads->of[i].sd, "not between 0 and 10; give the sd of the log");
        double factor = exp(sds * sd);
        const double values[] = {median, median / factor, median * factor};
        for (size_t v = 0; v < LENGTH(values); v++)
            put_number(cell(rows), smaller(spreads->of[i].most, values[v]), DIGITS);
    }
}

bool name_report_r_columns(const Table *table, Strings *writes) {
    if (table_column(table, REPORT_R.centre) != NO_COLUMN)
        return false;
    strings_add(writes, REPORT_R.median);
    strings_add(writes, REPORT_R.lower);
    strings_add(writes, REPORT_R.upper);
    return true;
}

RColumns report_r_columns(const Strings *columns) {
    static const Names OWN = {.median = "median", .lower = "lower", .upper = "upper"};
    const Names *names =
        strings_find(columns, text_of(REPORT_R.median)) == NO_COLUMN ? &OWN : &REPORT_R;
    return (RColumns){strings_find(columns, text_of(names->median)),
                      strings_find(columns, text_of(names->lower)),
                      strings_find(columns, text_of(names->upper))};
}
