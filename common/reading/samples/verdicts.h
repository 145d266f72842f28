/* A column that says of each sample whether anything was detected: 'below_lod' with 1 or 0,
 * 'detected' with yes or no, or 'result' with "Not detected" or "<". */
#ifndef SAMPLES_VERDICTS_H
#define SAMPLES_VERDICTS_H

#include "reading/sheet/sheet.h"

typedef enum {
    MEASURED, /* or nothing is said */
    NOT_DETECTED,
    UNDER_VALUE /* "<": the value beside it is the limit */
} LabVerdict;

/* Whether a "yes" under this name means that nothing was detected. */
bool names_non_detects(const char *name);

/* Whether the column is one, by its name and the sample. */
bool holds_verdicts(const Sheet *sheet, int column);

/* What a cell of the column of that name says. */
LabVerdict verdict_of(const char *name, Text cell);

#endif
