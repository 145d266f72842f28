#include "pictures/chart/pace.h"

#include <math.h>

#include "maths/posterior/growth.h"
#include "pictures/chart/label.h"

/* A doubling time longer than this is as good as none, and its digits mean nothing. */
enum { MOST_DOUBLING_DAYS = 999 };

static const struct {
    const char *word, *name;
} TRENDS[] = {
    [GROWING] = {"growing", "growing"},
    [LIKELY_GROWING] = {"likely-growing", "likely growing"},
    [UNCLEAR] = {"unclear", "trend unclear"},
    [LIKELY_DECLINING] = {"likely-declining", "likely declining"},
    [DECLINING] = {"declining", "declining"},
    [NO_TREND] = {"", ""},
};

static Trend trend_called(Text word) {
    Trend trend = GROWING;
    while (trend != NO_TREND && !text_is(word, TRENDS[trend].word))
        trend++;
    return trend;
}

Trend read_trend(const Row *row, int trend_column, int above_column) {
    Trend trend = trend_column == NO_COLUMN ? NO_TREND : trend_called(row_text(row, trend_column));
    double above = row_optional_number(row, above_column);
    if (above < 0 || above > 1)
        row_reject(row, above_column, "not between 0 and 1; write 0.95 for a chance of 95%");
    return trend != NO_TREND || isnan(above) ? trend : trend_called(text_of(trend_word(above)));
}

const char *trend_name(Trend trend) {
    return TRENDS[trend].name;
}

double percent_a_day(double rate) {
    return 100 * expm1(rate);
}

static void put_percent(Buffer *words, double rate) {
    double percent = percent_a_day(rate);
    put_string(words, percent >= 0.05 ? "+" : "");
    put_readable(words, percent, 1, true);
}

void put_growth_words(Buffer *words, Pace pace) {
    put_percent(words, pace.rate);
    put_string(words, "% a day");
    if (isnan(pace.lower + pace.upper))
        return;
    put_string(words, " (");
    put_percent(words, pace.lower);
    put_string(words, " to ");
    put_percent(words, pace.upper);
    put_char(words, ')');
}

bool has_doubling(Pace pace) {
    return !isnan(doubling_days(pace.rate, pace.lower, pace.upper) + pace.lower + pace.upper);
}

void put_doubling_days(Buffer *words, double rate) {
    double days = M_LN2 / fabs(rate);
    put_string(words, days > MOST_DOUBLING_DAYS ? "over " : "");
    put_readable(words, fmin(days, MOST_DOUBLING_DAYS), days < 10, false);
}

void put_doubling_words(Buffer *words, Pace pace, bool interval) {
    bool growing = pace.lower > 0;
    put_string(words, growing ? "doubling in " : "halving in ");
    put_doubling_days(words, pace.rate);
    put_string(words, " days");
    if (!interval)
        return;
    put_string(words, " (");
    put_doubling_days(words, growing ? pace.upper : pace.lower);
    put_string(words, " to ");
    put_doubling_days(words, growing ? pace.lower : pace.upper);
    put_char(words, ')');
}

Dating dating_of(const Table *table) {
    if (table_column(table, "share_seen") != NO_COLUMN)
        return BY_INFECTION;
    return table_column(table, "p_above_1") != NO_COLUMN ? BY_REPORT : UNDATED;
}

const char *dating_words(Dating dating) {
    static const char *const WORDS[] = {[UNDATED] = "",
                                        [BY_REPORT] = ", dated like the counts",
                                        [BY_INFECTION] = ", by date of infection"};
    return WORDS[dating];
}
