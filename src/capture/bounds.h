/* Input past any of these is refused. docs/replay.md lists them. */
#ifndef LCS_CAPTURE_BOUNDS_H
#define LCS_CAPTURE_BOUNDS_H

#include <stdint.h>

enum {
    LCS_MAX_LINE_BYTES = 1 << 20,
    LCS_MAX_CHANNELS = 250000,
    LCS_MAX_COLUMNS = 4096,
    LCS_MAX_VECTOR_BITS = 1 << 16,
    LCS_MAX_TOTAL_BITS = 1 << 24,
    LCS_MAX_SCOPE_DEPTH = 256,
    LCS_MAX_NAME_BYTES = 1 << 25, /* all names together */
    /* Gzip may inflate to any size at a plausible ratio, and at any ratio to a modest size. */
    LCS_MAX_GZIP_RATIO = 200,
    LCS_MODEST_INFLATED_BYTES = 1 << 26,
    LCS_MAX_INFLATED_GIB = 32,
    LCS_MAX_DAYS = 40
};

#define LCS_MAX_INFLATED_BYTES ((uint64_t)LCS_MAX_INFLATED_GIB << 30)
#define LCS_SECOND UINT64_C(1000000000000)
#define LCS_DAY (86400 * LCS_SECOND)

#endif
