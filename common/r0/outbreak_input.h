/* An outbreak from one region of a cases stream. */
#ifndef R0_OUTBREAK_INPUT_H
#define R0_OUTBREAK_INPUT_H

#include "r0/estimate.h"

/* What the user said, with NULL or NAN for what they did not. */
typedef struct {
    const Date *from, *to;
    double population;
} Choice;

Outbreak outbreak_read(const Region *region, Choice choice);

#endif
