/* What an uncertain generation interval does to a belief about R.
 *
 * Another interval gives the same infections another pressure, and R is scaled by the inverse of
 * that. So R is the belief under the stated interval times a factor, whose distribution is worked
 * out over a fixed lattice of intervals. As in EpiEstim's uncertain_si (Thompson et al. 2019), the
 * mean and the sd are independent and normal, and the counts have no say in them. */
#ifndef POSTERIOR_INTERVAL_DOUBT_H
#define POSTERIOR_INTERVAL_DOUBT_H

#include "maths/posterior/growth.h"
#include "maths/posterior/posterior.h"

enum { MEAN_NODES = 11, SD_NODES = 7, NODES = MEAN_NODES * SD_NODES };

/* The intervals that an uncertain one may be. */
typedef struct {
    const Generation *stated;
    GrowthTable growth; /* of the stated one */
    double chance[NODES];
    size_t lags;
    double (*weight)[NODES]; /* by lag and node */
} Lattice;

static inline bool is_uncertain(const Generation *generation) {
    return generation->outline.mean_error > 0 || generation->outline.sd_error > 0;
}

/* For an interval that is uncertain, and outlives the lattice. Release `weight` with free(). */
Lattice lattice_of(const Generation *stated);

/* The exposure of some days, under the stated interval and under each of the others. */
typedef struct {
    double stated, other[NODES];
    double prior; /* what a gamma prior adds to each */
} Exposures;

/* Adds `exposure`, which is that of `day` under the stated interval. `infections` has no gaps. */
void exposures_add(Exposures *sum, const Lattice *lattice, const double *infections, size_t day,
                   double exposure);

/* Widens a belief that rests on those exposures. It then borrows `trace`, unless it hardly changed.
 */
void widen_belief(Belief *belief, const Lattice *lattice, const Exposures *exposures, Trace *trace,
                  const PosteriorSettings *settings);

#endif
