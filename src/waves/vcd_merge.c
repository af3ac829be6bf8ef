/* Interleaves a simulator's dump with the bench's. Both have one command or change a line. */
#include "waves/vcd_writer.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    FILE *file;
    char *line;
    size_t capacity;
    bool foreign;
    lcs_time lead;
    lcs_time time; /* of the changes that come next; UINT64_MAX at the end */
} source;

/* Without leading blanks; NULL at the end, and for a last line that a dying simulator cut off. */
static const char *next_line(source *from)
{
    const ssize_t length = from->file ? getline(&from->line, &from->capacity, from->file) : -1;
    return length > 0 && from->line[length - 1] == '\n' ? from->line + strspn(from->line, " \t")
                                                        : NULL;
}

static const char *after_words(const char *line, unsigned count)
{
    while (count--) {
        line += strcspn(line, " \n");
        line += strspn(line, " ");
    }
    return line;
}

static void put_marked(FILE *out, const char *line, const char *code)
{
    fwrite_unlocked(line, 1, (size_t)(code - line), out);
    putc_unlocked(LCS_VCD_FOREIGN_MARK, out);
    fputs_unlocked(code, out);
}

static void copy_declarations(source *from, FILE *out)
{
    long depth = 0;
    for (const char *line;
         (line = next_line(from)) && !g_str_has_prefix(line, "$enddefinitions");) {
        const int nesting = g_str_has_prefix(line, "$scope") - g_str_has_prefix(line, "$upscope");
        depth += nesting;
        if (from->foreign && g_str_has_prefix(line, "$var"))
            put_marked(out, line, after_words(line, 3));
        else if (!from->foreign || nesting)
            fputs_unlocked(line, out);
    }
    for (; depth > 0; depth--)
        fputs("$upscope $end\n", out);
}

/* Copies up to the next time. */
static void copy_changes(source *from, FILE *out)
{
    for (const char *line; (line = next_line(from));) {
        if (*line == '#') {
            const lcs_time time = strtoull(line + 1, NULL, 10);
            from->time = time > from->lead ? time - from->lead : 0;
            return;
        }
        if (!from->foreign)
            fputs_unlocked(line, out);
        else if (*line == 'b' || *line == 'r')
            put_marked(out, line, after_words(line, 1));
        else if (*line && strchr("01xz", *line))
            put_marked(out, line, line + 1);
    }
    from->time = UINT64_MAX;
}

static void interleave(source *ours, source *theirs, FILE *out)
{
    copy_declarations(ours, out);
    copy_declarations(theirs, out);
    fputs("$enddefinitions $end\n#0\n", out);
    for (lcs_time written = 0;;) {
        source *earlier = ours->time <= theirs->time ? ours : theirs;
        if (earlier->time == UINT64_MAX)
            break;
        if (earlier->time > written)
            fprintf(out, "#%" PRIu64 "\n", written = earlier->time);
        copy_changes(earlier, out);
    }
}

bool lcs_vcd_merge(const char *ours, const char *theirs, lcs_time lead, const char *path,
                   GError **error)
{
    /* A simulator that died may have left no dump; the bench's own signals still help. */
    source sources[] = {{.file = fopen(ours, "re")},
                        {.file = fopen(theirs, "re"), .foreign = true, .lead = lead}};
    FILE *out = sources[0].file ? fopen(path, "we") : NULL;
    bool written = out;
    if (out) {
        interleave(&sources[0], &sources[1], out);
        written = !ferror(out);
        written &= fclose(out) == 0;
    }

    const int cause = errno;
    for (size_t i = 0; i < G_N_ELEMENTS(sources); i++) {
        free(sources[i].line);
        if (sources[i].file)
            fclose(sources[i].file);
    }
    return written ||
           lcs_fail(error, LCS_ERROR_TOOL, "cannot write %s: %s", path, g_strerror(cause));
}
