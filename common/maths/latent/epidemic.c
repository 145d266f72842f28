#include "maths/latent/epidemic.h"

#include <stdlib.h>

#include "base/calendar.h"
#include "base/memory.h"
#include "base/vector.h"
#include "maths/counts/nearby.h"
#include "maths/likelihood/pressure.h"

/* The ring reaches back for this share of the generation interval and of the delay. Values take in
 * the rest too, and slopes put it on the oldest knot. */
static const double RING_SHARE = 0.985, MOST_OF = 0.9;

static const Generation NO_DELAY = {.weight = {1}};

/* The step is chosen to give a ring of about this many knots, since time goes as their square, or
 * this many knots from one report to the next. Daily counts without a delay show single
 * days. It passes the longest step only for a ring that would not fit. */
enum { USUAL_RING = 5, KNOTS_A_REPORT = 2, LONGEST_STEP = 3 };

/* Infections a day that come from nowhere, so that no pressure is ever 0. */
static const double BACKGROUND = 1e-3;

/* The limits of u, within which sums of infections stay finite. */
static const double LEAST_LOG = -300, MOST_LOG = 300;

/* In the first path, each further day counts this much of the one before. */
static const double FIRST_FADE = 0.75;

static int divide_up(int a, int b) {
    return (a + b - 1) / b;
}

static int most(int a, int b) {
    return a > b ? a : b;
}

static void fill_in_days(Epidemic *e) {
    e->local[0] = exp(e->log_local[0]);
    for (int knot = 1; knot < e->knots; knot++) {
        double ratio = vector_exp((e->log_local[knot] - e->log_local[knot - 1]) / e->step);
        for (int day = (knot - 1) * e->step + 1; day <= knot * e->step; day++)
            e->local[day] = e->local[day - 1] * ratio;
    }
}

void epidemic_move(Epidemic *e, const double *changes) {
    for (int knot = 0; knot < e->knots; knot++)
        e->log_local[knot] =
            smaller(larger(e->log_local[knot] + changes[knot], LEAST_LOG), MOST_LOG);
    fill_in_days(e);
}

/* A weighted mean of the reports' logs, `lag` days later. */
static void start_path(Epidemic *e, const Curve *curves, const Measurement *measurements,
                       size_t count, int lag) {
    size_t days = (size_t)(e->knots - 1) * (size_t)e->step + 1;
    double *logs = allocate(4 * days, sizeof *logs), *weights = logs + days;
    double *near_logs = weights + days, *near_weights = near_logs + days;
    for (const Measurement *m = measurements; m < measurements + count; m++)
        for (int day = m->first - lag; day <= m->last - lag && m->value >= 0; day++) {
            double weight = weights[day - e->origin] = 1 / (1 + m->known);
            logs[day - e->origin] =
                weight *
                log((m->value + 0.5) / measured_share(m, &curves[day + lag]) / measured_days(m));
        }
    sum_both_nearby(logs, weights, days, 1, FIRST_FADE, near_logs, near_weights);
    for (int knot = 0, day = 0; knot < e->knots; knot++, day += e->step)
        e->log_local[knot] =
            (logs[day] + near_logs[day]) / (weights[day] + near_weights[day] + 1e-300);
    free(logs);
}

/* Cases from outside were infected the usual delay before their report. Before an epidemic that was
 * going on, they came as in its first week. */
static void place_outside_cases(Epidemic *e, const Curve *curves, int first, int end, int lag) {
    double opening = 0;
    for (int day = first; day < first + WEEK && day < end; day++)
        opening += cases_from_outside(&curves[day]) / smaller(WEEK, end - first);
    for (int day = e->origin; day < end; day++) {
        int reported = day + lag < end ? day + lag : end - 1 - (day + lag - end) % WEEK;
        double cases = reported < first && e->first_renewal > 1 ? opening
                       : reported >= 0 ? cases_from_outside(&curves[reported])
                                       : 0;
        e->outside[day - e->origin] = cases;
        e->has_outside |= cases > 0;
    }
}

/* The first of the introductions that an outbreak starts from, or else its first report. The robust
 * model gives cases no pressure only after finding that no epidemic went before them. */
static int first_seed(const Curve *curves, int first) {
    int seed = first;
    for (int day = first - 1; curves[first].model == &robust_model && day >= 0 &&
                              day >= seed - WEEK && (curves[day].flags & FLAG_NO_PRESSURE);
         day--)
        seed = cases_from_outside(&curves[day]) > 0 ? day : seed;
    return seed;
}

/* Sets the step and the length of the ring. That must hold a generation, the delayed days of any
 * report, and for R by date of report most of a generation before the mean delay. */
static void choose_step(Epidemic *e, const Curve *curves, const Measurement *measurements,
                        size_t count) {
    int longest = 1, waiting = (int)lag_holding(e->delay, RING_SHARE);
    int infectious = (int)lag_holding(e->generation, RING_SHARE);
    for (size_t i = 0; i < count; i++)
        longest = most(longest, measured_days(&measurements[i]));
    int reported = waiting + longest - 1;
    if (measurements->tabulated)
        reported += infectious;
    else if (e->delay != &NO_DELAY)
        reported = most(reported,
                        (int)generation_mean(e->delay) + (int)lag_holding(e->generation, MOST_OF));
    int reach = most(infectious, reported + 1);
    int usual = (measurements[count - 1].last + 1 - measurements->first) / most((int)count, 1);
    bool sharp = e->delay == &NO_DELAY && usual == 1 && !curves[measurements->first].is_rate;
    e->step = sharp ? 1 : most(reach / USUAL_RING, usual / KNOTS_A_REPORT);
    e->step =
        most(e->step < LONGEST_STEP ? e->step : LONGEST_STEP, divide_up(reach, MOST_RING - 2));
    e->step = most(e->step, 1);
    e->lags = most(divide_up(infectious, e->step), divide_up(reported - 1 + e->step, e->step) + 1);
}

Epidemic epidemic_open(const Curve *curves, size_t end, const Measurement *measurements,
                       size_t count, const Generation *generation, const Generation *delay) {
    Epidemic e = {.generation = generation, .delay = delay ? delay : &NO_DELAY};
    choose_step(&e, curves, measurements, count);
    int waiting = (int)lag_holding(e.delay, RING_SHARE),
        infectious = (int)lag_holding(generation, RING_SHARE);
    int first = measurements->first, seed = first_seed(curves, first), last = (int)end - 1;
    int lag = (int)lround(generation_mean(e.delay));
    int lead = seed < first ? most(waiting, lag) + 1 : most(most(waiting, lag), infectious) + 1;
    e.knots = divide_up(last - seed + lead, e.step) + 1;
    e.origin = last - (e.knots - 1) * e.step;
    e.first_renewal = seed < first ? 1 : divide_up(infectious, e.step) + 1;
    size_t days = (size_t)(last + 1 - e.origin);
    e.log_local = allocate((size_t)e.knots + 2 * days, sizeof *e.log_local);
    e.local = e.log_local + e.knots;
    e.outside = e.local + days;
    place_outside_cases(&e, curves, first, (int)end, lag);
    start_path(&e, curves, measurements, count, lag);
    for (int knot = 0; seed < first && knot_day(&e, knot) <= seed - lag; knot++)
        e.log_local[knot] = log(BACKGROUND);
    fill_in_days(&e);
    return e;
}

void epidemic_close(Epidemic *epidemic) {
    free(epidemic->log_local);
}

/* Adds `scale` times the sum of kernel(lag) local(day - lag) to the value, and its derivatives to
 * the slopes up to `oldest`. Days before the origin are like the origin. */
static void add_convolution(const Epidemic *e, const Generation *kernel, double scale, int day,
                            int knot, int oldest, Tangent *sum) {
    const double *weight = kernel->weight;
    int at = day - e->origin, lag = 0, lags = (int)kernel->lags;
    for (int later = divide_up(at, e->step); later > 0 && lag <= lags; later--) {
        double total = 0, moment = 0;
        for (int past = at - (later - 1) * e->step; past > 0 && lag <= lags; past--, at--, lag++) {
            double cases = weight[lag] * e->local[at];
            total += cases;
            moment += cases * past;
        }
        int age = knot - later;
        total *= scale;
        moment *= scale / e->step;
        sum->value += total;
        sum->slope[age < oldest ? age : oldest] += moment;
        sum->slope[age < oldest ? age + 1 : oldest] += total - moment;
    }
    double rest = 0;
    for (; lag <= lags; lag++)
        rest += weight[lag];
    rest *= scale * e->local[0];
    sum->value += rest;
    sum->slope[knot < oldest ? knot : oldest] += rest;
}

static void take_log(Tangent *sum, int oldest) {
    double inverse = 1 / sum->value;
    for (int age = 0; age <= oldest; age++)
        sum->slope[age] *= inverse;
    sum->value = vector_log(sum->value);
}

/* Takes the log of the pressure, in which cases from outside count too, from `cases`. */
static Tangent over_pressure(const Epidemic *e, Tangent cases, const Generation *kernel, int day,
                             int oldest) {
    Tangent pressure = {0};
    add_convolution(e, kernel, 1, day, knot_of(e, day), oldest, &pressure);
    pressure.value += BACKGROUND;
    for (int lag = 0; e->has_outside && lag <= (int)kernel->lags; lag++)
        pressure.value += kernel->weight[lag] * e->outside[most(day - lag - e->origin, 0)];
    take_log(&pressure, oldest);
    cases.value -= pressure.value;
    for (int age = 0; age <= oldest; age++)
        cases.slope[age] -= pressure.slope[age];
    return cases;
}

/* Steady growth g means log R = log(1 + g v G) / v, if the generation interval is a gamma with the
 * mean G and the variance v G^2 (Wallinga & Lipsitch 2007). */
static Tangent log_r_of_growth(const Epidemic *e, int knot) {
    const double least_base = 0.3;
    double mean = generation_mean(e->generation), v = 1e-6;
    for (size_t lag = 0; lag <= e->generation->lags; lag++)
        v += e->generation->weight[lag] * ((double)lag / mean - 1) * ((double)lag / mean - 1);
    double base = 1 + (e->log_local[knot] - e->log_local[knot - 1]) / e->step * v * mean;
    double near = larger(base, least_base), slope = mean / (near * e->step);
    return (Tangent){(log(near) + base / near - 1) / v, {slope, -slope}};
}

Tangent implied_log_r(const Epidemic *e, int knot) {
    if (knot < e->first_renewal)
        return log_r_of_growth(e, knot);
    Tangent cases = {e->log_local[knot], {1}};
    return over_pressure(e, cases, e->generation, knot_day(e, knot), e->lags);
}

Tangent log_reported(const Epidemic *e, const Curve *curves, const Measurement *measured) {
    Tangent sum = {0};
    for (int day = measured->first; day <= measured->last; day++)
        add_convolution(e, e->delay, measured_share(measured, &curves[day]), day,
                        knot_of(e, measured->last), e->lags - 1, &sum);
    take_log(&sum, e->lags - 1);
    return sum;
}

Tangent log_r_by_report(const Epidemic *e, const Generation *spread, int day) {
    Tangent cases = {0};
    add_convolution(e, e->delay, 1, day, knot_of(e, day), e->lags - 1, &cases);
    take_log(&cases, e->lags - 1);
    return over_pressure(e, cases, spread, day, e->lags - 1);
}
