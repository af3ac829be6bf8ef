/* Short runs from which --rulings auto learns a design's choices. The scoreboard judges them. Each
 * step brings another ruling to the pins, so that the first mismatch has two causes at most. */
#include "support.h"

static const segment_driver *const chip = &gt9128a_driver;

static void wait_cycles(lcs_bench *bench, unsigned count)
{
    lcs_wait(bench, lcs_cycles(bench, count));
}

LCS_SCENARIO_WITH(gt9128a, probe_of_the_commands, "probe")
{
    gt9128a_set_defaults(bench);
    GT9128A_SEND(LCS_GT9128A_LCD_ON);
    gt9128a_start_oscillator(bench);         /* G16, and then G8 with G36 */
    wait_cycles(bench, GT9128A_SLOT_CYCLES); /* G20 and G43 */
    GT9128A_SEND(LCS_GT9128A_CHIP_DISABLE);
    gt9128a_start_oscillator(bench);

    GT9128A_SEND(LCS_GT9128A_LCD_OFF, LCS_GT9128A_TIMER_EN); /* G27 */
    GT9128A_SEND(LCS_GT9128A_CLR_TIMER, LCS_GT9128A_TOUT_16K);
    for (unsigned rest = 0; rest < 4; rest++) {
        GT9128A_SEND(LCS_GT9128A_TIMER_DIS);
        wait_cycles(bench, rest);
        GT9128A_SEND(LCS_GT9128A_TIMER_EN); /* G28 */
    }
}

/* The long wait at the end is what it takes to tell 1 Hz from 0.5 Hz. */
LCS_SCENARIO_WITH(gt9128a, probe_of_the_power_on_state, "probe")
{
    enum { HALF_OF_1_HZ = 131072 };
    const unsigned commons = lcs_setting_is(bench, "G38", "two")     ? 2
                             : lcs_setting_is(bench, "G38", "three") ? 3
                                                                     : 4;

    lcs_gt9128a_write_random(bench, 0, LCS_GT9128A_SEGMENTS, 1);
    GT9128A_SEND(LCS_GT9128A_TIMER_EN, LCS_GT9128A_TONE_ON);
    gt9128a_start_oscillator(bench);
    wait_cycles(bench, 128); /* G41 */
    GT9128A_SEND(LCS_GT9128A_BEEPER_ON);
    wait_cycles(bench, 128); /* G40 */
    GT9128A_SEND(LCS_GT9128A_TONE_OFF, LCS_GT9128A_LCD_ON);
    LCS_EXPECT_EQ(segment_bias(bench), lcs_setting_is(bench, "G39", "half") ? 2 : 3);
    LCS_EXPECT_EQ(segment_count_commons(bench, chip), commons);
    GT9128A_SEND(LCS_GT9128A_LCD_OFF);
    wait_cycles(bench, HALF_OF_1_HZ); /* G42 */
}
