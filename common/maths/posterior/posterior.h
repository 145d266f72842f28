/* Ways to combine the days' likelihoods into a belief about each day's R. */
#ifndef POSTERIOR_POSTERIOR_H
#define POSTERIOR_POSTERIOR_H

#include "maths/delay/delay.h"
#include "maths/likelihood/normal.h"
#include "maths/posterior/product.h"

typedef struct {
    Prior prior;
    bool r_grows;  /* the prior's r_max is raised for a belief that reaches it */
    double r_step; /* fixes the grid; 0 lets each day have its own */
    bool evidence;
    size_t window;      /* window only */
    double sigma;       /* walk only: the sd of a fixed daily step in log R, or 0 to tune itself */
    bool past_only;     /* walk only */
    bool trusts_counts; /* walk only: no day is a reporting artefact */
    bool latent;        /* walk only: use the model with latent infections, whatever the reports */
    const Generation *generation; /* walk only */
    const Delay *delay;           /* walk only, and not past_only: dates R by infection; or NULL */
} PosteriorSettings;

typedef struct {
    const Grid *density;    /* peaks at 1; NULL if the day has no estimate */
    Flags flags, withdrawn; /* that it adds to the day, and takes from it */
    double log_evidence;    /* NAN unless asked for, and if the day says nothing */
    double sigma;           /* walk only: the typical daily change in log R that it settled on */
    Normal log_r;           /* walk only: the density in two numbers */
    /* With a delay: log R as it shows in the day's report, and the log of the day's infections. */
    Normal by_report, infections;

    /* whole_course.h adds this. */
    const Grid *at_stated_interval; /* the density, if the generation interval were certain */
} Belief;

/* `receive` is called for each day in order. The belief lasts until it returns. */
typedef struct {
    void (*receive)(void *context, size_t day, const Belief *belief);
    void *context;
} Receiver;

typedef void PosteriorMethod(const Curve *curves, size_t days, const PosteriorSettings *settings,
                             Receiver receiver);

/* The prior times the likelihoods of the last `window` days. */
PosteriorMethod posterior_window;
/* The prior times the likelihoods of all days so far. */
PosteriorMethod posterior_cumulative;

#endif
