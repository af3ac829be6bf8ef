/* Times a burst of evenly spaced steps as a whole, such as a line's shift clocks.
 *
 * A span that starts and ends inside the burst lasts one interval if its two steps are neighbours,
 * and otherwise at least two. So it is enough to note which checks had each kind, and how many. */
#include "checks/timing.h"

#include "base/tally.h"

typedef struct {
    lcs_timing_check_set running, started;
    lcs_timing_check_set ended, ended_by_next_step;
    lcs_tally ends;
} burst;

/* Whether none of these checks would be judged if it were to end at `time`. */
static bool may_end(lcs_timing *timing, lcs_timing_check_set checks, lcs_time time)
{
    for (; checks; checks &= checks - 1) {
        const lcs_stopwatch *watch = lcs_first_stopwatch(timing, checks);
        if (time - watch->start.time < watch->watched)
            return false;
    }
    return true;
}

static bool may_last(lcs_timing *timing, lcs_timing_check_set checks, lcs_time span)
{
    for (; checks; checks &= checks - 1)
        if (span < lcs_first_stopwatch(timing, checks)->watched)
            return false;
    return true;
}

/* False if a span from before the burst needs judging. */
static bool survey(lcs_timing *timing, lcs_pins before, const lcs_step *steps, size_t count,
                   burst *seen)
{
    lcs_timing_check_set running = timing->running, started = 0, just_started = 0;
    lcs_timing_check_set ended = 0, ended_by_next_step = 0;
    for (const lcs_step *step = steps; step < steps + count; before = step++->pins) {
        const lcs_timing_triggered all =
            lcs_timing_look_up(timing, lcs_edges_between(before, step->pins));
        const lcs_timing_check_set ends = all.ends & running;
        if (G_UNLIKELY(ends & ~started) && !may_end(timing, ends & ~started, step->time))
            return false;
        ended |= ends & started;
        ended_by_next_step |= ends & just_started;
        lcs_tally_add(&seen->ends, ends);
        running = (running ^ ends) | all.starts;
        started |= just_started = all.starts;
    }
    seen->running = running;
    seen->started = started;
    seen->ended = ended;
    seen->ended_by_next_step = ended_by_next_step;
    return true;
}

/* Sets the stopwatches of `checks` to the last step that started each. */
static void restart(lcs_timing *timing, lcs_timing_check_set checks, lcs_pins before,
                    const lcs_step *steps, size_t count)
{
    for (size_t i = count; checks && i-- > 0;) {
        const lcs_edges edges = lcs_edges_between(i ? steps[i - 1].pins : before, steps[i].pins);
        const lcs_timing_check_set starts = lcs_timing_look_up(timing, edges).starts & checks;
        lcs_timing_restart(
            timing, (lcs_timing_triggered){.starts = starts},
            (lcs_timing_start){steps[i].time, lcs_edges_of(edges.rises, edges.falls)});
        checks ^= starts;
    }
}

bool lcs_timing_step_burst(lcs_timing *timing, lcs_pins before, const lcs_step *steps, size_t count,
                           lcs_time interval)
{
    burst seen = {0};
    if (count > LCS_MAX_TALLY || !survey(timing, before, steps, count, &seen) ||
        !may_last(timing, seen.ended_by_next_step, interval) ||
        !may_last(timing, seen.ended, 2 * interval))
        return false;

    for (lcs_timing_check_set rest = lcs_tally_any(&seen.ends); rest; rest &= rest - 1)
        lcs_first_stopwatch(timing, rest)->measured +=
            lcs_tally_of(&seen.ends, (unsigned)__builtin_ctzll(rest));
    restart(timing, seen.started, before, steps, count);
    timing->running = seen.running;
    return true;
}
