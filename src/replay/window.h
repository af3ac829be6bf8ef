/* Passes on the samples of a window of time: the levels at its start, then each change in it. */
#ifndef LCS_REPLAY_WINDOW_H
#define LCS_REPLAY_WINDOW_H

#include "replay/sample.h"

/* Starts zeroed, but for `filter` and `sink`. */
typedef struct {
    lcs_sample_filter filter; /* only `from` and `to` count */
    lcs_sample_sink sink;
    lcs_sample start;
    bool has_start, start_sent, refused;
} lcs_window;

/* Where the samples go in. */
lcs_sample_sink lcs_window_sink(lcs_window *window);
/* After the last sample. A window in which nothing changed passes on its starting levels here. */
void lcs_window_finish(lcs_window *window);

#endif
