#include "formats/report_slack.h"

#include <string.h>

#include "formats/results.h"

/* Of the rule's findings in the run, a failure counts before any other. "" if there is none. */
static const char *severity_of(const json_t *run, const char *rule)
{
    const char *severity = "";
    json_t *finding = NULL;
    size_t i = 0;
    json_array_foreach (json_object_get(run, "findings"), i, finding)
        if (strcmp(lcs_text_at(finding, "rule"), rule) == 0 && strcmp(severity, "error") != 0)
            severity = lcs_text_at(finding, "severity");
    return severity;
}

static json_t *limit_for(json_t *limits, const char *chip, const json_t *row)
{
    const char *rule = lcs_text_at(row, "rule"), *variant = lcs_text_at(row, "case");
    const json_int_t required = lcs_number_at(row, "required_ps");
    g_autofree char *key =
        g_strdup_printf("%s %s %s %" JSON_INTEGER_FORMAT, chip, rule, variant, required);
    if (!json_object_get(limits, key))
        json_object_set_new(limits, key,
                            json_pack("{ss ss ss sI}", "chip", chip, "rule", rule, "case", variant,
                                      "required_ps", required));
    return json_object_get(limits, key);
}

static void add_row(json_t *limits, const json_t *run, size_t run_index, const json_t *row)
{
    json_t *limit = limit_for(limits, lcs_text_at(run, "chip"), row);
    const json_int_t slack = lcs_number_at(row, "slack_ps");
    const char *severity = slack < 0 ? severity_of(run, lcs_text_at(row, "rule")) : "";
    const char *kind = strcmp(severity, "expected") == 0 ? "provoked" : "worst";
    const json_t *record = json_object_get(limit, kind);
    if (!record || slack < lcs_number_at(record, "slack_ps"))
        json_object_set_new(limit, kind,
                            json_pack("{sI sI sI ss}", "slack_ps", slack, "time_ps",
                                      lcs_number_at(row, "time_ps"), "run", (json_int_t)run_index,
                                      "severity", severity));
}

json_t *lcs_worst_slack(const json_t *runs)
{
    g_autoptr(json_t) limits = json_object();
    json_t *run = NULL, *row = NULL;
    size_t i = 0, j = 0;
    json_array_foreach (runs, i, run)
        json_array_foreach (json_object_get(run, "slack"), j, row)
            add_row(limits, run, i, row);

    json_t *list = json_array();
    const char *key = NULL;
    json_object_foreach (limits, key, row)
        json_array_append(list, row);
    return list;
}
