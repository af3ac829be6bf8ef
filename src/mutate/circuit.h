/* A chip's RTL as Yosys sees it, flattened to word-level cells, and the mutants of that. */
#ifndef LCS_MUTATE_CIRCUIT_H
#define LCS_MUTATE_CIRCUIT_H

#include "base/text.h"
#include "sim/sources.h"

/* The flattened module, and the input by which it takes a mutant's number. */
#define LCS_CIRCUIT_MODULE "lcs_circuit"
#define LCS_SELECT_PORT "lcs_mutant_i"
enum { LCS_SELECT_BITS = 16, LCS_MOST_MUTANTS = (1 << LCS_SELECT_BITS) - 1 };

typedef struct {
    const lcs_chip *chip;
    lcs_dut extra_ports; /* the user's clock, and the select input */
    lcs_sources *sources;
    char *folder, *rtlil; /* a scratch folder, and the netlist's path in it */
    json_t *module;       /* the same netlist, as write_json gives it */
} lcs_circuit;

/* One change to one bit of one port of a cell. */
typedef struct {
    unsigned number; /* from 1, in the order of the draw */
    char *mode;      /* inv, const0, const1, cnot0 or cnot1 */
    char *cell, *port;
    unsigned bit, control_bit; /* the second is for cnot0 and cnot1 */
} lcs_mutation;

/* `dut` is NULL for our own RTL. */
lcs_circuit *lcs_circuit_read(const lcs_chip *chip, const lcs_dut *dut, GError **error);
void lcs_circuit_free(lcs_circuit *circuit);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(lcs_circuit, lcs_circuit_free)

/* Of lcs_mutation; fewer than `count` if the circuit has no more. */
GPtrArray *lcs_draw_mutations(const lcs_circuit *circuit, unsigned count, uint64_t seed,
                              GError **error);

#endif
