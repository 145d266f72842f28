/* Cori et al. (2013): k_t - imported_t ~ Poisson(R L_t), where L_t is the infection pressure. */
#include <stdlib.h>

#include "base/memory.h"
#include "base/vector.h"
#include "maths/likelihood/poisson.h"
#include "maths/likelihood/pressure.h"

static void expose(const Counts *counts, const ModelSettings *settings, Curve *curves) {
    double *cases = duplicate(counts->cases, counts->days, sizeof *cases);
    fill_gaps(cases, counts->days);
    for (size_t day = 0; day < counts->days; day++)
        curves[day].exposure = infection_pressure(&settings->generation, cases, day);
    free(cases);
    flag_warmup(counts, &settings->generation, curves);
    end_dead_chains(counts, &settings->generation, curves);
}

VECTORISED static void add_renewal_loglik(const Curve *curve, const double *r, size_t count,
                                          double *sum) {
    double k = curve->count, exposure = curve->exposure;
#pragma omp simd
    for (size_t i = 0; i < count; i++)
        sum[i] += k * vector_log(r[i]) - exposure * r[i];
}

VECTORISED static void sketch_renewal(Sketches *s) {
    double step[VECTOR];
#pragma omp simd
    for (int i = 0; i < VECTOR; i++) {
        double k = s->count[i], least = k * vector_exp(poisson_log_floor(k, s->drop));
        step[i] = sketch_range(s, i, zero_unless(k > s->drop, least / s->exposure[i]),
                               poisson_ceiling(k, 0, s->drop) / s->exposure[i]);
    }
    for (int point = 0; point < BELL_POINTS; point++)
#pragma omp simd
        for (int i = 0; i < VECTOR; i++) {
            double r = s->from[i] + point * step[i];
            s->loglik[point][i] = s->count[i] * vector_log(r) - s->exposure[i] * r;
        }
}

static const Parameter PARAMETERS[] = {{0}};

const Model renewal_model = {
    .name = "renewal",
    .parameters = PARAMETERS,
    .expose = expose,
    .add_loglik = add_renewal_loglik,
    .log_constant = poisson_log_constant,
    .sketch = sketch_renewal,
    .pools = true,
};
