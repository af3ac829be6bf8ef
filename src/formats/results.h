/* The results of many runs, in memory and as results.json. See docs/results.md. */
#ifndef LCS_FORMATS_RESULTS_H
#define LCS_FORMATS_RESULTS_H

#include "base/error.h"
#include "base/text.h"

/* Collects runs in any order, and gives the same object for every order. */
typedef struct lcs_results lcs_results;

lcs_results *lcs_results_new(void);
void lcs_results_free(lcs_results *results);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(lcs_results, lcs_results_free)

/* Takes the run over. Moves its coverage to the top level, and thins it out if it is `brief`. */
void lcs_results_add(lcs_results *results, json_t *run);
/* `points` is {point: {bin: hits}}, or a plan, {point: [bin]}, whose bins have no hits yet. */
void lcs_results_add_coverage(lcs_results *results, const char *chip, json_t *points);
/* `counts` is as in formats/rtl_coverage.h. */
void lcs_results_add_rtl_counts(lcs_results *results, const char *chip, json_t *counts);
/* The whole object, with the runs in order of name, backend and seed. Release it. */
json_t *lcs_results_object(const lcs_results *results);

/* results.json, with one run on each line. Free it. */
char *lcs_results_text(json_t *object);
/* Fails on a file that is not whole, or whose runs lack what every run has. */
json_t *lcs_results_read(const char *path, GError **error);
/* The highest exit status of the runs. */
int lcs_results_status(const json_t *object);

/* Members of a JSON object; "" and 0 if they are missing or of another type. */
const char *lcs_text_at(const json_t *object, const char *key);
json_int_t lcs_number_at(const json_t *object, const char *key);

/* The exit status that this run alone would give. */
int lcs_run_status(const json_t *run);
/* The finding that tells why the run did not pass, or NULL. */
json_t *lcs_run_cause(const json_t *run);
/* Orders by name, backend and seed. */
int lcs_compare_runs(const json_t *a, const json_t *b);

#endif
