/* The rules scoreboard.glitch and rtl.warning. */
#include "checks/rtl_warnings.h"

LCS_ENGINE_RULE(lcs_rule_glitch) = {
    .id = "scoreboard.glitch",
    .severity = LCS_SEVERITY_WARNING,
    .checks = "No logic output or enable of the RTL has a pulse of no width. Only Icarus can tell.",
    .effect = "In silicon the pulse has a width, and may clock another chip or drive against one.",
};
LCS_ENGINE_RULE(lcs_rule_rtl_warning) = {
    .id = "rtl.warning",
    .severity = LCS_SEVERITY_WARNING,
    .checks =
        "The RTL calls no $warning, and its simulator doubts no memory file, macro or module.",
};

__attribute__((noinline)) void lcs_report_glitches(lcs_findings *findings, const lcs_board *board,
                                                   const lcs_change *change)
{
    const lcs_chip *chip = board->type->chip;
    const lcs_bits settled = change->value.plane[0], glitched = change->value.plane[1];
    for (lcs_bits rest = glitched; rest; rest &= rest - 1) {
        const unsigned bit = lcs_lowest_bit(rest);
        const int enable = chip->enable_bits[bit];
        if (enable >= 0 && !(settled >> enable & 1))
            continue; /* the pad floats, so its value never reaches the pin */
        const lcs_name pin =
            lcs_board_qualify(board, change->chip, lcs_port_bit_name(chip->outputs, bit).text);
        lcs_report(findings,
                   (lcs_firing){&lcs_rule_glitch, change->time, pin.text, pin.text, false},
                   "%s: a pulse of no width before it settled at %u", pin.text,
                   (unsigned)(settled >> bit & 1));
    }
}

void lcs_report_rtl_warning(lcs_findings *findings, lcs_time time, const char *words)
{
    lcs_report(findings, (lcs_firing){.rule = &lcs_rule_rtl_warning, .time = time},
               "the first warning in the run's log is: %s", words);
}
