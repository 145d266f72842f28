/* The table in a zip archive or an xlsx workbook, as the bytes of a text file. */
#ifndef WORKBOOK_UNPACK_H
#define WORKBOOK_UNPACK_H

#include "plumbing/stream/input.h"
#include "reading/workbook/part_choice.h"

/* What is known of a table from a workbook or JSON, which a text file would leave to be guessed. */
typedef struct {
    bool is_workbook;   /* so the text is UTF-8 */
    bool has_cells;     /* they are parted by tabs, and a quote is a letter like any other */
    bool plain_numbers; /* a point is always a decimal point */
    bool from_1904;     /* serial dates count from then */
    /* NULL unless it is JSON: for each line of the table, from 0, the line that messages give. */
    long *json_lines;
} Provenance;

typedef struct Unpacker Unpacker;

bool is_zip(Text start);

/* Reads the rest of `input`, of which `start` has been read. Takes over `start`. */
Unpacker *unpacker_open(const char *file, Input *input, Buffer start, PartChoice choice,
                        Provenance *provenance);

/* Reads between 1 and `size` bytes, or 0 at the end. */
size_t unpacker_read(Unpacker *unpacker, char *bytes, size_t size);

void unpacker_close(Unpacker *unpacker);

#endif
