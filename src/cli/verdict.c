/* Prints each run's verdict, findings and glass, and the summary of them all. */
#include "cli/verdict.h"

#include <inttypes.h>
#include <string.h>

#include "base/process.h"
#include "cli/ruling_report.h"
#include "cli/terminal.h"
#include "formats/picture_digits.h"
#include "formats/picture_terminal.h"
#include "formats/rtl_coverage.h"
#include "parts/boards.h"
#include "regression/options.h"
#include "regression/output.h"

enum { MAX_OUTPUT_LINES = 20, MAX_CAUSES = 20, LABEL_WIDTH = 10, DRAWING_INDENT = 2 };

static void print_detail(const char *label, const char *text)
{
    if (!text)
        return;
    lcs_print(LCS_FAINT, "  %s:%*s", label, MAX(LABEL_WIDTH - 3 - (int)strlen(label), 1), "");
    lcs_print_block(LCS_PLAIN, LABEL_WIDTH, text);
}

/* A user's design may have decoded something else, or answered a read otherwise. */
static void print_transaction(const char *label, const char *text, bool dut)
{
    g_autofree char *line = g_strconcat(text, dut ? "   (in the reference model)" : "", NULL);
    print_detail(label, line);
}

static void print_finding(const lcs_finding *finding, bool dut)
{
    lcs_print(LCS_PLAIN, "  ");
    if (finding->time > 0 || !lcs_is_breakdown(finding))
        lcs_print(LCS_BOLD, "%s  ", lcs_format_time(finding->time).text);
    if (finding->severity == LCS_FINDING_WARNING)
        lcs_print(LCS_YELLOW, "warning: ");
    else if (finding->denied)
        lcs_print(LCS_RED, "warning, made an error by --strict or --deny: ");
    lcs_print_block(LCS_PLAIN, 4, finding->message);
    if (lcs_is_breakdown(finding))
        return;

    g_autofree char *repeated =
        g_strdup_printf("%s, %" PRIu64 " times", finding->rule, finding->count);
    print_detail("rule", finding->count > 1 ? repeated : finding->rule);
    print_detail("effect", finding->effect);
    print_transaction("during", finding->during, dut);
    print_transaction("after", finding->after, dut);
}

/* The cause of a run's error is never among those left out. */
static void print_findings(const lcs_run_result *run, lcs_finding_severity severity)
{
    size_t seen = 0, left_out = 0;
    for (unsigned i = 0; i < run->findings->len; i++) {
        const lcs_finding *finding = run->findings->pdata[i];
        if (finding->severity != severity)
            continue;
        if (++seen <= LCS_PRINTED_FINDINGS || finding == lcs_run_cause(run))
            print_finding(finding, run->dut);
        else
            left_out++;
    }
    if (left_out)
        lcs_print_line(LCS_FAINT, "  and %zu more %s%s, in " LCS_RESULTS_FILE, left_out,
                       lcs_severity_names[severity], lcs_plural(left_out));
}

/* NULL if the run has no such file. */
static char *path_of(const lcs_run_result *run, const char *folder, lcs_file_kind kind)
{
    const char *file = lcs_run_file(run, kind);
    return file ? g_build_filename(folder, file, NULL) : NULL;
}

static void print_file(const char *label, const lcs_run_result *run, const char *folder,
                       lcs_file_kind kind)
{
    g_autofree char *path = path_of(run, folder, kind);
    if (!path)
        return;
    g_autoptr(GString) line = g_string_new(kind == LCS_FILE_GTKW ? "gtkwave" : "");
    lcs_append_word(line, path);
    print_detail(label, line->str);
}

static void print_rulings(char **rulings)
{
    g_autofree char *list = g_strjoinv(", ", rulings);
    g_autofree char *text =
        g_strconcat(list, " (the scenario is about these choices of ours)", NULL);
    print_detail("ruling", text);
}

static void print_output(const char *text)
{
    const char *tail = text + strlen(text);
    for (int lines = 0; tail > text && lines < MAX_OUTPUT_LINES;)
        lines += --tail > text && tail[-1] == '\n';
    g_autofree char *shown =
        g_strconcat(tail > text ? "(it begins in " LCS_RESULTS_FILE ")\n" : "", tail, NULL);
    print_detail("output", shown);
}

static void print_heading(const lcs_run_result *run)
{
    static const char *const words[] = {
        [LCS_RUN_ERROR] = "ERROR", [LCS_RUN_FAILED] = "FAIL", [LCS_RUN_PASSED] = "PASS"};
    const bool passed = run->verdict == LCS_RUN_PASSED;
    const size_t warnings = lcs_count_findings(run, LCS_FINDING_WARNING);
    const size_t allowed = lcs_count_findings(run, LCS_FINDING_ALLOWED);
    lcs_print(passed ? LCS_GREEN : LCS_RED, "%s", words[run->verdict]);
    lcs_print(passed ? LCS_PLAIN : LCS_BOLD, " %s", run->name);
    lcs_print(LCS_PLAIN, " [%s]", run->sim);
    if (run->seed != LCS_DEFAULT_SEED)
        lcs_print(LCS_PLAIN, " seed %" PRIu64, run->seed);
    if (passed)
        lcs_print(LCS_FAINT, "  %" PRIu64 " check%s", run->checks, lcs_plural(run->checks));
    if (passed && warnings)
        lcs_print(LCS_YELLOW, ", %zu warning%s", warnings, lcs_plural(warnings));
    if (passed && allowed)
        lcs_print(LCS_FAINT, ", %zu permitted finding%s", allowed, lcs_plural(allowed));
    lcs_end_line();
}

void lcs_print_run(const lcs_run_result *run, const char *folder)
{
    print_heading(run);
    print_findings(run, LCS_FINDING_ERROR);
    print_findings(run, LCS_FINDING_WARNING);
    if (run->verdict == LCS_RUN_PASSED) {
        print_file("waves", run, folder, LCS_FILE_GTKW);
        return;
    }
    if (run->output)
        print_output(run->output);
    if (run->rulings)
        print_rulings(run->rulings);
    print_detail("note", run->note);
    print_file("glass", run, folder, LCS_FILE_DIFFERENCE);
    print_file("log", run, folder, LCS_FILE_LOG);
    print_file("waves", run, folder, LCS_FILE_GTKW);
    print_file("shrunk", run, folder, LCS_FILE_REPRODUCER);
    print_detail("rerun", run->rerun);
}

static void print_drawing(const char *lines)
{
    lcs_print(LCS_PLAIN, "%*s", DRAWING_INDENT, "");
    lcs_print_block(LCS_PLAIN, DRAWING_INDENT, lines);
}

void lcs_print_glass(const lcs_run_result *run, const char *folder, const char *segment_map)
{
    g_autofree char *path = path_of(run, folder, LCS_FILE_PBM);
    g_autoptr(lcs_picture) picture = path ? lcs_picture_read(path, NULL) : NULL;
    if (!picture)
        return;
    const unsigned columns = MAX(lcs_terminal_columns(), DRAWING_INDENT) - DRAWING_INDENT;
    g_autofree char *glass = lcs_picture_text(picture, columns, lcs_locale_is_utf8());
    print_drawing(glass);

    const lcs_board_type *board = lcs_find_board_type(run->board, NULL);
    g_autofree char *map_path =
        board ? lcs_segment_map_path(segment_map, board->chip, picture->width, picture->height)
              : NULL;
    g_autoptr(lcs_segment_map) map =
        map_path ? lcs_segment_map_read(map_path, picture->width, picture->height, NULL) : NULL;
    if (map && lcs_picture_dark_pixels(picture)) {
        g_autofree char *digits = lcs_digits_text(map, picture, columns);
        print_drawing(digits);
    }
    print_detail("blank", run->glass->blank);
}

static void print_causes(const lcs_results *results)
{
    g_autoptr(GArray) causes = lcs_results_causes(results);
    lcs_print_line(LCS_BOLD, "Failures by cause");
    for (unsigned i = 0; i < MIN(causes->len, MAX_CAUSES); i++) {
        const lcs_failure_group *cause = &g_array_index(causes, lcs_failure_group, i);
        const char *message = lcs_cause_message(cause->first);
        lcs_print(LCS_RED, "  %s %s", lcs_or_empty(cause->first->chip),
                  lcs_cause_rule(cause->first));
        lcs_print_line(LCS_PLAIN, ", %zu run%s", cause->runs, lcs_plural(cause->runs));
        lcs_print_line(LCS_PLAIN, "    %.*s", (int)strcspn(message, "\n"), message);
        if (cause->first->rerun)
            lcs_print_line(LCS_FAINT, "    %s", cause->first->rerun);
    }
    if (causes->len > MAX_CAUSES)
        lcs_print_line(LCS_FAINT, "  and %u more", causes->len - MAX_CAUSES);
}

static void print_tally(lcs_style style, const char *label, lcs_pass_count count)
{
    lcs_print_line(style, "%s%zu passed, %zu failed", label, count.passed, count.failed);
}

static void print_coverage(const lcs_results *results)
{
    for (unsigned i = 0; i < lcs_counts_size(results->rtl_counts); i++) {
        const lcs_counts *chip = lcs_counts_child(results->rtl_counts, i);
        const lcs_hit_ratio bins =
            lcs_counts_hit_ratio(lcs_counts_find(results->coverage, chip->name));
        const lcs_hit_ratio lines = lcs_rtl_hit_ratio(chip, "line");
        const lcs_hit_ratio toggles = lcs_rtl_hit_ratio(chip, "toggle");
        lcs_print_line(
            LCS_PLAIN, "Coverage of %s: functional %zu/%zu, line %zu/%zu, toggle %zu/%zu",
            chip->name, bins.hit, bins.total, lines.hit, lines.total, toggles.hit, toggles.total);
    }
}

int lcs_conclude(const lcs_results *results, const char *folder)
{
    const lcs_totals totals = lcs_results_totals(results);
    lcs_end_line();
    print_coverage(results);
    if (totals.all.failed > 1)
        print_causes(results);
    if (totals.judged_at_glass)
        lcs_print_block(
            LCS_YELLOW, 2,
            "Judged at the glass. On the LCD pins and the divided outputs, not checked:\n"
            "phase and delay; the order and polarity of levels within a frame;\n"
            "what they do while the host is active, or in a pause of under three frames\n"
            "(LCD pins) or one pulse (outputs); the LCD pins while their supply is off.");
    lcs_print_ruling_hints(results);

    g_autoptr(GError) error = NULL;
    g_autofree char *path = g_build_filename(folder, LCS_RESULTS_FILE, NULL);
    if (!lcs_write_results(folder, results, &error)) {
        lcs_print_error("no results were written: %s", error->message);
        return MAX(totals.status, lcs_error_status(error));
    }
    g_autofree char *report = g_build_filename(folder, LCS_REPORT_FILE, NULL);
    lcs_print_line(LCS_FAINT, "The report is %s", report);
    lcs_print_line(LCS_FAINT, "Results are in %s", path);
    if (totals.warnings)
        lcs_print_line(LCS_YELLOW, "%zu warning%s", totals.warnings, lcs_plural(totals.warnings));
    print_tally(totals.status ? LCS_RED : LCS_GREEN, "", totals.all);
    return totals.status;
}
