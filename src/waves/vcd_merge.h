/* Interleaves a simulator's value change dump with the bench's. */
#ifndef LCS_WAVES_VCD_MERGE_H
#define LCS_WAVES_VCD_MERGE_H

#include <lcdcosim/types.h>

#include "base/error.h"

/* A simulator's dump may start with lines of this word, each of which adds a wire that shares the
 * values of a dumped signal. Scopes are joined by dots:
 *
 *   $alias SCOPE WIDTH SCOPE.SIGNAL NAME [LEFT:RIGHT] */
#define LCS_VCD_ALIAS "$alias"

/* Writes `ours` and `theirs` as one dump. Their clock is `lead` ahead of ours. */
bool lcs_vcd_merge(const char *ours, const char *theirs, lcs_time lead, const char *path,
                   GError **error);

#endif
