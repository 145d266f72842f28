#include "maths/walk/bells.h"

/* A part is drawn until its weight times its height, against its peak, is down to this. Towards
 * 0, where equal steps in R hold ever more of log R, its log falls further by the other. */
static const float TAIL = 3e-4F, FURTHER_BELOW = 1.2F;

/* Where the bells are lower than this, they are too near their underflow to be trusted. */
static const float LEAST_PEAK = 1e-25F;

/* The most places that are weighed at once. Their sums then overlap in the processor. */
enum { WIDEST = 3 * VECTOR };

_Static_assert(MOST_PARTS <= 64, "the parts that are drawn are the bits of a word");

/* A float's bits, read as a whole number, rise by this much each time that it doubles. */
#define DOUBLING 0x1p23F

/* The cubic in exp2_bits lacks this factor, which spares a multiplication. */
#define CUBIC_FACTOR 0.078024698F

/* 2^(bits / DOUBLING - 127) / CUBIC_FACTOR, to a relative 1e-4. Under DOUBLING it is 0. */
LANEWISE float exp2_bits(uint32_t bits) {
    float power = float_of(bits & 0x7F800000U), m = float_of((bits & 0x007FFFFFU) | 0x3F800000U);
    return power * (5.7947657F + m * (6.1233485F + m * (m - 0.10261721F)));
}

VECTORISED static void shape_bells(const Mixture *mixture, double centre, Bells *restrict bells) {
    double low[VECTOR] = {0}, high[VECTOR] = {0}, sharpness[VECTOR] = {0}, moment[VECTOR] = {0};
    uint64_t drawn = 0;
    for (int done = 0, count = mixture->count; done < count; done += VECTOR) {
        uint32_t bits = 0;
#pragma omp simd reduction(| : bits)
        for (int i = 0; i < VECTOR; i++) {
            int part = done + i;
            float weight = (float)mixture->weight[part], variance = (float)mixture->variance[part];
            float mean = (float)(mixture->mean[part] - centre);
            bool matters = (part < count) & (weight >= (float)NEGLIGIBLE_WEIGHT);
            bits |= (uint32_t)matters << i;
            weight = matters ? weight : 0;
            mean = matters ? mean : 0;
            float width = sqrtf(matters ? 2 * variance : 1), narrowness = 1 / width;
            float fall = rough_log(1 + weight * (1 / TAIL));
            float from = mean - width * sqrtf(fall + (matters ? FURTHER_BELOW : 0));
            float to = mean + width * sqrtf(fall);
            low[i] = larger(-from, low[i]);
            high[i] = larger(to, high[i]);
            float height = weight * narrowness * (float)(M_2_SQRTPI / 2 * CUBIC_FACTOR);
            bells->mean[part] = mean;
            bells->scale[part] = narrowness * (float)sqrt(M_LOG2E * DOUBLING);
            bells->top[part] = DOUBLING * (127 + (float)M_LOG2E * rough_log(height));
            double square = narrowness * narrowness, sharp = weight * narrowness * square * square;
            sharpness[i] += sharp;
            moment[i] += sharp * mean;
        }
        drawn |= (uint64_t)bits << done;
    }
    bells->drawn = drawn;
    bells->centre = centre;
    bells->low = -vector_largest(low);
    bells->high = vector_largest(high);
    bells->sharpness = vector_total(sharpness);
    bells->moment = vector_total(moment);
}

void bells_shape(Bells *bells, const Mixture *mixture, double mean) {
    shape_bells(mixture, mean, bells);
    bells->middle = exp(mean);
}

Extent bells_extent(const Bells *bells) {
    double sd = M_SQRT1_2 * exp(rough_log((float)bells->sharpness) * -0.2); /* of log R */
    /* In R, a wide bell is steepest below its mean. */
    double steepest = exp(bells->centre + bells->moment / bells->sharpness) / (1 + 1.2 * sd * sd);
    return (Extent){exp(bells->centre + bells->low), exp(bells->centre + bells->high),
                    sd * steepest};
}

/* The density of log R, at `width` of its values less the mean. Two short loops run faster than one
 * long one. */
LANEWISE void add_bells(int width, const Bells *bells, const float *x, float *sum) {
    int32_t bits[MOST_PARTS * WIDEST], *end = bits;
    for (uint64_t left = bells->drawn; left; left &= left - 1, end += width) {
        int i = __builtin_ctzll(left);
        float mean = bells->mean[i], scale = bells->scale[i], top = bells->top[i];
#pragma omp simd
        for (int j = 0; j < width; j++) {
            float away = (x[j] - mean) * scale;
            end[j] = (int32_t)(top - nearer_zero(away * away, top));
        }
    }
    for (const int32_t *part = bits; part < end; part += width)
#pragma omp simd
        for (int j = 0; j < width; j++)
            sum[j] += exp2_bits((uint32_t)part[j]);
}

/* At the places where R / middle is 1 + first + i step, for i under `count`. */
typedef struct {
    float first, step;
    int count;
} Places;

/* At `width` of them, after those that are `done`. */
LANEWISE void sum_some(int width, const Bells *bells, Places places, int done, double *weights,
                       float *peaks) {
    float x[WIDEST], slope[WIDEST], sum[WIDEST] = {0};
#pragma omp simd
    for (int j = 0; j < width; j++) {
        float beyond = places.first + places.step * (float)(done + j), ratio = 1 + beyond;
        bool on_grid = (ratio > 0) & (done + j < places.count);
        slope[j] = on_grid ? 1 / ratio : 0;
        /* The second term makes up for the rounding of the ratio, which narrow bells feel. */
        x[j] = rough_log(fabsf(ratio)) + (beyond - (ratio - 1)) * slope[j];
    }
    add_bells(width, bells, x, sum);
    for (int first = 0; first < width; first += VECTOR)
#pragma omp simd
        for (int j = 0; j < VECTOR; j++) {
            float weight = sum[first + j] * slope[first + j];
            weights[done + first + j] = weight;
            peaks[j] = weight > peaks[j] ? weight : peaks[j];
        }
}

/* Returns the peak. */
VECTORISED static float sum_bells(const Bells *bells, Places places, double *restrict weights) {
    float peaks[VECTOR] = {0}, peak = 0;
    int count = places.count;
    for (int done = 0; done < count; done += WIDEST) {
        if (count - done > 2 * VECTOR)
            sum_some(WIDEST, bells, places, done, weights, peaks);
        else if (count - done > VECTOR)
            sum_some(2 * VECTOR, bells, places, done, weights, peaks);
        else
            sum_some(VECTOR, bells, places, done, weights, peaks);
    }
#pragma omp simd reduction(max : peak)
    for (int j = 0; j < VECTOR; j++)
        peak = peaks[j] > peak ? peaks[j] : peak;
    double scale = 1 / (double)peak;
    for (int done = 0; done < count; done += VECTOR)
#pragma omp simd
        for (int j = 0; j < VECTOR; j++)
            weights[done + j] *= scale;
    return peak;
}

double bells_weigh(const Bells *bells, Grid *grid) {
    double middle = bells->middle;
    Places places = {(float)(grid->r_min / middle - 1), (float)(grid->r_step / middle),
                     (int)grid->count};
    float peak = sum_bells(bells, places, grid->values);
    if (peak >= LEAST_PEAK)
        return rough_log(peak) - bells->centre;
    double place = round((middle - grid->r_min) / grid->r_step);
    place = smaller(larger(place, grid->r_min == 0), (double)grid->count - 1);
    for (size_t i = 0; i < grid->count; i++)
        grid->values[i] = i == (size_t)place;
    return log((double)LEAST_PEAK);
}
