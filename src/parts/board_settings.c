/* A board's life, which begins with its settings. */
#include "parts/board.h"

#include <math.h>
#include <string.h>

#include "base/text.h"

const lcs_setting_type *lcs_board_setting_type(const lcs_board_type *type, const char *key)
{
    for (const lcs_setting_type *setting = type->settings; setting->key; setting++)
        if (strcmp(setting->key, key) == 0)
            return setting;
    return NULL;
}

static bool check_value(const lcs_board_type *type, const lcs_setting_type *setting,
                        const char *value, GError **error)
{
    if (setting->choices) {
        g_auto(GStrv) choices = g_strsplit(setting->choices, ",", -1);
        if (g_strv_contains((const char *const *)choices, value))
            return true;
        g_autofree char *hint =
            lcs_suggest(value, (const char *const *)choices, g_strv_length(choices));
        return lcs_fail(error, LCS_ERROR_INPUT, "board %s: %s cannot be '%s'%s", type->name,
                        setting->key, value, hint);
    }

    char *end = NULL;
    const double number = g_ascii_strtod(value, &end);
    if (end != value && !*end && number >= setting->least && number <= setting->most &&
        (!setting->whole || number == floor(number)))
        return true;
    return lcs_fail(error, LCS_ERROR_INPUT,
                    "board %s: %s must be a %snumber from %g to %g, not '%s'", type->name,
                    setting->key, setting->whole ? "whole " : "", setting->least, setting->most,
                    value);
}

static bool apply_setting(lcs_board *board, const char *word, GError **error)
{
    const char *equals = strchr(word, '=');
    if (!equals)
        return lcs_fail(error, LCS_ERROR_INPUT, "a setting is KEY=VALUE, not '%s'", word);

    g_autofree char *key = g_strndup(word, (size_t)(equals - word));
    const lcs_setting_type *setting = lcs_board_setting_type(board->type, key);
    if (!setting) {
        g_autoptr(GPtrArray) keys = g_ptr_array_new();
        for (setting = board->type->settings; setting->key; setting++)
            g_ptr_array_add(keys, (void *)setting->key);
        g_autofree char *hint = lcs_suggest(key, (const char *const *)keys->pdata, keys->len);
        return lcs_fail(error, LCS_ERROR_INPUT, "board %s has no setting '%s'%s", board->type->name,
                        key, hint);
    }
    if (!check_value(board->type, setting, equals + 1, error))
        return false;
    lcs_board_choose(board, setting->key, equals + 1);
    g_hash_table_add(board->given, (void *)setting->key);
    return true;
}

static void check_wiring(const lcs_board *board)
{
    const lcs_port *inputs = board->type->chip->inputs;
    unsigned index = 0;
    for (unsigned chip = 0; chip < board->chip_count; chip++)
        for (unsigned bit = 0; lcs_port_at(inputs, bit, &index); bit++)
            if (board->chips[chip].inputs[bit].kind == LCS_SOURCE_NONE)
                g_error("board %s leaves %s.%s unconnected", board->type->name,
                        board->chips[chip].name, lcs_port_bit_name(inputs, bit).text);
}

lcs_board *lcs_board_new(const lcs_board_type *type, const char *const *settings, GError **error)
{
    g_autoptr(lcs_board) board = g_new0(lcs_board, 1);
    board->type = type;
    board->settings = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    board->given = g_hash_table_new(g_str_hash, g_str_equal);
    board->state = g_malloc0(type->state_size);
    board->rows_at_once = 1;

    for (const lcs_setting_type *setting = type->settings; setting->key; setting++)
        lcs_board_choose(board, setting->key, setting->preset);
    for (; settings && *settings; settings++)
        if (!apply_setting(board, *settings, error))
            return NULL;

    lcs_board_add_pin(
        board, (lcs_board_pin){.name = LCS_POWER_ON_PIN, .kind = LCS_PIN_STRAP, .idle = true});
    if (!type->build(board, error))
        return NULL;
    check_wiring(board);
    return g_steal_pointer(&board);
}

void lcs_board_free(lcs_board *board)
{
    if (!board)
        return;
    for (unsigned pane = 0; pane < board->pane_count; pane++) {
        g_free(board->panes[pane].rows);
        g_free(board->panes[pane].columns);
    }
    g_hash_table_unref(board->settings);
    g_hash_table_unref(board->given);
    g_free(board->state);
    g_free(board);
}

void lcs_board_choose(lcs_board *board, const char *key, const char *value)
{
    g_hash_table_replace(board->settings, g_strdup(key), g_strdup(value));
}

const char *lcs_board_setting(const lcs_board *board, const char *key)
{
    const char *value = g_hash_table_lookup(board->settings, key);
    if (!value)
        g_error("board %s has no setting '%s'", board->type->name, key);
    return value;
}

double lcs_board_number(const lcs_board *board, const char *key)
{
    return g_ascii_strtod(lcs_board_setting(board, key), NULL);
}

bool lcs_board_is(const lcs_board *board, const char *key, const char *value)
{
    return strcmp(lcs_board_setting(board, key), value) == 0;
}

bool lcs_board_given(const lcs_board *board, const char *key)
{
    return g_hash_table_contains(board->given, key);
}
