#include "maths/walk/ending.h"

#include "base/memory.h"

enum {
    LONGEST_DAYS = 9,    /* that a story lasts, but for its `more_days` */
    LONGEST_REPORTS = 2, /* unless it is in no more than these */
};

/* Squared standard deviations. No story starts on a report that was foretold better than this. */
static const double UNREMARKABLE = 2;

/* Lighter rivals are left out. Those that have started make a day `abrupt` at the other weight. */
static const double NEGLIGIBLE = 0.003, ABRUPT = 0.15;

/* What a story changes in the days before it fades by a factor of e in about this many. */
static const double FADING_DAYS = 7;

typedef struct {
    const Story *story;
    size_t start;
    double log_odds; /* against the ordinary walk */
    double weight;
    Day *days; /* as the story has them, from the one before its start */
} Candidate;

typedef struct {
    const Bank *bank;
    const Day *days;
    const Curve *curves;
    size_t first, last; /* of the ending */
} Trial;

static bool blames_reporting(const Story *story) {
    return story->jump_sd == 0 && story->step_sd == 0;
}

static size_t report_last(const Trial *trial, size_t t) {
    while (t < trial->last && trial->curves[t].shares_next)
        t++;
    return t;
}

static size_t report_length(const Trial *trial, size_t t) {
    size_t first = t;
    while (first > 0 && trial->curves[first - 1].shares_next)
        first--;
    return report_last(trial, t) + 1 - first;
}

/* Changes the day's observation as the story has it, and returns the change in the log-likelihood's
 * constant. The days of a report share one error, so each has as many times its variance. */
static double retell(const Trial *trial, const Story *story, size_t t, Observation *seen) {
    double noise = story->noise_sd * story->noise_sd * (double)report_length(trial, t);
    double widening = 1 + seen->precision * noise;
    seen->precision /= widening;
    seen->echo_variance += noise;
    seen->step_variance += story->step_sd * story->step_sd;
    seen->echo_days = story->unnoticed ? 1e6 : seen->echo_days;
    seen->shift_variance = trial->curves[t].shares_next ? 0 : story->slip_sd * story->slip_sd;
    return -log(widening) / 2;
}

/* How far the story's shortfall has lowered the log of count over exposure, in the report that
 * starts on `first`. The pressure falls short too, after a while; `lost_pressure` keeps track of
 * that. */
static double lift_of(const Trial *trial, const Story *story, size_t start, size_t first,
                      double *lost_pressure) {
    size_t last = report_last(trial, first);
    double lost = story->shortfall * (double)(last + 1 - start) / (double)(trial->last + 1 - start);
    double echo_days = trial->days[first].observation.echo_days, sum = 0;
    for (size_t t = first; t <= last; t++) {
        sum += lost - *lost_pressure;
        *lost_pressure += echo_days > 0 ? (lost - *lost_pressure) / echo_days : 0;
    }
    return sum / (double)(last + 1 - first);
}

/* Walks from `start` to the end under the story, and returns its log Bayes factor. */
static double walk_story(const Trial *trial, const Story *story, size_t start, Day *days) {
    Day *day = days + 1;
    day[-1] = trial->days[start - 1]; /* with its states, which are only read */
    day[-1].observation.jump_variance = story->jump_sd * story->jump_sd;
    day[-1].observation.step_variance += story->step_sd * story->step_sd;
    day[-1].observation.shift_variance = story->shift_sd * story->shift_sd;
    PerLane told = {0}, ordinary = {0};
    double constant = 0, lost_pressure = 0, lift = 0;
    for (size_t t = start; t <= trial->last; t++, day++) {
        track_foretell(trial->bank, day);
        day->observation = trial->days[t].observation;
        if (!trial->curves[t - 1].shares_next)
            lift = lift_of(trial, story, start, t, &lost_pressure);
        day->observation.mean += lift;
        constant += retell(trial, story, t, &day->observation);
        track_take_in(trial->bank, day);
        for (int i = 0; i < MOST_LANES; i++) {
            told.lane[i] += day->loglik.lane[i];
            ordinary.lane[i] += trial->days[t].loglik.lane[i];
        }
    }
    return constant + mixed_loglik(trial->bank, days + 1, &told) -
           mixed_loglik(trial->bank, days + 1, &ordinary);
}

/* Of the days from `first` to `last` together. */
static double surprise_of(const Trial *trial, size_t first, size_t last) {
    double sum = 0;
    for (size_t t = first; t <= last; t++)
        sum += trial->days[t].surprise;
    return sum / sqrt((double)(last + 1 - first));
}

/* That the story has been going on since `start`, or 0 if nothing hints at it. */
static double chance_of(const Trial *trial, const Story *story, size_t start) {
    size_t first_report_last = report_last(trial, start);
    double surprise =
        surprise_of(trial, start, story->shortfall > 0 ? trial->last : first_report_last);
    if (surprise * surprise <= UNREMARKABLE)
        return 0;
    return (surprise < 0 ? story->fall_chance : story->rise_chance) *
           (double)(first_report_last + 1 - start) *
           pow(story->lasting, (double)(trial->last - first_report_last));
}

static bool is_timely(const Story *story, int days, size_t reports) {
    return days >= story->least_days &&
           (days <= LONGEST_DAYS + story->more_days || reports <= LONGEST_REPORTS);
}

/* Keeps the best, in order. There is room for one more than MOST_RIVALS. */
static size_t admit(Candidate *candidates, size_t count, Candidate candidate) {
    size_t place = count;
    for (; place > 0 && candidates[place - 1].log_odds < candidate.log_odds; place--)
        candidates[place] = candidates[place - 1];
    candidates[place] = candidate;
    if (count < MOST_RIVALS)
        return count + 1;
    free_aligned(candidates[count].days);
    return count;
}

static size_t find_candidates(const Trial *trial, bool trusts_counts, Candidate *candidates) {
    size_t count = 0, reports = 0;
    for (size_t start = trial->last; start > trial->first; start--) {
        if (trial->curves[start - 1].shares_next || !trial->curves[start].model)
            continue;
        reports++;
        for (const Story *story = known_stories; story->fall_chance > 0; story++) {
            if (!is_timely(story, (int)(trial->last + 1 - start), reports) ||
                (trusts_counts && blames_reporting(story)))
                continue;
            double chance = chance_of(trial, story, start);
            if (chance == 0)
                continue;
            Day *days = track_allocate(trial->last + 2 - start);
            double log_odds = log(chance) + walk_story(trial, story, start, days);
            count = admit(candidates, count, (Candidate){story, start, log_odds, 0, days});
        }
    }
    return count;
}

/* The first day on which the candidate is not negligible. */
static size_t first_heard(const Trial *trial, const Candidate *candidate) {
    size_t reach = 1 + (size_t)(FADING_DAYS * log(candidate->weight / NEGLIGIBLE));
    return candidate->start - trial->first > reach ? candidate->start - reach : trial->first;
}

static void hear_rival(const Trial *trial, const Candidate *candidate, bool smooth, Rival *rival) {
    size_t retold = candidate->start - 1, last = trial->last;
    rival->weight = candidate->weight;
    rival->first = smooth ? first_heard(trial, candidate) : last;
    rival->start = candidate->start;
    Hindsight hindsight;
    for (size_t t = last + 1; t-- > rival->first;) {
        const Day *day = t < retold ? &trial->days[t] : &candidate->days[t - retold];
        hindsight_move(&hindsight, trial->bank, day, t < last);
        rival->belief[t - rival->first] = hindsight_moments(&hindsight);
    }
}

/* The best candidate is first. What they leave is the ordinary walk's. */
static void share_weight(Candidate *candidates, size_t count) {
    double peak = larger(candidates[0].log_odds, 0), real = exp(-peak) + NEXT_TO_NOTHING,
           reporting = NEXT_TO_NOTHING;
    for (size_t i = 0; i < count; i++) {
        candidates[i].weight = exp(candidates[i].log_odds - peak);
        *(blames_reporting(candidates[i].story) ? &reporting : &real) += candidates[i].weight;
    }
    double share = reporting / (real + reporting);
    double raised = weighing.benefit_of_doubt * share * share /
                    (share * share + weighing.contending * weighing.contending);
    share = larger(share, raised);
    for (size_t i = 0; i < count; i++)
        candidates[i].weight *=
            blames_reporting(candidates[i].story) ? share / reporting : (1 - share) / real;
}

void ending_weigh(Ending *ending, const Bank *bank, const Day *days, const Curve *curves,
                  size_t last, const PosteriorSettings *settings) {
    size_t first = last < ENDING_DAYS ? 0 : last + 1 - ENDING_DAYS;
    Trial trial = {bank, days, curves, first, last};
    Candidate candidates[MOST_RIVALS + 1];
    size_t count = find_candidates(&trial, settings->trusts_counts, candidates);
    if (count > 0)
        share_weight(candidates, count);
    ending->count = 0;
    for (size_t i = 0; i < count; i++)
        if (candidates[i].weight > NEGLIGIBLE)
            hear_rival(&trial, &candidates[i], !settings->past_only,
                       &ending->rivals[ending->count++]);
    for (size_t i = 0; i < count; i++)
        free_aligned(candidates[i].days);
}

bool ending_mix(const Ending *ending, size_t t, Mixture *mixture) {
    int ordinary = mixture->count;
    double taken = 0, started = 0;
    for (const Rival *rival = ending->rivals; rival < ending->rivals + ending->count; rival++) {
        if (t < rival->first)
            continue;
        mixture_add(mixture, rival->weight, rival->belief[t - rival->first]);
        taken += rival->weight;
        started += rival->start <= t ? rival->weight : 0;
    }
    for (int i = 0; i < ordinary && taken > 0; i++)
        mixture->weight[i] *= larger(1 - taken, 0);
    return started > ABRUPT;
}
