#include "bench/pulses.h"

#include "base/tally.h"

static void follow_bit(lcs_pulses *pulses, const lcs_logic_change *change, bool rose)
{
    const lcs_time since_rise = pulses->rises ? change->time - pulses->last_rise : 0;
    pulses->last_change = change->time;
    pulses->pins_before = change->pins_before;
    pulses->pins_after = change->pins_after;
    if (rose) {
        pulses->period = since_rise;
        pulses->last_rise = change->time;
        pulses->rises++;
    } else {
        pulses->high_time = since_rise;
    }
}

/* Only a bit's last two rises, and what follows them, set its period and high time. So this goes
 * backwards, and takes any earlier edge out of `changed`, after counting it if it is a rise. */
static void count_early_rises(lcs_pulse_log *log)
{
    lcs_tally early = {0};
    uint64_t rose_once = 0, rose_twice = 0;
    for (unsigned i = log->count; i-- > 0;) {
        lcs_logic_change *change = &log->changes[i];
        const uint64_t rises = change->changed & change->levels;
        lcs_tally_add(&early, rises & rose_twice);
        change->changed &= ~rose_twice;
        rose_twice |= rose_once & rises;
        rose_once |= rises;
    }
    for (uint64_t rest = rose_twice; rest; rest &= rest - 1)
        log->bits[__builtin_ctzll(rest)].rises +=
            lcs_tally_of(&early, (unsigned)__builtin_ctzll(rest));
}

static void sort_into_bits(lcs_pulse_log *log)
{
    count_early_rises(log);
    for (const lcs_logic_change *change = log->changes; change < log->changes + log->count;
         change++)
        for (uint64_t rest = change->changed; rest; rest &= rest - 1)
            follow_bit(&log->bits[__builtin_ctzll(rest)], change, change->levels & rest & -rest);
    log->count = 0;
}

void lcs_pulse_log_add(lcs_pulse_log *log, const lcs_logic_change *change)
{
    log->changes[log->count++] = *change;
    if (log->count == LCS_PULSE_LOG_LENGTH)
        sort_into_bits(log);
}

const lcs_pulses *lcs_pulses_of(lcs_pulse_log *log, unsigned bit)
{
    if (log->count)
        sort_into_bits(log);
    return &log->bits[bit];
}
