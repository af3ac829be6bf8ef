/* Finds a mutation's source line and signal names in Yosys's JSON netlist, and words it. */
#include "mutate/describe.h"

#include <string.h>

#include "formats/results.h"
#include "sim/simulator.h"

enum { LONGEST_SEARCH = 32 }; /* in cells, for a name or a place downstream */

typedef struct {
    const char *key, *words;
} phrase;

static const phrase cell_words[] = {{"$adff", "register"},
                                    {"$dff", "register"},
                                    {"$dlatch", "latch"},
                                    {"$mux", "2-way choice"},
                                    {"$pmux", "case"},
                                    {"$add", "'+'"},
                                    {"$sub", "'-'"},
                                    {"$neg", "negation"},
                                    {"$mul", "'*'"},
                                    {"$and", "'&'"},
                                    {"$or", "'|'"},
                                    {"$xor", "'^'"},
                                    {"$not", "'~'"},
                                    {"$logic_and", "'&&'"},
                                    {"$logic_or", "'||'"},
                                    {"$logic_not", "'!'"},
                                    {"$eq", "'=='"},
                                    {"$ne", "'!='"},
                                    {"$lt", "'<'"},
                                    {"$le", "'<='"},
                                    {"$gt", "'>'"},
                                    {"$ge", "'>='"},
                                    {"$shl", "'<<'"},
                                    {"$shr", "'>>'"},
                                    {"$shift", "index"},
                                    {"$reduce_and", "all-of"},
                                    {"$reduce_or", "any-of"},
                                    {"$reduce_bool", "any-of"},
                                    {0}};
static const phrase port_words[] = {{"A", "first operand"}, {"B", "second operand"},
                                    {"S", "condition"},     {"Y", "result"},
                                    {"D", "next value"},    {"Q", "value"},
                                    {"CLK", "clock"},       {"ARST", "reset"},
                                    {"EN", "enable"},       {0}};
static const phrase mux_port_words[] = {{"A", "'else' value"}, {"B", "'then' value"}, {0}};
static const phrase mode_words[] = {{"inv", "inverted"},         {"const0", "stuck at 0"},
                                    {"const1", "stuck at 1"},    {"cnot0", "inverted while"},
                                    {"cnot1", "inverted while"}, {0}};

static const char *look_up(const phrase *phrases, const char *key, const char *otherwise)
{
    for (; phrases->key; phrases++)
        if (g_str_equal(phrases->key, key))
            return phrases->words;
    return otherwise;
}

/* Both tables are by the number of a bit. */
typedef struct {
    const lcs_circuit *circuit;
    GHashTable *names;   /* the simplest that the source gives it */
    GHashTable *readers; /* a cell that takes it in */
} bit_index;

static void *bit_key(const json_t *bit)
{
    return GSIZE_TO_POINTER((gsize)json_integer_value(bit)); /* 0 for a constant */
}

static json_t *bits_of(const json_t *cell, const char *port)
{
    return json_object_get(json_object_get(cell, "connections"), port);
}

static void index_names(const bit_index *index, const char *name, const json_t *net)
{
    const json_t *bits = json_object_get(net, "bits");
    const size_t width = json_array_size(bits);
    const json_int_t offset = lcs_number_at(net, "offset");
    const bool rising = lcs_number_at(net, "upto");
    for (size_t i = 0; i < width && !strchr(name, '$'); i++) {
        void *key = bit_key(json_array_get(bits, i));
        const char *known = g_hash_table_lookup(index->names, key);
        const json_int_t place = offset + (json_int_t)(rising ? width - 1 - i : i);
        g_autofree char *own =
            width > 1 ? g_strdup_printf("%s[%lld]", name, (long long)place) : g_strdup(name);
        if (key && (!known || strlen(own) < strlen(known)))
            g_hash_table_insert(index->names, key, g_steal_pointer(&own));
    }
}

static void index_reader(const bit_index *index, json_t *cell)
{
    const char *port = NULL;
    json_t *direction = NULL;
    json_object_foreach (json_object_get(cell, "port_directions"), port, direction) {
        const json_t *bits = bits_of(cell, port);
        if (g_strcmp0(json_string_value(direction), "input") == 0)
            for (size_t i = 0; i < json_array_size(bits); i++)
                g_hash_table_insert(index->readers, bit_key(json_array_get(bits, i)), cell);
    }
    g_hash_table_remove(index->readers, NULL);
}

static json_t *result_of(const json_t *cell)
{
    return bits_of(cell, bits_of(cell, "Q") ? "Q" : "Y");
}

static const json_t *next_cell(const bit_index *index, const json_t *cell)
{
    const json_t *bits = result_of(cell);
    const json_t *reader = NULL;
    for (size_t i = 0; !reader && i < json_array_size(bits); i++)
        reader = g_hash_table_lookup(index->readers, bit_key(json_array_get(bits, i)));
    return reader;
}

/* The first named signal that the cell's result reaches, without its bit's index; or NULL. */
static char *destination(const bit_index *index, const json_t *cell)
{
    for (unsigned step = 0; cell && step < LONGEST_SEARCH; step++, cell = next_cell(index, cell)) {
        const char *name =
            g_hash_table_lookup(index->names, bit_key(json_array_get(result_of(cell), 0)));
        const char *bracket = name && g_str_has_suffix(name, "]") ? strrchr(name, '[') : NULL;
        if (name)
            return g_strndup(name, bracket ? (size_t)(bracket - name) : strlen(name));
    }
    return NULL;
}

static void append_bit_name(GString *words, const bit_index *index, const json_t *bit)
{
    const char *name = g_hash_table_lookup(index->names, bit_key(bit));
    if (json_is_string(bit))
        g_string_append_printf(words, " (a constant %s)", json_string_value(bit));
    else if (name)
        g_string_append_printf(words, " (%s)", name);
}

/* "bit 2 (count_q[2]) of the first operand of the '+' that feeds count_q is stuck at 0" */
static json_t *in_words(const bit_index *index, const json_t *cell, const lcs_mutation *mutation)
{
    const char *type = lcs_text_at(cell, "type");
    const char *port = look_up(port_words, mutation->port, mutation->port);
    if (g_str_has_suffix(type, "mux"))
        port = look_up(mux_port_words, mutation->port, port);
    const json_t *bits = bits_of(cell, mutation->port);
    const json_t *bit = json_array_get(bits, mutation->bit);

    g_autoptr(GString) words = g_string_new("");
    if (json_array_size(bits) > 1) {
        g_string_append_printf(words, "bit %u", mutation->bit);
        append_bit_name(words, index, bit);
        g_string_append_printf(words, " of the %s", port);
    } else {
        g_string_append_printf(words, "the %s", port);
        append_bit_name(words, index, bit);
    }
    g_string_append_printf(words, " of the %s", look_up(cell_words, type, type));
    g_autofree char *fed = destination(index, cell);
    if (fed)
        g_string_append_printf(words, " %s %s", bits_of(cell, "Q") ? "for" : "that feeds", fed);
    g_string_append_printf(words, " is %s", look_up(mode_words, mutation->mode, mutation->mode));
    if (g_str_has_prefix(mutation->mode, "cnot")) {
        g_string_append_printf(words, " bit %u", mutation->control_bit);
        append_bit_name(words, index, json_array_get(bits, mutation->control_bit));
        g_string_append(words, g_str_equal(mutation->mode, "cnot1") ? " is 1" : " is 0");
    }
    return lcs_json_text(words->str);
}

static json_t *line_of(const char *path, uint64_t number)
{
    g_autofree char *text = NULL;
    if (!g_file_get_contents(path, &text, NULL, NULL))
        return json_null();
    g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
    return lcs_json_text(number <= g_strv_length(lines) ? g_strstrip(lines[number - 1]) : NULL);
}

/* A cell that Yosys made up has no place of its own, and takes that of the next one downstream. */
static void add_place(json_t *description, const bit_index *index, const json_t *cell)
{
    for (unsigned step = 0; cell && step < LONGEST_SEARCH; step++, cell = next_cell(index, cell)) {
        g_autoptr(GPtrArray) places = lcs_match_all(
            "([^|]+):([1-9]\\d*)\\.\\d+-", lcs_text_at(json_object_get(cell, "attributes"), "src"));
        if (!places->len)
            continue;
        char **place = places->pdata[0];
        const uint64_t line = g_ascii_strtoull(place[2], NULL, 10);
        g_autofree char *path = lcs_sources_reveal(index->circuit->sources, place[1]);
        g_autofree char *here = g_get_current_dir();
        g_autofree char *inside = g_strconcat(here, "/", NULL);
        const size_t skipped = g_str_has_prefix(path, inside) ? strlen(inside) : 0;
        json_object_set_new(description, "file", lcs_json_text(path + skipped));
        json_object_set_new(description, "line", json_integer((json_int_t)line));
        json_object_set_new(description, "source", line_of(path, line));
        return;
    }
}

static json_t *describe(const bit_index *index, const lcs_mutation *mutation)
{
    const json_t *cell =
        json_object_get(json_object_get(index->circuit->module, "cells"), mutation->cell);
    json_t *description = json_pack("{si}", "number", mutation->number);
    add_place(description, index, cell);
    json_object_set_new(description, "mutation", in_words(index, cell, mutation));
    json_object_set_new(description, "yosys",
                        json_pack("{ss so ss si}", "mode", mutation->mode, "cell",
                                  lcs_json_text(mutation->cell), "port", mutation->port, "bit",
                                  mutation->bit));
    return description;
}

json_t *lcs_describe_mutations(const lcs_circuit *circuit, const GPtrArray *mutations)
{
    g_autoptr(GHashTable) names = g_hash_table_new_full(NULL, NULL, NULL, g_free);
    g_autoptr(GHashTable) readers = g_hash_table_new(NULL, NULL);
    const bit_index index = {circuit, names, readers};
    const char *name = NULL;
    json_t *item = NULL;
    json_object_foreach (json_object_get(circuit->module, "netnames"), name, item) {
        index_names(&index, name, item);
    }
    json_object_foreach (json_object_get(circuit->module, "cells"), name, item) {
        index_reader(&index, item);
    }

    json_t *descriptions = json_array();
    for (unsigned i = 0; i < mutations->len; i++)
        json_array_append_new(descriptions, describe(&index, mutations->pdata[i]));
    return descriptions;
}
