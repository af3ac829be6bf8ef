/* avr-libc's waits, which take fractions. */
#ifndef LCDCOSIM_ARDUINO_UTIL_DELAY_H
#define LCDCOSIM_ARDUINO_UTIL_DELAY_H

#include <lcdcosim/hal.h>

#define _delay_us(microseconds) lcs_hal_delay((lcs_time)((microseconds)*1e6 + 0.5))
#define _delay_ms(milliseconds) _delay_us((milliseconds)*1e3)

#endif
