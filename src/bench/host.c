/* The host's side of the bench: its time, and the calls that set its pins. */
#include "bench/send.h"

enum { CYCLES_A_BURST = 128 };

/* A backend with an oscillator reports changes for as long as it runs, so it runs in slices. */
static const lcs_time longest_slice = LCS_MS(50);
/* Times must fit JSON's signed integers, with room to run on. That is over 100 days. */
static const lcs_time end_of_time = 9000000000000000000u;

lcs_time lcs_now(const lcs_bench *bench)
{
    return bench->host.now;
}

/* A wait that may start the run, reach its time limit, or be too long for one slice. */
__attribute__((noinline)) static void wait_slowly(lcs_bench *bench, lcs_time duration)
{
    lcs_host *host = &bench->host;
    lcs_host_send(bench);
    const lcs_time limit = bench->options.time_limit ? bench->options.time_limit : UINT64_MAX;
    const bool limited = limit != UINT64_MAX && duration >= limit - MIN(limit, host->now);
    if (!limited && duration > end_of_time - host->now) {
        lcs_bench_break(
            bench,
            g_error_new(LCS_ERROR, LCS_ERROR_INPUT,
                        "this wait would end after more than 100 days; was its length negative?"));
        return;
    }

    const lcs_time until = limited ? MAX(limit, host->now) : host->now + duration;
    const bool sliced = bench->backend && bench->board->has_oscillator;
    while (sliced && !bench->halted && until - bench->loop.time >= longest_slice) {
        host->now = MAX(host->now, bench->loop.time + longest_slice);
        lcs_host_play_queue(bench);
    }
    host->now = until;
    host->attend_at = MIN(limit, sliced ? bench->loop.time + longest_slice : end_of_time);
    if (limited)
        lcs_bench_leave(bench);
}

static inline bool needs_slow_wait(const lcs_host *host, lcs_time duration)
{
    lcs_time end = 0;
    return __builtin_add_overflow(host->now, duration, &end) || end >= host->attend_at;
}

void lcs_wait(lcs_bench *bench, lcs_time duration)
{
    lcs_host *host = &bench->host;
    if (!duration)
        return;
    if (G_UNLIKELY(needs_slow_wait(host, duration))) {
        wait_slowly(bench, duration);
        return;
    }
    if (host->wanted.pins != host->sent.pins || host->wanted.released != host->sent.released)
        lcs_host_send(bench);
    host->now += duration;
}

void lcs_wait_until(lcs_bench *bench, lcs_time time)
{
    if (time > bench->host.now)
        lcs_wait(bench, time - bench->host.now);
}

static inline void want(lcs_bench *bench, lcs_pins touched, lcs_pins pins, lcs_pins released)
{
    lcs_host *host = &bench->host;
    /* A pulse of no width is still a pulse, and the timing check must see it. */
    const lcs_pins undone = (pins ^ host->wanted.pins) & (host->wanted.pins ^ host->sent.pins);
    if (G_UNLIKELY(undone) && host->started)
        lcs_host_send(bench);
    host->following &= ~touched;
    host->wanted.pins = (host->wanted.pins & ~touched) | (pins & touched);
    host->wanted.released = released;
}

static inline void check_drivable(lcs_bench *bench, lcs_pins pins)
{
    if (G_UNLIKELY(!pins || pins & ~bench->host.drivable))
        lcs_misuse(bench, "0x%X is not a set of host pins of board %s; get one from lcs_pin()",
                   pins, bench->board->type->name);
}

static inline lcs_pins placed(lcs_bench *bench, lcs_pins pins, uint32_t value)
{
    check_drivable(bench, pins);
    return (bench->host.wanted.pins & ~pins) | (value << __builtin_ctz(pins) & pins);
}

void lcs_set(lcs_bench *bench, lcs_pins pins, uint32_t value)
{
    want(bench, pins, placed(bench, pins, value), bench->host.wanted.released & ~pins);
}

__attribute__((noinline)) static void drive_with_care(lcs_bench *bench, lcs_pins pins,
                                                      uint32_t value, lcs_time relaxed_wait)
{
    if (bench->pace.kind == LCS_PACE_RELAXED) {
        lcs_wait(bench, relaxed_wait);
    } else {
        lcs_host_send(bench);
        bench->host.following &= ~pins;
        lcs_pace_wait(bench, placed(bench, pins, value), bench->host.wanted.released & ~pins);
    }
    lcs_set(bench, pins, value);
    bench->host.wanted.released |= pins & bench->board->open_drain_pins & bench->host.wanted.pins;
}

void lcs_drive(lcs_bench *bench, lcs_pins pins, uint32_t value, lcs_time relaxed_wait)
{
    lcs_host *host = &bench->host;
    if (G_UNLIKELY(!relaxed_wait || !pins || pins & host->unusual ||
                   needs_slow_wait(host, relaxed_wait) || !lcs_host_send_quickly(bench))) {
        drive_with_care(bench, pins, value, relaxed_wait);
        return;
    }
    host->now += relaxed_wait;
    host->wanted.pins ^= (host->wanted.pins ^ value << __builtin_ctz(pins)) & pins;
    host->wanted.released &= ~pins;
}

void lcs_host_set_at(lcs_bench *bench, lcs_time time, lcs_pins pins, lcs_pins levels)
{
    lcs_host *host = &bench->host;
    if (time <= host->now)
        lcs_host_send(bench);
    else if (G_LIKELY(time < host->attend_at && lcs_host_send_quickly(bench)))
        host->now = time;
    else
        lcs_wait(bench, time - host->now);
    host->following &= ~pins;
    host->wanted.pins ^= (host->wanted.pins ^ levels) & pins;
    host->wanted.released &= ~pins;
}

/* Whether data and the clock's rise make one step, and move no other pin. */
static bool clocks_plainly(const lcs_bench *bench, lcs_pins data, lcs_pins clock)
{
    const lcs_host *host = &bench->host;
    lcs_pins leaders = bench->board->glue_pins;
    for (lcs_pins rest = host->following; rest; rest &= rest - 1)
        leaders |= host->leaders[__builtin_ctz(rest)];
    return !((data | clock) & (leaders | ~host->rises[LCS_RANK_DATA])) &&
           !(data & ~host->falls[LCS_RANK_DATA]);
}

/* The clock is low, and neither it nor the data is released. */
static void clock_directly(lcs_bench *bench, lcs_pins data, lcs_pins clock, const uint8_t *values,
                           size_t count, lcs_time half_period)
{
    lcs_host *host = &bench->host;
    const int lowest = __builtin_ctz(data);
    lcs_host_send(bench);
    const lcs_pins others = host->sent.pins & ~data, released = host->sent.released;
    for (size_t done = 0, cycles = 0; done < count; done += cycles) {
        lcs_step steps[2 * CYCLES_A_BURST], *step = steps;
        lcs_time time = host->now;
        cycles = MIN(count - done, CYCLES_A_BURST);
        for (const uint8_t *value = values + done; value < values + done + cycles; value++) {
            const lcs_pins pins = others | ((lcs_pins)*value << lowest & data);
            *step++ = (lcs_step){time += half_period, pins | clock, released};
            *step++ = (lcs_step){time += half_period, pins, released};
        }
        lcs_host_send_burst(bench, steps, 2 * cycles, half_period);
    }
}

void lcs_clock_out(lcs_bench *bench, lcs_pins data, lcs_pins clock, const uint8_t *values,
                   size_t count, lcs_time half_period)
{
    for (size_t i = 0; i < count; i++) {
        /* The first cycle takes the pins, and the last leaves its fall open as lcs_set() does. */
        if (i == 1 && count > 2 && clocks_plainly(bench, data, clock) &&
            !needs_slow_wait(&bench->host, 2 * half_period * count)) {
            clock_directly(bench, data, clock, values + 1, count - 2, half_period);
            i = count - 1;
        }
        lcs_wait(bench, half_period);
        lcs_set(bench, data, values[i]);
        lcs_set(bench, clock, 1);
        lcs_wait(bench, half_period);
        lcs_set(bench, clock, 0);
    }
}

void lcs_release(lcs_bench *bench, lcs_pins pins)
{
    const lcs_pins rising = pins & bench->board->pulled_up_pins;
    check_drivable(bench, pins);
    if (bench->pace.kind != LCS_PACE_RELAXED && !lcs_host_is_external(bench->options.host)) {
        lcs_host_send(bench);
        lcs_pace_wait(bench, bench->host.wanted.pins | rising, bench->host.wanted.released | pins);
    }
    bench->host.wanted.pins |= rising;
    bench->host.wanted.released |= pins;
}

void lcs_bench_disown(lcs_bench *bench, lcs_pins pins)
{
    bench->host.wanted.released |= pins;
}

uint32_t lcs_driven(const lcs_bench *bench, lcs_pins pins)
{
    const lcs_host *host = &bench->host;
    const lcs_pins levels = G_UNLIKELY(pins & host->following)
                                ? lcs_host_with_followers(host, host->wanted.pins)
                                : host->wanted.pins;
    return pins ? (levels & pins) >> __builtin_ctz(pins) : 0;
}

static lcs_pins find_host_pins(const lcs_bench *bench, const char *name)
{
    const lcs_pins pins = lcs_board_find_pins(bench->board, name);
    return pins & ~bench->host.drivable ? 0 : pins;
}

bool lcs_has_pin(const lcs_bench *bench, const char *name)
{
    return find_host_pins(bench, name) != 0;
}

lcs_pins lcs_pin(lcs_bench *bench, const char *name)
{
    const lcs_pins pins = find_host_pins(bench, name);
    if (pins)
        return pins;

    GPtrArray *names = g_ptr_array_new();
    for (lcs_pins rest = bench->host.drivable; rest; rest &= rest - 1)
        g_ptr_array_add(names, (void *)bench->board->pins[__builtin_ctz(rest)].name);
    lcs_bench_refuse_name(bench, "host pin", name, names);
}
