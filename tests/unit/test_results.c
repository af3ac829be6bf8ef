#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <string.h>

#include <cmocka.h>

#include "base/random.h"
#include "formats/junit.h"
#include "formats/results.h"

enum { RUNS = 40, ORDERS = 20, SLACK_VALUES = 7 };

static json_t *brief_run(int seed)
{
    return json_pack("{ss ss si ss ss sb s{} s[{ss si}] s{s{si}}}", "name", "chip/a", "sim",
                     "model", "seed", seed, "chip", "chip", "status", "pass", "brief", true,
                     "state", "slack", "rule", "timing.tDS", "slack_ps", (seed + 2) % SLACK_VALUES,
                     "coverage", "point", "hit", seed);
}

static json_t *collect_shuffled(uint64_t random)
{
    int seeds[RUNS] = {0};
    for (int i = 0; i < RUNS; i++) {
        const int place = (int)(lcs_next_random(&random) % (uint64_t)(i + 1));
        seeds[i] = seeds[place];
        seeds[place] = i;
    }
    g_autoptr(lcs_results) results = lcs_results_new();
    g_autoptr(json_t) plan = json_pack("{s[ss]}", "point", "hole", "hit");
    lcs_results_add_coverage(results, "chip", plan);
    for (int i = 0; i < RUNS; i++)
        lcs_results_add(results, brief_run(seeds[i]));
    return lcs_results_object(results);
}

static void any_order_keeps_the_worst_slack_and_every_hit(void **state)
{
    g_autoptr(json_t) coverage =
        json_pack("{s{s{si si}}}", "chip", "point", "hole", 0, "hit", RUNS * (RUNS - 1) / 2);
    for (uint64_t order = 0; order < ORDERS; order++) {
        g_autoptr(json_t) object = collect_shuffled(order);
        assert_true(json_equal(json_object_get(object, "coverage"), coverage));
        assert_int_equal(json_array_size(json_object_get(object, "runs")), RUNS);
        json_t *run = NULL;
        size_t i = 0;
        json_array_foreach (json_object_get(object, "runs"), i, run) {
            assert_int_equal(lcs_number_at(run, "seed"), i);
            assert_int_equal(json_array_size(json_object_get(run, "slack")), i == SLACK_VALUES - 2);
            assert_null(json_object_get(run, "coverage"));
            assert_null(json_object_get(run, "state"));
        }
    }
}

static void the_text_reads_back_as_the_object(void **state)
{
    g_autoptr(json_t) object = collect_shuffled(1);
    g_autofree char *text = lcs_results_text(object);
    g_autoptr(json_t) back = json_loads(text, 0, NULL);
    assert_true(json_equal(object, back));
}

static json_t *run_ending_with(const char *status, const char *rule, const char *message)
{
    return json_pack("{ss s[{ss ss} {ss ss ss}]}", "status", status, "findings", "rule", "early",
                     "severity", "error", "rule", rule, "severity", "error", "message", message);
}

static void an_errors_rule_decides_the_status(void **state)
{
    g_autoptr(json_t) input = run_ending_with("error", "error.input", "");
    g_autoptr(json_t) tool = run_ending_with("error", "error.tool", "");
    g_autoptr(json_t) failed = run_ending_with("fail", "late", "");
    assert_int_equal(lcs_run_status(input), 2);
    assert_int_equal(lcs_run_status(tool), 3);
    assert_int_equal(lcs_run_status(failed), 1);
    assert_int_equal(lcs_run_status(NULL), 3);
    assert_string_equal(lcs_text_at(lcs_run_cause(failed), "rule"), "early");
}

static void junit_holds_only_what_xml_can(void **state)
{
    g_autoptr(json_t) results = json_pack(
        "{s[o]}", "runs", run_ending_with("error", "error.tool", "<\"&\n\033\uFFFF\u00B5"));
    g_autofree char *xml = lcs_junit_text(results);
    assert_non_null(strstr(xml, "message=\"&#60;&#34;&#38;&#10;\\x1b\\xffff\u00B5\""));
    assert_non_null(strstr(xml, "tests=\"1\" failures=\"0\" errors=\"1\""));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(any_order_keeps_the_worst_slack_and_every_hit),
        cmocka_unit_test(the_text_reads_back_as_the_object),
        cmocka_unit_test(an_errors_rule_decides_the_status),
        cmocka_unit_test(junit_holds_only_what_xml_can),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
