/* A run that is made only to learn something of the board. */
#ifndef LCS_CAPTURE_REHEARSAL_H
#define LCS_CAPTURE_REHEARSAL_H

#include "run/run.h"

/* On the model backend, with no files and no verdict. `body` gets the listeners' context. */
static inline void lcs_rehearse(const lcs_run_request *request, lcs_run_body body,
                                lcs_listeners listeners)
{
    const lcs_run_request rehearsal = {.name = request->name,
                                       .board = request->board,
                                       .settings = request->settings,
                                       .sim = {.sim = LCS_SIM_MODEL},
                                       .bench = {.listeners = listeners}};
    json_decref(lcs_run(&rehearsal, body, listeners.context));
}

#endif
