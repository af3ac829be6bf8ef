#include "formats/table.h"

#include <csv.h>
#include <string.h>

#include "base/files.h"

static void add_cell(void *text, size_t length, void *cells)
{
    g_ptr_array_add(cells, g_strndup(length ? text : "", length));
}

/* NULL if the line's quotes do not pair up. */
static char **split_line(const char *line)
{
    struct csv_parser parser;
    csv_init(&parser, CSV_STRICT | CSV_STRICT_FINI);
    GPtrArray *cells = g_ptr_array_new();
    const size_t length = strlen(line);
    const bool parsed = csv_parse(&parser, line, length, add_cell, NULL, cells) == length &&
                        csv_fini(&parser, add_cell, NULL, cells) == 0;
    csv_free(&parser);

    g_ptr_array_add(cells, NULL);
    char **row = (char **)g_ptr_array_free(cells, FALSE);
    if (!parsed)
        g_clear_pointer(&row, g_strfreev);
    return row;
}

static bool add_line(lcs_table *table, const char *line, unsigned number, GError **error)
{
    g_auto(GStrv) cells = split_line(line);
    if (!cells)
        return lcs_fail(error, LCS_ERROR_INPUT, "%s:%u: a quote is out of place", table->path,
                        number);

    const size_t count = g_strv_length(cells);
    if (!table->header) {
        table->header = g_steal_pointer(&cells);
        table->column_count = count;
        return true;
    }
    if (count != table->column_count)
        return lcs_fail(error, LCS_ERROR_INPUT,
                        "%s:%u: expected %zu comma-separated cells, found %zu", table->path, number,
                        table->column_count, count);
    g_ptr_array_add(table->rows, g_steal_pointer(&cells));
    g_array_append_val(table->lines, number);
    table->row_count++;
    return true;
}

lcs_table *lcs_table_read(const char *path, GError **error)
{
    g_autofree char *text = NULL;
    size_t length = 0;
    if (!lcs_read_input(path, &text, &length, error))
        return NULL;
    if (strlen(text) != length) {
        g_set_error(error, LCS_ERROR, LCS_ERROR_INPUT,
                    "%s: not UTF-8 text; save it as CSV in UTF-8", path);
        return NULL;
    }

    g_autoptr(lcs_table) table = g_new0(lcs_table, 1);
    table->path = g_strdup(path);
    table->rows = g_ptr_array_new_with_free_func((GDestroyNotify)g_strfreev);
    table->lines = g_array_new(FALSE, FALSE, sizeof(unsigned));

    static const char byte_order_mark[] = "\xEF\xBB\xBF";
    const size_t skipped = g_str_has_prefix(text, byte_order_mark) ? strlen(byte_order_mark) : 0;
    g_auto(GStrv) lines = g_strsplit(text + skipped, "\n", -1);
    for (unsigned i = 0; lines[i]; i++) {
        const char *line = g_strstrip(lines[i]);
        if (line[strspn(line, ",")] && *line != '#' && !add_line(table, line, i + 1, error))
            return NULL;
    }
    if (!table->row_count) {
        g_set_error(error, LCS_ERROR, LCS_ERROR_INPUT, "%s: the table has no rows", path);
        return NULL;
    }
    return g_steal_pointer(&table);
}

void lcs_table_free(lcs_table *table)
{
    if (!table)
        return;
    g_free(table->path);
    g_strfreev(table->header);
    g_ptr_array_unref(table->rows);
    g_array_unref(table->lines);
    g_free(table);
}

bool lcs_table_require(const lcs_table *table, const char *const *columns, GError **error)
{
    for (; *columns; columns++)
        if (!lcs_table_cell(table, 0, *columns))
            return lcs_fail(error, LCS_ERROR_INPUT, "%s: the header has no column '%s'",
                            table->path, *columns);
    return true;
}

const char *lcs_table_cell(const lcs_table *table, size_t row, const char *column)
{
    for (size_t i = 0; i < table->column_count; i++)
        if (g_ascii_strcasecmp(table->header[i], column) == 0)
            return ((char **)table->rows->pdata[row])[i];
    return NULL;
}

unsigned lcs_table_line(const lcs_table *table, size_t row)
{
    return g_array_index(table->lines, unsigned, row);
}
