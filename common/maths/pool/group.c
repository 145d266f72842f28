#include "maths/pool/group.h"

#include <stdlib.h>

#include "base/memory.h"
#include "maths/pool/group_curves.h"

enum {
    ROUNDS = 3,
    STRETCH_DAYS = 84 /* over which a tie is taken to hold, in learning how common each is */
};

/* A deviation does not average out from day to day. Against noise, it counts this many times. */
static const double PERSISTENCE = 7;

typedef struct {
    ByTie *likelihoods;
    size_t count, capacity;
} Stretches;

/* A warm-up day's exposure may lack cases that were never reported, and in all areas alike. */
static void set_weight(AreaDay *day, const ByTie *chance) {
    double straying = 0;
    for (int i = 0; i < TIES; i++)
        straying += chance->of[i] * known_ties[i].sd * known_ties[i].sd;
    double excess = day->level * (day->overdispersion + PERSISTENCE * straying);
    day->weight = day->warmup ? 0 : (float)(1 / (1 + excess));
}

/* From the last day backwards, so that the latest stretch is whole. */
static void add_stretches(Stretches *stretches, const Deviation *day, size_t days) {
    for (size_t end = days, first; end > 0; end = first) {
        first = end > STRETCH_DAYS ? end - STRETCH_DAYS : 0;
        ByTie product = day[first].likelihood;
        for (size_t t = first + 1; t < end; t++)
            for (int i = 0; i < TIES; i++)
                product.of[i] *= day[t].likelihood.of[i];
        stretches->likelihoods = reserve(stretches->likelihoods, &stretches->capacity,
                                         stretches->count + 1, sizeof product);
        stretches->likelihoods[stretches->count++] = product;
    }
}

Deviation *group_deviations(const Group *group, const Area *area, size_t ahead) {
    size_t days = area->days + ahead;
    Contrast *contrasts = allocate(days, sizeof *contrasts);
    Deviation *day = reallocate(NULL, days, sizeof *day);
    tally_contrasts(&group->tally, area, contrasts);
    deviation_filter(contrasts, days, area->echo_days, day);
    deviation_weigh(&group->tie_shares, days, day);
    free(contrasts);
    return day;
}

static void refit(Group *group, Area *areas, size_t count) {
    Stretches stretches = {0};
    for (Area *area = areas; area < areas + count; area++) {
        if (area->is_total)
            continue;
        Deviation *day = group_deviations(group, area, 0);
        add_stretches(&stretches, day, area->days);
        for (size_t t = 0; t < area->days; t++)
            set_weight(&area->day[t], &day[t].chance);
        free(day);
    }
    group->tie_shares = tie_shares(stretches.likelihoods, stretches.count);
    free(stretches.likelihoods);
    free(group->tally.day);
    group->tally = tally_of(areas, count);
}

static void keep_verdict(Group *group, size_t day, Verdict *verdict) {
    Mixture *log_r = &verdict->log_r;
    mixture_simplify(log_r);
    group->day[day] =
        (GroupDay){group->part_count, log_r->count, verdict->flags, verdict->by_report};
    group->parts = reserve(group->parts, &group->part_capacity,
                           group->part_count + (size_t)log_r->count, sizeof *group->parts);
    for (int i = 0; i < log_r->count; i++)
        group->parts[group->part_count++] = (Part){log_r->weight[i], mixture_part(log_r, i)};
}

Group group_fit(Area *areas, size_t count, const Generation *generation,
                const PosteriorSettings *settings) {
    Group group = {.tie_shares = tie_shares(NULL, 0)};
    for (Area *area = areas; area < areas + count; area++)
        for (size_t t = 0; t < area->days && !area->is_total; t++)
            set_weight(&area->day[t], &group.tie_shares);
    group.tally = tally_of(areas, count);
    for (int round = 0; round < ROUNDS; round++)
        refit(&group, areas, count);

    size_t days = group.tally.days;
    Curve *curves = group_curves(&group.tally, generation, settings->trusts_counts);
    group.day = allocate(days, sizeof *group.day);
    PosteriorSettings own = *settings;
    own.generation = generation;
    Verdict *verdicts = verdicts_of(curves, days, &own);
    for (size_t day = 0; day < days; day++)
        keep_verdict(&group, day, &verdicts[day]);
    free(verdicts);
    curves_free(curves, days);
    return group;
}

void group_free(Group *group) {
    free(group->tally.day);
    free(group->day);
    free(group->parts);
}
