/* `lcdcosim firmware`: its flags, and the summary that follows the verdict. */
#include <string.h>

#include "cli/front_end.h"
#include "cli/replay_report.h"
#include "cli/shared_flags.h"
#include "cli/terminal.h"
#include "cli/verdict.h"
#include "firmware/invocation.h"
#include "formats/results.h"

static const lcs_flag flags[] = {
    {.name = "--board",
     .value = "BOARD",
     .help = "what the firmware drives; 'list --boards' shows them",
     .traits = LCS_FLAG_RERUN,
     .group = "The board and the microcontroller"},
    {.name = "--pin",
     .value = "N=NAME,...",
     .help = "wire pin N to a pin or bus of the board, or to low, high or none; NAME=low and "
             "NAME=high tie a pin of the board",
     .traits = LCS_FLAG_RERUN},
    {.name = "--mcu",
     .value = "NAME",
     .help =
         "take the speed, the SPI dividers, the start-up and the pin names of uno, esp32, stm32, "
         "pico or pi",
     .choices = "uno|esp32|stm32|pico|pi",
     .traits = LCS_FLAG_RERUN},
    {.name = "--library",
     .value = "DIR",
     .help = "also build this Arduino library",
     .traits = LCS_FLAG_RERUN},
    {.name = "--pin-cost",
     .value = "TIME",
     .help = "how long each pin access takes (default: that of --mcu, or else 4us)",
     .traits = LCS_FLAG_RERUN},
    {.name = "--time-limit",
     .value = "TIME",
     .help = "stop the firmware after this much simulated time (default: 5s)",
     .traits = LCS_FLAG_RERUN},
    LCS_EXPECT_FLAG,
    {.name = "--picture",
     .value = "FILE",
     .help = "write the last whole frame, as .png or .pbm",
     .group = LCS_GROUP_OUTPUT},
    {0},
};

static bool read_time(const lcs_arguments *arguments, const char *flag, lcs_time *time,
                      GError **error)
{
    const char *text = lcs_flag_text(arguments, flag, NULL);
    return !text || (lcs_parse_duration(text, time) && *time > 0) ||
           lcs_fail(error, LCS_ERROR_INPUT, "%s takes a time above 0, such as 4us or 5s, not '%s'",
                    flag, text);
}

static void print_headroom(const lcs_firmware_result *firmware)
{
    const int64_t cost = (int64_t)firmware->pin_cost;
    const int64_t needed = (int64_t)firmware->min_pin_cost;
    const char *rule = firmware->min_pin_cost_rule;
    if (!rule)
        lcs_print_line(LCS_PLAIN, "  no timing limit that was measured depends on the pins' speed");
    else if (needed == 0)
        lcs_print_line(LCS_YELLOW, "  %s breaks however slow the pins are", rule);
    else if (needed == cost)
        lcs_print_line(LCS_YELLOW, "  there is no margin: any faster pin access would break %s",
                       rule);
    else if (needed > cost)
        lcs_print_line(LCS_YELLOW, "  the pins are too fast: %s needs %s for each access", rule,
                       lcs_format_duration(needed).text);
    else
        lcs_print_line(LCS_PLAIN,
                       "  a pin access could take as little as %s; any less would break %s",
                       lcs_format_duration(needed).text, rule);
}

static void print_outcome(const lcs_run_result *run, const char *folder)
{
    const lcs_firmware_result *firmware = run->firmware;
    if (!firmware)
        return;
    const char *end = firmware->end;
    const char *how = strcmp(end, "idle") == 0         ? "finished in an idle loop"
                      : strcmp(end, "time_limit") == 0 ? "reached the time limit"
                                                       : end;
    const int64_t cost = (int64_t)firmware->pin_cost;
    lcs_end_line();
    lcs_print_line(LCS_BOLD, "Firmware");
    lcs_print_line(LCS_PLAIN, "  %s at %s%s%s", how, lcs_format_time(firmware->end_time).text,
                   cost ? "; each pin access took " : "",
                   cost ? lcs_format_duration(cost).text : "");
    if (cost)
        print_headroom(firmware);
    lcs_print_glass_summary(run, folder);
}

static int run(const lcs_arguments *arguments, GError **error)
{
    g_autoptr(lcs_run_options) options = lcs_read_shared_flags(arguments, "model", error);
    if (!options)
        return LCS_ERROR_INPUT;
    g_auto(GStrv) inputs = NULL;
    for (unsigned i = 0; i < arguments->operands->len; i++)
        lcs_append_text(&inputs, arguments->operands->pdata[i]);
    g_auto(GStrv) libraries = lcs_flag_list(arguments, "--library");
    g_auto(GStrv) include_dirs = lcs_flag_list(arguments, "--include");
    g_auto(GStrv) defines = lcs_flag_list(arguments, "--define");
    g_auto(GStrv) pins = lcs_flag_list(arguments, "--pin");
    g_autofree char *all_pins = g_strjoinv(",", pins);
    g_auto(GStrv) wiring = g_strsplit_set(all_pins, ", ", -1);
    lcs_firmware_options wanted = {
        .sources = {inputs, libraries, include_dirs, defines},
        .compiler = lcs_terminal_compiler(options->jobs),
        .board = lcs_flag_text(arguments, "--board", NULL),
        .mcu = lcs_flag_text(arguments, "--mcu", NULL),
        .wiring = wiring,
        .time_limit = LCS_DEFAULT_TIME_LIMIT,
        .picture = lcs_flag_text(arguments, "--picture", NULL),
    };
    if (!wanted.board)
        return lcs_fail(error, LCS_ERROR_INPUT,
                        "'firmware' needs --board BOARD; 'lcdcosim list --boards' shows them");
    if (!read_time(arguments, "--pin-cost", &wanted.pin_cost, error) ||
        !read_time(arguments, "--time-limit", &wanted.time_limit, error))
        return LCS_ERROR_INPUT;

    g_autoptr(lcs_results) results = lcs_test_firmware(options, &wanted, error);
    if (!results)
        return LCS_ERROR_TOOL;
    print_outcome(lcs_run_at(results, 0), options->out);
    return lcs_conclude(results, options->out);
}

const lcs_command lcs_firmware_command = {
    .name = "firmware",
    .operands = "FILE... | SKETCH-FOLDER | FILE.elf  --board BOARD",
    .summary = "Run driver code or an AVR binary against a board, by default on the model",
    .details =
        "The files are compiled together, against <lcdcosim/hal.h> or the stand-ins for Arduino,\n"
        "the STM32 HAL, the Pico SDK, ESP-IDF or wiringPi. An ATmega328P's .elf runs in simavr.\n"
        "\n"
        "  lcdcosim firmware meter.ino Lcd.cpp --board {chip} --pin {pins} --show\n"
        "  lcdcosim firmware meter --library Lcd --mcu esp32 --board {chip} --pin {pins}\n"
        "  lcdcosim firmware meter.elf --mcu uno --board {chip} --pin {pins} --strict",
    .min_operands = 1,
    .max_operands = UINT_MAX,
    .flags = {flags, lcs_shared_flags, lcs_dut_flags, lcs_plugin_flags},
    .run = run,
};
