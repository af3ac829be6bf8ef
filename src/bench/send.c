/* Turns the pins that the host has set into steps: adds followers and glue, orders the edges by
 * rank, has them timed, and queues them for the loop. */
#include "bench/send.h"

#include <string.h>

void lcs_host_play_queue(lcs_bench *bench)
{
    lcs_host *host = &bench->host;
    const size_t count = host->queued;
    host->queued = 0;
    host->played += count;
    bench->scout.is_out = false;
    if (!bench->halted)
        lcs_loop_run(bench, host->queue, count, host->now);
}

static void before_timing_report(void *bench)
{
    lcs_host_play_queue(bench);
}

void lcs_host_follow_pace(lcs_bench *bench)
{
    lcs_host *host = &bench->host;
    const lcs_pins plain = host->drivable & ~host->following & ~bench->board->open_drain_pins;
    host->unusual = bench->pace.kind == LCS_PACE_RELAXED ? ~plain : ~0u;
}

void lcs_host_init(lcs_bench *bench)
{
    const lcs_board *board = bench->board;
    lcs_host *host = &bench->host;
    host->wanted.pins = host->sent.pins = lcs_board_idle_pins(board);
    host->drivable = lcs_board_pins_of_kind(board, LCS_PIN_HOST) |
                     lcs_board_pins_of_kind(board, LCS_PIN_OPTIONAL);
    for (unsigned pin = 0; pin < board->pin_count; pin++) {
        host->rises[board->pins[pin].rise] |= 1u << pin;
        host->falls[board->pins[pin].fall] |= 1u << pin;
        if (board->pins[pin].follows) {
            host->following |= 1u << pin;
            host->leaders[pin] = lcs_board_find_pins(board, board->pins[pin].follows);
        }
    }
    if (!lcs_host_is_external(bench->options.host))
        host->clearance.width = bench->options.clearance;
    lcs_host_follow_pace(bench);
    host->involved = host->clearance.width ? ~0u : board->glue_pins | host->following;
    for (unsigned pin = 0; pin < board->pin_count; pin++)
        host->involved |= host->leaders[pin];
    bench->timing->before_report = before_timing_report;
    bench->timing->context = bench;
}

__attribute__((noinline)) lcs_pins lcs_host_with_followers(const lcs_host *host, lcs_pins pins)
{
    for (lcs_pins rest = host->following; rest; rest &= rest - 1)
        pins = pins & host->leaders[__builtin_ctz(rest)] ? pins | (rest & -rest)
                                                         : pins & ~(rest & -rest);
    return pins;
}

static inline lcs_pins with_glue(lcs_board *board, lcs_pins before, lcs_pins after)
{
    return (before ^ after) & board->glue_pins ? board->glue(board->state, before, after) : after;
}

/* A change between driven and high impedance counts as an edge: setup and hold apply to it.
 * On an open-drain pin, the level tells all. */
static inline lcs_edges edges_to(const lcs_bench *bench, lcs_pins pins, lcs_pins released)
{
    const lcs_step *before = &bench->host.sent;
    lcs_pins changed = before->pins ^ pins;
    if (G_UNLIKELY(before->released != released))
        changed |= (before->released ^ released) & ~bench->board->open_drain_pins;
    return (lcs_edges){changed & pins, changed & ~pins, pins};
}

lcs_edges lcs_host_foresee(lcs_bench *bench, lcs_pins pins, lcs_pins released)
{
    lcs_board *board = bench->board;
    void *state = board->state;
    board->state = g_memdup2(state, board->type->descriptor->state_size);
    pins = with_glue(board, bench->host.sent.pins, lcs_host_with_followers(&bench->host, pins));
    g_free(board->state);
    board->state = state;
    return edges_to(bench, pins, released);
}

static void send_step(lcs_bench *bench, lcs_pins pins, lcs_pins released)
{
    lcs_host *host = &bench->host;
    pins = with_glue(bench->board, host->sent.pins, pins);
    lcs_timing_step(bench->timing, host->now, edges_to(bench, pins, released));
    lcs_host_enqueue(bench, pins, released);
    if (host->queued == LCS_QUEUE_LENGTH)
        lcs_host_play_queue(bench);
}

static void send_by_rank(lcs_bench *bench, lcs_pins rises, lcs_pins falls)
{
    lcs_host *host = &bench->host;
    for (unsigned turn = 0; turn < LCS_RANKS; turn++) {
        const lcs_rank rank = lcs_rank_in_turn(turn);
        const lcs_pins moving = (rises & host->rises[rank]) | (falls & host->falls[rank]);
        const lcs_pins released =
            rank == LCS_RANK_DATA ? host->wanted.released : host->sent.released;
        if (moving || released != host->sent.released)
            send_step(bench, host->sent.pins ^ moving, released);
    }
}

static void start(lcs_bench *bench)
{
    lcs_host *host = &bench->host;
    host->started = true;
    host->wanted.pins = lcs_host_with_followers(host, host->wanted.pins);
    /* A real host need not start with its pins at their idle levels. */
    lcs_board *board = bench->board;
    if (board->glue)
        host->wanted.pins = board->glue(board->state, host->wanted.pins, host->wanted.pins);
    host->sent = host->wanted;
    if (!lcs_host_is_external(bench->options.host))
        lcs_timing_step(
            bench->timing, 0,
            (lcs_edges){lcs_board_find_pins(bench->board, LCS_POWER_ON_PIN), 0, host->sent.pins});
    lcs_loop_power_on(bench, &host->sent);
}

__attribute__((noinline)) static void send_with_care(lcs_bench *bench)
{
    lcs_host *host = &bench->host;
    const lcs_pins pins = lcs_host_with_followers(host, host->wanted.pins);
    if (G_UNLIKELY(host->clearance.width))
        lcs_host_keep_clear(bench, pins);
    const lcs_pins changed = pins ^ host->sent.pins;
    const lcs_pins rises = changed & pins, falls = changed & ~pins;
    const bool only_data =
        changed == ((rises & host->rises[LCS_RANK_DATA]) | (falls & host->falls[LCS_RANK_DATA]));
    if (only_data || (!(changed & (changed - 1)) && host->wanted.released == host->sent.released))
        send_step(bench, pins, host->wanted.released);
    else
        send_by_rank(bench, rises, falls);
    host->wanted.pins = host->sent.pins;
}

void lcs_host_send(lcs_bench *bench)
{
    if (!bench->host.started)
        start(bench);
    if (!lcs_host_send_quickly(bench))
        send_with_care(bench);
}

void lcs_host_sync(lcs_bench *bench)
{
    lcs_host_send(bench);
    lcs_host_play_queue(bench);
    if (bench->loop.unsettled && !bench->halted)
        lcs_observe_time_step(bench);
}

void lcs_host_send_burst(lcs_bench *bench, const lcs_step *steps, size_t count, lcs_time interval)
{
    lcs_host *host = &bench->host;
    while (count) {
        const size_t part = MIN(count, LCS_QUEUE_LENGTH - host->queued);
        if (lcs_timing_step_burst(bench->timing, host->sent.pins, steps, part, interval)) {
            memcpy(host->queue + host->queued, steps, part * sizeof *steps);
            host->queued += part;
            host->wanted = host->sent = steps[part - 1];
            host->now = host->sent.time;
            if (host->queued == LCS_QUEUE_LENGTH)
                lcs_host_play_queue(bench);
        } else {
            for (const lcs_step *step = steps; step < steps + part; step++) {
                host->now = step->time;
                send_step(bench, host->wanted.pins = step->pins, step->released);
            }
        }
        steps += part;
        count -= part;
    }
}
