/* JSON that is safe inside an HTML script element. */
#ifndef REPORT_JSON_H
#define REPORT_JSON_H

#include "pictures/chart/axis_range.h"
#include "plumbing/text/buffer.h"

/* Writes a comma, unless this is the first item of its object or array. */
void json_item(Buffer *json);

/* Starts a member of an object, and returns `json` for its value. */
Buffer *json_member(Buffer *json, const char *name);

void json_text(Buffer *json, Text text);

/* null if it is not finite. */
void json_number(Buffer *json, double value);

void json_bool(Buffer *json, bool value);

/* [low, high], to the precision that an axis needs. */
void json_range(Buffer *json, Range range);

/* The members median, lower and upper. */
void json_estimate(Buffer *json, double median, double lower, double upper);

#endif
