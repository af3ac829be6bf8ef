/* Aims edges at one another where no limit of the datasheet keeps them apart. */
#include <lcdcosim/gt9128a.h>

static const lcs_time cycle = LCS_US(4);

static void start_timer(lcs_bench *bench)
{
    const uint8_t codes[] = {LCS_GT9128A_OSC_ENABLE_1, LCS_GT9128A_TOUT_32K, LCS_GT9128A_TIMER_EN};
    lcs_gt9128a_commands(bench, codes, sizeof codes);
}

/* Whether that rise is counted before or after CLR TIMER shows on TOUT. */
LCS_SCENARIO_WITH(gt9128a, command_beside_an_oscillator_rise, "osc_hz=250000")
{
    const lcs_pins sk = lcs_pin(bench, "sk");

    start_timer(bench);
    for (lcs_time offset = 0; offset < LCS_NS(800); offset += LCS_NS(7)) {
        lcs_gt9128a_begin(bench);
        lcs_gt9128a_shift(bench, LCS_GT9128A_ID_COMMAND << 8 | LCS_GT9128A_CLR_TIMER, 11);
        lcs_drive(bench, sk, 0, LCS_US(3));
        const lcs_time rise = (lcs_now(bench) / cycle + 2) * cycle + cycle / 2;
        lcs_wait_until(bench, rise - LCS_NS(400) + offset);
        lcs_set(bench, sk, 1);
        lcs_gt9128a_end(bench);
    }
}

/* Taken in the wrong order, the stray rise would be the frame's first bit. */
LCS_SCENARIO(gt9128a, stray_clock_just_before_the_select)
{
    lcs_drive(bench, lcs_pin(bench, "sk"), 0, LCS_US(3));
    lcs_drive(bench, lcs_pin(bench, "sk"), 1, LCS_US(3));
    lcs_wait(bench, 1);
    lcs_set(bench, lcs_pin(bench, "csb"), 0);
    start_timer(bench);
    lcs_wait(bench, 20 * cycle);
}
