/* The flags that put a user's RTL in place of ours. */
#ifndef LCS_CLI_DUT_FLAGS_H
#define LCS_CLI_DUT_FLAGS_H

#include "cli/command.h"
#include "sim/sim.h"

/* --dut -I -D --param -f --dut-clock --exact --judge */
extern const lcs_flag lcs_dut_flags[];

typedef struct {
    const lcs_chip *chip;
    lcs_dut dut;
} lcs_chip_dut;

/* One lcs_chip_dut for each chip that --dut names; the other flags apply to them all. */
GPtrArray *lcs_read_dut_flags(const lcs_arguments *arguments, GError **error);
/* NULL if the chip keeps our RTL. */
const lcs_dut *lcs_find_dut(const GPtrArray *duts, const lcs_chip *chip);
bool lcs_judges_glass(const lcs_arguments *arguments);

#endif
