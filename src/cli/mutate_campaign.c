/* The cheapest means come first: a few runs on one harness, quick proofs for the mutants that are
 * left, every run for those still left, and longer proofs for the rest. */
#include "cli/mutate_campaign.h"

#include <math.h>
#include <stdio.h>
#include <sys/resource.h>

#include "cli/mutate_jobs.h"
#include "cli/terminal.h"
#include "formats/results.h"
#include "mutate/describe.h"
#include "mutate/netlist.h"

/* Each mutant slows its whole netlist a little, and each netlist costs a build. */
enum { LITTER_SIZE = 125 };
enum { USUAL_PROOF_SECONDS = 10 };
static const double screening_seconds = 0.25;

/* Numbers the distinct texts from 0, and takes each over. */
static unsigned number_of(GHashTable *numbers, char *text)
{
    void *number = g_hash_table_contains(numbers, text)
                       ? g_hash_table_lookup(numbers, text)
                       : GUINT_TO_POINTER(g_hash_table_size(numbers));
    g_hash_table_insert(numbers, text, number);
    return GPOINTER_TO_UINT(number);
}

/* Only a random scenario has anything new to show under a further seed. */
static bool list_trials(lcs_campaign *campaign, unsigned places, GError **error)
{
    const lcs_regression *regression = campaign->regression;
    g_autoptr(GHashTable) harnesses = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (unsigned i = 0; i < regression->cases->len; i++) {
        const lcs_case *item = regression->cases->pdata[i];
        char *key = lcs_run_build_key(&item->request, error);
        if (!key)
            return false;
        const unsigned harness = number_of(harnesses, key);
        const bool random = ((const lcs_scenario *)item->context)->random;
        for (uint64_t n = 0; n < (random ? regression->seeds : 1); n++) {
            const lcs_trial trial = {item, regression->options->seed + n, harness,
                                     .odds.by_place = g_new0(lcs_tally, places)};
            g_array_append_val(campaign->trials, trial);
        }
    }
    campaign->harnesses = g_hash_table_size(harnesses);
    return true;
}

static unsigned list_mutants(lcs_campaign *campaign, const GPtrArray *mutations)
{
    g_autoptr(json_t) descriptions = lcs_describe_mutations(campaign->circuit, mutations);
    g_autoptr(GHashTable) places = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (unsigned i = 0; i < mutations->len; i++) {
        json_t *description = json_incref(json_array_get(descriptions, i));
        char *place = g_strdup_printf("%s:%lld", lcs_text_at(description, "file"),
                                      (long long)lcs_number_at(description, "line"));
        const lcs_mutant mutant = {mutations->pdata[i], description,
                                   .place = number_of(places, place)};
        g_array_append_val(campaign->mutants, mutant);
    }
    return g_hash_table_size(places);
}

static void free_litter(void *old)
{
    lcs_litter *litter = old;
    g_ptr_array_unref(litter->mutations);
    g_strfreev(litter->dut.files);
    g_free(litter->relied_on);
    g_free(litter);
}

lcs_campaign *lcs_campaign_new(const lcs_regression *regression, const lcs_circuit *circuit,
                               const GPtrArray *mutations, GError **error)
{
    g_autoptr(lcs_campaign) campaign = g_new(lcs_campaign, 1);
    *campaign = (lcs_campaign){.regression = regression,
                               .circuit = circuit,
                               .audit = lcs_flag_given(regression->options->arguments, "--audit"),
                               .trials = g_array_new(FALSE, FALSE, sizeof(lcs_trial)),
                               .mutants = g_array_new(FALSE, FALSE, sizeof(lcs_mutant)),
                               .litters = g_ptr_array_new_with_free_func(free_litter)};
    if (!list_trials(campaign, list_mutants(campaign, mutations), error))
        return NULL;
    for (unsigned i = 0; i < campaign->mutants->len; i++)
        lcs_mutant_at(campaign, i)->tried = g_new0(bool, campaign->trials->len);
    return g_steal_pointer(&campaign);
}

void lcs_campaign_free(lcs_campaign *campaign)
{
    for (unsigned i = 0; i < campaign->trials->len; i++)
        g_free(lcs_trial_at(campaign, i)->odds.by_place);
    for (unsigned i = 0; i < campaign->mutants->len; i++) {
        lcs_mutant *mutant = lcs_mutant_at(campaign, i);
        json_decref(mutant->description);
        json_decref(mutant->caught);
        json_decref(mutant->broken);
        g_free(mutant->tried);
    }
    g_array_unref(campaign->trials);
    g_array_unref(campaign->mutants);
    g_ptr_array_unref(campaign->litters);
    g_free(campaign->no_proofs);
    g_free(campaign);
}

static lcs_litter *add_litter(lcs_campaign *campaign)
{
    lcs_litter *litter = g_new(lcs_litter, 1);
    *litter = (lcs_litter){g_ptr_array_new(), campaign->circuit->extra_ports,
                           g_new0(bool, campaign->trials->len)};
    g_ptr_array_add(campaign->litters, litter);
    return litter;
}

/* Deals the hunted mutants into new litters. */
static void form_litters(lcs_campaign *campaign)
{
    g_ptr_array_set_size(campaign->litters, 0);
    lcs_litter *litter = NULL;
    for (unsigned i = 0; i < campaign->mutants->len; i++) {
        lcs_mutant *mutant = lcs_mutant_at(campaign, i);
        mutant->litter = NULL;
        if (!lcs_is_hunted(campaign, mutant))
            continue;
        if (!litter || litter->mutations->len == LITTER_SIZE)
            litter = add_litter(campaign);
        g_ptr_array_add(litter->mutations, (void *)mutant->mutation);
        mutant->litter = litter;
    }
}

static void tell_progress(const lcs_campaign *campaign, const char *step)
{
    unsigned left = 0;
    for (unsigned i = 0; i < campaign->mutants->len; i++)
        left += lcs_is_hunted(campaign, lcs_mutant_at(campaign, i));
    struct rusage used = {0};
    getrusage(RUSAGE_CHILDREN, &used);
    lcs_print_line(LCS_FAINT, "%s: %u mutant%s left, after %ld s of processor time", step, left,
                   lcs_plural(left), used.ru_utime.tv_sec + used.ru_stime.tv_sec);
    fflush(stdout);
}

/* A small campaign keeps one litter throughout. For a large one, an empty litter is the cheapest to
 * build on every harness. */
static bool is_large(const lcs_campaign *campaign)
{
    return campaign->mutants->len > LITTER_SIZE;
}

static bool run_baseline(lcs_campaign *campaign, GError **error)
{
    if (is_large(campaign))
        add_litter(campaign);
    else
        form_litters(campaign);
    const lcs_litter *first = campaign->litters->pdata[0];
    for (unsigned i = 0; i < campaign->trials->len; i++)
        first->relied_on[i] = true;
    if (!lcs_build_litters(campaign, LCS_EVERY_HARNESS, error) ||
        !lcs_check_litters(campaign, error))
        return false;
    tell_progress(campaign, "baseline passed");
    return true;
}

/* The one with the most trials for each chip that its build must hold. */
static unsigned busiest_harness(const lcs_campaign *campaign)
{
    g_autofree double *worth = g_new0(double, campaign->harnesses);
    unsigned busiest = 0;
    for (unsigned i = 0; i < campaign->trials->len; i++) {
        const lcs_trial *trial = lcs_trial_at(campaign, i);
        const lcs_run_request *request = &trial->item->request;
        g_autoptr(lcs_board) board = lcs_board_new(request->board, request->settings, NULL);
        worth[trial->harness] += 1.0 / board->chip_count;
        if (worth[trial->harness] > worth[busiest])
            busiest = trial->harness;
    }
    return busiest;
}

static bool hunt(lcs_campaign *campaign, unsigned harness, double seconds, GError **error)
{
    if (is_large(campaign))
        form_litters(campaign);
    return lcs_build_litters(campaign, harness, error) &&
           lcs_hunt(campaign, harness, seconds, error) && lcs_check_litters(campaign, error);
}

/* NULL if no mutant is in doubt, or if the circuit is of a kind that the proofs do not cover. */
static lcs_aig *netlist_for_proofs(lcs_campaign *campaign)
{
    g_autoptr(GPtrArray) mutations = g_ptr_array_new();
    for (unsigned i = 0; i < campaign->mutants->len; i++)
        if (lcs_is_in_doubt(lcs_mutant_at(campaign, i)))
            g_ptr_array_add(mutations, (void *)lcs_mutant_at(campaign, i)->mutation);
    if (!mutations->len)
        return NULL;
    g_autoptr(GError) error = NULL;
    g_autofree char *path = lcs_netlist_aiger(campaign->circuit, mutations, &error);
    lcs_aig *netlist = path ? lcs_aig_read(path, &error) : NULL;
    if (!netlist)
        campaign->no_proofs = lcs_sources_reveal(campaign->circuit->sources, error->message);
    return netlist;
}

static bool check_agreement(const lcs_campaign *campaign, GError **error)
{
    for (unsigned i = 0; i < campaign->mutants->len; i++) {
        const lcs_mutant *mutant = lcs_mutant_at(campaign, i);
        if (mutant->caught && mutant->proof == LCS_PROVED)
            return lcs_fail(error, LCS_ERROR_TOOL,
                            "mutant %u was proved equivalent, yet %s catches it: %s",
                            mutant->mutation->number, lcs_text_at(mutant->caught, "name"),
                            lcs_text_at(mutant->caught, "message"));
    }
    return true;
}

bool lcs_campaign_run(lcs_campaign *campaign, GError **error)
{
    if (!run_baseline(campaign, error))
        return false;
    if (!hunt(campaign, busiest_harness(campaign), screening_seconds, error))
        return false;
    tell_progress(campaign, "first runs");

    const unsigned seconds = (unsigned)lcs_flag_number(campaign->regression->options->arguments,
                                                       "--proof-time", USUAL_PROOF_SECONDS);
    g_autoptr(lcs_aig) netlist = seconds ? netlist_for_proofs(campaign) : NULL;
    lcs_proof_task proof = {campaign->circuit, netlist, .seconds = seconds};
    if (netlist && !lcs_prove_mutants(campaign, proof, error))
        return false;
    tell_progress(campaign, "quick proofs");

    if (!hunt(campaign, LCS_EVERY_HARNESS, INFINITY, error))
        return false;
    tell_progress(campaign, "all runs");
    proof.over_time = true;
    return (!netlist || lcs_prove_mutants(campaign, proof, error)) &&
           check_agreement(campaign, error);
}
