/* Samples: the levels of the wires that a replay has picked out of a capture. They go from stage
 * to stage in batches, which keeps each stage's work for one sample in a tight loop:
 *
 *     capture -> sampler -> deglitcher -> window -> examination, and the spool
 *                                          spool -> window -> player
 */
#ifndef LCS_REPLAY_SAMPLE_H
#define LCS_REPLAY_SAMPLE_H

#include <lcdcosim/types.h>

enum { LCS_MAX_WIRES = 64 };

/* A bit for each wire. For a board, wire n is pin n; mapping.h says what the higher ones are. */
typedef uint64_t lcs_wires;

typedef struct {
    lcs_time time;
    lcs_wires high; /* a wire that is x or z keeps the level that it had */
    lcs_wires floating, unknown;
} lcs_sample;

static inline lcs_wires lcs_changed_wires(const lcs_sample *a, const lcs_sample *b)
{
    return (a->high ^ b->high) | (a->floating ^ b->floating) | (a->unknown ^ b->unknown);
}

/* Takes samples in order of time, one or more in each call. The very first gives the starting
 * levels, and each later one differs from the one before it. False means that no more are wanted.
 */
typedef struct {
    bool (*take)(void *context, const lcs_sample *samples, size_t count);
    void *context;
} lcs_sample_sink;

/* The usual size of a batch: small enough to stay in the processor's first cache. */
enum { LCS_SAMPLE_BATCH = 256 };

/* All zeros passes everything. */
typedef struct {
    lcs_time from, to; /* both are inside the window; a `to` of 0 is the capture's end */
    lcs_time deglitch; /* pulses shorter than this are removed */
} lcs_sample_filter;

static inline lcs_time lcs_filter_end(lcs_sample_filter filter)
{
    return filter.to ? filter.to : UINT64_MAX;
}

#endif
