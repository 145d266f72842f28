/* A mixture in log R, as a density of R itself. */
#ifndef WALK_MIXTURE_DENSITY_H
#define WALK_MIXTURE_DENSITY_H

#include "maths/walk/bells.h"

/* Up to `r_max`. It integrates to 1 if nothing lies beyond that, and borrows `bells`. */
LogDensity mixture_density(const Bells *bells, double r_max);

#endif
