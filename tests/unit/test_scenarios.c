#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <string.h>

#include <cmocka.h>

#include "run/scenarios.h"

static GPtrArray *spread(const char *options, GError **error)
{
    const lcs_scenario declared = {
        .family = "chip/name", .chip = "chip", .options = (char *)options, .file = "mine.c"};
    g_autoptr(GPtrArray) variants = g_ptr_array_new_with_free_func(lcs_scenario_free);
    return lcs_spread_scenario(&declared, variants, error) ? g_steal_pointer(&variants) : NULL;
}

static void lists_spread_into_every_combination(void **state)
{
    static const char *const names[] = {"chip/name.a-1.c-x", "chip/name.a-2.c-x",
                                        "chip/name.a-1.c-y", "chip/name.a-2.c-y"};
    g_autoptr(GPtrArray) variants =
        spread(" a=1,2  b=0 board=big c=x,y ruling=G7+G11 random", NULL);
    assert_int_equal(variants->len, G_N_ELEMENTS(names));
    for (unsigned i = 0; i < variants->len; i++)
        assert_string_equal(((lcs_scenario *)variants->pdata[i])->name, names[i]);

    const lcs_scenario *second = variants->pdata[1];
    assert_true(
        g_strv_equal((void *)second->settings, (const char *[]){"a=2", "b=0", "c=x", NULL}));
    assert_true(g_strv_equal((void *)second->rulings, (const char *[]){"G7", "G11", NULL}));
    assert_string_equal(second->board, "big");
    assert_true(second->random);
}

static void no_options_give_one_variant_on_the_chips_board(void **state)
{
    g_autoptr(GPtrArray) variants = spread("", NULL);
    const lcs_scenario *only = variants->pdata[0];
    assert_int_equal(variants->len, 1);
    assert_string_equal(only->name, "chip/name");
    assert_string_equal(only->board, "chip");
    assert_null(only->rulings[0]);
}

static void malformed_options_are_refused(void **state)
{
    static const char *const wrong[] = {"a", "a=", "=1", "a=1,", "a=1,,2", "a=b=c", "a=1 a=2"};
    for (size_t i = 0; i < G_N_ELEMENTS(wrong); i++) {
        g_autoptr(GError) error = NULL;
        assert_null(spread(wrong[i], &error));
        assert_non_null(strstr(error->message, "mine.c: scenario chip/name"));
    }
}

static void a_pattern_matches_whole_names_only(void **state)
{
    g_autoptr(GPtrArray) variants = spread("vdd=3.3,3", NULL);
    const lcs_scenario *first = variants->pdata[0];
    assert_true(lcs_scenario_matches(first, "chip"));
    assert_true(lcs_scenario_matches(first, "*/name"));
    assert_true(lcs_scenario_matches(first, "chip/name.vdd-3.3"));
    assert_false(lcs_scenario_matches(first, "chip/name.vdd-3"));
    assert_false(lcs_scenario_matches(first, "chip/nam"));
}

static void only_a_listed_value_narrows(void **state)
{
    g_autoptr(GPtrArray) variants = spread("bus=4bit,serial vdd=3,5 m=pin", NULL);
    const lcs_scenario *first = variants->pdata[0];
    assert_true(lcs_scenario_narrowed_out(first, "bus=serial"));
    assert_true(lcs_scenario_narrowed_out(first, "vdd=5.0"));
    assert_false(lcs_scenario_narrowed_out(first, "bus=4bit"));
    assert_false(lcs_scenario_narrowed_out(first, "vdd=4"));
    assert_false(lcs_scenario_narrowed_out(first, "m=internal"));
    assert_false(lcs_scenario_narrowed_out(first, "vd=5"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(lists_spread_into_every_combination),
        cmocka_unit_test(no_options_give_one_variant_on_the_chips_board),
        cmocka_unit_test(malformed_options_are_refused),
        cmocka_unit_test(a_pattern_matches_whole_names_only),
        cmocka_unit_test(only_a_listed_value_narrows),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
