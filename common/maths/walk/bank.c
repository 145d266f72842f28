#include "maths/walk/bank.h"

/* Even in a way that blames the reports, some of the scatter is in transmission. */
static const double ECHOING = 0.75;

/* Of each stage on the first day, apart from R. It holds whatever went before the series. */
static const double FIRST_STAGE_VARIANCE = 0.3;

static Noise noise_of(const Way *way, double shock) {
    return (Noise){(1 - way->reversion) * (1 - shock * way->shock_reversion),
                   way->step_sd * way->step_sd + shock * way->jump_sd * way->jump_sd,
                   way->trend_sd * way->trend_sd + shock * way->bend_sd * way->bend_sd,
                   way->slip_sd * way->slip_sd + shock * way->shift_sd * way->shift_sd};
}

static void add_way(Bank *bank, Way way, int trunk, bool *taken) {
    Motion *motion = &bank->motion;
    int w = bank->count++, pack = trunk / PACK;
    if (motion->members == DELAYED && way.delayed_prior > 0) {
        way.prior = way.delayed_prior;
        way.handicap /= 2;
    }
    Tree tree = {way.branches, way.shock_chance, noise_of(&way, 0), noise_of(&way, 1), trunk};
    for (int lane = trunk; lane <= trunk + way.branches; lane++) {
        taken[lane] = true;
        set_noise(motion, lane, tree.calm);
        bank->in_tree.lane[lane] = way.branches > 0;
        bank->way_of[lane] = w;
        motion->spring.lane[lane] = way.spring;
        motion->damping.lane[lane] = way.damping;
        motion->lurch_variance.lane[lane] = way.lurch_sd * way.lurch_sd;
        motion->echoes.lane[lane] = way.noise_spreads ? 0 : ECHOING;
    }
    if (way.branches > 0)
        bank->trees[bank->tree_count++] = tree;
    bank->ways[w] = way;
    bank->trunk[w] = trunk;
    bank->first_weight.lane[trunk] = 1;
    bank->prior[w] = way.prior;
    bank->handicap[w] = way.handicap;
    bank->sigma[w] = way_sigma(&way);
    motion->packs = pack < motion->packs ? motion->packs : pack + 1;
}

/* In the first free lane that is a multiple of `stride`. */
static int free_lane(const bool *taken, int stride) {
    int lane = 0;
    while (taken[lane])
        lane += stride;
    return lane;
}

void bank_init(Bank *bank, double sigma, bool trusts_counts, bool delayed) {
    bool taken[MOST_LANES] = {false};
    *bank = (Bank){.motion.members = delayed ? DELAYED : PLAIN};
    if (sigma > 0)
        add_way(bank, (Way){.prior = 1, .step_sd = sigma}, 0, taken);
    for (int trees = 1; sigma == 0 && trees >= 0; trees--)
        for (const Way *way = known_ways; way->prior > 0; way++)
            if ((way->branches > 0) == trees && !(trusts_counts && way->slip_sd > 0))
                add_way(bank, *way, free_lane(taken, trees ? PACK : 1), taken);
    double total = 0;
    for (int w = 0; w < bank->count; w++)
        total += bank->prior[w];
    for (int w = 0; w < bank->count; w++)
        bank->prior[w] /= total;
}

void bank_start(const Bank *bank, double mean, double variance, Lanes *lanes) {
    int members = bank->motion.members;
    memset(lanes->states, 0, (size_t)entry_count(members) * sizeof *lanes->states);
    lanes->weight = bank->first_weight;
    for (int lane = 0; lane < MOST_LANES; lane++) {
        int w = bank->way_of[lane];
        lanes->states[covariance_entry(Y, Y)].lane[lane] = way_trend_variance(&bank->ways[w]);
        for (int i = X; i < members; i = i == X ? FIRST_STAGE : i + 1) {
            lanes->states[mean_entry(i)].lane[lane] = mean;
            for (int j = X; j <= i; j = j == X ? FIRST_STAGE : j + 1)
                lanes->states[covariance_entry(i, j)].lane[lane] =
                    variance + (j == X ? 0 : FIRST_STAGE_VARIANCE * (j + 1 - FIRST_STAGE));
        }
    }
}
