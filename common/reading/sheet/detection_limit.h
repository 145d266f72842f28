/* How laboratories write a value that was too small to measure. */
#ifndef SHEET_DETECTION_LIMIT_H
#define SHEET_DETECTION_LIMIT_H

#include "base/text.h"

/* Whether the text is like "<50", "<LOD", "ND" or "not detected". If so, `limit` is the figure that
 * it gives, which is yet to be read, or "0" if it gives none. */
bool is_below_limit(Text text, Text *limit);

/* The same for PCR cycles, where more means less: ">40", "Undetermined", "No Ct". */
bool is_past_last_cycle(Text text, Text *limit);

/* The limit of is_below_limit, or else the text. */
static inline Text limit_or_itself(Text text) {
    Text limit;
    return is_below_limit(text, &limit) ? limit : text;
}

#endif
