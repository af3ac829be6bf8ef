/* One more pass over the samples of a capture that has been surveyed. */
#ifndef LCS_REPLAY_PASS_H
#define LCS_REPLAY_PASS_H

#include "capture/input.h"
#include "replay/sampler.h"
#include "replay/spool.h"

typedef struct {
    const lcs_capture_input *input;
    const lcs_wiring *wiring;
    lcs_sample_filter filter;
    /* NULL, or the input's samples with the same wiring and deglitching, in a window that holds the
     * filter's. If it is whole, the input is not read. */
    const lcs_spool *spool;
    const lcs_progress *progress; /* or NULL */
} lcs_sample_source;

/* It starts zeroed, and belongs to the caller because a sink that plays to a bench may be left by
 * longjmp. */
typedef struct {
    lcs_capture *capture;
    lcs_sampler *sampler;
    GError *error;
} lcs_capture_pass;

/* Gives the source's samples to `sink`, or else sets the pass's error. */
void lcs_capture_pass_run(lcs_capture_pass *pass, const lcs_sample_source *source,
                          lcs_sample_sink sink);
void lcs_capture_pass_clear(lcs_capture_pass *pass);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(lcs_capture_pass, lcs_capture_pass_clear)

#endif
