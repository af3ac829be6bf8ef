/* The page holds its data as JSON, and report/data.js unpacks it. Runs differ in little, so each is
 * a row of indices into one list of values. */
#include "formats/report.h"

#include <math.h>
#include <string.h>

#include "formats/report_slack.h"
#include "formats/report_store.h"
#include "formats/results_file.h"

extern const unsigned char lcs_report_page[]; /* see cmake/report.cmake */
#define DATA_MARK "@DATA@"

/* What keeps the page small however many runs there are. */
enum { FAILURES_ALLOWANCE = 6 << 20, PASSES_ALLOWANCE = 3 << 20 };
enum { DETAILED_RUNS = 100, MOST_FINDINGS = 50 };

static const char *const columns[] = {
    "name",        "sim",      "seed",           "status",   "chip",     "checks",
    "duration_ps", "settings", "rerun",          "findings", "unlisted", "glass",
    "files",       "inlined",  "rulings",        "dut",      "note",     "output",
    "state",       "capture",  "rerun_has_seed", "featured"};

/* As text, since JavaScript rounds long numbers; and taken off the rerun, which seeds then share.
 */
static void split_off_seed(json_t *run)
{
    g_autofree char *seed = g_strdup_printf("%" JSON_INTEGER_FORMAT, lcs_number_at(run, "seed"));
    g_autofree char *ending = g_strconcat(" --seed ", seed, NULL);
    const char *rerun = lcs_text_at(run, "rerun");
    json_object_set_new(run, "seed", json_string(seed));
    if (!g_str_has_suffix(rerun, ending))
        return;
    json_object_set_new(run, "rerun", json_stringn(rerun, strlen(rerun) - strlen(ending)));
    json_object_set_new(run, "rerun_has_seed", json_true());
}

/* The first findings and the cause stay whole. Of the others, rule and severity stay as `unlisted`,
 * so that the page's counts and filters are still exact. */
static void thin_findings(json_t *run, const lcs_run_result *original, size_t most,
                          lcs_report_store *store)
{
    const lcs_finding *cause = lcs_run_cause(original);
    json_t *kept = json_array(), *unlisted = json_array(), *finding = NULL;
    size_t i = 0;
    json_array_foreach (json_object_get(run, "findings"), i, finding) {
        g_autoptr(json_t) copy = json_pack("{ss ss}", "rule", lcs_text_at(finding, "rule"),
                                           "severity", lcs_text_at(finding, "severity"));
        if (i >= most && original->findings->pdata[i] != cause) {
            json_array_append_new(unlisted, lcs_report_store_value(store, copy));
            continue;
        }
        json_object_update(copy, finding);
        json_object_set_new(copy, "effect",
                            lcs_report_store_value(store, json_object_get(finding, "effect")));
        if (original->findings->pdata[i] == cause)
            json_object_set_new(copy, "cause", json_true());
        json_array_append(kept, copy);
    }
    json_object_set_new(run, "unlisted", unlisted);
    json_object_set_new(run, "findings", kept);
}

static json_t *pack_run(const lcs_run_result *original, bool detailed, bool featured,
                        lcs_report_store *store)
{
    g_autoptr(json_t) run = lcs_run_to_json(original);
    if (featured)
        json_object_set_new(run, "featured", json_true());
    split_off_seed(run);
    thin_findings(run, original, detailed ? MOST_FINDINGS : 0, store);
    if (!detailed)
        json_object_del(run, "output");
    if (!detailed || (original->verdict == LCS_RUN_PASSED && !original->capture))
        json_object_del(run, "state");
    json_object_set_new(run, "inlined",
                        lcs_report_store_files(store, json_object_get(run, "files")));

    json_t *row = json_array();
    for (size_t i = 0; i < G_N_ELEMENTS(columns); i++)
        json_array_append_new(row, lcs_report_store_value(store, json_object_get(run, columns[i])));
    return row;
}

/* Each run's place among those like it: failures of one cause, or passes of one scenario. */
static unsigned *rank_runs(const lcs_results *results)
{
    g_autoptr(GHashTable) counts = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    unsigned *ranks = g_new0(unsigned, results->runs->len + 1);
    for (unsigned i = 0; i < results->runs->len; i++) {
        const lcs_run_result *run = lcs_run_at(results, i);
        char *kind =
            g_strjoin(" ", run->verdict == LCS_RUN_PASSED ? run->name : lcs_or_empty(run->chip),
                      lcs_cause_rule(run), NULL);
        ranks[i] = GPOINTER_TO_UINT(g_hash_table_lookup(counts, kind));
        g_hash_table_insert(counts, kind, GUINT_TO_POINTER(ranks[i] + 1));
    }
    return ranks;
}

/* Lower is better: a test card, then the scenario `picture`, then a glass that is neither blank nor
 * all dark. */
static double dullness(const lcs_run_result *run)
{
    const lcs_glass_result *glass = run->glass;
    if (!glass || !glass->dark_pixels || !glass->width || !glass->height)
        return 1;
    if (g_str_has_suffix(run->name, "/test_card"))
        return -2;
    const double dark = (double)glass->dark_pixels / (double)glass->width / (double)glass->height;
    return g_str_has_suffix(run->name, "/picture") ? -1 : fabs(dark - 0.5);
}

/* For each chip, by its name: the passing run whose picture stands for it. */
static GHashTable *choose_featured(const lcs_results *results)
{
    GHashTable *featured = g_hash_table_new(g_str_hash, g_str_equal);
    for (unsigned i = 0; i < results->runs->len; i++) {
        lcs_run_result *run = lcs_run_at(results, i);
        const char *chip = lcs_or_empty(run->chip);
        const lcs_run_result *best = g_hash_table_lookup(featured, chip);
        if (run->verdict == LCS_RUN_PASSED && lcs_run_file(run, LCS_FILE_LCD) &&
            (!best || dullness(run) < dullness(best)))
            g_hash_table_insert(featured, (void *)chip, run);
    }
    return featured;
}

/* The order in which runs draw on the allowance for files. */
typedef enum { FIRST_FAILURES, OTHER_FAILURES, FEATURED_PASSES, OTHER_PASSES, TURNS } run_turn;

static run_turn turn_of(const lcs_run_result *run, unsigned rank, GHashTable *featured)
{
    if (run->verdict != LCS_RUN_PASSED)
        return rank == 0 ? FIRST_FAILURES : OTHER_FAILURES;
    return g_hash_table_lookup(featured, lcs_or_empty(run->chip)) == run ? FEATURED_PASSES
                                                                         : OTHER_PASSES;
}

static json_t *pack_runs(const lcs_results *results, lcs_report_store *store)
{
    g_autoptr(GHashTable) featured = choose_featured(results);
    g_autofree unsigned *ranks = rank_runs(results);
    json_t *rows = json_array();
    while (json_array_size(rows) < results->runs->len)
        json_array_append_new(rows, json_null());

    store->allowance = FAILURES_ALLOWANCE;
    for (run_turn turn = 0; turn < TURNS; turn++) {
        if (turn == FEATURED_PASSES)
            store->allowance = PASSES_ALLOWANCE;
        for (unsigned i = 0; i < results->runs->len; i++) {
            const lcs_run_result *run = lcs_run_at(results, i);
            if (turn == turn_of(run, ranks[i], featured))
                json_array_set_new(
                    rows, i,
                    pack_run(run, ranks[i] < DETAILED_RUNS, turn == FEATURED_PASSES, store));
        }
    }
    return rows;
}

/* Without a '<', no text can end the script element or open a comment in it. */
static int append_inert(const char *bytes, size_t size, void *page)
{
    for (const char *mark; (mark = memchr(bytes, '<', size)); bytes = mark + 1) {
        g_string_append(g_string_append_len(page, bytes, mark - bytes), "\\u003c");
        size -= (size_t)(mark + 1 - bytes);
    }
    g_string_append_len(page, bytes, (gssize)size);
    return 0;
}

char *lcs_report_text(const lcs_results *results, const char *folder)
{
    g_auto(lcs_report_store) store = lcs_report_store_new(folder);
    json_t *names = json_array();
    for (size_t i = 0; i < G_N_ELEMENTS(columns); i++)
        json_array_append_new(names, json_string(columns[i]));
    g_autoptr(json_t) data = json_pack("{ss so so sO so}", "version", LCS_VERSION, "columns", names,
                                       "rows", pack_runs(results, &store), "values", store.values,
                                       "slack", lcs_worst_slack(results));
    json_object_update_new(data, lcs_results_sums_json(results));

    const char *text = (const char *)lcs_report_page;
    const char *mark = strstr(text, DATA_MARK);
    GString *page = g_string_new_len(text, mark - text);
    json_dump_callback(data, append_inert, page, JSON_COMPACT);
    return g_string_free(g_string_append(page, mark + strlen(DATA_MARK)), FALSE);
}
