/* What only some systems can tell or do. Nothing here changes a result. */
#ifndef BASE_MACHINE_H
#define BASE_MACHINE_H

#include <stddef.h>

/* How many cores this process may run on: at least 1. */
int usable_cores(void);

/* Lets a pipe hold more, so that its two ends wake each other less often. */
void widen_pipe(int descriptor);

/* For work that frees megabytes and at once wants them again: they are kept, and not faulted in
 * anew. */
void keep_freed_memory(void);

/* For memory that is about to be filled: its pages are had all at once, not one fault at a time. */
void about_to_fill(void *start, size_t bytes);

#endif
