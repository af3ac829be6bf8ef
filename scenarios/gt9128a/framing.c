/* Where a frame's ID begins and ends. */
#include "scenarios/gt9128a/support.h"

/* Were the last bits of one frame to count towards the next one's ID, 100 would turn up early and
 * LCD ON would follow it. */
LCS_SCENARIO_WITH(gt9128a, id_is_counted_from_the_fall_of_csb, "ruling=G10+G11")
{
    static const char *const frames[][2] = {
        {"101 000000 0010", "0 1010-1111-X"},
        {"101 000000 0001", "00 1010-1111-X"},
    };

    lcs_expect_finding(bench, "protocol.unknown_id");
    gt9128a_start_oscillator(bench);
    for (size_t i = 0; i < sizeof frames / sizeof *frames; i++) {
        gt9128a_frame_text(bench, frames[i][0]);
        gt9128a_frame_text(bench, frames[i][1]);
        gt9128a_settle(bench);
        LCS_EXPECT(!gt9128a_is_scanning(bench));
    }
}

/* Nor does a 100 further on in a void frame open a command. */
LCS_SCENARIO_WITH(gt9128a, only_the_first_three_bits_are_the_id, "ruling=G11")
{
    lcs_expect_finding(bench, "protocol.unknown_id");
    gt9128a_start_oscillator(bench);
    for (unsigned zeros = 1; zeros <= 12; zeros++) {
        lcs_gt9128a_begin(bench);
        lcs_gt9128a_shift(bench, 0, zeros);
        gt9128a_shift_text(bench, "100 1010-1111-X");
        lcs_gt9128a_end(bench);
        gt9128a_settle(bench);
        LCS_EXPECT(!gt9128a_is_scanning(bench));
    }
}
