/* The start of a capture in memory, for --map auto to try mappings on. */
#ifndef LCS_REPLAY_RECORDING_H
#define LCS_REPLAY_RECORDING_H

#include "capture/input.h"
#include "replay/mapping.h"

enum { LCS_MAX_RECORDED_STEPS = 1 << 20 };

typedef struct {
    lcs_time time;
    lcs_wires high;
} lcs_recorded_step;

/* Each wire is one bit of the capture, or one of the two constants. */
enum { LCS_WIRE_LOW = LCS_MAX_WIRES - 2, LCS_WIRE_HIGH, LCS_WIRE_NONE };

typedef struct {
    lcs_wiring wiring;
    GArray *steps;                 /* of lcs_recorded_step; the first is the starting values */
    bool whole;                    /* they reach the end of the window */
    lcs_wires free;                /* the wires that the user has not assigned */
    lcs_wires moving;              /* of those: the ones that move in the steps */
    lcs_wires still;               /* LCS_WIRE_LOW and LCS_WIRE_HIGH, if some channel stays so */
    uint64_t edges[LCS_MAX_WIRES]; /* in the steps */
    uint8_t assigned[LCS_MAX_BOARD_PINS]; /* the user's wire for each pin, or LCS_WIRE_NONE */
} lcs_recording;

/* Records the channels that `mapping` has been assigned, and the others of `scope` (or NULL). The
 * input has been surveyed. */
lcs_recording *lcs_record(const lcs_capture_input *input, const lcs_mapping *mapping,
                          const char *scope, lcs_sample_filter filter, GError **error);
void lcs_recording_free(lcs_recording *recording);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(lcs_recording, lcs_recording_free)

static inline const lcs_recorded_step *lcs_recorded(const lcs_recording *recording, size_t step)
{
    return &g_array_index(recording->steps, lcs_recorded_step, step);
}

static inline lcs_wires lcs_wire(unsigned wire)
{
    return wire < LCS_WIRE_NONE ? (lcs_wires)1 << wire : 0;
}

#endif
