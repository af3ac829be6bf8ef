/* Reads levels.csv, makes sure that it is complete, and checks levels against it. */
#include "checks/truth.h"

#include <string.h>

#include "parts/rulings.h"

LCS_ENGINE_RULE(lcs_rule_truth_table) = {
    .id = "golden.level",
    .severity = LCS_SEVERITY_ERROR,
    .checks = "Each LCD pin is at the level that the chip's table of levels gives.",
    .effect = "The pin is at a voltage that the datasheet does not give for this state, so pixels "
              "would be wrong or would carry DC.",
};

static bool parse_row(lcs_truth *truth, size_t index, GError **error)
{
    const lcs_chip *chip = truth->board->type->chip;
    lcs_truth_row *row = &truth->rows[index];

    const char *port = lcs_table_cell(truth->table, index, "port");
    const int found = lcs_find_level_port(chip, port);
    if (found < 0)
        return lcs_table_fail(truth->table, index, error, "%s has no level port '%s'", chip->name,
                              port);

    row->banks = lcs_port_banks(chip, (unsigned)found);

    const char *level = lcs_table_cell(truth->table, index, "level");
    while (row->level < LCS_MAX_LEVELS && g_strcmp0(chip->level_names[row->level], level) != 0)
        row->level++;
    if (row->level == LCS_MAX_LEVELS)
        return lcs_table_fail(truth->table, index, error, "%s has no level '%s'", chip->name,
                              level);

    for (unsigned i = 0; i < chip->condition_count; i++) {
        const char *value = lcs_table_cell(truth->table, index, chip->conditions[i]);
        if (!value || strlen(value) != 1 || !strchr("01xX", *value))
            return lcs_table_fail(truth->table, index, error, "column '%s' must hold 0, 1 or x",
                                  chip->conditions[i]);
        row->tested |= (unsigned)(*value == '0' || *value == '1') << i;
        row->wanted |= (unsigned)(*value == '1') << i;
    }
    return true;
}

/* The first row at or after `index` that fits, or the row count. */
static size_t find_row(const lcs_truth *truth, size_t index, unsigned bank, unsigned holding)
{
    for (; index < truth->table->row_count; index++) {
        const lcs_truth_row *row = &truth->rows[index];
        if (row->banks >> bank & 1 && (holding & row->tested) == row->wanted)
            break;
    }
    return index;
}

static GString *name_conditions(const lcs_truth *truth, unsigned holding, unsigned which)
{
    GString *text = g_string_new("");
    for (unsigned i = 0; i < truth->board->type->chip->condition_count; i++)
        if (which >> i & 1)
            g_string_append_printf(text, "%s%s=%u", text->len ? ", " : "",
                                   truth->board->type->chip->conditions[i], holding >> i & 1);
    return text;
}

static bool check_complete(const lcs_truth *truth, GError **error)
{
    const lcs_chip *chip = truth->board->type->chip;
    const size_t none = truth->table->row_count;
    for (unsigned port = 0; port < chip->level_port_count; port++) {
        for (unsigned holding = 0; holding < 1u << chip->condition_count; holding++) {
            const size_t first = find_row(truth, 0, chip->first_banks[port], holding);
            const size_t second =
                first < none ? find_row(truth, first + 1, chip->first_banks[port], holding) : none;
            if (first < none && second == none)
                continue;
            g_autoptr(GString) state = name_conditions(truth, holding, ~0u);
            if (first == none)
                return lcs_fail(error, LCS_ERROR_INPUT, "%s: no row gives %s's level for %s",
                                truth->table->path, chip->level_ports[port].name, state->str);
            return lcs_table_fail(truth->table, second, error, "overlaps line %u for %s",
                                  lcs_table_line(truth->table, first), state->str);
        }
    }
    return true;
}

lcs_truth *lcs_truth_read(const lcs_board *board, lcs_findings *findings, GError **error)
{
    static const char *const columns[] = {"port", "level", "source", NULL};
    g_autoptr(lcs_truth) truth = g_new(lcs_truth, 1);
    *truth = (lcs_truth){.board = board,
                         .findings = findings,
                         .table = lcs_read_golden_table(board, "levels", error)};
    if (!truth->table || !lcs_table_require(truth->table, columns, error))
        return NULL;

    truth->rows = g_new0(lcs_truth_row, truth->table->row_count);
    truth->hits = g_new0(uint64_t, truth->table->row_count);
    for (size_t row = 0; row < truth->table->row_count; row++)
        if (!parse_row(truth, row, error))
            return NULL;
    return check_complete(truth, error) ? g_steal_pointer(&truth) : NULL;
}

void lcs_truth_free(lcs_truth *truth)
{
    if (!truth)
        return;
    lcs_table_free(truth->table);
    g_free(truth->rows);
    g_free(truth->hits);
    g_free(truth);
}

char *lcs_truth_explain(const lcs_truth *truth, lcs_tap tap, const lcs_conditions *conditions)
{
    unsigned holding = conditions->chip_wide & ~conditions->per_pin;
    for (unsigned rest = conditions->per_pin; rest; rest &= rest - 1)
        holding |= conditions->pins[__builtin_ctz(rest)] >> tap.pin & 1 ? rest & -rest : 0;

    const size_t index = find_row(truth, 0, tap.bank, holding);
    const lcs_truth_row *row = &truth->rows[index];
    GString *text = name_conditions(truth, holding, row->tested);
    g_string_append_printf(text, "; levels.csv:%u gives %s, based on: %s",
                           lcs_table_line(truth->table, index),
                           truth->board->type->chip->level_names[row->level],
                           lcs_table_cell(truth->table, index, "source"));
    return g_string_free(text, FALSE);
}

static void report(const lcs_truth *truth, lcs_time time, size_t row, lcs_tap tap,
                   const lcs_conditions *conditions, const lcs_levels *levels)
{
    const lcs_name pin = lcs_board_tap_name(truth->board, tap);
    g_autofree char *kind = g_strdup_printf("%zu", row);
    g_autofree char *why = lcs_truth_explain(truth, tap, conditions);
    lcs_report(truth->findings, (lcs_firing){&lcs_rule_truth_table, time, kind, pin.text, false},
               "%s is at %s, against the table of levels   (%s)", pin.text,
               lcs_level_name(truth->board->type->chip, levels, tap.pin), why);
}

void lcs_truth_check(lcs_truth *truth, lcs_time time, unsigned chip, unsigned bank,
                     const lcs_conditions *conditions, const lcs_levels *levels, lcs_bits pins)
{
    for (size_t index = 0; pins && index < truth->table->row_count; index++) {
        const lcs_truth_row *row = &truth->rows[index];
        if (!(row->banks >> bank & 1) ||
            (conditions->chip_wide ^ row->wanted) & row->tested & ~conditions->per_pin)
            continue;
        lcs_bits fitting = pins;
        for (unsigned rest = row->tested & conditions->per_pin; rest; rest &= rest - 1) {
            const lcs_bits holds = conditions->pins[__builtin_ctz(rest)];
            fitting &= row->wanted & rest & -rest ? holds : ~holds;
        }
        if (!fitting)
            continue;

        pins &= ~fitting;
        truth->hits[index]++;
        truth->findings->checks++;
        lcs_levels wanted = *levels;
        lcs_set_level(&wanted, fitting, row->level);
        const lcs_bits wrong = lcs_levels_differ(&wanted, levels);
        if (wrong)
            report(truth, time, index,
                   (lcs_tap){(uint8_t)chip, (uint8_t)bank, (uint8_t)lcs_lowest_bit(wrong)},
                   conditions, levels);
    }
}
