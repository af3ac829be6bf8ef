/* Answers cmake/lcdcosim.bash. What a value or an operand can be follows from the name that the
 * help gives it, such as BOARD. If nothing is printed, the shell offers file names. */
#include <string.h>

#include "checks/rules.h"
#include "cli/help.h"
#include "parts/boards.h"
#include "parts/rulings.h"
#include "run/scenarios.h"

static void offer(const char *typed, const char *word, const char *ending)
{
    if (g_str_has_prefix(word, typed))
        printf("%s%s\n", word, ending);
}

static void offer_each(const char *typed, const char *list, const char *separator)
{
    g_auto(GStrv) words = g_strsplit(list, separator, -1);
    for (char **word = words; *word; word++)
        offer(typed, *word, "");
}

/* What may follow "KEY=", where the key is a setting or a ruling. */
static void offer_choices(const char *typed, const char *key)
{
    for (const lcs_board_type *const *type = lcs_board_types(); *type; type++) {
        const lcs_setting_type *setting = lcs_board_setting_type(*type, key);
        if (setting && setting->choices)
            offer_each(typed, setting->choices, ",");
    }
}

static void offer_from_board(const char *typed, const char *kind, const lcs_board_type *type)
{
    if (g_str_has_prefix(kind, "BOARD"))
        offer(typed, type->name, "");
    if (g_str_has_prefix(kind, "CHIP"))
        offer(typed, type->chip->name, g_str_has_prefix(kind, "CHIP=") ? "=" : "");
    for (const lcs_setting_type *setting = type->settings; setting && setting->key; setting++)
        if (strcmp(kind, "KEY=VALUE") == 0)
            offer(typed, setting->key, "=");
    for (const lcs_setting_type *ruling = type->chip->rulings; ruling && ruling->key; ruling++)
        if (strcmp(kind, "ID=CHOICE") == 0)
            offer(typed, ruling->key, "=");
    g_auto(GStrv) ids = NULL;
    if (strcmp(kind, "ID") == 0)
        lcs_append_ruling_ids(&ids, type->chip);
    for (char **id = ids; id && *id; id++)
        offer(typed, *id, "");
    g_autoptr(GArray) rules = strcmp(kind, "RULE") == 0 ? lcs_board_rules(type, NULL) : NULL;
    for (unsigned i = 0; rules && i < rules->len; i++)
        offer(typed, g_array_index(rules, lcs_rule, i).id, "");
}

/* Whether a word is the board's name or its chip's, or starts with that as in "CHIP/NAME". */
static bool is_named(const lcs_board_type *type, char *const *words)
{
    for (; *words; words++) {
        g_autofree char *name = g_strndup(*words, strcspn(*words, "/"));
        if (g_str_equal(name, type->name) || g_str_equal(name, type->chip->name))
            return true;
    }
    return false;
}

/* Settings, rulings and rules are those of the boards that `words` name, or else of all. */
static void offer_kind(const char *typed, const char *kind, char *const *words)
{
    bool narrowed = false;
    if (!g_str_has_prefix(kind, "BOARD") && !g_str_has_prefix(kind, "CHIP"))
        for (const lcs_board_type *const *type = lcs_board_types(); *type; type++)
            narrowed |= is_named(*type, words);
    for (const lcs_board_type *const *type = lcs_board_types(); *type; type++)
        if (!narrowed || is_named(*type, words))
            offer_from_board(typed, kind, *type);
}

static void offer_values(const char *typed, const lcs_flag *flag, char *const *words)
{
    const char *choices = flag->choices              ? flag->choices
                          : strchr(flag->value, '|') ? flag->value
                                                     : "";
    offer_each(typed, choices, "|");
    offer_kind(typed, flag->value, words);
}

static void offer_operands(const char *typed, const lcs_command *command, char *const *words)
{
    if (!strstr(command->operands, "NAME-GLOB")) {
        offer_kind(typed, command->operands, words);
        return;
    }
    /* The chips alone at first, since hundreds of names would help nobody. */
    g_autoptr(GPtrArray) scenarios = lcs_scenarios(NULL);
    for (unsigned i = 0; scenarios && i < scenarios->len; i++) {
        const lcs_scenario *scenario = scenarios->pdata[i];
        offer(typed, strchr(typed, '/') ? scenario->family : scenario->chip, "");
    }
}

void lcs_print_completions(const lcs_command *const *commands, char *const *words)
{
    const unsigned count = g_strv_length((char **)words);
    const lcs_command *command = NULL;
    for (; count > 0 && *commands; commands++) {
        if (count == 1 || (count == 2 && strcmp(words[0], "help") == 0))
            offer(words[count - 1], (*commands)->name, "");
        else if (strcmp(words[0], (*commands)->name) == 0)
            command = *commands;
    }
    if (count == 1 && *words[0] == '-') {
        offer(words[0], "--help", "");
        offer(words[0], "--version", "");
    }
    if (!command)
        return;

    const bool at_equals = strcmp(words[count - 1], "=") == 0;
    const bool after_equals = strcmp(words[count - 2], "=") == 0;
    const char *typed = at_equals ? "" : words[count - 1];
    const char *before = words[count - (after_equals ? 3 : 2)];
    g_autoptr(GPtrArray) flags = lcs_command_flags(command);
    for (unsigned i = 0; i < flags->len; i++) {
        const lcs_flag *flag = flags->pdata[i];
        const char letter[] = {'-', flag->letter, '\0'};
        if (*typed == '-') {
            offer(typed, flag->name, "");
        } else if (flag->value && (g_str_equal(before, flag->name) ||
                                   (flag->letter && g_str_equal(before, letter)))) {
            offer_values(typed, flag, words);
            return;
        }
    }
    if (at_equals || after_equals)
        offer_choices(typed, before);
    else
        offer_operands(typed, command, words);
}
