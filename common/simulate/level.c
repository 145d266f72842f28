#include "simulate/level.h"

#include <math.h>
#include <stdlib.h>

#include "cases/repair.h"
#include "cases/reports.h"

Level recent_level(size_t days, double *cases, int *span, bool repaired) {
    if (repaired) {
        share_evenly(cases, span, days);
    } else {
        Flags *flags = allocate(days, sizeof *flags);
        repair_counts(days, cases, NULL, span, flags);
        free(flags);
    }
    double total = 0;
    size_t used = 0;
    for (size_t back = 1; back <= days && back <= LEVEL_REACH && used < LEVEL_DAYS; back++)
        if (cases[days - back] >= 0) {
            total += cases[days - back];
            used++;
        }
    return (Level){used ? total / (double)used : NAN, used};
}
