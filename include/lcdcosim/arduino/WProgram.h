/* The name that Arduino.h had before Arduino 1.0. */
#ifndef LCDCOSIM_ARDUINO_WPROGRAM_H
#define LCDCOSIM_ARDUINO_WPROGRAM_H

#include "Arduino.h"

#endif
