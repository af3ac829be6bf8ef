/* A line runs from one fall of the latch to the next. The frame marker is the data pin that is high
 * for only a few lines at a time, and otherwise still. */
#include "replay/geometry.h"

#include <inttypes.h>

static void vote(lcs_majority *majority, uint64_t value)
{
    if (majority->lead == 0)
        majority->value = value;
    if (majority->value == value)
        majority->lead++;
    else
        majority->lead--;
}

static void end_line(lcs_geometry_finder *finder, lcs_pins levels)
{
    if (finder->latched && finder->clock_edges > 1)
        vote(&finder->edges_a_line, (finder->clock_edges + 1) / 2 * 2);
    finder->lines += finder->clock_edges > 1;
    finder->clock_edges = 0;
    const lcs_pins high = levels & finder->roles.singles;
    for (lcs_pins rest = high; rest; rest &= rest - 1) {
        __auto_type marker = &finder->markers[__builtin_ctz(rest)];
        marker->lines_high++;
        if (finder->marked & rest & -rest)
            continue;
        if (marker->marks++ > 0)
            vote(&marker->lines_a_frame, finder->lines - marker->line_of_mark);
        marker->line_of_mark = finder->lines;
    }
    finder->marked = high;
    finder->latched = true;
}

void lcs_geometry_add(lcs_geometry_finder *finder, const lcs_sample *samples, size_t count)
{
    const lcs_pins clocks = finder->roles.clocks;
    const lcs_pins slow_pins = finder->roles.singles | finder->roles.latches;
    lcs_pins last = finder->started ? finder->last : (lcs_pins)samples[0].high;
    for (const lcs_sample *sample = samples; sample < samples + count; sample++) {
        const lcs_pins levels = (lcs_pins)sample->high, changed = levels ^ last;
        last = levels;
        if (changed & clocks)
            finder->clock_edges++;
        if (G_LIKELY(!(changed & slow_pins)))
            continue;
        for (lcs_pins rest = changed & finder->roles.singles; rest; rest &= rest - 1)
            finder->markers[__builtin_ctz(rest)].edges++;
        if (changed & ~levels & finder->roles.latches)
            end_line(finder, levels);
    }
    finder->started = true;
    finder->last = last;
}

/* 0 if no pin has marked two frames. */
static uint64_t lines_a_frame(const lcs_geometry_finder *finder)
{
    uint64_t lines = 0, fewest_high = UINT64_MAX;
    for (unsigned i = 0; i < LCS_MAX_BOARD_PINS; i++) {
        const __auto_type marker = &finder->markers[i];
        if (marker->marks < 2 || marker->edges > 2 * marker->marks + 2 ||
            marker->lines_high * 5 > finder->lines * 2 || marker->lines_high >= fewest_high)
            continue;
        fewest_high = marker->lines_high;
        lines = marker->lines_a_frame.value;
    }
    return lines;
}

char *lcs_geometry_advice(const lcs_geometry_finder *finder, const lcs_board *board)
{
    const lcs_setting_type *width_type = lcs_board_setting_type(board->type, "width");
    const lcs_setting_type *height_type = lcs_board_setting_type(board->type, "height");
    if (!width_type || !height_type || !board->pane_count || !finder->edges_a_line.lead)
        return NULL;

    /* The panes of a dual scan take their data one after the other, and are scanned together. */
    const uint64_t bits = (uint64_t)MAX(__builtin_popcount(finder->roles.bus), 1);
    const uint64_t clocks = finder->edges_a_line.value / 2, panes = board->pane_count;
    const uint64_t lines = lines_a_frame(finder);
    const bool width_fits = clocks == (board->width * panes + bits - 1) / bits;
    /* A controller may add a few lines of blanking. */
    const bool height_fits =
        !lines || (lines * panes >= board->height &&
                   lines * panes <= board->height + MAX(board->height / 32, 2));
    if (width_fits && height_fits)
        return NULL;

    const uint64_t width = width_fits ? board->width : clocks * bits / panes;
    const uint64_t height = height_fits ? board->height : lines * panes;
    GString *text = g_string_new("");
    g_string_printf(text, "A line has %" PRIu64 " clocks", clocks);
    if (lines)
        g_string_append_printf(text, " and a frame %" PRIu64 " lines", lines);
    g_string_append_printf(text, ", which does not fit a glass of %u x %u. ", board->width,
                           board->height);
    if ((double)width > width_type->max || (double)height > height_type->max)
        g_string_append_printf(text,
                               "%" PRIu64 " x %" PRIu64 " would, but the board cannot be so large.",
                               width, height);
    else
        g_string_append_printf(text, "This would: --set width=%" PRIu64 " --set height=%" PRIu64,
                               width, height);
    return g_string_free(text, FALSE);
}
