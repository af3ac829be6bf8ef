/* `lcdcosim replay`: its flags, and the order of what it prints. */
#include <string.h>

#include "base/text.h"
#include "cli/replay_input.h"
#include "cli/replay_report.h"
#include "cli/shared_flags.h"
#include "cli/verdict.h"
#include "replay/replay.h"

static const lcs_flag flags[] = {
    {.name = "--board",
     .value = "BOARD",
     .help = "what the capture drives; 'list --boards' shows them",
     .traits = LCS_FLAG_RERUN,
     .group = "The board and its wiring"},
    {.name = "--map",
     .value = "PIN=CHANNEL",
     .help = "wire a pin to a channel, given as a name, a path, NAME[3], NAME[7:4], a list A,B "
             "or an inverted !NAME; or tie it low or high. "
             "'--map auto' works out the other pins from how the channels behave",
     .traits = LCS_FLAG_RERUN},
    {.name = "--scope",
     .value = "PATH",
     .help = "where channels share a name, take those in this module of a simulator's dump",
     .traits = LCS_FLAG_RERUN},
    {.name = "--init",
     .value = "STEP,...",
     .help = "what the chip was sent before the capture: 'on' for the usual set-up, and command "
             "bytes in hexadecimal",
     .traits = LCS_FLAG_RERUN},
    LCS_EXPECT_FLAG,
    {.name = "--from",
     .value = "TIME",
     .help = "play the capture from here on, such as 5ms",
     .traits = LCS_FLAG_RERUN,
     .group = "Cleaning the capture"},
    {.name = "--to",
     .value = "TIME",
     .help = "play the capture up to here",
     .traits = LCS_FLAG_RERUN},
    {.name = "--deglitch",
     .value = "TIME",
     .help = "remove pulses shorter than this, such as 50ns",
     .traits = LCS_FLAG_RERUN},
    {.name = "--picture",
     .value = "FILE",
     .help = "write the last whole frame, as .png or .pbm",
     .group = LCS_GROUP_OUTPUT},
    {.name = "--frame",
     .value = "N",
     .help = "make --picture frame N, counting from 1",
     .min = 1,
     .max = INT64_MAX},
    {.name = "--frames",
     .value = "FILE",
     .help = "write every frame; a.png gives a-00001.png and so on"},
    {.name = "--average",
     .value = "FILE",
     .help = "write the average of the frames, which shows dithered grey"},
    {.name = "--transactions",
     .help = "print every transaction, not only the first and the last few"},
    {0},
};

static bool read_time(const lcs_arguments *arguments, const char *flag, lcs_time least,
                      lcs_time *time, GError **error)
{
    const char *text = lcs_flag_text(arguments, flag, NULL);
    return !text || (!least && strcmp(text, "0") == 0) ||
           (lcs_parse_duration(text, time) && *time >= least) ||
           lcs_fail(error, LCS_ERROR_INPUT,
                    "%s takes a time%s with its unit, such as 50ns or 1.5ms, not '%s'", flag,
                    least ? " above 0" : "", text);
}

static int run(const lcs_arguments *arguments, GError **error)
{
    g_auto(GStrv) map = lcs_flag_list(arguments, "--map");
    g_auto(GStrv) init = lcs_flag_list(arguments, "--init");
    lcs_replay_options options = {
        .capture = arguments->operands->pdata[0],
        .board = lcs_flag_text(arguments, "--board", NULL),
        .map = map,
        .scope = lcs_flag_text(arguments, "--scope", NULL),
        .init = init,
        .frames = {.picture = lcs_flag_text(arguments, "--picture", NULL),
                   .frame = lcs_flag_number(arguments, "--frame", 0),
                   .frames = lcs_flag_text(arguments, "--frames", NULL),
                   .average = lcs_flag_text(arguments, "--average", NULL)},
        .progress = &lcs_reading_progress,
    };
    g_autoptr(lcs_run_options) run_options = lcs_read_shared_flags(arguments, "model", error);
    if (!run_options || !lcs_read_capture_flags(arguments, &options.hints, error) ||
        !read_time(arguments, "--from", 0, &options.filter.from, error) ||
        !read_time(arguments, "--to", 1, &options.filter.to, error) ||
        !read_time(arguments, "--deglitch", 1, &options.filter.deglitch, error))
        return LCS_ERROR_INPUT;
    g_autoptr(lcs_replay_setup) setup = lcs_replay_setup_new(&options, run_options, error);
    if (!setup)
        return LCS_ERROR_INPUT;
    if (run_options->duts->len == 0)
        lcs_warn_of_missing(arguments, LCS_SOURCES_OR_DUT);
    lcs_warn_of_idle_hints(arguments, setup->input->capture);
    lcs_print_replay_setup(setup);

    g_autoptr(lcs_results) results = lcs_replay(setup, error);
    if (!results)
        return LCS_ERROR_TOOL;
    lcs_print_replay_outcome(lcs_run_at(results, 0), run_options->out,
                             lcs_flag_given(arguments, "--transactions"));
    return lcs_conclude(results, run_options->out);
}

const lcs_command lcs_replay_command = {
    .name = "replay",
    .operands = "CAPTURE --board BOARD",
    .summary = "Play a logic analyser's capture to a board, by default on the model",
    .details =
        "CAPTURE is a VCD, FST, sigrok session, CSV or Saleae export folder; - is standard input.\n"
        "Channels match pins by name and by the usual aliases, and the mapping is printed.\n"
        "\n"
        "  lcdcosim replay bus.sr --board {chip} --init on --show\n"
        "  lcdcosim replay bus.csv --board {chip} --map auto --picture last.png --strict\n"
        "  lcdcosim replay dump.vcd.gz --board {chip} --scope tb.host --expect right.png",
    .min_operands = 1,
    .max_operands = 1,
    .flags = {flags, lcs_capture_flags, lcs_shared_flags, lcs_dut_flags, lcs_plugin_flags},
    .run = run,
};
