/* What the boards of the self-scanning segment drivers have in common. */
#ifndef LCS_BOARDS_SEGMENT_BOARD_H
#define LCS_BOARDS_SEGMENT_BOARD_H

#include "parts/board.h"

/* Adds the one chip, with each input X_i tied to the board's pin X, and a glass whose rows are the
 * chip's first level port and whose columns are its second. The oscillator runs at the setting
 * osc_hz, and the slowest frame takes `frame_cycles` of it. Returns the chip. */
unsigned lcs_segment_board_populate(lcs_board *board, unsigned frame_cycles);

/* Gives level codes 0 to `top_code` even steps from `bottom` to `top` volts. */
void lcs_segment_board_ladder(lcs_supply *supply, unsigned top_code, double bottom, double top);

#endif
