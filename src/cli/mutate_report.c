#include "cli/mutate_report.h"

#include <string.h>

#include "cli/terminal.h"
#include "formats/results.h"

typedef enum { CAUGHT, EQUIVALENT, SURVIVED, BROKEN, FATES } fate;

static const char *const fate_names[FATES] = {"caught", "equivalent", "survived", "broken"};

static fate fate_of(const lcs_mutant *mutant)
{
    if (mutant->caught)
        return CAUGHT;
    if (mutant->broken)
        return BROKEN;
    return mutant->proof == LCS_PROVED ? EQUIVALENT : SURVIVED;
}

static json_t *mutant_json(const lcs_mutant *mutant, const char *rerun)
{
    static const char *const proofs[] = {
        [LCS_UNDECIDED] = "undecided", [LCS_PROVED] = "proved", [LCS_REFUTED] = "refuted"};
    json_t *object = json_copy(mutant->description);
    g_autofree char *command = g_strdup_printf("%s %u", rerun, mutant->mutation->number);
    json_object_set_new(object, "fate", json_string(fate_names[fate_of(mutant)]));
    if (mutant->caught || mutant->broken)
        json_object_set(object, "run", mutant->caught ? mutant->caught : mutant->broken);
    json_object_set_new(object, "proof", json_string(proofs[mutant->proof]));
    json_object_set_new(object, "rerun", lcs_json_text(command));
    return object;
}

json_t *lcs_campaign_results(const lcs_campaign *campaign, const char *rerun)
{
    unsigned counts[FATES] = {0};
    json_t *mutants = json_array();
    for (unsigned i = 0; i < campaign->mutants->len; i++) {
        counts[fate_of(lcs_mutant_at(campaign, i))]++;
        json_array_append_new(mutants, mutant_json(lcs_mutant_at(campaign, i), rerun));
    }

    const unsigned judged = campaign->mutants->len - counts[EQUIVALENT];
    json_t *results = json_pack(
        "{si ss sI si si so}", "schema", 1, "chip", campaign->circuit->chip->name, "seed",
        (json_int_t)campaign->regression->options->seed, "count", campaign->mutants->len, "runs",
        campaign->runs, "score", judged ? json_real(100.0 * counts[CAUGHT] / judged) : json_null());
    for (fate each = 0; each < FATES; each++)
        json_object_set_new(results, fate_names[each], json_integer(counts[each]));
    if (campaign->no_proofs)
        json_object_set_new(results, "no_proofs", lcs_json_text(campaign->no_proofs));
    json_object_set_new(results, "mutants", mutants);
    return results;
}

static bool has_fate(const json_t *mutant, fate wanted)
{
    return g_str_equal(lcs_text_at(mutant, "fate"), fate_names[wanted]);
}

static bool got_away(const json_t *mutant)
{
    return has_fate(mutant, SURVIVED) || has_fate(mutant, BROKEN);
}

static void print_mutant(const json_t *mutant)
{
    g_autofree char *heading = g_ascii_strup(lcs_text_at(mutant, "fate"), -1);
    lcs_print(got_away(mutant) ? LCS_RED : LCS_GREEN, "%s", heading);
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
    if (has_fate(mutant, SURVIVED))
        lcs_print_line(LCS_PLAIN, "  proof:  %s",
                       g_str_equal(lcs_text_at(mutant, "proof"), "refuted")
                           ? "some inputs tell it from the original"
                           : "neither proved equivalent nor refuted");
    lcs_print_line(LCS_FAINT, "  rerun:  %s", lcs_text_at(mutant, "rerun"));
}

void lcs_print_campaign(const json_t *results, bool all)
{
    const json_t *mutants = json_object_get(results, "mutants");
    for (size_t i = 0; i < json_array_size(mutants); i++)
        if (all || got_away(json_array_get(mutants, i)))
            print_mutant(json_array_get(mutants, i));
    if (json_object_get(results, "no_proofs")) {
        lcs_print(LCS_YELLOW, "No proof could be tried on this design: ");
        lcs_print_block(LCS_PLAIN, 2, lcs_text_at(results, "no_proofs"));
    }

    const size_t count = json_array_size(mutants);
    lcs_print(LCS_PLAIN, "%zu mutant%s of %s:", count, lcs_plural(count),
              lcs_text_at(results, "chip"));
    for (fate each = 0; each < FATES; each++)
        lcs_print(LCS_PLAIN, "%s %lld %s", each ? "," : "",
                  lcs_number_at(results, fate_names[each]), fate_names[each]);
    lcs_end_line();

    const json_int_t caught = lcs_number_at(results, fate_names[CAUGHT]);
    const json_int_t judged = (json_int_t)count - lcs_number_at(results, fate_names[EQUIVALENT]);
    const json_int_t tenths = judged ? 1000 * caught / judged : 0; /* never rounded up */
    if (judged)
        lcs_print_line(LCS_BOLD, "Score: %lld.%lld%% (%lld of the %lld not proved equivalent)",
                       tenths / 10, tenths % 10, caught, judged);
    else
        lcs_print_line(LCS_BOLD, "No score: every mutant is equivalent");
}
