/* R from the renewal model with latent infections, for reports of any kind. */
#ifndef LATENT_LATENT_H
#define LATENT_LATENT_H

#include "maths/latent/measurements.h"
#include "maths/posterior/verdict.h"

/* Fills in the verdict of each day that has an estimate. The others stay as they are. */
void latent_through(const Curve *curves, size_t days, const PosteriorSettings *settings,
                    Verdict *verdicts);

#endif
