/* Random traffic, judged by the scoreboard. */
#include "support.h"

/* Display on and the full supply come up more often, so that the glass is mostly lit. */
unsigned st7565r_draw_mode(lcs_bench *bench)
{
    static const struct {
        unsigned first, count;
    } modes[] = {
        {LCS_ST7565R_RESISTOR_RATIO, 8},
        {LCS_ST7565R_POWER_CONTROL, 8},
        {LCS_ST7565R_POWER_CONTROL + 7, 1},
        {LCS_ST7565R_POWER_CONTROL + 7, 1},
        {LCS_ST7565R_START_LINE, 64},
        {LCS_ST7565R_ADC_NORMAL, 2},
        {LCS_ST7565R_BIAS, 2},
        {LCS_ST7565R_ALL_POINTS_OFF, 2},
        {LCS_ST7565R_ALL_POINTS_OFF, 1},
        {LCS_ST7565R_NORMAL, 2},
        {LCS_ST7565R_DISPLAY_OFF, 2},
        {LCS_ST7565R_DISPLAY_ON, 1},
        {LCS_ST7565R_DISPLAY_ON, 1},
        {LCS_ST7565R_COM_NORMAL, 16},
        {LCS_ST7565R_RESET, 2},
    };
    const unsigned mode = lcs_random_below(bench, sizeof modes / sizeof *modes);
    return modes[mode].first + lcs_random_below(bench, modes[mode].count);
}

static void set_a_mode(lcs_bench *bench)
{
    const unsigned code = st7565r_draw_mode(bench);
    LCS_TRANSACTION(lcs_st7565r_command, code);
}

/* Single commands seldom bring a given mix of modes onto a lit glass, so this draws them all. */
static void set_every_mode(lcs_bench *bench)
{
    const unsigned modes = lcs_random_below(bench, 16), line = lcs_random_below(bench, LINES);
    const unsigned codes[] = {
        LCS_ST7565R_ADC_NORMAL + (modes & 1), LCS_ST7565R_NORMAL + (modes >> 1 & 1),
        LCS_ST7565R_BIAS + (modes >> 2 & 1),  LCS_ST7565R_COM_NORMAL + (modes & 8),
        LCS_ST7565R_START_LINE + line,        LCS_ST7565R_ALL_POINTS_OFF,
        LCS_ST7565R_POWER_CONTROL + 7,        LCS_ST7565R_DISPLAY_ON};
    for (size_t i = 0; i < sizeof codes / sizeof *codes; i++)
        LCS_TRANSACTION(lcs_st7565r_command, codes[i]);
}

static void set_the_supply(lcs_bench *bench)
{
    static const unsigned booster_ratios[] = {0, 1, 3};
    const unsigned volume = lcs_random_below(bench, 256);
    const unsigned booster = booster_ratios[lcs_random_below(bench, 3)];
    if (lcs_random_below(bench, 2))
        LCS_TRANSACTION(lcs_st7565r_command_with, LCS_ST7565R_VOLUME, volume);
    else
        LCS_TRANSACTION(lcs_st7565r_command_with, LCS_ST7565R_BOOSTER_RATIO, booster);
}

static void access_the_ram(lcs_bench *bench)
{
    const unsigned page = lcs_random_below(bench, ICON_PAGE + 1),
                   column = lcs_random_below(bench, COLUMNS);
    const unsigned count = 1 + lcs_random_below(bench, COLUMNS - column < 8 ? COLUMNS - column : 8);
    const unsigned bits = lcs_random_below(bench, 256);
    const uint64_t seed = lcs_random(bench, UINT32_MAX);
    const unsigned kind = st7565r_is_serial(bench) ? 0 : lcs_random_below(bench, 7);

    if (kind < 3)
        LCS_TRANSACTION(lcs_st7565r_write_random, page, column, count, seed);
    else if (kind < 5)
        LCS_TRANSACTION(lcs_st7565r_read_at, page, column);
    else if (kind == 5)
        LCS_TRANSACTION(lcs_st7565r_invert, page, column, count, bits);
    else
        LCS_TRANSACTION(lcs_st7565r_status);
}

static void switch_on(lcs_bench *bench)
{
    LCS_TRANSACTION(lcs_st7565r_power_on);
    LCS_TRANSACTION(lcs_st7565r_command, LCS_ST7565R_DISPLAY_ON);
}

static void legal_transaction(lcs_bench *bench)
{
    const bool serial = st7565r_is_serial(bench);
    const unsigned byte = lcs_random_below(bench, 256), a0 = lcs_random_below(bench, 2);
    const unsigned flag = lcs_random_below(bench, 2), read = serial ? 0 : flag;
    const lcs_time pause =
        LCS_US(lcs_random_below(bench, lcs_random_below(bench, 8) ? 500 : 15000));
    const unsigned kind = lcs_random_below(bench, 64);

    if (kind < 20)
        access_the_ram(bench);
    else if (kind < 36)
        set_a_mode(bench);
    else if (kind < 40)
        set_every_mode(bench);
    else if (kind < 44)
        set_the_supply(bench);
    else if (kind < 54)
        LCS_TRANSACTION(lcs_wait, pause);
    else if (kind < 58)
        LCS_TRANSACTION(lcs_st7565r_hold_select, flag);
    else if (kind < 61)
        LCS_TRANSACTION(lcs_st7565r_access, a0, read, byte, LCS_SELECT_NONE);
    else if (kind == 61)
        switch_on(bench);
    else if (serial && !lcs_ruling_is_skipped(bench, "R1"))
        LCS_TRANSACTION(lcs_st7565r_set_scl_rest, flag);
    else if (!serial)
        LCS_TRANSACTION(lcs_st7565r_access, 0, 1, 0, LCS_SELECT_INSIDE);
}

/* What a stray command may lead to, and what a stray access may. A mode lasts, so any command can
 * make the next ones mean something else. */
#define CODE_RULINGS "R3 R4 R5 R6 R7 R8 R9 R10 R33 R34 R35"
#define ADDRESS_RULINGS "R3 R4 R5 R6"

static void ill_formed_transaction(lcs_bench *bench)
{
    /* Those that leave the chip in a mode of some kind, on one variant or another. */
    static const unsigned modal_codes[] = {0xE0, 0xEE, 0x81, 0xF8, 0xAD,
                                           0x85, 0xFA, 0xFF, 0xFE, 0xFE};
    const unsigned code =
        modal_codes[lcs_random_below(bench, sizeof modal_codes / sizeof *modal_codes)];
    const unsigned page = lcs_random_below(bench, 16),
                   column = LAST_COLUMN - 3 + lcs_random_below(bench, 6);
    const unsigned byte = lcs_random_below(bench, 256), a0 = lcs_random_below(bench, 2);
    const unsigned bits = lcs_random_below(bench, 1U << 20), count = lcs_random_below(bench, 21);
    const unsigned kind = lcs_random_below(bench, 12);
    const bool is_code = kind < 4 || (kind >= 9 && st7565r_is_serial(bench));

    if (avoids_rulings(bench, is_code ? CODE_RULINGS : ADDRESS_RULINGS))
        legal_transaction(bench);
    else if (kind < 2)
        LCS_TRANSACTION(lcs_st7565r_command, byte);
    else if (kind < 4)
        LCS_TRANSACTION(lcs_st7565r_command, code);
    else if (kind == 4)
        LCS_TRANSACTION(lcs_st7565r_go_to, page, column);
    else if (kind < 9)
        LCS_TRANSACTION(lcs_st7565r_write, byte);
    else if (st7565r_is_serial(bench))
        LCS_TRANSACTION(lcs_st7565r_bits, a0, bits, count);
    else
        LCS_TRANSACTION(lcs_st7565r_read);
}

/* A parallel host reads what it may never have written, so it first writes the whole RAM. */
static void start(lcs_bench *bench)
{
    lcs_allow(bench, "panel.beyond_rating");
    LCS_TRANSACTION(lcs_st7565r_power_on);
    LCS_TRANSACTION(lcs_st7565r_hold_select, true);
    for (unsigned page = 0; page <= ICON_PAGE && !st7565r_is_serial(bench); page++) {
        const uint64_t seed = lcs_random(bench, UINT32_MAX);
        LCS_TRANSACTION(lcs_st7565r_write_random, page, 0, COLUMNS, seed);
    }
    LCS_TRANSACTION(lcs_st7565r_command, LCS_ST7565R_DISPLAY_ON);
}

LCS_SCENARIO_WITH(st7565r, random_legal, EVERY_BUS " random")
{
    start(bench);
    lcs_random_traffic(bench, 250, legal_transaction, NULL);
}

static void send_ill_formed_traffic(lcs_bench *bench)
{
    lcs_allow(bench, "protocol.undefined_command");
    lcs_allow(bench, "protocol.test_command");
    lcs_allow(bench, "protocol.missing_operand");
    lcs_allow(bench, "protocol.frame_cut_short");
    lcs_allow(bench, "protocol.missing_dummy_read");
    lcs_allow(bench, "protocol.write_past_last_column");
    lcs_allow(bench, "protocol.address_range");
    start(bench);
    lcs_random_traffic(bench, 600, legal_transaction, ill_formed_transaction);
}

LCS_SCENARIO_WITH(st7565r, random_ill_formed, EVERY_BUS " random")
{
    send_ill_formed_traffic(bench);
}

LCS_SCENARIO_WITH(st7565r, random_relatives, "bus=8080 variant=st7567,uc1701 random")
{
    send_ill_formed_traffic(bench);
}

/* Puts a pin at its active level in `share` of 64 draws, and otherwise at the other. */
static void move_pin(lcs_bench *bench, const char *name, bool active, unsigned share)
{
    const lcs_pins pin = lcs_pin(bench, name);
    const unsigned level = (lcs_random_below(bench, 64) < share) == active;
    if (lcs_driven(bench, pin) != level)
        LCS_TRANSACTION(lcs_set, pin, level);
}

/* Any pins move, any number of them at one instant. The design must follow the model throughout. */
LCS_SCENARIO_WITH(st7565r, random_pins, EVERY_BUS " random")
{
    if (avoids_rulings(bench, CODE_RULINGS " R1 R21 R25 R26 R27 R28 R38")) {
        start(bench);
        lcs_random_traffic(bench, 100, legal_transaction, NULL);
        return;
    }

    lcs_allow(bench, "protocol.*");
    /* Edges at one instant break these. The limits that bind the design stay in force. */
    lcs_allow(bench, "timing.tS*");
    lcs_allow(bench, "timing.tCS*");
    lcs_allow(bench, "timing.tR");
    lcs_allow(bench, "timing.tCCH*");
    lcs_allow(bench, "timing.tEWL*");
    lcs_allow(bench, "panel.beyond_rating");
    for (uint64_t left = lcs_random_length(bench, 1500); left; left--) {
        move_pin(bench, "res_n", 0, 1);
        move_pin(bench, "cs_n", 0, st7565r_is_serial(bench) ? 63 : 52);
        move_pin(bench, "cs2", 1, st7565r_is_serial(bench) ? 63 : 58);
        move_pin(bench, "a0", 1, 32);
        if (st7565r_is_serial(bench)) {
            move_pin(bench, "si", 1, 32);
            move_pin(bench, "scl", 1, left % 2 ? 60 : 4);
        } else {
            const lcs_pins data = lcs_pin(bench, "d");
            const unsigned byte = lcs_random_below(bench, 256);
            LCS_TRANSACTION(lcs_set, data, byte);
            move_pin(bench, lcs_has_pin(bench, "rw") ? "rw" : "wr_n", 0, 28);
            move_pin(bench, lcs_has_pin(bench, "e") ? "e" : "rd_n", lcs_has_pin(bench, "e"), 24);
        }
        LCS_TRANSACTION(lcs_wait, LCS_US(7));
    }
}
