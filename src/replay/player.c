/* Turns each sample into a wait and pin changes, and decides who drives a wire that host and chip
 * share. */
#include "replay/player.h"

#include "bench/source.h"

void lcs_send_set_up(lcs_bench *bench, const lcs_set_up *set_up)
{
    const lcs_board_descriptor *board = lcs_bench_board(bench)->type->descriptor;
    for (guint i = 0; i < set_up->steps->len; i++) {
        const int step = g_array_index(set_up->steps, int, i);
        if (step == LCS_SWITCH_ON)
            board->switch_on(bench);
        else
            board->command(bench, (uint8_t)step);
    }
}

/* An edge that goes before the data is a strobe's end if the pin's other edge is a strobe's start.
 */
static bool clocks(lcs_rank rank, lcs_rank other_edge)
{
    return rank == LCS_RANK_CLOCK || rank == LCS_RANK_LATCH ||
           (rank == LCS_RANK_BEFORE_DATA && other_edge == LCS_RANK_CLOCK);
}

lcs_player lcs_player_for(lcs_bench *bench, lcs_time origin, lcs_pins mapped)
{
    const lcs_board *board = lcs_bench_board(bench);
    lcs_player player = {.bench = bench, .origin = origin, .mapped = mapped};
    for (unsigned i = 0; i < board->pin_count; i++) {
        const lcs_board_pin *pin = &board->pins[i];
        player.selects |= (lcs_pins)(pin->rise == LCS_RANK_SELECT || pin->fall == LCS_RANK_SELECT)
                          << i;
        player.rise_clocks |= (lcs_pins)clocks(pin->rise, pin->fall) << i;
        player.fall_clocks |= (lcs_pins)clocks(pin->fall, pin->rise) << i;
    }
    for (unsigned i = 0; i < board->read_back_count; i++)
        player.shared |= board->read_backs[i].shared;
    player.never_free = player.shared;
    return player;
}

lcs_player lcs_player_for_mapping(lcs_bench *bench, lcs_time origin, const lcs_mapping *mapping)
{
    lcs_player player = lcs_player_for(bench, origin, 0);
    for (unsigned i = 0; i < mapping->board->pin_count; i++) {
        const lcs_pin_source *source = &mapping->pins[i];
        player.mapped |= (lcs_pins)(source->kind != LCS_UNMAPPED) << i;
        if (source->kind == LCS_CHANNEL &&
            lcs_capture_net(mapping->capture, source->bit.channel->net)->floats)
            player.never_free &= ~(1u << i);
    }
    /* The waves of a run record the host's own side of the wires. */
    if (mapping->capture->run_header)
        player.shared = player.never_free = 0;
    return player;
}

static lcs_pins driven_by_chip(lcs_bench *bench, lcs_pins pins)
{
    const lcs_board *board = lcs_bench_board(bench);
    lcs_pins driven = 0;
    for (unsigned i = 0; i < board->read_back_count; i++)
        if (board->read_backs[i].shared & pins &&
            lcs_read(bench, board->read_backs[i].name) != LCS_FLOATING)
            driven |= board->read_backs[i].shared;
    return driven;
}

static void set_pins(lcs_bench *bench, lcs_pins pins, const lcs_sample *sample)
{
    if (pins)
        lcs_set(bench, pins, (lcs_pins)sample->high >> __builtin_ctz(pins));
}

/* Lets go of those of `pins` that the host does not drive, once their levels have been set.
 * A capture shows a wire, not who drives it. So the host only lays a level on a shared wire, and
 * is taken to drive it once it has left z while the chip was quiet. */
static void release_undriven(lcs_player *player, lcs_pins pins, const lcs_sample *last,
                             const lcs_sample *now)
{
    lcs_bench *bench = player->bench;
    const lcs_pins floating = (lcs_pins)now->floating, driven = pins & ~floating;
    const lcs_pins taken = driven & player->shared & (lcs_pins)last->floating;
    const lcs_pins laid = driven & (player->never_free | taken | player->laid);
    if (pins & floating)
        lcs_release(bench, pins & floating);
    if (laid)
        lcs_bench_disown(bench, laid);
    const lcs_pins chips = taken ? driven_by_chip(bench, taken) : 0;
    set_pins(bench, taken & ~chips, now);
    player->laid = (player->laid | (taken & chips)) & ~floating;
}

static void start_pins(lcs_player *player, lcs_pins pins, const lcs_sample *first)
{
    set_pins(player->bench, pins & ~(lcs_pins)first->floating, first);
    release_undriven(player, pins, &player->last, first);
}

/* After a set-up the pins are in use, so the first sample cannot just be their starting values.
 * The selects go last, so that nothing is clocked in. */
static void play_first(lcs_player *player, const lcs_sample *first)
{
    if (player->origin == 0) {
        start_pins(player, player->mapped, first);
        return;
    }
    lcs_wait_until(player->bench, player->origin - LCS_LEAD_UP * 2 / 3);
    start_pins(player, player->mapped & ~player->selects, first);
    lcs_wait_until(player->bench, player->origin - LCS_LEAD_UP / 3);
    start_pins(player, player->mapped & player->selects, first);
}

static void count_unknowns(lcs_player *player, const lcs_sample *before, const lcs_sample *now)
{
    const lcs_wires edges = (now->high & ~before->high & player->rise_clocks) |
                            (before->high & ~now->high & player->fall_clocks);
    const lcs_wires unknown = now->unknown & player->mapped;
    const lcs_wires waking = before->unknown & ~unknown;
    const lcs_wires lost = unknown & ~before->unknown & (player->selects | player->rise_clocks);
    if (!lost && !(edges & ~waking && unknown))
        return;
    if (player->unknown.count++ == 0) {
        player->unknown.first = now->time;
        player->unknown.pin = (unsigned)__builtin_ctzll(lost ? lost : unknown);
    }
}

static inline void play_change(lcs_player *player, const lcs_sample *last, const lcs_sample *sample)
{
    const lcs_pins changed =
        (lcs_pins)((sample->high ^ last->high) | (sample->floating ^ last->floating)) &
        player->mapped;
    const lcs_pins floating = (lcs_pins)sample->floating;
    if (changed)
        lcs_host_set_at(player->bench, player->origin + sample->time, changed & ~floating,
                        (lcs_pins)sample->high);
    if (changed & (floating | player->shared))
        release_undriven(player, changed, last, sample);
    if (G_UNLIKELY(sample->unknown))
        count_unknowns(player, last, sample);
}

void lcs_play_samples(lcs_player *player, const lcs_sample *samples, size_t count)
{
    const lcs_sample *last = &player->last, *sample = samples;
    if (!player->started) {
        play_first(player, sample);
        player->started = true;
        last = sample++;
    }
    for (; sample < samples + count; last = sample++)
        play_change(player, last, sample);
    player->last = *last;
}
