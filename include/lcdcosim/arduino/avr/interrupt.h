/* Nothing interrupts firmware here. */
#ifndef LCDCOSIM_ARDUINO_AVR_INTERRUPT_H
#define LCDCOSIM_ARDUINO_AVR_INTERRUPT_H

#define sei() ((void)0)
#define cli() ((void)0)

#endif
