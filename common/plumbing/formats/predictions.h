/* Writes a predictions stream to standard output:
 *     region origin date span median lower upper level [q0.025 ...] flags [recent] [unit]
 * `lower` and `upper` leave equal tails. */
#ifndef FORMATS_PREDICTIONS_H
#define FORMATS_PREDICTIONS_H

#include "maths/counts/flags.h"
#include "plumbing/formats/quantile_columns.h"
#include "plumbing/stream/output.h"

/* The inside of a row of an option table. `target` is a double *. */
#define PREDICTION_LEVEL_OPTION(target)                                                            \
    "level", "P", "0.95", "share of the probability between lower and upper",                      \
        .number = (target), .min = 0, .max = 1, .open = true

/* What a row is about: the total of the `span` days that end on `date`. */
typedef struct {
    Text region;
    Date origin; /* the last date of the data */
    Date date;
    int span;
} Target;

typedef struct {
    /* The quantiles that a row needs, in no order: the median, lower, upper, then --quantiles. */
    size_t count;
    double *probabilities;
    bool rates; /* what the next rows' `unit` says */
    /* The rest is private. */
    double level;
    double *values;
    bool recalls, has_unit;
    Buffer recent;
    Output output;
} Predictions;

/* Checks the list that QUANTILES_OPTION filled, and writes the header. */
Predictions predictions_open(double level, Strings quantiles, bool has_unit);

/* The same, with the column `recent`. */
Predictions predictions_open_recalling(double level, Strings quantiles, bool has_unit);

/* Gives the next row's `recent`: the totals of the spans up to its origin, oldest first. */
void predictions_recall(Predictions *predictions, const double *totals, size_t count);

/* Writes a row from one value for each of `probabilities`. With NULL they are all NA, and `flags`
 * should say why. */
void predictions_put(Predictions *predictions, Target target, const double *values, Flags flags);

/* The same from a quantile function, which is handed `context`. */
typedef double QuantileFunction(const void *context, double probability);
void predictions_put_function(Predictions *predictions, Target target, QuantileFunction *quantile,
                              const void *context, Flags flags);

void predictions_close(Predictions *predictions);

#endif
