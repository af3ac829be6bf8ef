/* On a serial bus the unit is the frame, from select to deselect. If the select never moves, it is
 * the run of clocks up to their first pause. On a parallel bus each strobe stands alone. A board
 * with no select is a raster, whose own checks wait for the first latch and frame marker. */
#include "replay/first_frame.h"

enum { PHASES_TO_MEASURE = 4, PAUSE_RATIO = 4 };

static void add_clock_edge(lcs_first_frame_finder *finder, lcs_time time)
{
    const lcs_time gap = time - finder->last_clock;
    if (finder->clocked)
        finder->longest_pause = MAX(finder->longest_pause, gap);
    if (finder->selected_at &&
        (!finder->least_lead || time - finder->selected_at < finder->least_lead)) {
        finder->least_lead = MAX(time - finder->selected_at, 1);
        finder->resting = (lcs_pins)finder->last.high & finder->roles.clocks;
    }
    if (finder->open) {
        if (finder->clock_edges++ == 0)
            finder->first_clock = time;
        else if (finder->clock_edges == 2 ||
                 (finder->clock_edges <= PHASES_TO_MEASURE && gap <= PAUSE_RATIO * finder->phase))
            finder->phase = MAX(finder->phase, gap);
        else if (!finder->first_pause && gap > PAUSE_RATIO * finder->phase)
            finder->first_pause = finder->last_clock;
    }
    finder->selected_at = 0;
    finder->clocked = true;
    finder->last_clock = time;
}

static void add_sample(lcs_first_frame_finder *finder, const lcs_sample *sample)
{
    const lcs_pin_roles *roles = &finder->roles;
    const lcs_pins levels = (lcs_pins)sample->high;
    const bool selected = lcs_is_selected(roles, levels);
    if (!finder->started) {
        finder->started = true;
        finder->open = roles->selects && selected;
        finder->first = finder->last = *sample;
        return;
    }
    if (selected && !lcs_is_selected(roles, (lcs_pins)finder->last.high))
        finder->selected_at = sample->time;
    if (selected && (levels ^ finder->last.high) & roles->clocks)
        add_clock_edge(finder, sample->time);
    if (finder->open && !finder->strobes_end && !((levels ^ roles->idle) & roles->clocks))
        finder->strobes_end = sample->time;
    if (!selected) {
        finder->end = finder->open ? sample->time : finder->end;
        finder->open = finder->clocked = false;
        finder->selected_at = 0;
    }
    finder->last = *sample;
}

void lcs_first_frame_add(lcs_first_frame_finder *finder, const lcs_sample *samples, size_t count)
{
    for (size_t i = 0; i < count; i++)
        add_sample(finder, &samples[i]);
}

static lcs_first_frame on_a_parallel_bus(const lcs_first_frame_finder *finder)
{
    const lcs_pins active =
        ((lcs_pins)finder->first.high ^ finder->roles.idle) & finder->roles.clocks;
    return (lcs_first_frame){.under_way = active && finder->strobes_end,
                             .end = finder->strobes_end};
}

lcs_first_frame lcs_first_frame_result(const lcs_first_frame_finder *finder)
{
    const lcs_first_frame none = {0};
    if (finder->clock_edges == 0)
        return none;
    if (lcs_is_parallel(&finder->roles))
        return on_a_parallel_bus(finder);

    /* The select is low from power-up, say, and the host has not yet begun. */
    const lcs_time lead = finder->first_clock - finder->first.time;
    if (finder->longest_pause &&
        lead / PAUSE_RATIO > MAX(finder->longest_pause, finder->least_lead))
        return none;
    /* With a select that never moves, a pause is the only sign of where a word begins. */
    if (finder->open && lead / PAUSE_RATIO > finder->phase)
        return none;

    const lcs_pins level = (lcs_pins)finder->first.high & finder->roles.clocks;
    const bool like_others =
        !finder->least_lead ||
        (level == finder->resting && lead >= finder->least_lead - finder->least_lead / 4);
    return (lcs_first_frame){.under_way = true,
                             .may_be_whole = like_others,
                             .end = !finder->open         ? finder->end
                                    : finder->first_pause ? finder->first_pause
                                                          : UINT64_MAX};
}
