/* The bench's life, and how a run ends early. */
#include "bench/bench.h"
#include "checks/rtl_warnings.h"

LCS_ENGINE_RULE(lcs_rule_input_error) = {
    .id = "error.input",
    .severity = LCS_SEVERITY_ERROR,
    .checks = "The run's inputs can be used.",
    .flags = LCS_RULE_MANDATORY,
};
LCS_ENGINE_RULE(lcs_rule_tool_error) = {
    .id = "error.tool",
    .severity = LCS_SEVERITY_ERROR,
    .checks = "The simulator and the other tools run to their end.",
    .flags = LCS_RULE_MANDATORY,
};
LCS_ENGINE_RULE(lcs_rule_missing_finding) = {
    .id = "scenario.missing_finding",
    .severity = LCS_SEVERITY_ERROR,
    .checks = "Each rule named in lcs_expect_finding() fires.",
};

static bool add_checks(lcs_bench *bench, bool has_rtl, GError **error)
{
    const lcs_board *board = bench->board;
    const lcs_bench_options *options = &bench->options;
    lcs_findings *findings = &bench->findings;

    bench->limits = lcs_limits_read(board, error);
    bench->timing = bench->limits ? lcs_timing_new(board, bench->limits, findings, error) : NULL;
    bench->truth = bench->timing ? lcs_truth_read(board, findings, error) : NULL;
    if (!bench->truth)
        return false;

    const bool delays = has_rtl && options->allow_delays;
    bench->timing->sample_period = options->sample_period;
    bench->scoreboard = lcs_scoreboard_new(board, bench->limits, bench->truth, has_rtl, delays);
    bench->scoreboard->skip_unspecified = has_rtl && options->skip_unspecified;
    lcs_contention_init(&bench->contention, board, bench->limits, findings, options->sample_period);
    if (board->pane_count)
        bench->glass =
            lcs_glass_new(board, findings, &options->listeners,
                          delays ? lcs_limits_longest(bench->limits, LCS_LIMIT_DELAY) + 1 : 0);
    if (bench->glass && options->host != LCS_HOST_SCENARIO)
        lcs_glass_watch_frames(bench->glass, lcs_display_note_frame, bench);
    if (!has_rtl || !options->judge_glass)
        return true;

    const lcs_model *model = &bench->models.each[0];
    if (lcs_judge_suits(board, error))
        bench->judge = lcs_judge_new(bench->scoreboard, bench->glass, model->state, &model->io);
    return bench->judge;
}

lcs_bench *lcs_bench_new(lcs_board *board, const lcs_bench_options *options, bool has_rtl,
                         GError **error)
{
    lcs_bench *bench = g_new0(lcs_bench, 1);
    bench->board = board;
    bench->options = *options;
    bench->random = options->seed;
    bench->bfm_states = g_array_new(FALSE, FALSE, sizeof(lcs_bfm_entry));
    bench->golden_tables = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, lcs_golden_free);
    lcs_findings_init(&bench->findings, options->policy, options->origin);
    bench->evidence =
        (lcs_evidence){.board = board, .host = options->host, .from = options->origin};
    lcs_models_init(&bench->models, board);
    lcs_loop_init(bench);
    if (!add_checks(bench, has_rtl, error)) {
        lcs_bench_free(bench);
        return NULL;
    }
    lcs_host_init(bench);
    return bench;
}

void lcs_bench_set_backend(lcs_bench *bench, lcs_backend *backend)
{
    bench->backend = backend;
}

void lcs_bench_set_recorder(lcs_bench *bench, lcs_recorder *recorder)
{
    bench->recorder = recorder;
}

void lcs_bench_free(lcs_bench *bench)
{
    if (!bench)
        return;
    if (bench->backend)
        bench->backend->free(bench->backend);
    lcs_picture_free(bench->expected_picture);
    lcs_picture_free(bench->actual_picture);
    g_clear_pointer(&bench->lcd_pins, g_hash_table_unref);
    g_hash_table_unref(bench->golden_tables);
    for (unsigned i = 0; i < bench->bfm_states->len; i++)
        g_free(g_array_index(bench->bfm_states, lcs_bfm_entry, i).state);
    g_array_unref(bench->bfm_states);
    lcs_judge_free(bench->judge);
    lcs_glass_free(bench->glass);
    lcs_scoreboard_free(bench->scoreboard);
    lcs_truth_free(bench->truth);
    g_free(bench->timing);
    lcs_limits_free(bench->limits);
    g_clear_pointer(&bench->evidence.first_steps, g_array_unref);
    lcs_findings_clear(&bench->findings);
    lcs_loop_clear(bench);
    lcs_models_clear(&bench->scout.models);
    lcs_models_clear(&bench->models);
    lcs_board_free(bench->board);
    g_free(bench->pace.aim);
    g_free(bench);
}

void lcs_bench_guard(lcs_bench *bench, lcs_run_body body, void *context)
{
    jmp_buf escape, *const outer = bench->escape;
    bench->escape = &escape;
    if (!setjmp(escape))
        body(bench, context);
    bench->escape = outer;
}

static void set_time_limit(lcs_bench *bench, lcs_time limit)
{
    bench->options.time_limit = limit;
    bench->host.attend_at = 0; /* so that the next wait looks at the limit */
}

void lcs_bench_guard_until(lcs_bench *bench, lcs_time limit, lcs_run_body body, void *context)
{
    const lcs_time outer_limit = bench->options.time_limit;
    set_time_limit(bench, limit);
    lcs_bench_guard(bench, body, context);
    set_time_limit(bench, outer_limit);
}

lcs_time lcs_bench_time_left(const lcs_bench *bench)
{
    return bench->options.time_limit - bench->host.now;
}

void lcs_bench_leave(lcs_bench *bench)
{
    if (bench->escape)
        longjmp(*bench->escape, 1);
}

static void report_break(lcs_bench *bench, int status, const char *message)
{
    const lcs_rule *rule = status == LCS_ERROR_INPUT ? &lcs_rule_input_error : &lcs_rule_tool_error;
    lcs_report(&bench->findings, (lcs_firing){.rule = rule, .time = bench->host.now}, "%s",
               message);
    bench->broken = bench->halted = true;
}

void lcs_bench_break(lcs_bench *bench, GError *error)
{
    report_break(bench, lcs_error_status(error), error->message);
    g_error_free(error);
    lcs_bench_leave(bench);
}

void lcs_misuse(lcs_bench *bench, const char *format, ...)
{
    char message[1024];
    va_list arguments;
    va_start(arguments, format);
    g_vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);

    report_break(bench, LCS_ERROR_INPUT, message);
    lcs_bench_leave(bench);
    g_error("%s", message);
}

void lcs_bench_refuse(lcs_bench *bench, GError *error)
{
    char message[1024];
    g_strlcpy(message, error->message, sizeof message);
    g_error_free(error);
    lcs_misuse(bench, "%s", message);
}

void lcs_bench_refuse_name(lcs_bench *bench, const char *what, const char *name, GPtrArray *names)
{
    char *hint = lcs_suggest(name, (const char *const *)names->pdata, names->len);
    GError *error = g_error_new(LCS_ERROR, LCS_ERROR_INPUT, "board %s has no %s '%s'%s",
                                bench->board->type->name, what, name, hint);
    g_free(hint);
    g_ptr_array_unref(names);
    lcs_bench_refuse(bench, error);
}

static void begin(lcs_bench *bench, G_GNUC_UNUSED void *context)
{
    bench->may_skip =
        bench->options.host != LCS_HOST_SCENARIO && !bench->backend && !bench->recorder;
    if (bench->options.pace)
        lcs_pace_by_name(bench, bench->options.pace);
    if (!lcs_host_is_external(bench->options.host))
        lcs_wait(bench, LCS_US(1));
}

void lcs_bench_begin(lcs_bench *bench)
{
    lcs_bench_guard(bench, begin, NULL);
}

/* What the board still waits for is dated by the host's last edge, which a replay keeps. */
static void end_watch(lcs_bench *bench)
{
    lcs_io *io = &bench->loop.watcher;
    bench->board->final_check(bench->board->state, io);
    lcs_observe_reports(bench, io, bench->host.sent.time);
}

static void make_last_checks(lcs_bench *bench, G_GNUC_UNUSED void *context)
{
    lcs_findings *findings = &bench->findings;
    bench->options.time_limit = 0;
    lcs_host_sync(bench);
    if (bench->board->final_check)
        end_watch(bench);
    lcs_evidence_judge(&bench->evidence, findings, lcs_timing_measurements(bench->timing),
                       bench->host.now);

    /* Long enough for the slowest output to be called wrong, not merely late. */
    lcs_wait(bench, 2 * lcs_limits_longest(bench->limits, LCS_LIMIT_DELAY) + 1);
    lcs_host_sync(bench);
    if (bench->judge && !bench->halted) {
        lcs_wait(bench, lcs_judge_timeout(bench->judge));
        lcs_host_sync(bench);
        lcs_judge_end_idle_interval(bench->judge, bench->loop.time);
    }
    if (bench->glass && !bench->halted)
        lcs_display_judge(bench);

    for (unsigned i = 0; i < findings->expected->len && !bench->halted; i++) {
        const char *rule = findings->expected->pdata[i];
        if (!lcs_findings_met(findings, rule))
            lcs_report(findings,
                       (lcs_firing){.rule = &lcs_rule_missing_finding,
                                    .time = bench->host.now,
                                    .kind = rule},
                       "the scenario expected %s, which never fired", rule);
    }
}

static void stop_backend(lcs_bench *bench)
{
    GError *error = NULL;
    if (!bench->backend_failed && bench->host.started &&
        !bench->backend->finish(bench->backend, &error))
        lcs_bench_break(bench, error);
    const char *warning = !bench->backend_failed && bench->backend->first_warning
                              ? bench->backend->first_warning(bench->backend)
                              : NULL;
    if (warning)
        lcs_report_rtl_warning(&bench->findings, bench->loop.time, warning);
    bench->backend->free(bench->backend);
    bench->backend = NULL;
}

void lcs_bench_end(lcs_bench *bench)
{
    if (!bench->halted)
        lcs_bench_guard(bench, make_last_checks, NULL);
    if (bench->glass && bench->halted)
        lcs_glass_picture(bench->glass, bench->loop.time);
    if (bench->backend)
        stop_backend(bench);
}

void *lcs_bfm_state(lcs_bench *bench, const void *key, size_t size)
{
    GArray *entries = bench->bfm_states;
    for (unsigned i = 0; i < entries->len; i++)
        if (g_array_index(entries, lcs_bfm_entry, i).key == key)
            return g_array_index(entries, lcs_bfm_entry, i).state;
    const lcs_bfm_entry entry = {key, g_malloc0(size)};
    g_array_append_val(entries, entry);
    return entry.state;
}
