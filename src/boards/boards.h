/* The list of boards: the one place that names every chip. */
#ifndef LCS_BOARDS_BOARDS_H
#define LCS_BOARDS_BOARDS_H

#include "parts/board.h"

/* Ends with NULL. A chip's usual board has the chip's name. */
extern const lcs_board_type *const lcs_board_types[];

/* A wrong name fails with a suggestion. */
const lcs_board_type *lcs_find_board_type(const char *name, GError **error);

#endif
