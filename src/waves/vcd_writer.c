/* A dump has millions of short lines, so they are put together in a buffer of our own: stdio would
 * take most of the time. */
#include "waves/vcd_writer.h"

#include <errno.h>
#include <stdarg.h>

/* Codes avoid '#' and '$', which trouble simple readers, and the merge's mark. */
enum { FIRST_DIGIT = '%', DIGITS = LCS_VCD_FOREIGN_MARK - FIRST_DIGIT };
enum { BUFFER_SIZE = 1 << 15, LONGEST_CODE = 5, LONGEST_TIME = 20 };

static void flush(lcs_vcd *vcd)
{
    const size_t size = (size_t)(vcd->next - vcd->buffer);
    if (fwrite(vcd->buffer, 1, size, vcd->file) != size && !vcd->failure)
        vcd->failure = errno;
    vcd->next = vcd->buffer;
}

void lcs_vcd_put_in_parts(lcs_vcd *vcd, const char *text, size_t size)
{
    while (size) {
        if (vcd->next == vcd->end)
            flush(vcd);
        const size_t part = MIN(size, (size_t)(vcd->end - vcd->next));
        vcd->next = mempcpy(vcd->next, text, part);
        text += part;
        size -= part;
    }
}

/* Where a few bytes can be written. The caller then moves `next` past them. */
static char *room_for(lcs_vcd *vcd, size_t size)
{
    if ((size_t)(vcd->end - vcd->next) < size)
        flush(vcd);
    return vcd->next;
}

static void put_letter(lcs_vcd *vcd, char letter)
{
    *room_for(vcd, 1) = letter;
    vcd->next++;
}

static void put_text(lcs_vcd *vcd, const char *text)
{
    lcs_vcd_put(vcd, text, strlen(text));
}

G_GNUC_PRINTF(2, 3)
static void put_formatted(lcs_vcd *vcd, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    put_text(vcd, text);
}

/* The signal's code, between two letters. */
static inline void put_code(lcs_vcd *vcd, char before, unsigned signal, char after)
{
    char *next = room_for(vcd, LONGEST_CODE + 2);
    *next++ = before;
    do
        *next++ = (char)(FIRST_DIGIT + signal % DIGITS);
    while (signal /= DIGITS);
    *next++ = after;
    vcd->next = next;
}

bool lcs_vcd_create_empty(lcs_vcd *vcd, const char *path, GError **error)
{
    *vcd = (lcs_vcd){.file = fopen(path, "we")};
    if (!vcd->file)
        return lcs_fail(error, LCS_ERROR_TOOL, "cannot write %s: %s", path, g_strerror(errno));
    setvbuf(vcd->file, NULL, _IONBF, 0);
    vcd->path = g_strdup(path);
    vcd->next = vcd->buffer = g_malloc(BUFFER_SIZE);
    vcd->end = vcd->buffer + BUFFER_SIZE;
    return true;
}

bool lcs_vcd_create(lcs_vcd *vcd, const char *path, const char *comment, GError **error)
{
    if (!lcs_vcd_create_empty(vcd, path, error))
        return false;
    put_formatted(vcd,
                  "$version lcdcosim " LCS_VERSION " $end\n$comment %s $end\n$timescale 1ps $end\n",
                  comment);
    return true;
}

void lcs_vcd_scope(lcs_vcd *vcd, const char *name)
{
    put_formatted(vcd, "$scope module %s $end\n", name);
}

void lcs_vcd_upscope(lcs_vcd *vcd)
{
    put_text(vcd, "$upscope $end\n");
}

unsigned lcs_vcd_declare(lcs_vcd *vcd, const char *type, unsigned width, const char *name)
{
    put_formatted(vcd, "$var %s %u", type, width);
    put_code(vcd, ' ', vcd->signal_count, ' ');
    put_text(vcd, name);
    if (*type == 'w' && width > 1)
        put_formatted(vcd, " [%u:0]", width - 1);
    put_text(vcd, " $end\n");
    return vcd->signal_count++;
}

void lcs_vcd_end_declarations(lcs_vcd *vcd)
{
    put_text(vcd, "$enddefinitions $end\n");
}

void lcs_vcd_time(lcs_vcd *vcd, lcs_time time)
{
    if (vcd->has_time && time <= vcd->time)
        return;
    vcd->has_time = true;
    vcd->time = time;

    char line[LONGEST_TIME + 2], *const end = line + sizeof line, *start = end;
    *--start = '\n';
    do
        *--start = (char)('0' + time % 10);
    while (time /= 10);
    *--start = '#';
    lcs_vcd_put(vcd, start, (size_t)(end - start));
}

void lcs_vcd_then(lcs_vcd *vcd)
{
    put_text(vcd, "$comment then $end\n");
}

void lcs_vcd_bits(lcs_vcd *vcd, unsigned signal, const char *digits)
{
    if (!digits[1]) {
        put_code(vcd, *digits, signal, '\n');
        return;
    }
    put_letter(vcd, 'b');
    put_text(vcd, digits);
    put_code(vcd, ' ', signal, '\n');
}

void lcs_vcd_real(lcs_vcd *vcd, unsigned signal, const char *number)
{
    put_letter(vcd, 'r');
    put_text(vcd, number);
    put_code(vcd, ' ', signal, '\n');
}

void lcs_vcd_string(lcs_vcd *vcd, unsigned signal, const char *text)
{
    put_letter(vcd, 's');
    for (; *text; text++) {
        const unsigned byte = (unsigned char)*text;
        if (g_ascii_isgraph(byte) && byte != '\\') {
            put_letter(vcd, *text);
        } else {
            const char octal[] = {'\\', (char)('0' + byte / 64), (char)('0' + byte / 8 % 8),
                                  (char)('0' + byte % 8)};
            lcs_vcd_put(vcd, octal, sizeof octal);
        }
    }
    put_code(vcd, ' ', signal, '\n');
}

bool lcs_vcd_close(lcs_vcd *vcd, GError **error)
{
    if (!vcd->file)
        return true;
    flush(vcd);
    g_clear_pointer(&vcd->buffer, g_free);
    g_autofree char *path = g_steal_pointer(&vcd->path);
    if (fclose(g_steal_pointer(&vcd->file)) != 0 && !vcd->failure)
        vcd->failure = errno;
    return !vcd->failure ||
           lcs_fail(error, LCS_ERROR_TOOL, "cannot write %s: %s", path, g_strerror(vcd->failure));
}
