/* Deglitching works on bursts: runs of edges on one wire, each sooner than the limit after the
 * last. A burst is replaced by its outcome at the time of its first edge. So a ringing edge stays
 * where it first crossed the threshold, and a lone spike vanishes. Since a burst's outcome is only
 * known at its end, samples wait in a queue for as long as a burst that began before them is open.
 */
#include "replay/deglitcher.h"

#include <glib.h>

/* So many samples that have been passed on may stay in the queue, which saves moving the rest. */
enum { QUEUE_SLACK = 1 << 9 };

typedef struct {
    uint64_t first; /* the number of the sample in which it began */
    uint64_t edges;
    lcs_time last_edge;
} burst;

struct lcs_deglitcher {
    lcs_sample_filter filter;
    lcs_sample_sink sink;
    bool refused; /* the sink wants no more */
    lcs_sample last_in, last_out;

    /* Samples are numbered from 0 as they come in. */
    GArray *queue;    /* of lcs_sample */
    uint64_t dropped; /* the number of the queue's first sample */
    uint64_t passed;  /* the number of the first that has not been passed on */
    uint64_t settled; /* the number of the first that an open burst may still change */

    lcs_wires open; /* the wires with a burst */
    burst bursts[LCS_MAX_WIRES];
    uint64_t removed[LCS_MAX_WIRES];
    lcs_wires endless; /* whose burst overfilled the queue */
};

lcs_deglitcher *lcs_deglitcher_new(lcs_sample_filter filter, lcs_sample_sink sink)
{
    lcs_deglitcher *self = g_new0(lcs_deglitcher, 1);
    self->filter = filter;
    self->filter.to = lcs_filter_end(filter);
    self->sink = sink;
    self->queue = g_array_new(FALSE, FALSE, sizeof(lcs_sample));
    return self;
}

void lcs_deglitcher_free(lcs_deglitcher *deglitcher)
{
    g_array_unref(deglitcher->queue);
    g_free(deglitcher);
}

static lcs_sample *queued(const lcs_deglitcher *self, uint64_t number)
{
    return &g_array_index(self->queue, lcs_sample, number - self->dropped);
}

static uint64_t next_number(const lcs_deglitcher *self)
{
    return self->dropped + self->queue->len;
}

static void close_burst(lcs_deglitcher *self, unsigned wire)
{
    const burst *closing = &self->bursts[wire];
    const lcs_wires bit = (lcs_wires)1 << wire;
    const lcs_sample *outcome = &self->last_in;
    self->open &= ~bit;
    if (closing->edges == 1)
        return;
    if (closing->last_edge >= self->filter.from && closing->last_edge <= self->filter.to)
        self->removed[wire] += closing->edges / 2;
    for (uint64_t i = closing->first; i < next_number(self); i++) {
        lcs_sample *sample = queued(self, i);
        sample->high = (sample->high & ~bit) | (outcome->high & bit);
        sample->floating = (sample->floating & ~bit) | (outcome->floating & bit);
        sample->unknown = (sample->unknown & ~bit) | (outcome->unknown & bit);
    }
}

/* Closes the bursts that are over at this time. */
static void settle(lcs_deglitcher *self, lcs_time time)
{
    self->settled = next_number(self);
    for (lcs_wires rest = self->open; rest; rest &= rest - 1) {
        const unsigned wire = (unsigned)__builtin_ctzll(rest);
        if (time - self->bursts[wire].last_edge >= self->filter.deglitch)
            close_burst(self, wire);
        else
            self->settled = MIN(self->settled, self->bursts[wire].first);
    }
}

static void enqueue(lcs_deglitcher *self, const lcs_sample *sample)
{
    const uint64_t number = next_number(self);
    const lcs_wires edges = number > 0 ? lcs_changed_wires(sample, &self->last_in) : 0;
    for (lcs_wires rest = edges; rest; rest &= rest - 1) {
        burst *current = &self->bursts[__builtin_ctzll(rest)];
        if (!(self->open & rest & -rest))
            *current = (burst){.first = number};
        current->edges++;
        current->last_edge = sample->time;
    }
    self->open |= edges;
    self->last_in = *sample;
    g_array_append_vals(self->queue, sample, 1);
    for (lcs_wires rest = self->open; rest && number - self->settled > LCS_MAX_DEGLITCH_QUEUE;
         rest &= rest - 1)
        if (self->bursts[__builtin_ctzll(rest)].first == self->settled)
            self->endless = rest & -rest;
}

/* Passes on the settled samples, but for those whose only change was a glitch. */
static void pass_on(lcs_deglitcher *self)
{
    if (self->passed == self->settled || self->refused)
        return;
    lcs_sample *batch = queued(self, self->passed);
    size_t count = 0;
    for (; self->passed < self->settled; self->passed++)
        if (self->passed == 0 || lcs_changed_wires(queued(self, self->passed), &self->last_out))
            batch[count++] = self->last_out = *queued(self, self->passed);
    self->refused = count > 0 && !self->sink.take(self->sink.context, batch, count);
    if (self->passed - self->dropped > QUEUE_SLACK) {
        g_array_remove_range(self->queue, 0, (guint)(self->passed - self->dropped));
        self->dropped = self->passed;
    }
}

/* A burst that begins inside the window may have its outcome after it. */
static bool needs_more(const lcs_deglitcher *self)
{
    const lcs_time end = self->filter.to;
    return !self->endless &&
           (self->last_in.time <= end || (self->open && queued(self, self->settled)->time <= end));
}

static bool take(void *context, const lcs_sample *samples, size_t count)
{
    lcs_deglitcher *self = context;
    bool more = true;
    for (size_t i = 0; i < count && more; i++) {
        settle(self, samples[i].time);
        enqueue(self, &samples[i]);
        more = needs_more(self);
    }
    pass_on(self);
    return more && !self->refused;
}

lcs_sample_sink lcs_deglitcher_sink(lcs_deglitcher *deglitcher)
{
    return (lcs_sample_sink){take, deglitcher};
}

lcs_wires lcs_deglitcher_finish(lcs_deglitcher *deglitcher)
{
    if (deglitcher->endless && !deglitcher->refused)
        return deglitcher->endless;
    settle(deglitcher, UINT64_MAX);
    pass_on(deglitcher);
    return 0;
}

uint64_t lcs_deglitcher_removed(const lcs_deglitcher *deglitcher, unsigned wire)
{
    return deglitcher->removed[wire];
}
