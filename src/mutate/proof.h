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

typedef struct {
    const lcs_circuit *circuit;
    const lcs_aig *mutants; /* from lcs_netlist_aiger() */
    unsigned number;
    unsigned seconds; /* of processor time; the first attempt to pass this is the last */
    bool over_time;   /* if a look at one step from any state fails, go on to the slow attempts */
} lcs_proof_task;

bool lcs_prove(const lcs_proof_task *task, lcs_proof *proof, GError **error);

#endif
