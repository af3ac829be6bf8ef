/* The parts of the A31W33128 board. */
#ifndef LCS_BOARDS_A31W33128_H
#define LCS_BOARDS_A31W33128_H

#include "parts/board.h"

typedef struct {
    lcs_pins cs_n, a0, rw, e; /* e is 0 on the serial bus */
    bool is_6800;
    lcs_pins sclk, whole_byte;
    unsigned rises; /* of SCLK since CS fell; glue() alone uses it */
} lcs_a31w33128_wiring;

extern const lcs_rule *const lcs_a31w33128_bus_rules[];

/* A strap named as the chip's input is. */
void lcs_a31w33128_add_strap(lcs_board *board, unsigned chip, const char *name, bool level);
/* Adds the host's pins and the straps P/S and C68/80, and wires them to the chip. */
void lcs_a31w33128_add_bus(lcs_board *board, unsigned chip);
lcs_pins lcs_a31w33128_count_bits(lcs_board *board, lcs_pins before, lcs_pins after);
void lcs_a31w33128_watch_bus(lcs_board *board, lcs_time time, lcs_pins before, lcs_pins after,
                             lcs_notes *notes);

/* Settles and checks the supply's settings, and names the outputs that the supply depends on. */
bool lcs_a31w33128_add_supply(lcs_board *board, GError **error);
void lcs_a31w33128_supply(const lcs_board *board, lcs_pins pins, uint32_t logic,
                          lcs_supply *supply);
char *lcs_a31w33128_beyond_rating(const lcs_board *board, uint32_t logic);

#endif
