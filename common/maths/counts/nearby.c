#include "maths/counts/nearby.h"

/* Each step of a pass waits for its last, so the series and the two directions go together. */
static inline void sum_series(int series, const double *const *values, size_t count, size_t stride,
                              double fade, double *const *sums) {
    for (int k = 0; k < series; k++)
        for (size_t i = 0; i < count; i++)
            sums[k][i] = 0;
    for (size_t first = 0; first < stride && first < count; first++) {
        double earlier[2] = {0}, later[2] = {0};
        size_t back = count - 1 - (count - 1 - first) % stride;
        for (size_t i = first; i < count; i += stride, back -= stride)
            for (int k = 0; k < series; k++) {
                sums[k][i] += earlier[k];
                sums[k][back] += later[k];
                earlier[k] = fade * (earlier[k] + values[k][i]);
                later[k] = fade * (later[k] + values[k][back]);
            }
    }
}

void sum_nearby(const double *values, size_t count, size_t stride, double fade, double *sums) {
    sum_series(1, &values, count, stride, fade, &sums);
}

void sum_both_nearby(const double *first, const double *second, size_t count, size_t stride,
                     double fade, double *first_sums, double *second_sums) {
    sum_series(2, (const double *[]){first, second}, count, stride, fade,
               (double *[]){first_sums, second_sums});
}
