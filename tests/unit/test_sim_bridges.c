/* Both simulator backends keep the promises of parts/backend.h. */
#include "toy/toy.h"

#include "base/random.h"
#include "sim/harness.h"

#include <glib/gstdio.h>

static lcs_sim_options toy_options(void **state)
{
    static char *files[] = {TOY_FILE("toy.v"), NULL};
    static const lcs_dut dut = {.files = files};
    return (lcs_sim_options){.sim = *(lcs_sim *)*state, .dut = &dut};
}

static void every_port_is_reported_at_time_zero_after_the_reset(void **state)
{
    g_autoptr(lcs_board) board = toy_board();
    lcs_sim_options options = toy_options(state);
    for (options.seed = 0; options.seed < 4; options.seed++) {
        toy_rig rig = rig_start(board, options, options.seed & 1 ? CLK : 0);
        assert_int_equal(rig.changes->len, 6);
        for (unsigned i = 0; i < rig.changes->len; i++) {
            const lcs_change *change = &g_array_index(rig.changes, lcs_change, i);
            assert_int_equal(change->time, 0);
            assert_int_equal(change->chip * 3 + MIN(change->bank, 2), i);
            assert_memory_equal(&change->value, &(lcs_levels){0}, sizeof(lcs_levels));
        }
        rig_finish(&rig);
    }
}

static void trap_write_at_time_zero_is_not_lost(void **state)
{
    g_autoptr(lcs_board) board = toy_board();
    toy_rig rig = rig_start(board, toy_options(state), D1 | CHAIN);
    assert_int_equal(rig_logic(&rig, 0), Q_OE);
    rig_clock(&rig, 0, D1 | CHAIN);
    assert_int_equal(rig_logic(&rig, 0), Q | Q_OE);
    assert_int_equal(rig.latest[0][LCS_LOGIC_BANK].time, 0);
    rig_finish(&rig);
}

static void trap_write_after_sampling_is_not_dropped(void **state)
{
    g_autoptr(lcs_board) board = toy_board();
    toy_rig rig = rig_start(board, toy_options(state), 0);
    for (unsigned clocks = 1; clocks <= 5; clocks++) {
        rig_clock(&rig, 700, D0);
        assert_int_equal(rig.latest[1][0].value.plane[0], (1u << clocks) - 1);
        assert_int_equal(rig.latest[1][0].time, 700);
    }
    rig_finish(&rig);
}

static void only_changes_are_reported(void **state)
{
    g_autoptr(lcs_board) board = toy_board();
    toy_rig rig = rig_start(board, toy_options(state), 0);
    const lcs_step steps[] = {{10, POR_N | D0, 0}, {20, POR_N | D1, 0}, {30, POR_N | D1, 0}};
    rig_play(&rig, steps, G_N_ELEMENTS(steps), 40);
    assert_int_equal(rig.changes->len, 2);
    assert_int_equal(rig.latest[0][LCS_LOGIC_BANK].time, 20);
    assert_int_equal(rig.latest[1][LCS_LOGIC_BANK].time, 20);
    rig_finish(&rig);
}

static void trap_split_pad_is_pulled_while_it_floats(void **state)
{
    g_autoptr(lcs_board) board = toy_board();
    toy_rig rig = rig_start(board, toy_options(state), 0);
    rig_clock(&rig, 10, 0);
    assert_int_equal(rig_logic(&rig, 1), Q);
    rig_clock(&rig, 20, D1 | CHAIN); /* the second chip takes the first one's old value */
    assert_int_equal(rig_logic(&rig, 0), Q | Q_OE);
    assert_int_equal(rig_logic(&rig, 1), Q_OE);
    rig_clock(&rig, 30, D1);
    assert_int_equal(rig_logic(&rig, 1), Q | Q_OE);
    rig_finish(&rig);
}

static void trap_time_past_32_bits(void **state)
{
    g_autoptr(lcs_board) board = toy_board();
    board->half_periods[0] = (1ull << 32) + 7;
    toy_rig rig = rig_start(board, toy_options(state), 0);
    rig_play(&rig, NULL, 0, 2001 * board->half_periods[0] - 1);
    assert_int_equal(rig.changes->len, 2 * 1000);
    for (unsigned i = 0; i < rig.changes->len; i++) {
        const lcs_change *change = &g_array_index(rig.changes, lcs_change, i);
        assert_int_equal(change->time, (i / 2 * 2 + 1) * board->half_periods[0]);
        assert_int_equal(change->value.plane[0] >> RISES_SHIFT, (i / 2 + 1) % 16);
    }
    const lcs_time later = 2003 * board->half_periods[0] + 1;
    rig_clock(&rig, later, D0);
    assert_int_equal(rig.latest[0][0].time, later);
    rig_finish(&rig);
}

static void oscillator_edge_settles_before_a_step_at_its_time(void **state)
{
    g_autoptr(lcs_board) board = toy_board();
    board->half_periods[0] = 50;
    toy_rig rig = rig_start(board, toy_options(state), 0);
    rig_play(&rig, &(lcs_step){50, POR_N | D1, 0}, 1, 50);
    assert_int_equal(rig.changes->len, 4);
    assert_int_equal(g_array_index(rig.changes, lcs_change, 0).value.plane[0], 1 << RISES_SHIFT);
    assert_int_equal(rig_logic(&rig, 0), 1 << RISES_SHIFT | Q_OE);
    rig_play(&rig, NULL, 0, 150);
    assert_int_equal(rig_logic(&rig, 0) >> RISES_SHIFT, 2);
    rig_finish(&rig);
}

static const lcs_sim_options on_verilator = {.sim = LCS_SIM_VERILATOR};

static void trap_verilator_harness_has_no_task_delay_or_initial(void **state)
{
    g_autoptr(lcs_board) board = toy_board();
    g_autofree char *text = lcs_harness_text(board, &(lcs_dut){0}, &on_verilator);
    assert_holds(text, "import \"DPI-C\"");
    assert_false(g_regex_match_simple("export|#|initial|inout", text, 0, 0));

    board->quiet_pins = UINT32_MAX;
    g_autofree char *quiet = lcs_harness_text(board, &(lcs_dut){0}, &on_verilator);
    assert_holds(quiet, "export \"DPI-C\" function");
    assert_false(g_regex_match_simple("task|#|initial|inout", quiet, 0, 0));
}

static void verilator_has_a_strap_built_in_unless_it_is_quiet(void **state)
{
    g_autoptr(lcs_board) board = toy_board();
    board->pins[4].kind = LCS_PIN_STRAP;
    g_autofree char *tied = lcs_harness_text(board, &(lcs_dut){0}, &on_verilator);
    assert_holds(tied, "wire pin_chain = 1'b0;");
    assert_holds(tied, "wire pin_por_n = pins[0];");

    board->quiet_pins = CHAIN;
    g_autofree char *quiet = lcs_harness_text(board, &(lcs_dut){0}, &on_verilator);
    assert_holds(quiet, "wire pin_chain = quiet_pins[4];");
}

/* `bit` counts through the Verilog port, plane after plane. */
static void put_port_bit(const lcs_chip *chip, lcs_levels *banks, unsigned port, unsigned bit,
                         bool value)
{
    const unsigned pin = bit % chip->level_ports[port].pins,
                   plane = bit / chip->level_ports[port].pins;
    banks[chip->first_banks[port] + pin / LCS_BANK_PINS].plane[plane] |= (lcs_bits)value
                                                                         << pin % LCS_BANK_PINS;
}

static void check_widths(void **state, unsigned a_pins, unsigned b_pins)
{
    toy_level_ports[0].pins = a_pins;
    toy_level_ports[1].pins = b_pins;
    g_autofree char *a = g_strdup_printf("A_PINS=%u", a_pins);
    g_autofree char *b = g_strdup_printf("B_PINS=32'd%u", b_pins);
    g_autoptr(lcs_board) board = toy_board();
    lcs_sim_options options = toy_options(state);
    const lcs_dut dut = {.files = options.dut->files, .parameters = WORDS(a, b)};
    if (a_pins != 31)
        options.dut = &dut;

    const lcs_chip *chip = board->type->chip;
    const unsigned clocks = 3 * MAX(a_pins, b_pins);
    g_autofree bool *sent = g_new(bool, clocks);
    uint64_t random = a_pins;
    toy_rig rig = rig_start(board, options, 0);
    for (unsigned now = 0; now < clocks; now++) {
        sent[now] = lcs_next_random(&random) & 1;
        rig_clock(&rig, now, sent[now] ? D0 : 0);
        lcs_levels expected[LCS_MAX_BANKS] = {0};
        for (unsigned age = 0; age <= now; age++) {
            if (age < 3 * a_pins)
                put_port_bit(chip, expected, 0, age, sent[now - age]);
            if (age < 3 * b_pins)
                put_port_bit(chip, expected, 1, 3 * b_pins - 1 - age, !sent[now - age]);
        }
        for (unsigned bank = 0; bank < chip->bank_count; bank++)
            assert_memory_equal(&rig.latest[1][bank].value, &expected[bank], sizeof(lcs_levels));
    }
    rig_finish(&rig);
}

static void trap_vectors_of_31_32_33_64_65_and_128_pins(void **state)
{
    check_widths(state, 32, 65);
    check_widths(state, 33, 64);
    check_widths(state, 129, 300);
    check_widths(state, 31, 128);
}

static void trace_and_coverage_name_the_real_signals_and_files(void **state)
{
    g_autofree char *folder = g_dir_make_tmp("lcs trace \xC3\xA9 XXXXXX", NULL);
    g_autofree char *trace_path = g_build_filename(folder, "trace", NULL);
    g_autofree char *coverage_path = g_build_filename(folder, "coverage.dat", NULL);
    g_autofree char *link = g_build_filename(folder, "toy.v", NULL);
    assert_int_equal(symlink(TOY_FILE("toy.v"), link), 0);
    g_autoptr(lcs_board) board = toy_board();
    lcs_sim_options options = toy_options(state);
    options.dut = &(lcs_dut){.files = WORDS(link)};
    options.trace_path = trace_path;
    options.coverage_path = options.sim == LCS_SIM_VERILATOR ? coverage_path : NULL;

    toy_rig rig = rig_start(board, options, 0);
    rig_clock(&rig, LCS_MS(5), D0);
    rig_finish(&rig);

    g_autofree char *trace = NULL, *coverage = NULL;
    assert_true(g_file_get_contents(trace_path, &trace, NULL, NULL));
    assert_true(g_regex_match_simple("\\$timescale\\s+1ps\\s", trace, 0, 0));
    assert_holds(trace, "$scope module column_1 $end");
    assert_holds(trace, " rises_o [3:0] $end");
    assert_holds(trace, "\n#5001000000\n");
    if (options.coverage_path) {
        assert_true(g_file_get_contents(coverage_path, &coverage, NULL, NULL));
        assert_holds(coverage, link);
        assert_holds(coverage, "v_toggle/toy");
        assert_holds(coverage, "v_branch/toy");
        assert_null(strstr(coverage, "lcs_harness.v"));
    }

    options.trace_path = TOY_FILE("toy.v/trace.vcd");
    assert_null(lcs_sim_start(board, &options, &rig.error));
    assert_error(&rig.error, LCS_ERROR_TOOL, "cannot write " TOY_FILE("toy.v/trace.vcd"));
    g_remove(trace_path), g_remove(coverage_path), g_remove(link), g_remove(folder);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        ON_BOTH(every_port_is_reported_at_time_zero_after_the_reset),
        ON_BOTH(trap_write_at_time_zero_is_not_lost),
        ON_BOTH(trap_write_after_sampling_is_not_dropped),
        ON_BOTH(only_changes_are_reported),
        ON_BOTH(trap_split_pad_is_pulled_while_it_floats),
        ON_BOTH(trap_time_past_32_bits),
        ON_BOTH(oscillator_edge_settles_before_a_step_at_its_time),
        cmocka_unit_test(trap_verilator_harness_has_no_task_delay_or_initial),
        cmocka_unit_test(verilator_has_a_strap_built_in_unless_it_is_quiet),
        ON_BOTH(trap_vectors_of_31_32_33_64_65_and_128_pins),
        ON_BOTH(trace_and_coverage_name_the_real_signals_and_files),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
