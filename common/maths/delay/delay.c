#include "maths/delay/delay.h"

#include <gsl/gsl_errno.h>
#include <math.h>

enum { POINTS_A_DAY = 16 };

/* The share that may be cut from the end. */
static const double NEGLIGIBLE_TAIL = 1e-4;

/* Under each of these shares a day gets the flag of that name. */
static const double PROVISIONAL = 0.99, PARTLY_SEEN = 0.9, MOSTLY_UNSEEN = 0.5;

/* The share of a day's infections that is still to come after `lag` more days. */
static double left_after(const Outline *outline, size_t lag) {
    double sum = 0;
    for (int i = 0; i < POINTS_A_DAY; i++)
        sum += outline->family->tail((double)lag + (i + 0.5) / POINTS_A_DAY, outline->mean,
                                     outline->sd);
    return sum / POINTS_A_DAY;
}

bool delay_discretise(Generation *lags, const Outline *outline) {
    gsl_set_error_handler_off(); /* the default one aborts, even on underflow */
    *lags = (Generation){.outline = *outline};
    for (double left = 1; lags->lags <= MOST_LAGS; lags->lags++) {
        double later = left_after(outline, lags->lags);
        lags->weight[lags->lags] = later < NEGLIGIBLE_TAIL ? left : fmax(left - later, 0);
        if (later < NEGLIGIBLE_TAIL)
            return true;
        if (isnan(left = later))
            break;
    }
    return false;
}

void delay_start(Delay *delay) {
    *delay = (Delay){.lags.weight = {1}};
}

void lags_cut_tail(Generation *lags) {
    size_t longest = lags->lags;
    for (double cut = 0; lags->lags > 0 && cut + lags->weight[lags->lags] < NEGLIGIBLE_TAIL;
         lags->lags--)
        cut += lags->weight[lags->lags];
    for (size_t lag = lags->lags + 1; lag <= longest; lag++) {
        lags->weight[lags->lags] += lags->weight[lag];
        lags->weight[lag] = 0;
    }
}

void lags_convolve(Generation *lags, const Generation *next) {
    size_t longest = lags->lags + next->lags < MOST_LAGS ? lags->lags + next->lags : MOST_LAGS;
    for (size_t lag = longest + 1; lag-- > 0;) {
        double sum = 0;
        for (size_t part = 0; part <= lag && part <= next->lags; part++)
            sum += next->weight[part] * lags->weight[lag - part];
        lags->weight[lag] = sum;
    }
    lags->lags = longest;
    lags_cut_tail(lags);
}

bool delay_add(Delay *delay, const Generation *next) {
    Generation *lags = &delay->lags;
    delay->mean += generation_mean(next);
    if (lags->lags + next->lags > MOST_LAGS || delay->mean > LONGEST_DELAY)
        return false;
    lags_convolve(lags, next);
    double variance = 0;
    for (size_t lag = 0; lag <= lags->lags; lag++)
        variance += lags->weight[lag] * pow((double)lag - delay->mean, 2);
    delay->sd = sqrt(variance);
    /* A quantile is the mean plus z standard deviations, and z is 1 in the mean square. */
    delay->error = hypot(delay->error, hypot(next->outline.mean_error, next->outline.sd_error));
    return true;
}

static bool is_reported(const Curve *curve) {
    return curve->model || (curve->flags & (FLAG_NO_PRESSURE | FLAG_MISSING)) == FLAG_NO_PRESSURE;
}

size_t last_reported(const Curve *curves, size_t days) {
    size_t last = days - 1;
    while (last > 0 && !is_reported(&curves[last]))
        last--;
    last = curves_report_end(curves, days, last) - 1;
    return last;
}

double delay_share_seen(const Delay *delay, size_t day, size_t last) {
    if (day + delay->lags.lags <= last)
        return 1;
    double seen = 0;
    for (size_t lag = 0; day + lag <= last; lag++)
        seen += delay->lags.weight[lag];
    return seen;
}

Flags delay_flags(const Delay *delay, size_t day, size_t last) {
    double seen = delay_share_seen(delay, day, last);
    return (seen < PROVISIONAL ? FLAG_PROVISIONAL : 0) |
           (seen < PARTLY_SEEN ? FLAG_PARTLY_SEEN : 0) |
           (seen < MOSTLY_UNSEEN ? FLAG_MOSTLY_UNSEEN : 0);
}
