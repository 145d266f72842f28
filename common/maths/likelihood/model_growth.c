/* Bettencourt & Ribeiro (2008): k_t ~ Poisson(k_{t-1} exp((R - 1) / serial interval)).
 *
 * The model follows the number infectious, I' = (R - 1) I / serial interval, with R I / serial
 * interval new cases a day. Imported cases add to I without being among those. So yesterday's local
 * cases are multiplied by g = exp((R - 1) / serial interval), and its imported ones by
 * R (g - 1) / (R - 1), which is what a day's steady inflow leaves. */
#include "base/vector.h"
#include "maths/likelihood/poisson.h"
#include "maths/likelihood/pressure.h"

/* The usual smoothing turns a sudden start into a rise of this length. */
enum { RAMP_DAYS = 7 };

static void expose(const Counts *counts, const ModelSettings *settings, Curve *curves) {
    for (size_t day = 0; day < counts->days; day++) {
        double yesterday = day > 0 ? counts->cases[day - 1] : NAN;
        curves[day].exposure = yesterday >= 0 ? yesterday : NAN;
        curves[day].imported_share = yesterday > 0 ? counts->imported[day - 1] / yesterday : 0;
        curves[day].serial_interval = settings->serial_interval;
    }
    curves[0].flags |= FLAG_WARMUP;
    flag_restarts(counts, RAMP_DAYS, curves);
}

VECTORISED static void add_growth_loglik(const Curve *curve, const double *r, size_t count,
                                         double *sum) {
    double k = curve->count, exposure = curve->exposure, per_day = 1 / curve->serial_interval;
#pragma omp simd
    for (size_t i = 0; i < count; i++) {
        double growth = (r[i] - 1) * per_day;
        sum[i] += k * growth - exposure * vector_exp(smaller(growth, 600));
    }
}

static void add_loglik(const Curve *curve, const double *r, size_t count, double *sum) {
    double share = curve->imported_share, per_day = 1 / curve->serial_interval;
    if (share == 0) {
        add_growth_loglik(curve, r, count, sum);
        return;
    }
    for (size_t i = 0; i < count; i++) {
        double growth = smaller((r[i] - 1) * per_day, 600), rise = expm1(growth);
        double factor =
            (1 - share) * exp(growth) + share * r[i] * per_day * (growth ? rise / growth : 1);
        sum[i] += curve->count * vector_log(factor) - curve->exposure * factor;
    }
}

/* With each step, the mean grows by the same factor. */
VECTORISED static void sketch_growth(Sketches *s) {
    double mean[VECTOR], factor[VECTOR], rise[VECTOR];
#pragma omp simd
    for (int i = 0; i < VECTOR; i++) {
        double k = s->count[i], days = s->serial_interval[i], exposure = s->exposure[i];
        double ceiling = poisson_ceiling(k, exposure * days / (days + 1), s->drop);
        double lowest = vector_log(k / exposure) + poisson_log_floor(larger(k, 1e-9), s->drop);
        double step =
            sketch_range(s, i, 1 + days * lowest, 1 + days * vector_log(ceiling / exposure));
        mean[i] = exposure * vector_exp((s->from[i] - 1) / days);
        factor[i] = vector_exp(step / days);
        rise[i] = k * step / days;
    }
    for (int point = 0; point < BELL_POINTS; point++)
#pragma omp simd
        for (int i = 0; i < VECTOR; i++) {
            s->loglik[point][i] = point * rise[i] - mean[i];
            mean[i] *= factor[i];
        }
}

static const Parameter PARAMETERS[] = {
    {PARAMETER(serial_interval), 0.01, 1e4, .required = true},
    {PARAMETER(imported_share), 0, 1, .needs_imports = true},
    {0},
};

const Model growth_model = {
    .name = "growth",
    .parameters = PARAMETERS,
    .expose = expose,
    .add_loglik = add_loglik,
    .log_constant = poisson_log_constant,
    .sketch = sketch_growth,
    .pools = true,
};
