/* What the scenarios of the SA3086D and the SA3128 share. */
#ifndef LCS_SCENARIOS_STN_SHARED_H
#define LCS_SCENARIOS_STN_SHARED_H

#include <lcdcosim/stn.h>

#include "bench/bfm_support.h"

/* Small panels keep Icarus quick. Both have two column chips, the second partly used. */
#define SMALL_SA3086D "width=88 height=84 scan=single "
#define SMALL_SA3128 "width=136 height=28 mix=off "

/* Declares a scenario of both chips with one body. */
#define STN_SCENARIO_WITH(name, sa3086d_options, sa3128_options) \
    static void name(lcs_bench *bench);                          \
    LCS_SCENARIO_WITH(sa3086d, name, sa3086d_options)            \
    {                                                            \
        name(bench);                                             \
    }                                                            \
    LCS_SCENARIO_WITH(sa3128, name, sa3128_options)              \
    {                                                            \
        name(bench);                                             \
    }                                                            \
    static void name(lcs_bench *bench)

/* A picture on an SA3086D panel rests on the order of a nibble and on the enable as a level. */
#define PANEL_RULINGS " ruling=B2+B8"

/* The same on the small panels. */
#define STN_SCENARIO(name, options) \
    STN_SCENARIO_WITH(name, SMALL_SA3086D options PANEL_RULINGS, SMALL_SA3128 options)

/* A scenario whose lines are all blank does not depend on the order of a nibble. */
#define BLANK_PANEL_RULINGS " ruling=B8"
#define BLANK_STN_SCENARIO(name, options) \
    STN_SCENARIO_WITH(name, SMALL_SA3086D options BLANK_PANEL_RULINGS, SMALL_SA3128 options)

unsigned lcs_stn_clocks_per_line(lcs_bench *bench);
unsigned lcs_stn_lines_per_frame(lcs_bench *bench);

/* Shows a random picture and expects it on the glass. */
void lcs_stn_expect_round_trip(lcs_bench *bench);
/* Frames of bare latch pulses, in which every row repeats the line that the columns hold. */
void lcs_stn_repeat_line(lcs_bench *bench, unsigned frames, unsigned lines);
/* As a part of vlcd. */
double lcs_stn_ideal_rms(lcs_bench *bench, unsigned lines, bool dark);
/* Expects a pixel's RMS, as a part of vlcd, to 0.1%, and no DC. */
void lcs_stn_expect_drive(lcs_bench *bench, unsigned x, unsigned y, double rms);
/* Shows a dark first column beside a clear second one for some frames of `lines` lines, and
 * expects those two RMS values. */
void lcs_stn_expect_stripes(lcs_bench *bench, unsigned lines, double on, double off);

/* Clocks with the same data. */
void lcs_stn_fill(lcs_bench *bench, unsigned clocks, unsigned data);
/* A line of `clocks` clocks that is blank but for `data` at clock number `at`, counting from 1. */
void lcs_stn_send_one(lcs_bench *bench, unsigned clocks, unsigned at, unsigned data);

/* A run of LCD pins, such as SC1 to SC40 or CS127 down to CS96. */
typedef struct {
    const char *prefix;
    unsigned first, last;
} lcs_stn_pins;

unsigned lcs_stn_pin_count(lcs_stn_pins pins);
unsigned lcs_stn_nth_pin(lcs_stn_pins pins, unsigned index);
/* These three first let the outputs settle. */
void lcs_stn_expect_all(lcs_bench *bench, lcs_stn_pins pins, const char *level);
void lcs_stn_expect_one(lcs_bench *bench, lcs_stn_pins pins, unsigned pin, const char *level,
                        const char *others);
int lcs_stn_read(lcs_bench *bench, const char *output);
/* The same for a pad of one chip in a cascade, as in "column[2].erb". */
int lcs_stn_read_pad(lcs_bench *bench, const char *role, unsigned chip, const char *pad);

/* Sets the shape, and expects the warning that a straddle earns on the SA3128 (K23). */
void lcs_stn_use_shape(lcs_bench *bench, lcs_stn_shape shape);
/* Ends lines of a bare segment driver with each shape of pulse, and with the clock parked high.
 * Expects `enable` to return high, and the next line's last pixel on the first of `pins`. */
void lcs_stn_try_shapes(lcs_bench *bench, unsigned clocks, const char *enable, lcs_stn_pins pins,
                        const char *dark, const char *clear);
/* Moves M and DISPOFF away and back, with time for even a late output to follow each move of M. */
void lcs_stn_blink(lcs_bench *bench);

/* One random transaction that any board takes: M, DISPOFF, a shape, a pace, a wait, or up to
 * `clocks` clocks with or without a latch pulse. */
void lcs_stn_random_transaction(lcs_bench *bench, unsigned clocks);

#endif
