/* Moving weighted averages of daily counts. */
#ifndef COUNTS_SMOOTH_H
#define COUNTS_SMOOTH_H

#include <stddef.h>

enum { MOST_SMOOTHING_DAYS = 999 };

typedef struct {
    const char *name;
    double (*weight)(double days_away, double sd);
} Kernel;

/* gaussian and mean, then a NULL name. */
extern const Kernel kernels[];

typedef struct {
    size_t before, after;               /* days on each side of the one being smoothed */
    double weight[MOST_SMOOTHING_DAYS]; /* from the earliest to the latest */
} Smoother;

/* The kernel peaks on the day being smoothed, so with `after` at 0 it is one-sided. */
void smoother_init(Smoother *smoother, const Kernel *kernel, size_t before, size_t after,
                   double sd);

/* The weighted mean around each day of the `values` that are present, or NAN if its own is not. The
 * caller frees them. */
double *smooth_days(const Smoother *smoother, const double *values, size_t days);

#endif
