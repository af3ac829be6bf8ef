/* One GT9128A on a glass of 32 segments by 4 commons. */
#include <lcdcosim/gt9128a.h>

#include "boards/segment_board.h"
#include "golden/gt9128a/model.h"

enum { SLOT_CYCLES = 1024, VLCD_CODE = 6 };

static const lcs_setting_type settings[] = {
    {"vdd", "5", .least = 2.4, .most = 5.25, .help = "logic supply in volts"},
    {"vlcd", "5", .least = 1, .most = 5.25, .help = "LCD supply in volts; follows vdd unless set"},
    {"osc_hz", "256000", .least = 128000, .most = 512000, .help = "the on-chip oscillator"},
    {0},
};

static const lcs_board_pin host_pins[] = {
    {"csb", LCS_PIN_HOST, true, LCS_RANK_DESELECT, LCS_RANK_SELECT, .aliases = "cs cs_n ncs ss"},
    {"sk", LCS_PIN_HOST, true, LCS_RANK_CLOCK, LCS_RANK_CLOCK, .aliases = "wr wr_n sck sclk clk"},
    {"data", LCS_PIN_HOST, true, .aliases = "di din dat sdi mosi"},
};

static bool build(lcs_board *board, GError **error)
{
    if (!lcs_board_given(board, "vlcd"))
        lcs_board_choose(board, "vlcd", lcs_board_setting(board, "vdd"));
    if (lcs_board_number(board, "vlcd") > lcs_board_number(board, "vdd"))
        return lcs_fail(error, LCS_ERROR_INPUT,
                        "board gt9128a: vlcd=%s is above vdd=%s, its absolute maximum",
                        lcs_board_setting(board, "vlcd"), lcs_board_setting(board, "vdd"));

    for (size_t i = 0; i < G_N_ELEMENTS(host_pins); i++)
        lcs_board_add_pin(board, host_pins[i]);
    const unsigned chip = lcs_segment_board_populate(board, LCS_GT9128A_COMMONS * SLOT_CYCLES);
    lcs_board_add_answer(board, "do", chip, "do_o", 0);
    return true;
}

static void supply(const lcs_board *board, lcs_pins pins, uint32_t logic, lcs_supply *result)
{
    (void)pins;
    (void)logic;
    lcs_segment_board_ladder(result, VLCD_CODE, 0, lcs_board_number(board, "vlcd"));
}

static void command(lcs_bench *bench, uint8_t code)
{
    lcs_gt9128a_command(bench, code);
}

static void show(lcs_bench *bench, const lcs_picture *picture)
{
    lcs_gt9128a_write_picture(bench, picture);
    lcs_gt9128a_display_on(bench);
}

const lcs_board_type lcs_board_gt9128a = {
    .name = "gt9128a",
    .summary = "a GT9128A on a three-wire bus, with a glass of 32 x 4 segments",
    .chip = &lcs_chip_gt9128a,
    .settings = settings,
    .build = build,
    .supply = supply,
    .switch_on = lcs_gt9128a_display_on,
    .command = command,
    .show = show,
};
