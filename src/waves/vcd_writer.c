#include "waves/vcd_writer.h"

#include <errno.h>
#include <inttypes.h>

/* Codes avoid '#' and '$', which trouble simple readers, and the merge's mark. */
enum { FIRST_DIGIT = '%', DIGITS = LCS_VCD_FOREIGN_MARK - FIRST_DIGIT, BUFFER_SIZE = 1 << 16 };

static void put_code(lcs_vcd *vcd, unsigned signal)
{
    do
        putc_unlocked((int)(FIRST_DIGIT + signal % DIGITS), vcd->file);
    while (signal /= DIGITS);
}

static void end_change(lcs_vcd *vcd, unsigned signal)
{
    put_code(vcd, signal);
    putc_unlocked('\n', vcd->file);
}

bool lcs_vcd_create(lcs_vcd *vcd, const char *path, const char *comment, GError **error)
{
    *vcd = (lcs_vcd){.file = fopen(path, "we")};
    if (!vcd->file)
        return lcs_fail(error, LCS_ERROR_TOOL, "cannot write %s: %s", path, g_strerror(errno));
    vcd->path = g_strdup(path);
    setvbuf(vcd->file, NULL, _IOFBF, BUFFER_SIZE);
    fprintf(vcd->file,
            "$version lcdcosim " LCS_VERSION " $end\n$comment %s $end\n$timescale 1ps $end\n",
            comment);
    return true;
}

void lcs_vcd_scope(lcs_vcd *vcd, const char *name)
{
    fprintf(vcd->file, "$scope module %s $end\n", name);
}

void lcs_vcd_upscope(lcs_vcd *vcd)
{
    fputs("$upscope $end\n", vcd->file);
}

unsigned lcs_vcd_declare(lcs_vcd *vcd, const char *type, unsigned width, const char *name)
{
    fprintf(vcd->file, "$var %s %u ", type, width);
    put_code(vcd, vcd->signal_count);
    if (*type == 'w' && width > 1)
        fprintf(vcd->file, " %s [%u:0] $end\n", name, width - 1);
    else
        fprintf(vcd->file, " %s $end\n", name);
    return vcd->signal_count++;
}

void lcs_vcd_end_declarations(lcs_vcd *vcd)
{
    fputs("$enddefinitions $end\n", vcd->file);
}

void lcs_vcd_time(lcs_vcd *vcd, lcs_time time)
{
    if (vcd->has_time && time <= vcd->time)
        return;
    vcd->has_time = true;
    vcd->time = time;
    fprintf(vcd->file, "#%" PRIu64 "\n", time);
}

static void put_value(lcs_vcd *vcd, char kind, const char *value)
{
    putc_unlocked(kind, vcd->file);
    fputs_unlocked(value, vcd->file);
    putc_unlocked(' ', vcd->file);
}

void lcs_vcd_then(lcs_vcd *vcd)
{
    fputs("$comment then $end\n", vcd->file);
}

void lcs_vcd_bits(lcs_vcd *vcd, unsigned signal, const char *digits)
{
    if (digits[1])
        put_value(vcd, 'b', digits);
    else
        putc_unlocked(*digits, vcd->file);
    end_change(vcd, signal);
}

void lcs_vcd_real(lcs_vcd *vcd, unsigned signal, const char *number)
{
    put_value(vcd, 'r', number);
    end_change(vcd, signal);
}

void lcs_vcd_string(lcs_vcd *vcd, unsigned signal, const char *text)
{
    putc_unlocked('s', vcd->file);
    for (; *text; text++) {
        if (g_ascii_isgraph(*text) && *text != '\\')
            putc_unlocked(*text, vcd->file);
        else
            fprintf(vcd->file, "\\%03o", (unsigned char)*text);
    }
    putc_unlocked(' ', vcd->file);
    end_change(vcd, signal);
}

bool lcs_vcd_close(lcs_vcd *vcd, GError **error)
{
    if (!vcd->file)
        return true;
    g_autofree char *path = g_steal_pointer(&vcd->path);
    const bool failed = ferror(vcd->file);
    if (fclose(g_steal_pointer(&vcd->file)) != 0 || failed)
        return lcs_fail(error, LCS_ERROR_TOOL, "cannot write %s: %s", path, g_strerror(errno));
    return true;
}
