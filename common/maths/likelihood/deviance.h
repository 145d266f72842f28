/* The negative binomial distribution, for counts that may be fractional and of any size. */
#ifndef LIKELIHOOD_DEVIANCE_H
#define LIKELIHOOD_DEVIANCE_H

#include "base/vector.h"

/* The log-likelihood that `mean` loses against the count itself, where the variance is
 * mean + overdispersion * mean^2. Both must be above 0. */
LANEWISE double half_deviance(double count, double mean, double overdispersion) {
    double pooled = (1 + overdispersion * mean) * (1 / (1 + overdispersion * count));
    return count * vector_log(count / mean * pooled) + 1 / overdispersion * vector_log(pooled);
}

/* The log probability of the count, less terms in the count alone, by the saddlepoint formula. */
LANEWISE double log_chance(double count, double mean, double overdispersion) {
    return -half_deviance(count, mean, overdispersion) - vector_log(1 + overdispersion * count) / 2;
}

/* The same as a chance, which is never quite 0. */
LANEWISE double chance_of_count(double count, double mean, double overdispersion) {
    double chance = vector_exp(-half_deviance(count, mean, overdispersion));
    return larger(chance * sqrt(1 / (1 + overdispersion * count)),
                  5.148200222412013e-131); /* e^-300 */
}

#endif
