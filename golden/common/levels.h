/* How a model puts levels on its LCD pins. */
#ifndef LCS_GOLDEN_COMMON_LEVELS_H
#define LCS_GOLDEN_COMMON_LEVELS_H

#include <stdbool.h>

#include "parts/chip.h"

/* All that a model tells of one level port. */
typedef struct {
    lcs_levels levels;
    lcs_bits facts[LCS_MAX_FACTS];
} lcs_port_state;

/* A fact that holds for the whole chip. */
static inline lcs_bits lcs_chip_fact(bool holds)
{
    return holds ? ~(lcs_bits)0 : 0;
}

/* Gives each of `pins` one of two levels, by its bit in `active`. */
static inline void lcs_select_levels(lcs_levels *levels, lcs_bits pins, lcs_bits active,
                                     unsigned active_code, unsigned idle_code)
{
    lcs_set_level(levels, pins & active, active_code);
    lcs_set_level(levels, pins & ~active, idle_code);
}

/* The lowest `count` bits, in the opposite order. */
lcs_bits lcs_mirror_bits(lcs_bits bits, unsigned count);

/* Publishes the state, and raises LCS_NEWS_LEVELS only if it differs from the last. */
void lcs_show_port(lcs_chip_io *io, unsigned port, const lcs_port_state *state);

#endif
