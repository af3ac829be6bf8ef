/* The SplitMix64 generator: one word of state, and the same numbers on every machine. */
#ifndef LCS_BASE_RANDOM_H
#define LCS_BASE_RANDOM_H

#include <stdint.h>

static inline uint64_t lcs_scramble(uint64_t word)
{
    word = (word ^ (word >> 30)) * 0xBF58476D1CE4E5B9u;
    word = (word ^ (word >> 27)) * 0x94D049BB133111EBu;
    return word ^ (word >> 31);
}

static inline uint64_t lcs_next_random(uint64_t *state)
{
    *state += 0x9E3779B97F4A7C15u;
    return lcs_scramble(*state);
}

/* Folds one more word into a running hash. */
static inline uint64_t lcs_hash_word(uint64_t hash, uint64_t word)
{
    hash ^= word;
    return lcs_next_random(&hash);
}

#endif
