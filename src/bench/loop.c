/* The one loop: merges the host's steps, the oscillator and the RTL's changes in order of time. */
#include "bench/bench.h"
#include "checks/rtl_warnings.h"

/* So many frames are run at each end of an idle stretch: enough for the panel rules to judge. */
enum { FRAMES_BESIDE_A_SKIP = 8 };

static void mark(lcs_loop *loop, unsigned chip, unsigned banks)
{
    loop->chips[chip].banks |= banks;
    loop->to_compare |= (lcs_chip_set)1 << chip;
    loop->unsettled = true;
}

static void take_dirty_models(lcs_bench *bench)
{
    lcs_models *models = &bench->models;
    for (; models->dirty; models->dirty &= models->dirty - 1) {
        const unsigned chip = (unsigned)__builtin_ctzll(models->dirty);
        lcs_io *io = &models->each[chip].io;
        if (io->dirty & (LCS_DIRTY_LEVELS | LCS_DIRTY_OUTPUTS))
            mark(&bench->loop, chip,
                 io->dirty & LCS_DIRTY_LEVELS ? lcs_all_banks(models->chip) : 1u << LCS_LOGIC_BANK);
        if (io->dirty & ~(unsigned)(LCS_DIRTY_LEVELS | LCS_DIRTY_OUTPUTS))
            lcs_observe_reports(bench, io, bench->loop.time);
        io->dirty = 0;
    }
}

static void point_at_change(lcs_loop *loop, const lcs_change *change)
{
    loop->next_change = change;
    loop->next_change_time = change == loop->end_of_changes ? UINT64_MAX : change->time;
}

/* The backend has filled `changes`. */
static void begin_changes(lcs_loop *loop)
{
    const lcs_change *first = (const lcs_change *)(void *)loop->changes->data;
    loop->end_of_changes = first + loop->changes->len;
    point_at_change(loop, first);
}

static inline void take_changes(lcs_bench *bench)
{
    lcs_loop *loop = &bench->loop;
    while (loop->next_change_time <= loop->time) {
        const lcs_change *change = loop->next_change;
        point_at_change(loop, change + 1);
        if (G_UNLIKELY(change->bank == LCS_GLITCH_BANK)) {
            lcs_report_glitches(&bench->findings, bench->board, change);
            continue;
        }
        const bool matters =
            lcs_scoreboard_receive(bench->scoreboard, change->chip, change->bank, &change->value);
        if (matters || bench->recorder)
            mark(loop, change->chip, 1u << change->bank);
    }
}

static void take_deadlines(lcs_bench *bench)
{
    lcs_loop *loop = &bench->loop;
    const unsigned all_banks = lcs_all_banks(bench->models.chip);
    for (unsigned chip = 0; chip < bench->board->chip_count; chip++)
        if (loop->chips[chip].deadline <= loop->time)
            mark(loop, chip, all_banks);
    loop->deadline = UINT64_MAX;
}

static void run_oscillator(lcs_bench *bench)
{
    lcs_models_advance(&bench->models, bench->loop.time);
    bench->loop.oscillator_event = lcs_models_next_change(&bench->models);
    take_dirty_models(bench);
}

static void plan(lcs_loop *loop)
{
    loop->next_event = MIN(MIN(loop->oscillator_event, loop->deadline), loop->next_change_time);
}

static void open_time_step(lcs_loop *loop, lcs_time time)
{
    if (time > loop->time)
        loop->pins_before = loop->last.pins;
    loop->time = time;
}

/* Closes every time step before `time`, and opens that one with all that the host has no part in.
 */
static void run_events(lcs_bench *bench, lcs_time time)
{
    lcs_loop *loop = &bench->loop;
    for (;; plan(loop)) {
        if (loop->unsettled && loop->time < MIN(loop->next_event, time)) {
            lcs_observe_time_step(bench);
            if (bench->options.allow_delays) /* its deadline may have moved */
                plan(loop);
        }
        if (loop->next_event > time)
            break;

        open_time_step(loop, MAX(loop->time, loop->next_event));
        if (loop->oscillator_event <= loop->time)
            run_oscillator(bench);
        if (loop->deadline <= loop->time)
            take_deadlines(bench);
        take_changes(bench);
    }
    open_time_step(loop, time);
}

__attribute__((noinline)) static void skip_if_idle(lcs_bench *bench, lcs_time time)
{
    lcs_loop *loop = &bench->loop;
    const lcs_time margin = FRAMES_BESIDE_A_SKIP * bench->board->longest_frame;
    if (margin && time - loop->time > 3 * margin) {
        run_events(bench, loop->time + margin);
        if (loop->unsettled)
            lcs_observe_time_step(bench);
        open_time_step(loop, time - margin);
        if (bench->glass)
            lcs_glass_skip(bench->glass, loop->time);
        run_oscillator(bench);
        plan(loop);
    }
}

static void catch_up(lcs_bench *bench, lcs_time time)
{
    if (bench->may_skip)
        skip_if_idle(bench, time);
    run_events(bench, time);
}

__attribute__((always_inline)) static inline void
step_models(lcs_bench *bench, const lcs_step *step, lcs_edge_set edges, lcs_pins before)
{
    lcs_loop *loop = &bench->loop;
    lcs_models *models = &bench->models;
    if (G_UNLIKELY(step->time >= models->next_rise))
        lcs_models_advance(models, step->time);
    models->pins = step->pins;
    /* The step may have brought the oscillator's next effect forward, but not before its next rise.
     * So the models are asked then, and not after each of the many steps that may come first. */
    if (lcs_models_step(models, edges, before) && models->next_rise < loop->oscillator_event) {
        loop->oscillator_event = models->next_rise;
        loop->next_event = MIN(loop->next_event, models->next_rise);
    }
    if (models->dirty)
        take_dirty_models(bench);
}

/* `is_followed` says that there is a judge or a recorder. It is a constant in each of two copies.
 */
__attribute__((always_inline)) static inline void take_step(lcs_bench *bench, const lcs_step *step,
                                                            bool is_followed)
{
    lcs_loop *loop = &bench->loop;
    const lcs_board *board = bench->board;
    if (loop->unsettled || step->time >= loop->next_event)
        catch_up(bench, step->time);
    else
        open_time_step(loop, step->time);

    if (is_followed && bench->judge)
        lcs_judge_end_idle_interval(bench->judge, step->time);

    const lcs_pins before = loop->last.pins, changed = before ^ step->pins;
    if (changed & loop->telling_pins || loop->last.released != step->released)
        loop->unsettled = true;
    loop->last = *step;
    const lcs_edge_set edges = lcs_edges_of(changed & step->pins, changed & before);
    if (edges & board->watched_edges) {
        board->watch(board->state, &loop->watcher, step->time, before, step->pins);
        if (G_UNLIKELY(loop->watcher.dirty))
            lcs_observe_reports(bench, &loop->watcher, step->time);
    }
    step_models(bench, step, edges, before);
    if (is_followed && bench->recorder)
        bench->recorder->step(bench->recorder, step);
}

__attribute__((noinline)) static void take_steps(lcs_bench *bench, const lcs_step *step,
                                                 const lcs_step *end)
{
    if (bench->judge || bench->recorder)
        for (; step < end; step++)
            take_step(bench, step, true);
    else
        for (; step < end; step++)
            take_step(bench, step, false);
}

void lcs_loop_init(lcs_bench *bench)
{
    lcs_loop *loop = &bench->loop;
    loop->changes = g_array_sized_new(FALSE, FALSE, sizeof(lcs_change), 1);
    begin_changes(loop);
    loop->chips = g_new0(lcs_observed_chip, bench->board->chip_count);
    loop->deadline = UINT64_MAX;
    for (unsigned chip = 0; chip < bench->board->chip_count; chip++)
        loop->chips[chip].deadline = UINT64_MAX;
    loop->watcher.board = bench->board;
    loop->telling_pins = bench->board->supply_pins | bench->board->yield_pins;
}

void lcs_loop_clear(lcs_bench *bench)
{
    g_array_unref(bench->loop.changes);
    g_free(bench->loop.chips);
}

static void lose_backend(lcs_bench *bench, GError *error)
{
    bench->backend_failed = true;
    lcs_bench_break(bench, error);
}

void lcs_loop_power_on(lcs_bench *bench, const lcs_step *start)
{
    lcs_loop *loop = &bench->loop;
    GError *error = NULL;
    loop->last = *start;
    loop->pins_before = start->pins;
    lcs_models_power_on(&bench->models, start->pins);
    if (bench->backend &&
        !bench->backend->power_on(bench->backend, start->pins, loop->changes, &error)) {
        lose_backend(bench, error);
        return;
    }

    begin_changes(loop);
    if (bench->recorder)
        bench->recorder->step(bench->recorder, start);
    loop->oscillator_event = lcs_models_next_change(&bench->models);
    take_dirty_models(bench);
    take_changes(bench);
    lcs_observe_time_step(bench);
    bench->findings.checks = 0; /* the state at power-on alone must not make a run pass */
    plan(loop);
}

void lcs_loop_run(lcs_bench *bench, const lcs_step *steps, size_t count, lcs_time until)
{
    lcs_loop *loop = &bench->loop;
    if (bench->backend && (count || until > loop->time)) {
        GError *error = NULL;
        g_array_set_size(loop->changes, 0);
        const bool played =
            bench->backend->play(bench->backend, steps, count, until, loop->changes, &error);
        begin_changes(loop);
        if (!played) {
            lose_backend(bench, error);
            return;
        }
    }

    lcs_evidence_note_steps(&bench->evidence, loop->last.pins, steps, count);
    plan(loop);
    take_steps(bench, steps, steps + count);
    catch_up(bench, until);

    if (bench->findings.failed && bench->options.stop_at_failure) {
        bench->halted = true;
        lcs_bench_leave(bench);
    }
}
