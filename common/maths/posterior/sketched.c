#include "maths/posterior/sketched.h"

#include "maths/posterior/suitability.h"

/* Each sketch's weights, which peak at 1, and what shows whether they are smooth. */
typedef struct {
    float weight[BELL_POINTS][VECTOR];
    float total[VECTOR], roughest[VECTOR];
    double log_peak[VECTOR];
} Weighed;

VECTORISED static void weigh_sketches(const Sketches *sketches, Weighed *restrict w) {
    memcpy(w->log_peak, sketches->loglik[0], sizeof w->log_peak);
    for (int point = 1; point < BELL_POINTS; point++)
#pragma omp simd
        for (int i = 0; i < VECTOR; i++)
            w->log_peak[i] = larger(sketches->loglik[point][i], w->log_peak[i]);
    for (int i = 0; i < VECTOR; i++)
        w->total[i] = w->roughest[i] = 0;
    for (int point = 0; point < BELL_POINTS; point++)
#pragma omp simd
        for (int i = 0; i < VECTOR; i++) {
            w->weight[point][i] =
                vector_decay((float)(sketches->loglik[point][i] - w->log_peak[i]));
            w->total[i] += w->weight[point][i];
        }
    for (float(*at)[VECTOR] = w->weight; at + 4 < w->weight + BELL_POINTS; at++)
#pragma omp simd
        for (int i = 0; i < VECTOR; i++) {
            float fourth = fabsf(at[0][i] + at[4][i] - 4 * (at[1][i] + at[3][i]) + 6 * at[2][i]);
            w->roughest[i] = fourth > w->roughest[i] ? fourth : w->roughest[i];
        }
}

/* Leaves the grid without points unless the sketch suits the density. */
static void take_sketch(const Sketches *sketches, const Weighed *weighed, size_t i, double *weights,
                        Grid *grid) {
    double from = sketches->from[i], to = sketches->to[i];
    for (int point = 0; point < BELL_POINTS; point++)
        weights[point] = weighed->weight[point][i];
    *grid = (Grid){from, (to - from) / (BELL_POINTS - 1), weights, .count = BELL_POINTS};
    if (from < to && isfinite(weighed->log_peak[i]) &&
        has_faded(grid, from == 0, to == sketches->r_max) &&
        is_smooth(weights, weighed->roughest[i], weighed->total[i], from == 0))
        grid->values += trim_faint(grid);
    else
        grid->count = 0;
}

void sketch_products(Sketched *sketched, const Product *products, size_t count) {
    Sketches sketches;
    Weighed weighed;
    bool wanted[VECTOR];
    const Model *model = NULL;
    for (size_t i = 0; i < VECTOR; i++) {
        const Curve *curve = i < count ? product_lone_curve(&products[i]) : NULL;
        bool suits = curve && curve->model->sketch && curve->imported_share == 0 &&
                     (!model || curve->model == model);
        model = suits ? curve->model : model;
        sketches.count[i] = suits ? curve->count : 1;
        sketches.exposure[i] = suits ? curve->exposure : 1;
        sketches.serial_interval[i] = suits ? curve->serial_interval : 1;
        wanted[i] = suits;
        sketched->grid[i].count = 0;
    }
    if (!model)
        return;
    sketches.drop = -log(FAINTEST);
    sketches.r_max = products->prior.r_max;
    model->sketch(&sketches);
    weigh_sketches(&sketches, &weighed);
    for (size_t i = 0; i < count; i++)
        if (wanted[i])
            take_sketch(&sketches, &weighed, i, sketched->weights[i], &sketched->grid[i]);
}
