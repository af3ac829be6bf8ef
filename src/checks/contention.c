/* Follows who drives a shared bus. After its enable falls, a chip may keep driving for as long as
 * the datasheet's output delay, so the host must wait that long too. */
#include "checks/contention.h"

LCS_ENGINE_RULE(lcs_rule_contention) = {
    .id = "protocol.bus_contention",
    .severity = LCS_SEVERITY_ERROR,
    .checks = "The host and the chip never drive the same wire at once.",
    .effect = "Two drivers fight over the bus: the host reads wrong data, the supply dips, and "
              "either pad may be damaged.",
};

void lcs_contention_init(lcs_contention *contention, const lcs_board *board,
                         const lcs_limits *limits, lcs_findings *findings, lcs_time sample_period)
{
    *contention = (lcs_contention){.board = board,
                                   .limits = limits,
                                   .findings = findings,
                                   .sample_period = sample_period,
                                   .longest_delay = lcs_limits_longest(limits, LCS_LIMIT_DELAY)};
    for (unsigned i = 0; i < board->read_back_count; i++) {
        const lcs_read_back *wires = &board->read_backs[i];
        lcs_shared_wires *state = &contention->read_backs[i];
        state->enable = board->type->chip->enable_bits[lcs_lowest_bit(wires->outputs)];
        state->first_pin = wires->shared ? lcs_lowest_bit(wires->shared) : 0;
    }
}

bool lcs_contention_follow_chip(lcs_contention *contention, unsigned read_back, uint64_t logic)
{
    lcs_shared_wires *state = &contention->read_backs[read_back];
    lcs_pins driven = contention->board->read_backs[read_back].shared;
    if (state->enable >= 0)
        driven &= (lcs_pins)(logic >> state->enable << state->first_pin);
    const lcs_pins disabled = state->driven & ~driven;
    state->driven = driven;
    if (disabled)
        state->lingering = disabled;
    return disabled;
}

void lcs_contention_let_go(lcs_contention *contention, lcs_time time, unsigned read_back,
                           const lcs_cause *cause)
{
    contention->read_backs[read_back].let_go_at = time;
    contention->read_backs[read_back].cause = *cause;
}

/* When the lingering wires are free. It searches the table, so it is asked only if it matters. */
static lcs_time find_free_time(const lcs_contention *contention, const lcs_shared_wires *state)
{
    const lcs_limit_row *delay =
        lcs_limits_delay(contention->limits, (uint64_t)1 << state->enable, 0, &state->cause);
    return state->let_go_at + (delay ? delay->figure : 0);
}

__attribute__((noinline)) static void judge(lcs_contention *contention, lcs_time time,
                                            lcs_shared_wires *state, lcs_pins released)
{
    const lcs_board *board = contention->board;
    const lcs_pins driven = state->driven;
    const lcs_time free_at = state->lingering & ~released ? find_free_time(contention, state) : 0;
    const lcs_pins clashing = (driven | (time < free_at ? state->lingering : 0)) & ~released;
    const lcs_pins fresh = clashing & ~state->clashing;
    state->clashing = clashing & driven;
    if (!fresh)
        return;

    const char *pin = board->pins[lcs_lowest_bit(fresh)].name;
    if (fresh & driven) {
        lcs_report(contention->findings, (lcs_firing){&lcs_rule_contention, time, NULL, pin, false},
                   "the host and the chip both drive %s", pin);
    } else {
        const lcs_time early = free_at - time;
        lcs_report(contention->findings,
                   (lcs_firing){&lcs_rule_contention, time, "early", pin,
                                early < contention->sample_period},
                   "the host drives %s %s before the chip has to let go of it", pin,
                   lcs_format_duration((int64_t)early).text);
    }
}

void lcs_contention_check(lcs_contention *contention, lcs_time time, unsigned read_back,
                          lcs_pins released)
{
    lcs_shared_wires *state = &contention->read_backs[read_back];
    if (time - state->let_go_at >= contention->longest_delay)
        state->lingering = 0;
    if ((state->driven | state->lingering) & ~released)
        judge(contention, time, state, released);
    else
        state->clashing = 0;
}
