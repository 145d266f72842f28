/* Users' text in pictures and pages: it stays text, and its width is known without a font. */
#ifndef CHART_LABEL_H
#define CHART_LABEL_H

#include "plumbing/text/buffer.h"

/* Writes text that is safe in the content and the attributes of XML and HTML. Control characters,
 * and bytes that are not UTF-8, become the replacement character. */
void put_markup(Buffer *buffer, Text text);

/* The same for a JSON string in a script element, without its quotes. */
void put_json_text(Buffer *buffer, Text text);

/* Bold text is at most this many times as wide. */
#define BOLD_WIDTH 1.15

/* Room enough for the text at a font size of 1, in Helvetica, Arial or the wider DejaVu Sans. */
double label_width(Text text);

/* The longest start of the text that is at most `width` wide, and does not end in the middle of a
 * number unless that is all there is. */
Text label_start(Text text, double width);

/* Writes a finite number for people: 12,500 if `grouped`, 0.25, or 2.7e-6 where that is shorter.
 * What rounds to 0 has no sign. */
void put_readable(Buffer *buffer, double value, int decimals, bool grouped);

#endif
