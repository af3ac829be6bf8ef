/* Gathers the bits that a host reads into a word, without hiding one that was not 0 or 1. */
#ifndef LCS_BFM_SAMPLED_WORD_H
#define LCS_BFM_SAMPLED_WORD_H

#include <lcdcosim/bench.h>

typedef struct {
    unsigned value, driven, floating, unknown;
} lcs_sampled_word;

/* `sample` is what lcs_read() gave. */
static inline void lcs_sampled_word_put(lcs_sampled_word *word, unsigned position, int sample)
{
    if (sample == LCS_FLOATING) {
        word->floating++;
    } else if (sample == LCS_UNKNOWN) {
        word->unknown++;
    } else {
        word->driven++;
        word->value |= (unsigned)sample << position;
    }
}

/* LCS_FLOATING if every bit floated; LCS_UNKNOWN if only some did, or if any was unknown. */
static inline int lcs_sampled_word_value(const lcs_sampled_word *word)
{
    if (word->unknown || (word->floating && word->driven))
        return LCS_UNKNOWN;
    return word->floating ? LCS_FLOATING : (int)word->value;
}

#endif
