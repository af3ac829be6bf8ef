#include <lcdcosim/gt9128a.h>
#include <lcdcosim/sa8807a.h>

LCS_SCENARIO(gt9128a, my_nibble_reads_back)
{
    lcs_gt9128a_write(bench, 7, (const uint8_t[]){0xA}, 1);
    LCS_EXPECT_EQ(lcs_gt9128a_read(bench, 7), 0xA);
}

/* One run for each supply. */
LCS_SCENARIO_WITH(sa8807a, my_picture_shows, "vdd=3.3,5")
{
    lcs_picture *picture = lcs_picture_random(bench, lcs_random(bench, 0));
    lcs_pace_fastest(bench);
    lcs_show(bench, picture);
    LCS_EXPECT_PICTURE(picture);
    lcs_picture_free(picture);
}

/* Passes only if the rule fires. */
LCS_SCENARIO(gt9128a, my_short_setup_is_caught)
{
    lcs_expect_finding(bench, "timing.TSU");
    lcs_pace_break(bench, "TSU");
    lcs_gt9128a_display_on(bench);
}
