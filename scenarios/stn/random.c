/* Random traffic on a panel, judged by the scoreboard. */
#include "scenarios/stn/shared.h"

static void random_start(lcs_bench *bench)
{
    const uint64_t seed = lcs_random(bench, 0);
    LCS_TRANSACTION(lcs_pace_random, seed);
    LCS_TRANSACTION(lcs_stn_power_up);
}

/* Legal frames at any pace. */
STN_SCENARIO(random, "random bus=4bit,serial")
{
    const unsigned clocks = lcs_stn_clocks_per_line(bench), lines = lcs_stn_lines_per_frame(bench);
    const uint64_t length = lcs_random_length(bench, lines + 8);
    random_start(bench);
    for (uint64_t line = 0; line < length; line++) {
        const uint64_t seed = lcs_random(bench, 0);
        LCS_TRANSACTION(lcs_stn_random_line, clocks, line % lines == 0, seed);
    }
}

STN_SCENARIO_WITH(random_ill_formed, SMALL_SA3086D "random bus=4bit,serial" PANEL_RULINGS "+B9+B13",
                  SMALL_SA3128 "random bus=4bit,serial ruling=K4+K5+K8+K14")
{
    const unsigned clocks = lcs_stn_clocks_per_line(bench);
    lcs_allow(bench, "protocol.*");
    lcs_allow(bench, "panel.*");
    lcs_allow(bench, "timing.tLSW");
    random_start(bench);
    for (uint64_t left = lcs_random_length(bench, 150); left; left--)
        lcs_stn_random_transaction(bench, 2 * clocks);
}
