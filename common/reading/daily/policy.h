/* What the user wants done with the reports. */
#ifndef DAILY_POLICY_H
#define DAILY_POLICY_H

#include "base/strings.h"
#include "reading/daily/amounts.h"
#include "reading/daily/nature.h"

enum { MISSING_NA, MISSING_ZERO };
enum { DUPLICATES_ERROR, DUPLICATES_SUM, DUPLICATES_LAST, DUPLICATES_MEAN };
enum { GAPS_AUTO, GAPS_MISSING, GAPS_SPREAD };
enum { DATED_AUTO, DATED_END, DATED_START };

typedef struct {
    Nature nature;
    int negative;        /* a NegativePolicy */
    bool negative_given; /* without it, a stream's negative counts stay as they are */
    int missing, duplicates, gaps, dated;
    Strings select; /* as split_names takes them */
    bool has_from, has_to, has_as_of;
    Date from, to;
    Date as_of; /* revisions that were published later are left out */
} Policy;

#endif
