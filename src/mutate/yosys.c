#include "mutate/yosys.h"

#include <sys/wait.h>

#include "base/process.h"
#include "sim/simulator.h"

#define SCRIPT_FILE "script.ys"

bool lcs_yosys_check_tools(GError **error)
{
    g_autofree char *yosys = lcs_find_tool(LCS_YOSYS, "yosys", error);
    g_autofree char *abc = yosys ? lcs_find_tool(LCS_ABC, "yosys", error) : NULL;
    return abc != NULL;
}

bool lcs_yosys_run(const char *script, const char *rtlil, const char *folder, lcs_error_code blame,
                   GError **error)
{
    char *argv[] = {LCS_YOSYS, "-q", "-q", "-s", SCRIPT_FILE, (char *)rtlil, NULL};
    g_autofree char *printed = NULL;
    int status = 0;
    if (!lcs_write_in(folder, SCRIPT_FILE, script, error) ||
        !lcs_process_run(argv, folder, &printed, &status, error))
        return false;
    return status == 0 ||
           lcs_fail(error, (int)(WIFSIGNALED(status) ? LCS_ERROR_TOOL : blame), "yosys %s\n%s",
                    lcs_describe_exit(status).text, g_strchomp(printed));
}
