/* Measures the lines and frames of a raster, to tell which size of glass they are meant for. */
#ifndef LCS_REPLAY_GEOMETRY_H
#define LCS_REPLAY_GEOMETRY_H

#include "replay/sample.h"
#include "trial/roles.h"

/* The value that more than half of a series have, if one does (Boyer and Moore's vote). */
typedef struct {
    uint64_t value, lead;
} lcs_majority;

/* Starts zeroed, but for `roles`. */
typedef struct {
    lcs_pin_roles roles;
    lcs_pins last;
    bool started, latched;
    uint64_t clock_edges; /* in this line */
    uint64_t lines;       /* that had data */
    lcs_majority edges_a_line;
    lcs_pins marked; /* the single data pins that were high at the last latch */
    struct {
        uint64_t edges, marks, lines_high, line_of_mark;
        lcs_majority lines_a_frame;
    } markers[LCS_MAX_BOARD_PINS];
} lcs_geometry_finder;

void lcs_geometry_add(lcs_geometry_finder *finder, const lcs_sample *samples, size_t count);
/* NULL if the raster fits the board, or the board has no `width` and `height`. Else a sentence that
 * gives the settings that would fit. Free it. */
char *lcs_geometry_advice(const lcs_geometry_finder *finder, const lcs_board *board);

#endif
