/* Turns the table's rows into checks on this board's pins, and words their violations. */
#include "checks/timing.h"

#include "formats/run_result.h"

#include <string.h>

/* Follows a chip's wires back to the board's pins. False if the trigger can never fire here. */
static bool map_trigger(const lcs_board *board, const lcs_board_chip *chip,
                        const lcs_trigger *trigger, lcs_pin_trigger *mapped)
{
    *mapped = (lcs_pin_trigger){(lcs_pins)(trigger->rises >> LCS_LOGIC_BITS),
                                (lcs_pins)(trigger->falls >> LCS_LOGIC_BITS),
                                (lcs_pins)(trigger->tested >> LCS_LOGIC_BITS),
                                (lcs_pins)(trigger->wanted >> LCS_LOGIC_BITS)};

    for (unsigned bit = 0; bit < board->type->chip->input_bits; bit++) {
        const lcs_source *source = &chip->inputs[bit];
        const bool tested = trigger->tested >> bit & 1, wanted = trigger->wanted >> bit & 1;
        if (source->kind == LCS_SOURCE_PIN) {
            mapped->rises |= (lcs_pins)(trigger->rises >> bit & 1) << source->bit;
            mapped->falls |= (lcs_pins)(trigger->falls >> bit & 1) << source->bit;
            mapped->tested |= (lcs_pins)tested << source->bit;
            mapped->wanted |= (lcs_pins)wanted << source->bit;
        } else if (tested && source->kind == LCS_SOURCE_CONSTANT && source->level != wanted) {
            return false;
        }
    }

    const lcs_pins straps = lcs_board_pins_of_kind(board, LCS_PIN_STRAP);
    if ((lcs_board_idle_pins(board) ^ mapped->wanted) & mapped->tested & straps)
        return false;
    mapped->tested &= ~straps;
    mapped->wanted &= ~straps;
    return mapped->rises | mapped->falls;
}

static bool rules_out(const lcs_pin_trigger *trigger, lcs_pins byte_mask, lcs_pins levels)
{
    return (levels ^ trigger->wanted) & trigger->tested & byte_mask;
}

static lcs_timing_pair pair_of(lcs_timing_check_set check, bool starts, bool ends)
{
    return (lcs_timing_pair){starts ? check : 0, ends ? check : 0};
}

static void enter_in_tables(lcs_timing *timing, const lcs_timing_check *check,
                            lcs_timing_check_set bit)
{
    const lcs_pin_trigger *from = &check->from, *to = &check->to;
    const lcs_pins tested = from->tested | to->tested;
    if (tested >> 8)
        timing->later_pins = ~0u;
    const lcs_pins named = from->rises | from->falls | to->rises | to->falls | tested;
    for (unsigned byte = 0; byte < LCS_PIN_BYTES && named >> 8 * byte; byte++) {
        lcs_timing_byte *tables = &timing->bytes[byte];
        const lcs_pins mask = 0xFFu << 8 * byte;
        timing->byte_count = MAX(timing->byte_count, byte + 1);
        for (lcs_pins value = 0; value < 256; value++) {
            const lcs_pins pins = value << 8 * byte;
            tables->on_rises[value] |= pair_of(bit, pins & from->rises, pins & to->rises);
            tables->on_falls[value] |= pair_of(bit, pins & from->falls, pins & to->falls);
            tables->barred[value] |=
                pair_of(bit, rules_out(from, mask, pins), rules_out(to, mask, pins));
        }
    }
}

static bool add_check(lcs_timing *timing, lcs_timing_check check, GError **error)
{
    for (const lcs_timing_check *other = timing->checks; other < timing->checks + timing->count;
         other++)
        if (other->row == check.row && other->swapped == check.swapped &&
            memcmp(&other->from, &check.from, sizeof check.from) == 0 &&
            memcmp(&other->to, &check.to, sizeof check.to) == 0)
            return true;
    if (timing->count == LCS_MAX_TIMING_CHECKS)
        return lcs_fail(error, LCS_ERROR_INPUT,
                        "board %s: more than %d timing limits apply at once",
                        timing->board->type->name, LCS_MAX_TIMING_CHECKS);

    enter_in_tables(timing, &check, (lcs_timing_check_set)1 << timing->count);
    timing->stopwatches[timing->count].watched = check.swapped ? check.row->figure : UINT64_MAX;
    check.worst_slack = INT64_MAX;
    timing->checks[timing->count++] = check;
    return true;
}

static bool add_limit(lcs_timing *timing, const lcs_limit_row *row, const lcs_board_chip *chip,
                      GError **error)
{
    lcs_pin_trigger from, to;
    if (row->kind == LCS_LIMIT_DELAY || !map_trigger(timing->board, chip, &row->from, &from) ||
        !map_trigger(timing->board, chip, &row->to, &to))
        return true;
    if (row->kind == LCS_LIMIT_MIN)
        return add_check(timing,
                         (lcs_timing_check){.from = from, .to = to, .row = row, .min = row->figure},
                         error);
    return add_check(timing, (lcs_timing_check){.from = from, .to = to, .row = row}, error) &&
           add_check(timing,
                     (lcs_timing_check){.from = to, .to = from, .row = row, .swapped = true},
                     error);
}

lcs_timing *lcs_timing_new(const lcs_board *board, const lcs_limits *limits, lcs_findings *findings,
                           GError **error)
{
    g_autofree lcs_timing *timing = g_new0(lcs_timing, 1);
    timing->board = board;
    timing->later_pins = ~0xFFu;
    timing->findings = findings;
    for (size_t row = 0; row < limits->count; row++)
        for (unsigned chip = 0; chip < board->chip_count; chip++)
            if (!add_limit(timing, &limits->rows[row], &board->chips[chip], error))
                return NULL;
    return g_steal_pointer(&timing);
}

lcs_timing_triggered lcs_timing_triggers(const lcs_timing *timing, lcs_edges edges)
{
    lcs_timing_pair named = {0, 0};
    for (unsigned byte = 0; byte < timing->byte_count; byte++)
        named |= timing->bytes[byte].on_rises[edges.rises >> 8 * byte & 0xFF] |
                 timing->bytes[byte].on_falls[edges.falls >> 8 * byte & 0xFF];
    return (lcs_timing_triggered){named[0], named[1]};
}

typedef struct {
    const char *pin, *direction;
} edge_name;

static edge_name name_edge(const lcs_timing *timing, const lcs_pin_trigger *trigger,
                           lcs_edge_set edges)
{
    const lcs_pins rises = (lcs_pins)(edges >> 32) & trigger->rises;
    const unsigned pin = lcs_lowest_bit(rises | (edges & trigger->falls));
    return (edge_name){timing->board->pins[pin].name, rises >> pin & 1 ? "rise" : "fall"};
}

static void report(lcs_timing *timing, size_t index, lcs_time now, lcs_edge_set edges,
                   lcs_time missed_by)
{
    const lcs_timing_check *check = &timing->checks[index];
    const lcs_limit_row *row = check->row;
    lcs_findings *findings = timing->findings;
    const edge_name first = name_edge(timing, &check->from, timing->stopwatches[index].start.edges);
    const edge_name second = name_edge(timing, &check->to, edges);
    const char *doubt =
        lcs_findings_doubt_about(findings, timing->stopwatches[index].start.time, now);
    const lcs_firing firing = {&row->rule, now, row->variant, second.pin,
                               doubt || missed_by < timing->sample_period};
    if (lcs_findings_repeat(findings, firing))
        return;
    if (timing->before_report)
        timing->before_report(timing->context);

    g_autoptr(GString) text = g_string_new(row->symbol);
    if (*row->variant)
        g_string_append_printf(text, " (%s)", row->variant);
    g_string_append_printf(text, " is %s but must be at least %s: ",
                           lcs_format_duration((int64_t)check->min - (int64_t)missed_by).text,
                           lcs_format_duration((int64_t)check->min).text);
    g_string_append_printf(text, "%s %s at %s, then %s %s at %s", first.pin, first.direction,
                           lcs_findings_time(findings, timing->stopwatches[index].start.time).text,
                           second.pin, second.direction, lcs_findings_time(findings, now).text);
    if (doubt)
        g_string_append_printf(text, "; %s", doubt);
    else if (firing.uncertain)
        g_string_append_printf(text, "; uncertain, as one sample is %s",
                               lcs_format_duration((int64_t)timing->sample_period).text);
    lcs_report(findings, firing, "%s", text->str);
}

void lcs_timing_listen(lcs_timing *timing, lcs_timing_listener listener)
{
    timing->listener = listener;
}

static void judge(lcs_timing *timing, size_t index, lcs_time now, lcs_edge_set edges)
{
    lcs_timing_check *check = &timing->checks[index];
    const lcs_time span = now - timing->stopwatches[index].start.time;
    const int64_t slack = check->swapped ? -(int64_t)span : (int64_t)span - (int64_t)check->min;
    if (slack < check->worst_slack) {
        check->worst_slack = slack;
        check->worst_time = now;
        if (!check->swapped && !timing->listener.measured)
            timing->stopwatches[index].watched = MAX(span, check->min);
    }
    if (timing->listener.measured && !check->swapped)
        timing->listener.measured(timing->listener.context, check->row, now - span, now);
    if (slack < 0)
        report(timing, index, now, edges, (lcs_time)-slack);
}

void lcs_timing_step(lcs_timing *timing, lcs_time now, lcs_edges edges)
{
    const lcs_timing_triggered triggers = lcs_timing_foresee(timing, edges);
    const lcs_edge_set edge_set = lcs_edges_of(edges.rises, edges.falls);
    for (lcs_timing_check_set due = triggers.ends; due; due &= due - 1) {
        const size_t index = (unsigned)__builtin_ctzll(due);
        timing->stopwatches[index].measured++;
        if (now - timing->stopwatches[index].start.time < timing->stopwatches[index].watched)
            judge(timing, index, now, edge_set);
    }
    lcs_timing_restart(timing, triggers, (lcs_timing_start){now, edge_set});
}

lcs_timing_check_set lcs_timing_named(const lcs_timing *timing, const char *name)
{
    lcs_timing_check_set named = 0;
    for (unsigned i = 0; i < timing->count; i++)
        if (!timing->checks[i].swapped && lcs_limit_is_named(timing->checks[i].row, name))
            named |= (lcs_timing_check_set)1 << i;
    return named;
}

lcs_time lcs_timing_earliest(const lcs_timing *timing, lcs_timing_check_set ending,
                             lcs_timing_check_set shortened)
{
    lcs_time earliest = 0;
    for (; ending; ending &= ending - 1) {
        const int index = __builtin_ctzll(ending);
        const lcs_timing_check *check = &timing->checks[index];
        const bool shorten = check->min && shortened & ending & -ending;
        earliest = MAX(earliest, timing->stopwatches[index].start.time + check->min - shorten);
    }
    return earliest;
}

uint64_t lcs_timing_measurements(const lcs_timing *timing)
{
    uint64_t count = 0;
    for (unsigned i = 0; i < timing->count; i++)
        count += timing->checks[i].swapped ? 0 : timing->stopwatches[i].measured;
    return count;
}

GPtrArray *lcs_timing_slack(const lcs_timing *timing)
{
    GPtrArray *list = lcs_slack_list_new();
    const lcs_timing_check *end = timing->checks + timing->count;
    /* The checks of one limit stand together. */
    for (const lcs_timing_check *check = timing->checks; check < end;) {
        const lcs_timing_check *worst = check;
        uint64_t count = 0;
        for (; check < end && check->row == worst->row; check++) {
            count += check->swapped ? 0 : timing->stopwatches[check - timing->checks].measured;
            worst = check->worst_slack < worst->worst_slack ? check : worst;
        }
        if (worst->worst_slack == INT64_MAX)
            continue;
        const lcs_slack slack = {
            .rule = g_strdup(worst->row->rule.id),
            .variant = g_strdup(worst->row->variant),
            .required = worst->min,
            .time = lcs_findings_user_time(timing->findings, worst->worst_time),
            .slack = worst->worst_slack,
            .count = count,
        };
        g_ptr_array_add(list, g_memdup2(&slack, sizeof slack));
    }
    return list;
}
