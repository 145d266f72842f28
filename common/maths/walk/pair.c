#include "maths/walk/pair.h"

LANEWISE void pair_load(int n, const Pairs *pairs, int lane, State *state) {
    state_load(n, (const double *)pairs->entries + lane, PACK, state);
}

LANEWISE void pair_store(int n, const State *state, Pairs *pairs, int lane) {
    state_store(n, state, (double *)pairs->entries + lane, PACK);
}

LANEWISE void merge_lane(int n, int lane, const PerLane *states, const Pairs *partners,
                         Pairs *merged) {
    double own = states[weight_entry(n)].lane[lane] + NEXT_TO_NOTHING;
    double other = partners->entries[weight_entry(n)][lane] + NEXT_TO_NOTHING, total = own + other;
    double share = own / total, rest = other / total, entries[MOST_ENTRIES], apart[DELAYED];
    State whole;
    EACH (entry, entry_count(n))
        entries[entry] = share * states[entry].lane[lane] + rest * partners->entries[entry][lane];
    state_load(n, entries, 1, &whole);
    EACH (i, n)
        apart[i] = states[mean_entry(i)].lane[lane] - partners->entries[mean_entry(i)][lane];
    add_outer(n, &whole.covariance, share * rest, apart);
    pair_store(n, &whole, merged, lane);
    merged->entries[weight_entry(n)][lane] = total;
}

LANEWISE void merge_sized(int n, const PerLane *states, Pairs *merged) {
    Pairs partners;
    EACH (entry, weight_entry(n) + 1)
        swap_halves(states[entry].lane, partners.entries[entry]);
    for (int lane = 0; lane < PACK; lane++)
        merge_lane(n, lane, states, &partners, merged);
}

VECTORISED static void merge_pairs(int members, const PerLane *restrict states,
                                   Pairs *restrict merged) {
    SIZED(merge_sized, members, states, merged);
}

void pairs_merge(int members, const PerLane *states, Pairs *merged) {
    merge_pairs(members, states, merged);
}

/* Solves a s = s for the mean and each column of the covariance of `s`, and gives the determinant.
 * `a` is used up. */
LANEWISE double solve(int n, Matrix *a, State *s) {
    double determinant = 1;
    EACH (k, n) {
        double scale = 1 / a->at[k][k];
        determinant *= a->at[k][k];
        s->mean[k] *= scale;
        EACH (j, n) {
            a->at[k][j] *= scale;
            s->covariance.at[k][j] *= scale;
        }
        EACH (i, n) {
            double factor = a->at[i][k];
            if (i == k)
                continue;
            s->mean[i] -= factor * s->mean[k];
            EACH (j, n) {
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

LANEWISE void move_news(int n, int lane, const PerLane *states, const Pairs *merged, Pairs *pairs,
                        Odds *odds) {
    State apart, whole, news;
    Matrix widening;
    double slope[DELAYED], spread[DELAYED], sum = 0;
    lane_load(n, states, lane, &apart);
    pair_load(n, merged, lane, &whole);
    pair_load(n, pairs, lane, &news);
    EACH (i, n)
        apart.mean[i] -= whole.mean[i];
    add_matrix(n, &apart.covariance, -1, &whole.covariance);
    apply(n, &news.covariance, apart.mean, slope);
    EACH (i, n) {
        slope[i] = news.mean[i] - slope[i];
        sum += apart.mean[i] * (news.mean[i] + slope[i]);
        news.mean[i] = slope[i];
        apply(n, &apart.covariance, news.covariance.at[i], widening.at[i]);
        widening.at[i][i] += 1;
    }
    double determinant = solve(n, &widening, &news);
    apply(n, &apart.covariance, news.mean, spread);
    EACH (i, n)
        sum += slope[i] * spread[i];
    pair_store(n, &news, pairs, lane);
    odds->exponent[lane] = sum / 2;
    odds->factor[lane] = (states[weight_entry(n)].lane[lane] + NEXT_TO_NOTHING) /
                         (merged->entries[weight_entry(n)][lane] * sqrt(determinant));
}

/* Gives each lane its share of its pair's weight, or NAN if rounding has spoilt the news. */
VECTORISED static void unmerge_pairs(int members, const PerLane *restrict states,
                                     const Pairs *restrict merged, Pairs *restrict news,
                                     double *restrict shares) {
    Odds own, other;
    ON_LANES(move_news, members, 1, states, merged, news, &own);
    swap_halves(own.factor, other.factor);
    swap_halves(own.exponent, other.exponent);
#pragma omp simd
    for (int i = 0; i < PACK; i++) {
        double lead = other.exponent[i] - own.exponent[i], spoilt = 0 * lead; /* NAN, or else 0 */
        shares[i] = own.factor[i] / (own.factor[i] + other.factor[i] * vector_exp(lead)) + spoilt;
    }
}

VECTORISED static void part_pairs(int members, const PerLane *states, Pairs *news) {
    Pairs merged;
    double shares[PACK];
    int weight = weight_entry(members);
    merge_pairs(members, states, &merged);
    unmerge_pairs(members, states, &merged, news, shares);
    for (int lane = 0; lane < PACK; lane++) {
        if (isnan(shares[lane])) { /* the news goes unheard */
            shares[lane] = states[weight].lane[lane] / merged.entries[weight][lane];
            for (int entry = 0; entry < weight; entry++)
                news->entries[entry][lane] = 0;
        }
    }
    for (int lane = 0; lane < PACK; lane++)
        news->entries[weight][lane] *= shares[lane];
}

void pairs_unmerge(int members, const PerLane *states, Pairs *news) {
    part_pairs(members, states, news);
}
