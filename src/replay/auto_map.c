/* Runs the search, judges whether its best guess can be trusted, and words the outcome. */
#include "replay/auto_map.h"

#include <inttypes.h>
#include <math.h>

#include "base/process.h"
#include "replay/geometry.h"
#include "replay/search.h"

/* Scores this close differ by a stray transaction at most. */
static const double same_decoding = 0.05;

typedef struct {
    const lcs_recording *recording;
    const lcs_board *board;
    const char *file;
    const GArray *fits; /* the best first */
} outcome;

static const lcs_fit *fit_at(const outcome *self, guint index)
{
    return &g_array_index(self->fits, lcs_fit, index);
}

/* The flags that give these pins the guess's wires. Free it. */
static char *as_flags(const outcome *self, const lcs_guess *guess, lcs_pins pins)
{
    GString *flags = g_string_new("");
    for (unsigned pin = 0; pin < self->board->pin_count; pin++) {
        const unsigned wire = guess->wires[pin];
        if (!(pins >> pin & 1) || wire == LCS_WIRE_NONE)
            continue;
        g_autofree char *path = wire >= LCS_WIRE_LOW
                                    ? g_strdup(wire == LCS_WIRE_LOW ? "low" : "high")
                                    : lcs_bit_path(self->recording->wiring.bits[wire]);
        g_autofree char *word =
            g_strconcat(self->board->pins[pin].name, "=",
                        self->recording->wiring.inverted & lcs_wire(wire) ? "!" : "", path, NULL);
        lcs_append_word(flags, "--map");
        lcs_append_word(flags, word);
    }
    return g_string_free(flags, FALSE);
}

static char *geometry_of(const outcome *self, const lcs_guess *guess)
{
    lcs_geometry_finder finder = {.roles = lcs_find_roles(self->board)};
    const lcs_pins mapped = lcs_guess_mapped(guess);
    for (guint i = 0; finder.roles.latches && i < self->recording->steps->len; i++)
        lcs_geometry_add(&finder,
                         &(lcs_sample){.high = lcs_guess_levels(
                                           guess, mapped, lcs_recorded(self->recording, i)->high)},
                         1);
    return lcs_geometry_advice(&finder, self->board);
}

static bool fail_for_none(const outcome *self, GError **error)
{
    g_autoptr(GString) text = g_string_new("");
    g_string_printf(text, "%s: --map auto found no mapping that fits board %s", self->file,
                    self->board->type->name);
    /* On a glass of the wrong size the scores say little, and the true latch makes the most lines.
     */
    const bool raster = lcs_find_roles(self->board).latches;
    const lcs_fit *best = self->fits->len ? fit_at(self, 0) : NULL;
    for (guint i = 1; raster && i < self->fits->len; i++)
        best = fit_at(self, i)->traffic > best->traffic ? fit_at(self, i) : best;
    g_autofree char *geometry = best ? geometry_of(self, &best->guess) : NULL;
    if (best && best->traffic) {
        g_autofree char *flags = as_flags(self, &best->guess, ~0u);
        g_string_append_printf(text,
                               "\nthe nearest breaks the protocol %" PRIu64 " times in %" PRIu64
                               " transactions: %s",
                               best->errors, best->traffic, flags);
    }
    g_string_append_printf(text, "\n%s",
                           geometry ? geometry
                                    : "check --board and --set, or try --deglitch; an inverted "
                                      "channel needs a --map of its own");
    return lcs_fail(error, LCS_ERROR_INPUT, "%s", text->str);
}

/* The best guess that decodes as well as the best of all, but to another outcome; or NULL. */
static const lcs_fit *find_rival(const outcome *self)
{
    const lcs_fit *best = fit_at(self, 0);
    for (guint i = 1; i < self->fits->len; i++) {
        const lcs_fit *other = fit_at(self, i);
        if (other->outcome != best->outcome && other->errors <= best->errors &&
            other->decoding >= best->decoding - same_decoding)
            return other;
    }
    return NULL;
}

static lcs_pins differing_pins(const lcs_guess *a, const lcs_guess *b)
{
    lcs_pins pins = 0;
    for (unsigned pin = 0; pin < LCS_MAX_BOARD_PINS; pin++)
        pins |= (lcs_pins)(a->wires[pin] != b->wires[pin]) << pin;
    return pins;
}

static bool fail_for_tie(const outcome *self, const lcs_fit *rival, GError **error)
{
    g_autofree char *one = as_flags(self, &fit_at(self, 0)->guess, ~0u);
    g_autofree char *other = as_flags(self, &rival->guess, ~0u);
    return lcs_fail(
        error, LCS_ERROR_INPUT,
        "%s: --map auto found two mappings that fit equally, and decode differently:\n  %s\n  %s\n"
        "give one of them, or keep --map auto and assign a pin that you know",
        self->file, one, other);
}

static bool is_narrow(const lcs_fit *best, const lcs_fit *rival)
{
    return rival->roughness - best->roughness < 0.02 * best->roughness;
}

/* In a picture of noise, one order of the bits is smoother than another only by chance. */
static bool fit_equally(const lcs_fit *best, const lcs_fit *rival)
{
    const double noise = 0.9;
    return fabs(rival->roughness - best->roughness) < 1e-9 ||
           (best->roughness > noise && is_narrow(best, rival));
}

static char *note_smoothest(const outcome *self, const lcs_fit *rival)
{
    const lcs_fit *best = fit_at(self, 0);
    g_autofree char *flags =
        as_flags(self, &rival->guess, differing_pins(&best->guess, &rival->guess));
    return g_strdup_printf("Other mappings decode as well, so the one with the smoothest picture "
                           "was taken%s. The next has %s",
                           is_narrow(best, rival) ? ", by a narrow margin: check the picture" : "",
                           *flags ? flags : "an optional pin left out");
}

/* A reset that was left out would hide what it does, so the user must know. */
static char *note_unused(const outcome *self, lcs_wires wires)
{
    GString *text = g_string_new("These move but were left out; map any that is a pin: ");
    for (lcs_wires rest = wires; rest; rest &= rest - 1) {
        g_autofree char *path = lcs_bit_path(self->recording->wiring.bits[__builtin_ctzll(rest)]);
        g_string_append_printf(text, "%s%s", rest == wires ? "" : ", ", path);
    }
    return g_string_free(text, FALSE);
}

static void adopt(const outcome *self, const lcs_guess *guess, lcs_mapping *mapping)
{
    for (unsigned pin = 0; pin < self->board->pin_count; pin++) {
        const unsigned wire = guess->wires[pin];
        if (wire == LCS_WIRE_NONE || mapping->pins[pin].kind != LCS_UNMAPPED)
            continue;
        mapping->pins[pin] =
            wire >= LCS_WIRE_LOW
                ? (lcs_pin_source){LCS_CONSTANT, wire == LCS_WIRE_HIGH, .match = LCS_BY_BEHAVIOUR}
                : (lcs_pin_source){LCS_CHANNEL, false, self->recording->wiring.bits[wire],
                                   LCS_BY_BEHAVIOUR};
    }
}

bool lcs_auto_map(const lcs_auto_map_request *request, lcs_mapping *mapping, GPtrArray *notes,
                  GError **error)
{
    const lcs_board *board = mapping->board;
    g_autoptr(lcs_recording) recording =
        lcs_record(request->input, mapping, request->scope, request->filter, error);
    if (!recording)
        return false;
    lcs_fitter fitter = {.recording = recording,
                         .roles = lcs_find_roles(board),
                         .trial = request->trial,
                         .set_up = request->set_up,
                         .usual_commands = lcs_usual_commands(&request->trial),
                         .scans_itself = board->longest_frame > 0};
    g_autoptr(GArray) fits = lcs_search_mappings(&fitter, board);
    const outcome self = {recording, board, mapping->capture->name, fits};
    if (fits->len == 0 || !fit_at(&self, 0)->plausible)
        return fail_for_none(&self, error);

    const lcs_fit *best = fit_at(&self, 0), *rival = find_rival(&self);
    if (rival && fit_equally(best, rival))
        return fail_for_tie(&self, rival, error);
    adopt(&self, &best->guess, mapping);
    g_autofree char *flags = as_flags(&self, &best->guess, ~0u);
    g_ptr_array_add(notes, g_strdup_printf("The mapping that was found: %s", flags));
    if (rival)
        g_ptr_array_add(notes, note_smoothest(&self, rival));
    const lcs_wires unused =
        (recording->whole ? recording->moving : recording->free) & ~lcs_guess_used(&best->guess);
    if (unused)
        g_ptr_array_add(notes, note_unused(&self, unused));
    return true;
}
