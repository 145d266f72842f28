/* What a group of areas has in common: its R, and how far its areas stray from that.
 *
 * An area's cases are weighed down as its own noise and its deviation outweigh Poisson noise, so
 * that neither a big area nor one that goes its own way speaks for the group. The weights and the
 * deviations are worked out from each other, in a few rounds. */
#ifndef POOL_GROUP_H
#define POOL_GROUP_H

#include "maths/pool/tally.h"
#include "maths/posterior/verdict.h"

typedef struct {
    double weight;
    Normal normal;
} Part;

/* The walk's verdict on a day, without the room that a Mixture keeps. */
typedef struct {
    size_t first_part;
    int parts; /* 0 if the day has no estimate */
    Flags flags;
    Normal by_report;
} GroupDay;

typedef struct {
    Tally tally;
    ByTie tie_shares;
    GroupDay *day; /* as in the tally */
    Part *parts;
    size_t part_count, part_capacity;
} Group;

/* Sets the areas' weights too. */
Group group_fit(Area *areas, size_t count, const Generation *generation,
                const PosteriorSettings *settings);

/* The area's days, filtered against the rest of the group and weighed, and then `ahead` days
 * that say nothing. The caller frees them. */
Deviation *group_deviations(const Group *group, const Area *area, size_t ahead);

void group_free(Group *group);

#endif
