/* Parses a command line by its command's tables, and answers questions about the flags given. */
#include "cli/command.h"

#include <inttypes.h>
#include <string.h>

#include "base/text.h"
#include "cli/shared_flags.h"
#include "cli/terminal.h"

static const lcs_flag help_flag = {.name = "--help", .help = "show this text", .letter = 'h'};

GPtrArray *lcs_command_flags(const lcs_command *command)
{
    GPtrArray *flags = g_ptr_array_new();
    for (size_t i = 0; i < G_N_ELEMENTS(command->flags); i++)
        for (const lcs_flag *flag = command->flags[i]; flag && flag->name; flag++)
            g_ptr_array_add(flags, (void *)flag);
    g_ptr_array_add(flags, (void *)&help_flag);
    return flags;
}

void lcs_pick_flags(lcs_flag *picked, const lcs_flag *table, const char *const *names)
{
    while (picked->name)
        picked++;
    for (; table->name; table++)
        if (g_strv_contains(names, table->name))
            *picked++ = *table;
}

/* A value may be attached, as in "--jobs=4" and "-j4". */
static bool find_flag(const lcs_command *command, const char *word, lcs_given_flag *given,
                      GError **error)
{
    g_autoptr(GPtrArray) flags = lcs_command_flags(command);
    g_autofree const char **names = g_new(const char *, flags->len);
    g_autofree char *name = g_strndup(word, strcspn(word, "="));
    const char *attached = strchr(word, '=');
    for (unsigned i = 0; i < flags->len; i++) {
        const lcs_flag *flag = flags->pdata[i];
        names[i] = flag->name;
        if (strcmp(name, flag->name) == 0)
            *given = (lcs_given_flag){flag, attached ? attached + 1 : NULL};
        else if (word[1] == flag->letter && (flag->value || !word[2]))
            *given = (lcs_given_flag){flag, word[2] ? word + 2 : NULL};
    }
    if (given->flag)
        return true;
    /* A flag of another command is no misspelling. */
    bool known = false;
    for (const lcs_flag *flag = lcs_shared_flags; flag->name; flag++)
        known |= g_str_equal(name, flag->name);
    g_autofree char *hint = lcs_suggest(name, names, known ? 0 : flags->len);
    return lcs_fail(error, LCS_ERROR_INPUT, "'%s' has no flag '%s'%s", command->name, name,
                    *hint ? hint : "; --help lists them");
}

static bool check_value(const lcs_given_flag *given, GError **error)
{
    const lcs_flag *flag = given->flag;
    if (!flag->value && given->value)
        return lcs_fail(error, LCS_ERROR_INPUT, "%s takes no value", flag->name);
    if (flag->value && (!given->value || !*given->value))
        return lcs_fail(error, LCS_ERROR_INPUT, "%s needs a value: %s %s", flag->name, flag->name,
                        flag->value);
    if (flag->max &&
        !g_ascii_string_to_unsigned(given->value, 10, flag->min, flag->max, NULL, NULL))
        return lcs_fail(error, LCS_ERROR_INPUT,
                        "%s takes a whole number from %" PRIu64 " to %" PRIu64 ", not '%s'",
                        flag->name, flag->min, flag->max, given->value);
    return true;
}

static bool check_operands(const lcs_arguments *arguments, GError **error)
{
    const lcs_command *command = arguments->command;
    if (arguments->operands->len < command->min_operands)
        return lcs_fail(error, LCS_ERROR_INPUT, "too few arguments; usage: lcdcosim %s %s",
                        command->name, command->operands);
    if (arguments->operands->len > command->max_operands)
        return lcs_fail(error, LCS_ERROR_INPUT, "unexpected argument '%s'; usage: lcdcosim %s %s",
                        (const char *)arguments->operands->pdata[command->max_operands],
                        command->name, command->operands);
    return true;
}

static bool check_needs(const lcs_arguments *arguments, GError **error)
{
    for (unsigned i = 0; i < arguments->flags->len; i++) {
        const lcs_flag *flag = g_array_index(arguments->flags, lcs_given_flag, i).flag;
        if (flag->needs && !lcs_flag_given(arguments, flag->needs))
            return lcs_fail(error, LCS_ERROR_INPUT, "%s needs %s", flag->name, flag->needs);
    }
    return true;
}

static void warn(const lcs_flag *flag, const char *preposition, const char *thing)
{
    lcs_print_error("warning: %s has no effect %s %s", flag->name, preposition, thing);
}

void lcs_warn_of_idle_flags(const lcs_arguments *arguments)
{
    g_autoptr(GPtrArray) flags = lcs_command_flags(arguments->command);
    for (unsigned i = 0; i < flags->len; i++) {
        const lcs_flag *flag = flags->pdata[i];
        if (!lcs_flag_given(arguments, flag->name))
            continue;
        if (flag->only_with && *flag->only_with == '-' &&
            !lcs_flag_given(arguments, flag->only_with))
            warn(flag, "without", flag->only_with);
        g_auto(GStrv) rivals = g_strsplit(flag->not_with ? flag->not_with : "", " ", -1);
        for (char **rival = rivals; *rival; rival++)
            if (lcs_flag_given(arguments, *rival))
                warn(flag, "with", *rival);
    }
}

void lcs_warn_of_missing(const lcs_arguments *arguments, const char *thing)
{
    g_autoptr(GPtrArray) flags = lcs_command_flags(arguments->command);
    for (unsigned i = 0; i < flags->len; i++) {
        const lcs_flag *flag = flags->pdata[i];
        if (g_strcmp0(flag->only_with, thing) == 0 && lcs_flag_given(arguments, flag->name))
            warn(flag, "without", thing);
    }
}

lcs_arguments *lcs_parse_arguments(const lcs_command *command, char *const *words, GError **error)
{
    g_autoptr(lcs_arguments) arguments = g_new0(lcs_arguments, 1);
    arguments->command = command;
    arguments->operands = g_ptr_array_new();
    arguments->flags = g_array_new(FALSE, FALSE, sizeof(lcs_given_flag));

    for (bool flags_ended = false; *words && !arguments->help; words++) {
        lcs_given_flag given = {0};
        if (!flags_ended && (*words)[0] == '+' && find_flag(command, "--plusarg", &given, NULL)) {
            given.value = *words + 1;
            g_array_append_val(arguments->flags, given);
            continue;
        }
        if (flags_ended || (*words)[0] != '-' || !(*words)[1]) {
            g_ptr_array_add(arguments->operands, *words);
            continue;
        }
        flags_ended = strcmp(*words, "--") == 0;
        if (flags_ended)
            continue;
        if (!find_flag(command, *words, &given, error))
            return NULL;
        /* In "--out --waves" the value was forgotten. One that starts so must be attached. */
        if (given.flag->value && !given.value && words[1] && !g_str_has_prefix(words[1], "--"))
            given.value = *++words;
        if (!check_value(&given, error))
            return NULL;
        arguments->help = given.flag == &help_flag;
        g_array_append_val(arguments->flags, given);
    }
    if (!arguments->help && (!check_operands(arguments, error) || !check_needs(arguments, error)))
        return NULL;
    return g_steal_pointer(&arguments);
}

void lcs_arguments_free(lcs_arguments *arguments)
{
    g_ptr_array_unref(arguments->operands);
    g_array_unref(arguments->flags);
    g_free(arguments);
}

static const lcs_given_flag *last_given(const lcs_arguments *arguments, const char *name)
{
    for (unsigned i = arguments->flags->len; i-- > 0;) {
        const lcs_given_flag *given = &g_array_index(arguments->flags, lcs_given_flag, i);
        if (strcmp(given->flag->name, name) == 0)
            return given;
    }
    return NULL;
}

bool lcs_flag_given(const lcs_arguments *arguments, const char *name)
{
    return last_given(arguments, name) != NULL;
}

const char *lcs_flag_text(const lcs_arguments *arguments, const char *name, const char *fallback)
{
    const lcs_given_flag *given = last_given(arguments, name);
    return given ? given->value : fallback;
}

uint64_t lcs_flag_number(const lcs_arguments *arguments, const char *name, uint64_t fallback)
{
    const lcs_given_flag *given = last_given(arguments, name);
    return given ? g_ascii_strtoull(given->value, NULL, 10) : fallback;
}

bool lcs_flag_seconds(const lcs_arguments *arguments, const char *name, double *seconds,
                      GError **error)
{
    const char *text = lcs_flag_text(arguments, name, NULL);
    lcs_time duration = 0;
    if (text && !lcs_parse_duration_in(text, LCS_MS(1000), &duration))
        return lcs_fail(error, LCS_ERROR_INPUT,
                        "%s takes a number of seconds or a time such as 10m, not '%s'", name, text);
    if (text)
        *seconds = (double)duration / (double)LCS_MS(1000);
    return true;
}

char **lcs_flag_list(const lcs_arguments *arguments, const char *name)
{
    g_autoptr(GStrvBuilder) values = g_strv_builder_new();
    for (unsigned i = 0; i < arguments->flags->len; i++) {
        const lcs_given_flag *given = &g_array_index(arguments->flags, lcs_given_flag, i);
        if (strcmp(given->flag->name, name) == 0)
            g_strv_builder_add(values, given->value);
    }
    return g_strv_builder_end(values);
}

void lcs_append_flag(GString *line, const lcs_given_flag *given)
{
    const char letter[] = {'-', given->flag->letter, '\0'};
    if (given->value && g_str_has_prefix(given->value, "--")) {
        g_autofree char *joined = g_strconcat(given->flag->name, "=", given->value, NULL);
        lcs_append_word(line, joined);
        return;
    }
    lcs_append_word(line, given->flag->letter ? letter : given->flag->name);
    if (given->value)
        lcs_append_word(line, given->value);
}
