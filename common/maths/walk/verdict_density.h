/* The walk as a posterior method: its verdicts, drawn as densities of R. */
#ifndef WALK_VERDICT_DENSITY_H
#define WALK_VERDICT_DENSITY_H

#include "maths/posterior/verdict.h"

void draw_verdicts(const Verdict *verdicts, size_t days, const PosteriorSettings *settings,
                   Receiver receiver);

PosteriorMethod posterior_walk;

#endif
