/* Words what the survey and the player have found out about the capture. */
#include "replay/warnings.h"

LCS_ENGINE_RULE(lcs_rule_capture_cut_off) = {
    .id = "capture.cut_off",
    .severity = LCS_SEVERITY_WARNING,
    .checks = "The capture's file is whole.",
};
LCS_ENGINE_RULE(lcs_rule_capture_lost_pulse) = {
    .id = "capture.lost_pulse",
    .severity = LCS_SEVERITY_WARNING,
    .checks = "No clock or select changes twice at one time in the capture.",
};
LCS_ENGINE_RULE(lcs_rule_capture_unknown_level) = {
    .id = "capture.unknown_level",
    .severity = LCS_SEVERITY_WARNING,
    .checks = "No pin is x at a clock edge, and no clock or select becomes x.",
};
LCS_ENGINE_RULE(lcs_rule_capture_undersampled) = {
    .id = "capture.undersampled",
    .severity = LCS_SEVERITY_WARNING,
    .checks = "The analyser took more than one sample in each phase of a clock or latch.",
};
LCS_ENGINE_RULE(lcs_rule_capture_mid_frame) = {
    .id = "capture.mid_frame",
    .severity = LCS_SEVERITY_WARNING,
    .checks = "No frame is under way at the capture's first sample.",
};

static lcs_firing firing_at(const lcs_replay_setup *setup, const lcs_rule *rule, lcs_time time,
                            const char *pin)
{
    return (lcs_firing){.rule = rule, .time = setup->set_up.origin + time, .kind = pin, .pin = pin};
}

static void warn_of_undersampling(lcs_findings *findings, const lcs_replay_setup *setup)
{
    static const char *const units[] = {"Hz", "kHz", "MHz", "GHz", "THz"};
    const lcs_undersampling *slow = &setup->condition.undersampling;
    const char *pin = setup->board->pins[__builtin_ctz(slow->pin)].name;
    uint64_t rate = slow->rate;
    size_t unit = 0;
    for (; rate >= 1000; rate /= 1000)
        unit++;
    lcs_report(
        findings, firing_at(setup, &lcs_rule_capture_undersampled, slow->first, pin),
        "%u%% of the high or low phases of %s last one sample of %s, so the analyser may have "
        "missed pulses; sample at %u %s or more",
        slow->percent, pin, lcs_format_duration((int64_t)setup->input->survey.period.length).text,
        (unsigned)rate, units[unit]);
    lcs_findings_doubt_decoding(findings, &lcs_rule_capture_undersampled,
                                "uncertain, as the capture is undersampled");
}

static void warn_of_first_frame(lcs_findings *findings, const lcs_replay_setup *setup)
{
    const lcs_first_frame *frame = &setup->condition.first_frame;
    const lcs_time_text end = lcs_format_time(MIN(frame->end, setup->end));
    const lcs_firing firing = firing_at(setup, &lcs_rule_capture_mid_frame, setup->start, NULL);
    if (frame->may_be_whole)
        lcs_report(findings, firing,
                   "the chip is selected at the first sample. That frame, which ends at %s, looks "
                   "whole and is played; if it is not, leave it out with --from",
                   end.text);
    else
        lcs_report(findings, firing,
                   "a transfer is under way at the first sample, so nothing up to its end at %s is "
                   "played or judged; start the capture earlier",
                   end.text);
}

void lcs_warn_before_playing(lcs_findings *findings, const lcs_replay_setup *setup)
{
    if (setup->condition.first_frame.under_way)
        warn_of_first_frame(findings, setup);
    if (setup->condition.undersampling.pin)
        warn_of_undersampling(findings, setup);
}

static void warn_of_lost_pulses(lcs_findings *findings, const lcs_replay_setup *setup)
{
    const lcs_mapping *mapping = &setup->mapping;
    for (lcs_pins rest = lcs_find_roles(setup->board).strobes; rest; rest &= rest - 1) {
        const lcs_pin_source *source = &mapping->pins[__builtin_ctz(rest)];
        const char *pin = setup->board->pins[__builtin_ctz(rest)].name;
        const lcs_net *net = source->kind == LCS_CHANNEL
                                 ? lcs_capture_net(mapping->capture, source->bit.channel->net)
                                 : NULL;
        if (!net || net->width > 1 || net->lost_edges == 0)
            continue;
        g_autofree char *message = g_strdup_printf(
            "%s changes more than once at one time, and only the last level counts; in a table, "
            "the times may have too few digits",
            pin);
        lcs_report_times(findings, firing_at(setup, &lcs_rule_capture_lost_pulse, 0, pin),
                         net->lost_edges, "%s", message);
    }
}

void lcs_warn_after_playing(lcs_findings *findings, const lcs_replay_setup *setup,
                            const lcs_unknown_levels *unknown)
{
    const lcs_capture *capture = setup->input->capture;
    if (capture->cut_off && setup->end == setup->input->survey.end)
        lcs_report(findings, firing_at(setup, &lcs_rule_capture_cut_off, setup->end, NULL), "%s",
                   capture->cut_off);
    /* The waves of a run give that run's findings and no others. */
    if (capture->run_header)
        return;
    warn_of_lost_pulses(findings, setup);
    if (unknown->count > 0) {
        const char *pin = setup->board->pins[unknown->pin].name;
        g_autofree char *message = g_strdup_printf(
            "%s is x while the bus is in use; it is taken to keep its last level", pin);
        lcs_report_times(findings,
                         firing_at(setup, &lcs_rule_capture_unknown_level, unknown->first, pin),
                         unknown->count, "%s", message);
    }
}

bool lcs_starts_in_mid_traffic(const lcs_replay_setup *setup)
{
    const lcs_capture_condition *condition = &setup->condition;
    const lcs_pin_roles roles = lcs_find_roles(setup->board);
    return setup->start > setup->input->survey.start || condition->first_frame.under_way ||
           (condition->starts_selected && lcs_is_parallel(&roles) &&
            !setup->input->capture->run_header);
}
