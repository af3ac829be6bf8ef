/* Runs Verilator twice: on the chip alone to learn its ports, and then on the harness. */
#include "sim/verilate.h"

#include <string.h>

#include "base/process.h"
#include "cache/key.h"
#include "sim/harness.h"
#include "sim/ports.h"

#define TOP_FILE LCS_HARNESS ".v"

/* TOP_FILE is SystemVerilog, whatever the design's language is. */
static bool write_top_file(const char *folder, const char *text, GError **error)
{
    g_autofree char *marked =
        g_strconcat("`begin_keywords \"1800-2012\"\n", text, "`end_keywords\n", NULL);
    return lcs_write_in(folder, TOP_FILE, marked, error);
}

static GStrvBuilder *verilate_command(const lcs_design *design, const char *top, const char *folder)
{
    GStrvBuilder *command = lcs_command_new("verilator");
    lcs_command_add(command, "--cc", "--prefix", "Vlcs", "--top-module", top, "--Mdir", folder,
                    "--timing", "--timescale", "1ns/1ps", "--timescale-override", "/1ps",
                    "--relative-includes", "-Wno-fatal", "-Wno-lint", "-Wno-style", NULL);
    /* A design's $error or $fatal at elaboration is only a warning to Verilator. */
    lcs_command_add(command, "-Werror-USERERROR", "-Werror-USERFATAL", NULL);
    if (design->dut->verilog_2005)
        lcs_command_add(command, "--default-language", "1364-2005", NULL);
    for (unsigned i = 0; i < design->sources->extensions->len; i++)
        lcs_command_addf(command, "+libext+%s",
                         (const char *)design->sources->extensions->pdata[i]);
    lcs_design_add_arguments(design, command);
    lcs_command_add(command, TOP_FILE, NULL);
    return command;
}

static GStrvBuilder *model_command(const lcs_design *design)
{
    GStrvBuilder *command = verilate_command(design, LCS_HARNESS, "model");
    lcs_command_add(command, "--x-assign", "unique", "--x-initial", "unique", "--x-initial-edge",
                    "--assert", "--output-split", "0", NULL);
    if (design->options->trace_path)
        lcs_command_add(command, "--trace", NULL);
    if (design->options->coverage_path)
        lcs_command_add(command, "--coverage-line", "--coverage-toggle", "--coverage-max-width",
                        "384", NULL);
    return command;
}

/* The header of a model of the chip alone declares its ports: VL_IN8(&sk_i,0,0); */
static GArray *read_ports(const char *header)
{
    GArray *ports = lcs_ports_new();
    g_autoptr(GPtrArray) rows =
        lcs_match_all("VL_(INOUT|IN|OUT)\\w*\\(\\(?&(\\w+)[^,]*,(-?\\d+),(-?\\d+)", header);
    for (unsigned i = 0; i < rows->len; i++) {
        char **row = rows->pdata[i];
        g_autoptr(GString) name = g_string_new(row[2]);
        g_string_replace(name, "__SYM__", "", 0); /* marks a word of C++ */
        g_string_replace(name, "__05F", "_", 0);
        const gint64 span = g_ascii_strtoll(row[3], NULL, 10) - g_ascii_strtoll(row[4], NULL, 10);
        lcs_ports_add(ports, name->str, lcs_direction_named(row[1]), (unsigned)ABS(span) + 1);
    }
    return ports;
}

typedef struct {
    bool has_delays, reads_glbl;
} design_traits;

static bool verilate_alone(const lcs_design *design, const char *folder, bool with_glbl,
                           GError **error)
{
    const char *chip = design->sources->chip->name;
    g_autofree char *extra = with_glbl ? g_strdup_printf("bind %s glbl glbl ();\n", chip) : NULL;
    g_autoptr(GStrvBuilder) command = verilate_command(design, chip, "probe");
    lcs_command_add(command, "-O0", NULL);
    for (char **parameter = design->dut->parameters; parameter && *parameter; parameter++)
        lcs_command_addf(command, "-G%s", *parameter);
    return write_top_file(folder, extra ? extra : "", error) &&
           lcs_design_run_tool(design, command, folder, LCS_ERROR_INPUT, NULL, error);
}

static bool probe(const lcs_design *design, const char *folder, design_traits *traits,
                  GError **error)
{
    g_autoptr(GError) failure = NULL;
    if (!verilate_alone(design, folder, false, &failure)) {
        traits->reads_glbl = lcs_needs_glbl(failure);
        if (!traits->reads_glbl)
            g_propagate_error(error, g_steal_pointer(&failure));
        if (!traits->reads_glbl || !verilate_alone(design, folder, true, error))
            return false;
    }
    g_autofree char *header = lcs_read_in(folder, "probe/Vlcs.h", error);
    g_autofree char *classes = header ? lcs_read_in(folder, "probe/Vlcs_classes.mk", error) : NULL;
    if (!classes)
        return false;
    traits->has_delays = strstr(classes, "VM_TIMING = 1") != NULL;
    g_autoptr(GArray) ports = read_ports(header);
    return lcs_ports_check(design->sources->chip, design->dut, ports, error);
}

/* Things that Verilator has no flag or hook for. Where a version words them otherwise, an edit
 * finds nothing and the model is as Verilator made it. */
static const struct {
    const char *pattern, *replacement;
} model_edits[] = {
    /* Assertions are off until the power-on reset has ended, since the state is random before it.
     * But those in initial blocks check parameters, and have only this chance. */
    {"^ +Vlcs___024root___eval_initial\\(&.*$",
     "Verilated::assertOn(true); \\0 Verilated::assertOn(false);"},
    /* A design's own $dumpvars would have all runs write the same file. */
    {"vlSymsp->_traceDumpOpen\\(\\);|VL_PRINTF_MT\\(\"-Info: .*\\$dumpvar ignored.*$",
     "lcs_ignore_dump();"},
    /* With --x-initial-edge, 5.020 starts by resuming delays though none is due, and dies of it. */
    {"(\\S+__VdlySched)\\.resume\\(\\);", "if (\\1.awaitingCurrentTime()) \\0"},
    /* These collect messages from other threads, of which there are none. They use thread-local
     * data, which is dear in a shared object: an eighth of a small model's time. */
    {"^ +Verilated::(mtaskId|endOfThreadMTask|endOfEval)\\(.*\\);$", ""},
    /* What is left of the function that they were in is then cheaper than a call to it. */
    {"^void Vlcs::eval_step\\(", "inline \\0"},
};

void lcs_verilate_add_to_key(const lcs_design *design, GChecksum *key)
{
    g_autoptr(GStrvBuilder) command = model_command(design);
    lcs_key_add_command(key, command);
    for (size_t i = 0; i < G_N_ELEMENTS(model_edits); i++) {
        lcs_key_add_text(key, model_edits[i].pattern);
        lcs_key_add_text(key, model_edits[i].replacement);
    }
}

static bool edit_model_file(const char *folder, const char *name, GError **error)
{
    g_autofree char *text = lcs_read_in(folder, name, error);
    for (size_t i = 0; text && i < G_N_ELEMENTS(model_edits); i++) {
        g_autoptr(GRegex) regex =
            g_regex_new(model_edits[i].pattern, G_REGEX_MULTILINE | G_REGEX_RAW, 0, NULL);
        g_autofree char *before = g_steal_pointer(&text);
        text = g_regex_replace(regex, before, -1, 0, model_edits[i].replacement, 0, error);
    }
    return text && lcs_write_in(folder, name, text, error);
}

static bool edit_model(const char *folder, GError **error)
{
    g_autofree char *model = g_build_filename(folder, "model", NULL);
    g_auto(GStrv) names = lcs_list_folder(model);
    for (char **name = names; *name; name++)
        if (g_str_has_suffix(*name, ".cpp") && !edit_model_file(model, *name, error))
            return false;
    return true;
}

static char **list_files_read(const char *folder, GError **error)
{
    g_autofree char *record = lcs_read_in(folder, "model/Vlcs__verFiles.dat", error);
    if (!record)
        return NULL;
    g_autoptr(GPtrArray) rows = lcs_match_all("^S .*\"([^\"]+)\"$", record);
    g_autoptr(GStrvBuilder) files = g_strv_builder_new();
    for (unsigned i = 0; i < rows->len; i++)
        g_strv_builder_add(files, ((char **)rows->pdata[i])[1]);
    return g_strv_builder_end(files);
}

char **lcs_verilate(const lcs_design *design, const char *folder, GError **error)
{
    design_traits traits = {0};
    if (!probe(design, folder, &traits, error))
        return NULL;
    g_autofree char *harness =
        traits.reads_glbl ? lcs_with_glbl(design->harness) : g_strdup(design->harness);
    g_autoptr(GStrvBuilder) command = model_command(design);
    if (traits.has_delays) /* 5.006 gives an inlined module's delays the time unit of its parent */
        lcs_command_add(command, "-fno-inline", NULL);
    g_autofree char *warnings = NULL;
    const bool made =
        write_top_file(folder, harness, error) &&
        lcs_design_run_tool(design, command, folder, LCS_ERROR_INPUT, &warnings, error) &&
        lcs_write_in(folder, LCS_COMPILER_MESSAGES, warnings, error) && edit_model(folder, error);
    return made ? list_files_read(folder, error) : NULL;
}
