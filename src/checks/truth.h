/* Checks LCD levels against the datasheet's truth table, golden/<chip>/levels.csv. The model says
 * which conditions hold at each pin; the table alone says what level they call for. */
#ifndef LCS_CHECKS_TRUTH_H
#define LCS_CHECKS_TRUTH_H

#include "checks/findings.h"
#include "formats/table.h"
#include "parts/board.h"

typedef struct {
    unsigned port, level;
    unsigned tested, wanted; /* one bit for each fact */
} lcs_truth_row;

typedef struct {
    const lcs_board *board;
    lcs_findings *findings;
    lcs_table *table;
    lcs_truth_row *rows;
    uint64_t *hits; /* for each row */
    unsigned fact_count;
} lcs_truth;

extern const lcs_rule lcs_rule_truth_table;

/* Fails unless exactly one row fits every combination of facts. */
lcs_truth *lcs_truth_read(const lcs_board *board, lcs_findings *findings, GError **error);
void lcs_truth_free(lcs_truth *truth);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(lcs_truth, lcs_truth_free)

/* Checks those `pins` of one port. */
void lcs_truth_check(lcs_truth *truth, lcs_time time, unsigned chip, unsigned port,
                     const lcs_bits *facts, const lcs_levels *levels, lcs_bits pins);
/* "m=1, data=1; levels.csv:7, from Note 1, gives V5". Free it. */
char *lcs_truth_explain(const lcs_truth *truth, lcs_tap tap, const lcs_bits *facts);

#endif
