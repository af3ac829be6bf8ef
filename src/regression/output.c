/* Writes, recognises and removes the summaries of an output folder, all by one table. */
#include "regression/output.h"

#include <inttypes.h>
#include <string.h>

#include "formats/junit.h"
#include "formats/report.h"
#include "formats/results_file.h"
#include "formats/rtl_coverage.h"
#include "regression/options.h"

enum { MAX_STEM_LENGTH = 150, HASH_DIGITS = 16, SIGNATURE_WITHIN = 1024 };

static char *results_text(const lcs_results *results, G_GNUC_UNUSED const char *folder)
{
    return lcs_results_text(results);
}

static char *junit_text(const lcs_results *results, G_GNUC_UNUSED const char *folder)
{
    return lcs_junit_text(results);
}

static char *report_text(const lcs_results *results, const char *folder)
{
    return lcs_report_text(results, folder);
}

static char *lcov_text(const lcs_results *results, G_GNUC_UNUSED const char *folder)
{
    return lcs_lcov_text(results->rtl_counts);
}

typedef struct {
    const char *name;
    const char *signature; /* a regular expression that the start of our file matches */
    char *(*text)(const lcs_results *results, const char *folder);
    bool needs_rtl_coverage; /* results without it have no such file */
    bool campaign;
} summary;

/* Removed in this order, and written in the reverse. */
static const summary summaries[] = {
    {LCS_RESULTS_FILE, "\\A{\n \"schema\": ", .text = results_text},
    {LCS_REPORT_FILE, "<title>lcdcosim report</title>", .text = report_text},
    {"junit.xml", "<testsuites name=\"lcdcosim\"", .text = junit_text},
    {"coverage.info", "\\ATN:\\w+\nSF:", .text = lcov_text, .needs_rtl_coverage = true},
    {LCS_MUTANTS_FILE, "\\A{\n \"schema\": ", .campaign = true},
};

static GBytes *map_regular_file(const char *folder, const char *name)
{
    g_autofree char *path = g_build_filename(folder, name, NULL);
    g_autoptr(GMappedFile) file =
        g_file_test(path, G_FILE_TEST_IS_REGULAR) ? g_mapped_file_new(path, FALSE, NULL) : NULL;
    return file && g_mapped_file_get_length(file) ? g_mapped_file_get_bytes(file) : NULL;
}

static bool results_have(const char *folder, const char *member)
{
    g_autoptr(GBytes) results = map_regular_file(folder, LCS_RESULTS_FILE);
    g_autofree char *line = g_strdup_printf("\n \"%s\":", member);
    return results && memmem(g_bytes_get_data(results, NULL), g_bytes_get_size(results), line,
                             strlen(line)) != NULL;
}

/* Our lcov file looks much like another tool's, so the results beside it must vouch for it too. */
static bool is_ours(const char *folder, const summary *file)
{
    g_autoptr(GBytes) contents = map_regular_file(folder, file->name);
    if (!contents)
        return false;
    g_autofree char *start = g_strndup(g_bytes_get_data(contents, NULL),
                                       MIN(g_bytes_get_size(contents), SIGNATURE_WITHIN));
    return g_regex_match_simple(file->signature, start, G_REGEX_RAW, 0) &&
           (!file->needs_rtl_coverage || results_have(folder, "rtl_coverage"));
}

GPtrArray *lcs_summary_paths(const char *folder, bool campaign)
{
    GPtrArray *paths = g_ptr_array_new_with_free_func(g_free);
    for (size_t i = 0; i < G_N_ELEMENTS(summaries); i++)
        if (summaries[i].campaign == campaign)
            g_ptr_array_add(paths, g_build_filename(folder, summaries[i].name, NULL));
    return paths;
}

bool lcs_remove_summaries(const char *folder, bool campaign, GError **error)
{
    g_autoptr(GPtrArray) ours = g_ptr_array_new_with_free_func(g_free);
    for (size_t i = 0; i < G_N_ELEMENTS(summaries); i++)
        if (summaries[i].campaign == campaign && is_ours(folder, &summaries[i]))
            g_ptr_array_add(ours, g_build_filename(folder, summaries[i].name, NULL));
    for (unsigned i = 0; i < ours->len; i++)
        if (!lcs_remove_file(ours->pdata[i], error))
            return false;
    return true;
}

bool lcs_write_results(const char *folder, const lcs_results *results, GError **error)
{
    g_autoptr(GPtrArray) written = g_ptr_array_new_with_free_func(g_free);
    bool good = lcs_make_folder(folder, error);
    for (size_t i = G_N_ELEMENTS(summaries); good && i-- > 0;) {
        const summary *file = &summaries[i];
        if (file->campaign || (file->needs_rtl_coverage && !lcs_counts_size(results->rtl_counts)))
            continue;
        g_autofree char *path = g_build_filename(folder, file->name, NULL);
        g_autofree char *text = file->text(results, folder);
        good = g_file_set_contents_full(
            path, text, -1, G_FILE_SET_CONTENTS_CONSISTENT | G_FILE_SET_CONTENTS_DURABLE, 0666,
            error);
        if (good)
            g_ptr_array_add(written, g_steal_pointer(&path));
    }
    for (unsigned i = 0; !good && i < written->len; i++)
        lcs_remove_file(written->pdata[i], NULL);
    return good;
}

char *lcs_file_stem(const char *name, const char *sim, uint64_t seed)
{
    GString *stem = g_string_new("");
    for (const char *at = name; *at; at++) {
        const bool starts_part = at == name || at[-1] == '/';
        if (g_ascii_isalnum(*at) || *at == '_' || (!starts_part && strchr("-./", *at)))
            g_string_append_c(stem, *at);
        else
            g_string_append_printf(stem, "%%%02X", (unsigned char)*at);
    }
    if (stem->len > MAX_STEM_LENGTH) {
        g_autofree char *hash = g_compute_checksum_for_string(G_CHECKSUM_SHA256, name, -1);
        g_string_append_printf(g_string_truncate(stem, MAX_STEM_LENGTH), "+%.*s", HASH_DIGITS,
                               hash);
    }
    g_string_append_printf(stem, ".%s", sim);
    if (seed != LCS_DEFAULT_SEED)
        g_string_append_printf(stem, ".seed-%" PRIu64, seed);
    return g_string_free(stem, FALSE);
}

bool lcs_is_file_stem(const char *text)
{
    for (lcs_sim sim = 0; sim < LCS_SIMS; sim++) {
        g_autofree char *ending = g_strdup_printf("\\.%s(\\.seed-\\d+)?$", lcs_sim_name(sim));
        if (g_regex_match_simple(ending, text, G_REGEX_RAW, 0))
            return true;
    }
    return false;
}
