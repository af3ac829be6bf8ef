/* Breaks timing.TCS. Cut down from gt9128a/mine, seed 1, on model. */
#include <lcdcosim/gt9128a.h>

LCS_SCENARIO_WITH(gt9128a, shrunk, "board=gt9128a")
{
    lcs_pace_break(bench, "TCS");

    lcs_gt9128a_command(bench, 0x88);
    lcs_gt9128a_command(bench, 0x88);
}
