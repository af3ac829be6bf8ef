/* A recording of logic levels: its channels, and their levels at the time step last read. */
#ifndef LCS_CAPTURE_CAPTURE_H
#define LCS_CAPTURE_CAPTURE_H

#include <lcdcosim/types.h>

#include "base/error.h"

typedef enum { LCS_LOW, LCS_HIGH, LCS_X, LCS_Z } lcs_logic;

/* What the user says of a file that does not say it itself. All zeros says nothing. */
typedef struct {
    const char *name;     /* for messages, in place of the path */
    lcs_time time_unit;   /* of times written without one */
    uint64_t sample_rate; /* in hertz */
    char decimal_mark;    /* '.' or ',' */
    bool exact;           /* the times are not sampled */
    /* With `has_threshold`, a column of volts turns high above threshold + hysteresis / 2, and low
     * below threshold - hysteresis / 2. */
    bool has_threshold;
    double threshold, hysteresis;
} lcs_capture_hints;

/* The wires behind a channel. In a VCD several channels may share them. */
typedef struct {
    uint32_t first_bit, width; /* in `levels`, rightmost bit first; a real or a string has none */
    uint64_t edges;
    uint64_t lost_edges; /* changes that another in the same time step overwrote */
    lcs_time changed;
    bool written, floats;

    /* A short value must not cost a wide vector's whole width. So a vector is its rightmost
     * `digits` bits, extended by `padding`; the padding is written to `levels` only below bit
     * `watched`. */
    uint32_t digits, watched;
    uint8_t padding;
} lcs_net;

typedef struct {
    const char *scope; /* "tb.lcd", or "" */
    const char *name;  /* without its range */
    bool ranged;
    int left, right; /* as in [left:right]; [width - 1:0] if the file gives no range */
    uint32_t net;
} lcs_channel;

/* So many unused bytes follow a capture's `levels`, so that eight can be loaded from any place. */
enum { LCS_SPARE_LEVELS = 7 };

typedef struct {
    char *name;
    const char *format; /* such as "VCD" or "sigrok session" */
    GArray *channels, *nets;
    GPtrArray *notes;     /* how the file was understood, where that is not plain */
    uint64_t sample_rate; /* as the file states it, or 0 */
    bool simulated;       /* a simulator wrote it, so its times are exact */
    bool synchronous;     /* the host's own clock took the samples, so it missed no pulse */
    bool unit_unknown;    /* it names no time unit; nanoseconds stand in */
    char *run_header;     /* in the waves of a run: "board=NAME key=value ..." */

    lcs_time time;
    GByteArray *levels; /* an lcs_logic for each bit, at `time` */
    bool changed;       /* some level changed in this time step */
    char *cut_off;      /* at the end: where the file broke off, or NULL */

    struct lcs_reading *reading;
} lcs_capture;

static inline const lcs_channel *lcs_capture_channel(const lcs_capture *capture, size_t index)
{
    return &g_array_index(capture->channels, lcs_channel, index);
}

static inline lcs_net *lcs_capture_net(const lcs_capture *capture, size_t index)
{
    return &g_array_index(capture->nets, lcs_net, index);
}

/* Only a vector's rightmost LCS_WATCHED_BITS are kept in `levels`, unless this asks for a further
 * one. Call it before the first time step. */
enum { LCS_WATCHED_BITS = 64 };
void lcs_capture_watch(const lcs_capture *capture, size_t net, uint32_t bit);

/* "tb.lcd.data[7:0]". Free it. */
char *lcs_channel_path(const lcs_channel *channel);

#endif
