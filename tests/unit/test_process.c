#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "base/process.h"

static void assert_run(char **argv, const char *directory, const char *printed, const char *ending)
{
    g_autofree char *output = NULL;
    int status;
    assert_true(lcs_process_run(argv, directory, &output, &status, NULL));
    assert_string_equal(output, printed);
    assert_string_equal(lcs_describe_exit(status).text, ending);
}

static void arguments_arrive_as_they_are(void **state)
{
    g_autoptr(GStrvBuilder) command = lcs_command_new("printf");
    lcs_command_add(command, "[%s]", "two words", "", NULL);
    lcs_command_addf(command, "$HOME; '%d' *", 7);
    g_auto(GStrv) argv = g_strv_builder_end(command);
    assert_run(argv, NULL, "[two words][][$HOME; '7' *]", "exited with status 0");
}

static void both_streams_and_the_ending_are_kept(void **state)
{
    assert_run((char *[]){"sh", "-c", "pwd; cat; echo oops >&2; exit 3", NULL}, "/", "/\noops\n",
               "exited with status 3");
    assert_run((char *[]){"sh", "-c", "kill -9 $$", NULL}, NULL, "",
               "was killed by signal 9 (Killed)");
}

static void missing_program_is_a_tool_error(void **state)
{
    g_autoptr(GError) not_started = NULL, not_found = NULL;
    char *output;
    int status;
    assert_false(
        lcs_process_run((char *[]){"lcs-absent", NULL}, NULL, &output, &status, &not_started));
    assert_int_equal(not_started->code, LCS_ERROR_TOOL);
    assert_null(lcs_find_tool("lcs-absent", "its-package", &not_found));
    assert_string_equal(not_found->message,
                        "lcs-absent is not on PATH; install it with: apt-get install its-package");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(arguments_arrive_as_they_are),
        cmocka_unit_test(both_streams_and_the_ending_are_kept),
        cmocka_unit_test(missing_program_is_a_tool_error),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
