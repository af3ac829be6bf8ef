/* Prints a replay's mapping, transactions, final state and glass. */
#include "cli/replay_report.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "cli/replay_input.h"
#include "cli/terminal.h"
#include "cli/verdict.h"
#include "formats/results.h"

enum {
    FIRST_TRANSACTIONS = 8,
    LAST_TRANSACTIONS = 6,
    RAM_ROW = 32,
    MOST_RAM_ROWS = 8,
    LINE_WIDTH = 100
};

static void print_pin(const lcs_mapping *mapping, unsigned pin)
{
    static const char *const reasons[] = {[LCS_BY_USER] = "--map",
                                          [LCS_BY_BEHAVIOUR] = "by its behaviour",
                                          [LCS_BY_ENDING] = "by the end of its name",
                                          [LCS_BY_PART] = "by part of its name",
                                          [LCS_BY_ALIAS] = "by alias",
                                          [LCS_BY_NAME] = "by name"};
    g_autofree char *source = lcs_describe_source(mapping, pin);
    lcs_print(LCS_PLAIN, "  %-10s %s", lcs_wire_name(mapping->board, pin).text, source);
    if (mapping->pins[pin].kind != LCS_UNMAPPED)
        lcs_print(LCS_FAINT, "  (%s)", reasons[mapping->pins[pin].match]);
    lcs_end_line();
}

void lcs_print_replay_setup(const lcs_replay_setup *setup)
{
    const lcs_board *board = setup->board;
    lcs_print_capture_summary(setup->input);
    if (*setup->inherited) {
        g_autofree char *settings = g_strjoinv(" ", setup->inherited);
        lcs_print_line(LCS_PLAIN, "  settings from the file: %s", settings);
    }
    lcs_print_line(LCS_BOLD, "Pins of board %s", board->type->name);
    for (unsigned i = 0; i < LCS_MAX_WIRES; i++)
        if (lcs_wire_is_listed(&setup->mapping, i))
            print_pin(&setup->mapping, i);
    for (guint i = 0; i < setup->notes->len; i++)
        lcs_print_line(LCS_PLAIN, "%s", (const char *)setup->notes->pdata[i]);
    lcs_end_line();
}

/* The last lines of a file, from its present position at the earliest. The caller frees them. */
static char **read_last_transactions(FILE *file)
{
    char tail[(LAST_TRANSACTIONS + 1) * 2 * LCS_NOTE_LENGTH];
    const off_t here = ftello(file);
    fseeko(file, 0, SEEK_END);
    fseeko(file, MAX(here, ftello(file) - (off_t)sizeof tail + 1), SEEK_SET);
    tail[fread(tail, 1, sizeof tail - 1, file)] = '\0';
    g_auto(GStrv) lines = g_strsplit(g_strchomp(tail), "\n", -1);
    return g_strdupv(lines + MAX(g_strv_length(lines), LAST_TRANSACTIONS) - LAST_TRANSACTIONS);
}

/* Both ends are shown, since a host may set the chip up before or after it writes the RAM. */
static void print_transactions(const lcs_run_result *run, const char *folder, bool every)
{
    const char *name = lcs_run_file(run, LCS_FILE_TRANSACTIONS);
    const uint64_t count = run->capture->decoded;
    g_autofree char *path = g_build_filename(folder, name, NULL);
    FILE *file = name && count ? fopen(path, "re") : NULL;
    if (!file)
        return;
    lcs_print_line(LCS_BOLD, "Transactions");
    char line[2 * LCS_NOTE_LENGTH];
    uint64_t shown = 0;
    for (; (every || shown < FIRST_TRANSACTIONS) && fgets(line, sizeof line, file); shown++)
        lcs_print_line(LCS_PLAIN, "%s", g_strchomp(line));
    g_auto(GStrv) last = read_last_transactions(file);
    shown += g_strv_length(last);
    if (shown < count)
        lcs_print_line(LCS_FAINT, "  ... %" PRIu64 " more, in %s", count - shown, path);
    for (char **each = last; *each; each++)
        lcs_print_line(LCS_PLAIN, "%s", *each);
    fclose(file);
}

static void print_registers(const lcs_counts *registers)
{
    if (lcs_counts_size(registers) == 0)
        return;
    lcs_print_line(LCS_BOLD, "Registers");
    size_t column = 0;
    for (unsigned i = 0; i < lcs_counts_size(registers); i++) {
        const lcs_counts *each = lcs_counts_child(registers, i);
        g_autofree char *word = g_strdup_printf("  %s=%" PRId64, each->name, each->count);
        if (column + strlen(word) > LINE_WIDTH) {
            lcs_end_line();
            column = 0;
        }
        lcs_print(LCS_PLAIN, "%s", word);
        column += strlen(word);
    }
    lcs_end_line();
}

/* As hexdump does, a star stands for rows that repeat the one above. */
static void print_ram(const char *digits)
{
    const size_t cells = strlen(digits) / 2;
    if (cells > 0)
        lcs_print_line(LCS_BOLD,
                       "RAM (a line's first address, then two hex digits for each address)");
    bool repeating = false;
    for (size_t at = 0, rows = 0; at < cells; at += RAM_ROW) {
        const char *row = digits + 2 * at;
        const bool repeats = at > 0 && strncmp(row, row - 2 * RAM_ROW, 2 * RAM_ROW) == 0;
        if (repeats && !repeating)
            lcs_print_line(LCS_FAINT, "  *");
        repeating = repeats;
        if (repeats)
            continue;
        if (rows++ == MOST_RAM_ROWS) {
            lcs_print_line(LCS_FAINT, "  and the rest, in the results");
            return;
        }
        lcs_print(LCS_FAINT, "  %03zX", at);
        for (size_t i = 0; i < MIN(RAM_ROW, cells - at); i++)
            lcs_print(LCS_PLAIN, "%s%.2s", i % 4 ? "" : " ", row + 2 * i);
        lcs_end_line();
    }
}

void lcs_print_glass_summary(const lcs_run_result *run, const char *folder)
{
    const lcs_glass_result *glass = run->glass;
    const char *digits = lcs_run_file(run, LCS_FILE_DIGITS);
    const char *look = digits ? digits : lcs_run_file(run, LCS_FILE_LCD);
    if (!glass)
        return;
    const size_t frames = glass->frames;
    lcs_print_line(LCS_BOLD, "Glass");
    lcs_print_line(LCS_PLAIN, "  %zu whole frame%s, %" PRIu64 " dark pixels", frames,
                   lcs_plural(frames), glass->dark_pixels);
    const lcs_drive_result *drive = glass->drive;
    if (drive)
        lcs_print_line(
            LCS_PLAIN,
            "  1/%" PRId64 " duty, 1/%.3g bias, %.1f frames a second; RMS %.2f V on, %.2f V off",
            drive->lines, (double)drive->bias_thousandths / 1000, 1e12 / (double)drive->frame,
            (double)drive->on_rms_mv / 1000, (double)drive->off_rms_mv / 1000);
    if (glass->blank) {
        lcs_print(LCS_YELLOW, "  blank: ");
        lcs_print_block(LCS_PLAIN, 2, glass->blank);
    }
    if (look)
        lcs_print_line(LCS_FAINT, "  %s/%s", folder, look);
}

static void print_answers(const lcs_answers_result *answers)
{
    g_autofree char *borne_out = g_strjoinv(" ", answers->borne_out);
    g_autofree char *in_doubt = g_strjoinv(" ", answers->in_doubt);
    lcs_print_line(LCS_BOLD, "The chip's answers");
    lcs_print_line(LCS_PLAIN, "  %" PRIu64 " of %" PRIu64 " readings differ from the model's",
                   answers->differed, answers->compared);
    if (*borne_out)
        lcs_print_line(LCS_PLAIN, "  rulings borne out: %s", borne_out);
    if (*in_doubt)
        lcs_print_line(LCS_YELLOW, "  rulings in doubt: %s", in_doubt);
}

/* Whether a finding that has been printed already ends with the diagnosis. */
static bool diagnosis_was_printed(const lcs_run_result *run)
{
    for (unsigned i = 0; i < MIN(run->findings->len, LCS_PRINTED_FINDINGS); i++) {
        const lcs_finding *finding = run->findings->pdata[i];
        if ((finding->severity == LCS_FINDING_ERROR || finding->severity == LCS_FINDING_WARNING) &&
            strstr(finding->message, run->capture->diagnosis))
            return true;
    }
    return false;
}

void lcs_print_replay_outcome(const lcs_run_result *run, const char *folder, bool every_transaction)
{
    const lcs_state_result *state = run->state;
    if (!state)
        return;
    lcs_end_line();
    print_transactions(run, folder, every_transaction);
    print_registers(state->registers);
    print_ram(state->ram);
    lcs_print_glass_summary(run, folder);
    const lcs_capture_result *capture = run->capture;
    if (capture->answers && capture->answers->compared)
        print_answers(capture->answers);
    const bool untold = capture->diagnosis && !diagnosis_was_printed(run);
    if (untold || capture->advice)
        lcs_print_line(LCS_BOLD, "Diagnosis");
    for (char **advice = capture->advice; advice && *advice; advice++)
        lcs_print_line(LCS_YELLOW, "  %s", *advice);
    if (untold)
        lcs_print_line(LCS_YELLOW, "  %s", capture->diagnosis);
}
