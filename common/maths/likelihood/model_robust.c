/* The renewal equation for counts as they are really reported:
 *
 *     k_t - imported_t ~ NegativeBinomial(mean R f_t L_t, variance mean + overdispersion_t mean^2)
 *
 * where f_t is the weekday factor, times any effort (counts/effort.h). The days of a multi-day
 * report share its count and its exposure evenly, so that their curves multiply to the curve of the
 * whole report. */
#include <gsl/gsl_sf_gamma.h>
#include <stdlib.h>

#include "base/memory.h"
#include "base/vector.h"
#include "maths/counts/effort.h"
#include "maths/counts/silence.h"
#include "maths/counts/spans.h"
#include "maths/likelihood/disturbance.h"
#include "maths/likelihood/history.h"
#include "maths/likelihood/poisson.h"
#include "maths/likelihood/pressure.h"
#include "maths/likelihood/scatter.h"

/* The overdispersion added to a day whose pressure is all guessed. It is large because the same
 * error is in several days running. */
static const double GUESS_VARIANCE = 4;

/* A day on which that is more than this share of the scatter has no echo: the error of a guess is
 * not made up for later. */
static const double MOSTLY_KNOWN = 0.1;

/* No disease has been seen to come near this R. Cases that would need more came from elsewhere. */
static const double UNHEARD_OF_R = 100;

/* Weekly totals, such as admissions, are mostly a small share of the infections, so zeros do not
 * end the chains of infection. For this long after a case they keep this much exposure a day, at
 * which ten cases in a week are still a new introduction. */
enum { QUIET_DAYS = 26 * 7 };
static const double QUIET_EXPOSURE = 0.014;

typedef struct {
    const Counts *counts;
    bool trusted;
    const Generation *generation;
    double *cases;              /* NAN where missing */
    double *weekdays, *factors; /* the latter with the effort */
    History history;
    Curve *curves;
    Report *reports; /* those that say something about R */
    size_t count;
} Series;

static double guess_variance(const History *history, size_t day) {
    double share = history->guessed[day] / larger(history->pressure[day], 1e-300);
    return GUESS_VARIANCE * smaller(share * share, 1);
}

static void end_silences(const Series *s) {
    const Counts *counts = s->counts;
    end_dead_chains(counts, s->generation, s->curves);
    for (size_t first = 0, end, until = 0; first < counts->days && !s->trusted; first = end) {
        end = report_end(counts->span, counts->days, first);
        bool quiet = end - first >= LONG_REPORT && first < until && s->cases[first] >= 0;
        for (size_t day = first; quiet && day < end; day++)
            s->curves[day].exposure = larger(s->curves[day].exposure, QUIET_EXPOSURE);
        until = counts->cases[first] > 0 ? end + QUIET_DAYS : until;
    }
}

static void set_exposures(const Series *s) {
    for (size_t day = 0; day < s->counts->days; day++) {
        bool silent = s->curves[day].flags & FLAG_SILENT;
        s->curves[day].exposure = silent ? 0 : s->factors[day] * s->history.pressure[day];
    }
    end_silences(s);
}

/* Adds up the report's days, and shares its exposure among them. */
static void total_report(const Series *s, Report *report) {
    Curve *curves = s->curves + report->first;
    report->count = report->exposure = 0;
    for (size_t i = 0; i < report->days; i++) {
        report->count += curves[i].count;
        report->exposure += curves[i].exposure;
    }
    if (curves->exposure == 0 || report->count > UNHEARD_OF_R * report->exposure)
        report->exposure = 0;
    for (size_t i = 0; i < report->days; i++)
        curves[i].exposure = report->exposure / (double)report->days;
}

/* A report that has a holiday among other days may lack that day's cases, and the next hold them.
 */
static void gather_reports(Series *s) {
    const Counts *counts = s->counts;
    double late = 0;
    for (size_t first = 0, end; first < counts->days; first = end) {
        end = report_end(counts->span, counts->days, first);
        if (!is_shared_evenly(counts->cases, first, end))
            end = first + 1;
        Report report = {.first = first, .days = end - first};
        double holidays = 0, days = (double)report.days;
        for (size_t day = first; day < end; day++) {
            holidays += has_flag(counts, day, FLAG_HOLIDAY);
            report.doubt += guess_variance(&s->history, day) / (days * days);
        }
        if (counts->nowcast_sd && counts->nowcast_sd[first] > 0)
            report.doubt += nowcast_doubt(
                counts->nowcast_sd[first],
                infection_pressure(s->generation, counts->nowcast_sd, (first + end) / 2));
        report.holiday = holidays == days;
        report.doubt += report.holiday ? 0 : pow(larger(holidays, late) / days, 2);
        late = report.holiday ? 0 : holidays;
        total_report(s, &report);
        if (report.exposure > 0 && !isnan(report.count))
            s->reports[s->count++] = report;
    }
}

/* Mending moves the exposures, but a day that had none is in no report and stays without. */
static void discount_disturbances(Series *s) {
    Setting setting = {&s->history, s->generation, s->factors, s->counts->imported};
    if (!find_disturbances(&setting, s->reports, s->count))
        return;
    for (size_t day = 0; day < s->counts->days; day++)
        if (s->curves[day].exposure > 0)
            s->curves[day].exposure = s->factors[day] * s->history.pressure[day];
    end_silences(s);
    for (size_t i = 0; i < s->count; i++)
        total_report(s, &s->reports[i]);
    estimate_scatter(s->reports, s->count);
}

static void add_scatter(const Series *s, const Report *report, bool echoes) {
    double days = (double)report->days;
    for (Curve *day = s->curves + report->first; day < s->curves + report->first + report->days;
         day++) {
        bool known = days * report->doubt <= MOSTLY_KNOWN * report->overdispersion;
        day->echo_variance = echoes && known ? report->overdispersion : 0;
        day->overdispersion = with_doubt(report, report->overdispersion);
        day->flags |= report->disturbed ? FLAG_OUTLIER : 0;
    }
}

/* Disturbed reports that run to the end may yet turn out to be the start of something real. */
static void flag_open_disturbance(const Series *s) {
    for (size_t i = s->count; i-- > 0 && s->reports[i].disturbed;)
        for (size_t day = 0; day < s->reports[i].days && !s->reports[i].holiday; day++)
            s->curves[s->reports[i].first + day].flags |= FLAG_ABRUPT;
}

static void allow_for_reporting(Series *s) {
    size_t days = s->counts->days;
    Flags *silent = allocate(days, sizeof *silent);
    drop_silences(s->cases, days, silent);
    double *ordinary = duplicate(s->cases, days, sizeof *ordinary);
    for (size_t day = 0; day < days; day++) {
        s->curves[day].flags |= silent[day];
        ordinary[day] = has_flag(s->counts, day, FLAG_HOLIDAY)
                            ? NAN
                            : ordinary[day] / effort_on(s->counts, day);
    }
    free(s->weekdays);
    s->weekdays =
        local_weekday_factors(ordinary, s->counts->imported, s->counts->span, days, s->generation);
    free(ordinary);
    free(silent);
}

static void expose(const Counts *counts, const ModelSettings *settings, Curve *curves) {
    size_t days = counts->days;
    Series s = {.counts = counts,
                .trusted = settings->trusts_counts,
                .generation = &settings->generation,
                .cases = allocate(days, sizeof *s.cases),
                .weekdays = allocate(days, sizeof *s.weekdays),
                .factors = allocate(days, sizeof *s.factors),
                .curves = curves,
                .reports = allocate(days, sizeof *s.reports)};
    for (size_t day = 0; day < days; day++) {
        s.cases[day] = counts->cases[day] >= 0 && !is_thin(counts, day) ? counts->cases[day] : NAN;
        s.weekdays[day] = 1;
    }
    if (!settings->trusts_counts)
        allow_for_reporting(&s);
    for (size_t day = 0; day < days; day++)
        s.factors[day] = s.weekdays[day] * effort_on(counts, day);
    s.history = history_of(s.cases, counts->imported, counts->span, s.factors, days, s.generation);
    set_exposures(&s);
    gather_reports(&s);
    estimate_scatter(s.reports, s.count);
    if (!settings->trusts_counts)
        discount_disturbances(&s);
    for (size_t i = 0; i < s.count; i++)
        add_scatter(&s, &s.reports[i], !settings->trusts_counts);
    flag_open_disturbance(&s);

    double echo_days = generation_mean(s.generation);
    for (size_t day = 0; day < days; day++) {
        bool guessed = s.history.guessed[day] > MOST_BEFORE_START * s.history.pressure[day];
        curves[day].flags |= guessed ? FLAG_WARMUP : 0;
        curves[day].weekday_factor = s.weekdays[day];
        curves[day].echo_days = larger(echo_days, 1);
    }
    flag_warmup(counts, s.generation, curves);
    history_free(&s.history);
    free(s.reports);
    free(s.cases);
    free(s.weekdays);
    free(s.factors);
}

/* k log R - (k + 1/o) log(1 + o mean), arranged to become the Poisson curve as o goes to 0. */
VECTORISED static void add_robust_loglik(const Curve *curve, const double *r, size_t count,
                                         double *sum) {
    double k = curve->count, exposure = curve->exposure, o = curve->overdispersion;
#pragma omp simd
    for (size_t i = 0; i < count; i++) {
        double mean = r[i] * exposure;
        sum[i] += k * vector_log(r[i]) - (1 + o * k) * mean * vector_log1p_ratio(o * mean);
    }
}

/* Adds log(Gamma(k + 1/o) o^k / Gamma(1/o)), by Stirling's series where the two would cancel. */
static double log_constant(const Curve *curve) {
    double k = curve->count, o = curve->overdispersion;
    double rising = o > 1e-4 ? gsl_sf_lngamma(k + 1 / o) - gsl_sf_lngamma(1 / o) + k * log(o)
                             : (k - 0.5) * log1p(o * k) + k * (vector_log1p_ratio(o * k) - 1) +
                                   (o / (1 + o * k) - o) / 12;
    return poisson_log_constant(curve) + rising;
}

static const Parameter PARAMETERS[] = {
    {PARAMETER(weekday_factor), 0, 1e3, .required = false},
    {PARAMETER(overdispersion), 0, 1e3, .required = true},
    {PARAMETER(echo_variance), 0, 1e3, .required = false},
    {PARAMETER(echo_days), 1, MOST_LAGS, .required = false},
    {0},
};

const Model robust_model = {
    .name = "robust",
    .parameters = PARAMETERS,
    .expose = expose,
    .add_loglik = add_robust_loglik,
    .log_constant = log_constant,
};
