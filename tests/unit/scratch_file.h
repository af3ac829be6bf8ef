/* A file for one test at a time, in a folder that goes when the group ends. */
#ifndef TESTS_SCRATCH_FILE_H
#define TESTS_SCRATCH_FILE_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>
#include <glib/gstdio.h>
#include <string.h>

#include "base/files.h"

static char *scratch_folder;

static inline int make_scratch(void **state)
{
    scratch_folder = g_dir_make_tmp("lcdcosim-XXXXXX", NULL);
    return scratch_folder ? g_chdir(scratch_folder) : -1;
}

static inline int remove_scratch(void **state)
{
    g_autoptr(GDir) files = g_dir_open(".", 0, NULL);
    for (const char *name; (name = g_dir_read_name(files));)
        g_remove(name);
    const int status = g_rmdir(scratch_folder);
    g_free(scratch_folder);
    return status;
}

static inline const char *file_holding(const char *bytes, size_t length)
{
    g_remove("input");
    assert_true(lcs_write_output("input", bytes, length, NULL));
    return "input";
}

/* Frees the error. */
static inline void assert_input_error(GError *error, const char *words)
{
    assert_non_null(error);
    assert_int_equal(lcs_error_status(error), LCS_ERROR_INPUT);
    if (!strstr(error->message, words))
        fail_msg("expected \"%s\" in \"%s\"", words, error->message);
    g_error_free(error);
}

#endif
