/* One day's move of a filter, as kalman.h sets it out. */
#ifndef WALK_STEP_H
#define WALK_STEP_H

#include "maths/walk/kalman.h"

/* A high count's curve is sharper than a low one's, so its share can pass 1. Cutting it there would
 * make the echoes negative on average, and R too low. */
static const double MOST_SHARE = 2;

/* The linear map from today's state to tomorrow's. */
typedef struct {
    double memory, damping, spring;
    double echo_kept, echo_gained;
    double passed[STAGES]; /* how much each stage takes from the one before */
} Step;

LANEWISE void step_undelayed(int n, const Step *step, double *v) {
    double x = v[X];
    v[Z] = step->echo_kept * v[Z] - step->echo_gained * v[observed_member(n)];
    v[X] = step->memory * x + v[Y];
    v[Y] = step->damping * v[Y] - step->spring * x;
}

LANEWISE void step_vector(int n, const Step *step, double *v) {
    step_undelayed(n, step, v);
    EACH (k, n - FIRST_STAGE)
        v[FIRST_STAGE + k] +=
            step->passed[k] * (v[k ? FIRST_STAGE + k - 1 : X] - v[FIRST_STAGE + k]);
}

/* The same with the map transposed. */
LANEWISE void step_back(int n, const Step *step, double *v) {
    EACH (i, n - FIRST_STAGE) {
        int k = n - FIRST_STAGE - 1 - i;
        double passed = step->passed[k] * v[FIRST_STAGE + k];
        v[k ? FIRST_STAGE + k - 1 : X] += passed;
        v[FIRST_STAGE + k] -= passed;
    }
    double x = v[X];
    v[X] = step->memory * x - step->spring * v[Y];
    v[Y] = x + step->damping * v[Y];
    v[observed_member(n)] -= step->echo_gained * v[Z];
    v[Z] *= step->echo_kept;
}

/* m = F m F', where F is the map, or with `back` its transpose. */
LANEWISE void step_matrix(int n, const Step *step, bool back, Matrix *m) {
    Matrix half;
    EACH (i, n)
        EACH (j, n)
            half.at[i][j] = m->at[i][j];
    EACH (i, n)
        back ? step_back(n, step, half.at[i]) : step_vector(n, step, half.at[i]);
    EACH (i, n) {
        double column[DELAYED];
        EACH (j, n)
            column[j] = half.at[j][i];
        back ? step_back(n, step, column) : step_vector(n, step, column);
        EACH (j, i + 1)
            m->at[i][j] = m->at[j][i] = column[j];
    }
}

/* What a day's observation does to the step of every lane. */
typedef struct {
    double memory, fade; /* a factor on the lane's own; and the share of the echo that is lost */
    double gained, gained_if_echoing, echoed; /* the echo gains a share of this log R */
    double echo_variance;                     /* likewise only as far as the lane echoes */
} Drift;

/* Today's reporting noise is a share of today's residual plus a part that is independent of it,
 * which makes tomorrow's echo linear in today's state. */
LANEWISE Drift drift_of(const Observation *today) {
    double fade = 1 / larger(today->echo_days, 1), share = today->echo_variance * today->precision;
    return (Drift){.memory = today->jump_variance > 0 ? 0 : 1,
                   .fade = fade,
                   .gained = today->guided ? fade : 0,
                   .gained_if_echoing = today->guided ? 0 : fade * smaller(share, MOST_SHARE),
                   .echoed = today->guided ? today->assumed : today->mean,
                   .echo_variance = fade * fade * larger(1 - share, 0) * today->echo_variance};
}

/* All of the step but `passed`. */
LANEWISE void find_step(const Motion *motion, int lane, const Drift *drift, Step *step) {
    step->memory = motion->memory.lane[lane] * drift->memory;
    step->damping = motion->damping.lane[lane];
    step->spring = motion->spring.lane[lane];
    step->echo_gained = drift->gained + motion->echoes.lane[lane] * drift->gained_if_echoing;
    step->echo_kept = 1 - drift->fade + step->echo_gained;
}

#endif
