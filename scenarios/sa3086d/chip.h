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

/* Sets the straps, enables the chip, clears its registers and turns the display on. */
static inline void lcs_sa3086d_start(lcs_bench *bench, bool cs, bool ams, bool shl)
{
    lcs_sa3086d_straps(bench, cs, ams, shl);
    lcs_sa3086d_enables(bench, false, false);
    lcs_stn_m(bench, false);
    for (unsigned row = 0; cs && row < LCS_SA3086D_OUTPUTS; row++)
        lcs_sa3086d_shift_rows(bench, 0);
    if (!cs) {
        lcs_stn_latch(bench, false);
        lcs_stn_send_one(bench, lcs_sa3086d_clocks(ams), 1, 0);
    }
    lcs_stn_display(bench, true);
}

#endif
