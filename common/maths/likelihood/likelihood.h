/* What one day says about R, and the models that say it. To add a model, define a Model in a file
 * of its own and list it in likelihood.c. */
#ifndef LIKELIHOOD_LIKELIHOOD_H
#define LIKELIHOOD_LIKELIHOOD_H

#include "maths/counts/counts.h"
#include "maths/counts/flags.h"
#include "maths/likelihood/generation.h"
#include "maths/likelihood/grid.h"
#include "maths/likelihood/sketch.h"

typedef struct Model Model;

/* One day's log-likelihood as a function of R. */
typedef struct {
    const Model *model; /* NULL if the day says nothing about R */
    Flags flags;
    bool shares_next;  /* its report goes on into the next day */
    bool is_rate;      /* the count is only proportional to one */
    double count;      /* cases infected locally */
    double imported;   /* the other cases */
    double nowcast_sd; /* of the log of a count that is still coming in, or 0 */
    double exposure;   /* the count expected at R = 1; INFINITY for a table that does not say */

    /* Each model uses those that it lists as its parameters, and leaves the others 0. */
    double serial_interval;
    double imported_share; /* of the exposure */
    double overdispersion; /* the count's variance is mean + overdispersion * mean^2 */
    double weekday_factor; /* already part of `exposure` */
    double echo_variance;  /* the part of that which later days' exposures may inherit */
    double echo_days;      /* and after how long, on average */
    double case_size;      /* for rates, what one of `count` and `exposure` is in the data's unit */
    double noise_sd;       /* of a rate */
    double detection_limit; /* that a rate is known only to be under, in the data's unit */
    double assumed_r;       /* of the smooth course that the exposures of rates come from */
    Grid table;

    double denominator_factor; /* already part of `exposure`; 0 or NAN if there is none */
} Curve;

/* A member of Curve that has a column of the same name. */
typedef struct {
    const char *name;
    size_t offset;
    double min, max;
    bool required;      /* on input */
    bool needs_imports; /* it is written only if the stream has `imported` */
} Parameter;

#define PARAMETER(member) #member, offsetof(Curve, member)

typedef struct {
    double serial_interval;
    Generation generation;
    bool trusts_counts; /* no day is a reporting artefact */
} ModelSettings;

struct Model {
    const char *name;
    const Parameter *parameters; /* up to a NULL name */

    /* Sets the exposure, the parameters and any flags of each day, whose `count` is filled in
     * already (NAN if it is missing). An exposure of 0 or NAN means the day says nothing. */
    void (*expose)(const Counts *counts, const ModelSettings *settings, Curve *curves);

    /* Adds the part of the log-likelihood that depends on R at each of `count` values of R. */
    void (*add_loglik)(const Curve *curve, const double *r, size_t count, double *sum);
    /* The rest of it. */
    double (*log_constant)(const Curve *curve);

    /* Optional, and only for curves without an imported share. */
    void (*sketch)(Sketches *sketches);

    /* Days with the same parameters multiply by adding their counts and exposures. */
    bool pools;
};

extern const Model growth_model, renewal_model, robust_model, rates_model, table_model;

typedef struct {
    const char *name;
    const Model *model;
} NamedModel;

/* The models that start from counts, then a NULL name. */
extern const NamedModel count_models[];

/* One curve for each day, to be released with curves_free. Negative counts count as missing. */
Curve *likelihood_curves(const Model *model, const Counts *counts, const ModelSettings *settings);
void curves_free(Curve *curves, size_t days);

static inline double *curve_parameter(Curve *curve, const Parameter *parameter) {
    return (double *)((char *)curve + parameter->offset);
}

/* The part of the exposure that comes from the weekday and the denominator, not from infections. */
static inline double curve_factor(const Curve *curve) {
    return (curve->weekday_factor > 0 ? curve->weekday_factor : 1) *
           (curve->denominator_factor > 0 ? curve->denominator_factor : 1);
}

/* The day after the report that holds `day`. */
static inline size_t curves_report_end(const Curve *curves, size_t days, size_t day) {
    while (day + 1 < days && curves[day].shares_next)
        day++;
    return day + 1;
}

/* The whole log-likelihood from R = 0 to `r_max`. */
void curve_tabulate(const Curve *curve, double r_max, double r_step, Grid *loglik);

#endif
