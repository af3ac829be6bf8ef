/* A scenario's own checks. */
#include "bench/bench.h"

#include <inttypes.h>
#include <lcdcosim/bfm.h>
#include <math.h>
#include <string.h>

#include "checks/rules.h"
#include "parts/boards.h"

LCS_ENGINE_RULE(lcs_rule_expectation) = {
    .id = "scenario.expect",
    .severity = LCS_SEVERITY_ERROR,
    .checks = "Each LCS_EXPECT of the scenario holds.",
};
LCS_ENGINE_RULE(lcs_rule_wrong_picture) = {
    .id = "scenario.picture",
    .severity = LCS_SEVERITY_ERROR,
    .checks = "The glass shows the picture that the scenario expects.",
};

/* Mandatory, so that --allow '*' --expect FILE tests the picture and nothing else. */
LCS_ENGINE_RULE(lcs_rule_unexpected_picture) = {
    .id = "expect.picture",
    .severity = LCS_SEVERITY_ERROR,
    .checks = "The last frame is the picture given with --expect, or as the monitor's EXPECT.",
    .flags = LCS_RULE_MANDATORY,
};

typedef struct {
    const lcs_rule *rule;
    const char *file;
    int line;
    const char *pin;
} expectation;

/* The outermost LCS_CITE_CALLER that is under way, if `depth` is above 0. */
typedef struct {
    const char *file;
    int line;
    unsigned depth;
} cited_call;

static cited_call *caller_of(lcs_bench *bench)
{
    static const char key;
    return lcs_bfm_state(bench, &key, sizeof(cited_call));
}

void lcs_begin_citing(lcs_bench *bench, const char *file, int line)
{
    cited_call *caller = caller_of(bench);
    if (caller->depth++ == 0) {
        caller->file = file;
        caller->line = line;
    }
}

void lcs_end_citing(lcs_bench *bench)
{
    caller_of(bench)->depth--;
}

static bool judge(lcs_bench *bench, bool holds, expectation at, const char *format, ...)
    G_GNUC_PRINTF(4, 5);

static bool judge(lcs_bench *bench, bool holds, expectation at, const char *format, ...)
{
    bench->findings.checks++;
    bench->expectations++;
    if (holds)
        return true;

    lcs_host_sync(bench);
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *what = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    const cited_call *caller = caller_of(bench);
    g_autofree char *place = caller->depth ? g_strdup_printf("%s:%d", caller->file, caller->line)
                                           : g_strdup_printf("%s:%d", at.file, at.line);
    g_autofree char *row = bench->citation.table ? lcs_golden_cite(&bench->citation) : NULL;
    lcs_report(&bench->findings, (lcs_firing){at.rule, bench->host.now, place, at.pin, false},
               "%s   (%s%s%s)", what, place, row ? "; " : "", row ? row : "");
    return false;
}

bool lcs_expect_true(lcs_bench *bench, const char *file, int line, const char *text, bool holds)
{
    return judge(bench, holds, (expectation){&lcs_rule_expectation, file, line, NULL},
                 "%s is false", text);
}

static lcs_name name_number(int64_t number)
{
    lcs_name name;
    if (number == LCS_FLOATING || number == LCS_UNKNOWN)
        g_snprintf(name.text, sizeof name.text, "%" PRId64 " (%s)", number,
                   number == LCS_FLOATING ? "LCS_FLOATING" : "LCS_UNKNOWN");
    else if (number > 9)
        g_snprintf(name.text, sizeof name.text, "%" PRId64 " (0x%" PRIX64 ")", number, number);
    else
        g_snprintf(name.text, sizeof name.text, "%" PRId64, number);
    return name;
}

bool lcs_expect_equal(lcs_bench *bench, const char *file, int line, const char *text,
                      int64_t actual, int64_t expected)
{
    if (actual == expected) /* spares wording the numbers */
        return lcs_expect_true(bench, file, line, text, true);
    return judge(bench, false, (expectation){&lcs_rule_expectation, file, line, NULL},
                 "%s: expected %s, got %s", text, name_number(expected).text,
                 name_number(actual).text);
}

bool lcs_expect_near(lcs_bench *bench, const char *file, int line, const char *text, double actual,
                     double expected, double tolerance)
{
    return judge(bench, fabs(actual - expected) <= tolerance,
                 (expectation){&lcs_rule_expectation, file, line, NULL},
                 "%s: expected %.9g within %.3g, got %.9g", text, expected, tolerance, actual);
}

bool lcs_expect_level(lcs_bench *bench, const char *file, int line, const char *pin,
                      const char *level)
{
    const char *actual = lcs_level(bench, pin);
    return judge(bench, strcmp(actual, level) == 0,
                 (expectation){&lcs_rule_expectation, file, line, pin}, "%s: expected %s, got %s",
                 pin, level, actual);
}

/* NULL if the glass's picture has the same dark pixels; else how it differs. Free it.
 * The first pair that differs is kept for the run's files. */
static char *compare_with_glass(lcs_bench *bench, const lcs_picture *expected)
{
    const lcs_picture *actual = bench->glass->picture;
    unsigned wrong = 0, first_x = 0, first_y = 0;
    for (unsigned y = 0; y < actual->height; y++) {
        for (unsigned x = 0; x < actual->width; x++) {
            if (lcs_picture_dark(actual, x, y) != lcs_picture_dark(expected, x, y) && !wrong++) {
                first_x = x;
                first_y = y;
            }
        }
    }
    if (!wrong)
        return NULL;
    if (!bench->expected_picture) {
        bench->expected_picture = lcs_picture_copy(expected);
        bench->actual_picture = lcs_picture_copy(actual);
    }

    g_autofree char *blank = lcs_picture_dark_pixels(actual) ? NULL : lcs_bench_why_blank(bench);
    return g_strdup_printf("%u of %u pixels differ; the first is (%u, %u), which should be %s%s%s",
                           wrong, actual->width * actual->height, first_x, first_y,
                           lcs_picture_dark(expected, first_x, first_y) ? "dark" : "clear",
                           blank ? "; the glass is blank: " : "", blank ? blank : "");
}

bool lcs_expect_picture(lcs_bench *bench, const char *file, int line, const lcs_picture *expected)
{
    lcs_bench_check_size(bench, expected);
    if (expected == bench->glass->picture)
        lcs_misuse(bench,
                   "%s:%d: this compares the glass with itself; expect a picture of your own", file,
                   line);

    lcs_glass(bench);
    g_autofree char *difference = compare_with_glass(bench, expected);
    return judge(bench, !difference, (expectation){&lcs_rule_wrong_picture, file, line, NULL}, "%s",
                 difference ? difference : "");
}

void lcs_bench_check_last_picture(lcs_bench *bench, const lcs_picture *expected)
{
    lcs_bench_check_size(bench, expected);
    g_autofree char *difference = compare_with_glass(bench, expected);
    bench->findings.checks++;
    if (difference)
        lcs_report(&bench->findings,
                   (lcs_firing){.rule = &lcs_rule_unexpected_picture, .time = bench->host.now},
                   "the last frame is not the expected picture: %s", difference);
}

void lcs_expect_finding(lcs_bench *bench, const char *rule)
{
    lcs_host_sync(bench);
    bench->findings.checks++;
    lcs_findings_expect(&bench->findings, rule);
}

void lcs_allow(lcs_bench *bench, const char *rule)
{
    lcs_host_sync(bench);
    lcs_findings_allow(&bench->findings, rule);
}

/* A misspelt rule never fires, so expecting none of it would always hold. Any board's rule will do,
 * since one scenario body may serve several chips. */
static void require_rule(lcs_bench *bench, const char *pattern)
{
    static GHashTable *known; /* spares reading the timing tables again */
    if (!known)
        known = g_hash_table_new(g_str_hash, g_str_equal);
    if (g_hash_table_contains(known, pattern))
        return;
    GError *error = NULL;
    const char *const patterns[] = {pattern, NULL};
    const lcs_board_type *const own[] = {bench->board->type, NULL};
    if (!lcs_check_rule_patterns(patterns, false, own, NULL) &&
        !lcs_check_rule_patterns(patterns, false, lcs_board_types(), &error))
        lcs_bench_refuse(bench, error);
    g_hash_table_add(known, g_strdup(pattern));
}

uint64_t lcs_finding_count(lcs_bench *bench, const char *rule)
{
    require_rule(bench, rule);
    lcs_host_sync(bench);
    if (bench->glass)
        lcs_glass_look(bench->glass, bench->host.now);
    return lcs_findings_count(&bench->findings, rule);
}
