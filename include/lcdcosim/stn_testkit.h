/* Stimulus and checks for the scenarios of row and column drivers, on the host of stn.h. */
#ifndef LCDCOSIM_STN_TESTKIT_H
#define LCDCOSIM_STN_TESTKIT_H

#include <lcdcosim/stn.h>
#include <lcdcosim/testkit.h>

/* Declares the scenario <chip>/<name>, whose body is the panel test of that name. The panel tests
 * suit any board with glass; docs/chips/stn.md lists them. */
#define LCS_STN_PANEL_TEST(chip, name, options) \
    LCS_SCENARIO_WITH(chip, name, options)      \
    {                                           \
        lcs_stn_panel_test(bench, #name);       \
    }

LCS_API void lcs_stn_panel_test(lcs_bench *bench, const char *name);

/* Stimulus */

/* Clocks that all carry the same data. */
LCS_API void lcs_stn_fill(lcs_bench *bench, unsigned clocks, unsigned data);
/* A line and its latch pulse. It is blank but for `data` at clock number `at`, counting from 1. */
LCS_API void lcs_stn_send_one(lcs_bench *bench, unsigned clocks, unsigned at, unsigned data);
/* Frames of bare latch pulses, in which every row repeats the line that the columns hold. */
LCS_API void lcs_stn_repeat_line(lcs_bench *bench, unsigned frames, unsigned lines);
/* Moves M and DISPOFF away and back, with time for even a late output to follow each move of M. */
LCS_API void lcs_stn_blink(lcs_bench *bench);
/* Traffic that a ruling can make unfit for a design. */
enum { LCS_STN_AVOID_SHAPES = 1, LCS_STN_AVOID_DISPOFF = 2 };
/* From here on the calls and panel tests of this header keep the clock clear of the latch pulse, or
 * their random transactions leave the display on. */
LCS_API void lcs_stn_avoid(lcs_bench *bench, unsigned traffic);
/* One random transaction that any board takes: M, DISPOFF, a shape, a pace, a wait, or up to
 * `clocks` clocks with or without a latch pulse. */
LCS_API void lcs_stn_random_transaction(lcs_bench *bench, unsigned clocks);

/* Checks on the glass. The board needs the settings `vlcd` and `bias`, and every RMS value is a
 * fraction of vlcd. */

/* Shows a random picture and expects it on the glass. */
LCS_API void lcs_stn_expect_round_trip(lcs_bench *bench);
/* What an ideal drive of so many lines gives a dark or a clear pixel. */
LCS_API double lcs_stn_ideal_rms(lcs_bench *bench, unsigned lines, bool dark);
/* Expects a pixel's RMS value, within 0.1%, and no DC. */
LCS_API void lcs_stn_expect_drive(lcs_bench *bench, unsigned x, unsigned y, double rms);
/* Shows a dark first column beside a clear second one for some frames of `lines` lines, and
 * expects the RMS values `on` and `off` there. */
LCS_API void lcs_stn_expect_stripes(lcs_bench *bench, unsigned lines, double on, double off);

/* Checks on the pins. Each first lets the outputs settle. */

/* A run of LCD pins in either direction, such as SC1 to SC40 or CS127 down to CS96. */
typedef struct {
    const char *prefix;
    unsigned first, last;
} lcs_stn_pins;

static inline unsigned lcs_stn_pin_count(lcs_stn_pins pins)
{
    return (pins.first < pins.last ? pins.last - pins.first : pins.first - pins.last) + 1;
}

static inline unsigned lcs_stn_nth_pin(lcs_stn_pins pins, unsigned index)
{
    return pins.first < pins.last ? pins.first + index : pins.first - index;
}

LCS_API void lcs_stn_expect_all(lcs_bench *bench, lcs_stn_pins pins, const char *level);
/* The pin with the number `pin` is at `level`, and the rest of the run at `others`. */
LCS_API void lcs_stn_expect_one(lcs_bench *bench, lcs_stn_pins pins, unsigned pin,
                                const char *level, const char *others);
LCS_API int lcs_stn_read(lcs_bench *bench, const char *output);
/* Reads a pad of one chip in a cascade, such as "column[2].erb". */
LCS_API int lcs_stn_read_pad(lcs_bench *bench, const char *role, unsigned chip, const char *pad);
/* Ends lines of a bare column driver with each shape of pulse, and with the clock parked high.
 * Expects the output `enable` to return high, and the next line's last pixel to be `dark` on the
 * first of `pins`. */
LCS_API void lcs_stn_try_shapes(lcs_bench *bench, unsigned clocks, const char *enable,
                                lcs_stn_pins pins, const char *dark, const char *clear);

/* A check that fails cites the line that called it, not a line of this kit. */
#define lcs_stn_expect_round_trip(bench) LCS_CITE_CALLER(bench, lcs_stn_expect_round_trip(bench))
#define lcs_stn_expect_drive(bench, ...) \
    LCS_CITE_CALLER(bench, lcs_stn_expect_drive(bench, __VA_ARGS__))
#define lcs_stn_expect_stripes(bench, ...) \
    LCS_CITE_CALLER(bench, lcs_stn_expect_stripes(bench, __VA_ARGS__))
#define lcs_stn_expect_all(bench, ...) \
    LCS_CITE_CALLER(bench, lcs_stn_expect_all(bench, __VA_ARGS__))
#define lcs_stn_expect_one(bench, ...) \
    LCS_CITE_CALLER(bench, lcs_stn_expect_one(bench, __VA_ARGS__))
#define lcs_stn_try_shapes(bench, ...) \
    LCS_CITE_CALLER(bench, lcs_stn_try_shapes(bench, __VA_ARGS__))

#endif
