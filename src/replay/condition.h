/* The capture's own faults, which must not be blamed on the host. They are gathered while the
 * capture is surveyed. */
#ifndef LCS_REPLAY_CONDITION_H
#define LCS_REPLAY_CONDITION_H

#include "replay/first_frame.h"
#include "replay/mapping.h"
#include "replay/pulses.h"
#include "replay/spool.h"

typedef struct {
    lcs_glitches glitches;
    lcs_undersampling undersampling;
    lcs_first_frame first_frame;
    bool starts_selected; /* and is deselected later, so the traffic had probably begun */
    uint64_t removed[LCS_MAX_WIRES]; /* pulses, by the deglitching */
    char *geometry;                  /* advice on the size of the glass, or NULL */
} lcs_capture_condition;

/* Reads a newly opened capture to its end, and fills `survey`, `spool` and `condition`. */
bool lcs_examine_capture(lcs_capture *capture, const lcs_mapping *mapping, lcs_sample_filter filter,
                         const lcs_progress *progress, lcs_survey *survey, lcs_spool *spool,
                         lcs_capture_condition *condition, GError **error);

/* "sk has 2 pulses of at most 10 ns ...", or NULL. Free it. */
char *lcs_glitch_advice(const lcs_capture_condition *condition, const lcs_board *board);
/* "--deglitch 50 ns removed 2 pulses: sk 2". Free it. */
char *lcs_deglitch_summary(const lcs_capture_condition *condition, const lcs_board *board,
                           lcs_time deglitch);

#endif
