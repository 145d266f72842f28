#include "maths/walk/kalman.h"

#include "maths/walk/step.h"

/* No delay is quite steady, nor quite its cascade. This is each stage's own daily variance. */
static const double STAGE_VARIANCE = 5e-5;

LANEWISE void update_lane(int n, int lane, PerLane *states, const Observation *today,
                          PerLane *loglik) {
    int seen = observed_member(n);
    State s;
    double cross[DELAYED];
    lane_load(n, states, lane, &s);
    EACH (i, n)
        cross[i] = s.covariance.at[i][seen] - s.covariance.at[i][Z];
    double spread = 1 + today->precision * (cross[seen] - cross[Z]);
    double loss = -today->precision / spread, surprise = today->mean - (s.mean[seen] - s.mean[Z]);
    EACH (i, n)
        s.mean[i] -= loss * surprise * cross[i];
    add_outer(n, &s.covariance, loss, cross);
    lane_store(n, &s, states, lane);
    states[news_entry(n)].lane[lane] = -loss * surprise;
    states[news_entry(n) + 1].lane[lane] = -loss;
    loglik->lane[lane] = 0.5 * (loss * surprise * surprise - vector_log(spread));
}

VECTORISED static void update_lanes(PerLane *restrict states, const Motion *restrict motion,
                                    const Observation *today, PerLane *restrict loglik) {
    Observation day = *today;
    ON_LANES(update_lane, motion->members, MOST_PACKS, states, &day, loglik);
}

void kalman_update(PerLane *states, const Motion *motion, const Observation *today,
                   PerLane *loglik) {
    update_lanes(states, motion, today, loglik);
}

/* It also sets what the step's stages pass on. */
LANEWISE void move_mean(int n, const Observation *today, const Drift *drift, Step *step,
                        double *mean) {
    step_undelayed(n, step, mean);
    mean[Z] += step->echo_gained * drift->echoed;
    EACH (k, n - FIRST_STAGE) {
        double ahead = mean[k ? FIRST_STAGE + k - 1 : X] - mean[FIRST_STAGE + k];
        double arriving = vector_exp(ahead) * (1 - today->staying[k]);
        double total = today->staying[k] + arriving;
        step->passed[k] = arriving / total;
        mean[FIRST_STAGE + k] += vector_log(total);
    }
}

LANEWISE void add_noise(int n, const Motion *motion, int lane, const Observation *today,
                        const Drift *drift, const Step *step, Matrix *covariance) {
    double level = motion->level_variance.lane[lane] + today->jump_variance +
                   motion->lurch_variance.lane[lane] * today->scarcity + today->step_variance;
    covariance->at[X][X] += level;
    covariance->at[Y][Y] += motion->trend_variance.lane[lane];
    covariance->at[Z][Z] += motion->echoes.lane[lane] * drift->echo_variance +
                            motion->shift_variance.lane[lane] + today->shift_variance;
    double reach[STAGES]; /* of the level noise, on its first day */
    EACH (k, n - FIRST_STAGE) {
        int i = FIRST_STAGE + k;
        reach[k] = k ? step->passed[k] * reach[k - 1] : step->passed[k];
        covariance->at[X][i] = covariance->at[i][X] += level * reach[k];
        EACH (j, k + 1)
            covariance->at[FIRST_STAGE + j][i] = covariance->at[i][FIRST_STAGE + j] +=
                level * reach[k] * reach[j];
        covariance->at[i][i] += STAGE_VARIANCE;
    }
}

LANEWISE void predict_lane(int n, int lane, PerLane *states, const Motion *motion,
                           const Observation *today, const Drift *drift) {
    State s;
    Step step;
    lane_load(n, states, lane, &s);
    find_step(motion, lane, drift, &step);
    move_mean(n, today, drift, &step, s.mean);
    EACH (k, n - FIRST_STAGE)
        states[passed_entry(n) + k].lane[lane] = step.passed[k];
    step_matrix(n, &step, false, &s.covariance);
    add_noise(n, motion, lane, today, drift, &step, &s.covariance);
    lane_store(n, &s, states, lane);
}

VECTORISED static void predict_lanes(PerLane *restrict states, const Motion *restrict motion,
                                     const Observation *today) {
    Observation day = *today;
    Drift drift = drift_of(today);
    ON_LANES(predict_lane, motion->members, MOST_PACKS, states, motion, &day, &drift);
}

void kalman_predict(PerLane *states, const Motion *motion, const Observation *today) {
    predict_lanes(states, motion, today);
}
