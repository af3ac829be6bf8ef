/* A run whose host is a user's firmware. */
#ifndef LCS_FIRMWARE_FIRMWARE_H
#define LCS_FIRMWARE_FIRMWARE_H

#include "firmware/wiring.h"
#include "run/run.h"

typedef struct {
    const char *object; /* a shared object with main(), or setup() and loop() */
    lcs_wiring wiring;
    lcs_time pin_cost, time_limit;
} lcs_firmware;

/* Loads the object into this process for good, so give each run a process of its own.
 * The run object also has `firmware`: how and when it ended. */
json_t *lcs_run_firmware(const lcs_run_request *request, const lcs_firmware *firmware);

#endif
