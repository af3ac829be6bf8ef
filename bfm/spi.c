#include "bfm/spi.h"

#include "bench/bfm_support.h"
#include "bfm/sampled_word.h"

#define RELAXED_STEP LCS_NS(500)
#define RELAXED_HALF LCS_US(1)
/* No limit says how long the enable must be low, or the clock at its idle level before it rises. */
#define IDLE_GUARD LCS_NS(400)

void lcs_spi_begin(lcs_bench *bench, lcs_spi *bus)
{
    if (lcs_driven(bench, bus->enable))
        return;
    bus->idles_low = bus->next_idles_low;
    if (lcs_driven(bench, bus->clock) == bus->idles_low) {
        lcs_wait(bench, IDLE_GUARD);
        lcs_drive(bench, bus->clock, !bus->idles_low, RELAXED_STEP);
    }
    lcs_wait(bench, IDLE_GUARD);
    lcs_drive(bench, bus->enable, 1, RELAXED_STEP);
}

void lcs_spi_end(lcs_bench *bench, const lcs_spi *bus)
{
    lcs_drive(bench, bus->enable, 0, RELAXED_HALF);
}

void lcs_spi_send(lcs_bench *bench, const lcs_spi *bus, uint64_t bits, unsigned count)
{
    for (unsigned i = count; i-- > 0;) {
        const uint32_t bit = bits >> i & 1;
        /* Data that changes ahead of the leading edge presses on the hold time; after it, on the
         * setup. */
        const bool early = i % 2 && !lcs_pace_is_relaxed(bench);
        if (early)
            lcs_drive(bench, bus->data, bit, RELAXED_STEP);
        lcs_drive(bench, bus->clock, bus->idles_low, RELAXED_HALF);
        if (!early)
            lcs_drive(bench, bus->data, bit, RELAXED_STEP);
        lcs_drive(bench, bus->clock, !bus->idles_low, RELAXED_STEP);
    }
}

int lcs_spi_receive(lcs_bench *bench, const lcs_spi *bus, unsigned count)
{
    lcs_sampled_word word = {0};
    for (unsigned i = count; i-- > 0;) {
        lcs_drive(bench, bus->clock, bus->idles_low, RELAXED_HALF);
        lcs_wait(bench, bus->answer_wait);
        lcs_sampled_word_put(&word, i, lcs_read(bench, bus->answer));
        lcs_drive(bench, bus->clock, !bus->idles_low, RELAXED_HALF);
    }
    return lcs_sampled_word_value(&word);
}
