/* Stimulus and checks that the scenarios of most chips need.
 * A check's name is in brackets where it is defined, since the header also makes it a macro. */
#include <lcdcosim/testkit.h>

#include <math.h>
#include <stdio.h>

lcs_time lcs_cycles(lcs_bench *bench, uint64_t count)
{
    const double half_period = (double)LCS_MS(500) / lcs_setting_number(bench, "osc_hz");
    return 2 * count * (lcs_time)llround(half_period);
}

typedef struct {
    char text[64];
} pin_name;

static pin_name name_pin(const char *prefix, unsigned number)
{
    pin_name name;
    snprintf(name.text, sizeof name.text, "%s%u", prefix, number);
    return name;
}

const char *lcs_level_at(lcs_bench *bench, const char *prefix, unsigned number)
{
    return lcs_level(bench, name_pin(prefix, number).text);
}

void(lcs_expect_all_at)(lcs_bench *bench, const char *prefix, unsigned count, const char *level)
{
    for (unsigned pin = 0; pin < count; pin++)
        LCS_EXPECT_LEVEL(name_pin(prefix, pin).text, level);
}

lcs_picture *lcs_show_random(lcs_bench *bench)
{
    lcs_picture *picture = lcs_picture_random(bench, lcs_random(bench, 0));
    lcs_show(bench, picture);
    return picture;
}

void lcs_picture_invert(lcs_picture *picture)
{
    for (unsigned y = 0; y < lcs_picture_height(picture); y++)
        for (unsigned x = 0; x < lcs_picture_width(picture); x++)
            lcs_picture_set(picture, x, y, lcs_picture_dark(picture, x, y) ? LCS_CLEAR : LCS_DARK);
}

void lcs_random_traffic(lcs_bench *bench, uint64_t usual_length, void (*legal)(lcs_bench *),
                        void (*ill_formed)(lcs_bench *))
{
    const uint64_t pace = lcs_random(bench, 0);
    LCS_TRANSACTION(lcs_pace_random, pace);
    for (uint64_t left = lcs_random_length(bench, usual_length); left > 0; left--) {
        if (ill_formed && lcs_random(bench, 3) == 0)
            ill_formed(bench);
        else
            legal(bench);
    }
}

void(lcs_expect_blank)(lcs_bench *bench)
{
    lcs_picture *blank = lcs_picture_blank(bench);
    LCS_EXPECT_PICTURE(blank);
    lcs_picture_free(blank);
}

void(lcs_expect_only_pixel)(lcs_bench *bench, unsigned x, unsigned y)
{
    lcs_picture *one_pixel = lcs_picture_blank(bench);
    lcs_picture_set(one_pixel, x, y, LCS_DARK);
    LCS_EXPECT_PICTURE(one_pixel);
    lcs_picture_free(one_pixel);
}

void(lcs_expect_rows)(lcs_bench *bench, const lcs_picture *picture, unsigned rows)
{
    lcs_picture *top_rows = lcs_picture_blank(bench);
    for (unsigned y = 0; y < rows; y++)
        for (unsigned x = 0; x < lcs_picture_width(picture); x++)
            lcs_picture_set(top_rows, x, y, lcs_picture_grey(picture, x, y));
    LCS_EXPECT_PICTURE(top_rows);
    lcs_picture_free(top_rows);
}

static void expect_volts(lcs_bench *bench, const char *kind, unsigned x, unsigned y, double actual,
                         double expected, double tolerance)
{
    char what[64];
    snprintf(what, sizeof what, "the %s voltage of pixel (%u, %u)", kind, x, y);
    lcs_expect_near(bench, __FILE__, __LINE__, what, actual, expected, tolerance);
}

void(lcs_expect_drive)(lcs_bench *bench, const lcs_golden *table, size_t row,
                       const lcs_picture *picture, unsigned rows, double volts)
{
    const double tolerance = 0.001;
    const double on = volts * lcs_golden_number(table, row, "on_rms") / 1e6;
    const double off = volts * lcs_golden_number(table, row, "off_rms") / 1e6;
    const lcs_time frame = lcs_cycles(bench, lcs_golden_number(table, row, "frame_cycles"));

    lcs_golden_begin(table, row);
    /* The frame in progress, the part of one in which the drive may have begun, and two whole. */
    LCS_EXPECT(lcs_wait_frames(bench, 4));
    LCS_EXPECT_NEAR(lcs_frame_period(bench), frame, tolerance * (double)frame);
    for (unsigned y = 0; y < rows; y++) {
        for (unsigned x = 0; x < lcs_picture_width(picture); x++) {
            const double rms = lcs_picture_dark(picture, x, y) ? on : off;
            expect_volts(bench, "RMS", x, y, lcs_pixel_rms(bench, x, y), rms, tolerance * rms);
            expect_volts(bench, "mean", x, y, lcs_pixel_dc(bench, x, y), 0, tolerance * rms);
        }
    }
    lcs_golden_end(table);
}
