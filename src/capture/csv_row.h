/* One line of a table, split into cells. */
#ifndef LCS_CAPTURE_CSV_ROW_H
#define LCS_CAPTURE_CSV_ROW_H

#include <csv.h>

#include "capture/capture.h"

typedef struct {
    struct csv_parser parser;
    GString *text;
    GArray *starts;
    size_t count; /* up to the last cell that is not empty */
} lcs_csv_row;

void lcs_csv_row_init(lcs_csv_row *row);
void lcs_csv_row_clear(lcs_csv_row *row);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(lcs_csv_row, lcs_csv_row_clear)

void lcs_csv_split(lcs_csv_row *row, const char *line, char separator);
/* Without quotes or surrounding spaces; "" past the last. */
const char *lcs_csv_cell(const lcs_csv_row *row, size_t index);
/* Reads "0", "1.0", "TRUE", "low", "z" and the like. */
bool lcs_csv_level(const char *cell, lcs_logic *level);
bool lcs_csv_is_comment(const char *line);

#endif
