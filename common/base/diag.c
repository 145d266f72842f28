#include "base/diag.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

enum { MESSAGE_SIZE = 4096 };

static const double PROGRESS_DELAY = 1.0; /* seconds; shorter work needs no reassurance */
static const double PROGRESS_PERIOD = 0.25;

static const char *tool_name = "rt-tools";
static bool is_quiet;
static bool progress_shown;

void diag_configure(const char *tool, bool quiet) {
    tool_name = tool;
    is_quiet = quiet;
}

static void erase_progress(void) {
    if (progress_shown)
        fputs("\r\033[K", stderr);
}

/* One write per message, so that the stages of a pipeline do not interleave theirs. */
static void say(const char *file, long line, const char *format, va_list arguments) {
    char message[MESSAGE_SIZE];
    int used = 0;
    if (file && line > 0)
        used = snprintf(message, sizeof message, "%.1000s:%ld: ", file, line);
    else if (file)
        used = snprintf(message, sizeof message, "%.1000s: ", file);
    vsnprintf(message + used, sizeof message - (size_t)used, format, arguments);
    for (char *c = message; *c; c++)
        if (((unsigned char)*c < ' ' && *c != '\n') || *c == '\177')
            *c = '?';
    erase_progress();
    fprintf(stderr, "%s: %s\n", tool_name, message);
}

void note(const char *format, ...) {
    if (is_quiet)
        return;
    va_list arguments;
    va_start(arguments, format);
    say(NULL, 0, format, arguments);
    va_end(arguments);
}

void fail(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    say(NULL, 0, format, arguments);
    va_end(arguments);
    exit(EXIT_BAD_DATA);
}

void fail_usage(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    say(NULL, 0, format, arguments);
    va_end(arguments);
    exit(EXIT_BAD_USAGE);
}

void fail_at(const char *file, long line, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    say(file, line, format, arguments);
    va_end(arguments);
    exit(EXIT_BAD_DATA);
}

void progress(size_t count, const char *unit) {
    static bool started, on_terminal;
    static double due;
    if (is_quiet || (started && !on_terminal))
        return;
    struct timespec clock;
    clock_gettime(CLOCK_MONOTONIC, &clock);
    double now = (double)clock.tv_sec + 1e-9 * (double)clock.tv_nsec;
    if (!started) {
        started = true;
        on_terminal = isatty(STDERR_FILENO) && atexit(erase_progress) == 0;
        due = now + PROGRESS_DELAY;
    }
    if (now < due)
        return;
    due = now + PROGRESS_PERIOD;
    progress_shown = true;
    /* The cursor goes back to the margin, so whatever is written next covers this line. */
    fprintf(stderr, "\033[K%s: %zu %s\r", tool_name, count, unit);
}

const char *plural(size_t count) {
    return count == 1 ? "" : "s";
}
