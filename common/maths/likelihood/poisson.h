/* What the Poisson models share. */
#ifndef LIKELIHOOD_POISSON_H
#define LIKELIHOOD_POISSON_H

#include <gsl/gsl_sf_gamma.h>
#include <math.h>

#include "maths/likelihood/likelihood.h"

/* log(exposure^count / count!). C's lgamma is not safe in threads. */
static inline double poisson_log_constant(const Curve *curve) {
    return curve->count * log(curve->exposure) - gsl_sf_lngamma(curve->count + 1);
}

/* A mean above which the count's log-likelihood is `drop` or more under its highest, among means of
 * `least` or more (a Chernoff bound). */
LANEWISE double poisson_ceiling(double count, double least, double drop) {
    return larger(count, least) + sqrt(2 * drop * count) + drop;
}

/* Nearly the log of the share of the count at which it is that far under on the other side. */
LANEWISE double poisson_log_floor(double count, double drop) {
    double s = sqrt(2 * drop / count);
    return -s * (1 + s * (0.2 + s * (1. / 36)));
}

#endif
