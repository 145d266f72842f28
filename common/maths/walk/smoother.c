#include "maths/walk/smoother.h"

#include "maths/walk/step.h"

LANEWISE void unpredict_lane(int lane, const Motion *motion, const Drift *drift,
                             const PerLane *news, PerLane *earlier) {
    State later;
    Step step;
    find_step(motion, lane, drift, &step);
    lane_load(news, lane, &later);
    step_back(&step, later.mean);
    step_matrix(&step, true, &later.covariance);
    lane_store(&later, earlier, lane);
}

VECTORISED static void unpredict_lanes(const Motion *restrict motion, const Observation *today,
                                       const PerLane *restrict news, PerLane *restrict earlier) {
    Drift drift = drift_of(today);
    ON_LANES(unpredict_lane, MOST_PACKS, motion, &drift, news, earlier);
}

void smoother_unpredict(const Motion *motion, const Observation *today, const PerLane *news,
                        PerLane *earlier) {
    unpredict_lanes(motion, today, news, earlier);
}

LANEWISE void smooth_log_r(const State *now, const State *later, Margins *margins, int lane) {
    const double *row = now->covariance.at[X];
    double bent[MEMBERS], mean = now->mean[X], variance = row[X];
    apply(&later->covariance, row, bent);
    EACH (i, MEMBERS) {
        mean += row[i] * later->mean[i];
        variance -= row[i] * bent[i];
    }
    margins->mean.lane[lane] = mean;
    margins->variance.lane[lane] = variance;
}

LANEWISE void unupdate_lane(int lane, const PerLane *states, const Observation *today,
                            PerLane *news, Margins *smoothed) {
    State now, later;
    lane_load(states, lane, &now);
    lane_load(news, lane, &later);
    smooth_log_r(&now, &later, smoothed, lane);

    double gain[MEMBERS], bent[MEMBERS];
    double slope = states[NEWS_ENTRY].lane[lane], bend = states[NEWS_ENTRY + 1].lane[lane];
    EACH (i, MEMBERS)
        gain[i] = today->precision * (now.covariance.at[i][X] - now.covariance.at[i][Z]);
    apply(&later.covariance, gain, bent);
    EACH (i, MEMBERS) {
        slope -= gain[i] * later.mean[i];
        bend += gain[i] * bent[i];
    }
    /* The day observes h . state, where h is 1 for x and -1 for z. */
    Matrix *curvature = &later.covariance;
    later.mean[X] += slope;
    later.mean[Z] -= slope;
    bent[X] -= bend / 2;
    bent[Z] += bend / 2;
    EACH (i, MEMBERS) {
        curvature->at[i][X] -= bent[i];
        curvature->at[X][i] -= bent[i];
        curvature->at[i][Z] += bent[i];
        curvature->at[Z][i] += bent[i];
    }
    lane_store(&later, news, lane);
}

VECTORISED static void unupdate_lanes(const PerLane *restrict states, const Observation *today,
                                      PerLane *restrict news, Margins *restrict smoothed) {
    Observation day = *today;
    ON_LANES(unupdate_lane, MOST_PACKS, states, &day, news, smoothed);
}

void smoother_unupdate(const PerLane *states, const Observation *today, PerLane *news,
                       Margins *smoothed) {
    unupdate_lanes(states, today, news, smoothed);
}
