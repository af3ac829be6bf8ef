/* Runs a compiled design in a child vvp, and talks to vpi/icarus_bridge.c in it.
 *
 * vvp never notices a failed write. So what it prints, and its VCD, come back through pipes, and
 * are written here. Whenever this side waits for vvp, it must keep those pipes drained. */
#include "base/folders.h"
#include "base/paths.h"
#include "base/process.h"
#include "sim/harness.h"
#include "sim/simulator.h"
#include "sim/sink.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

#define MODULE_FOLDER "lib/lcdcosim"
#define MODULE "bridge"

/* vvp's descriptor 4. $dumpfile would add ".vcd" to a name without a dot. */
#define TRACE_PIPE "/proc/self/fd/./4"

enum { EXIT_TIMEOUT_MS = 1000, NO_TIMEOUT = -1 };
enum { SOCKET, OUTPUT, TRACE, CHANNELS };

typedef struct {
    lcs_session *session;
    GPid child;                       /* 0 once it has been waited for */
    struct pollfd channels[CHANNELS]; /* a descriptor is -1 once vvp has closed its end */
    lcs_sink trace;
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

/* A message may follow the design's own words on a line. $error, $fatal and a failed assertion
 * print "ERROR: file:line: text" with any number of lines, and then a line with the time, whose
 * indent is as wide as that first word. A failed system task prints one line that names it. */
static lcs_line_kind classify(const char **start)
{
    static const struct {
        const char *pattern;
        lcs_line_kind kind;
    } forms[] = {
        {"(ERROR|WARNING): ?[^:]+:\\d+: \\$readmem[hb]('s file name|.*Too many words)",
         LCS_LINE_ERROR},
        {"ERROR: ?[^:]+:\\d+: ?\\$\\w", LCS_LINE_ERROR},
        {"(ERROR|FATAL): [^:]+:\\d+: ", LCS_LINE_MAYBE_ERROR},
        {"^ {7}Time: \\d+ +Scope: ", LCS_LINE_ERROR_END},
        {"WARNING: [^:]+:\\d+: (?!value is unhandled)|^[^:]+:\\d+: warning: macro \\S+ undefined",
         LCS_LINE_WARNING},
    };
    static GRegex *compiled[G_N_ELEMENTS(forms)];
    for (size_t i = 0; i < G_N_ELEMENTS(forms) && strchr(*start, ':'); i++) {
        if (!compiled[i])
            compiled[i] = g_regex_new(forms[i].pattern, G_REGEX_RAW, 0, NULL);
        g_autoptr(GMatchInfo) match = NULL;
        int offset = 0;
        if (g_regex_match(compiled[i], *start, 0, &match) &&
            g_match_info_fetch_pos(match, 0, &offset, NULL)) {
            *start += offset;
            return forms[i].kind;
        }
    }
    return LCS_LINE_PLAIN;
}

static char **run_command(const lcs_design *design, const char *entry)
{
    g_autofree char *module_folder = lcs_prefix_path(MODULE_FOLDER);
    g_autoptr(GStrvBuilder) command = lcs_command_new("vvp");
    /* -N: $stop and Ctrl-C end the simulation with a failure, and open no prompt. */
    lcs_command_add(command, "-N", "-M", module_folder, "-m", MODULE, NULL);
    lcs_command_addf(command, "%s/" LCS_ICARUS_PROGRAM, entry);
    lcs_command_addf(command, "+lcs_select=%u", design->options->select);
    for (unsigned i = 0; i < LCS_MAX_OSCILLATORS; i++)
        if (design->board->half_periods[i])
            lcs_command_addf(command, "+lcs_%s=%" G_GUINT64_FORMAT, lcs_harness_oscillators[i],
                             design->board->half_periods[i]);
    if (design->dut->clock_port)
        lcs_command_addf(command, "+lcs_design_clock=%" G_GUINT64_FORMAT,
                         design->dut->clock_half_period);
    if (design->options->trace_path) {
        lcs_command_add(command, "+lcs_trace=" TRACE_PIPE, NULL);
        lcs_command_add(command, "-vcd", NULL); /* whatever IVERILOG_DUMPER says */
    }
    for (char **plusarg = design->dut->plusargs; plusarg && *plusarg; plusarg++)
        lcs_command_addf(command, "+%s", *plusarg);
    return g_strv_builder_end(command);
}

/* Takes a block from one of vvp's pipes. */
static void drain(icarus_run *run, int channel)
{
    /* vvp's word that it has opened the pipe would give every run with waves a log. */
    static const char opened[] = "VCD info: dumpfile " TRACE_PIPE " opened for output.\n";
    char block[1 << 16];
    int *descriptor = &run->channels[channel].fd;
    const ssize_t size = TEMP_FAILURE_RETRY(read(*descriptor, block, sizeof block));
    if (size <= 0) {
        close(*descriptor);
        *descriptor = -1;
    } else if (channel == TRACE) {
        lcs_sink_write(&run->trace, block, (size_t)size);
    } else {
        const char *end = block + size;
        const char *note = memmem(block, (size_t)size, opened, strlen(opened));
        const char *rest = note ? note + strlen(opened) : end;
        lcs_log_write(lcs_session_log(run->session), block, (size_t)((note ? note : end) - block));
        lcs_log_write(lcs_session_log(run->session), rest, (size_t)(end - rest));
    }
}

/* Drains the pipes until they are empty and the socket has one of `events`, or has been closed.
 * False if that takes longer than the timeout. */
static bool wait_for_socket(icarus_run *run, short events, int timeout_ms)
{
    const int64_t deadline = g_get_monotonic_time() / 1000 + timeout_ms;
    run->channels[SOCKET].events = events;
    for (;;) {
        const int64_t left =
            timeout_ms == NO_TIMEOUT ? NO_TIMEOUT : deadline - g_get_monotonic_time() / 1000;
        if ((timeout_ms != NO_TIMEOUT && left < 0) ||
            TEMP_FAILURE_RETRY(poll(run->channels, CHANNELS, (int)left)) <= 0)
            return false;
        if (!run->channels[OUTPUT].revents && !run->channels[TRACE].revents)
            return true;
        for (int channel = OUTPUT; channel < CHANNELS; channel++)
            if (run->channels[channel].revents)
                drain(run, channel);
    }
}

static bool send_all(const icarus_run *run, const void *data, size_t size)
{
    for (const char *rest = data; size;) {
        const ssize_t sent =
            TEMP_FAILURE_RETRY(send(run->channels[SOCKET].fd, rest, size, MSG_NOSIGNAL));
        if (sent < 0)
            return false;
        rest += sent;
        size -= (size_t)sent;
    }
    return true;
}

/* vvp prints nothing between a reply's first byte and its last, so only the first needs a wait. */
static bool receive_all(const icarus_run *run, void *data, size_t size)
{
    for (char *rest = data; size;) {
        const ssize_t received = TEMP_FAILURE_RETRY(read(run->channels[SOCKET].fd, rest, size));
        if (received <= 0)
            return false;
        rest += received;
        size -= (size_t)received;
    }
    return true;
}

/* Hangs up, which lets an idle vvp flush its trace and leave; a busy one is killed. */
static int stop(icarus_run *run, int timeout_ms)
{
    shutdown(run->channels[SOCKET].fd, SHUT_WR);
    if (!wait_for_socket(run, 0, timeout_ms))
        kill(run->child, SIGKILL);
    const int status = lcs_process_wait(run->child);
    run->child = 0;
    return status;
}

static bool fail_by_exit(const icarus_run *run, int status, GError **error)
{
    g_autofree char *tail = lcs_log_tail(lcs_session_log(run->session));
    const bool bad_read = g_str_has_suffix(tail, "input in flex scanner failed");
    g_autofree char *cause =
        g_strconcat("vvp ", lcs_describe_exit(status).text,
                    bad_read ? ", as it does when $readmem is given a folder" : "", NULL);
    lcs_session_note_death(run->session);
    return lcs_session_fail(run->session, "Icarus was last heard from", run->time, cause, error);
}

/* vvp only prints most errors, and carries on. */
static bool check_log(const icarus_run *run, GError **error)
{
    const char *words = lcs_log_first_error(lcs_session_log(run->session));
    return !words || lcs_fail(error, LCS_ERROR_TOOL, "the RTL gave an error in Icarus:\n%s", words);
}

static bool exchange(icarus_run *run, const lcs_bridge_request *request,
                     const lcs_bridge_step *steps, GError **error)
{
    /* If vvp is gone, its last reply or its exit status says more than a failed send. */
    if (send_all(run, request, sizeof *request))
        send_all(run, steps, request->batch.count * sizeof *steps);

    lcs_bridge_reply reply;
    do {
        if (!wait_for_socket(run, POLLIN, NO_TIMEOUT) || !receive_all(run, &reply, sizeof reply) ||
            reply.count > G_N_ELEMENTS(run->samples) ||
            !receive_all(run, run->samples, reply.count * sizeof *run->samples))
            return fail_by_exit(run, stop(run, EXIT_TIMEOUT_MS), error);
        run->time = reply.time;
        for (size_t i = 0; i < reply.count; i++)
            lcs_session_report(run->session, &run->samples[i]);
    } while (reply.kind == LCS_BRIDGE_MORE);

    /* After a $fatal in the last step, the next request gets the better message. */
    const char *first_error = lcs_log_first_error(lcs_session_log(run->session));
    if (reply.kind == LCS_BRIDGE_DONE)
        return (first_error && g_str_has_prefix(first_error, "FATAL")) || check_log(run, error);
    const char *cause = stop(run, EXIT_TIMEOUT_MS) == 0
                            ? "the RTL called $finish"
                            : "the RTL called $stop or $fatal, or vvp was told to end";
    return lcs_session_fail(run->session, "Icarus ended early", run->time, cause, error);
}

static bool play(void *run, const lcs_bridge_batch *batch, const lcs_bridge_step *steps,
                 GError **error)
{
    return exchange(run, &(lcs_bridge_request){LCS_BRIDGE_PLAY, *batch}, steps, error);
}

static bool finish(void *context, GError **error)
{
    icarus_run *run = context;
    if (!exchange(run, &(lcs_bridge_request){.kind = LCS_BRIDGE_FINISH}, NULL, error))
        return false;
    const int status = stop(run, NO_TIMEOUT);
    if (status != 0)
        return fail_by_exit(run, status, error);
    return check_log(run, error) && lcs_sink_close(&run->trace, error);
}

static void free_run(void *context)
{
    icarus_run *run = context;
    if (run->child)
        stop(run, EXIT_TIMEOUT_MS);
    for (int channel = 0; channel < CHANNELS; channel++)
        if (run->channels[channel].fd >= 0)
            close(run->channels[channel].fd);
    lcs_sink_close(&run->trace, NULL);
    g_free(run);
}

/* Makes the socket and the pipes, and gives vvp's ends in `far_ends`. */
static bool open_channels(icarus_run *run, int far_ends[CHANNELS], GError **error)
{
    for (int channel = 0; channel < CHANNELS; channel++) {
        int ends[2];
        if (channel == SOCKET ? socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends)
                              : pipe2(ends, O_CLOEXEC))
            return lcs_fail(error, LCS_ERROR_TOOL, "cannot make a pipe for vvp: %s",
                            g_strerror(errno));
        run->channels[channel] = (struct pollfd){.fd = ends[0], .events = POLLIN};
        far_ends[channel] = ends[1];
    }
    return true;
}

/* The dump starts with the names that vvp leaves out of it. */
static bool open_trace(icarus_run *run, const char *path, const char *entry, GError **error)
{
    g_autofree char *aliases = path ? lcs_read_in(entry, LCS_ICARUS_ALIASES, error) : g_strdup("");
    if (!lcs_sink_open(&run->trace, aliases ? path : NULL, error) || !aliases)
        return false;
    lcs_sink_write(&run->trace, aliases, strlen(aliases));
    return true;
}

static void *start(lcs_session *session, const lcs_design *design, const char *entry,
                   GError **error)
{
    icarus_run *run = g_new(icarus_run, 1);
    *run = (icarus_run){.session = session, .channels = {{.fd = -1}, {.fd = -1}, {.fd = -1}}};
    int far_ends[CHANNELS] = {-1, -1, -1};
    g_auto(GStrv) argv = run_command(design, entry);
    const bool started =
        open_trace(run, design->options->trace_path, entry, error) &&
        open_channels(run, far_ends, error) &&
        lcs_process_start(
            argv,
            &(lcs_process_options){.output = far_ends[OUTPUT],
                                   .inherited = (int[]){far_ends[SOCKET], far_ends[TRACE]},
                                   .inherited_count = 2},
            &run->child, error);
    for (int channel = 0; channel < CHANNELS && far_ends[channel] >= 0; channel++)
        close(far_ends[channel]);
    if (started)
        return run;
    free_run(run);
    return NULL;
}

const lcs_simulator lcs_icarus = {
    check_tools, lcs_icarus_add_to_key, lcs_icarus_build, classify, start, play, finish, free_run};
