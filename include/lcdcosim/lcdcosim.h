/* lcdcosim: everything that a scenario needs, apart from its chip's own header. */
#ifndef LCDCOSIM_LCDCOSIM_H
#define LCDCOSIM_LCDCOSIM_H

#include <lcdcosim/bench.h>
#include <lcdcosim/expect.h>
#include <lcdcosim/glass.h>
#include <lcdcosim/scenario.h>

#endif
