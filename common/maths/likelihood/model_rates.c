/* The renewal equation for values that are only proportional to the infections:
 *
 *     evened(value_t) ~ Normal(evened(R f_t L_t), noise_sd_t^2)
 *
 * with a weekday factor f_t. A value under a detection limit has the chance of being so.
 *
 * Samples may be too few and too noisy to add up to a pressure. So L_t and the noise come from a
 * rough fit of the model with latent infections. They serve the window method; the walk fits that
 * model in full.
 *
 * Counts and exposures are in cases of `case_size`, which is the size at which the scatter of small
 * values is Poisson's. That makes them independent of the unit. */
#include <stdlib.h>

#include "base/calendar.h"
#include "base/memory.h"
#include "base/vector.h"
#include "maths/counts/effort.h"
#include "maths/counts/silence.h"
#include "maths/counts/weekday.h"
#include "maths/latent/fit.h"
#include "maths/likelihood/pressure.h"
#include "maths/likelihood/samples.h"

/* The signal is gone once this many samples in a row, over LEAST_SILENCE days, have not found it.
 */
enum { LEAST_MISSES = 3 };

/* Before the fit, a typical value is taken to be this many cases. */
static const double TYPICAL_CASES = 250;

static const double MOST_NOISE_SD = 100, MOST_LOG_R = 13;

/* Small values scatter as counts do and large ones in proportion. This scale, for a count times its
 * overdispersion, evens that out: it is a square root well under 1 and a logarithm well over. */
LANEWISE double evened(double size) {
    return 2 * vector_log(sqrt(size) + sqrt(1 + size));
}

/* Its change for each unit of the value's logarithm. */
static double evened_slope(double size) {
    return sqrt(size / (1 + size));
}

/* The log of the chance that a standard normal variable is under `z`. */
static double log_chance_under(double z) {
    const double far = -30; /* where erfc is about to underflow */
    return z > far ? log(erfc(-z * M_SQRT1_2) / 2) : -z * z / 2 - log(-z * sqrt(2 * M_PI));
}

static void set_case_size(const Counts *counts, double case_size, Curve *curves) {
    for (size_t day = 0; day < counts->days; day++) {
        curves[day].case_size = case_size;
        curves[day].count = counts->cases[day] / case_size;
    }
}

/* From the samples of single days that found something. */
static void find_weekday_factors(size_t days, Curve *curves) {
    double *values = allocate(2 * days, sizeof *values), *factors = values + days;
    for (size_t day = 0; day < days; day++) {
        const Curve *curve = &curves[day];
        bool alone = !curve->shares_next && (day == 0 || !curve[-1].shares_next);
        bool found = curve->model && !(curve->detection_limit > 0);
        values[day] = alone && found ? curve->count / curve_factor(curve) : NAN;
    }
    weekday_factors(values, days, factors);
    for (size_t day = 0; day < days; day++)
        curves[day].weekday_factor = isnan(values[day]) ? 1 : factors[day];
    free(values);
}

/* Each day's R and exposure, if one of the fit's cases is `dispersion` of the curves'. */
static void follow_course(const Epidemic *e, double dispersion, size_t days, Curve *curves) {
    for (size_t day = 0; day < days; day++) {
        Curve *curve = &curves[day];
        size_t at = (int)day > e->origin ? (size_t)((int)day - e->origin) : 1;
        double log_r = log(e->local[at] / infection_pressure(e->generation, e->local, at));
        curve->assumed_r = exp(larger(smaller(log_r, MOST_LOG_R), -MOST_LOG_R));
        curve->exposure = curve_factor(curve) * e->local[at] / curve->assumed_r / dispersion;
        curve->echo_days = larger(generation_mean(e->generation), 1);
        curve->overdispersion = tuning.scatter;
    }
}

static void take_sample(const Fit *fit, size_t i, double dispersion, Curve *curves) {
    const Measurement *sample = &fit->measurements[i];
    Curve *curve = &curves[(sample->first + sample->last + 1) / 2];
    double mean = exp(fit->reports[i].log_mean) / dispersion;
    double scatter = report_average(fit, i, offsetof(ReportFit, scatter)) / measured_days(sample);
    double known = report_average(fit, i, offsetof(ReportFit, added)) + sample->known +
                   sample->nowcast_sd * sample->nowcast_sd;
    curve->exposure = mean / curve->assumed_r;
    curve->overdispersion = scatter + LEAST_NOISE;
    known *= pow(evened_slope(curve->overdispersion * mean), 2);
    curve->noise_sd = smaller(sqrt(curve->overdispersion + known), MOST_NOISE_SD);
    if (report_average(fit, i, offsetof(ReportFit, outlier)) > OUTLIER_CHANCE)
        curve->flags |= FLAG_OUTLIER;
}

/* Flags the days from the first detection on whose pressure lies partly before it. */
static void flag_start(const Generation *generation, size_t first, size_t days, Curve *curves) {
    size_t end = first + lag_holding(generation, 1 - MOST_BEFORE_START);
    for (size_t day = 0; day < end && day < days; day++)
        curves[day].flags |= day >= first || curves[day].exposure > 0 ? FLAG_WARMUP : 0;
}

/* Samples that find nothing say that the signal is low, but not how it moves. So there is no
 * pressure before the first detection, or long after the last. */
static void end_lost_signals(const Fit *fit, size_t days, Curve *curves) {
    const Measurement *samples = fit->measurements;
    for (size_t first = 0, end; first <= fit->count; first = end + 1) {
        for (end = first; end < fit->count && samples[end].below;)
            end++;
        size_t from = 0, to = end < fit->count ? (size_t)samples[end].first : days;
        bool lost = end - first >= LEAST_MISSES;
        if (lost && first > 0) {
            from = (size_t)larger(samples[first - 1].last + LEAST_SILENCE,
                                  samples[first + LEAST_MISSES - 1].first);
            lost = from + WEEK <= to || (end == fit->count && from < to);
        }
        for (size_t day = from; day < to && lost; day++)
            curves[day].exposure = 0;
        if (lost || first == 0)
            flag_start(fit->epidemic.generation, to - from, days - from, curves + from);
    }
}

static void fit_course(const Counts *counts, const ModelSettings *settings, Curve *curves) {
    size_t days = counts->days;
    PosteriorSettings rough = {.generation = &settings->generation,
                               .trusts_counts = settings->trusts_counts};
    Fit fit;
    if (!fit_open(&fit, curves, (Outbreak){0, days}, &rough, true))
        return;
    size_t count = fit.count;
    double logs = 0;
    for (size_t i = 0; i < count; i++)
        logs += log(report_average(&fit, i, offsetof(ReportFit, dispersion)));
    double dispersion = exp(logs / (double)count);
    set_case_size(counts, dispersion * curves->case_size, curves);
    follow_course(&fit.epidemic, dispersion, days, curves);
    for (size_t i = 0; i < count; i++)
        take_sample(&fit, i, dispersion, curves);
    end_lost_signals(&fit, days, curves);
    fit_close(&fit);
}

/* Only the curves of samples keep a count, and so say something. */
static void expose(const Counts *counts, const ModelSettings *settings, Curve *curves) {
    for (size_t day = 0; day < counts->days; day++) {
        Curve *curve = &curves[day];
        curve->noise_sd = curve->detection_limit = curve->case_size = NAN;
        curve->overdispersion = curve->assumed_r = curve->echo_days = NAN;
        curve->weekday_factor = 1;
        curve->denominator_factor = effort_on(counts, day);
    }
    double typical = find_samples(counts, settings->trusts_counts, curves);
    if (typical > 0) {
        set_case_size(counts, typical / TYPICAL_CASES, curves);
        if (!settings->trusts_counts)
            find_weekday_factors(counts->days, curves);
        fit_course(counts, settings, curves);
    }
    for (Curve *curve = curves; curve < curves + counts->days; curve++) {
        curve->count = curve->model && typical > 0 ? curve->count : NAN;
        curve->model = NULL;
    }
}

VECTORISED static void add_detected(const Curve *curve, const double *r, size_t count,
                                    double *sum) {
    double seen = evened(curve->overdispersion * curve->count), sd = curve->noise_sd;
    double size = curve->overdispersion * curve->exposure;
#pragma omp simd
    for (size_t i = 0; i < count; i++) {
        double z = (seen - evened(r[i] * size)) / sd;
        sum[i] -= z * z / 2;
    }
}

static void add_rates_loglik(const Curve *curve, const double *r, size_t count, double *sum) {
    if (!(curve->detection_limit > 0)) {
        add_detected(curve, r, count, sum);
        return;
    }
    double o = curve->overdispersion, limit = evened(o * curve->detection_limit / curve->case_size);
    for (size_t i = 0; i < count; i++)
        sum[i] += log_chance_under((limit - evened(o * r[i] * curve->exposure)) / curve->noise_sd);
}

/* The density is that of the value's logarithm, which has no unit. */
static double log_constant(const Curve *curve) {
    if (curve->detection_limit > 0)
        return 0;
    double slope = evened_slope(curve->overdispersion * curve->count);
    return vector_log(slope / (curve->noise_sd * sqrt(2 * M_PI)));
}

static const Parameter PARAMETERS[] = {
    {PARAMETER(weekday_factor), 0, 1e3, .required = false},
    {PARAMETER(overdispersion), 1e-300, 1e300, .required = true},
    {PARAMETER(echo_days), 1, MOST_LAGS, .required = true},
    {PARAMETER(case_size), 1e-300, 1e300, .required = true},
    {PARAMETER(noise_sd), 1e-9, 1e3, .required = true},
    {PARAMETER(detection_limit), 0, 1e300, .required = false},
    {PARAMETER(assumed_r), 1e-9, 1e9, .required = true},
    {0},
};

const Model rates_model = {
    .name = "rates",
    .parameters = PARAMETERS,
    .expose = expose,
    .add_loglik = add_rates_loglik,
    .log_constant = log_constant,
};
