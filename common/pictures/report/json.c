#include "pictures/report/json.h"

#include <math.h>

#include "pictures/chart/label.h"

enum { ALL_DIGITS = 15 };

void json_item(Buffer *json) {
    char last = json->bytes[json->length - 1];
    if (last != '{' && last != '[')
        put_char(json, ',');
}

Buffer *json_member(Buffer *json, const char *name) {
    json_item(json);
    put_format(json, "\"%s\":", name);
    return json;
}

void json_text(Buffer *json, Text text) {
    put_char(json, '"');
    put_json_text(json, text);
    put_char(json, '"');
}

void json_number(Buffer *json, double value) {
    if (isfinite(value))
        put_number(json, value, ALL_DIGITS);
    else
        put_string(json, "null");
}

void json_bool(Buffer *json, bool value) {
    put_string(json, value ? "true" : "false");
}

void json_range(Buffer *json, Range range) {
    put_format(json, "[%.5g,%.5g]", range.low, range.high);
}

void json_estimate(Buffer *json, double median, double lower, double upper) {
    json_number(json_member(json, "median"), median);
    json_number(json_member(json, "lower"), lower);
    json_number(json_member(json, "upper"), upper);
}
