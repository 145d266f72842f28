#include "plumbing/formats/count_columns.h"

#include <math.h>

int counts_require(const Table *table) {
    return table_require(table, "cases", "pass the counts through cases-clean first");
}

CountColumns count_columns(const Strings *columns) {
    return (CountColumns){strings_find(columns, text_of("cases")),
                          strings_find(columns, text_of("span")),
                          strings_find(columns, text_of("imported"))};
}

double read_cases(const Row *row, CountColumns columns) {
    int column = columns.cases;
    double cases = row_number(row, column);
    if (fabs(cases) > MOST_CASES && !row_holds_rates(row))
        row_reject(row, column, "past the limit of 1e15 a day; check the source");
    if (fabs(cases) > MOST_VALUE)
        row_reject(row, column, "past the limit of 1e30; check the source");
    return cases;
}

int read_span(const Row *row, CountColumns columns) {
    int column = columns.span;
    double span = row_optional_number(row, column);
    if (isnan(span))
        return 1;
    if (span < 0 || span > MOST_DAYS || span != floor(span))
        row_reject(row, column, "not a number of days; write 1 for a daily report");
    return (int)span;
}

double read_imported(const Row *row, CountColumns columns, double cases) {
    int column = columns.imported;
    double imported = row_optional_number(row, column);
    if (isnan(imported) || !(cases >= 0))
        return 0;
    if (imported < 0 || imported > cases * (1 + 1e-8))
        row_reject(row, column, "not between 0 and cases; count imported cases in cases too");
    return fmin(imported, cases);
}

bool row_holds_rates(const Row *row) {
    int column = strings_find(row->columns, text_of("unit"));
    return column != NO_COLUMN && text_is(row_text(row, column), "rate");
}

void refuse_rates(const Row *row, const char *what, const char *remedy) {
    if (row_holds_rates(row))
        fail_at(row->file, row->line, "the values are rates, but %s needs true counts; %s", what,
                remedy);
}

double read_nowcast_sd(const Row *row, int column) {
    double sd = row_optional_number(row, column);
    if (sd < 0)
        row_reject(row, column, "below 0; write 0 for a count that is complete");
    return isnan(sd) ? 0 : sd;
}

Counts counts_read(const Region *region) {
    CountColumns columns = count_columns(region->columns);
    Counts counts = {
        .days = region->days,
        .cases = allocate(region->days, sizeof *counts.cases),
        .imported = allocate(region->days, sizeof *counts.imported),
        .span = allocate(region->days, sizeof *counts.span),
        .flags = allocate(region->days, sizeof *counts.flags),
    };
    Row first = region_row(region, 0);
    counts.rates = row_holds_rates(&first);
    int nowcast_sd = strings_find(region->columns, text_of("nowcast_sd"));
    if (nowcast_sd != NO_COLUMN)
        counts.nowcast_sd = allocate(region->days, sizeof *counts.nowcast_sd);
    for (size_t day = 0; day < region->days; day++) {
        Row row = region_row(region, day);
        counts.cases[day] = read_cases(&row, columns);
        counts.span[day] = read_span(&row, columns);
        counts.imported[day] = read_imported(&row, columns, counts.cases[day]);
        counts.flags[day] = region_flags(region, day);
        if (counts.nowcast_sd)
            counts.nowcast_sd[day] = read_nowcast_sd(&row, nowcast_sd);
    }
    return counts;
}

Companions name_companions(const Table *table, Strings *writes) {
    Companions companions = {table_column(table, "imported") != NO_COLUMN,
                             table_column(table, "reported") == NO_COLUMN};
    if (companions.imported)
        strings_add(writes, "imported");
    if (companions.reported)
        strings_add(writes, "reported");
    return companions;
}

void put_companions(Rows *rows, Companions companions, double imported, double reported) {
    if (companions.imported)
        put_number(cell(rows), imported, COUNT_DIGITS);
    if (companions.reported)
        put_number(cell(rows), reported, COUNT_DIGITS);
}
