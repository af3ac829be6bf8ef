/* The COM and SEG outputs, and what the glass makes of them. */
#include "support.h"

static const segment_driver *const chip = &gt9128a_driver;

LCS_SCENARIO(gt9128a, picture)
{
    lcs_picture *picture = lcs_show_random(bench);

    LCS_EXPECT_PICTURE(picture);
    lcs_picture_free(picture);
}

LCS_SCENARIO(gt9128a, each_duty_and_bias_gives_its_rms_and_frame_rate)
{
    segment_each_duty_and_bias_gives_its_rms(bench, chip);
}

LCS_SCENARIO_WITH(gt9128a, vlcd_sets_the_drive_voltage, "vdd=5 vlcd=3")
{
    segment_vlcd_of_3_volts_sets_the_drive(bench, chip);
}

LCS_SCENARIO_WITH(gt9128a, polarity_flips_in_the_middle_of_each_slot, "phase")
{
    segment_polarity_flips_in_the_middle_of_each_slot(bench, chip);
}

LCS_SCENARIO_WITH(gt9128a, unused_commons_stay_clear_and_keep_their_bits, "ruling=G21")
{
    segment_unused_commons_stay_clear(bench, chip);
}

LCS_SCENARIO_WITH(gt9128a, slot_past_the_last_common_selects_none, "phase probe ruling=G37")
{
    segment_slot_past_the_last_common_selects_none(bench, chip);
}

LCS_SCENARIO(gt9128a, lcd_off_grounds_the_outputs_and_keeps_the_ram)
{
    segment_lcd_off_grounds_the_outputs(bench, chip);
}

LCS_SCENARIO_WITH(gt9128a, power_down_keeps_the_settings_and_the_bus, "ruling=G17")
{
    lcs_picture *picture = lcs_show_random(bench);

    lcs_gt9128a_set_drive(bench, 3, 2);
    GT9128A_SEND(LCS_GT9128A_TONE_2K, LCS_GT9128A_BEEPER_ON, LCS_GT9128A_TONE_ON,
                 LCS_GT9128A_CHIP_DISABLE);
    segment_expect_lcd_pins_off(bench, chip);
    LCS_EXPECT_EQ(segment_tone_hz(bench, chip), 0);
    lcs_picture_invert(picture);
    lcs_gt9128a_write_picture(bench, picture);

    gt9128a_start_oscillator(bench);
    LCS_EXPECT_EQ(segment_tone_hz(bench, chip), 2000);
    segment_expect_lcd_pins_off(bench, chip);
    GT9128A_SEND(LCS_GT9128A_TONE_OFF, LCS_GT9128A_LCD_ON);
    lcs_expect_rows(bench, picture, 3);
    lcs_picture_free(picture);
}

LCS_SCENARIO(gt9128a, chip_is_disabled_at_power_on)
{
    LCS_EXPECT(!segment_is_scanning(bench));
    gt9128a_start_oscillator(bench);
    LCS_EXPECT_EQ(segment_tone_hz(bench, chip), 0);
    LCS_EXPECT(!segment_is_scanning(bench));
    GT9128A_SEND(LCS_GT9128A_TOUT_32K);
    lcs_wait(bench, lcs_cycles(bench, 64));
    LCS_EXPECT_EQ(lcs_rises(bench, "tout"), 0);
}

LCS_SCENARIO_WITH(gt9128a, lcd_on_waits_for_the_oscillator, "phase ruling=G32")
{
    if (!lcs_setting_is(bench, "G38", "four") || !lcs_setting_is(bench, "G39", "third"))
        lcs_gt9128a_set_drive(bench, LCS_GT9128A_COMMONS, 3);
    lcs_gt9128a_write(bench, 31, (const uint8_t[]){0x8}, 1);
    GT9128A_SEND(LCS_GT9128A_LCD_ON);
    lcs_wait(bench, lcs_cycles(bench, GT9128A_SLOT_CYCLES));
    segment_expect_lcd_pins_off(bench, chip);
    gt9128a_start_oscillator(bench);
    LCS_EXPECT_LEVEL("COM1", segment_level(bench, chip, "1/3", false));
    lcs_expect_only_pixel(bench, 31, 3);
}

/* Firmware often clears the display and draws the same picture again. Within one slot, that
 * unbalances a frame which otherwise looks like those before it. It is no DC, as it does not last.
 */
LCS_SCENARIO_WITH(gt9128a, one_redraw_of_a_still_picture_leaves_no_dc, "osc_hz=256000")
{
    lcs_picture *picture = lcs_show_random(bench);
    LCS_EXPECT(lcs_wait_frames(bench, 6));
    lcs_gt9128a_write(bench, 0, (const uint8_t[LCS_GT9128A_SEGMENTS]){0}, LCS_GT9128A_SEGMENTS);
    lcs_gt9128a_write_picture(bench, picture);
    LCS_EXPECT_PICTURE(picture);
    LCS_EXPECT_EQ(lcs_finding_count(bench, "panel.*"), 0);
    lcs_picture_free(picture);
}
