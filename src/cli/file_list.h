/* The -f file lists of Verilog tools. */
#ifndef LCS_CLI_FILE_LIST_H
#define LCS_CLI_FILE_LIST_H

#include "sim/sim.h"

/* Adds the list's files, include folders and macros to `dut`. */
bool lcs_read_file_list(const char *path, lcs_dut *dut, GError **error);

/* Adds a copy to a NULL-ended list, which may be NULL, unless the list has that text already. */
void lcs_append_text(char ***list, const char *text);

#endif
