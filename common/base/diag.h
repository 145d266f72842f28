/* Everything a tool says on standard error, and the ways it ends early. */
#ifndef BASE_DIAG_H
#define BASE_DIAG_H

#include <stdbool.h>
#include <stddef.h>

#ifdef __GNUC__
#define PRINTF_LIKE(at) __attribute__((format(printf, at, (at) + 1)))
#else
#define PRINTF_LIKE(at)
#endif

enum { EXIT_BAD_DATA = 1, EXIT_BAD_USAGE = 2 };

/* Names the tool in every message. With `quiet`, notes and progress are dropped. */
void diag_configure(const char *tool, bool quiet);

/* Says what the tool detected or changed. */
void note(const char *format, ...) PRINTF_LIKE(1);

/* Errors read "what is wrong; what to do". Control characters in them are shown as '?'. */
_Noreturn void fail(const char *format, ...) PRINTF_LIKE(1);
_Noreturn void fail_usage(const char *format, ...) PRINTF_LIKE(1);

/* Puts "file:line: " before the message, or "file: " when `line` is 0. */
_Noreturn void fail_at(const char *file, long line, const char *format, ...) PRINTF_LIKE(3);

/* Shows "COUNT unit" on a terminal once the work has taken a while. Cheap enough to call for each
 * region, but not for each row. The line is erased before any message and at exit. */
void progress(size_t count, const char *unit);

/* "s" unless `count` is 1. */
const char *plural(size_t count);

#endif
