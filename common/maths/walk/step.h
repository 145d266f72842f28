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
} Step;

LANEWISE void step_vector(const Step *step, double *v) {
    double x = v[X];
    v[Z] = step->echo_kept * v[Z] - step->echo_gained * v[X];
    v[X] = step->memory * x + v[Y];
    v[Y] = step->damping * v[Y] - step->spring * x;
}

/* The same with the map transposed. */
LANEWISE void step_back(const Step *step, double *v) {
    double x = v[X];
    v[X] = step->memory * x - step->spring * v[Y];
    v[Y] = x + step->damping * v[Y];
    v[X] -= step->echo_gained * v[Z];
    v[Z] *= step->echo_kept;
}

/* m = F m F', where F is the map, or with `back` its transpose. */
LANEWISE void step_matrix(const Step *step, bool back, Matrix *m) {
    Matrix half;
    EACH (i, MEMBERS)
        EACH (j, MEMBERS)
            half.at[i][j] = m->at[i][j];
    EACH (i, MEMBERS)
        back ? step_back(step, half.at[i]) : step_vector(step, half.at[i]);
    EACH (i, MEMBERS) {
        double column[MEMBERS];
        EACH (j, MEMBERS)
            column[j] = half.at[j][i];
        back ? step_back(step, column) : step_vector(step, column);
        EACH (j, i + 1)
            m->at[i][j] = m->at[j][i] = column[j];
    }
}

/* What a day's observation does to the step of every lane. */
typedef struct {
    double memory, fade;   /* a factor on the lane's own; and the share of the echo that is lost */
    double gained, echoed; /* a lane that echoes gains a share of this log R */
    double echo_variance;  /* likewise only as far as the lane echoes */
} Drift;

/* Today's reporting noise is a share of today's residual plus a part that is independent of it,
 * which makes tomorrow's echo linear in today's state. */
LANEWISE Drift drift_of(const Observation *today) {
    double fade = 1 / larger(today->echo_days, 1), share = today->echo_variance * today->precision;
    return (Drift){.memory = today->jump_variance > 0 ? 0 : 1,
                   .fade = fade,
                   .gained = fade * smaller(share, MOST_SHARE),
                   .echoed = today->mean,
                   .echo_variance = fade * fade * larger(1 - share, 0) * today->echo_variance};
}

LANEWISE void find_step(const Motion *motion, int lane, const Drift *drift, Step *step) {
    step->memory = motion->memory.lane[lane] * drift->memory;
    step->damping = motion->damping.lane[lane];
    step->spring = motion->spring.lane[lane];
    step->echo_gained = motion->echoes.lane[lane] * drift->gained;
    step->echo_kept = 1 - drift->fade + step->echo_gained;
}

#endif
