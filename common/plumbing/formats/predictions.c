#include "plumbing/formats/predictions.h"

#include <math.h>
#include <stdlib.h>

#include "plumbing/stream/flag_words.h"

enum { MEDIAN, LOWER, UPPER, FIRST_ASKED };

static Predictions open_stream(double level, Strings quantiles, bool recalls, bool has_unit) {
    QuantileColumns *asked = allocate(1, sizeof *asked);
    quantile_columns_read(asked, quantiles);
    size_t count = FIRST_ASKED + asked->count;
    Predictions predictions = {.count = count,
                               .probabilities = allocate(count, sizeof(double)),
                               .level = level,
                               .values = allocate(count, sizeof(double)),
                               .recalls = recalls,
                               .has_unit = has_unit,
                               .output = output_open("-")};
    predictions.probabilities[MEDIAN] = 0.5;
    predictions.probabilities[LOWER] = (1 - level) / 2;
    predictions.probabilities[UPPER] = (1 + level) / 2;

    Buffer *header = &predictions.output.buffer;
    put_string(header, "region\torigin\tdate\tspan\tmedian\tlower\tupper\tlevel");
    for (size_t i = 0; i < asked->count; i++) {
        predictions.probabilities[FIRST_ASKED + i] = asked->items[i].probability;
        put_char(header, '\t');
        put_string(header, asked->items[i].name);
    }
    put_string(header, recalls ? "\tflags\trecent" : "\tflags");
    put_string(header, has_unit ? "\tunit\n" : "\n");
    free(asked);
    return predictions;
}

Predictions predictions_open(double level, Strings quantiles, bool has_unit) {
    return open_stream(level, quantiles, false, has_unit);
}

Predictions predictions_open_recalling(double level, Strings quantiles, bool has_unit) {
    return open_stream(level, quantiles, true, has_unit);
}

void predictions_recall(Predictions *predictions, const double *totals, size_t count) {
    for (size_t i = 0; i < count; i++) {
        put_string(&predictions->recent, i > 0 ? "," : "");
        put_number(&predictions->recent, totals[i], ESTIMATE_DIGITS);
    }
}

static void put_recent(Buffer *row, Buffer *recent) {
    put_char(row, '\t');
    put_text(row, recent->length ? buffer_text(recent) : text_of("NA"));
    recent->length = 0;
}

static void put_values(Buffer *row, const double *values, size_t first, size_t end) {
    for (size_t i = first; i < end; i++) {
        put_number(row, values ? values[i] : NAN, ESTIMATE_DIGITS);
        put_char(row, '\t');
    }
}

void predictions_put(Predictions *predictions, Target target, const double *values, Flags flags) {
    Buffer *row = &predictions->output.buffer;
    put_text(row, target.region);
    put_char(row, '\t');
    put_date(row, target.origin);
    put_char(row, '\t');
    put_date(row, target.date);
    put_char(row, '\t');
    put_integer(row, target.span);
    put_char(row, '\t');
    put_values(row, values, MEDIAN, FIRST_ASKED);
    put_values(row, &predictions->level, 0, 1);
    put_values(row, values, FIRST_ASKED, predictions->count);
    put_flags(row, text_of("-"), flags);
    if (predictions->recalls)
        put_recent(row, &predictions->recent);
    if (predictions->has_unit)
        put_string(row, predictions->rates ? "\trate" : "\tcount");
    put_char(row, '\n');
    output_drain(&predictions->output);
}

void predictions_put_function(Predictions *predictions, Target target, QuantileFunction *quantile,
                              const void *context, Flags flags) {
    for (size_t i = 0; i < predictions->count; i++)
        predictions->values[i] = quantile(context, predictions->probabilities[i]);
    predictions_put(predictions, target, predictions->values, flags);
}

void predictions_close(Predictions *predictions) {
    output_close(&predictions->output);
    free(predictions->probabilities);
    free(predictions->values);
    buffer_free(&predictions->recent);
}
