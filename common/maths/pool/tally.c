#include "maths/pool/tally.h"

#include <stdlib.h>

#include "base/memory.h"
#include "base/vector.h"
#include "maths/pool/local_ratio.h"

/* What each further day counts for in the rough R, and in an area's share. */
static const double ROUGH_FADE = 0.7, SHARE_FADE = 0.8;

/* The rough R starts from 1, as if this many cases had shown it. */
static const double STEADYING = 2;

/* With less than this share of the exposure, the rest of a group is lost in rounding. */
static const double LEAST_REST = 1e-5;

static Sums sums_of(const AreaDay *day) {
    double weight = day->weight, exposure = weight * day->exposure;
    return (Sums){weight * day->count, exposure, weight * exposure,
                  exposure * exposure * day->overdispersion,
                  exposure * exposure * day->echo_variance};
}

static void add_sums(Sums *sums, double sign, Sums more) {
    sums->count += sign * more.count;
    sums->exposure += sign * more.exposure;
    sums->poisson += sign * more.poisson;
    sums->scatter += sign * more.scatter;
    sums->echo += sign * more.echo;
}

static void add_area(Tally *tally, const Area *area) {
    TallyDay *total = tally->day + (area->first - tally->first);
    for (const AreaDay *day = area->day; day < area->day + area->days; day++, total++) {
        Sums sums = sums_of(day);
        add_sums(&total->sums, 1, sums);
        total->nowcast_sd += sums.exposure * day->nowcast_sd;
        total->holiday += sums.exposure * day->holiday;
        double level = day->exposure > 0 ? day->weight * day->level : 0;
        total->level += level;
        total->factored += level * day->factor;
        total->linked += day > area->day && day[-1].exposure > 0 ? day[-1].weight * day->level : 0;
        total->imported += day->weight * day->imported;
        total->reported += sums.exposure * !day->shares_next;
    }
}

static void set_rough_r(Tally *tally) {
    Fraction *r = allocate(tally->days, sizeof *r);
    for (size_t t = 0; t < tally->days; t++)
        r[t] = (Fraction){tally->day[t].sums.count, tally->day[t].sums.exposure};
    add_neighbours(r, tally->days, ROUGH_FADE);
    for (size_t t = 0; t < tally->days; t++)
        tally->day[t].rough_r = (r[t].above + STEADYING) / (r[t].below + STEADYING);
    free(r);
}

Tally tally_of(const Area *areas, size_t count) {
    Period period = period_of(areas, count);
    Tally tally = {.first = period.first, .days = period.days};
    tally.day = allocate(tally.days, sizeof *tally.day);
    for (size_t i = 0; i < count; i++)
        add_area(&tally, &areas[i]);
    set_rough_r(&tally);
    return tally;
}

/* For a day of a report of `days` days, over which the rest of the group had the sums `rest`. Like
 * its weight, the day's scatter follows the level and not its own exposure. */
static Contrast contrast_of(const AreaDay *day, Sums rest, double days, double r) {
    double exposure = day->exposure, own = day->level / exposure;
    double others = days / (rest.exposure * rest.exposure);
    return (Contrast){.expected = r * exposure,
                      .excess = (day->count / exposure - rest.count / rest.exposure) / r,
                      .scatter = own * day->overdispersion +
                                 others * larger(rest.poisson / r + rest.scatter, 0),
                      .echo_variance = own * day->echo_variance + others * larger(rest.echo, 0)};
}

void tally_contrasts(const Tally *tally, const Area *area, Contrast *contrasts) {
    const TallyDay *total = tally->day + (area->first - tally->first);
    for (size_t first = 0, end; first < area->days; first = end) {
        end = area_report_end(area, first);
        Sums rest = {0};
        double whole = 0;
        for (size_t t = first; t < end; t++) {
            whole += total[t].sums.exposure;
            add_sums(&rest, 1, total[t].sums);
            add_sums(&rest, -1, sums_of(&area->day[t]));
        }
        bool compared = rest.exposure > LEAST_REST * whole;
        double days = (double)(end - first), r = total[(first + end) / 2].rough_r;
        for (size_t t = first; t < end; t++)
            contrasts[t] = compared && area->day[t].exposure > 0
                               ? contrast_of(&area->day[t], rest, days, r)
                               : (Contrast){0};
    }
}

void tally_shares(const Tally *tally, const Area *area, double *shares) {
    const TallyDay *total = tally->day + (area->first - tally->first);
    Fraction *share = allocate(area->days, sizeof *share);
    for (size_t t = 0; t < area->days; t++)
        share[t] = (Fraction){sums_of(&area->day[t]).exposure, total[t].sums.exposure};
    add_neighbours(share, area->days, SHARE_FADE);
    for (size_t t = 0; t < area->days; t++)
        shares[t] = smaller(fraction_value(share[t]), 1);
    free(share);
}
