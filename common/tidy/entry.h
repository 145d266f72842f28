/* A region's count for one date. A series is an array of them in the order of their dates. */
#ifndef TIDY_ENTRY_H
#define TIDY_ENTRY_H

#include "stream/flags.h"

typedef struct {
    int day;
    int span;               /* how many days it covers, up to and including its own */
    double count, imported; /* NAN if missing */
    Flags flags;
} Entry;

#endif
