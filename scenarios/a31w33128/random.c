/* Random traffic, judged by the scoreboard. */
#include "support.h"

/* Display on and supply on come up more often, so that the glass is mostly lit. */
unsigned a31w33128_draw_mode(lcs_bench *bench)
{
    static const struct {
        unsigned first, count;
    } modes[] = {
        {LCS_A31W33128_SUPPLY_OFF, 2},     {LCS_A31W33128_SUPPLY_ON, 1},
        {LCS_A31W33128_BIAS_6_75, 3},      {LCS_A31W33128_START_LINE, 64},
        {LCS_A31W33128_CONTRAST, 16},      {LCS_A31W33128_ADC_NORMAL, 2},
        {LCS_A31W33128_ALL_LIT_OFF, 2},    {LCS_A31W33128_ALL_LIT_OFF, 1},
        {LCS_A31W33128_NORMAL, 2},         {LCS_A31W33128_DUTY_17, 4},
        {LCS_A31W33128_DISPLAY_OFF, 2},    {LCS_A31W33128_DISPLAY_ON, 1},
        {LCS_A31W33128_ICON_ONLY_OFF, 8},  {LCS_A31W33128_ICON_ONLY_OFF, 4},
        {LCS_A31W33128_TEMPCO_FALLING, 4}, {LCS_A31W33128_RESET, 1},
    };
    const unsigned mode = lcs_random_below(bench, sizeof modes / sizeof *modes);
    return modes[mode].first + lcs_random_below(bench, modes[mode].count);
}

static void set_a_mode(lcs_bench *bench)
{
    const unsigned code = a31w33128_draw_mode(bench);
    LCS_TRANSACTION(lcs_a31w33128_command, code);
}

static void legal_transaction(lcs_bench *bench)
{
    const unsigned page = lcs_random_below(bench, ICON_PAGE + 1),
                   column = lcs_random_below(bench, COLUMNS);
    const unsigned count = 1 + lcs_random_below(bench, COLUMNS - column < 8 ? COLUMNS - column : 8);
    const unsigned byte = lcs_random_below(bench, 256), a0 = lcs_random_below(bench, 2),
                   flag = lcs_random_below(bench, 2);
    const uint64_t seed = lcs_random(bench, UINT32_MAX);
    const lcs_time pause =
        LCS_US(lcs_random_below(bench, lcs_random_below(bench, 8) ? 500 : 20000));
    const unsigned kind = lcs_random_below(bench, 16);

    if (kind < 3)
        LCS_TRANSACTION(lcs_a31w33128_write_random, page, column, count, seed);
    else if (kind < 5)
        LCS_TRANSACTION(lcs_a31w33128_read_at, page, column);
    else if (kind == 5)
        LCS_TRANSACTION(lcs_a31w33128_invert, page, column, count, byte);
    else if (kind == 6)
        LCS_TRANSACTION(lcs_a31w33128_status);
    else if (kind == 7)
        LCS_TRANSACTION(lcs_a31w33128_hold_select, flag);
    else if (kind == 8)
        LCS_TRANSACTION(lcs_a31w33128_unselected, a0, flag, byte);
    else if (kind < 11)
        LCS_TRANSACTION(lcs_wait, pause);
    else
        set_a_mode(bench);
}

/* What a stray command may lead to, and what a stray access may. */
#define CODE_RULINGS "A1 A3 A4 A6 A7 A32 A36 A37"
#define ADDRESS_RULINGS "A1 A3 A4 A32"

static void ill_formed_transaction(lcs_bench *bench)
{
    static const unsigned address_codes[] = {LCS_A31W33128_READ_MODIFY_WRITE, LCS_A31W33128_END};
    const unsigned page = lcs_random_below(bench, 16),
                   column = COLUMNS - 1 - lcs_random_below(bench, 4);
    const unsigned code = address_codes[lcs_random_below(bench, 2)],
                   byte = lcs_random_below(bench, 256);
    const unsigned a0 = lcs_random_below(bench, 2), read = lcs_random_below(bench, 2);
    const unsigned bits = lcs_random_below(bench, 1u << 20), count = lcs_random_below(bench, 21);
    const unsigned kind = lcs_random_below(bench, 12);
    const char *rulings = kind < 3    ? CODE_RULINGS
                          : kind < 10 ? ADDRESS_RULINGS
                                      : CODE_RULINGS " A13 A28 A29";

    if (avoids_rulings(bench, rulings))
        legal_transaction(bench);
    else if (kind < 2)
        LCS_TRANSACTION(lcs_a31w33128_command, byte);
    else if (kind == 2)
        LCS_TRANSACTION(lcs_a31w33128_command, code);
    else if (kind == 3)
        LCS_TRANSACTION(lcs_a31w33128_go_to, page, column);
    else if (kind < 7)
        LCS_TRANSACTION(lcs_a31w33128_write, byte);
    else if (kind < 10)
        LCS_TRANSACTION(lcs_a31w33128_read);
    else if (lcs_setting_is(bench, "bus", "serial"))
        LCS_TRANSACTION(lcs_a31w33128_bits, a0, read, bits, count);
    else
        LCS_TRANSACTION(lcs_a31w33128_strobe_by_select, a0, read, byte);
}

static void start(lcs_bench *bench)
{
    const uint64_t seed = lcs_random(bench, UINT32_MAX);
    LCS_TRANSACTION(lcs_pace_random, seed);
    LCS_TRANSACTION(lcs_a31w33128_power_on);
    LCS_TRANSACTION(lcs_a31w33128_command, LCS_A31W33128_DISPLAY_ON);
}

LCS_SCENARIO_WITH(a31w33128, random_legal, EVERY_BUS " random")
{
    start(bench);
    for (uint64_t left = lcs_random_length(bench, 300); left; left--)
        legal_transaction(bench);
}

LCS_SCENARIO_WITH(a31w33128, random_ill_formed, EVERY_BUS " random")
{
    lcs_allow(bench, "protocol.undefined_command");
    lcs_allow(bench, "protocol.frame_cut_short");
    lcs_allow(bench, "protocol.unsteady_access");
    lcs_allow(bench, "protocol.missing_dummy_read");
    lcs_allow(bench, "protocol.column_set_in_rmw");
    lcs_allow(bench, "protocol.write_past_last_column");
    lcs_allow(bench, "protocol.address_range");
    start(bench);
    for (uint64_t left = lcs_random_length(bench, 600); left; left--) {
        if (lcs_random_below(bench, 2))
            ill_formed_transaction(bench);
        else
            legal_transaction(bench);
    }
}
