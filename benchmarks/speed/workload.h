/* What the two workloads' scenarios share. */
#ifndef BENCHMARKS_WORKLOAD_H
#define BENCHMARKS_WORKLOAD_H

#include <lcdcosim/lcdcosim.h>

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "common.h"

/* A port of LCD pins, and how the RTL packs it. */
typedef struct {
    unsigned pins;
    const char *const *levels; /* by code; ends with NULL */
} level_port;

/* Packs one pin's level as the RTL does, into zeroed words. */
static inline void pack_level(uint32_t *words, const level_port *port, unsigned pin,
                              const char *level)
{
    unsigned code = 0;
    while (port->levels[code] && strcmp(port->levels[code], level) != 0)
        code++;
    if (!port->levels[code])
        abort();
    for (unsigned bit = pin; code; code >>= 1, bit += port->pins)
        words[bit / 32] |= (code & 1) << bit % 32;
}

#endif
