/* The build cache publishes each build once, and only when it is finished. */
#include "toy/toy.h"

#include "base/process.h"
#include "sim/cache.h"

#include <signal.h>
#include <stdio.h>

static char *home;

typedef enum { SUCCEED, FAIL, DIE, EDIT_INPUT } ending;

static void append(const char *path, const char *text)
{
    FILE *file = fopen(path, "a");
    fputs(text, file);
    fclose(file);
}

/* Notes each call in the file "calls", and depends on the file "input". */
static bool fill(void *context, const char *folder, GPtrArray *inputs, GError **error)
{
    const ending end = *(ending *)context;
    g_autofree char *product = g_build_filename(folder, "product", NULL);
    append("calls", "x");
    append(product, "first half, ");
    g_ptr_array_add(inputs, g_build_filename(home, "input", NULL));
    g_usleep(30000); /* longer than a tick of the file system's clock */
    if (end == DIE)
        raise(SIGKILL);
    if (end == EDIT_INPUT)
        append("input", "edited");
    append(product, "second half");
    return end != FAIL || lcs_fail(error, LCS_ERROR_INPUT, "it does not compile");
}

static bool gets_whole_product(ending end, GError **error)
{
    g_autofree char *entry = lcs_cache_get("key", fill, &end, error);
    g_autofree char *path = entry ? g_build_filename(entry, "product", NULL) : NULL;
    g_autofree char *product = NULL;
    return path && g_file_get_contents(path, &product, NULL, NULL) &&
           g_str_equal(product, "first half, second half");
}

static pid_t get_in_a_child(ending end)
{
    const pid_t child = fork();
    if (!child)
        _exit(!gets_whole_product(end, NULL));
    return child;
}

static void assert_calls(const char *expected)
{
    g_autofree char *calls = NULL;
    assert_true(g_file_get_contents("calls", &calls, NULL, NULL));
    assert_string_equal(calls, expected);
}

static void many_processes_share_one_build(void **state)
{
    pid_t children[6];
    for (size_t i = 0; i < G_N_ELEMENTS(children); i++)
        children[i] = get_in_a_child(SUCCEED);
    for (size_t i = 0; i < G_N_ELEMENTS(children); i++)
        assert_int_equal(lcs_process_wait(children[i]), 0);
    assert_calls("x");
}

static void trap_killed_or_failed_build_is_not_published(void **state)
{
    GError *error = NULL;
    assert_int_equal(lcs_process_wait(get_in_a_child(DIE)), SIGKILL);
    assert_false(gets_whole_product(FAIL, &error));
    assert_error(&error, LCS_ERROR_INPUT, "it does not compile");
    assert_true(gets_whole_product(SUCCEED, NULL));
    assert_calls("xxx");
}

static void build_of_a_file_that_changed_meanwhile_is_not_published(void **state)
{
    GError *error = NULL;
    assert_false(gets_whole_product(EDIT_INPUT, &error));
    assert_error(&error, LCS_ERROR_INPUT, "input changed while it was being compiled");
}

static void undoing_an_edit_finds_the_earlier_build(void **state)
{
    for (char **text = WORDS("one", "two", "one", "two"); *text; text++) {
        g_file_set_contents("input", *text, -1, NULL);
        assert_true(gets_whole_product(SUCCEED, NULL));
    }
    assert_calls("xx");
}

static void environment_chooses_the_folder(void **state)
{
    GError *error = NULL;
    g_setenv("LCDCOSIM_CACHE", "/dev/null/cache", TRUE);
    assert_false(gets_whole_product(SUCCEED, &error));
    assert_error(&error, LCS_ERROR_TOOL, "cannot write /dev/null/cache");

    g_unsetenv("LCDCOSIM_CACHE");
    g_setenv("XDG_CACHE_HOME", home, TRUE);
    assert_true(gets_whole_product(SUCCEED, NULL));
    assert_true(g_file_test("lcdcosim/key", G_FILE_TEST_IS_DIR));
}

static int enter_home(void **state)
{
    home = g_dir_make_tmp(NULL, NULL);
    g_setenv("LCDCOSIM_CACHE", "cache", TRUE);
    return chdir(home);
}

static int leave_home(void **state)
{
    g_autofree char *output = NULL;
    int status = -1;
    lcs_process_run(WORDS("rm", "-r", home), NULL, &output, &status, NULL);
    g_free(home);
    return status;
}

#define AT_HOME(test) cmocka_unit_test_setup_teardown(test, enter_home, leave_home)

int main(void)
{
    const struct CMUnitTest tests[] = {
        AT_HOME(many_processes_share_one_build),
        AT_HOME(trap_killed_or_failed_build_is_not_published),
        AT_HOME(build_of_a_file_that_changed_meanwhile_is_not_published),
        AT_HOME(undoing_an_edit_finds_the_earlier_build),
        AT_HOME(environment_chooses_the_folder),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
