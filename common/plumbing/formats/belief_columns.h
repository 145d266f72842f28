/* Beliefs, as the columns of a posterior stream. */
#ifndef FORMATS_BELIEF_COLUMNS_H
#define FORMATS_BELIEF_COLUMNS_H

#include "maths/posterior/whole_course.h"
#include "plumbing/formats/delay_columns.h"
#include "plumbing/formats/grid_columns.h"
#include "plumbing/stream/stage.h"

typedef struct {
    const PosteriorSettings *settings;
    size_t window;            /* the days that a belief multiplies; 0 if it is the walk's */
    const DelayChoice *delay; /* or NULL */
    bool uncertain;           /* private: the stream's generation interval is */
} BeliefFormat;

/* Sets the stage up to replace the table's likelihoods by beliefs. Any further cells that it writes
 * are named after this. */
void name_belief_columns(Stage *stage, BeliefFormat *format, Table *table);

/* Writes one region's rows. It must stay where it is until it is closed. */
typedef struct {
    const BeliefFormat *format;
    const Region *region;
    Rows *rows;
    /* Optional: gives a day's further cells. */
    void (*put_more)(const void *context, size_t day, Rows *rows);
    const void *context;
    PosteriorSettings settings; /* once it is open: the format's, with the region's interval */
    /* The rest is private. */
    size_t last_reported;
    Counts counts;
    WholeCourse course;
} BeliefWriter;

/* Gives what is to receive the beliefs. Safe to call from several threads. */
Receiver belief_writer_open(BeliefWriter *writer, const Curve *curves);
void belief_writer_close(BeliefWriter *writer);

/* With an uncertain interval: the density under the stated one, where that differs. */
void name_stated_columns(Strings *names);
/* False if the table has none. */
bool find_stated_columns(const Table *table, GridColumns *columns);

#endif
