/* The time series of a hubverse hub's target data: a date, `location`, `target`, `observation` and
 * often `as_of`. Each observation is the whole value of its date, as it was known on `as_of`. */
#ifndef REVISIONS_HUB_SERIES_H
#define REVISIONS_HUB_SERIES_H

#include "reading/columns/groupings.h"

/* By its header, unless the user has said where the values are. */
bool is_hub_series(const Sheet *sheet, const Request *request);

/* Whether it is one with `as_of`, and the user has not asked for a single version of each date. */
bool wants_hub_revisions(const Sheet *sheet, const Request *request);

/* Names the observations, and takes them for rates if the chosen target is a share or a rate. */
void adapt_to_hub_series(Request *request, const Sheet *sheet);

/* Fails if the rows that were read have several targets, and lists them. */
void require_one_target(const Groupings *groupings, const char *file);

#endif
