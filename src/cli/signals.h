/* Holds back Ctrl-C, SIGTERM and SIGHUP while there is something to tidy up first. */
#ifndef LCS_CLI_SIGNALS_H
#define LCS_CLI_SIGNALS_H

#include <poll.h>
#include <stdbool.h>

/* Holds nest. When the last is released, a signal that came meanwhile ends the process. */
void lcs_hold_signals(void);
void lcs_release_signals(void);
bool lcs_interrupted(void);

/* poll() under a hold. It also returns on an interrupt, and when a child ends. */
void lcs_poll(struct pollfd *files, unsigned count, int milliseconds);

/* For a forked child: no hold, and no handler that the program had installed. */
void lcs_reset_signals(void);

#endif
