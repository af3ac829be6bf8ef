/* Proves that a mutant drives its pins exactly as the original does: from any power-up state, for
 * inputs that change in any way at any delta cycle. The only assumption is that the power-on reset,
 * where the chip has one, is low at first and then high for good. */
#ifndef LCS_MUTATE_PROOF_H
#define LCS_MUTATE_PROOF_H

#include "mutate/aig.h"
#include "mutate/circuit.h"

typedef enum {
    LCS_UNDECIDED,
    LCS_PROVED,
    LCS_REFUTED /* some inputs tell the two apart, though perhaps none that a host may send */
} lcs_proof;

/* `mutants` is from lcs_netlist_aiger(). Each of a few attempts may take `seconds` of processor
 * time. */
bool lcs_prove(const lcs_circuit *circuit, const lcs_aig *mutants, unsigned number,
               unsigned seconds, lcs_proof *proof, GError **error);

#endif
