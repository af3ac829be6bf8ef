/* Everything that the checks of one run have found. Repeats are counted, not kept. */
#ifndef LCS_CHECKS_FINDINGS_H
#define LCS_CHECKS_FINDINGS_H

#include <glib.h>

#include "base/text.h"
#include "checks/registry.h"
#include "formats/finding.h"
#include "parts/io.h"
#include "parts/options.h"

typedef struct {
    uint64_t checks;
    bool failed;
    lcs_time first_time;         /* of the first error, or else of the first finding */
    const char *first_pin;       /* of that finding, or NULL */
    lcs_time origin;             /* reported times count from here */
    const lcs_note *transaction; /* the last that was decoded, or NULL */
    lcs_time transaction_time;
    bool transaction_lasts;
    GPtrArray *list;        /* of lcs_finding, in order of time */
    lcs_rule_policy policy; /* the user's */
    GPtrArray *allowed;     /* patterns that the scenario has waived */
    GPtrArray *expected;    /* ids of the rules that it provokes */
    GArray *doubts;
    const lcs_rule *decoding_doubt; /* see lcs_findings_doubt_decoding() */
    const char *decoding_doubt_reason;
} lcs_findings;

/* One firing. Firings of a rule with the same `kind` are repeats of one finding. */
typedef struct {
    const lcs_rule *rule;
    lcs_time time;
    const char *kind, *pin; /* either may be NULL */
    bool uncertain;
} lcs_firing;

void lcs_findings_init(lcs_findings *findings, lcs_rule_policy policy, lcs_time origin);
void lcs_findings_clear(lcs_findings *findings);

/* Findings name the transaction that they fall in, or else the one before. A bus transaction is
 * decoded as it ends, but a line of a scan as it begins; that one `lasts` until the next.
 * `note` must stay as it is until the next call. */
void lcs_findings_note_transaction(lcs_findings *findings, lcs_time time, const lcs_note *note,
                                   bool lasts);

void lcs_report(lcs_findings *findings, lcs_firing firing, const char *format, ...)
    G_GNUC_PRINTF(3, 4);
/* The same for `count` firings, of which this is the first. */
void lcs_report_times(lcs_findings *findings, lcs_firing firing, uint64_t count, const char *format,
                      ...) G_GNUC_PRINTF(4, 5);
/* Reports what a model or a board's watcher found. */
void lcs_report_violation(lcs_findings *findings, lcs_time time, const lcs_violation *violation);
/* Counts the firing and is true if it repeats a finding; spares the cost of wording it again. */
bool lcs_findings_repeat(lcs_findings *findings, lcs_firing firing);

/* Says that the host's edge at this time may not be one on a real board. A timing or protocol rule
 * that fires at it is then only a warning, whose message ends with `reason`. With `starts_spans`,
 * so is a limit that is measured from it. */
void lcs_findings_doubt(lcs_findings *findings, lcs_time time, bool starts_spans,
                        const char *reason);
/* That reason, if it applies to the span between two edges; else NULL. */
const char *lcs_findings_doubt_about(const lcs_findings *findings, lcs_time from, lcs_time to);

/* Says that edges may be missing from here on, for the reason that `cause` has just been reported
 * for. Whatever rests on decoding is then uncertain: protocol and panel rules, and the chip's
 * answers. A run with such an error still must not pass, so `cause` fails it in that error's place.
 * `reason` is not copied. */
void lcs_findings_doubt_decoding(lcs_findings *findings, const lcs_rule *cause, const char *reason);

void lcs_findings_allow(lcs_findings *findings, const char *pattern);
void lcs_findings_expect(lcs_findings *findings, const char *rule);
/* Whether the run would fail if this rule were to fire now. */
bool lcs_findings_would_fail(const lcs_findings *findings, const lcs_rule *rule);
/* Whether a rule has fired since it was expected. */
bool lcs_findings_met(const lcs_findings *findings, const char *rule);
uint64_t lcs_findings_count(const lcs_findings *findings, const char *pattern);

/* A bench time as the user knows it. */
lcs_time_text lcs_findings_time(const lcs_findings *findings, lcs_time time);
lcs_time lcs_findings_user_time(const lcs_findings *findings, lcs_time time);
/* The findings with their times as the user knows them, for a run's result. */
GPtrArray *lcs_findings_copy(const lcs_findings *findings);

#endif
