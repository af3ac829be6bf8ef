#include "capture/lines.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>
#include <zlib.h>

#include "capture/bounds.h"

enum {
    CHUNK = 1 << 15,
    LONGEST_CHARACTER = 4,
    DECODED_CHUNK = 2 * (CHUNK + LONGEST_CHARACTER) /* UTF-16 grows by half at most */
};

typedef struct lcs_text_source {
    gzFile file;
    uint64_t size, inflated;
    bool ended;
    GIConv decoder; /* NULL for UTF-8 and for code pages */
    char raw[CHUNK + LONGEST_CHARACTER];
    size_t raw_length;
    char *text;
    size_t capacity;
} lcs_text_source;

static bool check_inflation(lcs_text_source *source, GError **error)
{
    if (source->inflated <= LCS_MODEST_INFLATED_BYTES || gzdirect(source->file))
        return true;
    if (source->inflated > LCS_MAX_INFLATED_BYTES)
        return lcs_fail(error, LCS_ERROR_INPUT, "it inflates past the limit of %d GiB",
                        LCS_MAX_INFLATED_GIB);
    if (source->inflated / LCS_MAX_GZIP_RATIO > (uint64_t)gzoffset(source->file))
        return lcs_fail(error, LCS_ERROR_INPUT,
                        "it inflates past the limit of %d times its size; if it is a real "
                        "capture, unpack it first",
                        LCS_MAX_GZIP_RATIO);
    return true;
}

static bool read_raw(lcs_lines *lines, GError **error)
{
    lcs_text_source *source = lines->source;
    const int count = gzread(source->file, source->raw + source->raw_length, CHUNK);
    int status = Z_OK;
    gzerror(source->file, &status);
    if (count < 0)
        return lcs_fail(error, LCS_ERROR_INPUT, "%s",
                        status == Z_ERRNO ? g_strerror(errno) : "the gzip data is damaged");
    source->ended = count == 0;
    lines->truncated |= status == Z_BUF_ERROR;
    source->raw_length += (size_t)count;
    source->inflated += (uint64_t)count;
    return check_inflation(source, error);
}

static void drop_raw(lcs_text_source *source, size_t count)
{
    source->raw_length -= count;
    memmove(source->raw, source->raw + count, source->raw_length);
}

static void detect_encoding(lcs_text_source *source)
{
    static const struct {
        const char *mark;
        size_t length;
        const char *encoding;
    } marks[] = {
        {"\xEF\xBB\xBF", 3, NULL},       {"\xFF\xFE\0\0", 4, "UTF-32LE"},
        {"\0\0\xFE\xFF", 4, "UTF-32BE"}, {"\xFF\xFE", 2, "UTF-16LE"},
        {"\xFE\xFF", 2, "UTF-16BE"},
    };
    const char *raw = source->raw, *encoding = NULL;
    if (source->raw_length >= 4 && !raw[0] == !raw[2] && !raw[1] == !raw[3] && !raw[0] != !raw[1])
        encoding = raw[0] ? "UTF-16LE" : "UTF-16BE";
    for (size_t i = 0; i < G_N_ELEMENTS(marks); i++) {
        if (source->raw_length >= marks[i].length && !memcmp(raw, marks[i].mark, marks[i].length)) {
            encoding = marks[i].encoding;
            drop_raw(source, marks[i].length);
            break;
        }
    }
    if (encoding)
        source->decoder = g_iconv_open("UTF-8", encoding);
}

/* Appends the raw bytes to the text, but for a character that is not yet whole. */
static bool decode(lcs_lines *lines, GError **error)
{
    lcs_text_source *source = lines->source;
    size_t left = 0;
    if (source->decoder) {
        char *from = source->raw;
        size_t room = DECODED_CHUNK;
        left = source->raw_length;
        if (g_iconv(source->decoder, &from, &left, &lines->end, &room) == (gsize)-1 &&
            errno != EINVAL)
            return lcs_fail(error, LCS_ERROR_INPUT,
                            "it starts as UTF-16 or UTF-32 text, but does not go on so");
    } else {
        memcpy(lines->end, source->raw, source->raw_length);
        lines->end += source->raw_length;
    }
    drop_raw(source, source->raw_length - left);
    return true;
}

/* Keeps the unread text and adds a chunk. A NUL after it stops the search for a line's end. */
static bool refill(lcs_lines *lines, GError **error)
{
    lcs_text_source *source = lines->source;
    const size_t kept = (size_t)(lines->end - lines->next);
    memmove(source->text, lines->next, kept);
    if (kept + DECODED_CHUNK >= source->capacity) {
        source->capacity = 2 * (kept + DECODED_CHUNK);
        source->text = g_realloc(source->text, source->capacity);
    }
    lines->next = source->text;
    lines->end = source->text + kept;
    const bool filled =
        (source->raw_length >= LONGEST_CHARACTER || read_raw(lines, error)) && decode(lines, error);
    *lines->end = '\0';
    return filled;
}

lcs_lines *lcs_lines_open(const char *path, GError **error)
{
    struct stat status;
    gzFile file = stat(path, &status) == 0 ? gzopen(path, "rbe") : NULL;
    if (!file) {
        g_set_error_literal(error, LCS_ERROR, LCS_ERROR_INPUT, g_strerror(errno));
        return NULL;
    }
    lcs_lines *lines = g_new0(lcs_lines, 1);
    lcs_text_source *source = lines->source = g_new0(lcs_text_source, 1);
    source->file = file;
    source->size = (uint64_t)status.st_size;
    lines->next = lines->end = source->text = g_malloc0(1);
    if (!read_raw(lines, error)) {
        lcs_lines_close(lines);
        return NULL;
    }
    detect_encoding(source);
    return lines;
}

void lcs_lines_close(lcs_lines *lines)
{
    if (!lines)
        return;
    if (lines->source->decoder)
        g_iconv_close(lines->source->decoder);
    gzclose(lines->source->file);
    g_free(lines->source->text);
    g_free(lines->source);
    g_free(lines);
}

static char *find_line_end(char *text)
{
    while ((unsigned char)*text > '\r' || (*text != '\n' && *text != '\r' && *text != '\0'))
        text++;
    return text;
}

char *lcs_lines_next(lcs_lines *lines, GError **error)
{
    lines->number++;
    char *stop = find_line_end(lines->next);
    /* One byte of lookahead tells CR from CRLF. */
    while (stop + 1 >= lines->end && !lines->source->ended &&
           stop - lines->next <= LCS_MAX_LINE_BYTES) {
        const ptrdiff_t searched = stop - lines->next;
        if (!refill(lines, error))
            return NULL;
        stop = find_line_end(lines->next + searched);
    }
    if (stop - lines->next > LCS_MAX_LINE_BYTES) {
        g_set_error(error, LCS_ERROR, LCS_ERROR_INPUT,
                    "the line is longer than the limit of %d bytes", LCS_MAX_LINE_BYTES);
        return NULL;
    }
    if (*stop == '\0' && stop < lines->end) {
        g_set_error(error, LCS_ERROR, LCS_ERROR_INPUT,
                    "this is binary data, not text; export the capture as VCD, as CSV or as a "
                    "sigrok session");
        return NULL;
    }
    if (lines->next == lines->end) {
        lines->number--;
        return NULL;
    }
    char *line = lines->next;
    lines->unfinished = stop == lines->end;
    lines->next = lines->unfinished ? stop : stop + 1 + (stop[0] == '\r' && stop[1] == '\n');
    *stop = '\0';
    return line;
}

double lcs_lines_progress(const lcs_lines *lines)
{
    return (double)gzoffset(lines->source->file) / (double)MAX(lines->source->size, 1);
}
