/* Writes while COM3 is selected, whose row the FPGA design stores last. */
#include <lcdcosim/gt9128a.h>

LCS_SCENARIO_WITH(gt9128a, slowest_path, "phase osc_hz=512000")
{
    lcs_gt9128a_display_on(bench);
    lcs_wait(bench, LCS_MS(6));
    lcs_gt9128a_write_random(bench, 0, LCS_GT9128A_SEGMENTS, 1);
}
