#include "cli/file_list.h"

#include <string.h>

#include "cli/command.h"

enum { DEEPEST = 16 };

typedef struct {
    const char *path;
    bool own_folder_first; /* it was named by -F */
    unsigned depth;
    lcs_dut *dut;
} file_list;

static bool read_list(const file_list *list, GError **error);

void lcs_append_text(char ***list, const char *text)
{
    if (*list && g_strv_contains((const char *const *)*list, text))
        return;
    const unsigned count = *list ? g_strv_length(*list) : 0;
    *list = g_renew(char *, *list, count + 2);
    (*list)[count] = g_strdup(text);
    (*list)[count + 1] = NULL;
}

/* Tools differ on whether a path starts at the working folder or at the list's, so try both. */
static char *locate(const file_list *list, const char *path)
{
    if (g_path_is_absolute(path))
        return g_strdup(path);
    g_autofree char *folder = g_path_get_dirname(list->path);
    g_autofree char *beside = g_build_filename(folder, path, NULL);
    const bool here = !list->own_folder_first && g_file_test(path, G_FILE_TEST_EXISTS);
    return g_strdup(!here && g_file_test(beside, G_FILE_TEST_EXISTS) ? beside : path);
}

static gboolean put_variable(const GMatchInfo *match, GString *text, void *error)
{
    g_autofree char *name = g_match_info_fetch(match, 1);
    const char *value = g_getenv(name);
    if (value)
        g_string_append(text, value);
    else
        g_set_error(error, LCS_ERROR, LCS_ERROR_INPUT, "the variable $%s is not set", name);
    return !value;
}

static char *expand_variables(const char *word, GError **error)
{
    g_autoptr(GRegex) variable =
        g_regex_new("\\$(?|\\{(\\w+)\\}|\\((\\w+)\\)|(\\w+))", G_REGEX_RAW, 0, NULL);
    GError *unset = NULL;
    char *expanded = g_regex_replace_eval(variable, word, -1, 0, 0, put_variable, &unset, NULL);
    if (unset) {
        g_propagate_error(error, unset);
        g_clear_pointer(&expanded, g_free);
    }
    return expanded;
}

/* `kind` is the letter of the option, or 'v' for a source file. */
static bool add_item(const file_list *list, char kind, const char *word, GError **error)
{
    g_autofree char *text = expand_variables(word, error);
    if (!text)
        return false;
    if (kind == 'D') {
        lcs_append_text(&list->dut->defines, text);
        return true;
    }
    g_autofree char *path = locate(list, text);
    if (kind == 'f' || kind == 'F')
        return read_list(&(file_list){path, kind == 'F', list->depth + 1, list->dut}, error);
    if (kind == 'v' && !lcs_check_readable(path, error))
        return false;
    lcs_append_text(kind == 'I' ? &list->dut->include_dirs : &list->dut->files, path);
    return true;
}

static bool add_plus_items(const file_list *list, char kind, const char *word, GError **error)
{
    g_auto(GStrv) items = g_strsplit(strchr(word + 1, '+'), "+", -1);
    for (char **item = items; *item; item++)
        if (**item && !add_item(list, kind, *item, error))
            return false;
    return true;
}

static bool read_words(const file_list *list, char **words, GError **error)
{
    for (bool good = true; *words; words++) {
        const char *word = *words;
        if (g_str_has_prefix(word, "+incdir+") || g_str_has_prefix(word, "+define+"))
            good = add_plus_items(list, word[1] == 'i' ? 'I' : 'D', word, error);
        else if (word[0] != '-' && word[0] != '+')
            good = add_item(list, 'v', word, error);
        else if ((g_str_has_prefix(word, "-I") || g_str_has_prefix(word, "-D")) && word[2])
            good = add_item(list, word[1], word + 2, error);
        else if (word[0] == '-' && strlen(word) == 2 && strchr("IDfFv", word[1]) && words[1])
            good = add_item(list, word[1], *++words, error);
        else if (strcmp(word, "-sv") != 0)
            good = lcs_fail(error, LCS_ERROR_INPUT,
                            "cannot use '%s'; a list may hold files, +incdir+, +define+, and -I, "
                            "-D, -v, -f or -F with a value",
                            word);
        if (!good)
            return false;
    }
    return true;
}

/* A comment starts a word, so that "rtl//top.v" stays a path. Lines keep their numbers. */
static void blank_comments(char *text)
{
    for (char *at = text; *at; at++) {
        const char *end = at;
        if (at > text && !g_ascii_isspace(at[-1]))
            continue;
        if (*at == '#' || g_str_has_prefix(at, "//"))
            end = at + strcspn(at, "\n");
        else if (g_str_has_prefix(at, "/*") && strstr(at + 2, "*/"))
            end = strstr(at + 2, "*/") + 2;
        for (char *blank = at; blank < end; blank++)
            *blank = *blank == '\n' ? '\n' : ' ';
    }
}

/* Only double quotes group words: a single one belongs to Verilog's 8'hFF. */
static char **split_words(const char *line)
{
    g_autoptr(GStrvBuilder) words = g_strv_builder_new();
    while (*(line += strspn(line, " \t\r"))) {
        const bool quoted = *line == '"';
        const size_t length = strcspn(line + quoted, quoted ? "\"" : " \t\r");
        g_autofree char *word = g_strndup(line + quoted, length);
        g_strv_builder_add(words, word);
        line += quoted + length;
        line += quoted && *line;
    }
    return g_strv_builder_end(words);
}

static bool read_list(const file_list *list, GError **error)
{
    if (list->depth > DEEPEST)
        return lcs_fail(error, LCS_ERROR_INPUT, "%s includes itself", list->path);
    g_autofree char *text = NULL;
    if (!lcs_check_readable(list->path, error) ||
        !g_file_get_contents(list->path, &text, NULL, error))
        return false;

    blank_comments(text);
    g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
    for (unsigned i = 0; lines[i]; i++) {
        g_auto(GStrv) words = split_words(lines[i]);
        if (!read_words(list, words, error)) {
            if (!error || !strstr((*error)->message, list->path))
                g_prefix_error(error, "%s:%u: ", list->path, i + 1);
            return false;
        }
    }
    return true;
}

bool lcs_read_file_list(const char *path, lcs_dut *dut, GError **error)
{
    return read_list(&(file_list){.path = path, .dut = dut}, error);
}
