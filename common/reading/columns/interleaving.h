/* Whether the groups of a region's rows are separate series that take turns. They are if each value
 * is foreseen clearly better by its own group's neighbours in time than by the other groups', even
 * though those are nearer. */
#ifndef COLUMNS_INTERLEAVING_H
#define COLUMNS_INTERLEAVING_H

#include "reading/columns/groupings.h"

typedef struct {
    bool varies;      /* some region has two values that are not empty */
    bool interleaved; /* groups of several dates each keep coming back */
    /* The rest is known only if they do. */
    bool parallel;  /* they mostly share their dates */
    bool seamless;  /* together they have a row for nearly every day, or every week */
    bool scattered; /* in most regions that have several groups, those follow each other */
    bool rota;      /* the group changes from most rows to the next */
    bool distinct;  /* their values seem to follow different courses */
    bool certain;   /* and do so by far more than chance allows */
    bool banded;    /* but the group seems to be a grade of the value, such as low or high */
} Interleaving;

/* The reports have their days, and are in `regions` regions. */
Interleaving study_interleaving(const Grouping *grouping, const Reports *reports, size_t regions);

#endif
