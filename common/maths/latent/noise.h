/* What each process model learns from its smoothed disturbances. */
#ifndef LATENT_NOISE_H
#define LATENT_NOISE_H

#include "maths/latent/fit.h"

/* Before any fit: the priors' medians, and for each heavy-tailed noise its variance. */
void start_noise(const Fit *fit, Pack *pack);

/* After the smoother. It sets each knot's log-likelihood, and renews the variances that stand in
 * for the heavy tails. */
void weigh_shocks(const Fit *fit, Pack *pack, HeavyTails tails);

/* After that, moves the reports' scatter and dispersion a step towards their likeliest values. */
void learn_noise(const Fit *fit, Pack *pack);

/* The log of their prior density at a report, up to a constant. */
void add_noise_prior(const Fit *fit, const ReportFit *report, Lanes *sum);

#endif
