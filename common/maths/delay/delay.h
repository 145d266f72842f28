/* The days from an infection to its date in the data. */
#ifndef DELAY_DELAY_H
#define DELAY_DELAY_H

#include "maths/likelihood/likelihood.h"

enum { LONGEST_DELAY = 120 /* on average */ };

/* What the likelihood says of a day's report, and a delay moves back to the infections in it. */
enum { MOVED_BY_DELAY = FLAG_WARMUP | FLAG_FEW_CASES | FLAG_NO_PRESSURE };

typedef struct {
    Generation lags; /* from day 0 on */
    double mean, sd;
    double error; /* the days by which a quantile of it may be off */
} Delay;

/* A family's distribution on whole days. An infection at any time of its day is counted on the day
 * on which its delay ends, which keeps the mean. False if it reaches past MOST_LAGS. */
bool delay_discretise(Generation *lags, const Outline *outline);

/* Moves a negligible tail to the last lag before it. */
void lags_cut_tail(Generation *lags);

/* Makes `lags` those of its sum with `next`, less a negligible tail. */
void lags_convolve(Generation *lags, const Generation *next);

/* No delay at all, to which others are then added. */
void delay_start(Delay *delay);

/* Lets a further delay follow. False if they come to more than LONGEST_DELAY or MOST_LAGS. */
bool delay_add(Delay *delay, const Generation *next);

/* The last day that has a report, since rows after it show nothing. 0 if there is none. */
size_t last_reported(const Curve *curves, size_t days);

/* The share of `day`'s infections that has shown in the reports up to day `last`. */
double delay_share_seen(const Delay *delay, size_t day, size_t last);

/* What that share means for the day's estimate. */
Flags delay_flags(const Delay *delay, size_t day, size_t last);

#endif
