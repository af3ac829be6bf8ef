/* The Uno's pin names. -DSCK=52 and the like choose another board's SPI pins. */
#ifndef LCDCOSIM_ARDUINO_PINS_ARDUINO_H
#define LCDCOSIM_ARDUINO_PINS_ARDUINO_H

#include <stdint.h>

#ifndef SS
static const uint8_t SS = 10;
#endif
#ifndef MOSI
static const uint8_t MOSI = 11;
#endif
#ifndef MISO
static const uint8_t MISO = 12;
#endif
#ifndef SCK
static const uint8_t SCK = 13;
#endif
#ifndef LED_BUILTIN
static const uint8_t LED_BUILTIN = 13;
#endif

enum { A0 = 14, A1, A2, A3, A4, A5, A6, A7 };

#endif
