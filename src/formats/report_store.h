/* The values and files of a report, each kept once however many runs share it. */
#ifndef LCS_FORMATS_REPORT_STORE_H
#define LCS_FORMATS_REPORT_STORE_H

#include "base/text.h"

typedef struct {
    const char *folder;
    json_t *values;      /* an array; the first is null */
    GHashTable *indices; /* into it, by JSON text */
    size_t allowance;    /* bytes of files that may still be taken in */
} lcs_report_store;

lcs_report_store lcs_report_store_new(const char *folder);
void lcs_report_store_clear(lcs_report_store *store);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(lcs_report_store, lcs_report_store_clear)

/* The value's index, as a new JSON number. NULL has index 0. */
json_t *lcs_report_store_value(lcs_report_store *store, json_t *value);
/* For a run's `files`: {kind: index} of the pictures (as data URLs) and the beginnings of the
 * texts that the page shows, as far as the allowance goes. Release it. */
json_t *lcs_report_store_files(lcs_report_store *store, const json_t *files);

#endif
