/* Following a graphic controller's scan at its pins. */
#include "scenarios/common/graphic.h"

#include <string.h>

void lcs_graphic_set(lcs_bench *bench, const char *pin, uint32_t value)
{
    lcs_set(bench, lcs_pin(bench, pin), value);
    lcs_wait(bench, lcs_has_limit(bench, "tRW") ? lcs_limit(bench, "tRW") : LCS_US(1));
}

int lcs_graphic_settled(lcs_bench *bench, const char *output)
{
    lcs_wait(bench, lcs_limit(bench, "tOUT"));
    return lcs_read(bench, output);
}

static bool scan_moves_at_falls(lcs_bench *bench)
{
    return lcs_setting_is(bench, lcs_has_setting(bench, "R30") ? "R30" : "A40", "fall");
}

/* The oscillator falls at each whole cycle, and rises half a cycle before. */
void lcs_graphic_wait_cycles(lcs_bench *bench, unsigned count)
{
    const lcs_time cycle = lcs_cycles(bench, 1), lag = scan_moves_at_falls(bench) ? cycle / 2 : 0;
    const lcs_time edges_so_far = (lcs_now(bench) + cycle / 2 - lag) / cycle;
    lcs_wait_until(bench, (edges_so_far + count) * cycle + lag);
}

static void wait_for_icon_step(lcs_bench *bench, const char *icon_pin, unsigned step_cycles,
                               bool selected)
{
    enum { TWO_FRAMES = 544 }; /* in cycles, at the slowest duty of either chip */
    unsigned waited = 0;
    do {
        lcs_graphic_wait_cycles(bench, step_cycles);
        waited += step_cycles;
    } while (lcs_graphic_is_active(bench, icon_pin) != selected && waited < TWO_FRAMES);
    LCS_EXPECT(waited < TWO_FRAMES);
}

void lcs_graphic_next_frame(lcs_bench *bench, const char *icon_pin, unsigned step_cycles)
{
    wait_for_icon_step(bench, icon_pin, step_cycles, true);
    wait_for_icon_step(bench, icon_pin, step_cycles, false);
}

/* The top level is V5 on the A31W33128 and V0 on the ST7565R, and neither has the other name. */
static bool is_outer_level(const char *level)
{
    return strcmp(level, "VSS") == 0 || strcmp(level, "V5") == 0 || strcmp(level, "V0") == 0;
}

bool lcs_graphic_is_active(lcs_bench *bench, const char *pin)
{
    return is_outer_level(lcs_level(bench, pin));
}

bool lcs_graphic_is_numbered_active(lcs_bench *bench, const char *prefix, unsigned number)
{
    return is_outer_level(lcs_level_at(bench, prefix, number));
}

unsigned lcs_graphic_count_active(lcs_bench *bench, const char *prefix, unsigned first,
                                  unsigned count)
{
    unsigned active = 0;
    for (unsigned number = first; number < first + count; number++)
        active += lcs_graphic_is_numbered_active(bench, prefix, number);
    return active;
}

unsigned lcs_graphic_draw_access(lcs_bench *bench)
{
    static const struct {
        unsigned first, count;
    } accesses[] = {
        {0x00, 16}, /* the column's low nibble */
        {0x10, 8},  /* its high nibble */
        {0xB0, 9},  /* a page of the RAM */
        {0xB0, 16}, /* any page */
        {0xE0, 1},  /* read-modify-write */
        {0xEE, 1},  /* its end */
        {0xE2, 1},  /* reset */
        {GRAPHIC_STATUS, 1}, {GRAPHIC_READ, 1},         {GRAPHIC_WRITE, 1},
        {GRAPHIC_WRITE, 1},  {GRAPHIC_NEAR_THE_END, 1}, {GRAPHIC_PAUSE, 1},
    };
    const unsigned row = lcs_random_below(bench, sizeof accesses / sizeof *accesses);
    return accesses[row].first + lcs_random_below(bench, accesses[row].count);
}

/* The RAM holds random bytes, so a read tells where the address is. The first may be a dummy, and
 * the third tells whether reads move the column. */
void lcs_graphic_inspect(lcs_bench *bench, void (*perform)(lcs_bench *, unsigned), bool with_reads)
{
    perform(bench, GRAPHIC_STATUS);
    for (unsigned i = 0; with_reads && i < 3; i++)
        perform(bench, GRAPHIC_READ);
    perform(bench, GRAPHIC_PAUSE);
}
