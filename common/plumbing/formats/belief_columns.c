#include "plumbing/formats/belief_columns.h"

#include <math.h>
#include <pthread.h>

#include "plumbing/formats/count_columns.h"
#include "plumbing/formats/curve_columns.h"
#include "plumbing/formats/generation_column.h"

enum { SD_DIGITS = 3 };

static const char *const STATED[] = {"stated_r_min", "stated_r_step", "stated_density"};

void name_stated_columns(Strings *names) {
    for (size_t i = 0; i < LENGTH(STATED); i++)
        strings_add(names, STATED[i]);
}

bool find_stated_columns(const Table *table, GridColumns *columns) {
    *columns = (GridColumns){table_column(table, STATED[0]), table_column(table, STATED[1]),
                             table_column(table, STATED[2])};
    return columns->r_min != NO_COLUMN && columns->r_step != NO_COLUMN &&
           columns->list != NO_COLUMN;
}

static bool states_errors(const Row *row) {
    Text form = remembered_interval(row);
    return memchr(form.start, '~', form.length) != NULL;
}

static bool starts_uncertain(Table *table) {
    const Row *first =
        table_column(table, GENERATION_COLUMN) == NO_COLUMN ? NULL : table_peek(table);
    return first && states_errors(first);
}

void name_belief_columns(Stage *stage, BeliefFormat *format, Table *table) {
    curves_require(table);
    format->uncertain = starts_uncertain(table);
    if (format->delay || format->uncertain)
        counts_require(table);
    name_all_curve_columns(&stage->drops);
    if (format->settings->evidence)
        strings_add(&stage->writes, "log_evidence");
    if (format->window == 0)
        strings_add(&stage->writes, "sigma");
    name_grid_columns(&stage->writes, "density");
    if (format->uncertain)
        name_stated_columns(&stage->writes);
    if (format->delay)
        name_delay_columns(&stage->writes);
}

/* The intervals met so far. They never change, and last until exit. */
typedef struct Known {
    GenerationChoice choice;
    Lattice lattice;
    struct Known *next;
} Known;

static const Known *known_interval(const Row *row) {
    static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
    static Known *all;
    Text form = remembered_interval(row);
    pthread_mutex_lock(&lock);
    Known *known = all;
    while (known && !text_equal(buffer_text(&known->choice.form), form))
        known = known->next;
    if (!known) {
        known = allocate(1, sizeof *known);
        known->next = all;
        all = known;
        generation_remember(&known->choice, row);
        if (is_uncertain(&known->choice.generation))
            known->lattice = lattice_of(&known->choice.generation);
    }
    pthread_mutex_unlock(&lock);
    return known;
}

static void put_optional_density(Rows *rows, const Grid *density) {
    if (density)
        put_density(rows, density);
    for (int i = 0; !density && i < 3; i++)
        put_string(cell(rows), "NA");
}

static void write_belief(void *context, size_t day, const Belief *belief) {
    const BeliefWriter *writer = context;
    const BeliefFormat *format = writer->format;
    Rows *rows = writer->rows;
    if (format->settings->evidence)
        put_number(cell(rows), belief->log_evidence, ESTIMATE_DIGITS);
    if (format->window == 0)
        put_number(cell(rows), belief->sigma, SD_DIGITS);
    put_optional_density(rows, belief->density);
    if (format->uncertain)
        put_optional_density(rows, belief->density == belief->at_stated_interval
                                       ? NULL
                                       : belief->at_stated_interval);
    if (format->delay)
        put_delay_cells(rows, format->delay, belief, day, writer->last_reported);
    if (writer->put_more)
        writer->put_more(writer->context, day, rows);
    rows_withdraw(rows, belief->withdrawn & ~belief->flags);
    rows_end(rows, writer->region, day, belief->flags);
}

Receiver belief_writer_open(BeliefWriter *writer, const Curve *curves) {
    const BeliefFormat *format = writer->format;
    Row first = region_row(writer->region, 0);
    if (!format->uncertain && states_errors(&first))
        row_reject(&first, strings_find(first.columns, text_of(GENERATION_COLUMN)),
                   "which is uncertain, unlike the first region's; run such regions on their own");
    writer->settings = *format->settings;
    if (format->window > 0 && !format->uncertain)
        return (Receiver){write_belief, writer};
    const Known *known = known_interval(&first);
    writer->settings.generation = &known->choice.generation;
    writer->last_reported = last_reported(curves, writer->region->days);
    if (!known->lattice.weight)
        return (Receiver){write_belief, writer};
    writer->counts = counts_read(writer->region);
    writer->course = (WholeCourse){.counts = &writer->counts,
                                   .curves = curves,
                                   .settings = format->settings,
                                   .lattice = &known->lattice,
                                   .window = format->window};
    return (Receiver){whole_course_keep, &writer->course};
}

void belief_writer_close(BeliefWriter *writer) {
    if (!writer->course.counts)
        return;
    whole_course_close(&writer->course, (Receiver){write_belief, writer});
    counts_free(&writer->counts);
}
