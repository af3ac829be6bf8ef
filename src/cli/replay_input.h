/* The capture that `inspect` or `replay` is given, and the flags that say how to read it. */
#ifndef LCS_CLI_REPLAY_INPUT_H
#define LCS_CLI_REPLAY_INPUT_H

#include "capture/survey.h"
#include "cli/command.h"

/* --time-unit --sample-rate --decimal */
extern const lcs_flag lcs_capture_flags[];

typedef struct {
    char *path; /* a file that can be read again; for a pipe, a nameless copy */
    int copy;   /* its descriptor, or -1 */
    lcs_capture_hints hints;
    bool exact;
    lcs_capture *capture;
    lcs_survey survey;
} lcs_capture_input;

/* Opens the first operand, where "-" is standard input, and reads its header. */
lcs_capture_input *lcs_open_capture_input(const lcs_arguments *arguments, GError **error);
/* Reads the rest, with a progress bar. */
bool lcs_survey_capture_input(lcs_capture_input *input, GError **error);
void lcs_capture_input_free(lcs_capture_input *input);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(lcs_capture_input, lcs_capture_input_free)

/* Its format, duration and sample period, and how it was understood. */
void lcs_print_capture_summary(const lcs_capture_input *input);

#endif
