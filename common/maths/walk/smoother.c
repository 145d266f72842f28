#include "maths/walk/smoother.h"

#include "maths/walk/step.h"

LANEWISE void unpredict_lane(int n, int lane, const PerLane *tomorrow, const Motion *motion,
                             const Drift *drift, const PerLane *news, PerLane *earlier) {
    State later;
    Step step;
    find_step(motion, lane, drift, &step);
    EACH (k, n - FIRST_STAGE)
        step.passed[k] = tomorrow[passed_entry(n) + k].lane[lane];
    lane_load(n, news, lane, &later);
    step_back(n, &step, later.mean);
    step_matrix(n, &step, true, &later.covariance);
    lane_store(n, &later, earlier, lane);
}

VECTORISED static void unpredict_lanes(const PerLane *restrict tomorrow,
                                       const Motion *restrict motion, const Observation *today,
                                       const PerLane *restrict news, PerLane *restrict earlier) {
    Drift drift = drift_of(today);
    ON_LANES(unpredict_lane, motion->members, MOST_PACKS, tomorrow, motion, &drift, news, earlier);
}

void smoother_unpredict(const PerLane *tomorrow, const Motion *motion, const Observation *today,
                        const PerLane *news, PerLane *earlier) {
    unpredict_lanes(tomorrow, motion, today, news, earlier);
}

LANEWISE void smooth_member(int n, const State *now, const State *later, int member,
                            Margins *margins, int lane) {
    const double *row = now->covariance.at[member];
    double bent[DELAYED], mean = now->mean[member], variance = row[member];
    apply(n, &later->covariance, row, bent);
    EACH (i, n) {
        mean += row[i] * later->mean[i];
        variance -= row[i] * bent[i];
    }
    margins->mean.lane[lane] = mean;
    margins->variance.lane[lane] = variance;
}

LANEWISE void unupdate_lane(int n, int lane, const PerLane *states, const Observation *today,
                            PerLane *news, Smoothed *smoothed) {
    int seen = observed_member(n);
    State now, later;
    lane_load(n, states, lane, &now);
    lane_load(n, news, lane, &later);
    smooth_member(n, &now, &later, X, &smoothed->log_r, lane);
    if (seen != X)
        smooth_member(n, &now, &later, seen, &smoothed->by_report, lane);

    double gain[DELAYED], bent[DELAYED];
    double slope = states[news_entry(n)].lane[lane], bend = states[news_entry(n) + 1].lane[lane];
    EACH (i, n)
        gain[i] = today->precision * (now.covariance.at[i][seen] - now.covariance.at[i][Z]);
    apply(n, &later.covariance, gain, bent);
    EACH (i, n) {
        slope -= gain[i] * later.mean[i];
        bend += gain[i] * bent[i];
    }
    /* The day observes h . state, where h is 1 for `seen` and -1 for z. */
    Matrix *curvature = &later.covariance;
    later.mean[seen] += slope;
    later.mean[Z] -= slope;
    bent[seen] -= bend / 2;
    bent[Z] += bend / 2;
    EACH (i, n) {
        curvature->at[i][seen] -= bent[i];
        curvature->at[seen][i] -= bent[i];
        curvature->at[i][Z] += bent[i];
        curvature->at[Z][i] += bent[i];
    }
    lane_store(n, &later, news, lane);
}

VECTORISED static void unupdate_lanes(const PerLane *restrict states, const Motion *restrict motion,
                                      const Observation *today, PerLane *restrict news,
                                      Smoothed *restrict smoothed) {
    Observation day = *today;
    ON_LANES(unupdate_lane, motion->members, MOST_PACKS, states, &day, news, smoothed);
}

void smoother_unupdate(const PerLane *states, const Motion *motion, const Observation *today,
                       PerLane *news, Smoothed *smoothed) {
    unupdate_lanes(states, motion, today, news, smoothed);
}
