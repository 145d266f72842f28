/* The end of a series. An abrupt change in the last reports may be a jump in R, or reporting that
 * is late or catching up, and only later days will tell. So beside the ordinary walk, the last days
 * are walked again under rival stories, each of which starts on one of them. The belief is the
 * mixture of all, by how likely each was beforehand and how well it explains the reports. */
#ifndef WALK_ENDING_H
#define WALK_ENDING_H

#include "maths/posterior/posterior.h"
#include "maths/walk/mixture.h"
#include "maths/walk/track.h"

enum {
    ENDING_DAYS = 28, /* the most that a rival has a say in */
    MOST_RIVALS = 12
};

typedef struct {
    double weight;
    size_t first, start; /* the days from which it has a say, and on which its story starts */
    Normal belief[ENDING_DAYS]; /* about log R, from its first day on */
} Rival;

typedef struct {
    Rival rivals[MOST_RIVALS];
    int count;
} Ending;

/* For a series that ends on day `last`. With `past_only`, only the last
 * day has a belief. */
void ending_weigh(Ending *ending, const Bank *bank, const Day *days, const Curve *curves,
                  size_t last, const PosteriorSettings *settings);

/* Gives the rivals their share of the ordinary walk's belief about day `t`. True if the day belongs
 * to an abrupt change. */
bool ending_mix(const Ending *ending, size_t t, Mixture *mixture);

#endif
