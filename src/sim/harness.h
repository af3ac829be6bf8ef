/* The Verilog top module that wires a board's chips to a bridge. */
#ifndef LCS_SIM_HARNESS_H
#define LCS_SIM_HARNESS_H

#include "sim/sim.h"

#define LCS_HARNESS "lcs_harness"

/* The harness's names for the clocks that go to a chip's oscillator ports. */
extern const char *const lcs_harness_oscillators[LCS_MAX_OSCILLATORS];

/* One signal that the bridge watches: a bank of LCD pins, or a chip's packed logic outputs. */
typedef struct {
    unsigned chip, bank;
    unsigned pins, planes;
} lcs_signal;

/* An array of lcs_signal, in the order in which the bridges number them. */
GArray *lcs_harness_signals(const lcs_board *board);

static inline unsigned lcs_signal_words(const lcs_signal *signal)
{
    return (signal->pins * signal->planes + 31) / 32;
}

/* Free it. */
char *lcs_harness_text(const lcs_board *board, const lcs_dut *dut, const lcs_sim_options *options);
/* A top module with one unconnected chip, from which its ports can be read. Free it. */
char *lcs_probe_text(const lcs_chip *chip, const lcs_dut *dut);

#endif
