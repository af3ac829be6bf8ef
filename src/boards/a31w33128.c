/* One A31W33128 on a glass of 128 x 32 pixels with a row of icons below. */
#include "boards/a31w33128.h"

#include <lcdcosim/a31w33128.h>
#include <math.h>

#include "golden/a31w33128/model.h"

enum { COM_PORT, SEG_PORT, LONGEST_FRAME_CYCLES = 17 * 16 };

static const lcs_setting_type settings[] = {
    {"bus", "8080", "8080,6800,serial", .help = "the host interface"},
    {"vdd", "5", .least = 2.4, .most = 5.5, .help = "the logic supply, in volts"},
    {"osc_hz", "18000", .least = 11000, .most = 22000, .help = "the oscillator's frequency"},
    {"fnc1", "0", "0,1", .help = "the FNC1 strap, which with FNC2 chooses the supply blocks"},
    {"fnc2", "0", "0,1", .help = "the FNC2 strap"},
    {"booster", "2", "2,3", .help = "doubler or tripler; a vdd up to 3.6 makes 3 the default"},
    {"ra", "100000", .least = 1e3, .most = 1e7, .help = "the regulator's Ra, in ohms"},
    {"rb", "300000", .least = 1e3, .most = 1e7, .help = "the regulator's Rb, in ohms"},
    {"temperature", "25", .least = -30, .most = 85, .help = "in degrees Celsius"},
    {"external_vout", "11", .least = 4.2, .most = 11, .help = "VOUT with fnc1=1 fnc2=0, in volts"},
    {"external_v5", "8", .least = 2.7, .most = 11, .help = "V5 with fnc2=1, in volts"},
    {"external_bias", "6.75", .least = 2, .most = 12,
     .help = "b of the 1/b ladder with fnc1=0 fnc2=1"},
    {"open_pins", "0", "0,1", .help = "the level of the pins that the serial bus leaves open"},
    {0},
};

static void add_glass(lcs_board *board, uint8_t chip)
{
    lcs_pane *pane = lcs_board_add_pane(board, LCS_A31W33128_COLUMNS, LCS_A31W33128_ICON_ROW + 1);
    for (unsigned row = 0; row < pane->height; row++)
        pane->rows[row] = (lcs_tap){chip, COM_PORT, (uint8_t)row};
    for (unsigned column = 0; column < board->width; column++)
        pane->columns[column] = (lcs_tap){chip, SEG_PORT, (uint8_t)column};
    board->rows_at_once = 2; /* at 1/17 duty */
}

static bool build(lcs_board *board, GError **error)
{
    const unsigned chip = lcs_board_add_chip(board, "chip", -1, 0);
    lcs_a31w33128_add_bus(board, chip);
    lcs_a31w33128_add_strap(board, chip, "fnc1", lcs_board_is(board, "fnc1", "1"));
    lcs_a31w33128_add_strap(board, chip, "fnc2", lcs_board_is(board, "fnc2", "1"));
    add_glass(board, (uint8_t)chip);
    board->half_period = (lcs_time)llround(LCS_MS(500) / lcs_board_number(board, "osc_hz"));
    board->longest_frame = 2 * board->half_period * LONGEST_FRAME_CYCLES;
    return lcs_a31w33128_add_supply(board, error);
}

static void command(lcs_bench *bench, uint8_t code)
{
    lcs_a31w33128_command(bench, code);
}

static void switch_on(lcs_bench *bench)
{
    lcs_a31w33128_power_on(bench);
    lcs_a31w33128_command(bench, LCS_A31W33128_DISPLAY_ON);
}

static void show(lcs_bench *bench, const lcs_picture *picture)
{
    lcs_a31w33128_power_on(bench);
    lcs_a31w33128_draw(bench, picture);
    lcs_a31w33128_command(bench, LCS_A31W33128_DISPLAY_ON);
}

const lcs_board_type lcs_board_a31w33128 = {
    .name = "a31w33128",
    .summary = "one A31W33128 on 128 x 32 pixels and a row of icons",
    .chip = &lcs_chip_a31w33128,
    .settings = settings,
    .rules = lcs_a31w33128_bus_rules,
    .state_size = sizeof(lcs_a31w33128_wiring),
    .build = build,
    .supply = lcs_a31w33128_supply,
    .beyond_rating = lcs_a31w33128_beyond_rating,
    .glue = lcs_a31w33128_count_bits,
    .watch = lcs_a31w33128_watch_bus,
    .switch_on = switch_on,
    .command = command,
    .show = show,
};
