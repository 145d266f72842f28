#include "maths/walk/kalman.h"

#include "maths/walk/step.h"

LANEWISE void update_lane(int lane, PerLane *states, const Observation *today, PerLane *loglik) {
    State s;
    double cross[MEMBERS];
    lane_load(states, lane, &s);
    EACH (i, MEMBERS)
        cross[i] = s.covariance.at[i][X] - s.covariance.at[i][Z];
    double spread = 1 + today->precision * (cross[X] - cross[Z]);
    double loss = -today->precision / spread, surprise = today->mean - (s.mean[X] - s.mean[Z]);
    EACH (i, MEMBERS)
        s.mean[i] -= loss * surprise * cross[i];
    add_outer(&s.covariance, loss, cross);
    lane_store(&s, states, lane);
    states[NEWS_ENTRY].lane[lane] = -loss * surprise;
    states[NEWS_ENTRY + 1].lane[lane] = -loss;
    loglik->lane[lane] = 0.5 * (loss * surprise * surprise - vector_log(spread));
}

VECTORISED static void update_lanes(PerLane *restrict states, const Observation *today,
                                    PerLane *restrict loglik) {
    Observation day = *today;
    ON_LANES(update_lane, MOST_PACKS, states, &day, loglik);
}

void kalman_update(PerLane *states, const Observation *today, PerLane *loglik) {
    update_lanes(states, today, loglik);
}

LANEWISE void add_noise(const Motion *motion, int lane, const Observation *today,
                        const Drift *drift, Matrix *covariance) {
    double level = motion->level_variance.lane[lane] + today->jump_variance +
                   motion->lurch_variance.lane[lane] * today->scarcity + today->step_variance;
    covariance->at[X][X] += level;
    covariance->at[Y][Y] += motion->trend_variance.lane[lane];
    covariance->at[Z][Z] += motion->echoes.lane[lane] * drift->echo_variance +
                            motion->shift_variance.lane[lane] + today->shift_variance;
}

LANEWISE void predict_lane(int lane, PerLane *states, const Motion *motion,
                           const Observation *today, const Drift *drift) {
    State s;
    Step step;
    lane_load(states, lane, &s);
    find_step(motion, lane, drift, &step);
    step_vector(&step, s.mean);
    s.mean[Z] += step.echo_gained * drift->echoed;
    step_matrix(&step, false, &s.covariance);
    add_noise(motion, lane, today, drift, &s.covariance);
    lane_store(&s, states, lane);
}

VECTORISED static void predict_lanes(PerLane *restrict states, const Motion *restrict motion,
                                     const Observation *today) {
    Observation day = *today;
    Drift drift = drift_of(today);
    ON_LANES(predict_lane, MOST_PACKS, states, motion, &day, &drift);
}

void kalman_predict(PerLane *states, const Motion *motion, const Observation *today) {
    predict_lanes(states, motion, today);
}
