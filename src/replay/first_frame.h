/* Tells whether a frame, a word or an access was already under way at a capture's first sample.
 * Its beginning is then missing, and the rest would decode as something that the host never sent.
 */
#ifndef LCS_REPLAY_FIRST_FRAME_H
#define LCS_REPLAY_FIRST_FRAME_H

#include "replay/sample.h"
#include "trial/roles.h"

/* Starts zeroed, but for `roles`. */
typedef struct {
    lcs_pin_roles roles;
    lcs_sample first, last;
    bool started;

    /* The first frame: from the first sample, if the chip is selected there, until it is not. */
    bool open;
    lcs_time end;
    uint64_t clock_edges;
    lcs_time first_clock, last_clock;
    lcs_time phase;       /* the longest of the clock's first few */
    lcs_time first_pause; /* the last edge before the clock first rests, or 0 */
    lcs_time strobes_end; /* on a parallel bus: when all strobes are first idle, or 0 */

    /* What the whole capture shows to be usual. */
    lcs_time selected_at; /* until the frame's first clock edge; else 0 */
    lcs_time least_lead;  /* from a select to the first clock edge, or 0 */
    lcs_pins resting;     /* the clock's level in that time */
    bool clocked;         /* in the current frame */
    lcs_time longest_pause;
} lcs_first_frame_finder;

void lcs_first_frame_add(lcs_first_frame_finder *finder, const lcs_sample *samples, size_t count);

typedef struct {
    bool under_way;
    /* It begins as the others do, so the analyser may have been triggered by its select. */
    bool may_be_whole;
    lcs_time end; /* its last edge; UINT64_MAX if it outlasts the capture */
} lcs_first_frame;

lcs_first_frame lcs_first_frame_result(const lcs_first_frame_finder *finder);

#endif
