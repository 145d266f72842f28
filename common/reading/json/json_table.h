/* JSON records as lines with tabs: a header of all their keys, and then a line for each record. The
 * records are an array, or follow each other, or are a list somewhere inside an object. */
#ifndef JSON_JSON_TABLE_H
#define JSON_JSON_TABLE_H

#include "reading/workbook/unpack.h"

enum { MOST_JSON_BYTES = 512 * 1024 * 1024 };

/* Returns the lines, and sets `provenance`. What is wrong with the text ends the tool. */
Buffer json_table(const char *file, Text json, PartChoice choice, Provenance *provenance);

#endif
