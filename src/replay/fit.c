/* The score must prefer the true mapping of a faulty host to a false one that hides the fault. So
 * errors count by their rate, not their number, and tying a pin costs more than timing errors can.
 */
#include "replay/fit.h"

#include <lcdcosim/bench.h>
#include <math.h>

#include "base/random.h"

/* The weights, in points. */
static const double per_doubling_of_traffic = 2;
static const double per_kind_of_traffic =
    1; /* commands and writes: a mapping with both has found A0 */
static const double per_moving_pin = 1.5;
static const double per_optional_pin = 0.02;
static const double for_a_tie_break = 0.001;
static const double per_familiar_command = 0.1;
static const double for_a_lit_glass = 2;
static const double for_any_error = 0.25;
static const double for_errors_throughout = 8; /* scaled by the root of their rate */
static const double for_panel_errors = 2;
static const double for_unwritten_ram = 1;
static const double for_timing_errors_throughout = 1;
static const double for_noise = 2;

/* Of a trial's set-up and its last frames, in steps. */
enum { OVERHEAD = 10000 };

typedef struct {
    lcs_fitter *fitter;
    const lcs_guess *guess;
    size_t played;
    uint64_t transactions; /* a hash */
    lcs_command_list commands;
} attempt;

lcs_pins lcs_guess_mapped(const lcs_guess *guess)
{
    lcs_pins mapped = 0;
    for (unsigned pin = 0; pin < LCS_MAX_BOARD_PINS; pin++)
        mapped |= (lcs_pins)(guess->wires[pin] != LCS_WIRE_NONE) << pin;
    return mapped;
}

lcs_wires lcs_guess_used(const lcs_guess *guess)
{
    lcs_wires used = 0;
    for (unsigned pin = 0; pin < LCS_MAX_BOARD_PINS; pin++)
        used |= lcs_wire(guess->wires[pin]);
    return used;
}

lcs_pins lcs_guess_levels(const lcs_guess *guess, lcs_pins mapped, lcs_wires high)
{
    lcs_pins levels = 0;
    for (; mapped; mapped &= mapped - 1)
        levels |= (lcs_pins)(high >> guess->wires[__builtin_ctz(mapped)] & 1)
                  << __builtin_ctz(mapped);
    return levels;
}

static void play(lcs_bench *bench, void *context)
{
    /* A chip that scans by itself would spend longer pauses on frames that nobody looks at. */
    const lcs_time longest_pause = LCS_MS(2);
    attempt *self = context;
    const lcs_fitter *fitter = self->fitter;
    const lcs_pins mapped = lcs_guess_mapped(self->guess);
    const lcs_wires used = lcs_guess_used(self->guess);
    lcs_send_set_up(bench, fitter->set_up);
    lcs_player player = lcs_player_for(bench, fitter->set_up->origin, mapped);

    const lcs_recorded_step *last = lcs_recorded(fitter->recording, 0);
    const lcs_recorded_step *end = last + fitter->recording->steps->len;
    lcs_sample sample = {.high = lcs_guess_levels(self->guess, mapped, last->high)};
    lcs_play_samples(&player, &sample, 1);
    for (const lcs_recorded_step *step = last + 1; step < end && self->played < fitter->most_steps;
         step++) {
        if (!((step->high ^ last->high) & used))
            continue;
        sample.time += fitter->scans_itself ? MIN(step->time - last->time, longest_pause)
                                            : step->time - last->time;
        sample.high = lcs_guess_levels(self->guess, mapped, step->high);
        lcs_play_samples(&player, &sample, 1);
        last = step;
        self->played++;
    }
}

static void note_transaction(void *context, lcs_time time, const char *transaction)
{
    attempt *self = context;
    (void)time;
    self->transactions = lcs_hash_word(self->transactions, g_str_hash(transaction));
    lcs_command_list_add(&self->commands, transaction);
}

/* How many neighbours differ, against how many would if the dark pixels lay at random. */
static double roughness_of(const lcs_picture *picture, size_t dark, uint64_t *hash)
{
    const unsigned width = picture->width, height = picture->height;
    const uint8_t *grey = picture->grey;
    uint64_t differing = 0;
    for (size_t at = 0, x = 0; at < (size_t)width * height; at++, x = x + 1 < width ? x + 1 : 0) {
        const bool own = grey[at] > LCS_DARK / 2;
        differing += (x > 0 && own != (grey[at - 1] > LCS_DARK / 2));
        differing += (at >= width && own != (grey[at - width] > LCS_DARK / 2));
        *hash += own ? lcs_scramble(at + 1) : 0;
    }
    const double pixels = (double)width * height, density = (double)dark / pixels;
    const double by_chance = 2 * density * (1 - density) * (2 * pixels - width - height);
    return by_chance > 0 ? (double)differing / by_chance : 1;
}

/* A wire that hardly moves would fit almost any pin, so it must earn its place by the decoding. */
static double score_pins(const lcs_fitter *fitter, const lcs_guess *guess)
{
    enum { FEWEST_EDGES = 4 };
    double points = 0;
    for (lcs_pins rest = lcs_guess_mapped(guess); rest; rest &= rest - 1) {
        const uint64_t edges = fitter->recording->edges[guess->wires[__builtin_ctz(rest)]];
        if (fitter->roles.optional & rest & -rest)
            points -= per_optional_pin;
        else if (edges >= FEWEST_EDGES)
            points += per_moving_pin;
        else if (edges)
            points += fitter->roles.selects & rest & -rest ? for_a_tie_break : -for_a_tie_break;
    }
    /* A raster's traffic is its pixels, also if its lines do not fit the glass. */
    if (fitter->roles.latches && fitter->roles.clocks)
        points += per_doubling_of_traffic *
                  log2(1 + (double)fitter->recording
                               ->edges[guess->wires[__builtin_ctz(fitter->roles.clocks)]]);
    return points;
}

static double score_decoding(const lcs_fitter *fitter, const attempt *played,
                             const lcs_trial_result *result, bool lit)
{
    /* A read is weak evidence, since any bits will do for one. */
    const double traffic =
        (double)lcs_trial_traffic(result) - 0.75 * (double)result->traffic[LCS_TRAFFIC_READ];
    const double errors = (double)result->protocol_errors;
    const unsigned kinds = (unsigned)(result->traffic[LCS_TRAFFIC_COMMAND] > 0) +
                           (result->traffic[LCS_TRAFFIC_WRITE] > 0);
    return per_doubling_of_traffic * log2(1 + traffic) + per_kind_of_traffic * kinds +
           score_pins(fitter, played->guess) +
           per_familiar_command * lcs_familiarity(&fitter->usual_commands, &played->commands) +
           for_a_lit_glass * lit - for_any_error * (errors > 0) -
           for_errors_throughout * sqrt(errors / MAX(traffic + errors, 1)) -
           for_panel_errors * (result->panel_errors > 0) -
           for_unwritten_ram * (lit && result->shows_unwritten) -
           for_timing_errors_throughout *
               sqrt(MIN((double)result->timing_errors / (double)(played->played + 1), 1));
}

lcs_fit lcs_fit_guess(lcs_fitter *fitter, const lcs_guess *guess)
{
    enum { TRAFFIC_FOR_AN_ERROR = 3 };
    attempt self = {.fitter = fitter, .guess = guess};
    lcs_trial trial = fitter->trial;
    trial.bench.origin = fitter->set_up->origin;
    trial.bench.listeners = (lcs_listeners){.context = &self, .decoded = note_transaction};
    lcs_trial_result result;
    lcs_trial_run(&trial, play, &result);
    g_autoptr(lcs_picture) picture = result.picture;
    fitter->work += OVERHEAD + self.played;

    const size_t dark = picture ? lcs_picture_dark_pixels(picture) : 0;
    lcs_fit fit = {.guess = *guess,
                   .decoding = score_decoding(fitter, &self, &result, dark > 0),
                   .traffic = lcs_trial_traffic(&result),
                   .errors = result.protocol_errors,
                   .commands = self.commands,
                   .outcome = dark ? 0 : self.transactions ^ result.ram_hash};
    fit.roughness = dark ? roughness_of(picture, dark, &fit.outcome) : 1;
    fit.score = fit.decoding - for_noise * MIN(fit.roughness, 1 + (fit.roughness - 1) / 4);
    fit.plausible = fit.traffic > 0 && fit.errors * TRAFFIC_FOR_AN_ERROR <= fit.traffic;
    /* Any pulse makes a line, so a raster must also get a frame onto its glass. */
    fit.plausible &= !fitter->roles.latches || !picture || result.frames > 0;
    fit.flawless =
        fit.plausible && !fit.errors && !result.panel_errors && !result.shows_unwritten && dark;
    return fit;
}
