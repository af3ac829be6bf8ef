/* The rules of a raster host that no single chip of a panel can see. */
#include "boards/stn.h"

enum { MARKERS_IN_A_STALL = 3 }; /* the third one ends the second whole frame */

const lcs_rule lcs_stn_clock_count = {
    "protocol.clock_count", LCS_SEVERITY_ERROR,
    "Part of the line is out of place or left over from the line before."};
const lcs_rule lcs_stn_surplus_clocks = {
    "protocol.surplus_clocks", LCS_SEVERITY_WARNING,
    "Pixels past the right edge are lost. The host may be set up for a wider display."};
const lcs_rule lcs_stn_m_stalled = {
    "protocol.m_stalled", LCS_SEVERITY_ERROR,
    "The drive no longer alternates: the picture fades, and DC damages the liquid crystal."};

static bool is_displaying(const lcs_stn_panel *panel, lcs_pins pins)
{
    return (pins & panel->display) && (pins & panel->power);
}

/* The first line may have begun before a capture did, and a bare pulse repeats a line. */
static void end_line(lcs_stn_panel *panel, lcs_pins pins, lcs_notes *notes)
{
    const unsigned clocks = panel->clocks;
    if (clocks != panel->clocks_per_line && clocks && panel->latched &&
        is_displaying(panel, pins)) {
        const bool harmless = clocks > panel->clocks_per_line && panel->drops_surplus;
        lcs_complain(notes, harmless ? &lcs_stn_surplus_clocks : &lcs_stn_clock_count,
                     "the line had %u clocks on cl2, but this panel takes %u", clocks,
                     panel->clocks_per_line);
    }
    panel->clocks = 0;
    panel->latched = true;
}

static void step_row(lcs_stn_panel *panel, lcs_pins pins, lcs_notes *notes)
{
    const bool marked = pins & panel->marker;
    panel->line++;
    if (marked && !panel->marked) {
        panel->frames++;
        panel->line = 0;
        if (is_displaying(panel, pins) && ++panel->markers_since_m >= MARKERS_IN_A_STALL)
            lcs_complain(notes, &lcs_stn_m_stalled, "m has stayed %s for %u frames",
                         pins & panel->m ? "high" : "low", panel->markers_since_m - 1);
    }
    panel->marked = marked;
    if (panel->frames)
        lcs_say(notes, "frame %u, line %u", panel->frames - 1, panel->line);
    else
        lcs_say(notes, "line %u, before any frame marker", panel->line - 1);
}

/* Both pins rest high, so a host has to lower them before it starts; that breaks no order. */
static void check_power_order(const lcs_stn_panel *panel, lcs_pins before, lcs_pins after,
                              lcs_notes *notes)
{
    const lcs_pins rose = after & ~before, fell = before & ~after;
    if ((rose & panel->power) && (after & panel->display))
        lcs_complain(notes, panel->power_order, "lcd_power rose while dispoff_n was high");
    else if ((rose & panel->display) && !(after & panel->power))
        lcs_complain(notes, panel->power_order, "dispoff_n rose before lcd_power did");
    else if ((fell & panel->power) && (after & panel->display) && panel->latched)
        lcs_complain(notes, panel->power_order, "lcd_power fell while dispoff_n was high");
}

/* Kept out of line, so that the shift clock's path needs no stack frame. */
__attribute__((noinline)) static void watch_controls(lcs_stn_panel *panel, lcs_pins before,
                                                     lcs_pins after, lcs_notes *notes)
{
    const lcs_pins changed = before ^ after, fell = before & ~after;
    if (changed & (panel->m | panel->display | panel->power))
        panel->markers_since_m = 0;
    if (fell & panel->row_clock)
        step_row(panel, after, notes);
    if (fell & panel->latch)
        end_line(panel, after, notes);
    if (changed & (panel->display | panel->power))
        check_power_order(panel, before, after, notes);
}

void lcs_stn_watch(lcs_board *board, lcs_time time, lcs_pins before, lcs_pins after,
                   lcs_notes *notes)
{
    (void)time;
    lcs_stn_panel *panel = board->state;
    panel->clocks += (before & ~after & panel->clock) && !panel->line_reset;
    panel->line_reset = (after & panel->latch) && (panel->line_reset || !(after & panel->clock));
    if ((before ^ after) & board->watched_pins)
        watch_controls(panel, before, after, notes);
}
