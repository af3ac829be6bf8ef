/* Finds the aliases in a compiled program, from these kinds of line. It leaves all others alone.
 *
 *   S_2 .scope module, "u_latch" "latch" 3 42, 4 5 0, S_1;     an instance inside S_1
 *   v3 .var "line_q", 79 0;                                    a reg in that instance
 *   L_4 .functor BUFZ 80, v3, C4<0>, C4<0>, C4<0>;             an assign with no logic or delay
 *   v5 .net "line_o", 79 0, L_4;                               a wire, as a name for L_4's output
 */
#include "sim/icarus_aliases.h"

#include <stdlib.h>
#include <string.h>

#include "sim/harness.h"
#include "waves/vcd_merge.h"

/* Names that need no escape in a VCD. Others are never treated as aliases. */
#define SCOPE_LINE \
    "^(\\w+) \\.scope (?:module|generate), \"([\\w\\[\\]]+)\" \".*\"[\\d ,]+?(?:, (S_\\w+))?;$"
#define SIGNAL_LINE \
    "^(\\w+) \\.(?:var|net)(?:/s)? (\\*?)\"([A-Za-z_]\\w*)\", (-?\\d+) (-?\\d+)(?:, (\\w+))?;"
#define COPY_LINE "^(\\w+) \\.functor BUFZ \\d+, (\\w+),"

typedef struct {
    char *label, *path;
    bool is_dumped;
} scope;

typedef struct {
    char **line;
    const scope *scope;
    char *label, *name;
    long left, right; /* its range */
    bool is_wire;
} vector;

typedef struct {
    const lcs_board *board;
    GHashTable *scopes;   /* by label */
    GHashTable *by_path;  /* the same */
    GHashTable *sources;  /* for a label, the one whose value it only passes on */
    GArray *vectors;      /* in the order of the program */
    const scope *current; /* NULL in a scope of another kind */
    const scope *harness;
} survey;

static void free_scope(void *item)
{
    scope *self = item;
    g_free(self->label);
    g_free(self->path);
    g_free(self);
}

static void clear_vector(void *item)
{
    const vector *self = item;
    g_free(self->label);
    g_free(self->name);
}

/* The groups of a match, with none missing at the end; or NULL. */
static char **match(const GRegex *pattern, const char *line)
{
    g_autoptr(GMatchInfo) found = NULL;
    if (!g_regex_match(pattern, line, 0, &found))
        return NULL;
    g_autoptr(GStrvBuilder) groups = g_strv_builder_new();
    for (int i = 0; i <= g_regex_get_capture_count(pattern); i++) {
        g_autofree char *group = g_match_info_fetch(found, i);
        g_strv_builder_add(groups, group ? group : "");
    }
    return g_strv_builder_end(groups);
}

static bool is_chip(const lcs_board *board, const char *name)
{
    for (unsigned chip = 0; chip < board->chip_count; chip++)
        if (strcmp(lcs_board_identifier(board, chip).text, name) == 0)
            return true;
    return false;
}

/* The harness dumps each chip with all that is inside it, but not its own vectors. */
static void enter_scope(survey *found, const char *label, const char *name, const char *outer_label)
{
    const scope *outer = g_hash_table_lookup(found->scopes, outer_label);
    if (!outer && (*outer_label || strcmp(name, LCS_HARNESS) != 0))
        return;
    scope *inner = g_new(scope, 1);
    *inner = (scope){
        .label = g_strdup(label),
        .path = outer ? g_strconcat(outer->path, ".", name, NULL) : g_strdup(name),
        .is_dumped =
            outer && (outer == found->harness ? is_chip(found->board, name) : outer->is_dumped),
    };
    /* Of two scopes with one path, vvp dumps whichever it meets first. */
    scope *twin = g_hash_table_lookup(found->by_path, inner->path);
    if (twin)
        twin->is_dumped = inner->is_dumped = false;
    else
        g_hash_table_insert(found->by_path, inner->path, inner);
    g_hash_table_insert(found->scopes, inner->label, inner);
    found->current = inner;
    found->harness = outer ? found->harness : inner;
}

static void add_signal(survey *found, char **line, char *const *groups)
{
    enum { LABEL = 1, NAMELESS, NAME, LEFT, RIGHT, SOURCE };
    const bool is_wire = *groups[SOURCE];
    if (is_wire)
        g_hash_table_insert(found->sources, g_strdup(groups[LABEL]), g_strdup(groups[SOURCE]));
    if (!found->current || *groups[NAMELESS] || strcmp(groups[LEFT], groups[RIGHT]) == 0)
        return;
    const vector item = {line,
                         found->current,
                         g_strdup(groups[LABEL]),
                         g_strdup(groups[NAME]),
                         strtol(groups[LEFT], NULL, 10),
                         strtol(groups[RIGHT], NULL, 10),
                         is_wire};
    g_array_append_val(found->vectors, item);
}

static void read_lines(survey *found, char **lines, bool assigns_are_copies)
{
    g_autoptr(GRegex) scope_line = g_regex_new(SCOPE_LINE, G_REGEX_RAW, 0, NULL);
    g_autoptr(GRegex) signal_line = g_regex_new(SIGNAL_LINE, G_REGEX_RAW, 0, NULL);
    g_autoptr(GRegex) copy_line = g_regex_new(COPY_LINE, G_REGEX_RAW, 0, NULL);
    for (char **line = lines; *line; line++) {
        g_auto(GStrv) groups = NULL;
        if (strstr(*line, " .scope ")) {
            found->current = NULL;
            if ((groups = match(scope_line, *line)))
                enter_scope(found, groups[1], groups[2], groups[3]);
        } else if (**line == 'v' && (groups = match(signal_line, *line))) {
            add_signal(found, line, groups);
        } else if (**line == 'L' && assigns_are_copies && (groups = match(copy_line, *line))) {
            g_hash_table_insert(found->sources, g_strdup(groups[1]), g_strdup(groups[2]));
        }
    }
}

static long width_of(const vector *item)
{
    return labs(item->left - item->right) + 1;
}

/* Equal for vectors that always have equal values. Free it. */
static char *value_key(const survey *found, const vector *item)
{
    enum { LONGEST_CHAIN = 256 }; /* assigns can form a loop */
    const char *label = item->label, *source;
    for (unsigned i = 0; i < LONGEST_CHAIN && (source = g_hash_table_lookup(found->sources, label));
         i++)
        label = source;
    return g_strdup_printf("%s %ld", label, width_of(item));
}

/* A wire that moves to the harness's scope leaves the dump. All that uses it goes by its label. */
static void hide(const survey *found, const vector *alias, const vector *original, GString *aliases)
{
    g_autofree char *declaration = *alias->line;
    *alias->line = g_strdup_printf("    .scope %s;\n%s\n    .scope %s;", found->harness->label,
                                   declaration, alias->scope->label);
    g_string_append_printf(aliases, LCS_VCD_ALIAS " %s %ld %s.%s %s [%ld:%ld]\n",
                           alias->scope->path, width_of(alias), original->scope->path,
                           original->name, alias->name, alias->left, alias->right);
}

/* The first vector with a value stays in the dump. Regs go first, since only wires can move. */
static void hide_all(const survey *found, GString *aliases)
{
    g_autoptr(GHashTable) originals = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (int wires = 0; wires <= 1; wires++) {
        for (unsigned i = 0; i < found->vectors->len; i++) {
            vector *item = &g_array_index(found->vectors, vector, i);
            if (item->is_wire != wires || !item->scope->is_dumped)
                continue;
            g_autofree char *key = value_key(found, item);
            const vector *original = g_hash_table_lookup(originals, key);
            if (original)
                hide(found, item, original, aliases);
            else
                g_hash_table_insert(originals, g_steal_pointer(&key), item);
        }
    }
}

char *lcs_icarus_hide_aliases(const char *program, const lcs_board *board, GString *aliases)
{
    g_auto(GStrv) lines = g_strsplit(program, "\n", -1);
    g_autoptr(GHashTable) scopes = g_hash_table_new_full(g_str_hash, g_str_equal, NULL, free_scope);
    g_autoptr(GHashTable) by_path = g_hash_table_new(g_str_hash, g_str_equal);
    g_autoptr(GHashTable) sources = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    g_autoptr(GArray) vectors = g_array_new(FALSE, FALSE, sizeof(vector));
    g_array_set_clear_func(vectors, clear_vector);
    survey found = {board, scopes, by_path, sources, vectors, NULL, NULL};

    /* Either of these can give an assign's left side another value than its right side. */
    read_lines(&found, lines, !strstr(program, "%force/") && !strstr(program, "\"$deposit\""));
    if (found.harness)
        hide_all(&found, aliases);
    return g_strjoinv("\n", lines);
}
