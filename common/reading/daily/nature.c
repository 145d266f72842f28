/* Daily counts fall nearly as often as they rise, and totals hardly ever. But daily counts that
 * grow fast do not fall either, and nor do smooth ones from a model, so rising is not enough. */
#include "reading/daily/nature.h"

#include <math.h>

#include "base/vector.h"

enum {
    LEAST_RISES = 12,      /* noisy daily counts do that in a row once in thousands of tries */
    RISES_PER_FALL = 10,   /* published totals are corrected less often than that */
    LEAST_FALLS = 2,       /* one could be a correction */
    CHANGES_PER_FALL = 5,  /* daily counts fall at least this often */
    RISES_PER_WOBBLE = 10, /* even a weekly rhythm alone gives more */
    SERIES_PER_DISSENTER = 10,
    LEAST_ZIGZAGS = 8,
    CHANGES_PER_TURN = 3 /* noise alone turns at two changes in three */
};

/* Corrections take back less than this share of a total, and daily counts more of their rises. */
static const double MOST_TAKEN_BACK = 0.2;

/* Daily growth that can outrun the noise in daily counts: doubling in five weeks. */
static const double FAST_GROWTH = 0.02;

static double growth_between(const Entry *from, const Entry *to) {
    return to->day > from->day ? log(to->count / from->count) / (to->day - from->day) : 0;
}

/* Whether the last third grows fast, and at least half as fast as the first. */
static bool grows_all_the_way(const Entry *entries, size_t count) {
    size_t positive = 0, seen = 0;
    for (size_t i = 0; i < count; i++)
        positive += entries[i].count > 0;
    if (positive == 0)
        return false;
    size_t third = (positive + 1) / 3, at[4] = {0, third, positive - 1 - third, positive - 1};
    const Entry *marks[4] = {entries, entries, entries, entries};
    for (size_t i = 0; i < count; i++) {
        for (size_t mark = 0; mark < 4 && entries[i].count > 0; mark++)
            marks[mark] = seen == at[mark] ? &entries[i] : marks[mark];
        seen += entries[i].count > 0;
    }
    double late = growth_between(marks[2], marks[3]);
    return late >= FAST_GROWTH && 2 * late >= growth_between(marks[0], marks[1]);
}

/* The most that rounding can do to a rise in rates: their smallest step, and a little for the
 * arithmetic. */
static double rounding_of(const Entry *entries, size_t count) {
    double least = INFINITY;
    for (size_t i = 2; i < count; i++) {
        double bend = fabs(entries[i].count - 2 * entries[i - 1].count + entries[i - 2].count);
        if (bend > 1e-9 * fabs(entries[i].count) && bend < least)
            least = bend;
    }
    return 1.5 * least;
}

static Evidence examine(const Entry *entries, size_t count, bool rates) {
    Evidence found = {0};
    double rounding = rates ? rounding_of(entries, count) : 1;
    double previous = NAN, previous_change = NAN;
    bool speeding = false;
    for (size_t i = 0; i < count; i++) {
        double value = entries[i].count, change = value - previous;
        if (isnan(value))
            continue;
        found.nonzero |= value != 0;
        found.positives += value > 0;
        found.zeros += value == 0;
        found.turns += change * previous_change < 0;
        found.fractions += !rates && value != (double)(int64_t)value;
        /* Rises and falls come at random, so nothing here branches on them. */
        found.rises += change > 0;
        found.falls += change < 0;
        found.risen += zero_unless(change > 0, change);
        found.fallen -= zero_unless(change < 0, change);
        bool slower =
            (change < previous_change - rounding) | ((change == 0) & (previous_change > 0));
        bool faster =
            (change > previous_change + rounding) | ((change > 0) & (previous_change == 0));
        found.wobbles += slower & speeding;
        speeding = faster | (speeding & !slower);
        previous = value;
        previous_change = change;
    }
    found.unhurried = grows_all_the_way(entries, count) ? 0 : found.rises;
    return found;
}

static bool takes_much_back(const Evidence *evidence) {
    return evidence->fallen > MOST_TAKEN_BACK * evidence->risen;
}

static bool falls_often(const Evidence *e) {
    return e->falls >= LEAST_FALLS && CHANGES_PER_FALL * e->falls >= e->rises + e->falls;
}

static Nature judge(const Evidence *e) {
    if (falls_often(e) && takes_much_back(e))
        return DAILY;
    if (e->rises >= LEAST_RISES + RISES_PER_FALL * e->falls && !takes_much_back(e) &&
        e->unhurried >= LEAST_RISES && RISES_PER_WOBBLE * e->wobbles >= e->rises &&
        e->fractions == 0)
        return CUMULATIVE;
    return UNDECIDED;
}

void evidence_add(Evidence *evidence, const Entry *entries, size_t count, bool rates) {
    Evidence found = examine(entries, count, rates);
    evidence->rises += found.rises;
    evidence->falls += found.falls;
    evidence->risen += found.risen;
    evidence->fallen += found.fallen;
    evidence->wobbles += found.wobbles;
    evidence->turns += found.turns;
    evidence->positives += found.positives;
    evidence->zeros += found.zeros;
    evidence->fractions += found.fractions;
    evidence->unhurried += found.unhurried;
    evidence->nonzero |= found.nonzero;
    if (found.rises + found.falls >= LEAST_RISES)
        evidence->verdicts[judge(&found)]++;
}

static bool is_mixed(const Evidence *evidence) {
    size_t daily = evidence->verdicts[DAILY], cumulative = evidence->verdicts[CUMULATIVE];
    return SERIES_PER_DISSENTER * (daily < cumulative ? daily : cumulative) > daily + cumulative;
}

bool zigzags(const Evidence *evidence) {
    size_t changes = evidence->rises + evidence->falls;
    return !is_mixed(evidence) && evidence->falls >= LEAST_ZIGZAGS &&
           CHANGES_PER_TURN * evidence->falls >= changes &&
           CHANGES_PER_TURN * evidence->turns >= changes;
}

Nature nature_of(const Evidence *evidence, Hint hint) {
    Nature seen = judge(evidence);
    if (is_mixed(evidence))
        return UNDECIDED;
    if (hint == HINT_DAILY)
        return seen == CUMULATIVE ? UNDECIDED : DAILY;
    /* It takes one fall more to doubt a name. */
    bool jagged = falls_often(evidence) && evidence->falls > LEAST_FALLS;
    if (hint == HINT_CUMULATIVE)
        return takes_much_back(evidence) || jagged ? UNDECIDED : CUMULATIVE;
    bool unlike_totals = evidence->rises == 0 || evidence->fractions > 0 ||
                         RISES_PER_FALL * evidence->falls > evidence->rises;
    if (!evidence->nonzero || (hint == HINT_STREAM && unlike_totals))
        return DAILY;
    return seen;
}
