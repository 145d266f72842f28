#include "maths/likelihood/disturbance.h"

#include <stdlib.h>

#include "base/memory.h"
#include "maths/likelihood/deviance.h"

enum {
    LONGEST_DAYS = 9, /* of a disturbance, unless it is only LONGEST_REPORTS */
    LONGEST_REPORTS = 2,
    MOST_MENDED_DAYS = 64,
    POOL_DAYS = 28,
    LEAST_WITNESSES = 4 /* reports after it that are heard, however short a generation is */
};

/* How R may move between two reports. The filter learns which of the first three is usual. */
enum { CALM, BRISK, WILD, JUMP, BURST, LANES = 8 /* with spare ones, which have no chance */ };

/* The variance of log R over a day. A jump lasts, and a burst of superspreading does not. */
#define CALM_VARIANCE 0.0002
#define BRISK_VARIANCE 0.0036
#define WILD_VARIANCE 0.027
#define JUMP_VARIANCE 0.4

/* Where cases are few, one event can make many times as many: the variance of such a count is this
 * many times its mean. It widens jumps and bursts, and by the given share wild moves. */
#define EVENT_SIZE 5
#define WILD_EVENTS 0.05

/* Chances on any one day. */
#define JUMP_CHANCE 0.0058
#define BURST_CHANCE 0.003
#define DISTURBANCE_CHANCE 0.02

/* The chance that a disturbance lasts another report, while cases are owed and otherwise. */
static const double LASTING_IN_DEBT = 0.8, LASTING = 0.57;

/* A disturbed count is the expected one times a factor: a new one, that of a backlog, or one like
 * the report's before it. Or it repays about half of the cases that are owed. These are the
 * variances of each, and their chances where they apply. */
static const double NEW_VARIANCE = 0.4, BACKLOG_VARIANCE = 8, ALIKE_VARIANCE = 0.015,
                    REPAID_VARIANCE = 0.04;
static const double BACKLOG_CHANCE = 0.15, ALIKE_CHANCE = 0.6, REPAID_CHANCE = 0.3;

/* A backlog comes all at once. A surplus that goes on must be made of cases that were reported
 * late, which is typically this share of the last POOL_DAYS. So a small outbreak's hump is real. */
static const double LATE_SHARE = 0.03;

/* An outbreak with fewer cases than this in those days is mostly traced case by case. */
static const double TRACED_CASES = 100;

/* The share of the way that each report moves the filter's idea of what is usual. */
static const double LEARNING = 0.1;

/* The most that the chances of a day's moves can add up to beyond 1. */
static const double MOST_SURPLUS = 0.03;

/* Squared standard deviations. A report nearer than this to its forecast starts no disturbance. */
static const double SURPRISING = 3.6;

/* The log odds at which a disturbance that is still going on is beyond doubt. One that ends in a
 * shortfall never is, since transmission can always collapse. */
static const double BEYOND_DOUBT = 5;

typedef struct {
    double r, variance;  /* of log R */
    double usual[LANES]; /* the chances of the ordinary moves; 0 for the others */
} Filter;

typedef struct {
    const Setting *setting;
    const Report *reports;
    size_t count;
    const double *ceilings; /* running totals; see ceiling */
    /* The story in which all reports are real from the last disturbance on, as far as it is told.
     */
    size_t told;
    Filter *before;     /* each report */
    double *likelihood; /* of each */
} Scout;

/* The counts that a story puts in the history's place, from the day `first` on. */
typedef struct {
    size_t first, days;
    double change[MOST_MENDED_DAYS];
} Mending;

static double pressure_on(const Setting *setting, const Mending *mending, size_t day) {
    double pressure = setting->history->pressure[day];
    for (size_t i = 0; i < mending->days; i++)
        if (day - mending->first - i <= setting->generation->lags)
            pressure += setting->generation->weight[day - mending->first - i] * mending->change[i];
    return larger(pressure, 1e-9);
}

static double exposure_of(const Setting *setting, const Mending *mending, const Report *report) {
    double exposure = 0;
    for (size_t day = report->first; day < report->first + report->days; day++)
        exposure += setting->factors[day] * pressure_on(setting, mending, day);
    return exposure;
}

static double noise_of(const Report *report) {
    return report->overdispersion / (double)report->days + report->doubt;
}

/* Trends make R move further in a long report than a random walk would. */
static double time_of(const Report *report) {
    return (double)report->days * sqrt((double)report->days);
}

static double usual_variance(const Filter *filter, const Report *report) {
    return time_of(report) *
           (filter->usual[CALM] * CALM_VARIANCE + filter->usual[BRISK] * BRISK_VARIANCE +
            filter->usual[WILD] * WILD_VARIANCE);
}

/* Each move's weight after a report, and the first two moments of its factor on R, times that. */
typedef struct {
    double weight[LANES], first[LANES], second[LANES];
} Moves;

VECTORISED static void weigh_moves(const Filter *filter, const Report *report, double exposure,
                                   bool may_jump, Moves *restrict moves) {
    static const double STEADY[LANES] = {CALM_VARIANCE, BRISK_VARIANCE, WILD_VARIANCE};
    static const double LASTING_PART[LANES] = {CALM_VARIANCE, BRISK_VARIANCE, WILD_VARIANCE, 0,
                                               CALM_VARIANCE};
    static const double SUDDEN[LANES] = {[JUMP] = JUMP_VARIANCE, [BURST] = JUMP_VARIANCE};
    static const double EVENTS[LANES] = {[WILD] = WILD_EVENTS, [JUMP] = 1, [BURST] = 1};
    static const double CHANCES[LANES] = {[JUMP] = JUMP_CHANCE, [BURST] = BURST_CHANCE};
    static const double LASTS[LANES] = {[CALM] = 1, [BRISK] = 1, [WILD] = 1, [JUMP] = 1};
    double time = time_of(report), noise = noise_of(report), mean = filter->r * exposure;
    double sudden = may_jump ? (double)report->days : 0, event = EVENT_SIZE / (mean + 1);
    double count = report->count, known = filter->variance;
#pragma omp simd
    for (int i = 0; i < LANES; i++) {
        double abrupt = SUDDEN[i] + EVENTS[i] * event;
        double spread = known + (time * STEADY[i] + abrupt) + noise;
        double variance = known + (time * LASTING_PART[i] + LASTS[i] * abrupt);
        double weight =
            (filter->usual[i] + sudden * CHANCES[i]) * chance_of_count(count, mean, spread);
        double factor = 1 + variance * (count - mean) / (spread * mean + 1);
        double blur = (spread - variance) * factor * mean + 1;
        moves->weight[i] = weight;
        moves->first[i] = weight * factor;
        moves->second[i] =
            weight * factor * factor * (1 + variance * blur / (blur + variance * factor * mean));
    }
}

static double total_of(const double *by_move) {
    return by_move[CALM] + by_move[BRISK] + by_move[WILD] + (by_move[JUMP] + by_move[BURST]);
}

/* Takes in a report as real, and returns its likelihood. */
static double believe(Filter *filter, const Report *report, double exposure, bool may_jump) {
    Moves moves;
    weigh_moves(filter, report, exposure, may_jump, &moves);
    const double *weight = moves.weight;
    double total = total_of(weight), first = total_of(moves.first), share = 1 / total;
    filter->r = larger(filter->r * first * share, 1e-3);
    filter->variance = smaller(total_of(moves.second) / first * (total / first) - 1, 1);
    double ordinary = weight[CALM] + weight[BRISK] + weight[WILD];
    for (int i = 0; i < JUMP; i++)
        filter->usual[i] = larger(
            filter->usual[i] + LEARNING * (weight[i] - ordinary * filter->usual[i]) * share, 0.01);
    return total;
}

/* The most log-likelihood that any story can give the reports from `first` up to `end`. */
static double ceiling(const Scout *scout, size_t first, size_t end) {
    return scout->ceilings[end] - scout->ceilings[first];
}

static const Mending UNMENDED;

/* Goes on with the story in which all is real, up to report `end`. */
static void believe_until(Scout *scout, size_t end) {
    for (size_t i = scout->told; i < end; scout->told = ++i) {
        const Report *report = &scout->reports[i];
        scout->before[i + 1] = scout->before[i];
        scout->likelihood[i] = believe(&scout->before[i + 1], report,
                                       exposure_of(scout->setting, &UNMENDED, report), true);
    }
}

static double loglik_if_real(Scout *scout, size_t first, size_t end) {
    double loglik = 0;
    believe_until(scout, end);
    for (size_t i = first; i < end; i++)
        loglik += log(scout->likelihood[i]);
    return loglik;
}

/* Of the reports from `first` up to `end`, which are real and carry on from before a disturbance.
 * Gives up, with -INFINITY, once it cannot pass `least`. */
static double hear(const Scout *scout, Filter filter, const Mending *mending, size_t first,
                   size_t end, double least) {
    double loglik = 0;
    for (size_t i = first; i < end; i++) {
        if (loglik + ceiling(scout, i, end) < least)
            return -INFINITY;
        const Report *report = &scout->reports[i];
        loglik +=
            log(believe(&filter, report, exposure_of(scout->setting, mending, report), i > first));
    }
    return loglik;
}

/* Adds the report's days to the mending, as the filter expects them. Returns their total as it
 * would have been reported. */
static double expect(const Setting *setting, const Filter *filter, const Report *report,
                     Mending *mending) {
    double expected = 0;
    while (mending->first + mending->days < report->first)
        mending->change[mending->days++] = 0;
    for (size_t day = report->first; day < report->first + report->days; day++) {
        double local = filter->r * pressure_on(setting, mending, day);
        mending->change[mending->days++] =
            local + setting->imported[day] - setting->history->daily[day];
        expected += local * setting->factors[day];
    }
    return expected;
}

/* What a disturbed count may be. */
enum { NEW, BACKLOG, REPAID, ALIKE, KINDS };

VECTORISED static void chances_around(const Report *report, const double *mean,
                                      const double *variance, double *restrict chance) {
    double count = report->count, noise = noise_of(report);
#pragma omp simd
    for (int i = 0; i < KINDS; i++)
        chance[i] = chance_of_count(count, mean[i], noise + variance[i]);
}

/* `factor` is the last disturbed report's, or 0 if there was none. */
static double disturbed_loglik(const Filter *filter, const Report *report, double expected,
                               double factor, double owed) {
    double alike = factor > 0 ? factor * expected : expected, of[KINDS];
    const double mean[] = {expected, expected, expected + larger(owed, 0) / 2, alike};
    const double variance[] = {filter->variance + NEW_VARIANCE, BACKLOG_VARIANCE, REPAID_VARIANCE,
                               noise_of(report) + ALIKE_VARIANCE + 1 / alike};
    chances_around(report, mean, variance, of);
    double chance = (1 - BACKLOG_CHANCE) * of[NEW] + BACKLOG_CHANCE * of[BACKLOG];
    if (owed > 0)
        chance += REPAID_CHANCE / (1 - ALIKE_CHANCE) * (of[REPAID] - chance);
    if (factor > 0)
        chance += ALIKE_CHANCE * (of[ALIKE] - chance);
    return log(chance);
}

static bool fits_in(const Scout *scout, size_t first, size_t last) {
    size_t days =
        scout->reports[last].first + scout->reports[last].days - scout->reports[first].first;
    bool due = scout->reports[last].holiday || (last > first && scout->reports[last - 1].holiday);
    return days <= MOST_MENDED_DAYS &&
           (days <= LONGEST_DAYS || last - first < LONGEST_REPORTS || due);
}

/* The report after those that can witness a disturbance which starts at `first`. */
static size_t end_of_witnesses(const Scout *scout, size_t first) {
    size_t end = first;
    while (end < scout->count && fits_in(scout, first, end))
        end++;
    size_t least = end + LEAST_WITNESSES;
    double until =
        (double)scout->reports[first].first + 1.5 * generation_mean(scout->setting->generation);
    while (end < scout->count && (end < least || (double)scout->reports[end].first < until))
        end++;
    return end;
}

static double cases_before(const History *history, size_t day) {
    double total = 1;
    for (size_t earlier = day > POOL_DAYS ? day - POOL_DAYS : 0; earlier < day; earlier++)
        total += history->daily[earlier];
    return total;
}

/* What counts against a disturbance of several reports, after `earlier` cases. */
static double run_loglik(double earlier, double surplus) {
    return -larger(surplus, 0) / (LATE_SHARE * earlier) - TRACED_CASES / earlier;
}

/* How many reports from `first` on are disturbed. */
static size_t judge(Scout *scout, size_t first) {
    Filter filter = scout->before[first];
    const Report *reports = scout->reports;
    Mending mending = {.first = reports[first].first};
    size_t end = end_of_witnesses(scout, first), length = 0;
    double best = reports[first].holiday ? -INFINITY : loglik_if_real(scout, first, end);
    double real = best, factor = 0, surplus = 0;
    double earlier = cases_before(scout->setting->history, mending.first);
    double loglik = log(DISTURBANCE_CHANCE * (double)reports[first].days);
    for (size_t last = first; last < scout->count && fits_in(scout, first, last) &&
                              loglik + ceiling(scout, last, end) > best;
         last++) {
        double expected = expect(scout->setting, &filter, &reports[last], &mending);
        loglik += disturbed_loglik(&filter, &reports[last], expected, factor, -surplus);
        factor = (reports[last].count + 0.5) / (expected + 0.5);
        surplus += reports[last].count - expected;
        filter.variance += usual_variance(&filter, &reports[last]);
        bool open = last + 1 == scout->count;
        if (!open && reports[last + 1].holiday)
            continue;
        double story = loglik + (open ? 0 : log(1 - LASTING)) +
                       (last > first ? run_loglik(earlier, surplus) : 0);
        story += hear(scout, filter, &mending, last + 1, end, best - story);
        if (story > best) {
            best = story;
            bool sure = reports[first].holiday || (factor > 1 && story > real + BEYOND_DOUBT);
            length = !open || sure ? last + 1 - first : 0;
        }
        loglik += log(surplus < 0 ? LASTING_IN_DEBT : LASTING);
    }
    return length;
}

static bool is_surprising(const Filter *filter, const Report *report, double exposure) {
    double spread = filter->variance + usual_variance(filter, report) + noise_of(report);
    double count = report->count, mean = filter->r * exposure, least = smaller(count, mean);
    /* The deviance is under the squared miss over the least variance, which is quick to rule out.
     */
    if ((count - mean) * (count - mean) < SURPRISING * least * (1 + spread * least) ||
        (count == 0 && 2 * mean < SURPRISING))
        return false;
    return 2 * half_deviance(count, mean, spread) > SURPRISING;
}

static void mend(const Setting *setting, Filter *filter, Report *report) {
    Mending mending = {.first = report->first};
    expect(setting, filter, report, &mending);
    for (size_t i = 0, day = report->first; i < mending.days; i++, day++)
        history_set(setting->history, setting->generation, day,
                    setting->history->daily[day] + mending.change[i]);
    filter->variance += usual_variance(filter, report);
    report->disturbed = true;
}

/* No mean makes a count likelier than the count itself does, with the report's noise alone. The
 * chances of the moves add up to a little over 1. */
static double *ceilings_of(const Report *reports, size_t count) {
    double *totals = allocate(count + 1, sizeof *totals);
    for (size_t i = 0; i < count; i++) {
        double spread = 1 + noise_of(&reports[i]) * reports[i].count;
        totals[i + 1] =
            totals[i] + MOST_SURPLUS * (double)reports[i].days - (spread > 1 ? log(spread) / 2 : 0);
    }
    return totals;
}

bool find_disturbances(const Setting *setting, Report *reports, size_t count) {
    double *ceilings = ceilings_of(reports, count);
    Scout scout = {setting,
                   reports,
                   count,
                   ceilings,
                   .before = reallocate(NULL, count + 1, sizeof(Filter)),
                   .likelihood = reallocate(NULL, count, sizeof(double))};
    scout.before[0] = (Filter){.r = 1, .variance = 1, .usual = {0.5, 0.4, 0.1}};
    bool any = false;
    for (size_t i = 0; i < count;) {
        double exposure = exposure_of(setting, &UNMENDED, &reports[i]);
        bool suspect = reports[i].holiday || is_surprising(&scout.before[i], &reports[i], exposure);
        size_t end = i + (suspect ? judge(&scout, i) : 0);
        if (end == i) {
            believe_until(&scout, ++i);
            continue;
        }
        for (; i < end; i++) {
            scout.before[i + 1] = scout.before[i];
            mend(setting, &scout.before[i + 1], &reports[i]);
        }
        scout.told = end;
        any = true;
    }
    free(ceilings);
    free(scout.before);
    free(scout.likelihood);
    return any;
}
