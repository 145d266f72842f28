/* Bayes' rule with R held constant over a window, or over the whole past. */
#include <math.h>

#include "maths/posterior/belief.h"
#include "maths/posterior/sketched.h"
#include "maths/posterior/summary.h"

/* The cumulative estimate lapses after this long without information. */
enum { STALE_DAYS = 14 };

/* It never forgets, and is `warmup` while such days hold more than this share of its exposure. */
static const double MOST_WARMUP = 0.05;

typedef struct {
    const PosteriorSettings *settings;
    Trace trace;
    Distribution distribution;
} Work;

static double log_integral(Work *work, const Product *product) {
    LogDensity density = product_density(product);
    if (!trace_mass(&work->trace, &density))
        return NAN;
    distribution_fit(&work->distribution, &work->trace.grid);
    return work->trace.log_peak + log(distribution_mass(&work->distribution));
}

/* Multiplies the curves of the days from `first` to `day` into the product, and returns the log
 * evidence of the last. */
static double multiply(Work *work, Product *product, const Curve *curves, size_t first,
                       size_t day) {
    const Curve *today = &curves[day];
    bool scored = work->settings->evidence && today->model;
    product_multiply(product, curves + first, day - first + !scored);
    if (!scored)
        return NAN;
    double before = log_integral(work, product);
    product_multiply(product, today, 1);
    return log_integral(work, product) - before + today->model->log_constant(today);
}

/* Traces the belief, in a range that is raised for as long as the likelihood presses on it. */
static void trace_belief(Work *work, Product *product, Grid *sketch, Belief *belief) {
    Flags flags = belief->flags;
    for (Prior *prior = &product->prior;; sketch->count = 0) {
        LogDensity density = product_density(product);
        if (sketch->count > 0)
            belief_take(belief, sketch, &work->trace, &density, work->settings);
        else
            belief_trace(belief, &work->trace, &density, work->settings);
        if (!work->settings->r_grows || !belief->density ||
            !is_held_down(belief->density, prior->r_max) || density.high < prior->r_max ||
            prior->r_max == HIGHEST_R)
            return;
        belief->flags = flags;
        belief->density = NULL;
        prior->r_max = fmin(3 * prior->r_max, HIGHEST_R);
    }
}

static void work_free(Work *work) {
    trace_free(&work->trace);
    distribution_free(&work->distribution);
}

static size_t first_of_last(size_t length, size_t day) {
    return day < length ? 0 : day + 1 - length;
}

static Flags inherited_flags(const Curve *curves, size_t window, size_t day) {
    Flags flags = day + 1 < window ? FLAG_WARMUP : 0;
    for (size_t t = first_of_last(window, day); t < day; t++)
        flags |= curves[t].flags;
    return flags & (FLAG_WARMUP | FLAG_PROVISIONAL);
}

/* The days are taken a vector at a time, so that their curves can be sketched together. */
void posterior_window(const Curve *curves, size_t days, const PosteriorSettings *settings,
                      Receiver receiver) {
    Work work = {.settings = settings};
    Product products[VECTOR] = {0};
    Sketched sketched = {0};
    double log_evidence[VECTOR];
    for (size_t done = 0; done < days; done += VECTOR) {
        size_t count = days - done < VECTOR ? days - done : VECTOR;
        for (size_t i = 0, day = done; i < count; i++, day++) {
            product_clear(&products[i]);
            products[i].prior = settings->prior;
            log_evidence[i] =
                multiply(&work, &products[i], curves, first_of_last(settings->window, day), day);
        }
        sketch_products(&sketched, products, count);
        for (size_t i = 0, day = done; i < count; i++, day++) {
            Belief belief = {.flags = inherited_flags(curves, settings->window, day),
                             .log_evidence = log_evidence[i]};
            if (is_informed(curves, first_of_last(settings->window, day), day))
                trace_belief(&work, &products[i], &sketched.grid[i], &belief);
            else
                belief.flags |= FLAG_NO_DATA;
            receiver.receive(receiver.context, day, &belief);
        }
    }
    for (size_t i = 0; i < VECTOR; i++)
        product_free(&products[i]);
    work_free(&work);
}

void posterior_cumulative(const Curve *curves, size_t days, const PosteriorSettings *settings,
                          Receiver receiver) {
    Work work = {.settings = settings};
    Product product = {.prior = settings->prior};
    double exposure = 0, warming = 0;
    for (size_t day = 0; day < days; day++) {
        exposure += curves[day].model ? curves[day].exposure : 0;
        warming += curves[day].model && curves[day].flags & FLAG_WARMUP ? curves[day].exposure : 0;
        product_shorten(&product);
        Belief belief = {.flags = warming > MOST_WARMUP * exposure ? FLAG_WARMUP : 0,
                         .log_evidence = multiply(&work, &product, curves, day, day)};
        if (is_informed(curves, first_of_last(STALE_DAYS, day), day))
            trace_belief(&work, &product, &(Grid){0}, &belief);
        else
            belief.flags |= FLAG_NO_DATA;
        receiver.receive(receiver.context, day, &belief);
    }
    product_free(&product);
    work_free(&work);
}
