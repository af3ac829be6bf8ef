#include "checks/rhythm.h"

/* An output that stays put for so long is at rest. The slowest timer's period is under half of it.
 */
static const lcs_time horizon = LCS_MS(10000);
enum { EDGES_OF_A_PERIOD = 3 };

typedef struct {
    unsigned count;
    lcs_time last;
} edges_seen;

static void note_edge(lcs_rhythm *rhythm, edges_seen *seen, unsigned bit, bool was, lcs_time time)
{
    rhythm->resting &= ~(1u << bit);
    rhythm->stays[bit][was] = time - seen->last;
    seen->last = time;
    if (++seen->count == EDGES_OF_A_PERIOD)
        rhythm->pulsing |= 1u << bit;
}

void lcs_rhythm_foresee(lcs_rhythm *rhythm, const lcs_board *board, const void *state,
                        const lcs_chip_io *io, uint32_t outputs)
{
    const lcs_chip *chip = board->type->chip;
    const lcs_time cycle = 2 * board->half_period;
    g_autofree void *copy = g_memdup2(state, chip->model_size);
    g_autofree void *uncounted_hits = g_malloc0_n(LCS_MAX_COVER_POINTS, sizeof *io->notes.hits);
    lcs_chip_io ahead = *io;
    ahead.notes.hits = uncounted_hits;
    edges_seen seen[32] = {0};
    *rhythm = (lcs_rhythm){.levels_rest = true, .resting = outputs, .logic = io->logic};

    for (lcs_time time = 0; rhythm->levels_rest || rhythm->pulsing != outputs;) {
        const uint64_t cycles = chip->cycles_to_change(copy);
        if (cycles > (horizon - time) / cycle)
            break;
        const uint32_t before = ahead.logic;
        chip->advance(copy, &ahead, cycles);
        time += cycles * cycle;
        for (uint32_t moved = (before ^ ahead.logic) & outputs & ~rhythm->pulsing; moved;
             moved &= moved - 1) {
            const unsigned bit = lcs_lowest_bit(moved);
            note_edge(rhythm, &seen[bit], bit, before >> bit & 1, time);
        }
        for (unsigned port = 0; rhythm->levels_rest && port < LCS_MAX_LEVEL_PORTS; port++)
            rhythm->levels_rest = lcs_levels_equal(&ahead.levels[port], &io->levels[port]);
    }
}
