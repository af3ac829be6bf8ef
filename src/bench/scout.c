#include "bench/bench.h"

static bool rtl_is_held_to_model(const lcs_bench *bench)
{
    return !bench->options.allow_delays && !bench->options.skip_unspecified && !bench->judge &&
           lcs_findings_would_fail(&bench->findings, &lcs_rule_wrong_output);
}

/* Waiting for the RTL also closes the present time step. That shows in the run's digest if anything
 * has happened at this very time, and the digest must be alike on every backend. */
static bool time_step_is_empty(const lcs_bench *bench)
{
    const lcs_time now = bench->host.now;
    for (unsigned i = 0; i < LCS_MAX_OSCILLATORS; i++)
        if (bench->board->half_periods[i] && now % bench->board->half_periods[i] == 0)
            return false;
    return bench->host.sent.time < now && bench->loop.time < now;
}

/* What the scout's models report, the bench's will report in their turn. */
static void forget_reports(lcs_models *models)
{
    for (; models->dirty; models->dirty &= models->dirty - 1) {
        lcs_io *io = &models->each[__builtin_ctzll(models->dirty)].io;
        io->dirty = io->violation_count = 0;
    }
}

static void run_to(lcs_models *models, lcs_time time, lcs_pins pins)
{
    if (time >= models->next_rise)
        lcs_models_advance(models, time);
    const lcs_pins before = models->pins;
    models->pins = pins;
    lcs_models_step(models, lcs_edges_of(pins & ~before, before & ~pins), before);
    forget_reports(models);
}

const lcs_io *lcs_scout_ahead(lcs_bench *bench, unsigned chip)
{
    if (!bench->backend || !bench->backend->is_remote)
        return NULL;
    lcs_host_send(bench);
    if (bench->halted || !time_step_is_empty(bench) || !rtl_is_held_to_model(bench))
        return NULL;

    lcs_scout *scout = &bench->scout;
    const lcs_host *host = &bench->host;
    if (!scout->is_out) {
        lcs_models_copy(&scout->models, &bench->models);
        scout->is_out = true;
        scout->taken = 0;
    }
    for (; scout->taken < host->queued; scout->taken++)
        run_to(&scout->models, host->queue[scout->taken].time, host->queue[scout->taken].pins);
    run_to(&scout->models, host->now, host->sent.pins);
    return &scout->models.each[chip].io;
}
