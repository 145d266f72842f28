/* The normal curve in log R that moves a belief's mean and
 * variance just as the day's true likelihood does. */
#ifndef WALK_OBSERVATION_H
#define WALK_OBSERVATION_H

#include "maths/walk/mixture.h"

/* For the belief before the day is seen. The likelihood, less its constant, is close to
 * exp(*log_scale - precision (x - mean)^2 / 2). That scale is not set if it is NULL, or if the day
 * says nothing. `scratch` is working memory. */
Observation observation_fit(const Curve *curve, Normal belief, Trace *scratch, double *log_scale);

#endif
