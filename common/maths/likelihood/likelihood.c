#include "maths/likelihood/likelihood.h"

#include <math.h>
#include <stdlib.h>

#include "base/calendar.h"
#include "base/memory.h"

const NamedModel count_models[] = {
    {"growth", &growth_model},
    {"renewal", &renewal_model},
    {"robust", &robust_model},
    {"rates", &rates_model},
    {0},
};

/* Twelve cases bring R's coefficient of variation under 0.3 (Cori et al. 2013). */
static const double FEW_CASES = 12;

/* Stands in for R = 0 in a table, where the logarithm of R would be infinite. */
static const double NEARLY_ZERO = 1e-12;

/* A curve that says something has an exposure above 0. */
static void flag_few_cases(Curve *curves, size_t days) {
    double *heard = allocate(days + WEEK - 1, sizeof *heard);
    for (size_t day = 0; day < days; day++)
        heard[day + WEEK - 1] = zero_unless(curves[day].model != NULL, curves[day].exposure);
    for (size_t day = 0; day < days; day++) {
        double exposure = 0;
        for (size_t t = 0; t < WEEK; t++)
            exposure += heard[day + t];
        curves[day].flags |= ((exposure > 0) & (exposure < FEW_CASES)) ? FLAG_FEW_CASES : 0;
    }
    free(heard);
}

Curve *likelihood_curves(const Model *model, const Counts *counts, const ModelSettings *settings) {
    Curve *curves = allocate(counts->days, sizeof *curves);
    for (size_t day = 0; day < counts->days; day++) {
        double cases = counts->cases[day];
        curves[day].count = cases >= 0 ? cases - counts->imported[day] : NAN;
        curves[day].flags = cases < 0 ? FLAG_NEGATIVE : isnan(cases) ? FLAG_MISSING : 0;
    }
    model->expose(counts, settings, curves);
    for (size_t day = 0; counts->effort && day < counts->days; day++) {
        curves[day].denominator_factor = counts->effort[day];
        if (counts->flags[day] & FLAG_NO_DENOMINATOR && isnan(counts->effort[day])) {
            curves[day].flags = (curves[day].flags & ~(Flags)FLAG_MISSING) | FLAG_NO_DENOMINATOR;
            curves[day].exposure = curves[day].exposure == 0 ? 0 : NAN;
        }
    }
    for (Curve *curve = curves; curve < curves + counts->days; curve++) {
        if (curve->exposure == 0)
            curve->flags |= FLAG_NO_PRESSURE;
        if (curve->exposure > 0 && !isnan(curve->count))
            curve->model = model;
    }
    flag_few_cases(curves, counts->days);
    return curves;
}

void curves_free(Curve *curves, size_t days) {
    for (size_t day = 0; day < days; day++)
        if (curves[day].table.values)
            grid_free(&curves[day].table);
    free(curves);
}

void curve_tabulate(const Curve *curve, double r_max, double r_step, Grid *loglik) {
    grid_lay(loglik, 0, r_step, grid_points_up_to(r_max, r_step));
    double *r = allocate(loglik->count, sizeof *r), constant = curve->model->log_constant(curve);
    for (size_t i = 0; i < loglik->count; i++) {
        r[i] = fmax(grid_r(loglik, (double)i), NEARLY_ZERO);
        loglik->values[i] = constant;
    }
    curve->model->add_loglik(curve, r, loglik->count, loglik->values);
    free(r);
}
