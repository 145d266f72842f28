/* What the first bytes of a file say about it. */
#ifndef SHEET_SIGNATURE_H
#define SHEET_SIGNATURE_H

#include "base/text.h"

enum { SIGNATURE_BYTES = 512 }; /* enough to tell */

/* iconv's name for the form of UTF-16 or UTF-32 that `start` is in, or NULL. */
const char *wide_encoding(Text start);

/* For UTF-8. */
bool is_json(Text start);

/* "what it is; what to do" for a known format that is not a text table, or NULL. */
const char *foreign_format(Text start);

#endif
