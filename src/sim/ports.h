/* The ports that a chip's top module must have, and the check of a design against them. */
#ifndef LCS_SIM_PORTS_H
#define LCS_SIM_PORTS_H

#include "sim/sim.h"

typedef enum { LCS_INPUT, LCS_OUTPUT, LCS_INOUT } lcs_direction;

/* From a tool's word for it: IN or INPUT, OUT or OUTPUT, or INOUT. */
lcs_direction lcs_direction_named(const char *word);

typedef struct {
    char *name;
    lcs_direction direction;
    unsigned width;
} lcs_module_port;

/* An empty array of lcs_module_port. */
GArray *lcs_ports_new(void);
void lcs_ports_add(GArray *ports, const char *name, lcs_direction direction, unsigned width);
/* The chip's own ports, and the extra ones that `dut` asks for if it is not NULL. */
GArray *lcs_ports_expected(const lcs_chip *chip, const lcs_dut *dut);
/* Names every port that is missing, different, or an input that nothing would drive. */
bool lcs_ports_check(const lcs_chip *chip, const lcs_dut *dut, const GArray *actual,
                     GError **error);

/* Makes sure that the names and values in `dut` are no more than names and values. */
bool lcs_dut_validate(const lcs_chip *chip, const lcs_dut *dut, GError **error);

#endif
