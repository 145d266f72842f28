#include "maths/walk/mixture.h"

#include "base/vector.h"

/* Parts this near in standard deviations and in variance are drawn as one. */
static const double ALIKE_APART = 0.8, ALIKE_VARIANCES = 1.8;

/* They are taken around the first part, so that a narrow belief far from 0 loses no digits. */
VECTORISED static Normal moments_of(const Mixture *mixture) {
    double origin = mixture->mean[0], first[VECTOR] = {0}, second[VECTOR] = {0};
    for (int64_t done = 0, count = mixture->count; done < count; done += VECTOR)
#pragma omp simd
        for (int64_t i = 0; i < VECTOR; i++) {
            double weight = mixture->weight[done + i], away = mixture->mean[done + i] - origin;
            double shift = weight * away;
            double square = weight * mixture->variance[done + i] + shift * away;
            first[i] += zero_unless(done + i < count, shift);
            second[i] += zero_unless(done + i < count, square);
        }
    double away = vector_total(first);
    return (Normal){origin + away, larger(vector_total(second) - away * away, LEAST_VARIANCE)};
}

Normal mixture_moments(const Mixture *mixture) {
    return moments_of(mixture);
}

static bool are_alike(Normal a, Normal b) {
    double apart = a.mean - b.mean, least = smaller(a.variance, b.variance);
    return apart * apart < ALIKE_APART * ALIKE_APART * least &&
           larger(a.variance, b.variance) < ALIKE_VARIANCES * least;
}

void mixture_simplify(Mixture *mixture) {
    int kept = 0;
    for (int i = 0; i < mixture->count; i++) {
        Normal part = mixture_part(mixture, i);
        double weight = mixture->weight[i];
        if (weight < NEGLIGIBLE_WEIGHT)
            continue;
        int j = 0;
        while (j < kept && !are_alike(mixture_part(mixture, j), part))
            j++;
        if (j < kept) {
            Normal other = mixture_part(mixture, j);
            double share = weight / (weight + mixture->weight[j]), apart = part.mean - other.mean;
            part.mean = other.mean + share * apart;
            part.variance = other.variance + share * (part.variance - other.variance) +
                            share * (1 - share) * apart * apart;
            weight += mixture->weight[j];
        }
        mixture_set(mixture, j, weight, part);
        kept += j == kept;
    }
    mixture->count = kept;
}
