#include "maths/walk/verdict_density.h"

#include <stdlib.h>

#include "maths/posterior/belief.h"
#include "maths/walk/mixture_density.h"

/* Each step is taken for this many days in turn, so that the processor need not wait for it. */
enum { AT_ONCE = 8 };

static Belief undrawn(const Verdict *verdict) {
    return (Belief){.flags = verdict->flags,
                    .withdrawn = verdict->withdrawn,
                    .log_evidence = verdict->log_evidence,
                    .sigma = verdict->sigma,
                    .log_r = verdict->log_r.count > 0 ? mixture_moments(&verdict->log_r)
                                                      : (Normal){NAN, NAN},
                    .by_report = verdict->by_report,
                    .infections = verdict->infections};
}

void draw_verdicts(const Verdict *verdicts, size_t days, const PosteriorSettings *settings,
                   Receiver receiver) {
    double r_max = settings->r_grows ? HIGHEST_R : settings->prior.r_max;
    Belief beliefs[AT_ONCE];
    Bells bells[AT_ONCE];
    LogDensity densities[AT_ONCE];
    Trace traces[AT_ONCE] = {0};
    for (size_t done = 0; done < days; done += AT_ONCE, verdicts += AT_ONCE) {
        size_t count = days - done < AT_ONCE ? days - done : AT_ONCE;
        for (size_t i = 0; i < count; i++)
            beliefs[i] = undrawn(&verdicts[i]);
        for (size_t i = 0; i < count; i++)
            if (verdicts[i].log_r.count > 0)
                bells_shape(&bells[i], &verdicts[i].log_r, beliefs[i].log_r.mean);
        for (size_t i = 0; i < count; i++)
            if (verdicts[i].log_r.count > 0)
                densities[i] = mixture_density(&bells[i], r_max);
        for (size_t i = 0; i < count; i++)
            if (verdicts[i].log_r.count > 0)
                belief_trace(&beliefs[i], &traces[i], &densities[i], settings);
        for (size_t i = 0; i < count; i++)
            receiver.receive(receiver.context, done + i, &beliefs[i]);
    }
    for (size_t i = 0; i < AT_ONCE; i++)
        trace_free(&traces[i]);
}

void posterior_walk(const Curve *curves, size_t days, const PosteriorSettings *settings,
                    Receiver receiver) {
    Verdict *verdicts = verdicts_of(curves, days, settings);
    draw_verdicts(verdicts, days, settings, receiver);
    free(verdicts);
}
