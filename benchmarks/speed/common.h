/* The random numbers and the digest, as common.vh and common.py also make them. */
#ifndef BENCHMARKS_COMMON_H
#define BENCHMARKS_COMMON_H

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

/* From the environment, so that one build serves every length. */
static inline uint64_t run_length(void)
{
    const char *text = getenv("BENCHMARK_LENGTH");
    return text ? strtoull(text, NULL, 10) : 1;
}

/* SplitMix64, which lcs_picture_random() uses too. */
static inline uint64_t next_random(uint64_t *state)
{
    uint64_t word = *state += 0x9E3779B97F4A7C15u;
    word = (word ^ word >> 30) * 0xBF58476D1CE4E5B9u;
    word = (word ^ word >> 27) * 0x94D049BB133111EBu;
    return word ^ word >> 31;
}

static inline void fold(uint64_t *digest, uint64_t word)
{
    uint64_t state = *digest ^ word;
    *digest = next_random(&state);
}

static inline void fold_words(uint64_t *digest, const uint32_t *words, unsigned count)
{
    for (unsigned i = 0; i < count; i++)
        fold(digest, words[i]);
}

static inline void print_digest(uint64_t digest)
{
    printf("digest %016" PRIx64 "\n", digest);
}

#endif
