/* Random traffic on every pin and strap of one chip, judged by the scoreboard. */
#include "scenarios/common/random_walk.h"
#include "support.h"

enum { TRANSACTIONS_PER_MODE = 50 };

/* The first transactions of a mode make its registers defined, so that there is much to compare. */
static void enter_mode(lcs_bench *bench, bool cs, bool ams, bool shl)
{
    const unsigned clocks = cs && lcs_ruling_is_skipped(bench, "B16") ? 0 : sa3086d_clocks(ams);
    const uint64_t seed = lcs_random(bench, 0);
    /* The straps change with the display off, which may clear the rows or leave them. */
    for (unsigned row = 0; lcs_ruling_is_skipped(bench, "B13") && row < LCS_SA3086D_OUTPUTS; row++)
        LCS_TRANSACTION(lcs_sa3086d_shift_rows, 0);
    LCS_TRANSACTION(lcs_sa3086d_straps, cs, ams, shl);
    LCS_TRANSACTION(lcs_sa3086d_enables, false, false);
    if (lcs_ruling_is_skipped(bench, "B13"))
        LCS_TRANSACTION(lcs_stn_display, true);
    LCS_TRANSACTION(lcs_sa3086d_random_rows, cs ? LCS_SA3086D_OUTPUTS : 1u, seed);
    LCS_TRANSACTION(lcs_stn_display, true);
    LCS_TRANSACTION(lcs_stn_random_line, clocks, false, seed);
}

LCS_SCENARIO_WITH(sa3086d, random_pins, BARE_CHIP "random")
{
    const uint64_t length = lcs_random_length(bench, 8 * TRANSACTIONS_PER_MODE);
    const unsigned row_clocks = lcs_ruling_is_skipped(bench, "B16") ? 0 : 4;
    const bool may_pause = !lcs_ruling_is_skipped(bench, "B8");
    lcs_allow(bench, "protocol.*");
    sa3086d_steer(bench);
    for (uint64_t i = 0; i < length; i++) {
        const uint64_t mode = i / TRANSACTIONS_PER_MODE, seed = lcs_random(bench, 0);
        const bool cs = mode & 4, ams = mode & 2, shl = mode & 1;
        const bool elb = lcs_random(bench, 4) == 0, erb = lcs_random(bench, 4) == 0;
        const unsigned pulses = (unsigned)lcs_random(bench, 40) + 1;

        if (i % TRANSACTIONS_PER_MODE == 0)
            enter_mode(bench, cs, ams, shl);
        else if (lcs_random(bench, 8) == 0 && may_pause)
            LCS_TRANSACTION(lcs_sa3086d_enables, elb, erb);
        else if (cs && lcs_random(bench, 3) == 0)
            LCS_TRANSACTION(lcs_sa3086d_random_rows, pulses, seed);
        else
            lcs_stn_random_transaction(bench, cs ? row_clocks : 2 * sa3086d_clocks(ams));
    }
}

/* The pin walk of random_walk.h. A column driver starts it at any count of clocks, but mostly just
 * short of being full, where the enable pins matter. */
static void walk_from_a_new_line(lcs_bench *bench, bool cs, bool ams)
{
    enum { EDGES = 48 };
    const unsigned any_shape = !avoids_rulings(bench, "B9 B16");
    const unsigned may_pause = !avoids_rulings(bench, "B8");
    const walk_pin pins[] = {
        {"cl2", cs, cs ? any_shape : 12, 12},
        {"cl1", 0, cs ? 8 : any_shape, 8},
        {"elb", 0, 2 * may_pause, 6},
        {"erb", 0, 2 * may_pause, 6},
        {"dispoff_n", 1, !avoids_rulings(bench, "B13"), 4},
        {"m", 0, 1, 1},
        {"d0", 0, 3, 3},
        {"d1", 0, 3, 3},
        {"d2", 0, 3, 3},
        {"d3", 0, 3, 3},
        {0},
    };
    const unsigned share = sa3086d_clocks(ams);
    const unsigned clocks = share - lcs_random_below(bench, lcs_random_below(bench, 3) ? 4 : share);
    const uint64_t seed = lcs_random(bench, 0);

    if (!cs)
        LCS_TRANSACTION(lcs_stn_clocks, clocks, seed);
    walk_pins(bench, pins, EDGES, LCS_NS(1250));
    LCS_TRANSACTION(lcs_stn_latch, false);
}

LCS_SCENARIO_WITH(sa3086d, random_walk, BARE_CHIP "random")
{
    enum { MODES = 8, WALKS_PER_MODE = 12 };
    const uint64_t length = lcs_random_length(bench, MODES * WALKS_PER_MODE);
    lcs_allow(bench, "protocol.*");
    for (uint64_t i = 0; i < length; i++) {
        const uint64_t mode = i / WALKS_PER_MODE;
        const bool cs = mode & 4, ams = mode & 2, shl = mode & 1;
        if (i % WALKS_PER_MODE == 0)
            enter_mode(bench, cs, ams, shl);
        walk_from_a_new_line(bench, cs, ams);
    }
}
