/* Where the records are in an answer that wraps them, such as {"result": {"records": [...]}}. */
#ifndef JSON_JSON_LISTS_H
#define JSON_JSON_LISTS_H

#include "reading/json/json_cursor.h"
#include "reading/workbook/part_choice.h"

/* For a cursor at an object. If that is all there is, moves it to the chosen list of records, and
 * returns true; if no list is the clear choice, the tool fails. False if more follows, so that the
 * object is itself a record. Warns if the answer says that it has further pages. */
bool find_record_list(JsonCursor *cursor, PartChoice choice);

#endif
