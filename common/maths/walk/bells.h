/* A mixture's parts, in a form that is quick to add up at even steps of R. */
#ifndef WALK_BELLS_H
#define WALK_BELLS_H

#include "maths/walk/mixture.h"

typedef struct {
    double centre, middle; /* the mixture's mean, and the R there */
    /* The rest is private. A part is exp2_bits(top - (scale (log(R / middle) - mean))^2). */
    uint64_t drawn; /* a bit for each part that matters */
    float mean[MOST_PARTS], scale[MOST_PARTS], top[MOST_PARTS];
    double low, high; /* of log(R / middle) */
    double sharpness,
        moment; /* the sum of the parts' fourth derivatives, and of those times `mean` */
} Bells;

void bells_shape(Bells *bells, const Mixture *mixture, double mean);

/* Where the bells lie, in R, and the sd of the one bell that bends as they do together. */
typedef struct {
    double low, high, sd;
} Extent;

Extent bells_extent(const Bells *bells);

/* As `weigh` in LogDensity. A grid that misses the mass has it at the nearest point. */
double bells_weigh(const Bells *bells, Grid *grid);

#endif
