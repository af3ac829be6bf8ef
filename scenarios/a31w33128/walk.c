/* The walk of random_walk.h, which crosses each command and access with each state. */
#include "support.h"

/* What an access at any address, in any mode, may lead to. */
#define ACCESS_RULINGS "A1 A3 A4 A6 A7 A32"

static unsigned draw_action(lcs_bench *bench)
{
    if (lcs_random_below(bench, 7) < 3 && !avoids_rulings(bench, ACCESS_RULINGS))
        return lcs_graphic_draw_access(bench);
    return a31w33128_draw_mode(bench);
}

static void perform(lcs_bench *bench, unsigned action)
{
    const unsigned byte = lcs_random_below(bench, 256), page = byte % (ICON_PAGE + 1);
    const lcs_time line = lcs_cycles(bench, CYCLES_AT_DUTY_17);

    if (action == GRAPHIC_STATUS)
        LCS_TRANSACTION(lcs_a31w33128_status);
    else if (action == GRAPHIC_READ)
        LCS_TRANSACTION(lcs_a31w33128_read);
    else if (action == GRAPHIC_WRITE)
        LCS_TRANSACTION(lcs_a31w33128_write, byte);
    else if (action == GRAPHIC_NEAR_THE_END)
        LCS_TRANSACTION(lcs_a31w33128_go_to, page, COLUMNS - 1 - byte / 16 % 3);
    else if (action == GRAPHIC_PAUSE)
        LCS_TRANSACTION(lcs_wait, line);
    else
        LCS_TRANSACTION(lcs_a31w33128_command, action);
}

static void inspect(lcs_bench *bench, bool modes_left)
{
    (void)modes_left;
    lcs_graphic_inspect(bench, perform, !avoids_rulings(bench, ACCESS_RULINGS));
}

LCS_SCENARIO_WITH(a31w33128, random_walk, "bus=8080 fnc1=0 fnc2=0 random phase")
{
    static const command_walk walk = {
        .modes = {{LCS_A31W33128_DISPLAY_OFF, LCS_A31W33128_DISPLAY_ON, ""},
                  {LCS_A31W33128_ALL_LIT_ON, LCS_A31W33128_ALL_LIT_OFF, ""},
                  {LCS_A31W33128_SUPPLY_OFF, LCS_A31W33128_SUPPLY_ON, ""},
                  {LCS_A31W33128_READ_MODIFY_WRITE, LCS_A31W33128_END, ACCESS_RULINGS}},
        .draw_action = draw_action,
        .perform = perform,
        .inspect = inspect,
    };

    lcs_allow(bench, "panel.*"); /* the modes chop up the frames */
    lcs_allow(bench, "protocol.missing_dummy_read");
    lcs_allow(bench, "protocol.column_set_in_rmw");
    lcs_allow(bench, "protocol.write_past_last_column");
    lcs_allow(bench, "protocol.address_range");
    LCS_TRANSACTION(lcs_a31w33128_power_on);
    LCS_TRANSACTION(lcs_a31w33128_hold_select, true);
    for (unsigned page = 0; page <= ICON_PAGE; page++) {
        const uint64_t seed = lcs_random(bench, UINT32_MAX);
        LCS_TRANSACTION(lcs_a31w33128_write_random, page, 0, COLUMNS, seed);
    }
    walk_commands(bench, &walk, 600);
}
