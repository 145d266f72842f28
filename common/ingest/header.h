/* Which of a file's first rows names the columns. */
#ifndef INGEST_HEADER_H
#define INGEST_HEADER_H

#include "ingest/sample.h"

/* The index of that row. The sample must not be empty. */
size_t find_header(const Sample *sample);

#endif
