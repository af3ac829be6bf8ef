/* The STN raster host, as the chips' own BFMs see it. */
#ifndef LCS_BFM_STN_H
#define LCS_BFM_STN_H

#include <lcdcosim/stn.h>

#include "bench/bfm_support.h"

/* Half a period of the relaxed shift clock, and the usual wait before any other edge. */
#define LCS_STN_STEP LCS_NS(250)

enum { LCS_STN_COLUMN_PULSE = 1, LCS_STN_ROW_PULSE = 2, LCS_STN_BOTH_PULSES = 3 };

typedef struct {
    lcs_bench *bench;
    lcs_pins data, clock, latches,
        display;               /* `latches` is cl1, with lp2 above it if there is one */
    lcs_pins marker, m, power; /* each 0 if the host has no such pin */

    /* The raster of a board with glass. */
    unsigned width, lines, panes, pixels_per_clock, clocks;

    lcs_stn_shape shape;
    unsigned idle_lines, inversion, lines_since_inversion;
    lcs_time line_period, shortest_line, next_latch;
    bool powered_up;
    unsigned clocks_sent, latches_sent;
} lcs_stn_host;

/* Clocks, and the latch pulse that ends them. */
typedef struct {
    unsigned clocks;
    void (*data)(void *source, uint8_t *values, unsigned count); /* for the next `count` clocks */
    void *source;
    unsigned pulses;
    lcs_pins row_pins; /* these hold `row_data` across the end of the pulse */
    uint32_t row_data;
    lcs_time period; /* the least time from this pulse to the next */
} lcs_stn_burst;

lcs_stn_host *lcs_stn_host_of(lcs_bench *bench);
/* Leaves M alone. */
void lcs_stn_send(lcs_stn_host *host, const lcs_stn_burst *burst);
/* Sends a line with the host's frame marker, and then moves M if it is due. */
void lcs_stn_send_line(lcs_stn_host *host, lcs_stn_burst burst, bool marker);
/* Changes straps that are neighbouring pins, with the display off. */
void lcs_stn_change_straps(lcs_stn_host *host, lcs_pins straps, uint32_t value);

/* A frame with `steps` latch pulses for each row; one step is black and white. */
void lcs_stn_send_frame(lcs_stn_host *host, const lcs_picture *picture, unsigned steps);

#endif
