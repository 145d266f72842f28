/* Reports into a cases stream: sorted, one row a day, new cases only. */
#ifndef DAILY_TIDY_H
#define DAILY_TIDY_H

#include "reading/daily/policy.h"
#include "reading/daily/published.h"

enum { MOST_REGION_DAYS = 100000000 };

/* Writes the stream to `path`, or "-", and says in notes what was decided and changed. Whatever is
 * wrong with the reports ends the tool with a message before anything is written. */
void tidy_reports(Reports *reports, const Policy *given, const char *path);

#endif
