/* A run whose pin changes come from a capture. */
#ifndef LCS_CAPTURE_REPLAY_H
#define LCS_CAPTURE_REPLAY_H

#include "capture/film.h"
#include "capture/player.h"
#include "run/run.h"

/* In a set-up: the board's own way to switch the display on. Any other step is a command byte. */
enum { LCS_SWITCH_ON = -1 };

typedef struct {
    const char *path;
    const lcs_capture_hints *hints;
    const lcs_mapping *mapping; /* its capture has been surveyed */
    lcs_survey survey;
    const GArray *set_up; /* of int: what the chip was sent before the capture began */
    lcs_film_options film;
    const lcs_progress *progress; /* or NULL */
} lcs_replay;

/* As lcs_run(), with what docs/replay.md adds to the run object. */
json_t *lcs_replay_capture(const lcs_run_request *request, const lcs_replay *replay);

#endif
