/* The walk of random_walk.h, which crosses each command and access with each state. */
#include "support.h"

/* What an access at any address, in any mode, may lead to. */
#define ACCESS_RULINGS "R3 R4 R5 R6 R7 R20 R34"

enum { SET_VOLUME = GRAPHIC_OWN_ACTIONS, SET_BOOSTER_RATIO, PULSE_RES };

static unsigned draw_action(lcs_bench *bench)
{
    const unsigned kind = lcs_random_below(bench, 64);
    if (kind == 0)
        return PULSE_RES;
    if (kind < 5)
        return kind % 2 ? SET_VOLUME : SET_BOOSTER_RATIO;
    if (kind < 32 && !avoids_rulings(bench, ACCESS_RULINGS))
        return lcs_graphic_draw_access(bench);
    return st7565r_draw_mode(bench);
}

static void perform(lcs_bench *bench, unsigned action)
{
    const unsigned byte = lcs_random_below(bench, 256), page = byte % (ICON_PAGE + 1);
    const unsigned booster_ratio = byte & 2 ? byte | 1 : byte; /* 2 is not listed */
    const lcs_time line = lcs_cycles(bench, st7565r_step_cycles(bench));

    if (action == GRAPHIC_STATUS)
        LCS_TRANSACTION(lcs_st7565r_status);
    else if (action == GRAPHIC_READ)
        LCS_TRANSACTION(lcs_st7565r_read);
    else if (action == GRAPHIC_WRITE)
        LCS_TRANSACTION(lcs_st7565r_write, byte);
    else if (action == GRAPHIC_NEAR_THE_END)
        LCS_TRANSACTION(lcs_st7565r_go_to, page, LAST_COLUMN - byte / 16 % 3);
    else if (action == GRAPHIC_PAUSE)
        LCS_TRANSACTION(lcs_wait, line);
    else if (action == SET_VOLUME)
        LCS_TRANSACTION(lcs_st7565r_command_with, LCS_ST7565R_VOLUME, byte);
    else if (action == SET_BOOSTER_RATIO)
        LCS_TRANSACTION(lcs_st7565r_command_with, LCS_ST7565R_BOOSTER_RATIO, booster_ratio);
    else if (action == PULSE_RES)
        LCS_TRANSACTION(lcs_st7565r_reset);
    else
        LCS_TRANSACTION(lcs_st7565r_command, action);
}

static void inspect(lcs_bench *bench, bool modes_left)
{
    (void)modes_left;
    lcs_graphic_inspect(bench, perform, !avoids_rulings(bench, ACCESS_RULINGS));
}

LCS_SCENARIO_WITH(st7565r, random_walk, "bus=8080 random phase")
{
    static const command_walk walk = {
        .modes = {{LCS_ST7565R_DISPLAY_OFF, LCS_ST7565R_DISPLAY_ON, ""},
                  {LCS_ST7565R_ALL_POINTS_ON, LCS_ST7565R_ALL_POINTS_OFF, ""},
                  {LCS_ST7565R_READ_MODIFY_WRITE, LCS_ST7565R_END, ACCESS_RULINGS}},
        .draw_action = draw_action,
        .perform = perform,
        .inspect = inspect,
    };

    lcs_allow(bench, "panel.*"); /* the modes chop up the frames */
    lcs_allow(bench, "protocol.missing_dummy_read");
    lcs_allow(bench, "protocol.write_past_last_column");
    lcs_allow(bench, "protocol.address_range");
    LCS_TRANSACTION(lcs_st7565r_power_on);
    LCS_TRANSACTION(lcs_st7565r_hold_select, true);
    for (unsigned page = 0; page <= ICON_PAGE; page++) {
        const uint64_t seed = lcs_random(bench, UINT32_MAX);
        LCS_TRANSACTION(lcs_st7565r_write_random, page, 0, COLUMNS, seed);
    }
    walk_commands(bench, &walk, 600);
}
