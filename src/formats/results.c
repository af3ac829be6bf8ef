#include "formats/results.h"

#include <string.h>

#include "formats/rtl_coverage.h"

enum { SCHEMA = 1 };

struct lcs_results {
    GPtrArray *runs;
    json_t *coverage, *rtl_counts;
    json_t *worst_slack; /* by limit, [run, row] for the worst case among the brief runs */
};

const char *lcs_text_at(const json_t *object, const char *key)
{
    const char *text = json_string_value(json_object_get(object, key));
    return text ? text : "";
}

json_int_t lcs_number_at(const json_t *object, const char *key)
{
    return json_integer_value(json_object_get(object, key));
}

static int compare_numbers(const json_t *a, const json_t *b, const char *key)
{
    return (lcs_number_at(a, key) > lcs_number_at(b, key)) -
           (lcs_number_at(a, key) < lcs_number_at(b, key));
}

int lcs_compare_runs(const json_t *a, const json_t *b)
{
    int order = strcmp(lcs_text_at(a, "name"), lcs_text_at(b, "name"));
    if (order == 0)
        order = strcmp(lcs_text_at(a, "sim"), lcs_text_at(b, "sim"));
    return order ? order : compare_numbers(a, b, "seed");
}

json_t *lcs_run_cause(const json_t *run)
{
    json_t *first = NULL;
    json_t *finding = NULL;
    size_t i = 0;
    json_array_foreach (json_object_get(run, "findings"), i, finding) {
        if (g_str_has_prefix(lcs_text_at(finding, "rule"), "error."))
            return finding;
        if (!first && strcmp(lcs_text_at(finding, "severity"), "error") == 0)
            first = finding;
    }
    return first;
}

int lcs_run_status(const json_t *run)
{
    const char *status = lcs_text_at(run, "status");
    if (strcmp(status, "pass") == 0)
        return 0;
    if (strcmp(status, "fail") == 0)
        return 1;
    const bool input = strcmp(lcs_text_at(lcs_run_cause(run), "rule"), "error.input") == 0;
    return input ? LCS_ERROR_INPUT : LCS_ERROR_TOOL;
}

int lcs_results_status(const json_t *object)
{
    int status = 0;
    json_t *run = NULL;
    size_t i = 0;
    json_array_foreach (json_object_get(object, "runs"), i, run)
        status = MAX(status, lcs_run_status(run));
    return status;
}

static void release(void *value)
{
    json_decref(value);
}

lcs_results *lcs_results_new(void)
{
    lcs_results *results = g_new(lcs_results, 1);
    *results = (lcs_results){g_ptr_array_new_with_free_func(release), json_object(), json_object(),
                             json_object()};
    return results;
}

void lcs_results_free(lcs_results *results)
{
    g_ptr_array_unref(results->runs);
    json_decref(results->coverage);
    json_decref(results->rtl_counts);
    json_decref(results->worst_slack);
    g_free(results);
}

static json_t *object_at(json_t *parent, const char *key)
{
    if (!json_object_get(parent, key))
        json_object_set_new(parent, key, json_object());
    return json_object_get(parent, key);
}

static void add_hits(json_t *bins, const char *bin, json_int_t hits)
{
    json_object_set_new(bins, bin, json_integer(lcs_number_at(bins, bin) + hits));
}

static void add_points(json_t *by_chip, const char *chip, json_t *points)
{
    const char *point = NULL;
    json_t *bins = NULL;
    json_object_foreach (points, point, bins) {
        json_t *total = object_at(object_at(by_chip, chip), point);
        const char *bin = NULL;
        json_t *value = NULL;
        size_t i = 0;
        json_array_foreach (bins, i, value)
            if (json_is_string(value))
                add_hits(total, json_string_value(value), 0);
        json_object_foreach (bins, bin, value)
            add_hits(total, bin, json_integer_value(value));
    }
}

void lcs_results_add_coverage(lcs_results *results, const char *chip, json_t *points)
{
    add_points(results->coverage, chip, points);
}

void lcs_results_add_rtl_counts(lcs_results *results, const char *chip, json_t *counts)
{
    add_points(results->rtl_counts, chip, counts);
}

static void drop_slack(json_t *run, const json_t *row)
{
    json_t *rows = json_object_get(run, "slack");
    for (size_t i = json_array_size(rows); i-- > 0;)
        if (json_array_get(rows, i) == row)
            json_array_remove(rows, i);
}

static void keep_if_worst(json_t *worst, json_t *run, json_t *row)
{
    g_autofree char *limit = g_strdup_printf(
        "%s %s %s %" JSON_INTEGER_FORMAT, lcs_text_at(run, "chip"), lcs_text_at(row, "rule"),
        lcs_text_at(row, "case"), lcs_number_at(row, "required_ps"));
    json_t *holder = json_array_get(json_object_get(worst, limit), 0);
    const json_t *record = json_array_get(json_object_get(worst, limit), 1);
    const int order = holder ? compare_numbers(row, record, "slack_ps") : -1;
    if (order < 0 || (order == 0 && lcs_compare_runs(run, holder) < 0)) {
        drop_slack(holder, record);
        json_object_set_new(worst, limit, json_pack("[OO]", run, row));
    } else {
        drop_slack(run, row);
    }
}

void lcs_results_add(lcs_results *results, json_t *run)
{
    lcs_results_add_coverage(results, lcs_text_at(run, "chip"), json_object_get(run, "coverage"));
    lcs_results_add_rtl_counts(results, lcs_text_at(run, "chip"),
                               json_object_get(run, "rtl_counts"));
    json_object_del(run, "coverage");
    json_object_del(run, "rtl_counts");
    g_ptr_array_add(results->runs, run);
    if (!json_is_true(json_object_get(run, "brief")))
        return;

    json_object_del(run, "state");
    g_autoptr(json_t) rows = json_copy(json_object_get(run, "slack"));
    json_t *row = NULL;
    size_t i = 0;
    json_array_foreach (rows, i, row)
        keep_if_worst(results->worst_slack, run, row);
}

/* One rule of the bench stands for one fault; an error or a scenario's own check does not. */
static char *cause_key(const json_t *run, const json_t *finding)
{
    const char *rule = lcs_text_at(finding, "rule");
    const char *detail = g_str_has_prefix(rule, "error.")      ? lcs_text_at(finding, "message")
                         : g_str_has_prefix(rule, "scenario.") ? lcs_text_at(run, "name")
                                                               : "";
    return g_strdup_printf("%s %s %.*s", lcs_text_at(run, "chip"), rule, (int)strcspn(detail, "\n"),
                           detail);
}

static void count_cause(json_t *causes, json_t *by_key, const json_t *run)
{
    const json_t *finding = lcs_run_cause(run);
    g_autofree char *key = cause_key(run, finding);
    json_t *cause = json_object_get(by_key, key);
    if (!cause) {
        cause = json_pack("{ss ss si ss ss}", "chip", lcs_text_at(run, "chip"), "rule",
                          lcs_text_at(finding, "rule"), "runs", 0, "message",
                          lcs_text_at(finding, "message"), "rerun", lcs_text_at(run, "rerun"));
        json_array_append_new(causes, cause);
        json_object_set(by_key, key, cause);
    }
    add_hits(cause, "runs", 1);
}

static int by_run(const void *a, const void *b)
{
    return lcs_compare_runs(*(json_t *const *)a, *(json_t *const *)b);
}

json_t *lcs_results_object(const lcs_results *results)
{
    json_t *runs = json_array();
    json_t *causes = json_array();
    g_autoptr(json_t) by_key = json_object();
    g_ptr_array_sort(results->runs, by_run);
    for (unsigned i = 0; i < results->runs->len; i++) {
        json_array_append(runs, results->runs->pdata[i]);
        if (lcs_run_status(results->runs->pdata[i]) != 0)
            count_cause(causes, by_key, results->runs->pdata[i]);
    }
    json_t *object = json_pack("{si so so sO}", "schema", SCHEMA, "causes", causes, "runs", runs,
                               "coverage", results->coverage);

    const char *chip = NULL;
    json_t *counts = NULL;
    json_object_foreach (results->rtl_counts, chip, counts)
        json_object_set_new(object_at(object, "rtl_coverage"), chip,
                            lcs_rtl_coverage_summary(counts));
    return object;
}

static int append(const char *bytes, size_t size, void *text)
{
    g_string_append_len(text, bytes, (gssize)size);
    return 0;
}

static void append_json(GString *text, const char *before, const json_t *value)
{
    g_string_append(text, before);
    json_dump_callback(value, append, text, JSON_ENCODE_ANY);
}

char *lcs_results_text(json_t *object)
{
    GString *text = g_string_new("{");
    const char *key = NULL;
    json_t *value = NULL;
    json_object_foreach (object, key, value) {
        g_autoptr(json_t) name = json_string(key);
        append_json(text, text->len > 1 ? ",\n " : "\n ", name);
        json_t *item = NULL;
        size_t i = 0;
        json_array_foreach (value, i, item)
            append_json(text, i ? ",\n  " : ": [\n  ", item);
        if (i > 0)
            g_string_append(text, "\n ]");
        else
            append_json(text, ": ", value);
    }
    return g_string_free(g_string_append(text, "\n}\n"), FALSE);
}

static bool check_runs(const char *path, json_t *runs, GError **error)
{
    static const char *const statuses[] = {"pass", "fail", "error", NULL};
    json_t *run = NULL;
    size_t i = 0;
    json_array_foreach (runs, i, run) {
        json_error_t why;
        if (json_unpack_ex(run, &why, JSON_VALIDATE_ONLY, "{ss ss sI ss sI s[]}", "name", "sim",
                           "seed", "status", "checks", "findings") != 0)
            return lcs_fail(error, LCS_ERROR_INPUT, "%s: run %zu: %s", path, i + 1, why.text);
        if (!g_strv_contains(statuses, lcs_text_at(run, "status")))
            return lcs_fail(error, LCS_ERROR_INPUT, "%s: run %zu has the unknown status '%s'", path,
                            i + 1, lcs_text_at(run, "status"));
        if (lcs_run_status(run) == 0 && (lcs_run_cause(run) || lcs_number_at(run, "checks") < 1))
            return lcs_fail(error, LCS_ERROR_INPUT,
                            "%s: run %zu claims a pass, but has an error or no checks", path,
                            i + 1);
    }
    return true;
}

json_t *lcs_results_read(const char *path, GError **error)
{
    json_error_t why;
    g_autoptr(json_t) object = json_load_file(path, JSON_REJECT_DUPLICATES, &why);
    json_t *runs = json_object_get(object, "runs");
    if (!object && why.line < 0)
        g_set_error(error, LCS_ERROR, LCS_ERROR_INPUT, "%s", why.text);
    else if (!object)
        g_set_error(error, LCS_ERROR, LCS_ERROR_INPUT, "%s:%d: %s", path, why.line, why.text);
    else if (lcs_number_at(object, "schema") != SCHEMA || !json_is_array(runs))
        g_set_error(error, LCS_ERROR, LCS_ERROR_INPUT, "%s holds no results of schema %d", path,
                    SCHEMA);
    else if (check_runs(path, runs, error))
        return g_steal_pointer(&object);
    return NULL;
}
