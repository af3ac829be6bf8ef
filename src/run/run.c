/* Every run ends in an error until the bench loop is here. */
#include "run/run.h"

#include "base/text.h"

__attribute__((weak)) bool lcs_sim_check_tools(lcs_sim sim G_GNUC_UNUSED,
                                               GError **error G_GNUC_UNUSED)
{
    return true;
}

bool lcs_run_prepare(const lcs_run_request *request G_GNUC_UNUSED, GError **error G_GNUC_UNUSED)
{
    return true;
}

char *lcs_run_build_key(const lcs_run_request *request, GError **error G_GNUC_UNUSED)
{
    return g_strdup(lcs_sim_name(request->sim.sim));
}

json_t *lcs_run(const lcs_run_request *request, lcs_run_body body G_GNUC_UNUSED,
                void *context G_GNUC_UNUSED)
{
    return lcs_run_error(request, "error.tool", "this build has no bench loop");
}

json_t *lcs_run_error(const lcs_run_request *request, const char *rule, const char *message)
{
    return json_pack("{so ss sI ss si s[{ss ss si so}]}", "name", lcs_json_text(request->name),
                     "sim", lcs_sim_name(request->sim.sim), "seed", (json_int_t)request->seed,
                     "status", "error", "checks", 0, "findings", "rule", rule, "severity", "error",
                     "time_ps", 0, "message", lcs_json_text(message));
}

json_t *lcs_coverage_plan(const lcs_chip *chip G_GNUC_UNUSED, GError **error G_GNUC_UNUSED)
{
    return json_object();
}

json_t *lcs_rule_catalogue(const lcs_board_type *board G_GNUC_UNUSED, GError **error G_GNUC_UNUSED)
{
    return json_object();
}
