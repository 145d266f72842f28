#include "simulate/level.h"

#include <math.h>

Level recent_level(size_t days, const double *cases, const int *span) {
    (void)span;
    double total = 0;
    size_t used = 0;
    for (size_t back = 1; back <= days && back <= LEVEL_REACH && used < LEVEL_DAYS; back++)
        if (cases[days - back] >= 0) {
            total += cases[days - back];
            used++;
        }
    return (Level){used ? total / (double)used : NAN, used};
}
