/* The bank's daily work, which is mostly on the ways that branch. */
#include "maths/walk/bank.h"

/* No lane's weight falls further, so that a tree's never all vanish. It is this low because large
 * counts give odds of hundreds of digits, which would bring back a lane that is ruled out. */
static const double LEAST_WEIGHT = 1e-250;

/* Bayes' rule within each tree, whose trunk's place in `loglik` gets that of the whole. */
VECTORISED static void reweigh(const Bank *bank, double *restrict weight, double *restrict loglik) {
    const double *in_tree = bank->in_tree.lane;
    double gain[MOST_LANES], best[MOST_PACKS], totals[MOST_PACKS];
#pragma omp simd
    for (int lane = 0; lane < MOST_LANES; lane++)
        gain[lane] = loglik[lane] - 1e30 * (1 - in_tree[lane]);
    EACH (i, MOST_PACKS) {
        best[i] = pack_largest(gain + i * PACK);
#pragma omp simd
        for (int lane = i * PACK; lane < i * PACK + PACK; lane++)
            gain[lane] -= best[i];
    }
#pragma omp simd
    for (int lane = 0; lane < MOST_LANES; lane++)
        gain[lane] = in_tree[lane] * larger(weight[lane], LEAST_WEIGHT) * vector_exp(gain[lane]);
    EACH (i, MOST_PACKS) {
        double total = pack_sum(gain + i * PACK) + 1e-300;
#pragma omp simd
        for (int lane = i * PACK; lane < i * PACK + PACK; lane++)
            weight[lane] = (1 - in_tree[lane]) * weight[lane] + gain[lane] * (1 / total);
        totals[i] = total;
    }
#pragma omp simd
    for (int i = 0; i < MOST_PACKS; i++)
        totals[i] = vector_log(totals[i]);
    for (int i = 0; i < bank->tree_count; i++)
        loglik[i * PACK] = best[i] + totals[i];
}

void bank_update(const Bank *bank, Lanes *lanes, const Observation *today, double *loglik) {
    PerLane by_lane = {0};
    kalman_update(lanes->states, &bank->motion, today, &by_lane);
    reweigh(bank, lanes->weight.lane, by_lane.lane);
    for (int w = 0; w < MOST_WAYS; w++)
        loglik[w] = by_lane.lane[bank->trunk[w]];
}

/* The lane of each tree's oldest branch, which a new one takes after `day`. Pairs without a tree
 * are worked on too, and never read. */
LANEWISE void find_oldest(const Bank *bank, size_t day, int *oldest) {
    EACH (i, MOST_PAIRS)
        oldest[i] = i < bank->tree_count
                        ? i * PACK + 1 + (int)((unsigned)day % (unsigned)bank->trees[i].branches)
                        : i * PACK;
}

LANEWISE void gather(int n, const PerLane *entries, const PerLane *weight, const int *oldest,
                     Pairs *restrict pairs) {
    EACH (i, MOST_PAIRS) {
        double trunk = weight->lane[i * PACK] + 1e-300, branch = weight->lane[oldest[i]] + 1e-300;
        pairs->trunks.share[i] = trunk / (trunk + branch);
        pairs->branches.share[i] = branch / (trunk + branch);
    }
    EACH (entry, entry_count(n))
        EACH (i, MOST_PAIRS) {
            pairs->trunks.entries[entry][i] = entries[entry].lane[i * PACK];
            pairs->branches.entries[entry][i] = entries[entry].lane[oldest[i]];
        }
}

LANEWISE void scatter(int n, const Bank *bank, const Halves *trunks, const Halves *branches,
                      const int *oldest, PerLane *restrict entries) {
    for (int i = 0; i < bank->tree_count; i++)
        EACH (entry, entry_count(n)) {
            entries[entry].lane[i * PACK] = trunks->entries[entry][i];
            entries[entry].lane[oldest[i]] = branches->entries[entry][i];
        }
}

/* Gives the branch that share of its pair's weight. */
LANEWISE void share_out(PerLane *weight, int trunk, int branch, double share) {
    double total = weight->lane[trunk] + weight->lane[branch];
    weight->lane[trunk] = total * (1 - share);
    weight->lane[branch] = total * share;
}

LANEWISE void branch_sized(int n, const Bank *bank, size_t day, Lanes *lanes) {
    int oldest[MOST_PAIRS];
    Halves both;
    find_oldest(bank, day, oldest);
    gather(n, lanes->states, &lanes->weight, oldest, &lanes->merged);
    for (int i = 0; i < bank->tree_count; i++)
        share_out(&lanes->weight, i * PACK, oldest[i], bank->trees[i].shock_chance);
    pairs_merge(n, &lanes->merged, &both);
    scatter(n, bank, &both, &both, oldest, lanes->states);
}

VECTORISED static void branch_trees(const Bank *bank, size_t day, Lanes *lanes) {
    SIZED(branch_sized, bank->motion.members, bank, day, lanes);
}

void bank_branch(const Bank *bank, size_t day, Lanes *lanes) {
    if (bank->tree_count > 0)
        branch_trees(bank, day, lanes);
}

LANEWISE void unbranch_sized(int n, const Bank *bank, size_t day, Lanes *lanes, PerLane *news) {
    int oldest[MOST_PAIRS];
    Pairs heard;
    find_oldest(bank, day, oldest);
    gather(n, news, &lanes->weight, oldest, &heard);
    scatter(n, bank, &lanes->merged.trunks, &lanes->merged.branches, oldest, lanes->states);
    pairs_unmerge(n, &lanes->merged, &heard);
    scatter(n, bank, &heard.trunks, &heard.branches, oldest, news);
    for (int i = 0; i < bank->tree_count; i++)
        share_out(&lanes->weight, i * PACK, oldest[i], heard.branches.share[i]);
}

VECTORISED static void unbranch_trees(const Bank *bank, size_t day, Lanes *lanes, PerLane *news) {
    SIZED(unbranch_sized, bank->motion.members, bank, day, lanes, news);
}

void bank_unbranch(const Bank *bank, size_t day, Lanes *lanes, PerLane *news) {
    if (bank->tree_count > 0)
        unbranch_trees(bank, day, lanes, news);
}

const Motion *bank_motion(Bank *bank, size_t day) {
    int oldest[MOST_PAIRS];
    find_oldest(bank, day, oldest);
    for (int i = 0; i < bank->tree_count; i++) {
        Tree *tree = &bank->trees[i];
        set_noise(&bank->motion, tree->last_shocked, tree->calm);
        set_noise(&bank->motion, oldest[i], tree->shocked);
        tree->last_shocked = oldest[i];
    }
    return &bank->motion;
}
