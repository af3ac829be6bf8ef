/* The VR and VS outputs, and what the glass makes of them. */
#include <lcdcosim/sa8807a.h>
#include <lcdcosim/testkit.h>
#include <string.h>

static unsigned backplanes(lcs_bench *bench)
{
    return (unsigned)lcs_setting_number(bench, "backplanes");
}

/* The levels with which a frame begins: of the selected backplane or a lit segment, and of a clear
 * segment (S27). */
static const char *first_level(lcs_bench *bench, const char *if_vdd_first, const char *if_vss_first)
{
    return lcs_setting_is(bench, "S27", "vdd") ? if_vdd_first : if_vss_first;
}

static const char *selected(lcs_bench *bench)
{
    return first_level(bench, "VDD", "VSS");
}

/* Cycles of CLK, under each choice of S19. */
static unsigned slot_cycles(lcs_bench *bench)
{
    return lcs_setting_is(bench, "S19", "short_frame") ? 1 : 2;
}

static unsigned cycles_to_inversion(lcs_bench *bench)
{
    return lcs_setting_is(bench, "S19", "slot") ? 1 : slot_cycles(bench) * backplanes(bench);
}

static void wait_while_vr0_is_selected(lcs_bench *bench, bool is_selected)
{
    for (unsigned left = 16;
         left && (strcmp(lcs_level(bench, "VR0"), selected(bench)) == 0) == is_selected; left--)
        lcs_wait(bench, lcs_cycles(bench, 1));
}

/* Leaves the scan a quarter of a CLK period into VR[0]'s slot, with the first polarity. */
static void wait_for_frame_start(lcs_bench *bench)
{
    const lcs_time cycle = lcs_cycles(bench, 1);
    const lcs_time step = lcs_setting_is(bench, "S28", "rise") ? cycle / 2 : 0;

    lcs_wait(bench, cycle - (lcs_now(bench) + 3 * cycle / 4 - step) % cycle);
    if (lcs_setting_is(bench, "S19", "frame"))
        wait_while_vr0_is_selected(bench, true);
    wait_while_vr0_is_selected(bench, false);
    LCS_EXPECT_LEVEL("VR0", selected(bench));
}

LCS_SCENARIO(sa8807a, picture)
{
    lcs_picture *picture = lcs_show_random(bench);

    lcs_expect_rows(bench, picture, backplanes(bench));
    lcs_picture_free(picture);
}

/* The glass of boards/sa8807a/segments.csv. Section 3 puts the least significant digit on VS[0] and
 * VS[1]. */
LCS_SCENARIO_WITH(sa8807a, twelve_digits_with_decimal_points, "backplanes=4")
{
    static const char segment_of_bit[] = "fgedabc.";
    static const char *const digits[LCS_SA8807A_BYTES] = {"abcdef.",  "bc",     "abdeg.",  "abcdg",
                                                          "bcfg.",    "acdfg",  "acdefg.", "abc",
                                                          "abcdefg.", "abcdfg", "abcefg.", "cdefg"};
    uint8_t bytes[LCS_SA8807A_BYTES] = {0};
    lcs_picture *picture = lcs_picture_blank(bench);

    for (unsigned digit = 0; digit < LCS_SA8807A_BYTES; digit++) {
        const unsigned address = LCS_SA8807A_BYTES - 1 - digit;
        for (unsigned bit = 0; bit < 8; bit++) {
            if (strchr(digits[digit], segment_of_bit[bit])) {
                bytes[address] |= (uint8_t)(1u << bit);
                lcs_picture_set(picture, 2 * address + bit / 4, bit % 4, LCS_DARK);
            }
        }
    }
    lcs_sa8807a_write(bench, 0, bytes, sizeof bytes);
    LCS_EXPECT_PICTURE(picture);
    lcs_picture_free(picture);
}

/* The picture and its negative, so that every pin takes every level. */
LCS_SCENARIO_WITH(sa8807a, multiplex_gives_its_rms_and_frame_rate, "backplanes=4,3 v1=0")
{
    const lcs_golden *drive = lcs_golden_open(bench, "drive");
    lcs_picture *picture = lcs_picture_random(bench, lcs_random(bench, 0));

    for (size_t row = 0; row < lcs_golden_rows(drive); row++) {
        if (lcs_golden_number(drive, row, "backplanes") != backplanes(bench))
            continue;
        LCS_EXPECT_EQ(lcs_driven(bench, lcs_pin(bench, "m3")), lcs_golden_number(drive, row, "m3"));
        for (unsigned pass = 0; pass < 2; pass++) {
            lcs_picture_invert(picture);
            lcs_show(bench, picture);
            lcs_expect_drive(bench, drive, row, picture, backplanes(bench),
                             lcs_setting_number(bench, "vdd"));
        }
    }
    lcs_picture_free(picture);
}

/* Section 7: 7 uF / 7 nF is 1 kHz, and an eighth of that is a frame of 8 ms. */
LCS_SCENARIO_WITH(sa8807a, frame_rate_follows_clk, "backplanes=4 osc_hz=1000")
{
    lcs_wait_frames(bench, 2);
    LCS_EXPECT_EQ(lcs_frame_period(bench), LCS_MS(4) * slot_cycles(bench));
}

LCS_SCENARIO_WITH(sa8807a, v1_lowers_the_contrast, "backplanes=4 vdd=5 v1=2")
{
    lcs_sa8807a_write(bench, 0, (const uint8_t[]){0x01}, 1);
    lcs_wait_frames(bench, 3);
    LCS_EXPECT_NEAR(lcs_pixel_rms(bench, 0, 0), 1.732, 0.001);
    LCS_EXPECT_NEAR(lcs_pixel_rms(bench, 0, 1), 1.000, 0.001);
    LCS_EXPECT_NEAR(lcs_pixel_dc(bench, 0, 0), 0, 0.001);
}

/* As a probe, it finds the waveform of a design that is judged at the glass. */
LCS_SCENARIO_WITH(sa8807a, on_is_vdd_and_off_is_a_third_of_it, "probe vdd=5 v1=0 ruling=S19")
{
    double volts = lcs_setting_is(bench, "S27", "vdd") ? 5.0 : -5.0;
    lcs_sa8807a_write(bench, 0, (const uint8_t[]){0x01}, 1);
    wait_for_frame_start(bench);
    for (unsigned half = 0; half < 2; half++) {
        LCS_EXPECT_NEAR(lcs_volts(bench, "VR0") - lcs_volts(bench, "VS0"), volts, 0.001);
        LCS_EXPECT_NEAR(lcs_volts(bench, "VR0") - lcs_volts(bench, "VS1"), volts / 3, 0.001);
        lcs_wait(bench, lcs_cycles(bench, cycles_to_inversion(bench)));
        volts = -volts;
    }
    if (!lcs_setting_is(bench, "S19", "slot"))
        lcs_wait(bench, lcs_cycles(bench, slot_cycles(bench)));
    LCS_EXPECT_LEVEL("VR1", selected(bench));
}

LCS_SCENARIO_WITH(sa8807a, new_data_shows_as_soon_as_it_is_latched, "osc_hz=512 ruling=S12+S19")
{
    lcs_sa8807a_write(bench, 0, (const uint8_t[]){0x00}, 1);
    wait_for_frame_start(bench);
    lcs_sa8807a_begin(bench);
    lcs_sa8807a_shift(bench, 0x8001 >> 1, 15);
    LCS_EXPECT_LEVEL("VS0", first_level(bench, "2/3", "1/3"));
    lcs_sa8807a_shift(bench, 1, 1);
    lcs_wait(bench, lcs_limit(bench, "tPD"));
    LCS_EXPECT_LEVEL("VS0", first_level(bench, "VSS", "VDD"));
    lcs_sa8807a_end(bench);
}

LCS_SCENARIO_WITH(sa8807a, vr3_keeps_its_bits_while_unused, "backplanes=3 ruling=S15")
{
    lcs_picture *picture = lcs_show_random(bench);

    lcs_expect_rows(bench, picture, 3);
    lcs_sa8807a_set_backplanes(bench, 4);
    lcs_wait_frames(bench, 1);
    LCS_EXPECT_PICTURE(picture);
    lcs_picture_free(picture);
}

static bool is_selected(lcs_bench *bench, const char *backplane)
{
    const char *level = lcs_level(bench, backplane);
    return strcmp(level, "VDD") == 0 || strcmp(level, "VSS") == 0;
}

/* M3 asks for three backplanes in a frame's first cycle alone, and then in all but the first. */
LCS_SCENARIO_WITH(sa8807a, m3_is_sampled_once_a_frame, "phase probe backplanes=4 ruling=S22")
{
    const bool at_once = lcs_setting_is(bench, "S22", "at_once");
    const lcs_time to_fourth_slot = lcs_cycles(bench, 3 * slot_cycles(bench) - 1);
    if (!lcs_setting_is(bench, "S19", "slot"))
        lcs_allow(bench, "panel.dc"); /* VR3 gets only one of the two polarities */
    wait_for_frame_start(bench);
    lcs_sa8807a_set_backplanes(bench, 3);
    lcs_wait(bench, lcs_cycles(bench, 1));
    lcs_sa8807a_set_backplanes(bench, 4);
    lcs_wait(bench, to_fourth_slot);
    LCS_EXPECT(is_selected(bench, at_once ? "VR3" : "VR0"));

    lcs_wait(bench, lcs_cycles(bench, 1 + (at_once ? slot_cycles(bench) : 0)));
    lcs_sa8807a_set_backplanes(bench, 3);
    lcs_wait(bench, to_fourth_slot);
    LCS_EXPECT(is_selected(bench, at_once ? "VR0" : "VR3"));
}

LCS_SCENARIO_WITH(sa8807a, reset_grounds_the_outputs_and_restarts_the_scan, "phase ruling=S16+S26")
{
    lcs_picture *picture = lcs_show_random(bench);
    wait_for_frame_start(bench);
    lcs_wait(bench, lcs_cycles(bench, 5));
    lcs_sa8807a_hold_reset(bench, true);
    lcs_wait(bench, lcs_cycles(bench, 3));
    if (lcs_setting_is(bench, "S26", "vss")) {
        lcs_expect_all_at(bench, "VR", LCS_SA8807A_BACKPLANES, "VSS");
        lcs_expect_all_at(bench, "VS", LCS_SA8807A_COLUMNS, "VSS");
    }

    lcs_sa8807a_hold_reset(bench, false);
    const bool restarts = !lcs_setting_is(bench, "S26", "scanning");
    const bool clears = lcs_setting_is(bench, "S16", "clears");
    if (restarts)
        LCS_EXPECT_LEVEL("VR0", selected(bench));
    if (restarts && clears)
        lcs_expect_all_at(bench, "VS", LCS_SA8807A_COLUMNS, first_level(bench, "2/3", "1/3"));
    lcs_expect_rows(bench, picture, clears ? 0 : backplanes(bench));
    lcs_picture_free(picture);
}

LCS_SCENARIO_WITH(sa8807a, end_high_turns_the_divider_off, "backplanes=4,3 ladder=none")
{
    lcs_picture *picture = lcs_picture_random(bench, lcs_random(bench, 0));

    LCS_EXPECT_EQ(lcs_read(bench, "divider_on"), 1);
    lcs_sa8807a_set_divider(bench, false);
    LCS_EXPECT_EQ(lcs_read(bench, "divider_on"), 0);
    lcs_show(bench, picture);
    lcs_expect_blank(bench);
    lcs_sa8807a_set_divider(bench, true);
    lcs_expect_rows(bench, picture, backplanes(bench));
    lcs_picture_free(picture);
}

LCS_SCENARIO_WITH(sa8807a, external_ladder_stands_in_for_the_divider,
                  "backplanes=4 ladder=external vdd=5 v1=2 ruling=S20")
{
    lcs_sa8807a_set_divider(bench, false);
    lcs_picture *picture = lcs_show_random(bench);

    LCS_EXPECT_PICTURE(picture);
    lcs_expect_drive(bench, lcs_golden_open(bench, "drive"), 0, picture, 4, 5.0);
    lcs_picture_free(picture);
}

/* New data shows at once, so a host that rewrites a bit in step with the polarity defeats the
 * alternation that section 3 relies on. A pixel lit for this part of the first half of its slot,
 * and for none of the second, gains 2/3 VDD for that part of an eighth of the frame. A waveform
 * that inverts only each frame takes twice as long for everything. */
static void expect_dc_from_writing_in_step(lcs_bench *bench, unsigned percent)
{
    enum { FRAMES = 8 };
    const lcs_time cycle = lcs_cycles(bench, lcs_setting_is(bench, "S19", "frame") ? 2 : 1);
    const double volts = lcs_setting_is(bench, "S27", "vdd") ? 5.0 : -5.0;

    wait_for_frame_start(bench);
    const lcs_time start = lcs_now(bench) - lcs_cycles(bench, 1) / 4;
    for (unsigned frame = 1; frame <= FRAMES; frame++) {
        const lcs_time lit = start + frame * 8 * cycle;
        lcs_wait_until(bench, lit);
        lcs_sa8807a_write(bench, 0, (const uint8_t[]){0x01}, 1);
        lcs_wait_until(bench, lit + cycle * percent / 100);
        lcs_sa8807a_write(bench, 0, (const uint8_t[]){0x00}, 1);
    }
    LCS_EXPECT_NEAR(lcs_pixel_dc(bench, 0, 0), volts * 2 / 3 * percent / 100 / 8, 0.005);
}

LCS_SCENARIO_WITH(sa8807a, writing_in_step_with_the_scan_leaves_dc,
                  "phase backplanes=4 vdd=5 v1=0 osc_hz=512 ruling=S19")
{
    lcs_expect_finding(bench, "panel.dc");
    expect_dc_from_writing_in_step(bench, 80);
}

LCS_SCENARIO_WITH(sa8807a, brief_writing_in_step_leaves_slight_dc,
                  "phase backplanes=4 vdd=5 v1=0 osc_hz=512 ruling=S19")
{
    lcs_expect_finding(bench, "panel.slight_dc");
    expect_dc_from_writing_in_step(bench, 6);
}
