/* One outbreak under the renewal model with latent infections, as docs/methods.md sets it out.
 *
 * Each round makes the model linear and normal around the path so far, and runs the Kalman filter
 * and smoother for every process model. The results move the path (a Gauss-Newton step), and renew
 * each model's noise, outliers and shocks. */
#ifndef LATENT_FIT_H
#define LATENT_FIT_H

#include "maths/latent/epidemic.h"
#include "maths/latent/tuning.h"
#include "maths/posterior/verdict.h"

/* No report is trusted to better than 1%. One is flagged `outlier` from the other chance on. */
#define LEAST_NOISE 1e-4
#define OUTLIER_CHANCE 0.5

enum { YEAR = 365 };

/* The process models are run a vector's lanes at a time. */
enum { PACKS = PROCESS_MODELS / LANES };

/* The trend, log R and the share each have a noise of their own, in the order of their slots. */
enum { NOISES = FIRST_LAG };

/* What is estimated, and the explanations of the last reports under which it is. */
enum { OF_R, OF_INFECTIONS, OF_REPORT_R, QUANTITIES };
enum { ORDINARY, BAD_REPORTS, REAL_CHANGE, ENDINGS };

typedef struct {
    Lanes mean, variance;
} Normals;

/* A noise that is normal with the variance `usual`, or by `chance` with that plus `extra`. */
typedef struct {
    Lanes usual, extra, chance;
} HeavyTailed;

typedef struct {
    Lanes variance[NOISES]; /* of the normal noise that stands in for each heavy-tailed one */
    Lanes step;             /* the smoothed mean of the noise in log R */
    Lanes loglik, weight;
    Lanes change, log_share; /* the smoothed means of the change in u, and of the share */
    Normals estimate[ENDINGS][QUANTITIES];
    Lanes second_jump[QUANTITIES]; /* the variance that one would add after an event */
    Lanes begun;                   /* the chance that an abrupt change has begun */
} KnotFit;

typedef struct {
    Lanes scatter, dispersion;
    Lanes added, outlier; /* variance that stands in for the heavy tail; the chance of that tail */
    Normals forecast;     /* of the log of its mean, from the reports before it */
} ReportFit;

/* Process models, over a step from one knot to the next, and what each makes of the outbreak. */
typedef struct {
    Lanes prior, chance, depletion, sigma;
    Lanes trend_row[2], log_r_row[2], share_row[1];
    HeavyTailed noise[NOISES];
    Lanes ending[ENDINGS]; /* their chances */
    KnotFit *knots;
    ReportFit *reports;
} Pack;

/* An equation that all process models share. */
typedef struct {
    Combination row;
    double constant;
} Shared;

/* A measurement as a normal observation of the log of its mean. Its variance is
 * known + scatter per_scatter + dispersion per_dispersion. */
typedef struct {
    Shared equation;
    double log_mean; /* on the path, without the share reported */
    double known, per_scatter, per_dispersion;
    int knot;
    size_t index; /* among the equations */
} Linearised;

typedef struct {
    Shared infections, all_infections, by_report;
    double noise_scale; /* of the infections' equation: the change in u for a change in log R */
    double excess;      /* of the infections over their mean, as a share of that */
    double log_share;   /* averaged over the models */
    bool unsettled;     /* the last round still changed the growth here */
    size_t index;       /* of its first equation */
} Knot;

/* How many of the first reports have a heavy tail, and how many of the first knots have one in log
 * R. */
typedef struct {
    size_t reports;
    int knots;
} HeavyTails;

typedef struct {
    const PosteriorSettings *settings;
    const ModelSet *set;
    const Curve *curves;
    Measurement *measurements;
    size_t count;
    bool has_nowcast;
    double dispersion_sd;            /* of the prior */
    Generation *generation, *spread; /* less its far tail; and that followed by the delay */
    Epidemic epidemic;
    Knot *knots;
    Linearised *reports;
    Pack packs[PACKS];
    int pack_count;
    HeavyTails
        settled; /* in the last round, where events take the place of the other heavy tails */
    int first_moved_knot; /* before which all endings agree */
    /* Working memory: the rows of the shared equations, and the filter's for one pack. */
    int *slots;
    Lanes *weights, *covariances, *means, *variances;
    StateSpace model;
} Fit;

/* The order of a knot's equations. Those of its reports follow. The last two are there only in the
 * last round, and only with a delay. */
enum { INFECTIONS_EQUATION = NOISES, ALL_INFECTIONS_EQUATION, BY_REPORT_EQUATION };

/* Fits an outbreak. False, with nothing to close, if none of its reports says anything. A `rough`
 * fit has only the path, the noise and the outliers, and takes the size of a case for unknown. */
bool fit_open(Fit *fit, const Curve *curves, Outbreak outbreak, const PosteriorSettings *settings,
              bool rough);
void fit_close(Fit *fit);

/* A factor on a report's chance of being far out. */
static inline double fragility(const Fit *fit, size_t report) {
    const Measurement *measured = &fit->measurements[report];
    return fit->curves[measured->first].is_rate && measured_days(measured) == 1
               ? tuning.sample_outliers
               : 1;
}

/* The mean over the process models of the member of ReportFit at that offset. */
double report_average(const Fit *fit, size_t report, size_t offset);

#endif
