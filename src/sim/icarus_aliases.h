/* Spares vvp from dumping one vector under each of its names.
 *
 * A vector has a name in every module that it passes through. vvp gives the names of a single bit
 * one VCD code, but formats and writes a vector once for each name, bit by bit. That can take as
 * long as the simulation. So the compiled program is edited to keep all names but one, the aliases,
 * out of the dump, and lcs_vcd_merge() declares them again with the code of the one that is left.
 */
#ifndef LCS_SIM_ICARUS_ALIASES_H
#define LCS_SIM_ICARUS_ALIASES_H

#include "parts/board.h"

/* Gives the edited program, and appends to `aliases` the lines that must go before its dump. */
char *lcs_icarus_hide_aliases(const char *program, const lcs_board *board, GString *aliases);

#endif
