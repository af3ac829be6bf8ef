/* Legal traffic of a raster host, judged on the glass. */
#include "scenarios/stn/shared.h"

STN_SCENARIO_WITH(picture, PANEL_RULINGS, "")
{
    lcs_stn_expect_round_trip(bench);
}

STN_SCENARIO(picture_by_strap, "bus=4bit,serial dir=0,1")
{
    lcs_stn_expect_round_trip(bench);
}

STN_SCENARIO(board_makes_m, "m=internal dir=1")
{
    const char *first_column = lcs_has_pin(bench, "lp2") ? "column[0].CS0" : "column[0].SC1";
    const unsigned lines = lcs_stn_lines_per_frame(bench);
    lcs_stn_expect_round_trip(bench);
    const double before = lcs_volts(bench, first_column);

    lcs_stn_repeat_line(bench, 1, lines);
    LCS_EXPECT(lcs_volts(bench, first_column) != before);
    lcs_stn_repeat_line(bench, 1, lines);
    LCS_EXPECT(lcs_volts(bench, first_column) == before);
}

STN_SCENARIO_WITH(latch_shapes, SMALL_SA3086D PANEL_RULINGS "+B9", SMALL_SA3128 "ruling=K4")
{
    for (lcs_stn_shape shape = LCS_STN_OVERLAP; shape < LCS_STN_SHAPES; shape++) {
        lcs_stn_use_shape(bench, shape);
        lcs_stn_expect_round_trip(bench);
    }
}

STN_SCENARIO(bare_latch_repeats_the_line, "")
{
    const unsigned lines = lcs_stn_lines_per_frame(bench);
    lcs_picture *picture = lcs_picture_random(bench, lcs_random(bench, 0));
    for (unsigned y = 1; y < lines; y++)
        for (unsigned x = 0; x < lcs_picture_width(picture); x++)
            lcs_picture_set(picture, x, y, lcs_picture_grey(picture, x, 0));

    lcs_stn_power_up(bench);
    lcs_stn_line(bench, picture, 0);
    for (unsigned line = 1; line < lines; line++)
        lcs_stn_latch(bench, false);
    lcs_stn_settle(bench);
    LCS_EXPECT_PICTURE(picture);
    lcs_picture_free(picture);
}

STN_SCENARIO(idle_lines_lower_the_duty, "")
{
    const unsigned idle = 3, rows = lcs_stn_lines_per_frame(bench);
    const lcs_time line_period = LCS_US(200);
    lcs_picture *picture = lcs_picture_random(bench, lcs_random(bench, 0));

    lcs_stn_set_idle_lines(bench, idle);
    lcs_stn_set_line_period(bench, line_period);
    for (unsigned frame = 0; frame < 3; frame++)
        lcs_show(bench, picture);
    lcs_stn_line(bench, picture, 0);
    lcs_stn_settle(bench);

    LCS_EXPECT_PICTURE(picture);
    LCS_EXPECT_NEAR(lcs_frame_period(bench), (rows + idle) * line_period, LCS_US(10));
    for (unsigned y = 0; y < rows; y++)
        lcs_stn_expect_drive(
            bench, y, y, lcs_stn_ideal_rms(bench, rows + idle, lcs_picture_dark(picture, y, y)));
    lcs_picture_free(picture);
}

/* 84 and 28 lines are both an odd number of 4-line runs, so each frame inverts the one before. */
STN_SCENARIO(n_line_inversion, "m=pin")
{
    const unsigned lines = lcs_stn_lines_per_frame(bench);
    lcs_stn_set_inversion(bench, 4);
    lcs_stn_expect_stripes(bench, lines, lcs_stn_ideal_rms(bench, lines, true),
                           lcs_stn_ideal_rms(bench, lines, false));
    lcs_stn_expect_round_trip(bench);
}

STN_SCENARIO_WITH(power_down_and_up, SMALL_SA3086D PANEL_RULINGS "+B13", SMALL_SA3128)
{
    lcs_picture *blank = lcs_picture_blank(bench);
    lcs_stn_expect_round_trip(bench);
    lcs_stn_power_down(bench);
    lcs_wait(bench, LCS_MS(100));
    LCS_EXPECT_PICTURE(blank);
    lcs_picture_free(blank);

    lcs_stn_expect_round_trip(bench);
}

STN_SCENARIO_WITH(display_off_blanks_the_glass, SMALL_SA3086D PANEL_RULINGS "+B13", SMALL_SA3128)
{
    lcs_picture *blank = lcs_picture_blank(bench);
    lcs_stn_expect_round_trip(bench);
    lcs_stn_display(bench, false);
    lcs_stn_repeat_line(bench, 1, lcs_stn_lines_per_frame(bench));
    LCS_EXPECT_PICTURE(blank);
    lcs_picture_free(blank);
}
