/* Finding the region of a panel that a row of someone else's file is about. */
#ifndef SETTINGS_REGION_KEY_H
#define SETTINGS_REGION_KEY_H

#include "maths/regression/panel.h"
#include "plumbing/text/dictionary.h"
#include "reading/sheet/sheet.h"

enum { NO_REGION = -1, MOST_KEY_PARTS = 4 };

typedef struct {
    Dictionary names;    /* numbered as the panel's regions are */
    Dictionary folded;   /* their folded_name */
    int *folded_regions; /* for each of those, its region; NO_REGION if several have it */
    bool coded;          /* most of them are numbers, like FIPS codes */
} RegionIndex;

/* Fails if two regions are spellings of the same code. */
RegionIndex region_index_open(const Panel *panel);
void region_index_free(RegionIndex *index);

typedef struct {
    const char *name; /* of its columns, with commas between them */
    int columns[MOST_KEY_PARTS];
    size_t count;
    Buffer text;  /* the key last read */
    bool respelt; /* it was not the region's own spelling */
} RegionKey;

/* The first of the `wanted` keys that the sheet has, or else a commonly named one that suits the
 * panel's regions. Fails if there is none. */
RegionKey region_key_open(const Sheet *sheet, Strings wanted, const RegionIndex *index);

/* The region of the sheet's current row, or NO_REGION. 01001, 1001 and 1001.0 are the same. A
 * name that no region has may differ from that of one in case, accents and punctuation. */
int region_key_find(RegionKey *key, const Sheet *sheet, const RegionIndex *index);

void region_key_free(RegionKey *key);

#endif
