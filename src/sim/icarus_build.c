/* Compiles a design with iverilog. */
#include "base/process.h"
#include "cache/cache.h"
#include "sim/harness.h"
#include "sim/icarus_aliases.h"
#include "sim/ports.h"
#include "sim/simulator.h"

#include <string.h>

#define TOP_FILE LCS_HARNESS ".v"

static GStrvBuilder *compile_command(const lcs_design *design)
{
    GStrvBuilder *command = lcs_command_new("iverilog");
    if (design->sources->is_users && !design->dut->verilog_2005)
        lcs_command_add(command, "-g2012", NULL);
    else /* Icarus's own extended types would reserve "logic" and "bool" */
        lcs_command_add(command, "-g2005", "-gno-xtypes", NULL);
    lcs_command_add(command, "-grelative-include", "-s", LCS_HARNESS, "-o", LCS_ICARUS_PROGRAM,
                    "-Mread.txt", "-c", "options.txt", NULL);
    for (unsigned i = 0; i < design->sources->extensions->len; i++)
        lcs_command_add(command, "-Y", design->sources->extensions->pdata[i], NULL);
    lcs_design_add_arguments(design, command);
    lcs_command_add(command, TOP_FILE, NULL);
    return command;
}

void lcs_icarus_add_to_key(const lcs_design *design, GChecksum *key)
{
    g_autoptr(GStrvBuilder) command = compile_command(design);
    lcs_key_add_command(key, command);
    lcs_key_add_tool(key, "iverilog");
    lcs_key_add_tool(key, "vvp");
    lcs_key_add_text(key, LCS_ICARUS_ALIASES); /* a build without that file will not do */
}

/* iverilog does not notice a full disk. A whole program ends with its table of file names. */
static bool is_whole(const char *program)
{
    const char *table = g_strrstr(program, "\n:file_names ");
    if (!table)
        return false;
    guint64 lines = 0;
    for (const char *letter = table + 1; *letter; letter++)
        lines += *letter == '\n';
    return lines == g_ascii_strtoull(strchr(table, ' '), NULL, 10) + 1;
}

static bool run_compiler(const lcs_design *design, const char *folder, const char *top_module,
                         char **warnings, GError **error)
{
    g_autoptr(GStrvBuilder) command = compile_command(design);
    return lcs_write_in(folder, TOP_FILE, top_module, error) &&
           lcs_design_run_tool(design, command, folder, LCS_ERROR_INPUT, warnings, error);
}

static char *compile_with_or_without_glbl(const lcs_design *design, const char *folder,
                                          const char *top_module, GError **error)
{
    char *warnings = NULL;
    g_autoptr(GError) failure = NULL;
    if (run_compiler(design, folder, top_module, &warnings, &failure))
        return warnings;
    if (!lcs_needs_glbl(failure)) {
        g_propagate_error(error, g_steal_pointer(&failure));
        return NULL;
    }
    g_autofree char *with_glbl = lcs_with_glbl(top_module);
    return run_compiler(design, folder, with_glbl, &warnings, error) ? warnings : NULL;
}

/* Compiles the design under a top module of this text. Returns the compiled program's text. */
static char *compile(const lcs_design *design, const char *folder, const char *top_module,
                     GError **error)
{
    g_autofree char *warnings = compile_with_or_without_glbl(design, folder, top_module, error);
    if (!warnings || !lcs_write_in(folder, LCS_COMPILER_MESSAGES, warnings, error))
        return NULL;
    /* Icarus 11 only warns of an unknown parameter, and carries on after a missing include file. */
    if (g_regex_match_simple("warning: parameter \\S+ not found|Include file .* not found",
                             warnings, G_REGEX_RAW, 0)) {
        g_set_error(error, LCS_ERROR, LCS_ERROR_INPUT, "cannot compile %s:\n%s",
                    design->sources->chip->name, warnings);
        return NULL;
    }
    g_autofree char *program = lcs_read_in(folder, LCS_ICARUS_PROGRAM, error);
    if (program && !is_whole(program)) {
        g_set_error(error, LCS_ERROR, LCS_ERROR_TOOL,
                    "iverilog wrote only a part of its output in %s; is the disk full?", folder);
        return NULL;
    }
    return g_steal_pointer(&program);
}

/* A compiled program lists each instance's ports after its scope: .port_info 0 /INPUT 1 "sk_i"; */
static GArray *read_ports(const char *program)
{
    GArray *ports = lcs_ports_new();
    const char *scope = strstr(program, ".scope module, \"lcs_probe\"");
    if (!scope)
        return ports;
    const char *next_scope = strstr(scope + 1, ".scope ");
    g_autofree char *lines =
        next_scope ? g_strndup(scope, (gsize)(next_scope - scope)) : g_strdup(scope);
    g_autoptr(GPtrArray) rows = lcs_match_all("\\.port_info \\d+ /(\\w+) (\\d+) \"(.*)\"", lines);
    for (unsigned i = 0; i < rows->len; i++) {
        char **row = rows->pdata[i];
        lcs_ports_add(ports, row[3], lcs_direction_named(row[1]),
                      (unsigned)g_ascii_strtoull(row[2], NULL, 10));
    }
    return ports;
}

static bool check_ports(const lcs_design *design, const char *folder, GError **error)
{
    g_autofree char *probe = lcs_probe_text(design->sources->chip, design->dut);
    g_autofree char *program = compile(design, folder, probe, error);
    if (!program)
        return false;
    g_autoptr(GArray) ports = read_ports(program);
    return lcs_ports_check(design->sources->chip, design->dut, ports, error);
}

/* vvp has one dump file. A design's own $dumpfile or $dumpoff would spoil the run's waves, and runs
 * side by side would all write the same file. So each such call outside the harness is turned into
 * one of a task that only says so. A call is: %vpi_call FILE LINE "$name", ... */
static bool disable_dump_tasks(const char *folder, const char *program, GError **error)
{
    /* The table of file names has one on each line, and FILE counts them from 0. */
    const char *table = g_strrstr(program, "\n:file_names ");
    const char *harness = strstr(table, TOP_FILE "\";");
    int harness_index = -2;
    for (const char *letter = table; letter < harness; letter++)
        harness_index += *letter == '\n';

    g_autofree char *pattern =
        g_strdup_printf("^(\\s*%%vpi_call\\S* (?!%d )\\d+ \\d+ )\"\\$dump\\w+\"", harness_index);
    g_autoptr(GRegex) call = g_regex_new(pattern, G_REGEX_MULTILINE | G_REGEX_RAW, 0, NULL);
    g_autofree char *edited =
        g_regex_replace(call, program, -1, 0, "\\1\"$lcs_ignore_dump\"", 0, error);
    return edited && lcs_write_in(folder, LCS_ICARUS_PROGRAM, edited, error);
}

char **lcs_icarus_build(const lcs_design *design, const char *folder, GError **error)
{
    if (!lcs_write_in(folder, "options.txt", "+timescale+1ns/1ps\n", error) ||
        !check_ports(design, folder, error))
        return NULL;
    g_autofree char *compiled = compile(design, folder, design->harness, error);
    if (!compiled)
        return NULL;
    g_autoptr(GString) aliases = g_string_new("");
    g_autofree char *program = lcs_icarus_hide_aliases(compiled, design->board, aliases);
    if (!lcs_write_in(folder, LCS_ICARUS_ALIASES, aliases->str, error) ||
        !disable_dump_tasks(folder, program, error))
        return NULL;
    if (!strstr(program, ":vpi_time_precision - 12;")) {
        g_set_error(error, LCS_ERROR, LCS_ERROR_INPUT,
                    "a `timescale in the files of %s has a precision finer than 1 ps, which is the "
                    "bench's",
                    design->sources->chip->name);
        return NULL;
    }
    g_autofree char *files_read = lcs_read_in(folder, "read.txt", error);
    return files_read ? g_strsplit(files_read, "\n", -1) : NULL;
}
