#include "maths/walk/pair.h"

LANEWISE void pair_load(const Pairs *pairs, int lane, State *state) {
    state_load((const double *)pairs->entries + lane, PACK, state);
}

LANEWISE void pair_store(const State *state, Pairs *pairs, int lane) {
    state_store(state, (double *)pairs->entries + lane, PACK);
}

LANEWISE void merge_lane(int lane, const PerLane *states, const Pairs *partners, Pairs *merged) {
    double own = states[WEIGHT_ENTRY].lane[lane] + NEXT_TO_NOTHING;
    double other = partners->entries[WEIGHT_ENTRY][lane] + NEXT_TO_NOTHING, total = own + other;
    double share = own / total, rest = other / total, entries[ENTRIES], apart[MEMBERS];
    State whole;
    EACH (entry, ENTRIES)
        entries[entry] = share * states[entry].lane[lane] + rest * partners->entries[entry][lane];
    state_load(entries, 1, &whole);
    EACH (i, MEMBERS)
        apart[i] = states[mean_entry(i)].lane[lane] - partners->entries[mean_entry(i)][lane];
    add_outer(&whole.covariance, share * rest, apart);
    pair_store(&whole, merged, lane);
    merged->entries[WEIGHT_ENTRY][lane] = total;
}

VECTORISED static void merge_pairs(const PerLane *restrict states, Pairs *restrict merged) {
    Pairs partners;
    EACH (entry, WEIGHT_ENTRY + 1)
        swap_halves(states[entry].lane, partners.entries[entry]);
    ON_LANES(merge_lane, 1, states, &partners, merged);
}

void pairs_merge(const PerLane *states, Pairs *merged) {
    merge_pairs(states, merged);
}

/* Solves a s = s for the mean and each column of the covariance of `s`, and gives the determinant.
 * `a` is used up. */
LANEWISE double solve(Matrix *a, State *s) {
    double determinant = 1;
    EACH (k, MEMBERS) {
        double scale = 1 / a->at[k][k];
        determinant *= a->at[k][k];
        s->mean[k] *= scale;
        EACH (j, MEMBERS) {
            a->at[k][j] *= scale;
            s->covariance.at[k][j] *= scale;
        }
        EACH (i, MEMBERS) {
            double factor = a->at[i][k];
            if (i == k)
                continue;
            s->mean[i] -= factor * s->mean[k];
            EACH (j, MEMBERS) {
                a->at[i][j] -= factor * a->at[k][j];
                s->covariance.at[i][j] -= factor * s->covariance.at[k][j];
            }
        }
    }
    return determinant;
}

/* A lane's smoothed weight is in proportion to factor exp(exponent). */
typedef struct {
    double factor[PACK], exponent[PACK];
} Odds;

LANEWISE void move_news(int lane, const PerLane *states, const Pairs *merged, Pairs *pairs,
                        Odds *odds) {
    State apart, whole, news;
    Matrix widening;
    double slope[MEMBERS], spread[MEMBERS], sum = 0;
    lane_load(states, lane, &apart);
    pair_load(merged, lane, &whole);
    pair_load(pairs, lane, &news);
    EACH (i, MEMBERS)
        apart.mean[i] -= whole.mean[i];
    add_matrix(&apart.covariance, -1, &whole.covariance);
    apply(&news.covariance, apart.mean, slope);
    EACH (i, MEMBERS) {
        slope[i] = news.mean[i] - slope[i];
        sum += apart.mean[i] * (news.mean[i] + slope[i]);
        news.mean[i] = slope[i];
        apply(&apart.covariance, news.covariance.at[i], widening.at[i]);
        widening.at[i][i] += 1;
    }
    double determinant = solve(&widening, &news);
    apply(&apart.covariance, news.mean, spread);
    EACH (i, MEMBERS)
        sum += slope[i] * spread[i];
    pair_store(&news, pairs, lane);
    odds->exponent[lane] = sum / 2;
    odds->factor[lane] = (states[WEIGHT_ENTRY].lane[lane] + NEXT_TO_NOTHING) /
                         (merged->entries[WEIGHT_ENTRY][lane] * sqrt(determinant));
}

/* Gives each lane its share of its pair's weight, or NAN if rounding has spoilt the news. */
VECTORISED static void unmerge_pairs(const PerLane *restrict states, const Pairs *restrict merged,
                                     Pairs *restrict news, double *restrict shares) {
    Odds own, other;
    ON_LANES(move_news, 1, states, merged, news, &own);
    swap_halves(own.factor, other.factor);
    swap_halves(own.exponent, other.exponent);
#pragma omp simd
    for (int i = 0; i < PACK; i++) {
        double lead = other.exponent[i] - own.exponent[i], spoilt = 0 * lead; /* NAN, or else 0 */
        shares[i] = own.factor[i] / (own.factor[i] + other.factor[i] * vector_exp(lead)) + spoilt;
    }
}

VECTORISED static void part_pairs(const PerLane *states, Pairs *news) {
    Pairs merged;
    double shares[PACK];
    merge_pairs(states, &merged);
    unmerge_pairs(states, &merged, news, shares);
    for (int lane = 0; lane < PACK; lane++) {
        if (isnan(shares[lane])) { /* the news goes unheard */
            shares[lane] = states[WEIGHT_ENTRY].lane[lane] / merged.entries[WEIGHT_ENTRY][lane];
            for (int entry = 0; entry < WEIGHT_ENTRY; entry++)
                news->entries[entry][lane] = 0;
        }
    }
    for (int lane = 0; lane < PACK; lane++)
        news->entries[WEIGHT_ENTRY][lane] *= shares[lane];
}

void pairs_unmerge(const PerLane *states, Pairs *news) {
    part_pairs(states, news);
}
