/* The rules about what the glass showed: nothing, something undefined, or the wrong picture. */
#include "bench/bench.h"

#include <string.h>

/* A host passes through undefined states as it sets a chip up. Shorter than this, they are no
 * more than a flicker: a liquid crystal takes about as long to respond. */
static const lcs_time long_enough_to_see = LCS_MS(100);

static const char *chip_why_blank(const lcs_bench *bench)
{
    const lcs_model *first = &bench->models.each[0];
    const lcs_chip_descriptor *model = bench->models.chip->model;
    return model->why_blank ? model->why_blank(first->state, &first->io) : NULL;
}

char *lcs_bench_why_blank(lcs_bench *bench)
{
    const char *chip = chip_why_blank(bench), *supply = bench->loop.supply.off;
    if (chip && supply && !strstr(chip, supply))
        return g_strdup_printf("%s, and %s", chip, supply);
    if (chip || supply)
        return g_strdup(chip ? chip : supply);
    return g_strdup(bench->glass->why_blank ? bench->glass->why_blank : "every pixel is off");
}

static lcs_unset find_unset(const lcs_bench *bench)
{
    lcs_unset unset = {.board = bench->board};
    if (bench->models.chip->model->find_unset)
        bench->models.chip->model->find_unset(bench->models.each[0].state, &unset);
    return unset;
}

void lcs_display_note_frame(void *context, lcs_time start, bool undefined_levels)
{
    lcs_bench *bench = context;
    lcs_display_history *history = &bench->display;
    /* This includes any idle time that the bench has skipped since the frame before. */
    const lcs_time on_show = bench->glass->driven_time - history->driven_time;
    history->driven_time = bench->glass->driven_time;
    if (chip_why_blank(bench))
        return;
    history->visible_frames++;
    if (start < bench->options.origin || history->undefined_time >= long_enough_to_see)
        return;

    const lcs_unset lack = find_unset(bench);
    if (!undefined_levels && !lack.cells && !lack.setting)
        return;
    if (!history->undefined_time) {
        history->undefined_from = start;
        history->first_lack = lack;
    }
    history->undefined_time += on_show;
}

/* `subject` is "the last frame shows" or the like. */
static void report_unset(lcs_bench *bench, lcs_time time, const char *subject,
                         const lcs_unset *lack)
{
    lcs_firing firing = {.rule = &lcs_rule_undefined_picture, .time = time, .kind = "ram"};
    if (lack->cells)
        lcs_report(&bench->findings, firing,
                   "%s: %u cell%s, the first at %s. Here such RAM holds 0", subject, lack->cells,
                   lcs_plural(lack->cells), lack->first_cell);
    firing.kind = "setting";
    if (lack->setting)
        lcs_report(
            &bench->findings, firing,
            "the datasheet gives no default, and the display was on before this run had set %s",
            lack->setting);
}

/* Whether it found any. A scenario may rely on the models' power-on state; a real host may not. */
static bool report_undefined_last_frame(lcs_bench *bench)
{
    const lcs_time time = bench->host.sent.time;
    if (bench->glass->picture_undefined)
        lcs_report(&bench->findings,
                   (lcs_firing){.rule = &lcs_rule_undefined_picture, .time = time},
                   "in the last frame some LCD pins were undefined, as when they depend on a "
                   "register that was never set");
    const lcs_unset lack =
        bench->options.host == LCS_HOST_SCENARIO ? (lcs_unset){0} : find_unset(bench);
    report_unset(bench, time, "the last frame shows RAM that this run never wrote", &lack);
    return bench->glass->picture_undefined || lack.cells || lack.setting;
}

static void report_undefined_earlier_frames(lcs_bench *bench)
{
    const lcs_display_history *history = &bench->display;
    if (history->undefined_time < long_enough_to_see)
        return;
    report_unset(bench, history->undefined_from,
                 "for long enough to be seen, the glass shows RAM that has not yet been written",
                 &history->first_lack);
    if (!history->first_lack.cells && !history->first_lack.setting)
        lcs_report(
            &bench->findings,
            (lcs_firing){.rule = &lcs_rule_undefined_picture, .time = history->undefined_from},
            "for long enough to be seen, the glass is driven from registers that have not yet been "
            "set");
}

/* Only the last frame counts, since a supply is often brought up in steps. */
static void check_rating(lcs_bench *bench)
{
    const char *excess = bench->loop.supply.beyond_rating;
    if (*excess)
        lcs_report(&bench->findings,
                   (lcs_firing){.rule = &lcs_rule_beyond_rating, .time = bench->host.sent.time},
                   "%s", excess);
}

static void check_for_blank(lcs_bench *bench)
{
    /* A chip may give a reason and still show something, such as its icons alone. */
    if (bench->display.visible_frames || lcs_picture_dark_pixels(bench->glass->picture))
        return;
    g_autofree char *reason = lcs_bench_why_blank(bench);
    lcs_report(&bench->findings,
               (lcs_firing){.rule = &lcs_rule_blank, .time = bench->host.sent.time},
               "the glass stayed blank: %s", reason);
}

void lcs_display_judge(lcs_bench *bench)
{
    lcs_glass(bench);
    lcs_glass_finish(bench->glass, bench->host.now);

    const bool showing = !bench->glass->why_blank;
    if (!showing || !report_undefined_last_frame(bench))
        report_undefined_earlier_frames(bench);
    if (showing)
        check_rating(bench);
    if (bench->options.host != LCS_HOST_SCENARIO)
        check_for_blank(bench);
    if (bench->options.expected_picture)
        lcs_bench_check_last_picture(bench, bench->options.expected_picture);
}
