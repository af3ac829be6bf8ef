/* Prints the outcome of a mutation campaign. */
#include "cli/mutate_report.h"

#include <string.h>

#include "cli/terminal.h"
#include "formats/results.h"
#include "regression/output.h"

static bool has_status(const json_t *mutant, lcs_mutant_status wanted)
{
    return g_str_equal(lcs_text_at(mutant, "fate"), lcs_mutant_status_name(wanted));
}

static bool escaped(const json_t *mutant)
{
    return has_status(mutant, LCS_MUTANT_SURVIVED) || has_status(mutant, LCS_MUTANT_BROKEN);
}

static void print_mutant(const json_t *mutant)
{
    g_autofree char *heading = g_ascii_strup(lcs_text_at(mutant, "fate"), -1);
    lcs_print(escaped(mutant) ? LCS_RED : LCS_GREEN, "%s", heading);
    lcs_print(LCS_BOLD, " mutant %lld", lcs_number_at(mutant, "number"));
    if (json_object_get(mutant, "file"))
        lcs_print(LCS_PLAIN, "  %s:%lld", lcs_text_at(mutant, "file"),
                  lcs_number_at(mutant, "line"));
    lcs_end_line();
    if (*lcs_text_at(mutant, "source"))
        lcs_print_line(LCS_PLAIN, "  source: %s", lcs_text_at(mutant, "source"));
    lcs_print_line(LCS_PLAIN, "  change: %s", lcs_text_at(mutant, "mutation"));

    const json_t *run = json_object_get(mutant, "run");
    if (run) {
        lcs_print(LCS_PLAIN, "  run:    %s, %s: ", lcs_text_at(run, "name"),
                  lcs_text_at(run, "rule"));
        lcs_print_block(LCS_PLAIN, (int)strlen("  run:    "), lcs_text_at(run, "message"));
    }
    if (has_status(mutant, LCS_MUTANT_SURVIVED))
        lcs_print_line(
            LCS_PLAIN, "  proof:  %s",
            g_str_equal(lcs_text_at(mutant, "proof"), "refuted")
                ? "it differs from the original for some inputs, which may be illegal ones"
                : "neither proved equivalent nor refuted");
    lcs_print_line(LCS_FAINT, "  rerun:  %s", lcs_text_at(mutant, "rerun"));
}

void lcs_print_campaign(const json_t *results, bool all, const char *folder)
{
    const json_t *mutants = json_object_get(results, "mutants");
    for (size_t i = 0; i < json_array_size(mutants); i++)
        if (all || escaped(json_array_get(mutants, i)))
            print_mutant(json_array_get(mutants, i));
    if (json_object_get(results, "no_proofs")) {
        lcs_print(LCS_YELLOW, "No proof could be tried on this design: ");
        lcs_print_block(LCS_PLAIN, 2, lcs_text_at(results, "no_proofs"));
    }

    lcs_print_line(LCS_FAINT, "Results are in %s/" LCS_MUTANTS_FILE, folder);
    const size_t count = json_array_size(mutants);
    lcs_print(LCS_PLAIN, "%zu mutant%s of %s:", count, lcs_plural(count),
              lcs_text_at(results, "chip"));
    for (lcs_mutant_status each = 0; each < LCS_MUTANT_STATUSES; each++)
        lcs_print(LCS_PLAIN, "%s %lld %s", each ? "," : "",
                  lcs_number_at(results, lcs_mutant_status_name(each)),
                  lcs_mutant_status_name(each));
    lcs_end_line();

    const json_int_t caught = lcs_number_at(results, lcs_mutant_status_name(LCS_MUTANT_CAUGHT));
    const json_int_t judged =
        (json_int_t)count - lcs_number_at(results, lcs_mutant_status_name(LCS_MUTANT_EQUIVALENT));
    const json_int_t tenths = judged ? 1000 * caught / judged : 0; /* never rounded up */
    if (judged)
        lcs_print_line(LCS_BOLD, "Score: %lld.%lld%% (%lld of the %lld not proved equivalent)",
                       tenths / 10, tenths % 10, caught, judged);
    else
        lcs_print_line(LCS_BOLD, "No score: every mutant is equivalent");
}
