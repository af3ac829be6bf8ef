/* From the options of a replay to all that its runs share: a board, a mapping and a set-up. */
#ifndef LCS_REPLAY_SETUP_H
#define LCS_REPLAY_SETUP_H

#include "capture/input.h"
#include "regression/options.h"
#include "replay/condition.h"
#include "replay/frame_writer.h"
#include "replay/player.h"

/* Strings and lists are the caller's. A list is NULL-ended; anything else may be NULL. */
typedef struct {
    const char *capture; /* a path, or "-" for standard input */
    lcs_capture_hints hints;
    const char *board; /* the waves of a run name their own */
    char **map;        /* PIN=CHANNEL words, and "auto" to work the other pins out */
    const char *scope;
    char **init; /* "on" and command bytes in hexadecimal; a word may join several by commas */
    lcs_sample_filter filter;
    lcs_frame_options frames;
    const lcs_progress *progress; /* of the first reading of the capture */
} lcs_replay_options;

typedef struct {
    const lcs_replay_options *options;
    lcs_run_options *run_options;
    lcs_capture_input *input; /* surveyed */
    char **inherited;         /* the settings that come from the waves of a run */
    char **settings;          /* all that the board was built with */
    lcs_board *board;
    lcs_mapping mapping;
    lcs_set_up set_up;
    lcs_capture_condition condition;
    lcs_spool *spool;         /* the mapped wires, in the options' window */
    lcs_sample_filter filter; /* what is played: the options' window, less a frame under way */
    lcs_time start, end;      /* of the options' window, within the capture */
    GPtrArray *notes;         /* what was assumed or removed on the way */
    GPtrArray *advice;        /* flags that may suit the capture better */
} lcs_replay_setup;

/* Finds every mistake in the options before it surveys the capture. Both sets of options must
 * outlive the result. Inherited settings are added to `run_options`. */
lcs_replay_setup *lcs_replay_setup_new(const lcs_replay_options *options,
                                       lcs_run_options *run_options, GError **error);
void lcs_replay_setup_free(lcs_replay_setup *setup);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(lcs_replay_setup, lcs_replay_setup_free)

#endif
