/* For loops marked `omp simd`: exp and log that the compiler can turn into vector instructions.
 * They use only IEEE arithmetic in a fixed order, so every processor gives the same bits. */
#ifndef BASE_VECTOR_H
#define BASE_VECTOR_H

#include <math.h>
#include <stdbool.h>
#include <stdint.h>
#include <string.h>

/* Compiles a static function once for each instruction set; the loader picks the best. */
#if !defined(__x86_64__) || !defined(__GLIBC__) || defined(NO_VECTOR_DISPATCH)
#define VECTORISED
#elif __GNUC__ >= 12
#define VECTORISED __attribute__((target_clones("arch=x86-64-v4", "arch=x86-64-v3", "default")))
#elif __GNUC__ >= 6 || __clang_major__ >= 14
#define VECTORISED __attribute__((target_clones("avx512f", "avx2", "default")))
#else
#define VECTORISED
#endif

/* A loop over a multiple of this many items leaves none to be done one by one, which on a short
 * array takes longer than all the rest. */
enum { VECTOR = 16 };

static inline size_t whole_vectors(size_t count) {
    return (count + VECTOR - 1) / VECTOR * VECTOR;
}

/* For the functions that such loops call. */
#define LANEWISE static inline __attribute__((always_inline))

LANEWISE uint64_t bits_of(double x) {
    uint64_t bits;
    memcpy(&bits, &x, sizeof bits);
    return bits;
}

LANEWISE double double_of(uint64_t bits) {
    double x;
    memcpy(&x, &bits, sizeof x);
    return x;
}

LANEWISE uint32_t bits_of_float(float x) {
    uint32_t bits;
    memcpy(&bits, &x, sizeof bits);
    return bits;
}

LANEWISE float float_of(uint32_t bits) {
    float x;
    memcpy(&x, &bits, sizeof x);
    return x;
}

/* Of two numbers with the same sign, the one nearer 0. Compilers make one instruction of this. */
LANEWISE float nearer_zero(float a, float b) {
    uint32_t first = bits_of_float(a), second = bits_of_float(b);
    return float_of(first < second ? first : second);
}

/* Unlike `?:`, this never becomes a branch, which would keep its loop from being vectorised. */
LANEWISE double zero_unless(bool wanted, double x) {
    return double_of(bits_of(x) & -(uint64_t)wanted);
}

/* As `?:`, but both are worked out first, so that a loop may read them for every lane. */
LANEWISE double either(bool first, double a, double b) {
    return first ? a : b;
}

LANEWISE double larger(double a, double b) {
    return a > b ? a : b;
}

LANEWISE double smaller(double a, double b) {
    return a < b ? a : b;
}

/* The sum of VECTOR numbers, which it uses up, in an order that every processor keeps to. */
LANEWISE double vector_total(double *sums) {
#pragma omp simd
    for (int i = 0; i < VECTOR / 2; i++)
        sums[i] += sums[i + VECTOR / 2];
#pragma omp simd
    for (int i = 0; i < VECTOR / 4; i++)
        sums[i] += sums[i + VECTOR / 4];
    return (sums[0] + sums[2]) + (sums[1] + sums[3]);
}

/* Likewise the largest. */
LANEWISE double vector_largest(double *values) {
#pragma omp simd
    for (int i = 0; i < VECTOR / 2; i++)
        values[i] = larger(values[i], values[i + VECTOR / 2]);
#pragma omp simd
    for (int i = 0; i < VECTOR / 4; i++)
        values[i] = larger(values[i], values[i + VECTOR / 4]);
    return larger(larger(values[0], values[2]), larger(values[1], values[3]));
}

/* exp(x) to a relative 1e-14. Beyond 700 either way it is exp(700) or exp(-700). */
LANEWISE double vector_exp(double x) {
    const double rounder = 0x1.8p52; /* adding it leaves the nearest integer in the low bits */
    x = smaller(larger(x, -700), 700);
    double shifted = x * M_LOG2E + rounder, n = shifted - rounder;
    double t = x - n * 0x1.62e42fee00000p-1 - n * 0x1.a39ef35793c76p-33; /* x - n log 2 */
    double t2 = t * t, t4 = t2 * t2;
    double low = 1 + t + t2 * (1. / 2 + t * (1. / 6));
    double middle = 1. / 24 + t * (1. / 120) + t2 * (1. / 720 + t * (1. / 5040));
    double high = 1. / 40320 + t * (1. / 362880) + t2 * (1. / 3628800 + t * (1. / 39916800));
    return (low + t4 * (middle + t4 * high)) * double_of((bits_of(shifted) + 1023) << 52);
}

/* exp(x) for x <= 0, to a relative 3e-7 and three times as fast. Below -80 it is exp(-80). */
LANEWISE float vector_decay(float x) {
    const float rounder = 0x1.8p23F;
    x = nearer_zero(-fabsf(x), -80);
    float shifted = x * (float)M_LOG2E + rounder, n = shifted - rounder;
    float t = x - n * 0x1.62e4p-1F - n * 0x1.7f7d1cp-20F, t2 = t * t;
    float high = 1.F / 24 + t * (1.F / 120) + t2 * (1.F / 720);
    float power = float_of((bits_of_float(shifted) + 127) << 23);
    return (1 + t + t2 * (1.F / 2 + t * (1.F / 6) + t2 * high)) * power;
}

/* log(x) to a relative 3e-7, for x of at least 1e-37. */
LANEWISE float rough_log(float x) {
    uint32_t bits = bits_of_float(x);
    uint32_t biased = (bits + bits_of_float(1) - bits_of_float((float)M_SQRT1_2)) >> 23;
    float m = float_of(bits - ((biased - 127) << 23)), s = (m - 1) / (m + 1), s2 = s * s;
    return (float)((int32_t)biased - 127) * (float)M_LN2 +
           s * (2 + s2 * (2.F / 3) + s2 * s2 * (2.F / 5 + s2 * (2.F / 7)));
}

/* log(x) to a relative 1e-14, for positive x. Anything under 1e-300 counts as 1e-300. */
LANEWISE double vector_log(double x) {
    /* x = m 2^n with m between sqrt(1/2) and sqrt(2), and log m = 2 atanh((m - 1) / (m + 1)). */
    uint64_t bits = bits_of(larger(x, 1e-300));
    uint64_t biased = (bits + bits_of(1) - bits_of(M_SQRT1_2)) >> 52;
    double n = double_of(bits_of(0x1p52) | biased) - (0x1p52 + 1023);
    double m = double_of(bits - ((biased - 1023) << 52));
    double s = (m - 1) / (m + 1), s2 = s * s, s4 = s2 * s2;
    double low = 1 + s2 * (1. / 3) + s4 * (1. / 5 + s2 * (1. / 7));
    double high = 1. / 9 + s2 * (1. / 11) + s4 * (1. / 13 + s2 * (1. / 15) + s4 * (1. / 17));
    return n * M_LN2 + 2 * s * (low + s4 * s4 * high);
}

/* log(1 + x) / x for x >= 0, which is 1 at 0. Dividing by what the sum kept of x cancels the
 * sum's rounding. */
LANEWISE double vector_log1p_ratio(double x) {
    double sum = larger(1 + x, 1 + 0x1p-52);
    return vector_log(sum) / (sum - 1);
}

#endif
