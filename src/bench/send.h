/* What host.c needs of send.c. The path that most steps take is inline. */
#ifndef LCS_BENCH_SEND_H
#define LCS_BENCH_SEND_H

#include "bench/bench.h"

void lcs_host_play_queue(lcs_bench *bench);
lcs_pins lcs_host_with_followers(const lcs_host *host, lcs_pins pins);
/* Sends steps that are `interval` apart and move no glue, and takes the host's time to the last. */
void lcs_host_send_burst(lcs_bench *bench, const lcs_step *steps, size_t count, lcs_time interval);

static inline void lcs_host_enqueue(lcs_bench *bench, lcs_pins pins, lcs_pins released)
{
    lcs_host *host = &bench->host;
    const lcs_step step = {host->now, pins, released};
    host->queue[host->queued++] = step;
    host->sent = step;
}

/* One step of pins that involve no others, and stay driven or released as they are. It is
 * false, and does nothing, if the timing checks or a full queue have more to do. */
__attribute__((always_inline)) static inline bool lcs_host_step_quickly(lcs_bench *bench,
                                                                        lcs_pins pins)
{
    lcs_host *host = &bench->host;
    if (G_UNLIKELY(host->queued >= LCS_QUEUE_LENGTH - 1) ||
        !lcs_timing_step_quickly(bench->timing, host->now,
                                 lcs_edges_between(host->sent.pins, pins)))
        return false;
    lcs_host_enqueue(bench, pins, host->sent.released);
    return true;
}

/* Whether these pins, all in one step, are all that moves. */
static inline bool lcs_host_moves_alone(const lcs_host *host, lcs_pins changed, lcs_pins pins)
{
    if (changed & host->involved)
        return false;
    if (G_LIKELY(!(changed & (changed - 1))))
        return true;
    return !(changed & ~(pins & host->rises[LCS_RANK_DATA]) &
             ~(~pins & host->falls[LCS_RANK_DATA]));
}

/* lcs_host_send() for most moves of a run that has started. For any other it is false, and does
 * nothing. */
__attribute__((always_inline)) static inline bool lcs_host_send_quickly(lcs_bench *bench)
{
    const lcs_host *host = &bench->host;
    const lcs_pins pins = host->wanted.pins, changed = pins ^ host->sent.pins;
    return host->wanted.released == host->sent.released &&
           (!changed ||
            (lcs_host_moves_alone(host, changed, pins) && lcs_host_step_quickly(bench, pins)));
}

#endif
