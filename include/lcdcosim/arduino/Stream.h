/* Libraries include Stream by this name. */
#ifndef LCDCOSIM_ARDUINO_STREAM_H
#define LCDCOSIM_ARDUINO_STREAM_H

#include "HardwareSerial.h"

#endif
