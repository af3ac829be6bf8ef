/* The host of row and column drivers: a raster controller with FLM, CL1, CL2, M and four data pins.
 * It serves the SA3086D and SA3128 boards alike. Calls that take a picture need a board with glass.
 */
#ifndef LCDCOSIM_STN_H
#define LCDCOSIM_STN_H

#include <lcdcosim/lcdcosim.h>

/* Where the latch pulse lies against the shift clock. */
typedef enum {
    LCS_STN_GAP,      /* after the last clock; the default */
    LCS_STN_OVERLAP,  /* it begins before the last clock has fallen */
    LCS_STN_DUMMY,    /* it holds two whole clock pulses, which carry nothing */
    LCS_STN_STRADDLE, /* it lasts into the first clock of the next line */
    LCS_STN_SHAPES
} lcs_stn_shape;

LCS_API void lcs_stn_set_shape(lcs_bench *bench, lcs_stn_shape shape);
/* Latch pulses after the bottom row of each frame; none by default. */
LCS_API void lcs_stn_set_idle_lines(lcs_bench *bench, unsigned lines);
/* M toggles after every so many lines, across frames. The default, 0, is once a frame. */
LCS_API void lcs_stn_set_inversion(lcs_bench *bench, unsigned lines);
/* The default gives 70 frames a second if the clocks fit. 0 sends lines back to back. */
LCS_API void lcs_stn_set_line_period(lcs_bench *bench, lcs_time period);

/* Display off, supply off, a blank line in the columns and no marker in the rows; then supply on
 * and display on. Does nothing if that has been done and the display is still on. */
LCS_API void lcs_stn_power_up(lcs_bench *bench);
/* Display off, then supply off. */
LCS_API void lcs_stn_power_down(lcs_bench *bench);
/* Drives dispoff_n. */
LCS_API void lcs_stn_display(lcs_bench *bench, bool on);

/* Sends and latches one line of a picture; line 0 carries the frame marker. In a dual scan a line
 * holds a row of the upper half and then a row of the lower half. */
LCS_API void lcs_stn_line(lcs_bench *bench, const lcs_picture *picture, unsigned line);
/* Every line of a picture, and the idle lines. */
LCS_API void lcs_stn_frame(lcs_bench *bench, const lcs_picture *picture);
/* Powers up and sends one frame: lcs_show() on these boards. */
LCS_API void lcs_stn_show(lcs_bench *bench, const lcs_picture *picture);
/* Waits until the outputs of the slowest legal chip have followed the last edge. */
LCS_API void lcs_stn_settle(lcs_bench *bench);

/* The calls below make any traffic, ill-formed too. A line with `marker` has flm high, if the
 * board has one, and is followed by a move of M unless n-line inversion is set. */

/* One pulse of cl2 with `data` on d3..d0. */
LCS_API void lcs_stn_clock(lcs_bench *bench, unsigned data);
/* Pulses of cl2 with data drawn from `seed`. */
LCS_API void lcs_stn_clocks(lcs_bench *bench, unsigned count, uint64_t seed);
/* Raises cl2 and leaves it so, as a host whose clock rests high does before its latch pulse. */
LCS_API void lcs_stn_park_clock(lcs_bench *bench);
/* A latch pulse; by itself it repeats the last line on the next row. */
LCS_API void lcs_stn_latch(lcs_bench *bench, bool marker);
/* A line of any length with data drawn from `seed`, and its latch pulse. */
LCS_API void lcs_stn_random_line(lcs_bench *bench, unsigned clocks, bool marker, uint64_t seed);
/* A whole frame of a picture drawn from `seed`. */
LCS_API void lcs_stn_random_frame(lcs_bench *bench, uint64_t seed);
/* Drives M, unless the board makes its own. */
LCS_API void lcs_stn_m(lcs_bench *bench, bool high);

#endif
