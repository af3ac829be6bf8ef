/* One SA8807A on a glass of 24 columns by 4 backplanes. */
#include <lcdcosim/sa8807a.h>

#include "boards/segment_board.h"
#include "golden/sa8807a/model.h"

enum { SLOT_CYCLES = 2, VDD_CODE = 3 };

typedef struct {
    lcs_pins ce, sck, idle_high;
} board_state;

static const lcs_setting_type settings[] = {
    {"vdd", "5", .least = 3, .most = 5.5, .help = "supply in volts"},
    {"backplanes", "4", "4,3", .help = "the M3 pin at power-on"},
    {"v1", "0", .least = 0, .most = 5.5, .help = "contrast input in volts; the drive is vdd - v1"},
    {"ladder", "none", "none,external", .help = "what makes the middle levels while END is high"},
    {"osc_hz", "512", .least = 64, .most = 32768, .help = "the CLK pin; 7 uF / C with a capacitor"},
    {0},
};

static const lcs_board_pin host_pins[] = {
    {"ce", LCS_PIN_HOST, false, LCS_RANK_SELECT, LCS_RANK_DESELECT, .aliases = "cs ss enable"},
    {"sck", LCS_PIN_HOST, true, LCS_RANK_CLOCK, LCS_RANK_CLOCK, .aliases = "sclk clk clock"},
    {"mosi", LCS_PIN_HOST, false, .aliases = "si sdi din data"},
    {"res_n", LCS_PIN_OPTIONAL, true, LCS_RANK_SELECT, LCS_RANK_DESELECT,
     .aliases = "res rst rst_n reset reset_n"},
    {"end_n", LCS_PIN_OPTIONAL, .idle = false},
};

static bool build(lcs_board *board, GError **error)
{
    if (lcs_board_number(board, "v1") >= lcs_board_number(board, "vdd"))
        return lcs_fail(error, LCS_ERROR_INPUT, "board sa8807a: v1=%s must be below vdd=%s",
                        lcs_board_setting(board, "v1"), lcs_board_setting(board, "vdd"));

    for (size_t i = 0; i < G_N_ELEMENTS(host_pins); i++)
        lcs_board_add_pin(board, host_pins[i]);
    lcs_board_add_pin(board, (lcs_board_pin){"m3", LCS_PIN_OPTIONAL,
                                             .idle = lcs_board_is(board, "backplanes", "3")});

    board_state *state = board->state;
    state->ce = lcs_board_find_pins(board, "ce");
    state->sck = lcs_board_find_pins(board, "sck");
    state->idle_high =
        lcs_board_add_pin(board, (lcs_board_pin){"idle_high", LCS_PIN_GLUE, .idle = true});
    board->glue_pins = state->ce;
    board->supply_outputs = lcs_port_mask(lcs_chip_sa8807a.outputs, "divider_on_o");

    const unsigned chip = lcs_segment_board_populate(board, LCS_SA8807A_BACKPLANES * SLOT_CYCLES);
    lcs_board_add_answer(board, "miso", chip, "miso_o", 0);
    return true;
}

/* Which SCK edge the data limits refer to depends on the polarity that CE's rise found. */
static lcs_pins glue(lcs_board *board, lcs_pins before, lcs_pins after)
{
    const board_state *state = board->state;
    if (!(after & ~before & state->ce))
        return after;
    return before & state->sck ? after | state->idle_high : after & ~state->idle_high;
}

static void supply(const lcs_board *board, lcs_pins pins, uint32_t logic, lcs_supply *result)
{
    (void)pins;
    const bool divider_on = logic & board->supply_outputs;
    /* Section 6: V1 acts only through the internal divider. */
    const double bottom = divider_on ? lcs_board_number(board, "v1") : 0;
    lcs_segment_board_ladder(result, VDD_CODE, bottom, lcs_board_number(board, "vdd"));
    if (!divider_on && lcs_board_is(board, "ladder", "none"))
        result->off = "the LCD supply is off (END is high, and no external ladder is fitted)";
}

const lcs_board_type lcs_board_sa8807a = {
    .name = "sa8807a",
    .summary = "an SA8807A on an SPI bus, with a glass of 24 x 4 segments",
    .chip = &lcs_chip_sa8807a,
    .settings = settings,
    .state_size = sizeof(board_state),
    .build = build,
    .supply = supply,
    .glue = glue,
    .show = lcs_sa8807a_write_picture,
};
