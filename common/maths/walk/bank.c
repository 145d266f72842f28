#include "maths/walk/bank.h"

/* Even in a way that blames the reports, some of the scatter is in transmission. */
static const double ECHOING = 0.75;

/* Of each stage on the first day, apart from R. It holds whatever went before the series. */
static const double FIRST_STAGE_VARIANCE = 0.3;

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
    motion->echoes.lane[lane] = way->noise_spreads ? 0 : ECHOING;
}

/* From the first free lane. Trees must come first. */
static void add_way(Bank *bank, Way way) {
    if (bank->motion.members == DELAYED && way.delayed_prior > 0) {
        way.prior = way.delayed_prior;
        way.handicap /= 2;
    }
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

void bank_init(Bank *bank, double sigma, bool trusts_counts, bool delayed) {
    *bank = (Bank){.motion.members = delayed ? DELAYED : PLAIN};
    if (sigma > 0)
        add_way(bank, (Way){.prior = 1, .step_sd = sigma});
    for (int trees = 1; sigma == 0 && trees >= 0; trees--)
        for (const Way *way = known_ways; way->prior > 0; way++)
            if ((way->branches > 0) == trees && !(trusts_counts && way->slip_sd > 0))
                add_way(bank, *way);
}

void bank_start(const Bank *bank, double mean, double variance, PerLane *states) {
    int members = bank->motion.members;
    memset(states, 0, (size_t)entry_count(members) * sizeof *states);
    states[covariance_entry(Y, Y)] = bank->first_trend_variance;
    for (int lane = 0; lane < MOST_LANES; lane++) {
        states[weight_entry(members)].lane[lane] = lane < COLUMNS || bank->in_tree.lane[lane] == 0;
        for (int i = X; i < members; i = i == X ? FIRST_STAGE : i + 1) {
            states[mean_entry(i)].lane[lane] = mean;
            for (int j = X; j <= i; j = j == X ? FIRST_STAGE : j + 1)
                states[covariance_entry(i, j)].lane[lane] =
                    variance + (j == X ? 0 : FIRST_STAGE_VARIANCE * (j + 1 - FIRST_STAGE));
        }
    }
}
