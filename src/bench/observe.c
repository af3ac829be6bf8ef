/* Hands each settled time step to the scoreboard, the glass and the other observers. */
#include "bench/bench.h"

#include <string.h>

__attribute__((noinline)) static void tell_transaction(lcs_bench *bench, const lcs_note *note,
                                                       lcs_time time)
{
    const lcs_listeners *listeners = &bench->options.listeners;
    const lcs_words words = lcs_note_words(note);
    if (listeners->decoded)
        listeners->decoded(listeners->context, time, words.text);
    if (bench->recorder)
        bench->recorder->transaction(bench->recorder, time, words.text);
}

__attribute__((noinline)) static void take_complaints(lcs_bench *bench, lcs_io *io, lcs_time time)
{
    for (unsigned i = 0; i < io->violation_count; i++)
        if (lcs_rule_applies(io->violations[i].rule, bench->options.host))
            lcs_report_violation(&bench->findings, time, &io->violations[i]);
    const bool mistaken = io->dirty & LCS_DIRTY_MISTAKE;
    io->dirty = io->violation_count = 0;
    if (mistaken)
        lcs_bench_break(bench, g_error_new(LCS_ERROR, LCS_ERROR_INPUT, "the %s of %s: %s",
                                           io->chip ? "model" : "watcher",
                                           io->chip ? io->chip->name : io->board->type->name,
                                           io->mistake));
}

void lcs_observe_reports(lcs_bench *bench, lcs_io *io, lcs_time time)
{
    if (io->dirty & LCS_DIRTY_TRANSACTION) {
        const lcs_note *note = &io->notes[io->open_note];
        io->open_note ^= 1;
        /* Without an oscillator the host makes the scan, and what is decoded is its lines. */
        lcs_findings_note_transaction(&bench->findings, time, note, !bench->board->has_oscillator);
        if (G_UNLIKELY(bench->options.listeners.decoded || bench->recorder))
            tell_transaction(bench, note, time);
    }
    if (io->dirty & LCS_DIRTY_TRAFFIC)
        lcs_evidence_note_traffic(&bench->evidence, time, io->traffic);
    if (G_UNLIKELY(io->dirty & (LCS_DIRTY_VIOLATIONS | LCS_DIRTY_MISTAKE)))
        take_complaints(bench, io, time);
    io->dirty = 0;
}

static lcs_cause find_cause(const lcs_bench *bench, unsigned chip)
{
    return lcs_model_cause(&bench->models.each[chip], bench->loop.pins_before,
                           bench->loop.last.pins);
}

static void note_logic(const lcs_loop *loop, lcs_observed_chip *chip, const lcs_scored_bank *scored)
{
    const uint64_t logic =
        (uint64_t)(scored->actual.plane[0] & ~scored->actual.unknown & ~scored->expected.unknown);
    if (logic != chip->logic && loop->time)
        lcs_pulse_log_add(&chip->pulses, &(lcs_logic_change){loop->time, logic ^ chip->logic, logic,
                                                             loop->pins_before, loop->last.pins});
    chip->logic = logic;
}

/* Gives the banks that changed. */
static unsigned compare_chip(lcs_bench *bench, unsigned chip)
{
    lcs_loop *loop = &bench->loop;
    lcs_observed_chip *observed = &loop->chips[chip];
    const lcs_io *model = &bench->models.each[chip].io;
    unsigned changed = 0;
    if (bench->options.allow_delays) {
        const lcs_cause cause = find_cause(bench, chip);
        changed = lcs_scoreboard_compare(bench->scoreboard, loop->time, chip, observed->banks,
                                         model, &cause);
        observed->deadline = lcs_scoreboard_deadline(bench->scoreboard, chip);
    } else {
        changed = lcs_scoreboard_compare(bench->scoreboard, loop->time, chip, observed->banks,
                                         model, NULL);
    }
    observed->banks = 0;
    if (changed >> LCS_LOGIC_BANK)
        note_logic(loop, observed, &bench->scoreboard->banks[chip][LCS_LOGIC_BANK]);
    return changed;
}

static bool supply_is_current(const lcs_bench *bench)
{
    const lcs_loop *loop = &bench->loop;
    return loop->has_supply &&
           !((loop->last.pins ^ loop->supply_pins) & bench->board->supply_pins) &&
           !((loop->chips[0].logic ^ loop->supply_outputs) & bench->board->supply_outputs);
}

__attribute__((noinline)) static void update_supply(lcs_bench *bench)
{
    lcs_loop *loop = &bench->loop;
    const lcs_board *board = bench->board;
    loop->has_supply = true;
    loop->supply_pins = loop->last.pins;
    loop->supply_outputs = loop->chips[0].logic;
    loop->supply = (lcs_supply){.board = board};
    board->supply(board, &loop->supply, loop->supply_pins, loop->supply_outputs);
    if (board->failure)
        lcs_bench_break(bench, g_error_copy(board->failure));
}

__attribute__((noinline)) static void update_glass(lcs_bench *bench, lcs_chip_set chips,
                                                   const unsigned *changed, bool new_supply)
{
    lcs_electrodes *electrodes = &bench->glass->electrodes;
    lcs_glass_advance(bench->glass, bench->loop.time);
    if (new_supply)
        lcs_electrodes_set_supply(electrodes, &bench->loop.supply);
    for (; chips; chips &= chips - 1) {
        const unsigned chip = (unsigned)__builtin_ctzll(chips);
        for (unsigned rest = changed[chip] & ~(1u << LCS_LOGIC_BANK); rest; rest &= rest - 1) {
            const unsigned bank = (unsigned)__builtin_ctz(rest);
            const lcs_levels shown = lcs_scoreboard_shown(bench->scoreboard, chip, bank);
            lcs_electrodes_set_levels(electrodes, chip, bank, &shown);
        }
    }
    lcs_electrodes_settle(electrodes);
}

static void check_contention(lcs_bench *bench)
{
    const lcs_loop *loop = &bench->loop;
    const lcs_pins pulled_low = bench->board->open_drain_pins & ~loop->last.pins;
    for (unsigned i = 0; i < bench->board->read_back_count; i++) {
        const lcs_read_back *wires = &bench->board->read_backs[i];
        const unsigned chip = wires->chip;
        if (!wires->shared)
            continue;
        /* While the chip yields, the host's drive is as harmless as none. */
        const bool yields = wires->yields_to && !(wires->yields_to & ~loop->last.pins);
        const uint64_t logic = bench->models.each[chip].io.outputs;
        if (lcs_contention_follow_chip(&bench->contention, i, logic)) {
            const lcs_cause cause = find_cause(bench, chip);
            lcs_contention_let_go(&bench->contention, loop->time, i, &cause);
        }
        lcs_contention_check(&bench->contention, loop->time, i,
                             yields ? wires->shared : loop->last.released | pulled_low);
    }
}

void lcs_observe_time_step(lcs_bench *bench)
{
    lcs_loop *loop = &bench->loop;
    const lcs_chip_set compared = loop->to_compare;
    unsigned changed[LCS_MAX_CHIPS];
    lcs_chip_set new_levels = 0;
    for (lcs_chip_set rest = compared; rest; rest &= rest - 1) {
        const unsigned chip = (unsigned)__builtin_ctzll(rest);
        changed[chip] = compare_chip(bench, chip);
        new_levels |= changed[chip] & ~(1u << LCS_LOGIC_BANK) ? rest & -rest : 0;
    }
    loop->to_compare = 0;
    loop->unsettled = false;

    if (bench->options.allow_delays) {
        loop->deadline = UINT64_MAX;
        for (unsigned chip = 0; chip < bench->board->chip_count; chip++)
            loop->deadline = MIN(loop->deadline, loop->chips[chip].deadline);
    }

    const bool new_supply = !supply_is_current(bench);
    if (new_supply)
        update_supply(bench);
    if (bench->glass && (new_levels || new_supply))
        update_glass(bench, new_levels, changed, new_supply);
    if (bench->judge)
        lcs_judge_time_step(bench->judge, loop->time, new_supply ? &loop->supply : NULL);
    check_contention(bench);
    if (G_UNLIKELY(bench->options.listeners.answer))
        lcs_tell_answers(bench);
    if (bench->recorder)
        bench->recorder->time_step(bench->recorder, loop->time, compared, changed, new_supply);
}
