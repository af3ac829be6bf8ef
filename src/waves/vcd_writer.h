/* Writes a value change dump at 1 ps. */
#ifndef LCS_WAVES_VCD_WRITER_H
#define LCS_WAVES_VCD_WRITER_H

#include <lcdcosim/types.h>
#include <stdio.h>
#include <string.h>

#include "base/error.h"

typedef struct {
    FILE *file;
    char *path;
    char *buffer, *next, *end;
    int failure; /* the errno of the first write that failed */
    unsigned signal_count;
    lcs_time time;
    bool has_time;
} lcs_vcd;

/* An empty file, for a caller that has a header of its own. */
bool lcs_vcd_create_empty(lcs_vcd *vcd, const char *path, GError **error);
/* Signals are numbered from 0 in the order of their declaration. */
bool lcs_vcd_create(lcs_vcd *vcd, const char *path, const char *comment, GError **error);
void lcs_vcd_scope(lcs_vcd *vcd, const char *name);
void lcs_vcd_upscope(lcs_vcd *vcd);
/* `type` is "wire", "real" or "string". */
unsigned lcs_vcd_declare(lcs_vcd *vcd, const char *type, unsigned width, const char *name);
void lcs_vcd_end_declarations(lcs_vcd *vcd);

void lcs_vcd_time(lcs_vcd *vcd, lcs_time time);
/* What follows happens after what came before, though at the same time. Viewers ignore it. */
void lcs_vcd_then(lcs_vcd *vcd);
/* `digits` holds 0, 1, x and z, highest bit first. */
void lcs_vcd_bits(lcs_vcd *vcd, unsigned signal, const char *digits);
/* `number` is already text, since the same few voltages are written over and over. */
void lcs_vcd_real(lcs_vcd *vcd, unsigned signal, const char *number);
void lcs_vcd_string(lcs_vcd *vcd, unsigned signal, const char *text);
/* Safe to call twice. */
bool lcs_vcd_close(lcs_vcd *vcd, GError **error);

void lcs_vcd_put_in_parts(lcs_vcd *vcd, const char *text, size_t size);
/* Writes text that is already VCD. */
static inline void lcs_vcd_put(lcs_vcd *vcd, const char *text, size_t size)
{
    if (size > (size_t)(vcd->end - vcd->next)) {
        lcs_vcd_put_in_parts(vcd, text, size);
        return;
    }
    char *place = vcd->next;
    vcd->next += size;
    memcpy(place, text, size);
}

/* No code of our own signals starts with this, so the merge puts it before each of theirs. */
#define LCS_VCD_FOREIGN_MARK '~'

#endif
