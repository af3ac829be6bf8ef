/* Records a run as VCD: the host's pins, and each chip's outputs as the model and the RTL have
 * them. */
#include "waves/waves.h"

#include <errno.h>
#include <glib/gstdio.h>
#include <string.h>

#include "formats/output_files.h"
#include "parts/rulings.h"
#include "waves/vcd_merge.h"
#include "waves/vcd_writer.h"

enum { EXPECTED, ACTUAL, SIDES };
static const char *const side_names[SIDES] = {"expected", "actual"};

/* One chip's outputs, as the model or as the RTL has them. */
typedef struct {
    unsigned first_logic_signal;
    unsigned level_signals[LCS_MAX_BANKS]; /* by level port, each followed by its pins' voltages */
    lcs_levels written[LCS_LOGIC_BANK + 1];
} recorded_side;

struct lcs_waves {
    lcs_recorder recorder;
    lcs_bench *bench;
    lcs_bench_probes probes;
    char *stem, *own_path, *rtl_trace;
    lcs_vcd vcd;

    unsigned pin_signals[LCS_MAX_BOARD_PINS];
    unsigned transaction_signal, mismatch_signal, pixel_signal;
    recorded_side (*chips)[SIDES];
    lcs_step written;
    unsigned written_ranks; /* a bit for each rank that moved in that step, in their turns */
    lcs_pins moved_now;     /* in any step of its time */
    bool has_pins, has_outputs, mismatch;
    double pixel;
    char volts[LCS_MAX_LADDERS][LCS_MAX_LEVELS][G_ASCII_DTOSTR_BUF_SIZE];
};

/* A replay orders the changes of one time by rank. Where the host kept another order, the dump
 * says so. */
static void mark_order(lcs_waves *waves, const lcs_step *step)
{
    const lcs_pin_ranks *host = &waves->probes.ranks;
    const lcs_pins moved = (step->pins ^ waves->written.pins) & host->drivable;
    const bool released = step->released != waves->written.released;
    unsigned ranks = 0;
    for (unsigned turn = 0; turn < LCS_RANKS; turn++) {
        const lcs_rank rank = lcs_rank_in_turn(turn);
        if (moved & ((step->pins & host->rises[rank]) | (~step->pins & host->falls[rank])) ||
            (released && rank == LCS_RANK_DATA))
            ranks |= 1u << turn;
    }

    const bool same_time = waves->has_pins && step->time == waves->written.time;
    if (!same_time)
        waves->moved_now = 0;
    if (same_time && ((ranks & -ranks) <= waves->written_ranks || moved & waves->moved_now))
        lcs_vcd_then(&waves->vcd);
    waves->moved_now |= moved;
    waves->written_ranks = ranks;
}

static void record_step(lcs_recorder *recorder, const lcs_step *step)
{
    lcs_waves *waves = (lcs_waves *)recorder;
    const lcs_pins all = (lcs_pins)lcs_low_bits(waves->probes.board->pin_count);
    const lcs_pins changed =
        (step->pins ^ waves->written.pins) | (step->released ^ waves->written.released);
    lcs_vcd_time(&waves->vcd, step->time);
    mark_order(waves, step);
    for (lcs_pins rest = waves->has_pins ? changed : all; rest; rest &= rest - 1) {
        const unsigned pin = lcs_lowest_bit(rest);
        lcs_vcd_bits(&waves->vcd, waves->pin_signals[pin],
                     step->released >> pin & 1 ? "z"
                     : step->pins >> pin & 1   ? "1"
                                               : "0");
    }
    if (!waves->has_pins) /* or a viewer shows "undefined", which is also a kind of command */
        lcs_vcd_string(&waves->vcd, waves->transaction_signal, "nothing yet");
    waves->written = *step;
    waves->has_pins = true;
}

static void record_transaction(lcs_recorder *recorder, lcs_time time, const char *text)
{
    lcs_waves *waves = (lcs_waves *)recorder;
    lcs_vcd_time(&waves->vcd, time);
    lcs_vcd_string(&waves->vcd, waves->transaction_signal, text);
}

/* Writes `count` digits, highest first, and gives their end. */
static char *write_digits(char *digits, lcs_bits values, lcs_bits unknown, unsigned count)
{
    for (char *digit = digits + count; digit > digits; values >>= 1, unknown >>= 1)
        *--digit = "01xx"[(unknown & 1) << 1 | (values & 1)];
    digits[count] = '\0';
    return digits + count;
}

static void record_logic(lcs_waves *waves, const recorded_side *side, const lcs_levels *value,
                         lcs_bits floating, lcs_bits changed)
{
    unsigned signal = side->first_logic_signal, offset = 0;
    for (const lcs_port *port = waves->probes.models->chip->outputs; port->name;
         offset += port++->width, signal++) {
        char digits[LCS_LOGIC_BITS + 1];
        write_digits(digits, value->plane[0] >> offset, value->unknown >> offset, port->width);
        for (unsigned bit = 0; bit < port->width; bit++)
            if (floating >> (offset + bit) & 1)
                digits[port->width - 1 - bit] = 'z';
        if (changed >> offset & lcs_low_bits(port->width))
            lcs_vcd_bits(&waves->vcd, signal, digits);
    }
}

/* A level port is one vector in the dump, however many banks it has. */
static void record_vector(lcs_waves *waves, const recorded_side *side, unsigned port)
{
    const lcs_chip *chip = waves->probes.models->chip;
    char digits[LCS_MAX_PLANES * LCS_MAX_BANKS * LCS_BANK_PINS + 1], *end = digits;
    for (unsigned plane = chip->level_ports[port].planes; plane--;)
        for (unsigned bank = chip->first_banks[port + 1]; bank-- > chip->first_banks[port];)
            end = write_digits(end, side->written[bank].plane[plane], side->written[bank].unknown,
                               chip->banks[bank].pins);
    *end = '\0';
    lcs_vcd_bits(&waves->vcd, side->level_signals[port], digits);
}

static void record_volts(lcs_waves *waves, unsigned ladder, unsigned first_signal,
                         const lcs_levels *value, lcs_bits changed)
{
    for (; changed; changed &= changed - 1) {
        const unsigned pin = lcs_lowest_bit(changed);
        lcs_vcd_real(&waves->vcd, first_signal + pin,
                     value->unknown >> pin & 1 ? "nan"
                                               : waves->volts[ladder][lcs_level_code(value, pin)]);
    }
}

/* Takes one side's present value of a bank, and gives the pins that must be written. */
static lcs_bits take_bank(lcs_waves *waves, unsigned chip, unsigned which, unsigned bank,
                          bool all_pins)
{
    const lcs_scored_bank *scored = &waves->probes.scoreboard->banks[chip][bank];
    const lcs_levels *value = which == EXPECTED ? &scored->expected : &scored->actual;
    lcs_levels *written = &waves->chips[chip][which].written[bank];
    const lcs_bits changed =
        lcs_levels_differ(value, written) | (value->unknown ^ written->unknown);
    *written = *value;
    return all_pins ? ~(lcs_bits)0 : changed;
}

static void record_level_port(lcs_waves *waves, unsigned chip, unsigned which, unsigned port,
                              bool all_pins)
{
    const lcs_chip *part = waves->probes.models->chip;
    const recorded_side *side = &waves->chips[chip][which];
    const unsigned first = part->first_banks[port], end = part->first_banks[port + 1];
    lcs_bits changed[LCS_MAX_BANKS], any = 0;
    for (unsigned bank = first; bank < end; bank++)
        any |= changed[bank] =
            take_bank(waves, chip, which, bank, all_pins) & part->banks[bank].all_pins;
    if (any)
        record_vector(waves, side, port);
    for (unsigned bank = first; bank < end; bank++)
        record_volts(waves, waves->probes.board->chips[chip].ladder,
                     side->level_signals[port] + 1 + part->banks[bank].first, &side->written[bank],
                     changed[bank]);
}

static void record_chip(lcs_waves *waves, unsigned chip, unsigned banks, bool all_pins)
{
    const lcs_chip *part = waves->probes.models->chip;
    for (unsigned port = 0; port < part->level_port_count; port++)
        for (unsigned which = 0; banks & lcs_port_banks(part, port) && which < SIDES; which++)
            record_level_port(waves, chip, which, port, all_pins);

    const lcs_bits undefined = waves->probes.models->each[chip].io.undefined_outputs;
    for (unsigned which = 0; banks >> LCS_LOGIC_BANK && which < SIDES; which++) {
        const recorded_side *side = &waves->chips[chip][which];
        const lcs_levels *value = &side->written[LCS_LOGIC_BANK];
        const lcs_bits changed = take_bank(waves, chip, which, LCS_LOGIC_BANK, all_pins);
        if (changed)
            record_logic(waves, side, value, which == EXPECTED ? value->unknown & ~undefined : 0,
                         changed);
    }
}

static void format_supply(lcs_waves *waves)
{
    const lcs_supply *supply = waves->probes.supply;
    for (unsigned ladder = 0; ladder < LCS_MAX_LADDERS; ladder++)
        for (unsigned code = 0; code < LCS_MAX_LEVELS; code++)
            g_ascii_formatd(waves->volts[ladder][code], G_ASCII_DTOSTR_BUF_SIZE, "%.5g",
                            supply->volts[ladder][code]);
}

static void record_summary(lcs_waves *waves)
{
    const bool mismatch = lcs_scoreboard_mismatched(waves->probes.scoreboard);
    if (mismatch != waves->mismatch || !waves->has_outputs)
        lcs_vcd_bits(&waves->vcd, waves->mismatch_signal, mismatch ? "1" : "0");
    waves->mismatch = mismatch;
    if (!waves->probes.glass)
        return;

    const lcs_drive_state *drive = &waves->probes.glass->electrodes.panes[0];
    const double pixel = drive->driven ? drive->rows[0] - drive->columns[0] : 0;
    char number[G_ASCII_DTOSTR_BUF_SIZE];
    if (pixel != waves->pixel || !waves->has_outputs)
        lcs_vcd_real(&waves->vcd, waves->pixel_signal,
                     g_ascii_formatd(number, sizeof number, "%.5g", pixel));
    waves->pixel = pixel;
}

static void record_time_step(lcs_recorder *recorder, lcs_time time, lcs_chip_set chips,
                             const unsigned *banks, bool new_supply)
{
    lcs_waves *waves = (lcs_waves *)recorder;
    const unsigned all_banks = lcs_all_banks(waves->probes.models->chip);
    lcs_vcd_time(&waves->vcd, time);
    if (new_supply)
        format_supply(waves);
    for (unsigned chip = 0; chip < waves->probes.board->chip_count; chip++)
        if (new_supply || chips >> chip & 1)
            record_chip(waves, chip, new_supply ? all_banks : banks[chip], new_supply);
    record_summary(waves);
    waves->has_outputs = true;
}

static void declare_pins(lcs_waves *waves, const char *scope, lcs_pins pins)
{
    lcs_vcd_scope(&waves->vcd, scope);
    for (unsigned pin = 0; pin < waves->probes.board->pin_count; pin++)
        if (pins >> pin & 1)
            waves->pin_signals[pin] =
                lcs_vcd_declare(&waves->vcd, "wire", 1, waves->probes.board->pins[pin].name);
    lcs_vcd_upscope(&waves->vcd);
}

static void declare_side(lcs_vcd *vcd, const lcs_chip *chip, recorded_side *side)
{
    side->first_logic_signal = vcd->signal_count;
    for (const lcs_port *port = chip->outputs; port->name; port++)
        lcs_vcd_declare(vcd, "wire", port->width, port->name);
    for (unsigned i = 0; i < chip->level_port_count; i++) {
        const lcs_level_port *port = &chip->level_ports[i];
        side->level_signals[i] =
            lcs_vcd_declare(vcd, "wire", port->planes * port->pins, port->name);
        for (unsigned pin = 0; pin < port->pins; pin++)
            lcs_vcd_declare(vcd, "real", 64, lcs_level_pin_name(port, pin).text);
    }
}

static void declare(lcs_waves *waves)
{
    const lcs_board *board = waves->probes.board;
    lcs_vcd *vcd = &waves->vcd;
    lcs_vcd_scope(vcd, "lcdcosim");
    waves->transaction_signal = lcs_vcd_declare(vcd, "string", 1, "transaction");
    waves->mismatch_signal = lcs_vcd_declare(vcd, "wire", 1, "mismatch");
    if (board->pane_count)
        waves->pixel_signal = lcs_vcd_declare(vcd, "real", 64, "top_left_pixel");
    declare_pins(waves, "host", waves->probes.ranks.drivable);
    declare_pins(waves, "board", ~waves->probes.ranks.drivable);

    for (unsigned chip = 0; chip < board->chip_count; chip++) {
        lcs_vcd_scope(vcd, lcs_board_identifier(board, chip).text);
        for (unsigned side = 0; side < SIDES; side++) {
            lcs_vcd_scope(vcd, side_names[side]);
            declare_side(vcd, board->type->chip, &waves->chips[chip][side]);
            lcs_vcd_upscope(vcd);
        }
        lcs_vcd_upscope(vcd);
    }
    lcs_vcd_upscope(vcd);
    lcs_vcd_end_declarations(vcd);
}

/* What a replay needs to set the same board up. Values were checked, so they hold no VCD keyword.
 */
static char *describe_board(const lcs_board *board, lcs_host_kind host)
{
    GString *text = g_string_new("lcdcosim board=");
    g_string_append(text, board->type->name);
    for (const lcs_setting_type *setting = board->type->settings; setting->key; setting++)
        g_string_append_printf(text, " %s=%s", setting->key,
                               lcs_board_setting(board, setting->key));
    g_auto(GStrv) choices = lcs_other_choices(board);
    for (char **choice = choices; *choice; choice++)
        g_string_append_printf(text, " %s", *choice);
    if (host != LCS_HOST_SCENARIO)
        g_string_append(text, lcs_host_is_external(host) ? " outside_host" : " real_host");
    return g_string_free(text, FALSE);
}

lcs_waves *lcs_waves_open(lcs_bench *bench, const char *stem, const char *rtl_trace, GError **error)
{
    const lcs_bench_probes probes = lcs_bench_get_probes(bench);
    lcs_waves *waves = g_new(lcs_waves, 1);
    *waves = (lcs_waves){
        .recorder = {record_step, record_transaction, record_time_step},
        .bench = bench,
        .probes = probes,
        .stem = g_strdup(stem),
        .own_path = lcs_file_name(stem, LCS_FILE_BENCH_TRACE),
        .rtl_trace = g_strdup(rtl_trace),
        .chips = g_malloc0_n(probes.board->chip_count, sizeof *waves->chips),
    };
    g_autofree char *comment = describe_board(probes.board, probes.host);
    if (!lcs_vcd_create(&waves->vcd, waves->own_path, comment, error)) {
        lcs_waves_free(waves);
        return NULL;
    }
    declare(waves);
    lcs_bench_set_recorder(bench, &waves->recorder);
    return waves;
}

bool lcs_waves_finish(lcs_waves *waves, GError **error)
{
    lcs_vcd_time(&waves->vcd, *waves->probes.time);
    if (!lcs_vcd_close(&waves->vcd, error))
        return false;

    g_autofree char *path = lcs_file_name(waves->stem, LCS_FILE_VCD);
    if (waves->rtl_trace &&
        !lcs_vcd_merge(waves->own_path, waves->rtl_trace, LCS_LEAD_IN, path, error)) {
        g_unlink(path);
        return false;
    }
    if (!waves->rtl_trace && g_rename(waves->own_path, path) != 0)
        return lcs_fail(error, LCS_ERROR_TOOL, "cannot write %s: %s", path, g_strerror(errno));
    return lcs_write_gtkw(waves->bench, waves->stem, error);
}

void lcs_waves_free(lcs_waves *waves)
{
    if (!waves)
        return;
    lcs_vcd_close(&waves->vcd, NULL);
    g_unlink(waves->own_path);
    g_free(waves->own_path);
    g_free(waves->rtl_trace);
    g_free(waves->stem);
    g_free(waves->chips);
    g_free(waves);
}
