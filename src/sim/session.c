/* The backend over either bridge: the lead-in, the bench's time, bit planes and the log. */
#include "base/text.h"
#include "sim/harness.h"
#include "sim/simulator.h"

#include <string.h>

/* Late enough for a synchronous reset to be seen, and early enough for it to be seen to end. */
#define RESET_END (LCS_LEAD_IN / 4 * 3)

enum { POWER_ON_PIN = 1, FRESH_CHANGES = 32 };

_Static_assert(sizeof(lcs_step) == sizeof(lcs_bridge_step) &&
                   offsetof(lcs_step, pins) == offsetof(lcs_bridge_step, pins),
               "steps are passed on as they are");
_Static_assert(LCS_BRIDGE_WORDS * 32 == LCS_MAX_PLANES * LCS_BANK_PINS &&
                   LCS_BRIDGE_SIGNALS == LCS_MAX_CHIPS * (LCS_MAX_BANKS + 1) &&
                   (int)LCS_BRIDGE_OSCILLATORS == LCS_MAX_OSCILLATORS &&
                   (int)LCS_BRIDGE_PINS == LCS_MAX_BOARD_PINS,
               "the bridges have room for any board");

struct lcs_session {
    lcs_backend backend;
    const lcs_simulator *simulator;
    lcs_design design; /* these three are kept for a restart */
    lcs_sim_options options;
    char *entry;
    void *run;
    bool died; /* the simulator crashed or was killed, which no restart may hide */
    lcs_log *log;
    GArray *signals;
    lcs_change *latest;              /* for each signal */
    lcs_change fresh[FRESH_CHANGES]; /* on their way to `changes`, which is dear to append to */
    unsigned fresh_count;
    GArray *changes; /* of the batch in hand; NULL during the lead-in */
};

static uint64_t join(const uint32_t *words)
{
    return words[0] | (uint64_t)words[1] << 32;
}

static inline lcs_bits extract(const uint32_t *words, unsigned first, unsigned count)
{
    const uint32_t *word = words + first / 32;
    lcs_bits bits = *word >> first % 32;
    for (unsigned filled = 32 - first % 32; filled < count; filled += 32)
        bits |= (lcs_bits) * ++word << filled;
    return bits & lcs_low_bits(count);
}

static bool has_unknown(const lcs_bridge_sample *sample)
{
    uint32_t any = 0;
    for (unsigned word = 0; word < LCS_BRIDGE_WORDS; word++)
        any |= sample->unknown[word];
    return any;
}

static lcs_levels levels_of(const lcs_signal *signal, const lcs_bridge_sample *sample)
{
    const bool unknown = has_unknown(sample);
    lcs_levels value = {0};
    for (unsigned plane = 0; plane < signal->planes; plane++) {
        value.plane[plane] = extract(sample->value, plane * signal->pins, signal->pins);
        if (unknown)
            value.unknown |= extract(sample->unknown, plane * signal->pins, signal->pins);
    }
    return value;
}

__attribute__((noinline)) static void hand_over(lcs_session *session)
{
    g_array_append_vals(session->changes, session->fresh, session->fresh_count);
    session->fresh_count = 0;
}

/* During the lead-in only the latest values count. */
static inline void add_change(lcs_session *session, const lcs_bridge_sample *sample, unsigned chip,
                              unsigned bank, lcs_levels value)
{
    if (!session->changes)
        return;
    session->fresh[session->fresh_count++] =
        (lcs_change){sample->time - LCS_LEAD_IN, chip, bank, value};
    if (session->fresh_count == FRESH_CHANGES)
        hand_over(session);
}

__attribute__((noinline)) static void take_levels(lcs_session *session, const lcs_signal *signal,
                                                  const lcs_bridge_sample *sample)
{
    lcs_levels *latest = &session->latest[sample->signal].value;
    const lcs_levels value = levels_of(signal, sample);
    if (lcs_levels_equal(latest, &value))
        return;
    *latest = value;
    add_change(session, sample, signal->chip, signal->bank, value);
}

__attribute__((noinline)) static void take_glitches(lcs_session *session, unsigned chip,
                                                    const lcs_bridge_sample *sample, uint64_t value)
{
    add_change(session, sample, chip, LCS_GLITCH_BANK,
               (lcs_levels){.plane = {value, sample->glitches}});
}

static void take_logic(lcs_session *session, const lcs_signal *signal,
                       const lcs_bridge_sample *sample)
{
    const uint64_t bits = UINT64_MAX >> (LCS_LOGIC_BITS - signal->pins);
    const uint64_t value = join(sample->value) & bits, unknown = join(sample->unknown) & bits;
    if (G_UNLIKELY(sample->glitches))
        take_glitches(session, signal->chip, sample, value);

    lcs_levels *latest = &session->latest[sample->signal].value;
    if ((uint64_t)latest->plane[0] == value && (uint64_t)latest->unknown == unknown)
        return;
    latest->plane[0] = value;
    latest->unknown = unknown;
    add_change(session, sample, signal->chip, LCS_LOGIC_BANK,
               (lcs_levels){.plane = {value}, .unknown = unknown});
}

void lcs_session_report(void *context, const lcs_bridge_sample *sample)
{
    lcs_session *session = context;
    const lcs_signal *signal = &g_array_index(session->signals, lcs_signal, sample->signal);
    if (signal->bank == LCS_LOGIC_BANK)
        take_logic(session, signal, sample);
    else
        take_levels(session, signal, sample);
}

/* What the compiler had to say of a user's design comes first, though the build was made earlier.
 */
static lcs_log *open_log(const lcs_simulator *simulator, const lcs_design *design,
                         const char *entry, GError **error)
{
    const uint64_t mib = design->dut->log_mib ? design->dut->log_mib : LCS_DEFAULT_LOG_MIB;
    lcs_log *log = lcs_log_open(design->options->log_path, mib << 20, simulator->classify, error);
    g_autofree char *messages =
        log && design->sources->is_users ? lcs_read_in(entry, LCS_COMPILER_MESSAGES, NULL) : NULL;
    if (messages && *messages) {
        lcs_log_write(log, messages, strlen(messages));
        lcs_log_write(log, "\n", 1);
    }
    return log;
}

static bool start_simulator(lcs_session *session, GError **error)
{
    session->log = open_log(session->simulator, &session->design, session->entry, error);
    if (!session->log)
        return false;
    for (unsigned i = 0; i < session->signals->len; i++) {
        const lcs_signal *signal = &g_array_index(session->signals, lcs_signal, i);
        session->latest[i] = (lcs_change){.chip = signal->chip,
                                          .bank = signal->bank,
                                          .value.unknown = lcs_low_bits(signal->pins)};
    }
    session->run = session->simulator->start(session, &session->design, session->entry, error);
    return session->run;
}

static void stop_simulator(lcs_session *session)
{
    g_clear_pointer(&session->run, session->simulator->free);
    g_clear_pointer(&session->log, lcs_log_free);
}

/* A simulator takes each pin's first value for an edge, and that clocks registers which in silicon
 * see no clock during the reset. Were the reset already low, even one whose reset is on the wrong
 * edge would be cleared. So a cold start gets those edges over with before the reset falls. */
static bool play_lead_in(lcs_session *session, lcs_pins pins, bool cold, GError **error)
{
    const lcs_bridge_step steps[] = {{.time = 0, .pins = pins | POWER_ON_PIN},
                                     {.time = 0, .pins = pins & ~(lcs_pins)POWER_ON_PIN},
                                     {.time = RESET_END, .pins = pins | POWER_ON_PIN}};
    const size_t first = cold ? 0 : 1;
    const lcs_bridge_batch batch = {.until = LCS_LEAD_IN, .count = G_N_ELEMENTS(steps) - first};
    return session->simulator->play(session->run, &batch, steps + first, error);
}

/* A cold start runs the design's logic once on undefined state, which a correct design may well
 * assert against. Such a design starts again with the reset low from the outset. Any error that
 * has another cause then comes again. */
static bool restart_in_reset(lcs_session *session, lcs_pins pins, GError **error)
{
    static const char note[] =
        "lcdcosim: the design gave an error before por_n fell, so this run began with por_n low. "
        "A register that por_n does not really reset may go unnoticed.\n";
    stop_simulator(session);
    if (!start_simulator(session, error) || !play_lead_in(session, pins, false, error))
        return false;
    lcs_log_write(session->log, note, strlen(note));
    return true;
}

static bool power_on(lcs_backend *self, lcs_pins pins, GArray *changes, GError **error)
{
    lcs_session *session = (lcs_session *)self;
    g_autoptr(GError) cold_failure = NULL;
    const bool started = play_lead_in(session, pins, true, &cold_failure);
    if (!started && session->died) {
        g_propagate_error(error, g_steal_pointer(&cold_failure));
        return false;
    }
    if (!started && !restart_in_reset(session, pins, error))
        return false;
    g_array_append_vals(changes, session->latest, session->signals->len);
    return true;
}

static bool play(lcs_backend *self, const lcs_step *steps, size_t count, lcs_time until,
                 GArray *changes, GError **error)
{
    lcs_session *session = (lcs_session *)self;
    const lcs_bridge_batch batch = {.origin = LCS_LEAD_IN, .until = until, .count = count};
    session->changes = changes;
    const bool played =
        session->simulator->play(session->run, &batch, (const lcs_bridge_step *)steps, error);
    hand_over(session);
    session->changes = NULL;
    return played;
}

static bool finish(lcs_backend *self, GError **error)
{
    lcs_session *session = (lcs_session *)self;
    return session->simulator->finish(session->run, error) && lcs_log_close(session->log, error);
}

static const char *first_warning(lcs_backend *self)
{
    return lcs_log_first_warning(((lcs_session *)self)->log);
}

static void free_session(lcs_backend *self)
{
    lcs_session *session = (lcs_session *)self;
    stop_simulator(session);
    lcs_sources_unref(session->design.sources);
    g_free(session->entry);
    g_array_unref(session->signals);
    g_free(session->latest);
    g_free(session);
}

lcs_backend *lcs_session_start(const lcs_simulator *simulator, const lcs_design *design,
                               const char *entry, GError **error)
{
    lcs_session *session = g_new0(lcs_session, 1);
    session->backend = (lcs_backend){
        power_on,     play,          finish,
        free_session, first_warning, .is_remote = design->options->sim == LCS_SIM_ICARUS};
    session->simulator = simulator;
    session->options = *design->options;
    session->design = (lcs_design){.board = design->board,
                                   .options = &session->options,
                                   .dut = design->dut,
                                   .sources = lcs_sources_ref(design->sources)};
    session->entry = g_strdup(entry);
    session->signals = lcs_harness_signals(design->board);
    session->latest = g_new0(lcs_change, session->signals->len);
    if (start_simulator(session, error))
        return &session->backend;
    free_session(&session->backend);
    return NULL;
}

lcs_log *lcs_session_log(const lcs_session *session)
{
    return session->log;
}

void lcs_session_note_death(lcs_session *session)
{
    session->died = true;
}

bool lcs_session_fail(const lcs_session *session, const char *subject, uint64_t time,
                      const char *cause, GError **error)
{
    const char *first_error = lcs_log_first_error(session->log);
    g_autofree char *lines = first_error ? g_strdup(first_error) : lcs_log_tail(session->log);
    const char *heading = first_error ? "; its first error was:\n" : "; its last output was:\n";
    const bool running = time >= LCS_LEAD_IN;
    return lcs_fail(error, LCS_ERROR_TOOL, "%s %s%s: %s%s%s", subject,
                    running ? "at " : "during the power-on reset",
                    running ? lcs_format_time(time - LCS_LEAD_IN).text : "", cause,
                    *lines ? heading : "", lines);
}
