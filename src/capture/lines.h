/* The lines of a text file as UTF-8, whether it is gzipped, UTF-16 or UTF-32, and however its lines
 * end. */
#ifndef LCS_CAPTURE_LINES_H
#define LCS_CAPTURE_LINES_H

#include <stdint.h>

#include "base/error.h"

typedef struct {
    uint64_t number; /* of the line last given */
    bool unfinished; /* that line had no end, so it may have been cut short */
    bool truncated;  /* the gzip stream broke off */
    char *next, *end;
    struct lcs_text_source *source;
} lcs_lines;

/* Errors do not name the file. */
lcs_lines *lcs_lines_open(const char *path, GError **error);
void lcs_lines_close(lcs_lines *lines);

/* The next line without its end, which the caller may change; NULL at the end or on an error. */
char *lcs_lines_next(lcs_lines *lines, GError **error);
double lcs_lines_progress(const lcs_lines *lines);

#endif
