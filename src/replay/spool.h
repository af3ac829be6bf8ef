/* Keeps a capture's samples in a temporary file, so that playing them needs no second parse.
 *
 * It only saves time. If the file cannot be made or written, or would take too much room, the spool
 * gives up without an error, and the capture must be parsed again. */
#ifndef LCS_REPLAY_SPOOL_H
#define LCS_REPLAY_SPOOL_H

#include "capture/survey.h"
#include "replay/sample.h"

typedef struct lcs_spool lcs_spool;

lcs_spool *lcs_spool_new(void);
void lcs_spool_free(lcs_spool *spool);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(lcs_spool, lcs_spool_free)

void lcs_spool_add(lcs_spool *spool, const lcs_sample *samples, size_t count);
/* Whether it holds every sample that was added. */
bool lcs_spool_is_whole(const lcs_spool *spool);

/* Gives a whole spool's samples to `sink`, which may leave by longjmp. Forked processes may do this
 * at the same time. `progress` may be NULL. */
bool lcs_spool_read(const lcs_spool *spool, lcs_sample_sink sink, const lcs_progress *progress,
                    GError **error);

#endif
