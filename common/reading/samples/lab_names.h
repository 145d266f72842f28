/* What the names of columns say in a laboratory's table of samples. */
#ifndef SAMPLES_LAB_NAMES_H
#define SAMPLES_LAB_NAMES_H

#include "reading/columns/request.h"

/* Whether it is named for an amount of virus: a concentration, a load, gene copies, PCR cycles. */
bool names_concentration(const char *name);

/* Whether it is named for a limit of detection or of quantification. */
bool names_limit(const char *name);

/* The same for a limit of detection alone. */
bool names_detection_limit(const char *name);

/* Whether it describes a measurement and is not one: a limit, the bounds of an interval, the flow,
 * the people or sites covered. */
bool names_side_figure(const char *name);

bool names_unit(const char *name);

/* The scale that a name or a unit such as 'log10 copies/L' states, or SCALE_UNSTATED. */
LogScale scale_named(Text name);

/* Whether it is named for the place where samples are taken: 'site', 'wwtp_name', 'plant_id'. */
bool names_site(const char *name);

/* A column that is named for one site, such as 'plant_a'. */
bool mentions_site(const char *name);

/* A column whose cells may say that the values are logarithms, such as 'scale' or 'metric'. */
bool names_scale(const char *name);

/* A virus that is measured only to normalise the signal or to check its recovery. */
bool names_control(const char *name);

/* One of several measurements of a sample, such as 'rep1'. */
bool names_replicate(const char *name);

#endif
