/* Runs a compiled design in a child vvp, and talks to vpi/icarus_bridge.c in it. */
#include "base/paths.h"
#include "base/process.h"
#include "sim/simulator.h"

#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

#define MODULE_FOLDER "lib/lcdcosim"
#define MODULE "bridge"

enum { GRACE_MS = 1000 };

typedef struct {
    lcs_session *session;
    GPid child; /* 0 once it has been waited for */
    int socket;
    uint64_t time; /* of the last reply */
    lcs_bridge_sample samples[LCS_BRIDGE_SAMPLES_A_REPLY];
} icarus_run;

static bool check_tools(GError **error)
{
    g_autofree char *module = lcs_prefix_path(MODULE_FOLDER "/" MODULE ".vpi");
    g_autofree char *compiler = lcs_find_tool("iverilog", "iverilog", error);
    g_autofree char *runtime = compiler ? lcs_find_tool("vvp", "iverilog", error) : NULL;
    return runtime && (g_file_test(module, G_FILE_TEST_EXISTS) ||
                       lcs_fail(error, LCS_ERROR_TOOL,
                                "%s is missing, because lcdcosim was built without Icarus Verilog; "
                                "install the package iverilog, then configure and build again",
                                module));
}

/* $dumpfile refuses a name that is not ASCII, and adds ".vcd" to one without a dot. */
static const char *trace_name(const char *path)
{
    for (const char *letter = path; *letter; letter++)
        if (!g_ascii_isprint(*letter))
            return "/proc/self/fd/./4";
    return g_str_has_suffix(path, ".vcd") ? path : "/proc/self/fd/./4";
}

static char **run_command(const lcs_design *design, const char *entry)
{
    g_autofree char *module_folder = lcs_prefix_path(MODULE_FOLDER);
    g_autoptr(GStrvBuilder) command = lcs_command_new("vvp");
    /* -N: $stop and Ctrl-C end the simulation with a failure, and open no prompt. */
    lcs_command_add(command, "-N", "-M", module_folder, "-m", MODULE, NULL);
    lcs_command_addf(command, "%s/" LCS_ICARUS_PROGRAM, entry);
    lcs_command_addf(command, "+lcs_select=%u", design->options->select);
    if (design->board->half_period)
        lcs_command_addf(command, "+lcs_oscillator=%" G_GUINT64_FORMAT, design->board->half_period);
    if (design->dut->clock_port)
        lcs_command_addf(command, "+lcs_design_clock=%" G_GUINT64_FORMAT,
                         design->dut->clock_half_period);
    if (design->options->trace_path) {
        lcs_command_addf(command, "+lcs_trace=%s", trace_name(design->options->trace_path));
        lcs_command_add(command, "-vcd", NULL); /* whatever IVERILOG_DUMPER says */
    }
    return g_strv_builder_end(command);
}

static void *start(lcs_session *session, const lcs_design *design, const char *entry,
                   GError **error)
{
    int ends[2];
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) != 0) {
        g_set_error(error, LCS_ERROR, LCS_ERROR_TOOL, "cannot make a socket for vvp: %s",
                    g_strerror(errno));
        return NULL;
    }
    const char *trace_path = design->options->trace_path;
    const int trace = trace_path ? lcs_create_output(trace_path, error) : -1;
    const lcs_process_options options = {.output = lcs_session_log(session),
                                         .inherited = (int[]){ends[1], trace},
                                         .inherited_count = trace_path ? 2 : 1};
    g_auto(GStrv) argv = run_command(design, entry);
    GPid child;
    const bool started =
        (!trace_path || trace >= 0) && lcs_process_start(argv, &options, &child, error);
    close(ends[1]);
    if (trace >= 0)
        close(trace);
    if (!started) {
        close(ends[0]);
        return NULL;
    }
    icarus_run *run = g_new(icarus_run, 1);
    *run = (icarus_run){.session = session, .child = child, .socket = ends[0]};
    return run;
}

static bool send_all(const icarus_run *run, const void *data, size_t size)
{
    for (const char *rest = data; size;) {
        const ssize_t sent = TEMP_FAILURE_RETRY(send(run->socket, rest, size, MSG_NOSIGNAL));
        if (sent < 0)
            return false;
        rest += sent;
        size -= (size_t)sent;
    }
    return true;
}

static bool receive_all(const icarus_run *run, void *data, size_t size)
{
    for (char *rest = data; size;) {
        const ssize_t received = TEMP_FAILURE_RETRY(read(run->socket, rest, size));
        if (received <= 0)
            return false;
        rest += received;
        size -= (size_t)received;
    }
    return true;
}

/* Hangs up, which lets an idle vvp flush its trace and leave; a busy one is killed. */
static int stop(icarus_run *run, int patience_ms)
{
    shutdown(run->socket, SHUT_WR);
    struct pollfd hang_up = {.fd = run->socket};
    if (TEMP_FAILURE_RETRY(poll(&hang_up, 1, patience_ms)) <= 0)
        kill(run->child, SIGKILL);
    const int status = lcs_process_wait(run->child);
    run->child = 0;
    return status;
}

static bool fail_by_exit(const icarus_run *run, int status, GError **error)
{
    g_autofree char *cause = g_strconcat("vvp ", lcs_describe_exit(status).text, NULL);
    return lcs_session_fail(run->session, "Icarus was last heard from", run->time, cause, error);
}

static bool exchange(icarus_run *run, const lcs_bridge_request *request,
                     const lcs_bridge_step *steps, GError **error)
{
    /* If vvp is gone, its last reply or its exit status says more than a failed send. */
    if (send_all(run, request, sizeof *request))
        send_all(run, steps, request->batch.count * sizeof *steps);

    lcs_bridge_reply reply;
    do {
        if (!receive_all(run, &reply, sizeof reply) || reply.count > G_N_ELEMENTS(run->samples) ||
            !receive_all(run, run->samples, reply.count * sizeof *run->samples))
            return fail_by_exit(run, stop(run, GRACE_MS), error);
        run->time = reply.time;
        for (size_t i = 0; i < reply.count; i++)
            lcs_session_report(run->session, &run->samples[i]);
    } while (reply.kind == LCS_BRIDGE_MORE);

    if (reply.kind == LCS_BRIDGE_DONE)
        return true;
    const char *cause = stop(run, GRACE_MS) == 0
                            ? "the RTL called $finish"
                            : "the RTL called $stop or $fatal, or vvp was told to end";
    return lcs_session_fail(run->session, "Icarus ended early", run->time, cause, error);
}

static bool play(void *run, const lcs_bridge_batch *batch, const lcs_bridge_step *steps,
                 GError **error)
{
    return exchange(run, &(lcs_bridge_request){LCS_BRIDGE_PLAY, *batch}, steps, error);
}

/* vvp only prints a $error or a failed assertion, and carries on. Verilator stops. */
static bool check_for_complaints(const icarus_run *run, GError **error)
{
    g_autoptr(GMappedFile) log = g_mapped_file_new_from_fd(lcs_session_log(run->session), 0, NULL);
    if (!log || !g_mapped_file_get_length(log))
        return true;
    g_autoptr(GRegex) complaint = g_regex_new(
        "ERROR: [^\n]+:\\d+: (?s:.){0,1000}? Time: \\d+ +Scope: .*", G_REGEX_RAW, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    if (!g_regex_match_full(complaint, g_mapped_file_get_contents(log),
                            (gssize)g_mapped_file_get_length(log), 0, 0, &match, NULL))
        return true;
    g_autofree char *words = g_match_info_fetch(match, 0);
    return lcs_fail(error, LCS_ERROR_TOOL, "the RTL called $error in Icarus:\n%s", words);
}

static bool finish(void *run, GError **error)
{
    if (!exchange(run, &(lcs_bridge_request){.kind = LCS_BRIDGE_FINISH}, NULL, error))
        return false;
    const int status = stop(run, -1);
    return status == 0 ? check_for_complaints(run, error) : fail_by_exit(run, status, error);
}

static void free_run(void *context)
{
    icarus_run *run = context;
    if (run->child)
        stop(run, GRACE_MS);
    close(run->socket);
    g_free(run);
}

const lcs_simulator lcs_icarus = {
    check_tools, lcs_icarus_add_to_key, lcs_icarus_build, start, play, finish, free_run};
