/* `lcdcosim list` */
/* `lcdcosim list`: prints the scenarios, the boards or the rules. */
#include <string.h>

#include "base/text.h"
#include "checks/rules.h"
#include "cli/regression_flags.h"
#include "cli/terminal.h"
#include "parts/boards.h"

static const lcs_flag flags[] = {
    {.name = "--boards", .help = "list boards, with their pins and settings"},
    {.name = "--rules", .help = "list each board's rules, with what each checks"},
    {.name = "--long",
     .help = "add each scenario's options and file",
     .letter = 'l',
     .not_with = "--boards --rules"},
    {0},
};

static void print_pins(const lcs_board *board, const char *label, lcs_pin_kind kind)
{
    const lcs_pins pins = lcs_board_pins_of_kind(board, kind);
    if (!pins)
        return;
    lcs_print(LCS_FAINT, "  %-9s", label);
    for (unsigned i = 0; i < board->pin_count; i++)
        if (pins >> i & 1)
            lcs_print(LCS_PLAIN, " %s", board->pins[i].name);
    lcs_end_line();
}

static void print_setting(const char *flag, const lcs_setting_type *setting)
{
    g_autofree char *assignment = g_strdup_printf("%s=%s", setting->key, setting->default_value);
    g_autofree char *range = g_strdup_printf("%g to %g", setting->min, setting->max);
    lcs_print(LCS_FAINT, "  %-9s", flag);
    lcs_print(LCS_PLAIN, " %-14s %s", assignment, setting->help);
    if (!setting->any_word)
        lcs_print(LCS_PLAIN, " (%s)", setting->choices ? setting->choices : range);
    lcs_end_line();
}

static bool print_board(const lcs_board_type *type, GError **error)
{
    g_autoptr(lcs_board) board = lcs_board_new(type, NULL, error);
    if (!board)
        return false;
    lcs_print(LCS_BOLD, "%s", type->name);
    lcs_print_line(LCS_PLAIN, "  %s", type->summary);
    print_pins(board, "pins", LCS_PIN_HOST);
    print_pins(board, "optional", LCS_PIN_OPTIONAL);
    if (board->pane_count) {
        lcs_print(LCS_FAINT, "  %-9s", "glass");
        lcs_print_line(LCS_PLAIN, " %u x %u", board->width, board->height);
    }
    for (const lcs_setting_type *setting = type->settings; setting->key; setting++)
        print_setting("--set", setting);
    for (const lcs_setting_type *ruling = type->chip->rulings; ruling->key; ruling++)
        print_setting("--ruling", ruling);
    return true;
}

static void print_rule(const lcs_rule *rule)
{
    lcs_print(LCS_PLAIN, "  %-32s %-8s", rule->id,
              rule->severity == LCS_SEVERITY_ERROR ? "error" : "warning");
    if (rule->checks)
        lcs_print(LCS_PLAIN, " Passes if: %s", rule->checks);
    if (rule->effect)
        lcs_print(LCS_FAINT, " If not: %s", rule->effect);
    if (rule->flags & LCS_RULE_MANDATORY)
        lcs_print(LCS_FAINT, " It cannot be allowed.");
    if (rule->flags & LCS_RULE_REAL_HOSTS_ONLY)
        lcs_print(LCS_FAINT, " Not checked in scenarios.");
    lcs_end_line();
}

static bool print_rules(const lcs_board_type *type, GError **error)
{
    g_autoptr(GArray) rules = lcs_board_rules(type, error);
    if (!rules)
        return false;
    lcs_print_line(LCS_BOLD, "%s", type->name);
    for (unsigned i = 0; i < rules->len; i++)
        print_rule(&g_array_index(rules, lcs_rule, i));
    return true;
}

static bool list_boards(const lcs_arguments *arguments,
                        bool (*print)(const lcs_board_type *, GError **), GError **error)
{
    const GPtrArray *names = arguments->operands;
    for (unsigned i = 0; names->len ? i < names->len : lcs_board_types()[i] != NULL; i++) {
        const lcs_board_type *type =
            names->len ? lcs_find_board_type(names->pdata[i], error) : lcs_board_types()[i];
        if (i > 0)
            lcs_end_line();
        if (!type || !print(type, error))
            return false;
    }
    return true;
}

static bool list_scenarios(const lcs_arguments *arguments, GError **error)
{
    g_autoptr(lcs_selection) selection = lcs_read_selection(arguments, NULL, error);
    for (unsigned i = 0; selection && i < selection->chosen->len; i++) {
        const lcs_scenario *scenario = selection->chosen->pdata[i];
        lcs_print(LCS_PLAIN, "%s", scenario->name);
        if (lcs_flag_given(arguments, "--long"))
            lcs_print(LCS_FAINT, "\t%s\t%s", scenario->options, scenario->file);
        lcs_end_line();
    }
    return selection != NULL;
}

static int list(const lcs_arguments *arguments, GError **error)
{
    const bool boards = lcs_flag_given(arguments, "--boards");
    const bool rules = lcs_flag_given(arguments, "--rules");
    const bool listed = (!boards || list_boards(arguments, print_board, error)) &&
                        (!rules || list_boards(arguments, print_rules, error)) &&
                        (boards || rules || list_scenarios(arguments, error));
    return listed ? LCS_EXIT_PASSED : LCS_ERROR_INPUT;
}

const lcs_command lcs_list_command = {
    .name = "list",
    .operands = "[NAME-GLOB | FILE.c | BOARD]...",
    .summary = "List scenarios, one name a line; or boards, or rules",
    .details = "NAME-GLOB is a chip, a scenario, or a pattern in which * stands for any text.\n"
               "\n"
               "  lcdcosim list {chip}\n"
               "  lcdcosim list --boards",
    .max_operands = UINT_MAX,
    .flags = {flags, lcs_plugin_flags},
    .run = list,
};
