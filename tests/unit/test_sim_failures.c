/* RTL with delays and clocks of its own, and simulators that end badly. */
#include "toy/toy.h"

#include <glib/gstdio.h>
#include <signal.h>
#include <sys/prctl.h>
#include <sys/wait.h>

enum { BEHAVE, FINISH, STOP, FATAL, SPIN, DELAY, SAMPLE, ERROR }; /* as in unruly.v */

static toy_rig start_unruly(void **state, lcs_sim_options options)
{
    g_autoptr(lcs_board) board = toy_board();
    options.sim = *(lcs_sim *)*state;
    options.dut = &(lcs_dut){.files = WORDS(TOY_FILE("unruly.v"), TOY_FILE("slow_gate.v")),
                             .clock_port = "fast_i",
                             .clock_half_period = LCS_NS(30),
                             .select_port = "select_i"};
    return rig_start(board, options, 0);
}

static void delays_are_reported_at_their_true_times(void **state)
{
    toy_rig rig = start_unruly(state, (lcs_sim_options){.select = DELAY});
    const lcs_time start = LCS_US(3) + 1;
    rig_clock(&rig, start, D0 | D1);
    rig_play(&rig, NULL, 0, start + 2499);
    assert_int_equal(rig_logic(&rig, 0), 0);
    rig_play(&rig, NULL, 0, start + LCS_US(1));
    assert_int_equal(rig_logic(&rig, 0), Q);
    assert_int_equal(rig.latest[0][LCS_LOGIC_BANK].time, start + 2500);
    rig_play(&rig, NULL, 0, start + LCS_NS(1250));
    assert_int_equal(rig_logic(&rig, 0), Q | Q_OE);
    assert_int_equal(rig.latest[0][LCS_LOGIC_BANK].time, start + LCS_NS(1250));
    rig_finish(&rig);
}

static void extra_clock_runs_from_the_simulators_time_zero(void **state)
{
    toy_rig rig = start_unruly(state, (lcs_sim_options){.select = SAMPLE});
    rig_play(&rig, &(lcs_step){0, POR_N | D0, 0}, 1, LCS_NS(170));
    assert_int_equal(rig_logic(&rig, 0) >> RISES_SHIFT, 3);
    assert_int_equal(g_array_index(rig.changes, lcs_change, 0).time, LCS_NS(1050) - LCS_LEAD_IN);
    rig_finish(&rig);
}

static void select_port_holds_all_32_bits(void **state)
{
    toy_rig rig = start_unruly(state, (lcs_sim_options){.select = 0xF0000001});
    assert_int_equal(rig.latest[1][1].value.plane[0], 0xF0000001);
    rig_finish(&rig);
}

static lcs_levels state_without_reset(void **state, uint64_t seed)
{
    toy_rig rig = start_unruly(state, (lcs_sim_options){.seed = seed});
    const lcs_levels levels = rig.latest[0][0].value;
    rig_finish(&rig);
    return levels;
}

static void icarus_reports_x_and_z_as_unknown(void **state)
{
    toy_rig rig = start_unruly(state, (lcs_sim_options){0});
    assert_true(rig.latest[0][0].value.unknown == lcs_low_bits(31));
    assert_true(rig.latest[0][1].value.unknown == (lcs_bits)1 << 127);
    rig_finish(&rig);
}

static void verilator_starts_from_seeded_random_state(void **state)
{
    const lcs_levels first = state_without_reset(state, 0), other = state_without_reset(state, 1),
                     again = state_without_reset(state, 0);
    assert_memory_equal(&first, &again, sizeof first);
    assert_memory_not_equal(&first, &other, sizeof first);
}

static void assert_ends(void **state, unsigned select, const char *words)
{
    toy_rig rig = start_unruly(state, (lcs_sim_options){.select = select});
    if (rig_clock(&rig, LCS_US(7), 0))
        assert_false(rig.backend->finish(rig.backend, &rig.error));
    assert_holds(rig.error->message, "ended early at 7.000 us");
    assert_error(&rig.error, LCS_ERROR_TOOL, words);
    rig_free(&rig);
}

static void trap_early_finish_is_an_error_even_in_the_last_step(void **state)
{
    assert_ends(state, FINISH, "the RTL called $finish");
}

static void trap_stop_and_fatal_are_errors_with_their_words(void **state)
{
    assert_ends(state, STOP, "$stop");
    assert_ends(state, FATAL, "the toy is broken");
}

static void failed_assertion_is_an_error(void **state)
{
    toy_rig rig = start_unruly(state, (lcs_sim_options){.select = ERROR});
    if (rig_clock(&rig, 5, 0))
        assert_false(rig.backend->finish(rig.backend, &rig.error));
    assert_error(&rig.error, LCS_ERROR_TOOL, "the toy is unwell");
    rig_free(&rig);
}

static void log_gets_what_the_rtl_prints(void **state)
{
    g_autofree char *path = NULL, *log = NULL;
    close(g_file_open_tmp(NULL, &path, NULL));
    toy_rig rig = start_unruly(state, (lcs_sim_options){.select = 99, .log_path = path});
    rig_clock(&rig, 5, 0);
    rig_finish(&rig);
    assert_true(g_file_get_contents(path, &log, NULL, NULL));
    assert_holds(log, "clocked"); /* after the compiler's warnings */
    /* A line from each of the two chips. Verilator 5.006 also clocks them once before the reset,
     * and 5.020 does not. */
    const char *once = "clocked with select 99\nclocked with select 99\n";
    const bool twice =
        *(lcs_sim *)*state == LCS_SIM_VERILATOR && strlen(strstr(log, "clocked")) > strlen(once);
    g_autofree char *expected = g_strconcat(once, twice ? once : "", NULL);
    assert_string_equal(strstr(log, "clocked"), expected);
    g_remove(path);
}

static pid_t only_child_of(pid_t parent)
{
    g_autoptr(GDir) processes = g_dir_open("/proc", 0, NULL);
    g_autofree char *line = g_strdup_printf("\nPPid:\t%d\n", parent);
    for (const char *name; (name = g_dir_read_name(processes));) {
        g_autofree char *path = g_strdup_printf("/proc/%s/status", name);
        g_autofree char *status = NULL;
        if (g_file_get_contents(path, &status, NULL, NULL) && strstr(status, line))
            return (pid_t)g_ascii_strtoll(name, NULL, 10);
    }
    fail_msg("process %d has no child", parent);
    abort();
}

static void trap_killed_simulator_is_an_error(void **state)
{
    const int signals[] = {SIGKILL, SIGTERM, SIGINT, SIGHUP};
    for (size_t i = 0; i < G_N_ELEMENTS(signals); i++) {
        toy_rig rig = start_unruly(state, (lcs_sim_options){0});
        kill(only_child_of(getpid()), signals[i]);
        if (rig_clock(&rig, 5, 0))
            assert_false(rig.backend->finish(rig.backend, &rig.error));
        assert_error(&rig.error, LCS_ERROR_TOOL, signals[i] == SIGKILL ? "signal 9" : "vvp");
        rig_free(&rig);
    }
}

static void trap_zero_delay_loop_does_not_converge(void **state)
{
    assert_ends(state, SPIN, "did not converge");
}

static void trap_zero_delay_loop_dies_with_its_parent(void **state)
{
    int ready[2], status;
    assert_int_equal(pipe(ready), 0);
    prctl(PR_SET_CHILD_SUBREAPER, 1);
    const pid_t run = fork();
    if (!run) {
        toy_rig rig = start_unruly(state, (lcs_sim_options){.select = SPIN});
        close(ready[1]);
        _exit(rig_clock(&rig, 5, 0));
    }
    close(ready[1]);
    assert_int_equal(read(ready[0], &status, 1), 0);
    close(ready[0]);
    const pid_t simulator = only_child_of(run);
    assert_int_equal(getpgid(simulator), getpgrp());

    g_usleep(50000); /* room for the loop to start; the outcome is the same if it has not */
    kill(run, SIGKILL);
    assert_int_equal(waitpid(run, &status, 0), run);
    assert_true(WIFSIGNALED(status));
    assert_int_equal(waitpid(simulator, &status, 0), simulator);
    assert_int_not_equal(status, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        ON_BOTH(delays_are_reported_at_their_true_times),
        ON_BOTH(extra_clock_runs_from_the_simulators_time_zero),
        ON_BOTH(select_port_holds_all_32_bits),
        ON(ICARUS, icarus_reports_x_and_z_as_unknown),
        ON(VERILATOR, verilator_starts_from_seeded_random_state),
        ON_BOTH(trap_early_finish_is_an_error_even_in_the_last_step),
        ON_BOTH(trap_stop_and_fatal_are_errors_with_their_words),
        ON_BOTH(failed_assertion_is_an_error),
        ON_BOTH(log_gets_what_the_rtl_prints),
        ON(ICARUS, trap_killed_simulator_is_an_error),
        ON(VERILATOR, trap_zero_delay_loop_does_not_converge),
        ON(ICARUS, trap_zero_delay_loop_dies_with_its_parent),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
