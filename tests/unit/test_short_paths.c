/* Each short path that the bench has for speed gives the result of the plain one. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>

#include <cmocka.h>
#include <lcdcosim/lcdcosim.h>

#include "bench/pulses.h"
#include "bench/source.h"
#include "parts/boards.h"
#include "run/run.h"

enum { SEEDS = 20 };

typedef struct {
    uint64_t seed;
    bool plainly;
} traffic;

static unsigned draw(traffic *host, unsigned bound)
{
    return (unsigned)(lcs_next_random(&host->seed) % bound);
}

static void hear(void *context, const lcs_limit_row *limit, lcs_time from, lcs_time to)
{
}

/* With a listener, every span is judged by itself. */
static void begin(lcs_bench *bench, const traffic *host)
{
    if (host->plainly)
        lcs_bench_listen_to_timing(bench, (lcs_timing_listener){hear, NULL});
}

static json_t *result_of(const char *board, lcs_run_body body, traffic host)
{
    const lcs_run_request request = {
        .name = "test", .board = lcs_find_board_type(board, NULL), .sim = {.sim = LCS_SIM_MODEL}};
    g_autoptr(lcs_run_result) result = lcs_run(&request, body, &host);
    json_t *json = lcs_run_to_json(result);
    json_object_del(json, "wall_ms");
    return json;
}

static void assert_both_ways_alike(const char *board, lcs_run_body body)
{
    for (uint64_t seed = 0; seed < SEEDS; seed++) {
        g_autoptr(json_t) quick = result_of(board, body, (traffic){seed, false});
        g_autoptr(json_t) plain = result_of(board, body, (traffic){seed, true});
        assert_true(json_array_size(json_object_get(plain, "slack")) > 0);
        if (!json_equal(quick, plain))
            fail_msg("%s, seed %u:\n%s\n%s", board, (unsigned)seed, json_dumps(quick, 0),
                     json_dumps(plain, 0));
    }
}

/* Mostly at one pace, as a real host is, with a few lines that break the limits. */
static void send_lines(lcs_bench *bench, void *context)
{
    traffic *host = context;
    const lcs_pins data = lcs_pin(bench, "d"), clock = lcs_pin(bench, "cl2");
    const lcs_time usual = LCS_NS(40) * (1 + draw(host, 8));
    begin(bench, host);
    for (unsigned line = 0; line < 40; line++) {
        uint8_t values[300];
        const size_t count = draw(host, sizeof values);
        const unsigned calm = 1 + draw(host, 2) * draw(host, 50);
        const lcs_time half = draw(host, 6) ? usual : LCS_NS(5) * (1 + draw(host, 60));
        for (size_t i = 0; i < count; i++)
            values[i] = (uint8_t)(i && draw(host, calm) ? values[i - 1] : draw(host, 16));
        for (size_t i = 0; i < count && host->plainly; i++)
            lcs_clock_out(bench, data, clock, values + i, 1, half);
        if (!host->plainly)
            lcs_clock_out(bench, data, clock, values, count, half);
        for (unsigned edge = 0; edge < 2; edge++)
            lcs_drive(bench, lcs_pin(bench, "cl1"), !edge, LCS_NS(10) * (1 + draw(host, 40)));
    }
}

static void a_burst_of_clocks_is_timed_as_its_edges_would_be(void **state)
{
    assert_both_ways_alike("sa3086d", send_lines);
    assert_both_ways_alike("sa3128", send_lines);
}

static void move_pins_at_random(lcs_bench *bench, void *context)
{
    traffic *host = context;
    const lcs_board *board = lcs_bench_board(bench);
    const lcs_pins open_drain = board->open_drain_pins;
    const lcs_pins drivable = lcs_board_pins_of_kind(board, LCS_PIN_HOST) |
                              lcs_board_pins_of_kind(board, LCS_PIN_OPTIONAL);
    begin(bench, host);
    for (unsigned i = 0; i < 3000; i++) {
        const lcs_pins pins = (draw(host, 4) ? 1u : 7u) << draw(host, board->pin_count) & drivable;
        const uint32_t value = draw(host, 8);
        const lcs_time wait = LCS_NS(25) * draw(host, 40);
        if (!pins || pins & open_drain)
            continue;
        if (host->plainly) {
            lcs_wait(bench, wait);
            lcs_set(bench, pins, value);
        } else {
            lcs_drive(bench, pins, value, wait);
        }
        if (!draw(host, 50))
            lcs_release(bench, pins);
    }
}

static void a_driven_pin_is_timed_as_a_wait_and_a_set_would_be(void **state)
{
    static const char *const boards[] = {"gt9128a", "sa8807a", "a31w33128", "sa3128_chip"};
    for (size_t i = 0; i < G_N_ELEMENTS(boards); i++)
        assert_both_ways_alike(boards[i], move_pins_at_random);
}

/* Asking after every change leaves the log nothing to pass over. */
static void pulses_are_the_same_however_seldom_they_are_asked_for(void **state)
{
    static lcs_pulse_log seldom, always;
    traffic host = {0};
    uint64_t levels = 0, rises_of_top_bit = 0;
    for (lcs_time time = 1; time < 100000; time += 1 + draw(&host, 20)) {
        uint64_t changed = lcs_next_random(&host.seed);
        for (unsigned thinning = 0; thinning < 6; thinning++) /* the low bits move less often */
            changed &= lcs_next_random(&host.seed) | UINT64_MAX << 8 * (thinning + 1);
        levels ^= changed;
        rises_of_top_bit += (changed & levels) >> 63;
        const lcs_logic_change change = {time, changed, levels, draw(&host, 99), draw(&host, 99)};
        lcs_pulse_log_add(&seldom, &change);
        lcs_pulse_log_add(&always, &change);
        lcs_pulses_of(&always, 0);
        if (draw(&host, 300))
            continue;
        assert_int_equal(lcs_pulses_of(&seldom, 63)->rises, rises_of_top_bit);
        assert_memory_equal(seldom.bits, always.bits, sizeof seldom.bits);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_burst_of_clocks_is_timed_as_its_edges_would_be),
        cmocka_unit_test(a_driven_pin_is_timed_as_a_wait_and_a_set_would_be),
        cmocka_unit_test(pulses_are_the_same_however_seldom_they_are_asked_for),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
