#include <lcdcosim/sa3086d.h>

#include "base/random.h"
#include "bfm/stn.h"

enum { DATA_MASK = LCS_SA3086D_SID | LCS_SA3086D_DL | LCS_SA3086D_DM | LCS_SA3086D_DR };

/* CL2 moves only while the chip is a segment driver (B16). */
void lcs_sa3086d_straps(lcs_bench *bench, bool cs, bool ams, bool shl)
{
    lcs_stn_host *host = lcs_stn_host_of(bench);
    const lcs_pins straps = lcs_pin(bench, "cs") | lcs_pin(bench, "ams") | lcs_pin(bench, "shl");
    if (cs)
        lcs_drive(bench, host->clock, 1, LCS_STN_STEP);
    lcs_stn_change_straps(host, straps, (uint32_t)(shl << 2 | ams << 1 | cs));
    if (!cs)
        lcs_drive(bench, host->clock, 0, LCS_STN_STEP);
}

void lcs_sa3086d_enables(lcs_bench *bench, bool elb, bool erb)
{
    lcs_drive(bench, lcs_pin(bench, "elb") | lcs_pin(bench, "erb"), (uint32_t)(erb << 1 | elb),
              LCS_STN_STEP);
}

void lcs_sa3086d_shift_rows(lcs_bench *bench, unsigned data)
{
    lcs_stn_host *host = lcs_stn_host_of(bench);
    if (data > DATA_MASK)
        lcs_misuse(bench, "lcs_sa3086d_shift_rows: 0x%X does not fit on d3..d0", data);
    lcs_stn_send(host, &(lcs_stn_burst){.pulses = LCS_STN_ROW_PULSE,
                                        .row_pins = host->data,
                                        .row_data = data,
                                        .period = host->line_period});
}

void lcs_sa3086d_random_rows(lcs_bench *bench, unsigned count, uint64_t seed)
{
    for (unsigned i = 0; i < count; i++)
        lcs_sa3086d_shift_rows(bench, (unsigned)lcs_next_random(&seed) & DATA_MASK);
}
