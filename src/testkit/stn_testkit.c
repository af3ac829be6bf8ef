/* Stimulus and checks for the scenarios of row and column drivers.
 * A check's name is in brackets where it is defined, since the header also makes it a macro. */
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "testkit/stn_panel.h"

void lcs_stn_panel_test(lcs_bench *bench, const char *name)
{
    const lcs_stn_test *lists[] = {lcs_stn_picture_tests, lcs_stn_rule_tests, lcs_stn_random_tests};
    for (size_t i = 0; i < sizeof lists / sizeof *lists; i++) {
        for (const lcs_stn_test *test = lists[i]; test->name; test++) {
            if (strcmp(test->name, name) == 0) {
                test->body(bench);
                return;
            }
        }
    }
    lcs_misuse(bench, "there is no panel test '%s'; docs/chips/stn.md lists them", name);
}

void(lcs_stn_expect_round_trip)(lcs_bench *bench)
{
    lcs_picture *picture = lcs_picture_random(bench, lcs_random(bench, 0));
    lcs_show(bench, picture);
    LCS_EXPECT_PICTURE(picture);
    lcs_picture_free(picture);
}

void lcs_stn_repeat_line(lcs_bench *bench, unsigned frames, unsigned lines)
{
    for (unsigned line = 0; line < frames * lines; line++)
        lcs_stn_latch(bench, line % lines == 0);
}

/* The selected row puts all of vlcd on a dark pixel and (b-2)/b of it on a clear one; every other
 * line puts 1/b on both. */
double lcs_stn_ideal_rms(lcs_bench *bench, unsigned lines, bool dark)
{
    const double bias = lcs_setting_number(bench, "bias"), selected = dark ? bias : bias - 2;
    return sqrt((selected * selected + lines - 1) / lines) / bias;
}

void(lcs_stn_expect_drive)(lcs_bench *bench, unsigned x, unsigned y, double rms)
{
    const double volts = rms * lcs_setting_number(bench, "vlcd");
    LCS_EXPECT_NEAR(lcs_pixel_rms(bench, x, y), volts, volts / 1000);
    LCS_EXPECT_NEAR(lcs_pixel_dc(bench, x, y), 0, volts / 1000);
}

void(lcs_stn_expect_stripes)(lcs_bench *bench, unsigned lines, double on, double off)
{
    const unsigned bottom = lcs_stn_lines_per_frame(bench) - 1;
    lcs_picture *picture = lcs_picture_blank(bench);
    lcs_picture_set(picture, 0, bottom, LCS_DARK);
    lcs_stn_power_up(bench);
    lcs_stn_line(bench, picture, bottom);
    lcs_picture_free(picture);

    lcs_stn_repeat_line(bench, 4, lines);
    lcs_stn_expect_drive(bench, 0, 0, on);
    lcs_stn_expect_drive(bench, 0, bottom, on);
    lcs_stn_expect_drive(bench, 1, 0, off);
    lcs_stn_expect_drive(bench, 1, bottom, off);
}

void lcs_stn_fill(lcs_bench *bench, unsigned clocks, unsigned data)
{
    for (unsigned clock = 0; clock < clocks; clock++)
        lcs_stn_clock(bench, data);
}

void lcs_stn_send_one(lcs_bench *bench, unsigned clocks, unsigned at, unsigned data)
{
    for (unsigned clock = 1; clock <= clocks; clock++)
        lcs_stn_clock(bench, clock == at ? data : 0);
    lcs_stn_latch(bench, false);
}

void(lcs_stn_expect_one)(lcs_bench *bench, lcs_stn_pins pins, unsigned pin, const char *level,
                         const char *others)
{
    lcs_stn_settle(bench);
    for (unsigned i = 0; i < lcs_stn_pin_count(pins); i++) {
        const unsigned number = lcs_stn_nth_pin(pins, i);
        char name[64];
        snprintf(name, sizeof name, "%s%u", pins.prefix, number);
        LCS_EXPECT_LEVEL(name, number == pin ? level : others);
    }
}

void(lcs_stn_expect_all)(lcs_bench *bench, lcs_stn_pins pins, const char *level)
{
    lcs_stn_expect_one(bench, pins, pins.first, level, level);
}

int lcs_stn_read(lcs_bench *bench, const char *output)
{
    lcs_stn_settle(bench);
    return lcs_read(bench, output);
}

int lcs_stn_read_pad(lcs_bench *bench, const char *role, unsigned chip, const char *pad)
{
    char name[64];
    snprintf(name, sizeof name, "%s[%u].%s", role, chip, pad);
    return lcs_stn_read(bench, name);
}

static unsigned *avoided(lcs_bench *bench)
{
    static const char key;
    return lcs_bfm_state(bench, &key, sizeof(unsigned));
}

void lcs_stn_avoid(lcs_bench *bench, unsigned traffic)
{
    *avoided(bench) |= traffic;
}

void lcs_stn_use_shape(lcs_bench *bench, lcs_stn_shape shape)
{
    if (*avoided(bench) & LCS_STN_AVOID_SHAPES)
        shape = LCS_STN_GAP;
    lcs_stn_set_shape(bench, shape);
    if (shape == LCS_STN_STRADDLE && lcs_has_limit(bench, "tLSW")) {
        lcs_pace_relaxed(bench);
        lcs_expect_finding(bench, "timing.tLSW");
    }
}

void(lcs_stn_try_shapes)(lcs_bench *bench, unsigned clocks, const char *enable, lcs_stn_pins pins,
                         const char *dark, const char *clear)
{
    for (lcs_stn_shape shape = 0; shape <= LCS_STN_SHAPES; shape++) {
        const bool parked = shape == LCS_STN_SHAPES;
        lcs_stn_use_shape(bench, parked ? LCS_STN_GAP : shape);
        if (parked) {
            lcs_stn_clocks(bench, clocks, shape);
            lcs_stn_park_clock(bench);
        }
        lcs_stn_random_line(bench, parked ? 0 : clocks, false, shape);
        LCS_EXPECT_EQ(lcs_stn_read(bench, enable), 1);
        lcs_stn_send_one(bench, clocks, clocks, 0x1);
        lcs_stn_expect_one(bench, pins, pins.first, dark, clear);
    }
}

void lcs_stn_blink(lcs_bench *bench)
{
    for (unsigned turn = 1; turn <= 2; turn++) {
        lcs_wait(bench, LCS_US(2));
        lcs_stn_m(bench, turn % 2);
    }
    lcs_wait(bench, LCS_US(2));
    lcs_stn_display(bench, false);
    lcs_stn_display(bench, true);
}

void lcs_stn_random_transaction(lcs_bench *bench, unsigned clocks)
{
    const uint64_t seed = lcs_random(bench, 0);
    const unsigned count = (unsigned)lcs_random(bench, clocks + 1);
    const bool coin = lcs_random(bench, 2), seldom = lcs_random(bench, 4) == 0;
    const lcs_stn_shape shape = (lcs_stn_shape)lcs_random(bench, LCS_STN_SHAPES);
    const bool any_shape = !(*avoided(bench) & LCS_STN_AVOID_SHAPES);
    const bool on = !seldom || *avoided(bench) & LCS_STN_AVOID_DISPOFF;

    switch (lcs_random(bench, 10)) {
    case 0:
        LCS_TRANSACTION(lcs_stn_m, coin);
        break;
    case 1:
    case 2:
        LCS_TRANSACTION(lcs_stn_display, on);
        break;
    case 3:
        LCS_TRANSACTION(lcs_stn_set_shape, any_shape ? shape : LCS_STN_GAP);
        break;
    case 4:
        LCS_TRANSACTION(lcs_pace_random, seed);
        break;
    case 5:
        LCS_TRANSACTION(lcs_wait, LCS_NS(seed % 5000));
        break;
    case 6:
        LCS_TRANSACTION(lcs_stn_clocks, count, seed);
        if (coin && any_shape) {
            LCS_TRANSACTION(lcs_stn_park_clock);
            LCS_TRANSACTION(lcs_stn_latch, seldom);
        }
        break;
    case 7:
        LCS_TRANSACTION(lcs_stn_latch, seldom);
        break;
    default:
        LCS_TRANSACTION(lcs_stn_random_line, count, seldom, seed);
    }
}
