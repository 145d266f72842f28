/* Character references that libxml2 would not read as a browser does. A zeroed Entities is ready.
 */
#ifndef HTML_ENTITIES_H
#define HTML_ENTITIES_H

#include "plumbing/text/dictionary.h"

typedef struct {
    Dictionary names;
    Text *codes; /* for each name */
} Entities;

/* If `markup`, which starts with &, starts with such a reference, writes one that libxml2 does
 * read, and returns the length of the original. Otherwise 0. */
size_t put_entity(Buffer *buffer, Entities *entities, const char *markup);

void entities_free(Entities *entities);

#endif
