/* One filter's normal belief, and the little matrix algebra that it needs. Every function is
 * inlined and its loops unrolled, so that a loop over many filters becomes vector instructions. */
#ifndef WALK_STATE_H
#define WALK_STATE_H

#include "base/vector.h"

/* Filters run in lanes, which come in packs. The trees (bank.h) see a pack as two rows. */
enum { PACK = 8, MOST_PACKS = 4, MOST_LANES = PACK * MOST_PACKS, COLUMNS = PACK / 2 };

typedef struct {
    _Alignas(64) double lane[MOST_LANES];
} PerLane;

/* Lane by lane, over the packs. */
LANEWISE void add_packs(const double *x, double *sums) {
#pragma omp simd
    for (int i = 0; i < PACK; i++)
        sums[i] = (x[i] + x[i + 2 * PACK]) + (x[i + PACK] + x[i + 3 * PACK]);
}

LANEWISE void compare_packs(const double *x, double *most) {
#pragma omp simd
    for (int i = 0; i < PACK; i++)
        most[i] = larger(larger(x[i], x[i + 2 * PACK]), larger(x[i + PACK], x[i + 3 * PACK]));
}

LANEWISE double lanes_sum(const double *lanes) {
    double x[PACK];
    add_packs(lanes, x);
    return ((x[0] + x[4]) + (x[2] + x[6])) + ((x[1] + x[5]) + (x[3] + x[7]));
}

LANEWISE double lanes_largest(const double *lanes) {
    double x[PACK];
    compare_packs(lanes, x);
    return larger(larger(larger(x[0], x[4]), larger(x[2], x[6])),
                  larger(larger(x[1], x[5]), larger(x[3], x[7])));
}

/* Of a pack. */
LANEWISE void swap_halves(const double *x, double *swapped) {
    typedef double Whole __attribute__((vector_size(PACK * sizeof(double))));
    Whole in, out;
    memcpy(&in, x, sizeof in);
    out = (Whole){in[4], in[5], in[6], in[7], in[0], in[1], in[2], in[3]};
    memcpy(swapped, &out, sizeof out);
}

/* Is added to weights that may all be 0, so that they then share evenly. */
#define NEXT_TO_NOTHING 1e-300

/* The members of a state, which kalman.h explains, and how many there are. */
enum { X, Y, Z, MEMBERS };

#ifdef __clang__
#define UNROLLED _Pragma("clang loop unroll(full)")
#else
#define UNROLLED _Pragma("GCC unroll 32")
#endif

/* NOLINTNEXTLINE(bugprone-macro-parentheses): `i` is a name to declare. */
#define EACH(i, n) UNROLLED for (int i = 0; i < (n); i++)

/* Calls function(lane, ...) for the lanes of that many packs. Its arrays must be `restrict`.
 * Such loops are not marked `omp simd`, under which Clang lets the lanes share a local State. */
#define ON_LANES(function, packs, ...)                                                             \
    for (int first = 0; first < PACK * (packs); first += PACK)                                     \
        for (int i = 0; i < PACK; i++)                                                             \
    function(first + i, __VA_ARGS__)

typedef struct {
    double at[MEMBERS][MEMBERS];
} Matrix;

typedef struct {
    double mean[MEMBERS];
    Matrix covariance;
} State;

/* Each lane's belief about one number. */
typedef struct {
    PerLane mean, variance;
} Margins;

/* A state is stored as each member's mean, followed by its covariances with those up to itself. */
enum { ENTRIES = MEMBERS * (MEMBERS + 3) / 2 };

LANEWISE int mean_entry(int i) {
    return i * (i + 3) / 2;
}

LANEWISE int covariance_entry(int i, int j) {
    return i < j ? mean_entry(j) + 1 + i : mean_entry(i) + 1 + j;
}

/* The entries are `stride` apart. */
LANEWISE void state_load(const double *entries, int stride, State *state) {
    EACH (i, MEMBERS) {
        state->mean[i] = entries[stride * mean_entry(i)];
        EACH (j, MEMBERS)
            state->covariance.at[i][j] = entries[stride * covariance_entry(i, j)];
    }
}

LANEWISE void state_store(const State *state, double *entries, int stride) {
    EACH (i, MEMBERS) {
        entries[stride * mean_entry(i)] = state->mean[i];
        EACH (j, i + 1)
            entries[stride * covariance_entry(i, j)] = state->covariance.at[i][j];
    }
}

LANEWISE void lane_load(const PerLane *entries, int lane, State *state) {
    state_load((const double *)entries + lane, MOST_LANES, state);
}

LANEWISE void lane_store(const State *state, PerLane *entries, int lane) {
    state_store(state, (double *)entries + lane, MOST_LANES);
}

/* out = m v */
LANEWISE void apply(const Matrix *m, const double *v, double *out) {
    EACH (i, MEMBERS) {
        out[i] = m->at[i][0] * v[0];
        EACH (j, MEMBERS - 1)
            out[i] += m->at[i][j + 1] * v[j + 1];
    }
}

/* m += scale other */
LANEWISE void add_matrix(Matrix *m, double scale, const Matrix *other) {
    EACH (i, MEMBERS)
        EACH (j, i + 1)
            m->at[j][i] = m->at[i][j] += scale * other->at[i][j];
}

/* m += scale v v' */
LANEWISE void add_outer(Matrix *m, double scale, const double *v) {
    EACH (i, MEMBERS)
        EACH (j, i + 1)
            m->at[j][i] = m->at[i][j] += scale * v[i] * v[j];
}

#endif
