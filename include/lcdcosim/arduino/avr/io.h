/* There are no registers here: code that names PORTB does not compile, rather than do nothing. */
#ifndef LCDCOSIM_ARDUINO_AVR_IO_H
#define LCDCOSIM_ARDUINO_AVR_IO_H

#include <stdint.h>

#define _BV(n) (1 << (n))

#endif
