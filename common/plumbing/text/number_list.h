/* Numbers to and from text a vector at a time: the comma-separated lists of small whole numbers
 * that make up most of a posterior stream, and columns of estimates. */
#ifndef TEXT_NUMBER_LIST_H
#define TEXT_NUMBER_LIST_H

#include "base/vector.h"
#include "plumbing/text/buffer.h"
#include "plumbing/text/byte_scan.h"

enum { LARGEST_LISTED = 99999 };

/* Reads a list that is part of a Buffer, and returns how many numbers it holds; or 0, if any is not
 * one to seven digits. `values` has room for one number to every two bytes, and a vector more. */
size_t parse_whole_list(Text list, double *values);

/* Writes shares from 0 to 1 as the nearest whole numbers from 0 to LARGEST_LISTED. `values` has
 * room for whole_vectors(count). */
void put_scaled_list(Buffer *buffer, const double *values, size_t count);

#define UNSPELT (~(Word)0)

/* Estimates that are spelt a vector at a time, to be written one by one. */
typedef struct {
    double value[VECTOR];
    Word digits[VECTOR]; /* private */
} Estimates;

void spell_estimates(Estimates *estimates);

/* The same as put_number, once the values have been spelt. */
static inline void put_estimate(Buffer *buffer, const Estimates *estimates, size_t i, int digits) {
    Word spelt = estimates->digits[i];
    if (digits != ESTIMATE_DIGITS || spelt == UNSPELT) {
        put_number(buffer, estimates->value[i], digits);
        return;
    }
    store_word(buffer_room(buffer, sizeof spelt), spelt + 0x3030303030302E30U /* "0.000000" */);
    buffer->length += sizeof spelt - (size_t)__builtin_clzll(spelt | 1) / 8;
}

#endif
