/* Checks the host's edges against the limits, and tells a BFM how soon an edge may come. */
#ifndef LCS_CHECKS_TIMING_H
#define LCS_CHECKS_TIMING_H

#include "checks/findings.h"
#include "checks/limits.h"
#include "parts/backend.h"

/* The pins' edges in one step, and their values after it. */
typedef struct {
    lcs_pins rises, falls, after;
} lcs_edges;

/* One bit for each check. */
typedef uint64_t lcs_timing_check_set;

enum { LCS_MAX_TIMING_CHECKS = 64, LCS_PIN_BYTES = sizeof(lcs_pins) };

typedef struct {
    lcs_pins rises, falls, tested, wanted;
} lcs_pin_trigger;

/* One limit as it falls on this board's pins: a stopwatch that an edge in `from` starts, and that
 * the next edge in `to` stops and compares with `min`. */
typedef struct {
    lcs_pin_trigger from, to;
    const lcs_limit_row *row;
    lcs_time min;
    bool swapped; /* of an order limit: times `from` after `to` */
    int64_t worst_slack;
    lcs_time worst_time;
} lcs_timing_check;

typedef struct {
    lcs_timing_check_set starts, ends;
} lcs_timing_triggered;

/* An lcs_timing_triggered as the tables hold it: both sets in one register. */
typedef lcs_timing_check_set lcs_timing_pair
    __attribute__((vector_size(sizeof(lcs_timing_triggered))));

/* What one byte of the pin word means to the checks, for each value of that byte. */
typedef struct {
    lcs_timing_pair on_rises[256], on_falls[256];
    lcs_timing_pair barred[256]; /* by levels that their conditions rule out */
} lcs_timing_byte;

typedef struct {
    lcs_time time;
    lcs_edge_set edges;
} lcs_timing_start;

/* What every step touches of a check. */
typedef struct {
    lcs_timing_start start;
    lcs_time watched; /* a shorter span is a new worst or a violation */
    uint64_t measured;
} lcs_stopwatch;

/* Hears each span that is measured against a minimum, whether it is long enough or not. */
typedef struct {
    void (*measured)(void *context, const lcs_limit_row *limit, lcs_time from, lcs_time to);
    void *context;
} lcs_timing_listener;

typedef struct {
    lcs_stopwatch stopwatches[LCS_MAX_TIMING_CHECKS];
    lcs_timing_check_set running;
    lcs_timing_byte bytes[LCS_PIN_BYTES];
    unsigned byte_count; /* of those that some check names */
    /* Edges of these need more than the first byte's tables: the pins after the first eight, or all
     * if a condition tests one of those. */
    lcs_pins later_pins;
    lcs_timing_check checks[LCS_MAX_TIMING_CHECKS];
    unsigned count;

    const lcs_board *board;
    lcs_findings *findings;
    lcs_time sample_period;
    /* Called before a violation is first worded, so that its finding knows the transaction. */
    void (*before_report)(void *context);
    void *context;
    lcs_timing_listener listener;
} lcs_timing;

lcs_timing *lcs_timing_new(const lcs_board *board, const lcs_limits *limits, lcs_findings *findings,
                           GError **error);

/* Call it before the first step. Every measurement then takes the slow path. */
void lcs_timing_listen(lcs_timing *timing, lcs_timing_listener listener);

/* The checks that name these edges, whatever their conditions. */
lcs_timing_triggered lcs_timing_triggers(const lcs_timing *timing, lcs_edges edges);

static inline lcs_edges lcs_edges_between(lcs_pins before, lcs_pins after)
{
    return (lcs_edges){~before & after, before & ~after, after};
}

/* The checks that name these edges, and whose conditions hold. */
__attribute__((always_inline)) static inline lcs_timing_triggered
lcs_timing_look_up(const lcs_timing *timing, lcs_edges edges)
{
    const lcs_timing_byte *tables = timing->bytes;
    lcs_timing_pair named =
        tables->on_rises[edges.rises & 0xFF] | tables->on_falls[edges.falls & 0xFF];
    lcs_timing_pair barred = tables->barred[edges.after & 0xFF];
    if (G_UNLIKELY((edges.rises | edges.falls) & timing->later_pins)) {
        while (++tables < timing->bytes + timing->byte_count) {
            edges = (lcs_edges){edges.rises >> 8, edges.falls >> 8, edges.after >> 8};
            named |= tables->on_rises[edges.rises & 0xFF] | tables->on_falls[edges.falls & 0xFF];
            barred |= tables->barred[edges.after & 0xFF];
        }
    }
    named &= ~barred;
    return (lcs_timing_triggered){named[0], named[1]};
}

/* The running checks that these edges would end, and the checks that they would start. */
__attribute__((always_inline)) static inline lcs_timing_triggered
lcs_timing_foresee(const lcs_timing *timing, lcs_edges edges)
{
    const lcs_timing_triggered all = lcs_timing_look_up(timing, edges);
    return (lcs_timing_triggered){all.starts, all.ends & timing->running};
}

static inline lcs_stopwatch *lcs_first_stopwatch(lcs_timing *timing, lcs_timing_check_set checks)
{
    return &timing->stopwatches[(unsigned)__builtin_ctzll(checks)];
}

void lcs_timing_step(lcs_timing *timing, lcs_time now, lcs_edges edges);

static inline void lcs_timing_restart(lcs_timing *timing, lcs_timing_triggered triggers,
                                      lcs_timing_start start)
{
    timing->running = (timing->running & ~triggers.ends) | triggers.starts;
    for (lcs_timing_check_set due = triggers.starts; due; due &= due - 1)
        lcs_first_stopwatch(timing, due)->start = start;
}

/* lcs_timing_step() for nearly all steps: those whose spans are no shorter than ones seen before.
 * For any other it does nothing, and is false. It makes no call, so its caller need save nothing.
 */
__attribute__((always_inline)) static inline bool
lcs_timing_step_quickly(lcs_timing *timing, lcs_time now, lcs_edges edges)
{
    const lcs_timing_triggered triggers = lcs_timing_foresee(timing, edges);
    for (lcs_timing_check_set due = triggers.ends; due; due &= due - 1) {
        lcs_stopwatch *watch = lcs_first_stopwatch(timing, due);
        if (G_UNLIKELY(now - watch->start.time < watch->watched)) {
            for (lcs_timing_check_set counted = triggers.ends ^ due; counted;
                 counted &= counted - 1)
                lcs_first_stopwatch(timing, counted)->measured--;
            return false;
        }
        watch->measured++;
    }
    lcs_timing_restart(timing, triggers,
                       (lcs_timing_start){now, lcs_edges_of(edges.rises, edges.falls)});
    return true;
}

/* lcs_timing_step() for a burst of steps that come `interval` apart, and release no pin. It follows
 * no span by itself, so it costs far less. It does nothing, and is false, unless it can show that
 * no span is shorter than ones seen before. `before` is the pins ahead of the first step. */
bool lcs_timing_step_burst(lcs_timing *timing, lcs_pins before, const lcs_step *steps, size_t count,
                           lcs_time interval);

/* The checks of the limit that lcs_limit_is_named() so. */
lcs_timing_check_set lcs_timing_named(const lcs_timing *timing, const char *name);
/* The first time at which those checks may end; the `shortened` ones one tick too soon. */
lcs_time lcs_timing_earliest(const lcs_timing *timing, lcs_timing_check_set ending,
                             lcs_timing_check_set shortened);

uint64_t lcs_timing_measurements(const lcs_timing *timing);
/* An lcs_slack for each limit that was measured. */
GPtrArray *lcs_timing_slack(const lcs_timing *timing);

#endif
