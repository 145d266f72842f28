/* Lists of the names of columns or regions. */
#ifndef SHEET_NAME_LIST_H
#define SHEET_NAME_LIST_H

#include "base/strings.h"
#include "plumbing/text/dictionary.h"

/* The names that a user typed: each value whole if it is `known`, and else split at its commas.
 * They are copies, for free_names. */
Strings split_names(const Strings *values, const Dictionary *known);

/* Frees a list and the names in it. */
void free_names(Strings *names);

/* Writes names for a message: 'a', 'b', 'c' and 40 more. */
void put_names(Buffer *buffer, const Strings *names);

#endif
