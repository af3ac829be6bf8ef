/* Removes the pulses that are shorter than a limit from a stream of samples. */
#ifndef LCS_REPLAY_DEGLITCHER_H
#define LCS_REPLAY_DEGLITCHER_H

#include "replay/sample.h"

/* How many samples may wait for one wire to pause. */
enum { LCS_MAX_DEGLITCH_QUEUE = 1 << 20 };

typedef struct lcs_deglitcher lcs_deglitcher;

/* The filter's window only says which pulses to count, and how many samples are needed. */
lcs_deglitcher *lcs_deglitcher_new(lcs_sample_filter filter, lcs_sample_sink sink);
void lcs_deglitcher_free(lcs_deglitcher *deglitcher);

/* Where the samples go in. */
lcs_sample_sink lcs_deglitcher_sink(lcs_deglitcher *deglitcher);
/* After the last sample. Gives 0, or the wire that did not pause before the queue was full. */
lcs_wires lcs_deglitcher_finish(lcs_deglitcher *deglitcher);
/* How many pulses were removed from a wire, within the window. */
uint64_t lcs_deglitcher_removed(const lcs_deglitcher *deglitcher, unsigned wire);

#endif
