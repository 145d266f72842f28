#include "maths/pool/area.h"

#include <math.h>
#include <stdlib.h>

#include "base/memory.h"
#include "maths/pool/local_ratio.h"

/* Weights that followed a day's own exposure would favour the days on which it is too low by
 * chance, and so overstate R. They follow a mean in which each further day counts this much. */
static const double LEVEL_FADE = 0.85;

bool can_be_pooled(const Curve *curve) {
    return !curve->model || curve->model == &robust_model || curve->model == &renewal_model;
}

static void set_levels(Area *area) {
    Fraction *level = allocate(area->days, sizeof *level);
    for (size_t t = 0; t < area->days; t++)
        level[t] = (Fraction){area->day[t].exposure, area->day[t].exposure > 0};
    add_neighbours(level, area->days, LEVEL_FADE);
    for (size_t t = 0; t < area->days; t++)
        area->day[t].level = (float)fraction_value(level[t]);
    free(level);
}

static AreaDay day_of(const Curve *curve) {
    if (!curve->model || (float)curve->exposure == 0)
        return (AreaDay){0};
    return (AreaDay){.count = (float)curve->count,
                     .exposure = (float)curve->exposure,
                     .factor = (float)curve_factor(curve),
                     .imported = (float)curve->imported,
                     .overdispersion = (float)curve->overdispersion,
                     .echo_variance = (float)curve->echo_variance,
                     .shares_next = curve->shares_next,
                     .warmup = curve->flags & FLAG_WARMUP,
                     .holiday = curve->flags & FLAG_HOLIDAY};
}

Area area_of(const Curve *curves, const Counts *counts, const double *reported, int first) {
    Area area = {.first = first, .days = counts->days};
    area.day = allocate(area.days, sizeof *area.day);
    for (size_t t = 0; t < area.days; t++) {
        area.day[t] = day_of(&curves[t]);
        area.day[t].nowcast_sd = (float)curves[t].nowcast_sd;
        area.day[t].reported = fabs(reported[t]) <= MOST_CASES ? (float)reported[t] : 0;
        area.echo_days = fmax(area.echo_days, curves[t].echo_days);
    }
    set_levels(&area);
    return area;
}

Period period_of(const Area *areas, size_t count) {
    int first = areas->first, end = first;
    for (const Area *area = areas; area < areas + count; area++) {
        first = area->first < first ? area->first : first;
        end = area->first + (int)area->days > end ? area->first + (int)area->days : end;
    }
    return (Period){first, (size_t)(end - first)};
}

size_t area_report_end(const Area *area, size_t first) {
    size_t end = first + 1;
    while (end < area->days && area->day[end - 1].shares_next)
        end++;
    return end;
}
