/* What was reported in the regions that predictions are about. */
#ifndef PREDICTIONS_OUTCOMES_H
#define PREDICTIONS_OUTCOMES_H

#include "plumbing/formats/observed_counts.h"
#include "plumbing/text/dictionary.h"

/* Reads a cases stream, and returns an item for each of `regions`: one with no days for a region
 * that the stream lacks. */
ObservedCounts *outcomes_read(const char *path, const Dictionary *regions);

void outcomes_free(ObservedCounts *outcomes, size_t count);

#endif
