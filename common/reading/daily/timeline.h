/* The reports sorted into one series for each region. */
#ifndef DAILY_TIMELINE_H
#define DAILY_TIMELINE_H

#include "reading/daily/date_range.h"

typedef struct {
    const Reports *reports;
    int *regions;    /* by the bytes of their names, so the same in every locale */
    uint32_t *order; /* private; NULL if they were read in order */
    size_t *starts;  /* in that order, for each region by its number, and the end */
} Sorted;

/* Which report is at that place, in order of region, then date, then as they were read. */
static inline uint32_t sorted_at(const Sorted *sorted, size_t place) {
    return sorted->order ? sorted->order[place] : (uint32_t)place;
}

/* Takes time in proportion to the reports and the days. */
Sorted sort_reports(const Reports *reports, Range range);

void sorted_free(Sorted *sorted);

/* A zeroed Timeline is ready for use. */
typedef struct {
    Entry *entries;
    Text *cells; /* for each entry, one for each kept column */
    size_t count;
    /* The rest is private. */
    size_t capacity, cell_capacity;
} Timeline;

/* Fills the series with a region's reports, one entry for each date. Several reports for a date
 * become one by a policy such as DUPLICATES_SUM. Sums and means keep only the cells that they agree
 * on; otherwise the last with a count stands. */
void timeline_load(Timeline *series, const Sorted *sorted, int region, int duplicates,
                   bool with_cells);

void timeline_free(Timeline *series);

#endif
