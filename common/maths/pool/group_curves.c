#include "maths/pool/group_curves.h"

#include <stdlib.h>

#include "base/memory.h"
#include "base/vector.h"
#include "maths/counts/spans.h"
#include "maths/counts/weekday.h"
#include "maths/likelihood/disturbance.h"
#include "maths/likelihood/scatter.h"
#include "maths/pool/local_ratio.h"

/* The group has made a report once areas with this share of its exposure have. */
static const double REPORTING_SHARE = 0.1;

/* What each further day counts for in the level that weekdays are judged against. */
static const double LEVEL_FADE = 0.85;

typedef struct {
    const Tally *tally;
    History history;
    double *factors; /* of the weekdays, beyond those in the areas' exposures */
    double *nowcast_sd;
    Report *reports;
    size_t count;
} Series;

/* The exposure of a plain count that has as much Poisson noise as the weighted one. */
static double plain_exposure(Sums sums) {
    return sums.poisson > 0 ? sums.exposure * sums.exposure / sums.poisson : 0;
}

static bool says_something(const Tally *tally, size_t t) {
    return t < tally->days && plain_exposure(tally->day[t].sums) > 0;
}

static void find_weekday_factors(const Tally *tally, double *factors) {
    Fraction *level = allocate(tally->days, sizeof *level);
    double *cases = allocate(tally->days, sizeof *cases);
    for (size_t t = 0; t < tally->days; t++)
        level[t] = (Fraction){plain_exposure(tally->day[t].sums), says_something(tally, t)};
    add_neighbours(level, tally->days, LEVEL_FADE);
    for (size_t t = 0; t < tally->days; t++) {
        Sums sums = tally->day[t].sums;
        cases[t] =
            says_something(tally, t) ? fraction_value(level[t]) * sums.count / sums.exposure : NAN;
    }
    weekday_factors(cases, tally->days, factors);
    free(cases);
    free(level);
}

/* The areas' nowcasts may all err one way, so their doubt does not average out. */
static Report report_from(const Tally *tally, const Generation *generation,
                          const double *nowcast_sd, size_t first) {
    Report report = {.first = first, .holiday = true};
    for (double reported = 0;
         reported < REPORTING_SHARE && says_something(tally, first + report.days); report.days++) {
        const TallyDay *day = &tally->day[first + report.days];
        double exposure = day->sums.exposure;
        reported += day->reported / exposure;
        report.count += plain_exposure(day->sums) * day->sums.count / exposure;
        report.doubt =
            nowcast_doubt(nowcast_sd[first + report.days],
                          infection_pressure(generation, nowcast_sd, first + report.days));
        report.holiday &= day->holiday > exposure / 2;
    }
    return report;
}

static void expose_reports(Series *s) {
    for (Report *report = s->reports; report < s->reports + s->count; report++) {
        report->exposure = 1e-30;
        for (size_t t = report->first; t < report->first + report->days; t++)
            report->exposure += s->factors[t] * s->history.pressure[t];
    }
    estimate_scatter(s->reports, s->count);
}

/* The areas' own scatter is the least that the group can have. */
static void put_report(const Series *s, const Report *report, bool echoes, Curve *curves) {
    double days = (double)report->days;
    for (size_t t = report->first; t < report->first + report->days; t++) {
        Sums sums = s->tally->day[t].sums;
        double squared = sums.exposure * sums.exposure;
        double scatter = larger(report->overdispersion, sums.scatter / squared);
        curves[t].model = &robust_model;
        curves[t].flags = report->disturbed ? FLAG_OUTLIER : 0;
        curves[t].shares_next = t + 1 < report->first + report->days;
        curves[t].count = report->count / days;
        curves[t].exposure = report->exposure / days;
        curves[t].overdispersion = with_doubt(report, scatter);
        curves[t].echo_variance =
            echoes && report->doubt == 0 ? larger(report->overdispersion, sums.echo / squared) : 0;
    }
}

/* The model with latent infections follows the counts, and not their ratio to the exposure. So each
 * day's factor says what share of one continuous series its count is. Changes in the areas' weights
 * are taken out of that series by chain-linking, as in a price index. */
static void link_counts(const Series *s, Curve *curves) {
    double index = 1;
    for (size_t t = 0; t < s->tally->days; t++) {
        const TallyDay *day = &s->tally->day[t];
        if (!curves[t].model)
            continue;
        index *= day->linked > 0 ? day->level / day->linked : 1;
        double scale = plain_exposure(day->sums) / day->sums.exposure;
        curves[t].weekday_factor = s->factors[t];
        curves[t].denominator_factor = index * scale * day->factored / day->level;
        curves[t].imported = day->imported / index;
        curves[t].nowcast_sd = s->nowcast_sd[t];
        curves[t].flags |= day->holiday > day->sums.exposure / 2 ? FLAG_HOLIDAY : 0;
    }
}

static Series series_of(const Tally *tally, const Generation *generation, bool trusts_counts) {
    size_t days = tally->days;
    double *daily = allocate(3 * days, sizeof *daily);
    Series s = {.tally = tally,
                .history = {.days = days, .daily = daily, .pressure = daily + days},
                .nowcast_sd = daily + 2 * days,
                .factors = allocate(days, sizeof *s.factors),
                .reports = allocate(days, sizeof *s.reports)};
    for (size_t t = 0; t < days; t++)
        s.factors[t] = 1;
    if (!trusts_counts)
        find_weekday_factors(tally, s.factors);
    for (size_t t = 0; t < days; t++) {
        Sums sums = tally->day[t].sums;
        s.history.pressure[t] = plain_exposure(sums);
        if (!says_something(tally, t))
            continue;
        daily[t] = s.history.pressure[t] * sums.count / sums.exposure / s.factors[t];
        s.nowcast_sd[t] = tally->day[t].nowcast_sd / sums.exposure;
    }
    for (size_t t = 0; t < days;) {
        Report report = report_from(tally, generation, s.nowcast_sd, t);
        if (report.days > 0)
            s.reports[s.count++] = report;
        t += report.days > 0 ? report.days : 1;
    }
    expose_reports(&s);
    return s;
}

Curve *group_curves(const Tally *tally, const Generation *generation, bool trusts_counts) {
    Series s = series_of(tally, generation, trusts_counts);
    double *imported = allocate(tally->days, sizeof *imported); /* the areas have left them out */
    Setting setting = {&s.history, generation, s.factors, imported};
    if (!trusts_counts && find_disturbances(&setting, s.reports, s.count))
        expose_reports(&s);

    Curve *curves = allocate(tally->days, sizeof *curves);
    for (size_t t = 0; t < tally->days; t++)
        curves[t].echo_days = larger(generation_mean(generation), 1);
    for (size_t i = 0; i < s.count; i++)
        put_report(&s, &s.reports[i], !trusts_counts, curves);
    link_counts(&s, curves);
    free(imported);
    history_free(&s.history);
    free(s.factors);
    free(s.reports);
    return curves;
}
