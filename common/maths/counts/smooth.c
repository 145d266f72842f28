#include "maths/counts/smooth.h"

#include <stdlib.h>

#include "base/memory.h"
#include "base/vector.h"

static double gaussian(double days_away, double sd) {
    return exp(-days_away * days_away / (2 * sd * sd));
}

static double flat(double days_away, double sd) {
    (void)days_away;
    (void)sd;
    return 1;
}

const Kernel kernels[] = {{"gaussian", gaussian}, {"mean", flat}, {0}};

void smoother_init(Smoother *smoother, const Kernel *kernel, size_t before, size_t after,
                   double sd) {
    smoother->before = before;
    smoother->after = after;
    for (size_t i = 0; i <= before + after; i++)
        smoother->weight[i] = kernel->weight((double)i - (double)before, sd);
}

VECTORISED static void add_present(const double *restrict values, size_t count, double weight,
                                   double *restrict sums, double *restrict totals) {
#pragma omp simd
    for (size_t i = 0; i < count; i++) {
        sums[i] += zero_unless(!isnan(values[i]), weight * values[i]);
        totals[i] += zero_unless(!isnan(values[i]), weight);
    }
}

double *smooth_days(const Smoother *smoother, const double *values, size_t days) {
    size_t reach = smoother->before + smoother->after;
    double *padded = reallocate(NULL, days + reach, sizeof *padded);
    double *means = allocate(2 * days, sizeof *means), *totals = means + days;
    for (size_t i = 0; i < days + reach; i++)
        padded[i] = NAN;
    memcpy(padded + smoother->before, values, days * sizeof *values);
    for (size_t i = 0; i <= reach; i++)
        add_present(padded + i, days, smoother->weight[i], means, totals);
    for (size_t day = 0; day < days; day++)
        means[day] = either(isnan(values[day]), NAN, means[day] / totals[day]);
    free(padded);
    return means;
}
