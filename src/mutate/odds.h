/* Learns which runs catch mutants, so that each mutant meets the likeliest and cheapest first. */
#ifndef LCS_MUTATE_ODDS_H
#define LCS_MUTATE_ODDS_H

#include <glib.h>
#include <stdbool.h>

typedef struct {
    unsigned tries, kills;
} lcs_tally;

/* Of one run. Mutants from one `place` of the source, numbered from 0, tend to die alike. */
typedef struct {
    double seconds; /* that it takes to pass */
    lcs_tally overall;
    lcs_tally *by_place;
} lcs_odds;

static inline void lcs_odds_record(lcs_odds *odds, unsigned place, bool killed)
{
    odds->overall.tries++;
    odds->overall.kills += killed;
    odds->by_place[place].tries++;
    odds->by_place[place].kills += killed;
}

/* The record at the place counts for more as it grows, starting from the record everywhere. */
static inline double lcs_kills_per_second(const lcs_odds *odds, unsigned place)
{
    const double anywhere = (odds->overall.kills + 1.0) / (odds->overall.tries + 2.0);
    const lcs_tally here = odds->by_place[place];
    return (here.kills + 2 * anywhere) / (here.tries + 2.0) / odds->seconds;
}

#endif
