/* How soon a BFM's edges come. Beyond the relaxed pace, the timing limits themselves decide. */
#include "bench/bench.h"

#include <string.h>

static void set_pace(lcs_bench *bench, lcs_pace pace)
{
    g_free(bench->pace.aim);
    bench->pace = pace;
    lcs_host_follow_pace(bench);
}

void lcs_pace_relaxed(lcs_bench *bench)
{
    set_pace(bench, (lcs_pace){.kind = LCS_PACE_RELAXED});
}

void lcs_pace_fastest(lcs_bench *bench)
{
    set_pace(bench, (lcs_pace){.kind = LCS_PACE_FASTEST});
}

void lcs_pace_random(lcs_bench *bench, uint64_t seed)
{
    set_pace(bench, (lcs_pace){.kind = LCS_PACE_RANDOM, .random = seed});
}

lcs_time lcs_limit(lcs_bench *bench, const char *limit)
{
    GError *error = NULL;
    lcs_time figure = 0;
    if (!lcs_limits_find(bench->limits, limit, &figure, &error))
        lcs_bench_refuse(bench, error);
    return figure;
}

bool lcs_has_limit(const lcs_bench *bench, const char *limit)
{
    lcs_time figure = 0;
    return lcs_limits_find(bench->limits, limit, &figure, NULL);
}

static void aim(lcs_bench *bench, const char *limit, bool breaking)
{
    lcs_limit(bench, limit);
    set_pace(bench, (lcs_pace){.kind = LCS_PACE_FASTEST,
                               .aim = g_strdup(limit),
                               .aimed = lcs_timing_named(bench->timing, limit),
                               .breaking = breaking});
}

void lcs_pace_at(lcs_bench *bench, const char *limit)
{
    aim(bench, limit, false);
}

void lcs_pace_break(lcs_bench *bench, const char *limit)
{
    aim(bench, limit, true);
}

void lcs_pace_by_name(lcs_bench *bench, const char *name)
{
    if (strcmp(name, "relaxed") == 0)
        lcs_pace_relaxed(bench);
    else if (strcmp(name, "fastest") == 0)
        lcs_pace_fastest(bench);
    else if (strcmp(name, "random") == 0)
        lcs_pace_random(bench, lcs_scramble(bench->options.seed));
    else if (g_str_has_prefix(name, "at:") || g_str_has_prefix(name, "break:"))
        aim(bench, strchr(name, ':') + 1, *name == 'b');
    else
        lcs_misuse(
            bench,
            "'%s' is no pace; choose from relaxed, fastest, random, at:LIMIT and break:LIMIT",
            name);
}

bool lcs_pace_is_relaxed(const lcs_bench *bench)
{
    return bench->pace.kind == LCS_PACE_RELAXED;
}

bool lcs_pace_aims_at(const lcs_bench *bench, const char *limit)
{
    for (size_t i = 0; bench->pace.aim && i < bench->limits->count; i++) {
        const lcs_limit_row *row = &bench->limits->rows[i];
        if (lcs_limit_is_named(row, limit) && lcs_limit_is_named(row, bench->pace.aim))
            return true;
    }
    return false;
}

bool lcs_pace_is_breaking(const lcs_bench *bench)
{
    return bench->pace.breaking;
}

/* Half of all edges sit on their limit; the rest trail it by up to as much again, in whole ns. */
static lcs_time random_slack(lcs_pace *pace, lcs_time wait)
{
    const uint64_t draw = lcs_next_random(&pace->random);
    const uint64_t most = MAX(wait / LCS_NS(1), 100);
    return draw & 1 ? 0 : LCS_NS((draw >> 1) % most + 1);
}

void lcs_pace_wait(lcs_bench *bench, lcs_pins pins, lcs_pins released)
{
    lcs_pace *pace = &bench->pace;
    const lcs_time now = bench->host.now;
    const lcs_edges edges = lcs_host_foresee(bench, pins, released);
    if (!(edges.rises | edges.falls))
        return;

    const lcs_timing_triggered checks = lcs_timing_foresee(bench->timing, edges);
    const lcs_time allowed =
        lcs_timing_earliest(bench->timing, checks.ends, pace->breaking ? pace->aimed : 0);
    lcs_time wait = allowed > now ? allowed - now : 0;
    if (pace->kind == LCS_PACE_RANDOM)
        wait += random_slack(pace, wait);
    /* Lets every other limit run out first, so that the aimed one alone holds its end back. */
    if (checks.starts & pace->aimed && !(checks.ends & pace->aimed))
        wait = MAX(wait, lcs_limits_longest(bench->limits, LCS_LIMIT_MIN));
    lcs_wait(bench, wait);
}
