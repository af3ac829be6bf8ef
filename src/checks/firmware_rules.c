#include "checks/firmware_rules.h"

#include <stddef.h>

const lcs_rule lcs_rule_floating_read = {
    "firmware.floating_read", LCS_SEVERITY_ERROR,
    "The firmware acts on noise, so it may work on one board and not on the next."};
const lcs_rule lcs_rule_undefined_read = {
    "firmware.undefined_read", LCS_SEVERITY_ERROR,
    "The firmware acts on a level that the datasheet does not promise."};
/* A warning, since a driver's one transfer function often serves its writes too. */
const lcs_rule lcs_rule_floating_spi = {"firmware.floating_spi", LCS_SEVERITY_WARNING,
                                        "Harmless if the byte is thrown away; else it is noise."};
const lcs_rule lcs_rule_early_read = {"firmware.early_read", LCS_SEVERITY_ERROR,
                                      "A slow chip still gives its last value, or none."};
const lcs_rule lcs_rule_unwired_pin = {"firmware.unwired_pin", LCS_SEVERITY_WARNING,
                                       "Nothing that is written to the pin reaches the display."};
const lcs_rule lcs_rule_undriven_pin = {
    "firmware.undriven_pin", LCS_SEVERITY_ERROR,
    "The chip's input floats, so the display stays blank or takes noise for traffic."};
const lcs_rule lcs_rule_still_computing = {"firmware.still_computing", LCS_SEVERITY_WARNING,
                                           "Whatever the firmware would draw next is missing."};
const lcs_rule lcs_rule_unfinished_setup = {"firmware.unfinished_setup", LCS_SEVERITY_WARNING,
                                            "Whatever the firmware would draw next is missing."};

const lcs_rule *const lcs_firmware_rules[] = {
    &lcs_rule_floating_read,   &lcs_rule_undefined_read,   &lcs_rule_floating_spi,
    &lcs_rule_early_read,      &lcs_rule_unwired_pin,      &lcs_rule_undriven_pin,
    &lcs_rule_still_computing, &lcs_rule_unfinished_setup, NULL};
