#include "golden/common/levels.h"

#include <string.h>

static uint64_t mirror_word(uint64_t word)
{
    word = (word & 0x5555555555555555) << 1 | (word >> 1 & 0x5555555555555555);
    word = (word & 0x3333333333333333) << 2 | (word >> 2 & 0x3333333333333333);
    word = (word & 0x0F0F0F0F0F0F0F0F) << 4 | (word >> 4 & 0x0F0F0F0F0F0F0F0F);
    return __builtin_bswap64(word);
}

lcs_bits lcs_mirror_bits(lcs_bits bits, unsigned count)
{
    lcs_bits all =
        (lcs_bits)mirror_word((uint64_t)bits) << 64 | mirror_word((uint64_t)(bits >> 64));
    return all >> (LCS_MAX_LEVEL_PINS - count);
}

void lcs_show_port(lcs_chip_io *io, unsigned port, const lcs_port_state *state)
{
    if (memcmp(&io->levels[port], &state->levels, sizeof state->levels) == 0 &&
        memcmp(io->facts[port], state->facts, sizeof state->facts) == 0)
        return;
    io->levels[port] = state->levels;
    memcpy(io->facts[port], state->facts, sizeof state->facts);
    io->notes.news |= LCS_NEWS_LEVELS;
}
