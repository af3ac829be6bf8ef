/* The levels on LCD pins, as bit planes that are compared a word at a time.
 *
 * The engine cuts each level port into banks of up to 128 pins, and works bank by bank. So a port
 * may have any width, and a narrow one costs no more than two machine words a plane. */
#ifndef LCS_PARTS_LEVELS_H
#define LCS_PARTS_LEVELS_H

#include <lcdcosim/types.h>

#include "base/random.h"

enum {
    LCS_BANK_PINS = 128,
    LCS_MAX_BANKS = 15,
    /* A chip's packed logic outputs travel as one more bank, in plane 0. */
    LCS_LOGIC_BANK = LCS_MAX_BANKS,
    LCS_LOGIC_BITS = 64,
    LCS_MAX_PLANES = 3,
    LCS_MAX_LEVELS = 1 << LCS_MAX_PLANES
};

/* One bit for each pin of a bank. */
__extension__ typedef unsigned __int128 lcs_bits;

static inline lcs_bits lcs_low_bits(unsigned count)
{
    return count >= LCS_BANK_PINS ? ~(lcs_bits)0 : ((lcs_bits)1 << count) - 1;
}

/* The index of the lowest bit that is set; one must be. */
static inline unsigned lcs_lowest_bit(lcs_bits bits)
{
    const uint64_t low = (uint64_t)bits;
    return (unsigned)(low ? __builtin_ctzll(low) : 64 + __builtin_ctzll((uint64_t)(bits >> 64)));
}

static inline unsigned lcs_count_bits(lcs_bits bits)
{
    return (unsigned)(__builtin_popcountll((uint64_t)bits) +
                      __builtin_popcountll((uint64_t)(bits >> 64)));
}

/* Pin i has the level code whose bit p is bit i of plane[p]. Bits past the bank's pins are 0. */
typedef struct {
    lcs_bits plane[LCS_MAX_PLANES];
    lcs_bits unknown;
} lcs_levels;

static inline unsigned lcs_level_code(const lcs_levels *levels, unsigned pin)
{
    unsigned code = 0;
    for (unsigned p = 0; p < LCS_MAX_PLANES; p++)
        code |= (unsigned)(levels->plane[p] >> pin & 1) << p;
    return code;
}

/* Gives every pin in `pins` the level `code`. */
static inline void lcs_set_level(lcs_levels *levels, lcs_bits pins, unsigned code)
{
    for (unsigned p = 0; p < LCS_MAX_PLANES; p++)
        levels->plane[p] = code >> p & 1 ? levels->plane[p] | pins : levels->plane[p] & ~pins;
}

/* The pins whose codes differ, whether or not they are known. */
static inline lcs_bits lcs_levels_differ(const lcs_levels *a, const lcs_levels *b)
{
    lcs_bits pins = 0;
#pragma GCC unroll 3
    for (unsigned p = 0; p < LCS_MAX_PLANES; p++)
        pins |= a->plane[p] ^ b->plane[p];
    return pins;
}

static inline bool lcs_levels_equal(const lcs_levels *a, const lcs_levels *b)
{
    return !lcs_levels_differ(a, b) && a->unknown == b->unknown;
}

/* A hash of the codes on one bank of one chip. Runs' digests are made of these, so it must give the
 * same values in every release. In them the logic outputs count as number 2. */
__attribute__((always_inline)) static inline uint64_t lcs_hash_levels(const lcs_levels *levels,
                                                                      unsigned chip, unsigned bank)
{
    const unsigned number = bank == LCS_LOGIC_BANK ? 2 : bank + (bank >= 2);
    /* A sum, so that no word waits for the one before. Each has a salt of its own. */
    uint64_t sum = 0, salts = 0;
#pragma GCC unroll 3
    for (unsigned p = 0; p < LCS_MAX_PLANES; p++) {
        sum += lcs_scramble(lcs_next_random(&salts) ^ (uint64_t)levels->plane[p]);
        sum += lcs_scramble(lcs_next_random(&salts) ^ (uint64_t)(levels->plane[p] >> 64));
    }
    return lcs_hash_word(sum, (uint64_t)chip << 8 | number);
}

#endif
