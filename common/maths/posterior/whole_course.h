/* The doubt that an uncertain generation interval casts on a region's beliefs. */
#ifndef POSTERIOR_WHOLE_COURSE_H
#define POSTERIOR_WHOLE_COURSE_H

#include "maths/posterior/interval_doubt.h"

/* Set the members down to `window`, and leave the rest zeroed. */
typedef struct {
    const Counts *counts;
    const Curve *curves;
    const PosteriorSettings *settings;
    const Lattice *lattice;
    size_t window; /* the days that a belief multiplies; 0 if it is the walk's */
    /* The rest is private. */
    Belief *beliefs;
    Grid *densities;
} WholeCourse;

/* A Receiver's `receive`, for every day of the counts in order. */
void whole_course_keep(void *context, size_t day, const Belief *belief);

/* Passes each day on widened, and frees what was kept. */
void whole_course_close(WholeCourse *course, Receiver receiver);

#endif
