/* Predictions held in memory, to be looked up by what they are about. A zeroed set is ready. */
#ifndef PREDICTIONS_PREDICTION_SET_H
#define PREDICTIONS_PREDICTION_SET_H

#include "maths/forecast/score.h"
#include "plumbing/formats/predictions.h"
#include "plumbing/text/dictionary.h"

enum { MOST_SPAN = 366 };

typedef struct {
    int region; /* its number in the set's `regions` */
    Date origin, date;
    int span;
    /* Those to be scored. Once settled they are in order, and there are none if it gave NA. */
    Quantile *quantiles;
    size_t count, capacity;
    Quantile lower, upper; /* a stream's own interval, which may be at other probabilities */
    const char *file;
    long line; /* of its first row */
} Prediction;

typedef struct {
    Prediction *items;
    size_t count, capacity;
    Dictionary regions;
    Dictionary keys; /* numbered as the items are */
} PredictionSet;

/* The prediction of that target, which is added if it is new. Valid until the next is added. */
Prediction *prediction_set_add(PredictionSet *set, Target target, const char *file, long line);

/* NULL if there is none. */
const Prediction *prediction_set_find(const PredictionSet *set, Target target);

Target prediction_target(const PredictionSet *set, const Prediction *prediction);

void prediction_add_quantile(Prediction *prediction, Quantile quantile);

/* Orders each prediction's quantiles. Any that repeat or cross end the tool with a message. */
void prediction_set_settle(PredictionSet *set);

/* The value at that probability, among the quantiles or the interval's ends; else NAN. */
double prediction_value(const Prediction *prediction, double probability);

void prediction_set_free(PredictionSet *set);

#endif
