#include <lcdcosim/sa3128.h>

#include "base/random.h"
#include "bfm/stn.h"

enum { LARGEST_DU = 15 };

void lcs_sa3128_grey_frame(lcs_bench *bench, const lcs_picture *picture, unsigned steps)
{
    if (!lcs_has_pin(bench, "lp2"))
        lcs_misuse(bench, "lcs_sa3128_grey_frame: this board has no lp2");
    if (steps < 1 || steps > LCS_DARK)
        lcs_misuse(bench, "lcs_sa3128_grey_frame: steps must be 1 to %d, not %u", LCS_DARK, steps);
    lcs_stn_send_frame(lcs_stn_host_of(bench), picture, steps);
}

void lcs_sa3128_straps(lcs_bench *bench, unsigned du, bool lr, bool ps)
{
    if (du > LARGEST_DU)
        lcs_misuse(bench, "lcs_sa3128_straps: %u does not fit on DU3..DU0", du);
    lcs_stn_change_straps(lcs_stn_host_of(bench),
                          lcs_pin(bench, "du") | lcs_pin(bench, "lr") | lcs_pin(bench, "ps"),
                          (uint32_t)(ps << 5 | lr << 4) | du);
}

void lcs_sa3128_eio(lcs_bench *bench, bool eio1, bool eio2)
{
    lcs_drive(bench, lcs_pin(bench, "eio1") | lcs_pin(bench, "eio2"), (uint32_t)(eio2 << 1 | eio1),
              LCS_STN_STEP);
}

void lcs_sa3128_pulse(lcs_bench *bench, unsigned pulses, bool row_data)
{
    lcs_stn_host *host = lcs_stn_host_of(bench);
    if (pulses < LCS_SA3128_LP1 || pulses > (LCS_SA3128_LP1 | LCS_SA3128_LP2))
        lcs_misuse(bench, "lcs_sa3128_pulse: %u is not LP1, LP2 or both", pulses);
    const char *input = lcs_driven(bench, lcs_pin(bench, "lr")) ? "eio1" : "eio2";
    lcs_stn_send(host, &(lcs_stn_burst){.pulses = pulses,
                                        .row_pins = lcs_pin(bench, input),
                                        .row_data = row_data,
                                        .period = host->line_period});
}

void lcs_sa3128_random_rows(lcs_bench *bench, unsigned count, uint64_t seed)
{
    for (unsigned i = 0; i < count; i++)
        lcs_sa3128_pulse(bench, LCS_SA3128_LP2, lcs_next_random(&seed) & 1);
}
