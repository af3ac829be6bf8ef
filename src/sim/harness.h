/* The Verilog top module that wires a board's chips to a bridge. */
#ifndef LCS_SIM_HARNESS_H
#define LCS_SIM_HARNESS_H

#include "sim/sim.h"

#define LCS_HARNESS "lcs_harness"

/* One signal that the bridge watches: a level port, or a chip's packed logic outputs. */
typedef struct {
    unsigned chip, port;
    unsigned pins, planes;
} lcs_signal;

/* An array of lcs_signal, in the order in which the bridges number them. */
GArray *lcs_harness_signals(const lcs_board *board);

static inline unsigned lcs_signal_words(const lcs_signal *signal)
{
    return (signal->pins * signal->planes + 31) / 32;
}

/* Fails if the board leaves an input of a chip open. Free it. */
char *lcs_harness_text(const lcs_board *board, const lcs_dut *dut, lcs_sim sim, GError **error);
/* A top module with one unconnected chip, from which its ports can be read. Free it. */
char *lcs_probe_text(const lcs_chip *chip, const lcs_dut *dut);

#endif
