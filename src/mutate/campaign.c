/* The order of a campaign's steps. The cheapest means come first: a few runs on one harness, quick
 * proofs for the mutants that are left, every run for those still left, and longer proofs for the
 * rest. */
#include "mutate/campaign.h"

#include <math.h>
#include <string.h>
#include <sys/resource.h>

#include "base/files.h"
#include "base/folders.h"
#include "formats/results.h"
#include "mutate/campaign_jobs.h"
#include "mutate/campaign_results.h"
#include "mutate/netlist.h"
#include "regression/claim.h"

/* Each mutant slows its whole netlist a little, and each netlist costs a build. */
enum { BATCH_SIZE = 125 };
static const double screening_seconds = 0.25;

static lcs_mutant_batch *add_batch(lcs_campaign *campaign)
{
    lcs_mutant_batch *batch = g_new(lcs_mutant_batch, 1);
    *batch = (lcs_mutant_batch){g_ptr_array_new(), lcs_mutant_ports(campaign->circuit),
                                g_new0(bool, campaign->trials->len)};
    g_ptr_array_add(campaign->batches, batch);
    return batch;
}

/* Deals the mutants that still need simulation into new batches. */
static void form_batches(lcs_campaign *campaign)
{
    g_ptr_array_set_size(campaign->batches, 0);
    lcs_mutant_batch *batch = NULL;
    for (unsigned i = 0; i < campaign->mutants->len; i++) {
        lcs_mutant *mutant = lcs_mutant_at(campaign, i);
        mutant->batch = NULL;
        if (!lcs_needs_simulation(campaign, mutant))
            continue;
        if (!batch || batch->mutations->len == BATCH_SIZE)
            batch = add_batch(campaign);
        g_ptr_array_add(batch->mutations, (void *)mutant->mutation);
        mutant->batch = batch;
    }
}

static void report_progress(const lcs_campaign *campaign, const char *step)
{
    unsigned left = 0;
    for (unsigned i = 0; i < campaign->mutants->len; i++)
        left += lcs_needs_simulation(campaign, lcs_mutant_at(campaign, i));
    if (left == 0)
        return;
    struct rusage used = {0};
    getrusage(RUSAGE_CHILDREN, &used);
    campaign->regression->options->front_end->note(
        "%s: %u mutant%s still to be judged (%ld s of processor time so far)", step, left,
        lcs_plural(left), used.ru_utime.tv_sec + used.ru_stime.tv_sec);
}

/* A small campaign keeps one batch throughout. For a large one, an empty batch is the cheapest to
 * build on every harness. */
static bool is_large(const lcs_campaign *campaign)
{
    return campaign->mutants->len > BATCH_SIZE;
}

static bool run_baseline(lcs_campaign *campaign, GError **error)
{
    if (is_large(campaign))
        add_batch(campaign);
    else
        form_batches(campaign);
    const lcs_mutant_batch *first = campaign->batches->pdata[0];
    for (unsigned i = 0; i < campaign->trials->len; i++)
        first->relied_on[i] = true;
    if (!lcs_build_batches(campaign, LCS_EVERY_HARNESS, error) ||
        !lcs_check_batches(campaign, error))
        return false;
    report_progress(campaign, "The unchanged RTL passes");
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

static bool simulate(lcs_campaign *campaign, unsigned harness, double seconds, GError **error)
{
    if (is_large(campaign))
        form_batches(campaign);
    return lcs_build_batches(campaign, harness, error) &&
           lcs_simulate_mutants(campaign, harness, seconds, error) &&
           lcs_check_batches(campaign, error);
}

/* NULL if no mutant needs a proof, or if the circuit is of a kind that the proofs do not cover. */
static lcs_aig *netlist_for_proofs(lcs_campaign *campaign)
{
    g_autoptr(GPtrArray) mutations = g_ptr_array_new();
    for (unsigned i = 0; i < campaign->mutants->len; i++)
        if (lcs_needs_proof(lcs_mutant_at(campaign, i)))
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
                            mutant->mutation->number, mutant->caught->trial->item->request.name,
                            mutant->caught->message);
    }
    return true;
}

static bool judge_mutants(lcs_campaign *campaign, GError **error)
{
    if (!run_baseline(campaign, error))
        return false;
    if (!simulate(campaign, busiest_harness(campaign), screening_seconds, error))
        return false;
    report_progress(campaign, "After a few scenarios");

    const unsigned seconds = campaign->options->proof_seconds;
    g_autoptr(lcs_aig) netlist = seconds ? netlist_for_proofs(campaign) : NULL;
    lcs_equivalence_task proof = {campaign->circuit, netlist, .seconds = seconds};
    if (netlist && !lcs_prove_mutants(campaign, proof, error))
        return false;
    report_progress(campaign, "After the quick equivalence proofs");

    if (!simulate(campaign, LCS_EVERY_HARNESS, INFINITY, error))
        return false;
    report_progress(campaign, "After all scenarios");
    proof.sequential = true;
    return (!netlist || lcs_prove_mutants(campaign, proof, error)) &&
           check_agreement(campaign, error);
}

static const lcs_chip *only_chip(const lcs_regression *regression, GError **error)
{
    const lcs_chip *chip = NULL;
    for (unsigned i = 0; i < regression->cases->len; i++) {
        const lcs_chip *own = ((lcs_case *)regression->cases->pdata[i])->request.board->chip;
        if (chip && own != chip) {
            g_set_error(error, LCS_ERROR, LCS_ERROR_INPUT,
                        "mutate takes one chip at a time, but these scenarios are for %s and %s",
                        chip->name, own->name);
            return NULL;
        }
        chip = own;
    }
    return chip;
}

static GPtrArray *draw(const lcs_circuit *circuit, const lcs_campaign_options *options,
                       uint64_t seed, GError **error)
{
    const unsigned only = options->only;
    g_autoptr(GPtrArray) mutations = lcs_draw_mutations(circuit, options->count, seed, error);
    if (!mutations)
        return NULL;
    if (mutations->len < MAX(only, 1)) {
        g_set_error(error, LCS_ERROR, LCS_ERROR_INPUT, "there is no mutant %u in a draw of %u",
                    MAX(only, 1), mutations->len);
        return NULL;
    }
    if (only) {
        g_ptr_array_set_size(mutations, (int)only);
        g_ptr_array_remove_range(mutations, 0, only - 1);
    }
    return g_steal_pointer(&mutations);
}

static bool write_alone(const lcs_circuit *circuit, const lcs_mutation *mutation, const char *path,
                        GError **error)
{
    g_autofree char *text = lcs_netlist_alone(circuit, mutation, error);
    return text && lcs_write_output(path, text, strlen(text), error);
}

static json_t *measure(const lcs_regression *regression, const lcs_campaign_options *options,
                       GError **error)
{
    const lcs_run_options *shared = regression->options;
    const lcs_chip *chip = only_chip(regression, error);
    g_autoptr(lcs_circuit) circuit =
        chip ? lcs_circuit_read(chip, lcs_find_dut(shared->duts, chip), error) : NULL;
    g_autoptr(GPtrArray) mutations = circuit ? draw(circuit, options, shared->seed, error) : NULL;
    g_autofree char *alone =
        options->only ? g_strdup_printf("%s/mutant-%u.v", shared->out, options->only) : NULL;
    const lcs_output_plan plan = {shared->out, .campaign = true, .mutant = alone};
    if (!mutations || !lcs_claim_output(&plan, error) ||
        (alone && !write_alone(circuit, mutations->pdata[0], alone, error)))
        return NULL;
    if (alone)
        shared->front_end->note("Wrote %s, for 'run --dut'", alone);
    g_autoptr(lcs_campaign) campaign =
        lcs_campaign_new(regression, circuit, mutations, options, error);
    return campaign && judge_mutants(campaign, error) ? lcs_campaign_results(campaign) : NULL;
}

json_t *lcs_run_campaign(const lcs_regression *regression, const lcs_campaign_options *options,
                         GError **error)
{
    lcs_hold_signals(); /* until the scratch folder is gone */
    g_autoptr(json_t) results = measure(regression, options, error);
    lcs_release_signals();
    if (!results)
        return NULL;
    g_autofree char *text = json_dumps(results, JSON_INDENT(1) | JSON_REAL_PRECISION(6));
    return lcs_write_in(regression->options->out, LCS_MUTANTS_FILE, text, error)
               ? g_steal_pointer(&results)
               : NULL;
}
