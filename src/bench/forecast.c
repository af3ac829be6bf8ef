/* Works out what a set of host levels would do, without giving them to the bench. */
#include "bench/bench.h"

lcs_edges lcs_bench_foresee_edges(lcs_bench *bench, lcs_pins levels)
{
    return lcs_host_foresee(bench, levels, bench->host.sent.released);
}

lcs_pins lcs_bench_host_levels(const lcs_bench *bench)
{
    return bench->host.wanted.pins;
}

const lcs_timing *lcs_bench_timing(const lcs_bench *bench)
{
    return bench->timing;
}

/* Steps a copy of one model through the edges, rank by rank as the bench will. */
static lcs_logic try_edges(const lcs_bench *bench, const lcs_model *model, lcs_edges edges)
{
    const lcs_chip *chip = bench->models.chip;
    if (!(edges.rises | edges.falls))
        return (lcs_logic){model->io.outputs, model->io.undefined_outputs};

    g_autofree void *state = g_memdup2(model->state, chip->model->model_size);
    lcs_io io = model->io;
    io.hits = NULL;
    lcs_pins pins = bench->host.sent.pins;
    io.inputs = lcs_model_inputs(model, pins); /* it has not seen the edges that it ignores */
    for (unsigned turn = 0; turn < LCS_RANKS; turn++) {
        const lcs_rank rank = lcs_rank_in_turn(turn);
        const uint64_t before = io.inputs;
        pins ^= (edges.rises & bench->host.rises[rank]) | (edges.falls & bench->host.falls[rank]);
        io.inputs = lcs_model_inputs(model, pins);
        if (io.inputs != before)
            chip->model->step(state, &io, before, io.inputs);
    }
    return (lcs_logic){io.outputs, io.undefined_outputs};
}

static uint64_t enable_of(const lcs_bench *bench, const lcs_read_back *read_back)
{
    const int bit = bench->models.chip->enable_bits[lcs_lowest_bit(read_back->outputs)];
    return bit < 0 ? 0 : (uint64_t)1 << bit;
}

static bool differ(lcs_logic a, lcs_logic b)
{
    return a.logic != b.logic || a.unknown != b.unknown;
}

void lcs_replies_foresee(lcs_replies *replies, lcs_bench *bench, lcs_pins levels, bool can_wait)
{
    const lcs_time now = bench->host.now;
    const lcs_pins before = bench->host.sent.pins;
    const lcs_edges edges = lcs_bench_foresee_edges(bench, levels);
    for (unsigned i = 0; i < bench->board->read_back_count; i++) {
        const lcs_read_back *read_back = &bench->board->read_backs[i];
        const lcs_model *model = &bench->models.each[read_back->chip];
        lcs_reply *reply = &replies->each[i];
        if (reply->due <= now)
            reply->shown = reply->coming;

        lcs_logic next = try_edges(bench, model, edges);
        const uint64_t enable = enable_of(bench, read_back);
        const uint64_t told = enable | (enable & ~next.logic ? 0 : read_back->outputs);
        next = (lcs_logic){next.logic & told, next.unknown & told};
        if (!differ(next, reply->coming))
            continue;

        const lcs_cause cause = lcs_model_cause(model, before, edges.after);
        const lcs_limit_row *delay =
            lcs_limits_delay(bench->limits, read_back->outputs | enable, 0, &cause);
        reply->coming = next;
        reply->due = now + (delay && can_wait ? delay->figure : 0);
        if (reply->due == now)
            reply->shown = next;
    }
}

lcs_logic lcs_replies_word(const lcs_replies *replies, const lcs_bench *bench)
{
    lcs_logic word = {0, 0};
    for (unsigned i = 0, place = 0; i < bench->board->read_back_count; i++) {
        const lcs_read_back *read_back = &bench->board->read_backs[i];
        const lcs_logic shown = replies->each[i].shown;
        const unsigned lowest = lcs_lowest_bit(read_back->outputs);
        word.logic |= (shown.logic & read_back->outputs) >> lowest << place;
        word.unknown |= (shown.unknown & read_back->outputs) >> lowest << place;
        place += (unsigned)__builtin_popcountll(read_back->outputs);
        word.logic |= (uint64_t) !(enable_of(bench, read_back) & ~shown.logic) << place++;
    }
    return word;
}

lcs_time lcs_replies_due(const lcs_replies *replies, const lcs_board *board)
{
    lcs_time due = UINT64_MAX;
    for (const lcs_reply *reply = replies->each; reply < replies->each + board->read_back_count;
         reply++)
        if (differ(reply->shown, reply->coming))
            due = MIN(due, reply->due);
    return due;
}
