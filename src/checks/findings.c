/* Gives each firing of a rule its severity, and keeps it or counts it as a repeat. */
#include "checks/findings.h"

#include <string.h>

/* Past this many kinds, a rule's firings are all counted with its last finding. */
enum { KINDS_PER_RULE = 8 };

typedef struct {
    lcs_time time;
    bool starts_spans;
    char *reason;
} doubt;

static void clear_doubt(void *item)
{
    g_free(((doubt *)item)->reason);
}

void lcs_findings_init(lcs_findings *findings, lcs_rule_policy policy, lcs_time origin)
{
    *findings = (lcs_findings){
        .origin = origin,
        .list = g_ptr_array_new_with_free_func(lcs_finding_free),
        .allowed = g_ptr_array_new_with_free_func(g_free),
        .expected = g_ptr_array_new_with_free_func(g_free),
        .policy = policy,
        .doubts = g_array_new(FALSE, FALSE, sizeof(doubt)),
    };
    g_array_set_clear_func(findings->doubts, clear_doubt);
}

void lcs_findings_clear(lcs_findings *findings)
{
    g_ptr_array_unref(findings->list);
    g_ptr_array_unref(findings->allowed);
    g_ptr_array_unref(findings->expected);
    g_array_unref(findings->doubts);
}

static void add_once(GPtrArray *texts, const char *text)
{
    if (!g_ptr_array_find_with_equal_func(texts, text, g_str_equal, NULL))
        g_ptr_array_add(texts, g_strdup(text));
}

void lcs_findings_allow(lcs_findings *findings, const char *pattern)
{
    add_once(findings->allowed, pattern);
}

void lcs_findings_expect(lcs_findings *findings, const char *rule)
{
    add_once(findings->expected, rule);
}

void lcs_findings_doubt(lcs_findings *findings, lcs_time time, bool starts_spans,
                        const char *reason)
{
    const doubt item = {time, starts_spans, g_strdup(reason)};
    g_array_append_val(findings->doubts, item);
}

const char *lcs_findings_doubt_about(const lcs_findings *findings, lcs_time from, lcs_time to)
{
    for (unsigned i = 0; i < findings->doubts->len; i++) {
        const doubt *item = &g_array_index(findings->doubts, doubt, i);
        if (item->time == to || (item->starts_spans && item->time == from))
            return item->reason;
    }
    return NULL;
}

void lcs_findings_doubt_decoding(lcs_findings *findings, const lcs_rule *cause, const char *reason)
{
    findings->decoding_doubt = cause;
    findings->decoding_doubt_reason = reason;
}

static bool is_decoding_in_doubt(const lcs_findings *findings, const lcs_rule *rule)
{
    return findings->decoding_doubt &&
           (g_str_has_prefix(rule->id, "protocol.") || g_str_has_prefix(rule->id, "panel.") ||
            strcmp(rule->id, "capture.answer") == 0);
}

/* The timing check asks for itself, since it alone knows where a span began. */
static const char *protocol_doubt(const lcs_findings *findings, const lcs_firing *firing)
{
    if (is_decoding_in_doubt(findings, firing->rule))
        return findings->decoding_doubt_reason;
    return findings->doubts->len && g_str_has_prefix(firing->rule->id, "protocol.")
               ? lcs_findings_doubt_about(findings, firing->time, firing->time)
               : NULL;
}

typedef enum { UNNAMED, NAMED_BY_PATTERN, NAMED_EXACTLY } naming;

static naming how_named(const char *const *patterns, const char *rule)
{
    naming best = UNNAMED;
    for (; patterns && *patterns && best != NAMED_EXACTLY; patterns++)
        if (g_pattern_match_simple(*patterns, rule))
            best = strcmp(*patterns, rule) == 0 ? NAMED_EXACTLY : NAMED_BY_PATTERN;
    return best;
}

static bool fails_by_default(const lcs_firing *firing)
{
    return firing->rule->severity == LCS_SEVERITY_ERROR && !firing->uncertain;
}

/* A scenario knows what it provokes, so its word comes before the user's. Between --allow and
 * --deny, a rule's own name outranks a pattern, and --deny wins a tie. */
static lcs_finding_severity severity_of(const lcs_findings *findings, const lcs_firing *firing)
{
    const char *rule = firing->rule->id;
    if (firing->rule->flags & LCS_RULE_MANDATORY)
        return LCS_FINDING_ERROR;
    if (g_ptr_array_find_with_equal_func(findings->expected, rule, g_str_equal, NULL))
        return LCS_FINDING_EXPECTED;
    for (unsigned i = 0; i < findings->allowed->len; i++)
        if (g_pattern_match_simple(findings->allowed->pdata[i], rule))
            return LCS_FINDING_ALLOWED;

    const naming denied = how_named(findings->policy.denied, rule);
    if (how_named(findings->policy.allowed, rule) > denied)
        return LCS_FINDING_ALLOWED;
    return denied || findings->policy.strict || fails_by_default(firing) ? LCS_FINDING_ERROR
                                                                         : LCS_FINDING_WARNING;
}

bool lcs_findings_would_fail(const lcs_findings *findings, const lcs_rule *rule)
{
    return severity_of(findings, &(lcs_firing){.rule = rule}) == LCS_FINDING_ERROR;
}

/* A finding that is dated before the last transaction gets none. */
static void name_transaction(const lcs_findings *findings, lcs_finding *item)
{
    if (!findings->transaction || item->time < findings->transaction_time)
        return;
    const lcs_words words = lcs_note_words(findings->transaction);
    const bool inside = findings->transaction_lasts || item->time == findings->transaction_time;
    g_free(item->during);
    g_free(item->after);
    item->during = inside ? g_strdup(words.text) : NULL;
    item->after = inside ? NULL : g_strdup(words.text);
}

/* An edge is timed before the chip decodes it, so its findings come ahead of its transaction. */
__attribute__((noinline)) static void rename_latest(lcs_findings *findings, lcs_time time)
{
    for (unsigned i = findings->list->len; i-- > 0;) {
        lcs_finding *item = findings->list->pdata[i];
        if (item->time < time)
            break;
        name_transaction(findings, item);
    }
}

void lcs_findings_note_transaction(lcs_findings *findings, lcs_time time, const lcs_note *note,
                                   bool lasts)
{
    findings->transaction = note;
    findings->transaction_time = time;
    findings->transaction_lasts = lasts;
    if (G_UNLIKELY(findings->list->len))
        rename_latest(findings, time);
}

static bool count_repeats(lcs_findings *findings, lcs_firing firing, uint64_t count)
{
    firing.uncertain |= protocol_doubt(findings, &firing) != NULL;
    const lcs_finding_severity severity = severity_of(findings, &firing);
    unsigned kinds = 0;
    for (unsigned i = 0; i < findings->list->len; i++) {
        lcs_finding *item = findings->list->pdata[i];
        if (item->severity != severity || item->uncertain != firing.uncertain ||
            strcmp(item->rule, firing.rule->id) != 0)
            continue;
        if (g_strcmp0(item->kind, firing.kind) == 0 || ++kinds == KINDS_PER_RULE) {
            item->count += count;
            return true;
        }
    }
    return false;
}

bool lcs_findings_repeat(lcs_findings *findings, lcs_firing firing)
{
    return count_repeats(findings, firing, 1);
}

G_GNUC_PRINTF(4, 0)
static void report(lcs_findings *findings, lcs_firing firing, uint64_t count, const char *format,
                   va_list arguments)
{
    if (count_repeats(findings, firing, count))
        return;

    const char *reason = protocol_doubt(findings, &firing);
    firing.uncertain |= reason != NULL;
    const lcs_finding_severity severity = severity_of(findings, &firing);
    lcs_finding *item = g_new(lcs_finding, 1);
    *item = (lcs_finding){
        .rule = g_strdup(firing.rule->id),
        .kind = g_strdup(firing.kind),
        .pin = g_strdup(firing.pin),
        .message = g_strdup_vprintf(format, arguments),
        .effect = g_strdup(firing.rule->effect),
        .severity = severity,
        .uncertain = firing.uncertain,
        .denied = severity == LCS_FINDING_ERROR && !fails_by_default(&firing),
        .time = firing.time,
        .count = count,
    };
    if (reason) {
        g_autofree char *message = item->message;
        item->message = g_strdup_printf("%s; %s", message, reason);
    }

    name_transaction(findings, item);
    const bool fails = severity == LCS_FINDING_ERROR;
    if (!findings->list->len ||
        (fails && (!findings->failed || item->time < findings->first_time))) {
        findings->first_time = item->time;
        findings->first_pin = item->pin;
    }
    findings->failed |= fails;

    /* Some checks speak of a time that the others have passed. */
    lcs_insert_finding(findings->list, item);
}

static void fail_for_doubt(lcs_findings *findings)
{
    for (unsigned i = 0; i < findings->list->len; i++) {
        lcs_finding *item = findings->list->pdata[i];
        if (item->severity != LCS_FINDING_WARNING ||
            strcmp(item->rule, findings->decoding_doubt->id) != 0)
            continue;
        g_autofree char *message = item->message;
        item->message = g_strconcat(message,
                                    ". Errors follow that this could explain, so the capture "
                                    "cannot show that the host is right",
                                    NULL);
        item->severity = LCS_FINDING_ERROR;
        findings->failed = true;
    }
}

void lcs_report(lcs_findings *findings, lcs_firing firing, const char *format, ...)
{
    if (is_decoding_in_doubt(findings, firing.rule) &&
        severity_of(findings, &firing) == LCS_FINDING_ERROR)
        fail_for_doubt(findings);
    va_list arguments;
    va_start(arguments, format);
    report(findings, firing, 1, format, arguments);
    va_end(arguments);
}

void lcs_report_times(lcs_findings *findings, lcs_firing firing, uint64_t count, const char *format,
                      ...)
{
    va_list arguments;
    va_start(arguments, format);
    report(findings, firing, count, format, arguments);
    va_end(arguments);
}

/* Copies a message without the numbers, decimal or hexadecimal, that stand as words in it. The
 * digits in a name such as A0 stay. */
static void strip_numbers(const char *message, char *stripped)
{
    while (*message) {
        const bool number = g_ascii_isdigit(*message);
        const char *end = message + 1;
        while (g_ascii_isalnum(*message) && g_ascii_isalnum(*end))
            end++;
        for (; message < end; message++)
            if (!number)
                *stripped++ = *message;
    }
    *stripped = '\0';
}

void lcs_report_violation(lcs_findings *findings, lcs_time time, const lcs_violation *violation)
{
    char stripped[sizeof violation->message];
    strip_numbers(violation->message, stripped);
    const char *kind = violation->rule->flags & LCS_RULE_PER_VALUE ? violation->message : stripped;
    lcs_report(findings, (lcs_firing){.rule = violation->rule, .time = time, .kind = kind}, "%s",
               violation->message);
}

bool lcs_findings_met(const lcs_findings *findings, const char *rule)
{
    for (unsigned i = 0; i < findings->list->len; i++) {
        const lcs_finding *item = findings->list->pdata[i];
        if (item->severity == LCS_FINDING_EXPECTED && strcmp(item->rule, rule) == 0)
            return true;
    }
    return false;
}

uint64_t lcs_findings_count(const lcs_findings *findings, const char *pattern)
{
    uint64_t count = 0;
    for (unsigned i = 0; i < findings->list->len; i++) {
        const lcs_finding *item = findings->list->pdata[i];
        count += g_pattern_match_simple(pattern, item->rule) ? item->count : 0;
    }
    return count;
}

lcs_time lcs_findings_user_time(const lcs_findings *findings, lcs_time time)
{
    return time > findings->origin ? time - findings->origin : 0;
}

lcs_time_text lcs_findings_time(const lcs_findings *findings, lcs_time time)
{
    return lcs_format_time(lcs_findings_user_time(findings, time));
}

GPtrArray *lcs_findings_copy(const lcs_findings *findings)
{
    GPtrArray *list = g_ptr_array_new_with_free_func(lcs_finding_free);
    for (unsigned i = 0; i < findings->list->len; i++) {
        lcs_finding *copy = lcs_finding_copy(findings->list->pdata[i]);
        copy->time = lcs_findings_user_time(findings, copy->time);
        g_ptr_array_add(list, copy);
    }
    return list;
}
