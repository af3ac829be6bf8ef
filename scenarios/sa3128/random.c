/* Random traffic on every pin and strap of one chip, judged by the scoreboard. */
#include "scenarios/common/random_walk.h"
#include "support.h"

enum { TRANSACTIONS_PER_MODE = 16, DUTIES = DU_COMMON + 1, MODES = 4 * DUTIES };

static unsigned clocks_of(unsigned du, bool ps)
{
    return du >= DU_COMMON ? 2 : (DU_COMMON - du) * (ps ? 4 : 16);
}

/* The first transactions of a mode fill its registers, so that there is much to compare. */
static void enter_mode(lcs_bench *bench, unsigned du, bool lr, bool ps)
{
    const uint64_t seed = lcs_random(bench, 0);
    const unsigned straps = du < DU_COMMON ? du : du + (unsigned)lcs_random(bench, DU_COMMON);
    LCS_TRANSACTION(lcs_sa3128_straps, straps, lr, ps);
    LCS_TRANSACTION(lcs_sa3128_pulse, BOTH_LP, false);
    if (du < DU_COMMON && lcs_ruling_is_skipped(bench, "K15"))
        for (unsigned row = 0; row < ROWS_PER_DU * du; row++)
            LCS_TRANSACTION(lcs_sa3128_pulse, LCS_SA3128_LP2, false);
    LCS_TRANSACTION(lcs_stn_display, true);
    LCS_TRANSACTION(lcs_stn_random_line, clocks_of(du, ps), false, seed);
    LCS_TRANSACTION(lcs_sa3128_random_rows, ROWS_PER_DU * du, seed);
}

LCS_SCENARIO_WITH(sa3128, random_pins, BARE_CHIP "random")
{
    const uint64_t length = lcs_random_length(bench, MODES * TRANSACTIONS_PER_MODE);
    lcs_allow(bench, "protocol.*");
    lcs_allow(bench, "timing.tLSW");
    sa3128_steer(bench);
    for (uint64_t i = 0; i < length; i++) {
        const uint64_t mode = i / TRANSACTIONS_PER_MODE, seed = lcs_random(bench, 0);
        const unsigned du = (unsigned)(mode / 4 % DUTIES);
        const bool lr = mode & 1, ps = mode & 2, coin = lcs_random(bench, 2);
        const bool eio1 = lcs_random(bench, 3) == 0, eio2 = lcs_random(bench, 3) == 0;
        const unsigned pulses = (unsigned)lcs_random(bench, BOTH_LP) + 1;
        const uint64_t choice = lcs_random(bench, 10);

        if (i % TRANSACTIONS_PER_MODE == 0)
            enter_mode(bench, du, lr, ps);
        else if (choice == 0)
            LCS_TRANSACTION(lcs_sa3128_eio, eio1, eio2);
        else if (choice == 1)
            LCS_TRANSACTION(lcs_sa3128_pulse, pulses, coin);
        else if (choice == 2)
            LCS_TRANSACTION(lcs_sa3128_random_rows, 5 * pulses, seed);
        else
            lcs_stn_random_transaction(bench, clocks_of(du, ps) * 3 / 2);
    }
}

/* The pin walk of random_walk.h. It starts at any count of clocks, but mostly near either end of
 * the chip's share, where the EIO pins matter. */
static void walk_from_a_new_line(lcs_bench *bench, unsigned share)
{
    enum { EDGES = 48 };
    const walk_pin pins[] = {
        {"cl2", 0, 12, 12}, {"cl1", 0, !avoids_rulings(bench, "K4"), 8},
        {"lp2", 0, 3, 6},   {"eio1", 0, 4, 4},
        {"eio2", 0, 4, 4},  {"dispoff_n", 1, !avoids_rulings(bench, "K15"), 4},
        {"m", 0, 1, 1},     {"d0", 0, 3, 3},
        {"d1", 0, 2, 2},    {"d2", 0, 2, 2},
        {"d3", 0, 2, 2},    {0},
    };
    const unsigned starts[] = {0, lcs_random_below(bench, share), share - 2, share - 1};
    const unsigned clocks = starts[lcs_random_below(bench, 4)];
    const uint64_t seed = lcs_random(bench, 0);

    LCS_TRANSACTION(lcs_sa3128_eio, false, false);
    LCS_TRANSACTION(lcs_stn_clocks, clocks, seed);
    walk_pins(bench, pins, EDGES, LCS_NS(1250));
    LCS_TRANSACTION(lcs_stn_latch, false);
}

/* Only a chip that is all columns heeds its enable input, so that mode comes twice. */
LCS_SCENARIO_WITH(sa3128, random_walk, BARE_CHIP "random")
{
    enum { WALK_MODES = 16, WALKS_PER_MODE = 6 };
    const uint64_t length = lcs_random_length(bench, WALK_MODES * WALKS_PER_MODE);
    unsigned du = 0;
    lcs_allow(bench, "protocol.*");
    lcs_allow(bench, "timing.tLSW");
    for (uint64_t i = 0; i < length; i++) {
        const uint64_t mode = i / WALKS_PER_MODE;
        const bool lr = mode & 1, ps = mode & 2;
        if (i % WALKS_PER_MODE == 0) {
            const unsigned mixed = 1 + lcs_random_below(bench, DU_COMMON - 1);
            du = (const unsigned[]){DU_SEGMENT, mixed, DU_COMMON, DU_SEGMENT}[mode / 4 % 4];
            enter_mode(bench, du, lr, ps);
        }
        walk_from_a_new_line(bench, clocks_of(du, ps));
    }
}
