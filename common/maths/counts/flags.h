/* What is known to be special about a day. docs/streams.md explains each flag. */
#ifndef COUNTS_FLAGS_H
#define COUNTS_FLAGS_H

typedef unsigned Flags;

enum {
    FLAG_MISSING = 1U << 0,
    FLAG_NEGATIVE = 1U << 1,
    FLAG_SPREAD = 1U << 2,
    FLAG_OPENING = 1U << 3,
    FLAG_BACKFILL = 1U << 4,
    FLAG_DUPLICATE = 1U << 5,
    FLAG_HELD = 1U << 6,
    FLAG_DUMP = 1U << 7,
    FLAG_CORRECTION = 1U << 8,
    FLAG_OUTLIER = 1U << 9,
    FLAG_WARMUP = 1U << 10,
    FLAG_NO_PRESSURE = 1U << 11,
    FLAG_FEW_CASES = 1U << 12,
    FLAG_NO_DATA = 1U << 13,
    FLAG_EDGE = 1U << 14,
    FLAG_PROVISIONAL = 1U << 15,
    FLAG_OVERFLOW = 1U << 16,
    FLAG_SILENT = 1U << 17,
    FLAG_HOLIDAY = 1U << 18,
    FLAG_ABRUPT = 1U << 19,
    FLAG_NOWCAST = 1U << 20,
    FLAG_PARTLY_SEEN = 1U << 21,
    FLAG_MOSTLY_UNSEEN = 1U << 22,
    FLAG_BELOW_LIMIT = 1U << 23,
    FLAG_NO_DENOMINATOR = 1U << 24,
    FLAG_STALE = 1U << 25,
    LAST_FLAG = FLAG_STALE
};

#endif
