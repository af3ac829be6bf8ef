/* Reads a chip's timing table, and finds the delay that applies to an output. */
#include "checks/limits.h"

#include <math.h>
#include <string.h>

#include "base/paths.h"
#include "base/text.h"
#include "formats/table.h"
#include "parts/rulings.h"

static const char host_effect[] = "The real chip may miss this edge or take the wrong data, on "
                                  "some parts and at some temperatures only.";
static const char delay_effect[] =
    "A host or a following chip that relies on the datasheet's delay would read the old value.";

typedef struct {
    const lcs_board *board;
    const lcs_table *table;
    size_t row;
} place;

static const char *cell(const place *at, const char *column)
{
    return lcs_table_cell(at->table, at->row, column);
}

/* The column of the fastest grade that this supply reaches, or else of the slowest. */
static const char *grade_column(const lcs_table *table, double vdd)
{
    const char *reached = NULL, *slowest = NULL;
    double reached_volts = 0, slowest_volts = INFINITY;
    for (char **column = table->header; *column; column++) {
        if (g_ascii_strncasecmp(*column, "ns@", strlen("ns@")) != 0)
            continue;
        const double volts = g_ascii_strtod(*column + strlen("ns@"), NULL);
        if (volts <= vdd && volts >= reached_volts) {
            reached = *column;
            reached_volts = volts;
        }
        if (volts < slowest_volts) {
            slowest = *column;
            slowest_volts = volts;
        }
    }
    return reached ? reached : slowest;
}

static bool parse_term(const place *at, const char *term, lcs_trigger *trigger, GError **error)
{
    const size_t length = strcspn(term, "+-~=");
    const char *action = term + length;
    g_autofree char *name = g_strndup(term, length);
    lcs_bits bits = lcs_port_mask(at->board->type->chip->inputs, name);
    if (!bits)
        bits = lcs_trigger_word(0, lcs_board_find_pins(at->board, name));
    if (!bits)
        return lcs_table_fail(at->table, at->row, error,
                              "neither the chip nor the board has a pin '%s'", name);

    if (strcmp(action, "=0") == 0 || strcmp(action, "=1") == 0) {
        trigger->tested |= bits;
        trigger->wanted |= action[1] == '1' ? bits : 0;
    } else if (strlen(action) == 1 && *action != '=') {
        trigger->rises |= *action != '-' ? bits : 0;
        trigger->falls |= *action != '+' ? bits : 0;
    } else {
        return lcs_table_fail(at->table, at->row, error, "'%s' must end in +, -, ~, =0 or =1",
                              term);
    }
    return true;
}

static bool parse_trigger(const place *at, const char *column, lcs_trigger *trigger, GError **error)
{
    g_autofree char *text = g_strjoin(" ", cell(at, column), cell(at, "when"), NULL);
    g_auto(GStrv) terms = g_strsplit(text, " ", -1);
    for (char **term = terms; *term; term++)
        if (**term && !parse_term(at, *term, trigger, error))
            return false;
    return true;
}

static bool parse_outputs(const place *at, lcs_limit_row *row, GError **error)
{
    const lcs_chip *chip = at->board->type->chip;
    g_auto(GStrv) names = g_strsplit(cell(at, "to"), " ", -1);
    for (char **name = names; *name; name++) {
        const uint64_t logic = lcs_port_mask(chip->outputs, *name);
        const int port = lcs_find_level_port(chip, *name);
        const unsigned levels = port < 0 ? 0 : lcs_port_banks(chip, (unsigned)port);
        if (**name && !logic && !levels)
            return lcs_table_fail(at->table, at->row, error, "%s has no output '%s'", chip->name,
                                  *name);
        row->logic_outputs |= logic;
        row->banks |= levels;
    }
    return true;
}

static bool parse_choice(const place *at, const char *column, const char *const *choices,
                         unsigned *index, GError **error)
{
    for (*index = 0; choices[*index]; ++*index)
        if (strcmp(choices[*index], cell(at, column)) == 0)
            return true;
    g_autofree char *hint = lcs_suggest(cell(at, column), choices, *index);
    return lcs_table_fail(at->table, at->row, error, "'%s' is no %s%s", cell(at, column), column,
                          hint);
}

static bool parse_row(const place *at, const char *grade, lcs_limit_row *row, GError **error)
{
    static const char *const kinds[] = {"min", "order", "delay", NULL};
    static const char *const severities[] = {"error", "warning", NULL};
    unsigned kind = 0, severity = 0;
    if (!parse_choice(at, "kind", kinds, &kind, error) ||
        !parse_choice(at, "severity", severities, &severity, error))
        return false;

    g_autofree char *figure = g_strconcat(cell(at, grade), "ns", NULL);
    if (!lcs_parse_duration(figure, &row->figure))
        return lcs_table_fail(at->table, at->row, error, "%s: '%s' is not a number of nanoseconds",
                              grade, cell(at, grade));

    row->kind = (lcs_limit_kind)kind;
    row->symbol = g_strdup(cell(at, "symbol"));
    row->variant = g_strdup(cell(at, "case"));
    g_autofree char *id = g_strconcat("timing.", row->symbol, NULL);
    row->rule = (lcs_rule){
        .id = g_intern_string(id),
        .severity = (lcs_severity)severity,
        .checks = row->kind == LCS_LIMIT_DELAY
                      ? "The design's output follows within this delay of the datasheet's AC table."
                      : "The host keeps this limit of the datasheet's AC table.",
        .effect = row->kind == LCS_LIMIT_DELAY ? delay_effect : host_effect,
    };
    if (!parse_trigger(at, "from", &row->from, error))
        return false;
    return row->kind == LCS_LIMIT_DELAY ? parse_outputs(at, row, error)
                                        : parse_trigger(at, "to", &row->to, error);
}

lcs_limits *lcs_limits_read(const lcs_board *board, GError **error)
{
    static const char *const columns[] = {"symbol", "case",     "kind",   "from", "to",
                                          "when",   "severity", "source", NULL};
    g_autoptr(lcs_table) table = lcs_read_golden_table(board, "timing", error);
    if (!table || !lcs_table_require(table, columns, error))
        return NULL;
    const char *grade = grade_column(table, lcs_board_number(board, "vdd"));
    if (!grade) {
        g_set_error(error, LCS_ERROR, LCS_ERROR_INPUT,
                    "%s: the header has no supply grade, such as ns@4.5V", table->path);
        return NULL;
    }

    g_autoptr(lcs_limits) limits = g_new(lcs_limits, 1);
    *limits = (lcs_limits){g_new0(lcs_limit_row, table->row_count), table->row_count};
    for (size_t row = 0; row < table->row_count; row++)
        if (!parse_row(&(place){board, table, row}, grade, &limits->rows[row], error))
            return NULL;
    return g_steal_pointer(&limits);
}

void lcs_limits_free(lcs_limits *limits)
{
    if (!limits)
        return;
    for (size_t i = 0; i < limits->count; i++) {
        g_free(limits->rows[i].symbol);
        g_free(limits->rows[i].variant);
    }
    g_free(limits->rows);
    g_free(limits);
}

bool lcs_limit_is_named(const lcs_limit_row *row, const char *name)
{
    const size_t length = strcspn(name, "/");
    const char *known = g_str_has_prefix(name, "timing.") ? row->rule.id : row->symbol;
    return strncmp(known, name, length) == 0 && !known[length] &&
           (!name[length] || strcmp(name + length + 1, row->variant) == 0);
}

bool lcs_limits_find(const lcs_limits *limits, const char *name, lcs_time *figure, GError **error)
{
    bool found = false;
    *figure = 0;
    for (size_t i = 0; i < limits->count; i++) {
        if (lcs_limit_is_named(&limits->rows[i], name)) {
            found = true;
            *figure = MAX(*figure, limits->rows[i].figure);
        }
    }
    if (found)
        return true;

    g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);
    for (const lcs_limit_row *row = limits->rows; row < limits->rows + limits->count; row++) {
        char *known = strchr(name, '/') ? g_strjoin("/", row->symbol, row->variant, NULL)
                                        : g_strdup(row->symbol);
        if (g_ptr_array_find_with_equal_func(names, known, g_str_equal, NULL))
            g_free(known);
        else
            g_ptr_array_add(names, known);
    }
    g_autofree char *hint = lcs_suggest(name, (const char *const *)names->pdata, names->len);
    return lcs_fail(error, LCS_ERROR_INPUT, "this chip has no timing limit '%s'%s", name, hint);
}

lcs_time lcs_limits_longest(const lcs_limits *limits, lcs_limit_kind kind)
{
    lcs_time longest = 0;
    for (size_t i = 0; i < limits->count; i++)
        if (limits->rows[i].kind == kind)
            longest = MAX(longest, limits->rows[i].figure);
    return longest;
}

const lcs_limit_row *lcs_limits_delay(const lcs_limits *limits, uint64_t logic_outputs,
                                      unsigned banks, const lcs_cause *cause)
{
    const lcs_bits before = cause->before, after = cause->after;
    const lcs_limit_row *caused = NULL, *general = NULL;
    for (const lcs_limit_row *row = limits->rows; row < limits->rows + limits->count; row++) {
        const lcs_trigger *from = &row->from;
        if (row->kind != LCS_LIMIT_DELAY ||
            (!(row->logic_outputs & logic_outputs) && !(row->banks & banks)) ||
            (after & from->tested) != from->wanted)
            continue;

        const lcs_limit_row **best = from->rises | from->falls ? &caused : &general;
        const bool fired = (before ^ after) & ((after & from->rises) | (before & from->falls));
        if ((best == &general || fired) && (!*best || row->figure > (*best)->figure))
            *best = row;
    }
    return caused ? caused : general;
}
