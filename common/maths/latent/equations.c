#include "maths/latent/equations.h"

#include "base/vector.h"
#include "maths/posterior/verdict.h"
#include "maths/walk/observation.h"

/* The generation interval at which the tuned numbers hold as they stand. */
static const double USUAL_GENERATION = 4.7;

/* The first infections are known only to within a factor of about 20 of the path. */
static const double FIRST_LEVEL_VARIANCE = 9;

/* The precision of a measurement that says next to nothing, such as a limit that is far away. */
static const double LEAST_PRECISION = 1e-6;

/* A user's curve is made normal where a belief about log R with this variance would land. */
static const double CURVE_BELIEF_VARIANCE = 0.05;

/* In the depletion, infections count as at most this many times their mean. */
static const double MOST_EXCESS = 5;

static const int TREND_AND_R[] = {TREND, LOG_R}, SHARE_ALONE[] = {LOG_SHARE};

static void set_noise(HeavyTailed *noise, int lane, Disturbance daily, double scale, double step) {
    noise->usual[lane] = step * pow(scale * daily.sd, 2);
    noise->extra[lane] = pow(scale * daily.shock_sd, 2);
    noise->chance[lane] = smaller(step * daily.shock_rate, 0.5);
}

static double daily_variance(Disturbance daily) {
    return daily.sd * daily.sd + daily.shock_rate * daily.shock_sd * daily.shock_sd;
}

/* A step of several days is taken at once. Over a long one the spring is weakened, to stay stable.
 */
static void set_process_model(Pack *pack, int lane, ProcessModel m, double scale, double step) {
    double kept = pow(larger(1 - m.damping, 0), step);
    double lost = m.damping > 0 ? (1 - kept) / m.damping : step;
    pack->prior[lane] = m.prior;
    pack->chance[lane] = m.chance;
    pack->depletion[lane] = scale * step * m.depletion;
    pack->trend_row[TREND][lane] = kept;
    pack->trend_row[LOG_R][lane] = -smaller(m.spring * lost, 1 / step);
    pack->log_r_row[TREND][lane] = step;
    pack->log_r_row[LOG_R][lane] = pow(1 - m.reversion, step);
    pack->share_row[0][lane] = pow(1 - m.share_reversion, step);
    set_noise(&pack->noise[TREND], lane, m.trend, scale, lost * lost / step);
    set_noise(&pack->noise[LOG_R], lane, m.step, scale, step);
    set_noise(&pack->noise[LOG_SHARE], lane, m.share, 1, step);
    double trend = daily_variance(m.trend) / (1 - pow(larger(1 - m.damping, 0), 2));
    pack->sigma[lane] = scale * sqrt(daily_variance(m.step) + trend);
}

void set_process_models(const Fit *fit, int first, Pack *pack) {
    const PosteriorSettings *settings = fit->settings;
    double scale =
        pow(generation_mean(settings->generation) / USUAL_GENERATION, tuning.generation_power);
    for (int lane = 0; lane < LANES; lane++) {
        ProcessModel model = fit->set->models[first + lane];
        if (settings->trusts_counts || fit->measurements->tabulated)
            model.share = (Disturbance){0};
        if (fit->measurements->tabulated) /* all noise is in the curves */
            model.chance = 0;
        if (settings->sigma > 0)
            model = (ProcessModel){.prior = 1, .damping = 1, .step.sd = settings->sigma / scale};
        set_process_model(pack, lane, model, scale, fit->epidemic.step);
    }
}

/* Hands out the memory of the shared rows. */
typedef struct {
    int *slot;
    Lanes *weight;
} Rows;

static Shared start_row(const Rows *rows, double constant) {
    return (Shared){{0, rows->slot, rows->weight}, constant};
}

LANEWISE void add_term(Rows *rows, Shared *equation, int slot, double weight) {
    if (weight == 0)
        return;
    *rows->slot++ = slot;
    *rows->weight++ = ALL_LANES(weight);
    equation->row.terms++;
}

/* Adds `scale` times the slopes from the age `newest` on. */
LANEWISE void add_slopes(Rows *rows, Shared *equation, const Epidemic *epidemic, int knot,
                         const Tangent *tangent, int newest, double scale) {
    int slot = ring_slot(epidemic, knot - newest);
    for (int age = newest; age < newest + epidemic->lags; age++) {
        add_term(rows, equation, slot, scale * tangent->slope[age]);
        slot = (slot == FIRST_LAG ? FIRST_LAG + epidemic->lags : slot) - 1;
    }
}

/* log R = implied log R, solved for the newest u. */
LANEWISE void linearise_renewal(Fit *fit, Rows *rows, int k) {
    Knot *knot = &fit->knots[k];
    Tangent implied = implied_log_r(&fit->epidemic, k);
    knot->noise_scale = 1 / larger(implied.slope[0], 0.01);
    knot->infections = start_row(rows, -implied.value * knot->noise_scale);
    add_term(rows, &knot->infections, LOG_R, knot->noise_scale);
    add_slopes(rows, &knot->infections, &fit->epidemic, k, &implied, 1, -knot->noise_scale);
}

/* The infections include those from outside, and are on the scale of the day's reports. */
LANEWISE void linearise_asked(Fit *fit, Rows *rows, int k) {
    const Epidemic *e = &fit->epidemic;
    Knot *knot = &fit->knots[k];
    double local = e->local[k * e->step], all = local + e->outside[k * e->step];
    knot->all_infections = start_row(rows, log(all));
    add_term(rows, &knot->all_infections, ring_slot(e, k), local / all);
    add_term(rows, &knot->all_infections, LOG_SHARE, local / all);
    Tangent by_report = log_r_by_report(e, fit->spread, knot_day(e, k));
    knot->by_report = start_row(rows, by_report.value);
    add_slopes(rows, &knot->by_report, e, k, &by_report, 0, 1);
}

/* The derivative of the log of the chance that a standard normal variable is under `z`. */
static double hazard_under(double z) {
    const double far = -30; /* where erfc is about to underflow */
    return z > far ? exp(-z * z / 2) * M_2_SQRTPI * M_SQRT1_2 / erfc(-z * M_SQRT1_2) : -z - 1 / z;
}

/* A value y with the mean m counts as log m + (y - m) / M, with the variance dispersion / M from
 * counting. M is the logarithmic mean of y and m, each with half a case added, less that half. So
 * large values enter by their logs, and small ones with the score of the Poisson distribution.
 * Returns the residual. */
static double compare(const Measurement *measured, double mean, Linearised *report) {
    double half = 0.5 + measured->rounding / 2, gap = measured->value - mean;
    double less = smaller(mean, measured->value) + half;
    double middle = less / vector_log1p_ratio(fabs(gap) / less);
    middle = larger(middle - half, (mean + measured->value) * 1e-3);
    double rounding = measured->rounding / middle, own = tuning.nowcast_own * measured->nowcast_sd;
    report->per_scatter = 1. / measured_days(measured);
    report->per_dispersion = 1 / middle;
    report->known = LEAST_NOISE + measured->known + rounding * rounding / 12 + own * own;
    return gap / middle;
}

/* A value under a limit counts as the normal curve with the slope and the bend of the log of its
 * chance of being so. */
static double censor(const Fit *fit, size_t i, double residual) {
    Linearised *report = &fit->reports[i];
    double variance =
        report->known + report->per_scatter * report_average(fit, i, offsetof(ReportFit, scatter)) +
        report->per_dispersion * report_average(fit, i, offsetof(ReportFit, dispersion));
    double sd = sqrt(variance), z = residual / sd, hazard = hazard_under(z);
    report->per_scatter = report->per_dispersion = 0;
    report->known = variance / larger(hazard * (hazard + z), LEAST_PRECISION);
    return -sd / (hazard + z);
}

LANEWISE void linearise_report(Fit *fit, Rows *rows, size_t i) {
    const Measurement *measured = &fit->measurements[i];
    Linearised *report = &fit->reports[i];
    double log_share = fit->knots[report->knot].log_share;
    Tangent reported = log_reported(&fit->epidemic, fit->curves, measured);
    report->log_mean = reported.value;
    double residual = compare(measured, vector_exp(reported.value + log_share), report);
    if (measured->below)
        residual = censor(fit, i, residual);
    report->equation = start_row(rows, -residual - log_share);
    add_slopes(rows, &report->equation, &fit->epidemic, report->knot, &reported, 0, 1);
    add_term(rows, &report->equation, LOG_SHARE, 1);
    add_term(rows, &report->equation, FIRST_LAG + fit->epidemic.lags,
             tuning.nowcast_shared * measured->nowcast_sd);
}

LANEWISE void linearise_curve(Fit *fit, Rows *rows, size_t i, Trace *scratch) {
    const Measurement *measured = &fit->measurements[i];
    Linearised *report = &fit->reports[i];
    Tangent log_r = log_r_by_report(&fit->epidemic, fit->spread, measured->last);
    Normal belief = {smaller(larger(log_r.value, -5), 5), CURVE_BELIEF_VARIANCE};
    Observation seen = observation_fit(&fit->curves[measured->first], belief, scratch, NULL);
    report->log_mean = log_r.value;
    report->known = 1 / larger(seen.precision, LEAST_PRECISION);
    report->equation = start_row(rows, log_r.value - seen.mean);
    add_slopes(rows, &report->equation, &fit->epidemic, report->knot, &log_r, 0, 1);
}

/* Immunity grows while infections are above their mean, and wanes while they are under it. That
 * mean is unknown in a short series, so the effect is in full only from a year on. */
static void find_excess(Fit *fit) {
    const Epidemic *e = &fit->epidemic;
    double total = 0, known = smaller((double)e->knots * e->step / YEAR, 1);
    for (int k = 0; k < e->knots; k++)
        total += e->local[k * e->step];
    for (int k = 1; k < e->knots; k++)
        fit->knots[k].excess =
            known * known *
            (smaller(e->local[(k - 1) * e->step] * e->knots / total, MOST_EXCESS) - 1);
}

VECTORISED static void linearise_all(Fit *fit, bool asks) {
    Rows rows = {fit->slots, fit->weights};
    Trace scratch = {0};
    find_excess(fit);
    for (int k = 0; k < fit->epidemic.knots; k++) {
        if (k > 0)
            linearise_renewal(fit, &rows, k);
        if (asks)
            linearise_asked(fit, &rows, k);
    }
    for (size_t i = 0; i < fit->count; i++)
        if (fit->measurements[i].tabulated)
            linearise_curve(fit, &rows, i, &scratch);
        else
            linearise_report(fit, &rows, i);
    trace_free(&scratch);
}

void linearise(Fit *fit, bool asks) {
    linearise_all(fit, asks);
}

/* The next equation, with the variance 0. */
LANEWISE Equation *add_equation(Fit *fit, int target, Shared shared) {
    size_t index = fit->model.count++;
    Equation *equation = &fit->model.equations[index];
    equation->target = target;
    equation->row = shared.row;
    equation->constant = ALL_LANES(shared.constant);
    equation->variance = ALL_LANES(0);
    equation->covariance =
        target == TREND ? NULL : fit->covariances + index * (size_t)fit->model.slots;
    return equation;
}

LANEWISE void list_first_knot(Fit *fit, const Pack *pack) {
    const HeavyTailed *trend = &pack->noise[TREND];
    Normal log_r = first_log_r(fit->settings->prior);
    add_equation(fit, TREND, (Shared){0})->variance =
        (trend->usual + trend->chance * trend->extra) /
        (1 - pack->trend_row[TREND] * pack->trend_row[TREND]);
    add_equation(fit, LOG_R, (Shared){.constant = log_r.mean})->variance += log_r.variance;
    add_equation(fit, LOG_SHARE, (Shared){0});
    add_equation(fit, FIRST_LAG, (Shared){0})->variance +=
        fit->epidemic.first_renewal > 1 ? FIRST_LEVEL_VARIANCE : 0;
}

/* Chance in the infections has the variance chance / (I + chance), for the I of a whole step. */
LANEWISE void list_knot(Fit *fit, const Pack *pack, int k) {
    const Epidemic *e = &fit->epidemic;
    const Knot *knot = &fit->knots[k];
    const Lanes *variance = pack->knots[k].variance;
    add_equation(fit, TREND, (Shared){{2, TREND_AND_R, pack->trend_row}, 0})->variance =
        variance[TREND];
    Equation *log_r = add_equation(fit, LOG_R, (Shared){{2, TREND_AND_R, pack->log_r_row}, 0});
    log_r->variance = variance[LOG_R];
    log_r->constant = -pack->depletion * knot->excess;
    add_equation(fit, LOG_SHARE, (Shared){{1, SHARE_ALONE, pack->share_row}, 0})->variance =
        variance[LOG_SHARE];
    Lanes *chance = &add_equation(fit, ring_slot(e, k), knot->infections)->variance;
    double cases = e->step * e->local[k * e->step], scale = knot->noise_scale * knot->noise_scale;
    double lead = k < e->first_renewal ? tuning.lead_sd * tuning.lead_sd / e->step : 0;
    *chance = scale * (lead + pack->chance / (cases + pack->chance + 1e-300));
}

VECTORISED static void list_all(Fit *fit, const Pack *pack, bool asks) {
    fit->model.count = 0;
    if (fit->has_nowcast)
        add_equation(fit, FIRST_LAG + fit->epidemic.lags, (Shared){0})->variance += 1;
    size_t i = 0;
    for (int k = 0; k < fit->epidemic.knots; k++) {
        fit->knots[k].index = fit->model.count;
        if (k == 0)
            list_first_knot(fit, pack);
        else
            list_knot(fit, pack, k);
        if (asks) {
            add_equation(fit, ASKED, fit->knots[k].all_infections);
            add_equation(fit, ASKED, fit->knots[k].by_report);
        }
        for (; i < fit->count && fit->reports[i].knot == k; i++) {
            Linearised *report = &fit->reports[i];
            const ReportFit *noise = &pack->reports[i];
            report->index = fit->model.count;
            add_equation(fit, OBSERVED, report->equation)->variance =
                report->known + report->per_scatter * noise->scatter +
                report->per_dispersion * noise->dispersion + noise->added;
        }
    }
}

void list_equations(Fit *fit, const Pack *pack, bool asks) {
    list_all(fit, pack, asks);
}
