/* Refuses an argument that its field on the bus would cut short. */
#ifndef LCS_BFM_FIELD_H
#define LCS_BFM_FIELD_H

#include "bench/bfm_support.h"

static inline void lcs_require_range(lcs_bench *bench, const char *what, unsigned value,
                                     unsigned least, unsigned most)
{
    if (value < least || value > most)
        lcs_misuse(bench, "%s must be from %u to %u, not %u", what, least, most, value);
}

#endif
