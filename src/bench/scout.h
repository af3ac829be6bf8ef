/* Answers a scenario's reads without waiting for a simulator in another process.
 *
 * Where the RTL must equal the model at every instant, the model's answer is as good as the RTL's:
 * if the two differ, the scoreboard fails the run once the queue is played. The bench's own models
 * must stay in step with the RTL, so a copy of them, the scout, runs ahead through the queue. */
#ifndef LCS_BENCH_SCOUT_H
#define LCS_BENCH_SCOUT_H

#include "bench/models.h"

/* All zeros until it is first used. */
typedef struct {
    lcs_models models;
    bool is_out;  /* it has left the bench's models behind; playing the queue ends that */
    size_t taken; /* of the queue's steps */
} lcs_scout;

/* A chip's model at the host's time, or NULL if the read must wait for the RTL. */
const lcs_io *lcs_scout_ahead(lcs_bench *bench, unsigned chip);

#endif
