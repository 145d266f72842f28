/* The comma-separated lists of small whole numbers that make up most of a posterior stream, to and
 * from text a vector at a time. */
#ifndef TEXT_NUMBER_LIST_H
#define TEXT_NUMBER_LIST_H

#include "base/vector.h"
#include "plumbing/text/buffer.h"

enum { LARGEST_LISTED = 99999 };

/* Reads a list that is part of a Buffer, and returns how many numbers it holds; or 0, if any is not
 * one to seven digits. `values` has room for one number to every two bytes, and a vector more. */
size_t parse_whole_list(Text list, double *values);

/* Writes shares from 0 to 1 as the nearest whole numbers from 0 to LARGEST_LISTED. `values` has
 * room for whole_vectors(count). */
void put_scaled_list(Buffer *buffer, const double *values, size_t count);

#endif
