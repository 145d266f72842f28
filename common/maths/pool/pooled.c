#include "maths/pool/pooled.h"

#include <stdlib.h>

#include "base/memory.h"
#include "base/vector.h"

/* The odds on the pooled belief where the area's own walk is just as sharp. */
static const double EVEN_ODDS = 1.5;

/* The group's `abrupt` is passed on to estimates in which it has this weight. */
static const double ABRUPT_WEIGHT = 0.25;

Member member_open(const Group *group, const Area *area, const Delay *delay) {
    Member member = {.group = group,
                     .area = area,
                     .lag = delay ? (size_t)lround(delay->mean) : 0,
                     .blur = delay ? 2 * (delay->sd + delay->error) : 0,
                     .share = allocate(area->days, sizeof *member.share)};
    member.deviation = group_deviations(group, area, member.lag);
    deviation_smooth(area->days + member.lag, area->echo_days, member.deviation);
    tally_shares(&group->tally, area, member.share);
    return member;
}

/* What the ties that hold make of a day. */
typedef struct {
    double chance;    /* that one does */
    double share;     /* of the group that is the area */
    Normal log_ratio; /* of the area's R to the group's */
    double shrinkage; /* the share of d's variance that the area's own cases leave */
} Tied;

/* A delay that spreads over `blur` days hides what d does within them. */
static Tied tied_on(const Member *member, size_t t, double blur) {
    const Deviation *day = &member->deviation[t];
    double chance = 1e-300, mean = 0, square = 0, shrinkage = 0;
    for (int i = 0; i < TIES; i++) {
        const Tie *tie = &known_ties[i];
        double weight = tie->apart ? 0 : day->chance.of[i], prior = tie->sd * tie->sd;
        double hidden = blur / (blur + tie->days);
        double variance = day->variance.of[i] + hidden * (prior - day->variance.of[i]);
        chance += weight;
        mean += weight * day->mean.of[i];
        square += weight * (variance + day->mean.of[i] * day->mean.of[i]);
        shrinkage += weight * variance / prior;
    }
    mean /= chance;
    double share = member->share[t < member->area->days ? t : member->area->days - 1];
    double ratio = larger(1 + (1 - share) * mean, LEAST_RATIO), slope = (1 - share) / ratio;
    Normal log_ratio = {log(ratio), slope * slope * larger(square / chance - mean * mean, 0)};
    return (Tied){chance, share, log_ratio, shrinkage / chance};
}

/* That of the typical part. Doubt between the parts, such as whether a jump is real, is no sign
 * that a belief rests on little. */
static double precision_of(const Mixture *mixture) {
    double log_variance = 0;
    for (int i = 0; i < mixture->count; i++)
        log_variance += mixture->weight[i] * vector_log(mixture->variance[i]);
    return exp(-log_variance);
}

/* An abrupt change in an area's own reports may be real, and the group cannot rule that out unless
 * the area has too few cases to show one. */
static double weight_of(const Mixture *pooled, const Mixture *own, Tied tied, Flags flags) {
    double sharper = precision_of(pooled) / precision_of(own);
    double odds = EVEN_ODDS * sharper * sharper * sharper;
    double doubt = flags & FLAG_ABRUPT ? tied.shrinkage * tied.shrinkage : 1;
    return tied.chance * doubt * odds / (1 + odds);
}

/* Gives the group's `parts`, moved by the area's deviation, their weight in `own`, and returns it.
 */
static double mix_in(Mixture *own, const Part *parts, int count, Tied tied, Flags flags) {
    Mixture pooled;
    pooled.count = 0;
    for (int i = 0; i < count; i++)
        mixture_add(&pooled, parts[i].weight,
                    (Normal){parts[i].normal.mean + tied.log_ratio.mean,
                             parts[i].normal.variance + tied.log_ratio.variance});
    mixture_simplify(own);
    double weight = weight_of(&pooled, own, tied, flags);
    if (own->count + count > MOST_PARTS) {
        mixture_reset(own, mixture_moments(own));
        mixture_reset(&pooled, mixture_moments(&pooled));
    }
    for (int i = 0; i < own->count; i++)
        own->weight[i] *= 1 - weight;
    for (int i = 0; i < pooled.count; i++)
        mixture_add(own, weight * pooled.weight[i], mixture_part(&pooled, i));
    return weight;
}

static void pool_by_report(const Member *member, size_t day, Normal common, Verdict *verdict) {
    if (!(verdict->by_report.variance > 0 && common.variance > 0))
        return;
    Mixture own;
    mixture_reset(&own, verdict->by_report);
    mix_in(&own, &(Part){1, common}, 1, tied_on(member, day, 0), verdict->flags);
    verdict->by_report = mixture_moments(&own);
}

double member_pool(const Member *member, size_t day, Verdict *verdict) {
    const Group *group = member->group;
    const GroupDay *common = group->day + (member->area->first - group->tally.first) + day;
    pool_by_report(member, day, common->by_report, verdict);
    if (verdict->log_r.count == 0 || common->parts == 0)
        return 0;
    Tied tied = tied_on(member, day + member->lag, member->blur);
    double weight = mix_in(&verdict->log_r, group->parts + common->first_part, common->parts, tied,
                           verdict->flags);
    if (weight > ABRUPT_WEIGHT)
        verdict->flags |= common->flags & FLAG_ABRUPT;
    return weight * (1 - tied.share) * tied.shrinkage;
}

void member_close(Member *member) {
    free(member->deviation);
    free(member->share);
}
