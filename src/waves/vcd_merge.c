/* Both dumps have one command or change a line. */
#include "waves/vcd_merge.h"

#include <errno.h>
#include <string.h>

#include "waves/vcd_writer.h"

enum { BLOCK_SIZE = 1 << 15 };

typedef struct {
    FILE *file; /* NULL reads as empty */
    char *buffer, *next, *end;
    size_t capacity;
    lcs_time lead;
    lcs_time time; /* of the changes that come next; UINT64_MAX at the end */
} source;

/* A line with its '\n', and without leading blanks. It lasts until the next is read. */
typedef struct {
    const char *start, *end;
} line;

static source open_source(const char *path, lcs_time lead)
{
    char *buffer = g_malloc0(BLOCK_SIZE);
    return (source){fopen(path, "re"), buffer, buffer, buffer, BLOCK_SIZE, lead, 0};
}

static void close_source(source *from)
{
    g_free(from->buffer);
    if (from->file)
        fclose(from->file);
}

/* Keeps what is unread, and adds to it. False at the end of the file. */
static bool read_more(source *from)
{
    const size_t kept = (size_t)(from->end - from->next);
    memmove(from->buffer, from->next, kept);
    if (kept == from->capacity)
        from->buffer = g_realloc(from->buffer, from->capacity *= 2);
    const size_t added =
        from->file ? fread(from->buffer + kept, 1, from->capacity - kept, from->file) : 0;
    from->next = from->buffer;
    from->end = from->buffer + kept + added;
    return added;
}

/* False at the end, and for a last line that a dying simulator cut off. */
static inline bool next_line(source *from, line *text)
{
    char *last;
    while (!(last = memchr(from->next, '\n', (size_t)(from->end - from->next))))
        if (!read_more(from))
            return false;
    *text = (line){from->next, last + 1};
    while (*text->start == ' ' || *text->start == '\t')
        text->start++;
    from->next = last + 1;
    return true;
}

static void put_line(lcs_vcd *out, line text)
{
    lcs_vcd_put(out, text.start, (size_t)(text.end - text.start));
}

/* Copies one of their lines, with the mark before its code. */
static inline void put_marked(lcs_vcd *out, line text, const char *code)
{
    put_line(out, (line){text.start, code});
    lcs_vcd_put(out, &(char){LCS_VCD_FOREIGN_MARK}, 1);
    put_line(out, (line){code, text.end});
}

static const char *after_words(line text, unsigned count)
{
    const char *letter = text.start;
    while (count--) {
        const char *blank = memchr(letter, ' ', (size_t)(text.end - letter));
        for (letter = blank ? blank : text.end - 1; *letter == ' ';)
            letter++;
    }
    return letter;
}

/* Counted from 0. Free it. */
static char *word(line text, unsigned index)
{
    const char *start = after_words(text, index);
    return g_strndup(start, strcspn(start, " \n"));
}

static bool is_command(line text, const char *command)
{
    const size_t length = strlen(command);
    return (size_t)(text.end - text.start) > length && memcmp(text.start, command, length) == 0;
}

static bool next_declaration(source *from, line *text)
{
    return next_line(from, text) && !is_command(*text, "$enddefinitions");
}

/* `scopes` holds the path of each open scope, the innermost last. Free the result. */
static char *path_of(const GPtrArray *scopes, line text, unsigned name_index)
{
    g_autofree char *name = word(text, name_index);
    return scopes->len ? g_strconcat(scopes->pdata[scopes->len - 1], ".", name, NULL)
                       : g_steal_pointer(&name);
}

/* False if the line neither opens nor closes a scope. */
static bool follow_scopes(GPtrArray *scopes, line text)
{
    if (is_command(text, "$scope"))
        g_ptr_array_add(scopes, path_of(scopes, text, 2));
    else if (is_command(text, "$upscope") && scopes->len)
        g_ptr_array_remove_index(scopes, scopes->len - 1);
    else
        return false;
    return true;
}

/* A signal may be declared after its aliases. So this reads the header once beforehand, and gives
 * the codes of the signals that have aliases, by path. */
static GHashTable *read_codes(source *from)
{
    GHashTable *codes = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    g_autoptr(GPtrArray) scopes = g_ptr_array_new_with_free_func(g_free);
    for (line text; next_declaration(from, &text);) {
        if (is_command(text, LCS_VCD_ALIAS)) {
            g_hash_table_insert(codes, word(text, 3), NULL);
        } else if (!follow_scopes(scopes, text) && is_command(text, "$var")) {
            g_autofree char *path = path_of(scopes, text, 4);
            if (g_hash_table_contains(codes, path))
                g_hash_table_insert(codes, g_steal_pointer(&path), word(text, 3));
        }
    }
    if (from->file)
        rewind(from->file);
    from->next = from->end;
    return codes;
}

/* Adds an alias's declaration to those that wait for its scope. */
static void note_alias(GHashTable *waiting, GHashTable *codes, line text)
{
    g_autofree char *scope = word(text, 1), *width = word(text, 2), *signal = word(text, 3);
    g_autofree char *name = word(text, 4), *range = word(text, 5);
    const char *code = g_hash_table_lookup(codes, signal);
    if (!code) /* the simulator died while it wrote its header */
        return;
    const char *earlier = g_hash_table_lookup(waiting, scope);
    char *all = g_strdup_printf("%s$var wire %s %c%s %s %s $end\n", earlier ? earlier : "", width,
                                LCS_VCD_FOREIGN_MARK, code, name, range);
    g_hash_table_insert(waiting, g_steal_pointer(&scope), all);
}

static void copy_their_declarations(source *from, lcs_vcd *out)
{
    g_autoptr(GHashTable) codes = read_codes(from);
    g_autoptr(GHashTable) waiting = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    g_autoptr(GPtrArray) scopes = g_ptr_array_new_with_free_func(g_free);
    for (line text; next_declaration(from, &text);) {
        if (is_command(text, LCS_VCD_ALIAS)) {
            note_alias(waiting, codes, text);
        } else if (is_command(text, "$var")) {
            put_marked(out, text, after_words(text, 3));
        } else if (follow_scopes(scopes, text)) {
            put_line(out, text);
            const char *path = scopes->len ? scopes->pdata[scopes->len - 1] : "";
            const char *aliases = g_hash_table_lookup(waiting, path);
            if (aliases)
                lcs_vcd_put(out, aliases, strlen(aliases));
            g_hash_table_remove(waiting, path);
        }
    }
    for (unsigned open = scopes->len; open; open--)
        lcs_vcd_upscope(out);
}

/* Like next_line(), but false at a time too, which becomes the source's. */
static inline bool next_change(source *from, line *text)
{
    if (!next_line(from, text)) {
        from->time = UINT64_MAX;
        return false;
    }
    if (*text->start != '#')
        return true;
    lcs_time time = 0;
    for (const char *digit = text->start + 1; *digit >= '0' && *digit <= '9'; digit++)
        time = time * 10 + (lcs_time)(*digit - '0');
    from->time = time > from->lead ? time - from->lead : 0;
    return false;
}

static void copy_their_changes(source *from, lcs_vcd *out)
{
    for (line text; next_change(from, &text);) {
        const char kind = *text.start;
        if (kind == 'b' || kind == 'r')
            put_marked(out, text, after_words(text, 1));
        else if (kind == '0' || kind == '1' || kind == 'x' || kind == 'z')
            put_marked(out, text, text.start + 1);
    }
}

static void interleave(source *ours, source *theirs, lcs_vcd *out)
{
    line text;
    while (next_declaration(ours, &text))
        put_line(out, text);
    copy_their_declarations(theirs, out);
    lcs_vcd_end_declarations(out);
    while (MIN(ours->time, theirs->time) != UINT64_MAX) {
        lcs_vcd_time(out, MIN(ours->time, theirs->time));
        if (theirs->time < ours->time)
            copy_their_changes(theirs, out);
        else
            while (next_change(ours, &text))
                put_line(out, text);
    }
}

bool lcs_vcd_merge(const char *ours, const char *theirs, lcs_time lead, const char *path,
                   GError **error)
{
    /* A simulator that died may have left no dump; the bench's own signals still help. */
    source simulator = open_source(theirs, lead), bench = open_source(ours, 0);
    lcs_vcd out = {0};
    const bool opened = bench.file ? lcs_vcd_create_empty(&out, path, error)
                                   : lcs_fail(error, LCS_ERROR_TOOL, "cannot write %s: %s", path,
                                              g_strerror(errno));
    if (opened)
        interleave(&bench, &simulator, &out);
    close_source(&bench);
    close_source(&simulator);
    return opened && lcs_vcd_close(&out, error);
}
