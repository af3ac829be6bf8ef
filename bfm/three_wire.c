#include "bfm/three_wire.h"

#include "bench/bfm_support.h"
#include "bfm/sampled_word.h"

#define RELAXED_STEP LCS_US(1)
#define RELAXED_HALF LCS_US(3)
/* No limit keeps the clock's return to idle apart from the select edge that follows it. */
#define IDLE_GUARD LCS_NS(250)

static void park_clock(lcs_bench *bench, const lcs_three_wire *bus)
{
    const uint32_t idle = !bus->idles_low;
    if (lcs_driven(bench, bus->clock) == idle)
        return;
    lcs_drive(bench, bus->clock, idle, RELAXED_HALF);
    lcs_wait(bench, IDLE_GUARD);
}

void lcs_three_wire_begin(lcs_bench *bench, const lcs_three_wire *bus)
{
    park_clock(bench, bus);
    lcs_drive(bench, bus->select_n, 0, RELAXED_STEP);
}

void lcs_three_wire_end(lcs_bench *bench, const lcs_three_wire *bus)
{
    park_clock(bench, bus);
    lcs_drive(bench, bus->select_n, 1, RELAXED_STEP);
}

void lcs_three_wire_send(lcs_bench *bench, const lcs_three_wire *bus, uint64_t bits, unsigned count)
{
    for (unsigned i = count; i-- > 0;) {
        const uint32_t bit = bits >> i & 1;
        /* Data that changes ahead of the fall presses on the hold time; after it, on the setup. */
        const bool early = i % 2 && !lcs_pace_is_relaxed(bench);
        if (early)
            lcs_drive(bench, bus->data, bit, RELAXED_STEP);
        lcs_drive(bench, bus->clock, 0, RELAXED_HALF);
        if (!early)
            lcs_drive(bench, bus->data, bit, RELAXED_STEP);
        lcs_drive(bench, bus->clock, 1, RELAXED_HALF - RELAXED_STEP);
    }
}

int lcs_three_wire_receive(lcs_bench *bench, const lcs_three_wire *bus, unsigned count)
{
    lcs_sampled_word word = {0};
    for (unsigned i = 0; i < count; i++) {
        lcs_drive(bench, bus->clock, 0, RELAXED_HALF);
        lcs_drive(bench, bus->clock, 1, RELAXED_HALF);
        lcs_wait(bench, bus->answer_wait);
        lcs_sampled_word_put(&word, i, lcs_read(bench, bus->answer));
    }
    return lcs_sampled_word_value(&word);
}
