#include "capture/csv_row.h"

#include <string.h>

void lcs_csv_row_init(lcs_csv_row *row)
{
    csv_init(&row->parser, 0);
    csv_set_blk_size(&row->parser, 1 << 12);
    row->text = g_string_new("");
    row->starts = g_array_new(FALSE, FALSE, sizeof(size_t));
    row->count = 0;
}

void lcs_csv_row_clear(lcs_csv_row *row)
{
    csv_free(&row->parser);
    g_string_free(row->text, TRUE);
    g_array_unref(row->starts);
}

/* Spreadsheets leave no-break spaces around cells, in UTF-8 or in a code page. */
static void trim(const char **cell, size_t *length)
{
    for (size_t gap = 1; gap && *length; *cell += gap, *length -= gap) {
        const char *text = *cell;
        gap = *length > 1 && !memcmp(text, "\xC2\xA0", 2) ? 2 : *text == ' ' || *text == '\xA0';
    }
    for (size_t gap = 1; gap && *length; *length -= gap) {
        const char *end = *cell + *length;
        gap = *length > 1 && !memcmp(end - 2, "\xC2\xA0", 2) ? 2 : end[-1] == ' ';
    }
}

static void add_cell(void *text, size_t length, void *context)
{
    lcs_csv_row *row = context;
    const char *cell = text;
    trim(&cell, &length);
    g_array_append_val(row->starts, row->text->len);
    if (length > 0) {
        g_string_append_len(row->text, cell, (gssize)length);
        row->count = row->starts->len;
    }
    g_string_append_c(row->text, '\0');
}

/* libcsv would trim a tab even where it is the separator. */
static int is_space(unsigned char character)
{
    return character == ' ';
}

void lcs_csv_split(lcs_csv_row *row, const char *line, char separator)
{
    g_string_truncate(row->text, 0);
    g_array_set_size(row->starts, 0);
    row->count = 0;
    csv_set_delim(&row->parser, (unsigned char)separator);
    csv_set_space_func(&row->parser, separator == '\t' ? is_space : NULL);
    csv_parse(&row->parser, line, strlen(line), add_cell, NULL, row);
    csv_fini(&row->parser, add_cell, NULL, row);
}

const char *lcs_csv_cell(const lcs_csv_row *row, size_t index)
{
    return index < row->count ? row->text->str + g_array_index(row->starts, size_t, index) : "";
}

/* What a spreadsheet's number format puts after a whole number: ".00", ",0", "E+00". */
static bool is_zero_fraction(const char *text)
{
    if (*text == '.' || *text == ',')
        text += 1 + strspn(text + 1, "0");
    if (g_ascii_strncasecmp(text, "e+0", 3) == 0)
        text += 2 + strspn(text + 2, "0");
    return !*text;
}

bool lcs_csv_level(const char *cell, lcs_logic *level)
{
    static const struct {
        const char *word;
        lcs_logic level;
    } words[] = {{"false", LCS_LOW}, {"true", LCS_HIGH}, {"low", LCS_LOW}, {"high", LCS_HIGH},
                 {"l", LCS_LOW},     {"h", LCS_HIGH},    {"x", LCS_X},     {"z", LCS_Z}};
    if (cell[0] == '0' || cell[0] == '1') {
        *level = cell[0] == '1' ? LCS_HIGH : LCS_LOW;
        return !cell[1] || is_zero_fraction(cell + 1);
    }
    for (size_t i = 0; i < G_N_ELEMENTS(words); i++) {
        if (g_ascii_strcasecmp(cell, words[i].word) == 0) {
            *level = words[i].level;
            return true;
        }
    }
    return false;
}

bool lcs_csv_is_comment(const char *line)
{
    static const char *const failed_cells[] = {"#DIV/0!", "#N/A",  "#NAME?",
                                               "#NUM!",   "#REF!", "#VALUE!"};
    line += strspn(line, " \"");
    for (size_t i = 0; line[0] == '#' && i < G_N_ELEMENTS(failed_cells); i++)
        if (g_str_has_prefix(line, failed_cells[i]))
            return false;
    return line[0] == '#' || (line[0] == '/' && line[1] == '/') ||
           (line[0] == ';' && line[1] == ' ');
}
