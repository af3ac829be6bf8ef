#include "boards/segment_board.h"

#include <math.h>

static void add_glass(lcs_board *board, uint8_t chip)
{
    enum { ROW_PORT, COLUMN_PORT };
    const lcs_level_port *ports = board->type->chip->level_ports;
    lcs_pane *pane = lcs_board_add_pane(board, ports[COLUMN_PORT].pins, ports[ROW_PORT].pins);
    for (unsigned row = 0; row < board->height; row++)
        pane->rows[row] = (lcs_tap){chip, ROW_PORT, (uint8_t)row};
    for (unsigned column = 0; column < board->width; column++)
        pane->columns[column] = (lcs_tap){chip, COLUMN_PORT, (uint8_t)column};
}

unsigned lcs_segment_board_populate(lcs_board *board, unsigned frame_cycles)
{
    const unsigned chip = lcs_board_add_chip(board, "chip", -1, 0);
    for (unsigned pin = 0; pin < board->pin_count; pin++)
        if (board->pins[pin].kind != LCS_PIN_GLUE)
            lcs_board_connect(board, chip, board->pins[pin].name, board->pins[pin].name);
    add_glass(board, (uint8_t)chip);

    board->half_period = (lcs_time)llround((double)LCS_MS(500) / lcs_board_number(board, "osc_hz"));
    board->longest_frame = 2 * board->half_period * frame_cycles;
    return chip;
}

void lcs_segment_board_ladder(lcs_supply *supply, unsigned top_code, double bottom, double top)
{
    for (unsigned code = 0; code <= top_code; code++)
        supply->volts[0][code] = bottom + (top - bottom) * code / top_code;
}
