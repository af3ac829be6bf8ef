/* A recording of logic levels, read one moment at a time in bounded memory. */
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
} lcs_capture_hints;

/* The wires behind a channel. In a VCD several channels may share them. */
typedef struct {
    uint32_t first_bit, width; /* in `levels`, rightmost bit first; a real or a string has none */
    uint64_t edges;
    uint64_t glitches; /* changes that another at the same moment overwrote */
    lcs_time changed;
    bool written, floats;
} lcs_signal;

typedef struct {
    const char *scope; /* "tb.lcd", or "" */
    const char *name;  /* without its range */
    bool ranged;
    int left, right; /* as in [left:right]; [width - 1:0] if the file gives no range */
    uint32_t signal;
} lcs_channel;

typedef struct {
    char *name;
    const char *format; /* "VCD", "CSV" or "sigrok session" */
    GArray *channels, *signals;
    GPtrArray *notes;     /* how the file was understood, where that is not plain */
    uint64_t sample_rate; /* as the file states it, or 0 */
    bool simulated;       /* a simulator wrote it, so its times are exact */
    bool unit_unknown;    /* it names no time unit; nanoseconds stand in */
    char *recipe;         /* in the waves of a run: "board=NAME key=value ..." */

    lcs_time time;
    GByteArray *levels; /* an lcs_logic for each bit, at `time` */
    char *cut_off;      /* at the end: where the file broke off, or NULL */

    struct lcs_reading *reading;
} lcs_capture;

/* Tells the format by content and reads the header. `path` must be a regular file. */
lcs_capture *lcs_capture_open(const char *path, const lcs_capture_hints *hints, GError **error);
void lcs_capture_close(lcs_capture *capture);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(lcs_capture, lcs_capture_close)

/* Moves on to the next moment. It is later than the last, but in the waves of a run, which keep
 * the order of changes at one time. False at the end or on an error. */
bool lcs_capture_next(lcs_capture *capture, GError **error);
/* How much of the file has been read, from 0 to 1. */
double lcs_capture_progress(const lcs_capture *capture);

static inline const lcs_channel *lcs_capture_channel(const lcs_capture *capture, size_t index)
{
    return &g_array_index(capture->channels, lcs_channel, index);
}

static inline lcs_signal *lcs_capture_signal(const lcs_capture *capture, size_t index)
{
    return &g_array_index(capture->signals, lcs_signal, index);
}

/* "tb.lcd.data[7:0]". Free it. */
char *lcs_channel_path(const lcs_channel *channel);

#endif
