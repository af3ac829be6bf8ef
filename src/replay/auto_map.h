/* --map auto: works out which channel is which pin, without looking at their names. */
#ifndef LCS_REPLAY_AUTO_MAP_H
#define LCS_REPLAY_AUTO_MAP_H

#include "capture/input.h"
#include "replay/player.h"
#include "trial/trial.h"

typedef struct {
    const lcs_capture_input *input; /* surveyed */
    lcs_trial trial;                /* the board, its settings and the sample period */
    const lcs_set_up *set_up;
    lcs_sample_filter filter;
    const char *scope; /* or NULL */
} lcs_auto_map_request;

/* Completes a mapping that has the user's assignments, and adds to `notes` what the user should
 * know of the choice. Fails if no mapping fits, or if two fit equally and mean different things. */
bool lcs_auto_map(const lcs_auto_map_request *request, lcs_mapping *mapping, GPtrArray *notes,
                  GError **error);

#endif
