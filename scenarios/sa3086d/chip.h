/* What the scenarios on the bare SA3086D share. */
#ifndef LCS_SCENARIOS_SA3086D_CHIP_H
#define LCS_SCENARIOS_SA3086D_CHIP_H

#include <lcdcosim/sa3086d.h>

#include "scenarios/stn/shared.h"

#define BARE_CHIP "board=sa3086d_chip "
#define ALL_OUTPUTS ((lcs_stn_pins){"SC", 1, LCS_SA3086D_OUTPUTS})

/* The levels of Note 1 while M is low, which is how lcs_sa3086d_start() leaves it. */
#define DARK_COLUMN "V0"
#define SELECTED_ROW "V5"
#define RESTING "V12"

static inline unsigned lcs_sa3086d_clocks(bool ams)
{
    return ams ? LCS_SA3086D_OUTPUTS : LCS_SA3086D_OUTPUTS / 4;
}

static inline void lcs_sa3086d_fill_rows(lcs_bench *bench, unsigned pulses, unsigned data)
{
    for (unsigned pulse = 0; pulse < pulses; pulse++)
        lcs_sa3086d_shift_rows(bench, data);
}

/* Sets the straps, enables the chip, clears its registers and turns the display on. Old rows are
 * flushed first, so that it does not matter whether DISPOFFB clears them (B13). */
static inline void lcs_sa3086d_start(lcs_bench *bench, bool cs, bool ams, bool shl)
{
    if (lcs_driven(bench, lcs_pin(bench, "cs")))
        lcs_sa3086d_fill_rows(bench, LCS_SA3086D_OUTPUTS, 0);
    lcs_sa3086d_straps(bench, cs, ams, shl);
    lcs_sa3086d_enables(bench, false, false);
    lcs_stn_m(bench, false);
    if (cs) {
        lcs_sa3086d_fill_rows(bench, LCS_SA3086D_OUTPUTS, 0);
    } else {
        lcs_stn_latch(bench, false);
        lcs_stn_send_one(bench, lcs_sa3086d_clocks(ams), 1, 0);
    }
    lcs_stn_display(bench, true);
}

#endif
