/* Several days' log-likelihoods of one model, each at even steps over where its mass should lie.
 * Side by side, they take a fraction of the time. */
#ifndef LIKELIHOOD_SKETCH_H
#define LIKELIHOOD_SKETCH_H

#include "base/vector.h"

/* Enough for a bell. */
enum { BELL_POINTS = 26 };

typedef struct {
    double count[VECTOR], exposure[VECTOR], serial_interval[VECTOR];
    double drop, r_max; /* the range ends where the log-likelihood is so far under its highest */
    /* The model sets the rest. The ranges are only guesses. */
    double from[VECTOR], to[VECTOR];
    double loglik[BELL_POINTS][VECTOR];
} Sketches;

/* Sets a range, as far as it is allowed, and returns its step. */
LANEWISE double sketch_range(Sketches *sketches, int i, double from, double to) {
    sketches->from[i] = larger(from, 0);
    sketches->to[i] = smaller(to, sketches->r_max);
    return (sketches->to[i] - sketches->from[i]) / (BELL_POINTS - 1);
}

#endif
