/* Makes every output of a GT9128A work, and leaves the judging to others. */
#include <lcdcosim/gt9128a.h>

LCS_SCENARIO(gt9128a, everything_on)
{
    const uint8_t codes[] = {LCS_GT9128A_TONE_ON, LCS_GT9128A_TOUT_16K, LCS_GT9128A_TIMER_EN};

    lcs_wait(bench, LCS_US(100));
    lcs_gt9128a_write_random(bench, 0, LCS_GT9128A_SEGMENTS, 1);
    lcs_gt9128a_read(bench, 3);
    lcs_gt9128a_display_on(bench);
    lcs_gt9128a_commands(bench, codes, sizeof codes);
}
