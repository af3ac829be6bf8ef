/* Picks some wires out of a capture, and passes on their changes: without glitches, and only
 * within a window of time. */
#ifndef LCS_REPLAY_SAMPLER_H
#define LCS_REPLAY_SAMPLER_H

#include "capture/survey.h"
#include "replay/sample.h"
#include "replay/selector.h"

/* Where each wire comes from. */
typedef struct {
    lcs_wires captured, inverted;
    lcs_wires initial;                   /* the level of a wire until it is known, or for good */
    lcs_channel_bit bits[LCS_MAX_WIRES]; /* of those that are captured */
} lcs_wiring;

typedef struct lcs_sampler lcs_sampler;

/* `capture` must not have been stepped yet. The wiring may have been made on another opening of the
 * same file. */
lcs_sampler *lcs_sampler_new(const lcs_capture *capture, const lcs_wiring *wiring,
                             lcs_sample_filter filter, lcs_sample_sink sink);
void lcs_sampler_free(lcs_sampler *sampler);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(lcs_sampler, lcs_sampler_free)

/* Where the capture's time steps go in. */
lcs_step_visitor lcs_sampler_visitor(lcs_sampler *sampler);
/* Whether further time steps would be ignored. */
bool lcs_sampler_is_done(const lcs_sampler *sampler);
/* After the last time step. Fails if the deglitching ran out of room. */
bool lcs_sampler_finish(lcs_sampler *sampler, const lcs_capture *capture, GError **error);

/* How many pulses were removed from a wire, within the window. */
uint64_t lcs_sampler_removed(const lcs_sampler *sampler, unsigned wire);

#endif
