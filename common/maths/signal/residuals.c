#include "maths/signal/residuals.h"

#include <stdlib.h>

#include "base/calendar.h"
#include "base/memory.h"
#include "base/vector.h"
#include "maths/counts/nearby.h"

/* In standard deviations. An outlier is the first from all other samples together, and the second
 * from those on each side alone. So a step is none, and nor is the last sample: the walk weighs
 * that. */
static const double OUTLYING = 3, OUT_OF_LINE = 1.5;

/* A sample's weight is this share of the next nearer one's, and the signal's own noise is worth
 * this many samples. */
static const double FADE = 0.96, USUAL_WORTH = 12;

/* A week's weight is this share of the next nearer one's. A pattern must overcome this much doubt,
 * in standard deviations. */
static const double WEEKLY_FADE = 0.9, DOUBT = 1.5;

/* No sample counts as further than this from its week, in logs. */
static const double MOST_EFFECT = 2;

typedef struct {
    double miss, variance; /* of the sample's log; a limit that the level is under is not missed */
    bool outlying;
} Residual;

static Residual residual_from(const Gauge *gauge, LogLevel level, double noise) {
    double miss = (gauge->value - gauge->offset) / gauge->slope - level.mean;
    return (Residual){.miss = gauge->below ? smaller(miss, 0) : miss,
                      .variance = level.variance + noise};
}

static double deviations(Residual residual) {
    return residual.miss / sqrt(residual.variance);
}

static Residual judge(const Measurement *sample, const Gauge *gauge, LogLevel earlier,
                      LogLevel later, Unrest unrest) {
    double noise = unrest.noise * gauge->scatter / (gauge->slope * gauge->slope) + sample->doubt;
    double share = later.variance / (earlier.variance + later.variance);
    LogLevel both = {later.mean + share * (earlier.mean - later.mean), share * earlier.variance};
    Residual residual = residual_from(gauge, both, noise);
    double sign = residual.miss < 0 ? -1 : 1;
    residual.outlying = sign * deviations(residual) > OUTLYING &&
                        sign * deviations(residual_from(gauge, earlier, noise)) > OUT_OF_LINE &&
                        sign * deviations(residual_from(gauge, later, noise)) > OUT_OF_LINE;
    return residual;
}

static void learn_scatter(Signal *signal, const Residual *residuals) {
    size_t count = signal->count;
    double *squares = allocate(4 * count, sizeof *squares), *weights = squares + count;
    double *near_squares = weights + count, *near_weights = near_squares + count;
    double total = 0, total_weight = 0;
    for (size_t i = 0; i < count; i++) {
        total_weight += weights[i] = !signal->samples[i].below;
        total += squares[i] = weights[i] * signal->samples[i].scatter *
                              smaller(pow(deviations(residuals[i]), 2), OUTLYING * OUTLYING);
    }
    sum_both_nearby(squares, weights, count, 1, FADE, near_squares, near_weights);
    double usual = larger(total / total_weight, 0.1);
    for (size_t i = 0; i < count; i++)
        signal->samples[i].scatter =
            (near_squares[i] / usual + USUAL_WORTH) / (near_weights[i] + USUAL_WORTH);
    free(squares);
}

/* Takes out of each effect what its whole week shares, which is the course's and not a weekday's.
 */
static void centre_effects(const double *weights, size_t days, double *effects) {
    double *raw = duplicate(effects, days, sizeof *raw);
    for (size_t day = 0; day < days; day++) {
        size_t end = day + WEEK / 2 < WEEK ? WEEK : day + WEEK / 2 + 1;
        end = end < days ? end : days;
        double sum = 0, sampled = 0;
        for (size_t t = end > WEEK ? end - WEEK : 0; t < end; t++) {
            sum += weights[t] > 0 ? raw[t] : 0;
            sampled += weights[t] > 0;
        }
        effects[day] -= sampled > 0 ? sum / sampled : 0;
    }
    free(raw);
}

/* A sample's effect is that of its weekday in other weeks, shrunk by how well those foretell it. */
static void learn_weekdays(Signal *signal, const Residual *residuals) {
    size_t days = signal->days;
    double *weighted = allocate(4 * days, sizeof *weighted), *weights = weighted + days;
    double *effects = weights + days, *near_weights = effects + days;
    for (size_t i = 0; i < signal->count; i++) {
        const Measurement *sample = &signal->samples[i];
        double effect = log(sample->weekday_factor) + residuals[i].miss;
        weights[sample->day] = 1 / residuals[i].variance;
        weighted[sample->day] =
            weights[sample->day] * smaller(larger(effect, -MOST_EFFECT), MOST_EFFECT);
    }
    sum_both_nearby(weighted, weights, days, WEEK, WEEKLY_FADE, effects, near_weights);
    for (size_t day = 0; day < days; day++)
        effects[day] = near_weights[day] > 0 ? effects[day] / near_weights[day] : 0;
    centre_effects(weights, days, effects);
    double agreed = 0, foretold = 1e-12;
    for (size_t day = 0; day < days; day++) {
        agreed += effects[day] * weighted[day];
        foretold += effects[day] * effects[day] * weights[day];
    }
    double share = smaller(larger(agreed - DOUBT * sqrt(foretold), 0) / foretold, 1);
    for (Measurement *s = signal->samples; s < signal->samples + signal->count; s++)
        s->weekday_factor = exp(share * effects[s->day]);
    free(weighted);
}

void learn_from_residuals(Signal *signal, const Gauge *gauges, Unrest unrest, bool trusted) {
    size_t count = signal->count;
    LogLevel *earlier = allocate(2 * count, sizeof *earlier), *later = earlier + count;
    Residual *residuals = allocate(count, sizeof *residuals);
    filter_foretell(gauges, count, unrest, false, earlier);
    filter_foretell(gauges, count, unrest, true, later);
    for (size_t i = 0; i < count; i++) {
        Measurement *sample = &signal->samples[i];
        residuals[i] = judge(sample, &gauges[i], earlier[i], later[i], unrest);
        sample->stray = residuals[i].outlying && !trusted ? pow(residuals[i].miss, 2) : 0;
    }
    learn_scatter(signal, residuals);
    if (!trusted)
        learn_weekdays(signal, residuals);
    free(residuals);
    free(earlier);
}
