#include "formats/rtl_coverage.h"

#include <stdlib.h>
#include <string.h>

#include "formats/results.h"

/* A point is  C '\1key\2value\1key\2value...' hits  */
static char *field(const char *point, const char *key)
{
    g_autofree char *marker = g_strdup_printf("\1%s\2", key);
    const char *start = strstr(point, marker);
    start = start ? start + strlen(marker) : "";
    return g_strndup(start, strcspn(start, "\1"));
}

static void add_point(json_t *counts, char *point)
{
    char *end = strrchr(point, '\'');
    if (!g_str_has_prefix(point, "C '") || end == point + strlen("C "))
        return;
    *end = '\0';
    g_autofree char *file = field(point, "f");
    g_autofree char *line = field(point, "l");
    g_autofree char *page = field(point, "page");
    g_autofree char *what = field(point, "o");
    g_autofree char *column = field(point, "n");

    const bool toggle = g_str_has_prefix(page, "v_toggle");
    g_autofree char *raw_group = g_strdup_printf("%s %s", toggle ? "toggle" : "line", file);
    g_autofree char *raw_bin = toggle ? g_strdup_printf("%s %s", line, what)
                                      : g_strdup_printf("%s %s, column %s", line, what, column);
    g_autofree char *group = g_utf8_make_valid(raw_group, -1);
    g_autofree char *bin = g_utf8_make_valid(raw_bin, -1);
    if (!json_object_get(counts, group))
        json_object_set_new(counts, group, json_object());
    json_t *bins = json_object_get(counts, group);
    json_object_set_new(bins, bin,
                        json_integer(lcs_number_at(bins, bin) + strtoll(end + 1, NULL, 10)));
}

json_t *lcs_rtl_counts_read(const char *path, GError **error)
{
    g_autofree char *text = NULL;
    if (!g_file_get_contents(path, &text, NULL, error))
        return NULL;
    json_t *counts = json_object();
    for (char *rest = text; rest;)
        add_point(counts, strsep(&rest, "\n"));
    return counts;
}

/* The file of a group of that kind, or NULL. */
static const char *file_of(const char *group, const char *kind)
{
    return g_str_has_prefix(group, kind) && group[strlen(kind)] == ' ' ? group + strlen(kind) + 1
                                                                       : NULL;
}

static json_t *summarise(json_t *counts, const char *kind)
{
    json_t *holes = json_array(), *bins = NULL, *hits = NULL;
    const char *group = NULL, *bin = NULL;
    json_int_t total = 0;
    json_object_foreach (counts, group, bins) {
        const char *file = file_of(group, kind);
        json_object_foreach (file ? bins : NULL, bin, hits) {
            char *what = NULL;
            const json_int_t line = strtoll(bin, &what, 10);
            total++;
            if (json_integer_value(hits) == 0)
                json_array_append_new(holes, json_pack("{ss sI ss}", "file", file, "line", line,
                                                       "what", what + strspn(what, " ")));
        }
    }
    return json_pack("{sI sI so}", "hit", total - (json_int_t)json_array_size(holes), "total",
                     total, "holes", holes);
}

json_t *lcs_rtl_coverage_summary(json_t *counts)
{
    return json_pack("{so so sO}", "line", summarise(counts, "line"), "toggle",
                     summarise(counts, "toggle"), "counts", counts);
}

/* A line is covered only as far as its least covered point is. */
static void append_record(GString *text, const char *chip, const char *path, json_t *bins)
{
    g_autoptr(json_t) lines = json_object();
    const char *key = NULL;
    json_t *hits = NULL;
    json_object_foreach (bins, key, hits) {
        g_autofree char *line = g_strndup(key, strcspn(key, " "));
        if (!json_object_get(lines, line) || json_integer_value(hits) < lcs_number_at(lines, line))
            json_object_set(lines, line, hits);
    }

    size_t covered = 0;
    g_string_append_printf(text, "TN:%s\nSF:%s\n", chip, path);
    json_object_foreach (lines, key, hits) {
        g_string_append_printf(text, "DA:%s,%" JSON_INTEGER_FORMAT "\n", key,
                               json_integer_value(hits));
        covered += json_integer_value(hits) > 0;
    }
    g_string_append_printf(text, "LF:%zu\nLH:%zu\nend_of_record\n", json_object_size(lines),
                           covered);
}

char *lcs_lcov_text(json_t *summaries)
{
    GString *text = g_string_new("");
    const char *chip = NULL, *group = NULL;
    json_t *summary = NULL, *bins = NULL;
    json_object_foreach (summaries, chip, summary) {
        json_object_foreach (json_object_get(summary, "counts"), group, bins) {
            const char *file = file_of(group, "line");
            g_autofree char *path = g_strdup(file);
            if (path)
                append_record(text, chip, g_strdelimit(path, "\n", '?'), bins);
        }
    }
    return g_string_free(text, FALSE);
}
