#include "maths/walk/bank.h"

static void set_motion(Motion *motion, int lane, const Way *way, double shock) {
    motion->memory.lane[lane] = (1 - way->reversion) * (1 - shock * way->shock_reversion);
    motion->spring.lane[lane] = way->spring;
    motion->damping.lane[lane] = way->damping;
    motion->level_variance.lane[lane] =
        way->step_sd * way->step_sd + shock * way->jump_sd * way->jump_sd;
    motion->trend_variance.lane[lane] =
        way->trend_sd * way->trend_sd + shock * way->bend_sd * way->bend_sd;
    motion->shift_variance.lane[lane] =
        way->slip_sd * way->slip_sd + shock * way->shift_sd * way->shift_sd;
    motion->lurch_variance.lane[lane] = way->lurch_sd * way->lurch_sd;
    motion->echoes.lane[lane] = way->noise_spreads ? 0 : weighing.echoing;
}

/* From the first free lane. Trees must come first. */
static void add_way(Bank *bank, Way way) {
    int lane = 0;
    while (bank->prior.lane[lane] > 0)
        lane++;
    for (int row = 0; row <= way.branches; row++, lane += COLUMNS) {
        bool tree = way.branches > 0, newest = tree && row == way.branches;
        set_motion(&bank->motion, lane, &way, newest);
        bank->in_tree.lane[lane] = tree;
        bank->forking.lane[lane] = newest             ? way.shock_chance
                                   : tree && row == 0 ? 1 - way.shock_chance
                                                      : 0;
        bank->prior.lane[lane] = way.prior;
        bank->handicap.lane[lane] = way.handicap;
        bank->sigma.lane[lane] = way_sigma(&way);
        bank->first_trend_variance.lane[lane] = way_trend_variance(&way);
    }
}

void bank_init(Bank *bank, double sigma, bool trusts_counts) {
    *bank = (Bank){0};
    if (sigma > 0)
        add_way(bank, (Way){.prior = 1, .step_sd = sigma});
    for (int trees = 1; sigma == 0 && trees >= 0; trees--)
        for (const Way *way = known_ways; way->prior > 0; way++)
            if ((way->branches > 0) == trees && !(trusts_counts && way->slip_sd > 0))
                add_way(bank, *way);
}

void bank_start(const Bank *bank, double mean, double variance, PerLane *states) {
    memset(states, 0, ENTRIES * sizeof *states);
    states[covariance_entry(Y, Y)] = bank->first_trend_variance;
    for (int lane = 0; lane < MOST_LANES; lane++) {
        states[WEIGHT_ENTRY].lane[lane] = lane < COLUMNS || bank->in_tree.lane[lane] == 0;
        states[mean_entry(X)].lane[lane] = mean;
        states[covariance_entry(X, X)].lane[lane] = variance;
    }
}
