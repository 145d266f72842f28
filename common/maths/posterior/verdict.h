/* R as it moves from day to day, by whichever of two models suits the reports. */
#ifndef POSTERIOR_VERDICT_H
#define POSTERIOR_VERDICT_H

#include "maths/posterior/posterior.h"
#include "maths/walk/mixture.h"

/* A day's posterior, before it is drawn as a density. */
typedef struct {
    Mixture log_r; /* without parts if the day has no estimate */
    /* The rest is as in Belief. */
    Normal by_report, infections;
    Flags flags, withdrawn;
    double log_evidence, sigma;
} Verdict;

/* A verdict for each day, which the caller frees. With a delay in the settings, each is about the
 * infections of its day. */
Verdict *verdicts_of(const Curve *curves, size_t days, const PosteriorSettings *settings);

/* The days from `first` up to `end`. */
typedef struct {
    size_t first, end;
} Outbreak;

/* Moves on to the next outbreak; start from a zeroed one. A week without pressure ends an outbreak.
 * Each is fitted on its own, since one that has died out says nothing about the next. */
bool next_outbreak(const Curve *curves, size_t days, Outbreak *outbreak);

/* Whether an outbreak's reports near `day` carry enough pressure for an estimate of it. */
bool has_estimate(const Curve *curves, Outbreak outbreak, size_t day, bool past_only);

/* Of log R on an outbreak's first day. */
Normal first_log_r(Prior prior);

#endif
