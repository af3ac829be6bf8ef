/* Counts, for all 64 bits of a word at once, how often each was set. */
#ifndef LCS_BASE_TALLY_H
#define LCS_BASE_TALLY_H

#include <stdint.h>

enum { LCS_TALLY_DIGITS = 9, LCS_MAX_TALLY = (1 << LCS_TALLY_DIGITS) - 1 };

/* digits[n] has bit n of each count. All zeros at the start; no count may pass LCS_MAX_TALLY. */
typedef struct {
    uint64_t digits[LCS_TALLY_DIGITS];
} lcs_tally;

static inline void lcs_tally_add(lcs_tally *tally, uint64_t bits)
{
    for (uint64_t *digit = tally->digits; bits; digit++) {
        const uint64_t carry = *digit & bits;
        *digit ^= bits;
        bits = carry;
    }
}

/* The bits whose counts are not 0. */
static inline uint64_t lcs_tally_any(const lcs_tally *tally)
{
    uint64_t any = 0;
    for (unsigned digit = 0; digit < LCS_TALLY_DIGITS; digit++)
        any |= tally->digits[digit];
    return any;
}

static inline unsigned lcs_tally_of(const lcs_tally *tally, unsigned bit)
{
    unsigned count = 0;
#pragma GCC unroll 9
    for (unsigned digit = 0; digit < LCS_TALLY_DIGITS; digit++)
        count |= (unsigned)(tally->digits[digit] >> bit & 1) << digit;
    return count;
}

#endif
