#include "maths/walk/pair.h"

LANEWISE void half_load(int n, const Halves *halves, int pair, State *state) {
    state_load(n, (const double *)halves->entries + pair, MOST_PAIRS, state);
}

/* The pair's mean, and the average of its two covariances. */
LANEWISE void load_average(int n, const Pairs *pairs, int pair, State *average) {
    double entries[MOST_ENTRIES];
    EACH (entry, entry_count(n))
        entries[entry] = pairs->trunks.share[pair] * pairs->trunks.entries[entry][pair] +
                         pairs->branches.share[pair] * pairs->branches.entries[entry][pair];
    state_load(n, entries, 1, average);
}

LANEWISE void load_merged(int n, const Pairs *pairs, int pair, State *merged) {
    double apart[DELAYED], both = pairs->trunks.share[pair] * pairs->branches.share[pair];
    load_average(n, pairs, pair, merged);
    EACH (i, n)
        apart[i] = pairs->trunks.entries[mean_entry(i)][pair] -
                   pairs->branches.entries[mean_entry(i)][pair];
    add_outer(n, &merged->covariance, both, apart);
}

LANEWISE void merge_pair(int n, int pair, const Pairs *pairs, Halves *merged) {
    State whole;
    load_merged(n, pairs, pair, &whole);
    state_store(n, &whole, (double *)merged->entries + pair, MOST_PAIRS);
}

LANEWISE void merge_sized(int n, const Pairs *pairs, Halves *merged) {
    for (int pair = 0; pair < MOST_PAIRS; pair++)
        merge_pair(n, pair, pairs, merged);
}

VECTORISED static void merge_pairs(int members, const Pairs *restrict pairs,
                                   Halves *restrict merged) {
    SIZED(merge_sized, members, pairs, merged);
}

void pairs_merge(int members, const Pairs *pairs, Halves *merged) {
    merge_pairs(members, pairs, merged);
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

/* How much likelier the later days are from one state than from another. */
typedef struct {
    double exponent, root; /* it is exp(exponent) / root */
} Ratio;

/* Turns news about the merged state into news about one of its halves. */
LANEWISE Ratio move_news(int n, const State *merged, const Halves *halves, int pair, State *news) {
    State apart;
    Matrix widening;
    double slope[DELAYED], spread[DELAYED], sum = 0;
    half_load(n, halves, pair, &apart);
    EACH (i, n)
        apart.mean[i] -= merged->mean[i];
    add_matrix(n, &apart.covariance, -1, &merged->covariance);
    apply(n, &news->covariance, apart.mean, slope);
    EACH (i, n) {
        slope[i] = news->mean[i] - slope[i];
        sum += apart.mean[i] * (news->mean[i] + slope[i]);
        news->mean[i] = slope[i];
        apply(n, &apart.covariance, news->covariance.at[i], widening.at[i]);
        widening.at[i][i] += 1;
    }
    double determinant = solve(n, &widening, news);
    apply(n, &apart.covariance, news->mean, spread);
    EACH (i, n)
        sum += slope[i] * spread[i];
    return (Ratio){sum / 2, sqrt(determinant)};
}

/* The two lanes' news is averaged, and how far they disagree is left out. With that, later days
 * could widen a belief, which no likelihood does, and the smoother would be unstable. */
LANEWISE void unmerge_pair(int n, int pair, const Pairs *pairs, Pairs *news) {
    State merged, of_trunk, of_branch;
    load_merged(n, pairs, pair, &merged);
    load_average(n, news, pair, &of_trunk);
    load_average(n, news, pair, &of_branch);
    Ratio trunk = move_news(n, &merged, &pairs->trunks, pair, &of_trunk);
    Ratio branch = move_news(n, &merged, &pairs->branches, pair, &of_branch);
    state_store(n, &of_trunk, (double *)news->trunks.entries + pair, MOST_PAIRS);
    state_store(n, &of_branch, (double *)news->branches.entries + pair, MOST_PAIRS);
    double lead = branch.exponent - trunk.exponent, spoilt = 0 * lead; /* NAN, or else 0 */
    double staying = pairs->trunks.share[pair] * branch.root;
    double leaving = pairs->branches.share[pair] * trunk.root * vector_exp(lead);
    news->branches.share[pair] = leaving / (staying + leaving) + spoilt;
}

LANEWISE void unmerge_sized(int n, const Pairs *pairs, Pairs *news) {
    for (int pair = 0; pair < MOST_PAIRS; pair++)
        unmerge_pair(n, pair, pairs, news);
}

VECTORISED static void unmerge_pairs(int members, const Pairs *restrict pairs,
                                     Pairs *restrict news) {
    SIZED(unmerge_sized, members, pairs, news);
}

void pairs_unmerge(int members, const Pairs *pairs, Pairs *news) {
    unmerge_pairs(members, pairs, news);
    for (int pair = 0; pair < MOST_PAIRS; pair++) {
        if (!isnan(news->branches.share[pair]))
            continue;
        /* Rounding has spoilt the news, so it goes unheard. */
        news->branches.share[pair] = pairs->branches.share[pair];
        for (int entry = 0; entry < entry_count(members); entry++)
            news->trunks.entries[entry][pair] = news->branches.entries[entry][pair] = 0;
    }
}
