/* What each of a chip's logic outputs has done: its rises, period and high time.
 *
 * A read on a bus moves a dozen outputs at once, and few scenarios ask about any. So changes are
 * logged as whole words, and are sorted into bits only when the log is full or someone asks. */
#ifndef LCS_BENCH_PULSES_H
#define LCS_BENCH_PULSES_H

#include "parts/levels.h"

enum { LCS_PULSE_LOG_LENGTH = 128 };

/* Of one bit. */
typedef struct {
    uint64_t rises;
    lcs_time last_rise, period, high_time;
    lcs_time last_change;
    lcs_pins pins_before, pins_after; /* of that time step */
} lcs_pulses;

typedef struct {
    lcs_time time;
    uint64_t changed, levels;
    lcs_pins pins_before, pins_after;
} lcs_logic_change;

/* All zeros at the start. */
typedef struct {
    unsigned count;
    lcs_logic_change changes[LCS_PULSE_LOG_LENGTH];
    lcs_pulses bits[LCS_LOGIC_BITS];
} lcs_pulse_log;

void lcs_pulse_log_add(lcs_pulse_log *log, const lcs_logic_change *change);
const lcs_pulses *lcs_pulses_of(lcs_pulse_log *log, unsigned bit);

#endif
