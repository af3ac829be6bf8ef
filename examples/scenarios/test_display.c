/* Scenarios as cmocka tests, beside whatever else your project tests. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>
#include <lcdcosim/lcdcosim.h>

static void passes_on_icarus(void **scenario)
{
    assert_int_equal(lcs_run_scenario(*scenario, "icarus"), 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_prestate(passes_on_icarus, "gt9128a/my_nibble_reads_back"),
        cmocka_unit_test_prestate(passes_on_icarus, "gt9128a/my_short_setup_is_caught"),
        cmocka_unit_test_prestate(passes_on_icarus, "sa8807a/my_picture_shows"),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
