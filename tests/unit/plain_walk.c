/* The walk's plain twin: its Gaussian-sum filters and smoothers, one way and one branch at a time,
 * with ordinary matrices. The vector code of maths/walk must give the same numbers. */
#include <gsl/gsl_randist.h>
#include <math.h>
#include <stdlib.h>

#include "base/memory.h"
#include "maths/walk/track.h"
#include "suite.h"

enum { DAYS = 70, MOST_WAYS = 20, MOST_BRANCHES = 8 };

/* A vector is the first column of a matrix. */
typedef struct {
    double at[3][3];
} Plain;

static const Plain IDENTITY = {{{1}, {0, 1}, {0, 0, 1}}}, OBSERVED_PART = {{{1}, {0}, {-1}}};

static Plain times(Plain a, Plain b) {
    Plain c = {0};
    for (int i = 0; i < 27; i++)
        c.at[i / 9][i % 3] += a.at[i / 9][i / 3 % 3] * b.at[i / 3 % 3][i % 3];
    return c;
}

/* a + scale b */
static Plain plus(Plain a, double scale, Plain b) {
    for (int i = 0; i < 9; i++)
        a.at[i / 3][i % 3] += scale * b.at[i / 3][i % 3];
    return a;
}

static Plain scaled(double scale, Plain a) {
    return plus((Plain){0}, scale, a);
}

static Plain transposed(Plain a) {
    Plain t;
    for (int i = 0; i < 9; i++)
        t.at[i / 3][i % 3] = a.at[i % 3][i / 3];
    return t;
}

/* a m a' */
static Plain sandwich(Plain a, Plain m) {
    return times(times(a, m), transposed(a));
}

static double inner(Plain a, Plain b) {
    return times(transposed(a), b).at[0][0];
}

static Plain inverse(Plain a, double *determinant) {
    Plain adjugate;
    for (int i = 0; i < 3; i++)
        for (int j = 0; j < 3; j++)
            adjugate.at[j][i] = a.at[(i + 1) % 3][(j + 1) % 3] * a.at[(i + 2) % 3][(j + 2) % 3] -
                                a.at[(i + 1) % 3][(j + 2) % 3] * a.at[(i + 2) % 3][(j + 1) % 3];
    *determinant = times(a, adjugate).at[0][0];
    return scaled(1 / *determinant, adjugate);
}

/* A weighted normal belief about log R, its trend and the echo. Going backwards it holds the slope
 * and the negative curvature of the later days' log-likelihood, and the smoothed weight. */
typedef struct {
    double weight;
    Plain mean, covariance;
} Branch;

/* The trunk is branch 0, and the others follow from the oldest shock to the newest. */
typedef struct {
    Branch predicted[DAYS][MOST_BRANCHES], updated[DAYS][MOST_BRANCHES];
    double loglik[DAYS], mean[DAYS], square[DAYS]; /* the last two of smoothed log R */
} Run;

static Observation observations[DAYS];

/* The map to tomorrow's state, as in kalman.h. Today's reporting noise is `share` of its residual.
 */
static Plain transition(const Way *way, bool shock, const Observation *today, double *gained) {
    double fade = 1 / today->echo_days, share = today->echo_variance * today->precision;
    double memory = (1 - way->reversion) * (1 - shock * way->shock_reversion);
    *gained = way->noise_spreads ? 0 : weighing.echoing * fade * fmin(share, 2);
    return (Plain){{{memory, 1}, {-way->spring, way->damping}, {-*gained, 0, 1 - fade + *gained}}};
}

static Branch predict(Branch b, const Way *way, bool shock, const Observation *today) {
    double gained, unexplained = fmax(1 - today->echo_variance * today->precision, 0);
    Plain map = transition(way, shock, today, &gained), noise = {0};
    noise.at[X][X] = pow(way->step_sd, 2) + shock * pow(way->jump_sd, 2) +
                     today->scarcity * pow(way->lurch_sd, 2);
    noise.at[Y][Y] = pow(way->trend_sd, 2) + shock * pow(way->bend_sd, 2);
    noise.at[Z][Z] = pow(way->slip_sd, 2) + shock * pow(way->shift_sd, 2) +
                     !way->noise_spreads * weighing.echoing * unexplained * today->echo_variance /
                         pow(today->echo_days, 2);
    b.mean = times(map, b.mean);
    b.mean.at[Z][0] += gained * today->mean;
    b.covariance = plus(sandwich(map, b.covariance), 1, noise);
    return b;
}

typedef struct {
    double miss, precision;
    Plain gain;
} Innovation;

static Innovation innovation_of(Branch b, const Observation *today) {
    Plain cross = times(b.covariance, OBSERVED_PART);
    double precision = 1 / (inner(OBSERVED_PART, cross) + 1 / today->precision);
    return (Innovation){today->mean - inner(OBSERVED_PART, b.mean), precision,
                        scaled(precision, cross)};
}

static Branch update(Branch b, const Observation *today) {
    Innovation v = innovation_of(b, today);
    return (Branch){b.weight * sqrt(v.precision / today->precision) *
                        exp(-v.miss * v.miss * v.precision / 2),
                    plus(b.mean, v.miss, v.gain),
                    plus(b.covariance, -1 / v.precision, sandwich(v.gain, IDENTITY))};
}

static Branch average(Branch a, Branch b) {
    double total = a.weight + b.weight;
    return (Branch){total, plus(scaled(a.weight / total, a.mean), b.weight / total, b.mean),
                    plus(scaled(a.weight / total, a.covariance), b.weight / total, b.covariance)};
}

static Branch merge(Branch a, Branch b) {
    Branch whole = average(a, b);
    whole.covariance = plus(whole.covariance, a.weight * b.weight / pow(whole.weight, 2),
                            sandwich(plus(a.mean, -1, b.mean), IDENTITY));
    return whole;
}

static void filter(const Way *way, Run *run) {
    int newest = way->branches;
    for (int t = 0; t < DAYS; t++) {
        double total = 0;
        for (int i = 0; i <= newest; i++) {
            Branch b = {i == 0, .covariance = {{{0.49}, {0, way_trend_variance(way)}}}};
            if (t > 0) {
                const Branch *before = run->updated[t - 1];
                bool shock = newest > 0 && i == newest, forks = shock || (newest > 0 && i == 0);
                b = forks ? merge(before[0], before[1]) : before[i + (newest > 0)];
                b.weight *= shock ? way->shock_chance : forks ? 1 - way->shock_chance : 1;
                b = predict(b, way, shock, &observations[t - 1]);
            }
            run->predicted[t][i] = b;
            total += (run->updated[t][i] = update(b, &observations[t])).weight;
        }
        for (int i = 0; i <= newest; i++)
            run->updated[t][i].weight /= total;
        run->loglik[t] = log(total);
    }
}

/* The later days' likelihood is a normal curve in the state. It is recovered from what it does to
 * the merged belief, and then applied to one of the two that were merged. */
static Branch unmerge(Branch later, Branch whole, Branch own) {
    double determinant;
    Plain undo =
        inverse(plus(IDENTITY, -1, times(later.covariance, whole.covariance)), &determinant);
    Plain precision = times(undo, later.covariance), slope = times(undo, later.mean);
    Plain apart = plus(own.mean, -1, whole.mean),
          own_slope = plus(slope, -1, times(precision, apart));
    Plain redo = inverse(plus(IDENTITY, 1, times(precision, own.covariance)), &determinant);
    double exponent = inner(apart, plus(slope, 1, own_slope)) +
                      inner(own_slope, times(own.covariance, times(redo, own_slope)));
    return (Branch){own.weight * exp(exponent / 2) / sqrt(determinant), times(redo, own_slope),
                    times(redo, precision)};
}

/* From tomorrow's predictions back to the updated branches of day `t`. */
static void step_back(const Way *way, const Run *run, int t, Branch *later) {
    int newest = way->branches;
    for (int i = 0; i <= newest; i++) {
        double gained;
        Plain back =
            transposed(transition(way, newest > 0 && i == newest, &observations[t], &gained));
        later[i] = (Branch){later[i].weight, times(back, later[i].mean),
                            sandwich(back, later[i].covariance)};
    }
    if (newest == 0)
        return;
    const Branch *own = run->updated[t];
    Branch joined = average(later[0], later[newest]), whole = merge(own[0], own[1]);
    for (int i = newest; i > 1; i--)
        later[i] = later[i - 1];
    later[0] = unmerge(joined, whole, own[0]);
    later[1] = unmerge(joined, whole, own[1]);
    double scale = joined.weight / (later[0].weight + later[1].weight);
    later[0].weight *= scale;
    later[1].weight *= scale;
}

static void smooth(const Way *way, Run *run) {
    Branch later[MOST_BRANCHES] = {0};
    for (int i = 0; i <= way->branches; i++)
        later[i].weight = run->updated[DAYS - 1][i].weight;
    for (int t = DAYS - 1; t >= 0; t--) {
        if (t < DAYS - 1)
            step_back(way, run, t, later);
        for (int i = 0; i <= way->branches; i++) {
            Branch own = run->updated[t][i], *b = &later[i];
            double mean = plus(own.mean, 1, times(own.covariance, b->mean)).at[X][0];
            double variance =
                plus(own.covariance, -1, sandwich(own.covariance, b->covariance)).at[X][X];
            run->mean[t] += b->weight * mean;
            run->square[t] += b->weight * (variance + mean * mean);
            Innovation v = innovation_of(run->predicted[t][i], &observations[t]);
            Plain kept = plus(IDENTITY, -1, times(OBSERVED_PART, transposed(v.gain)));
            b->mean = plus(times(kept, b->mean), v.miss * v.precision, OBSERVED_PART);
            b->covariance =
                plus(sandwich(kept, b->covariance), v.precision, sandwich(OBSERVED_PART, IDENTITY));
        }
    }
}

/* The ways' weighted average on day `t`, as ways.h describes their weights. */
static Normal average_ways(const Run *runs, int ways, int t) {
    double total = 0, mean = 0, square = 0;
    for (int w = 0; w < ways; w++) {
        double log_weight = log(known_ways[w].prior);
        for (int s = 0; s < DAYS; s++) {
            double loss = 0;
            for (int other = 0; other < ways; other++)
                loss = fmax(loss, runs[other].loglik[s] - runs[w].loglik[s]);
            log_weight -= pow(weighing.retained, abs(s - t)) * weighing.tempering *
                              (fmin(loss, weighing.worst_day) + known_ways[w].handicap) +
                          pow(weighing.remembered, abs(s - t)) * fmax(loss - weighing.worst_day, 0);
        }
        total += exp(log_weight);
        mean += exp(log_weight) * runs[w].mean[t];
        square += exp(log_weight) * runs[w].square[t];
    }
    return (Normal){mean / total, square / total - pow(mean / total, 2)};
}

/* A wave, then a jump, under noise of three sizes. */
static void simulate(int seed) {
    gsl_rng *rng = gsl_rng_alloc(gsl_rng_mt19937);
    gsl_rng_set(rng, (unsigned long)seed + 1);
    for (int t = 0; t < DAYS; t++) {
        double sd = 0.06 * (1 + seed) * gsl_ran_flat(rng, 0.7, 1.4);
        observations[t] =
            (Observation){.mean = 0.2 * sin(t / 9.0) - 0.5 * (t > 45) + gsl_ran_gaussian(rng, sd),
                          .precision = 1 / (sd * sd),
                          .echo_variance = sd * sd * gsl_ran_flat(rng, 0, 1.2),
                          .echo_days = 4.7,
                          .scarcity = 0.2 * seed};
    }
    gsl_rng_free(rng);
}

START_TEST(the_vector_code_gives_what_the_plain_twin_does) {
    static Run runs[MOST_WAYS];
    static Bank bank;
    static Hindsight hindsight;
    simulate(_i);
    int ways = 0;
    for (; known_ways[ways].prior > 0; ways++) {
        runs[ways] = (Run){0};
        filter(&known_ways[ways], &runs[ways]);
        smooth(&known_ways[ways], &runs[ways]);
    }
    Day *days = track_allocate(DAYS);
    bank_init(&bank, 0, false);
    days->t = 0;
    bank_start(&bank, 0, 0.49, days->states);
    for (int t = 0; t < DAYS; t++) {
        if (t > 0)
            track_foretell(&bank, &days[t]);
        days[t].observation = observations[t];
        track_take_in(&bank, &days[t]);
    }
    for (int t = DAYS - 1; t >= 0; t--) {
        hindsight_move(&hindsight, &bank, &days[t], t < DAYS - 1);
        Normal fast = hindsight_moments(&hindsight), plain = average_ways(runs, ways, t);
        ck_assert_double_eq_tol(fast.mean, plain.mean, 1e-5);
        ck_assert_double_eq_tol(fast.variance / plain.variance, 1, 1e-4);
    }
    free_aligned(days);
}

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, the_vector_code_gives_what_the_plain_twin_does, 0, 3);
}
