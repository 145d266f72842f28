#include "maths/posterior/guesses.h"

VECTORISED static void weigh_sketches(Sketches *sketches, Guesses *restrict guesses) {
    double peak[VECTOR];
    memcpy(peak, sketches->loglik[0], sizeof peak);
    for (int point = 1; point < BELL_POINTS; point++)
#pragma omp simd
        for (int i = 0; i < VECTOR; i++)
            peak[i] = larger(sketches->loglik[point][i], peak[i]);
    for (int i = 0; i < VECTOR; i++)
        if (!isfinite(peak[i]))
            guesses->guess[i].points = 0;
    for (int point = 0; point < BELL_POINTS; point++)
#pragma omp simd
        for (int i = 0; i < VECTOR; i++)
            sketches->loglik[point][i] =
                vector_decay((float)(sketches->loglik[point][i] - peak[i]));
    for (int i = 0; i < VECTOR; i++)
        for (int point = 0; point < BELL_POINTS; point++)
            guesses->weights[i][point] = sketches->loglik[point][i];
}

void guess_products(Guesses *guesses, const Product *products, size_t count) {
    Sketches sketches;
    const Model *model = NULL;
    for (size_t i = 0; i < VECTOR; i++) {
        const Curve *curve = i < count ? product_lone_curve(&products[i]) : NULL;
        bool sketched = curve && curve->model->sketch && curve->imported_share == 0 &&
                        (!model || curve->model == model);
        model = sketched ? curve->model : model;
        sketches.count[i] = sketched ? curve->count : 1;
        sketches.exposure[i] = sketched ? curve->exposure : 1;
        sketches.serial_interval[i] = sketched ? curve->serial_interval : 1;
        guesses->guess[i].points = sketched ? BELL_POINTS : 0;
    }
    if (!model)
        return;
    sketches.drop = -log(FAINTEST);
    sketches.r_max = products->prior.r_max;
    model->sketch(&sketches);
    weigh_sketches(&sketches, guesses);
    for (size_t i = 0; i < count; i++)
        guesses->guess[i] = (Guess){sketches.from[i], sketches.to[i], guesses->guess[i].points,
                                    guesses->weights[i]};
}
