/* A stand-in for the Arduino core, over <lcdcosim/hal.h>. wiring.c has its functions.
 * Pin names are the Uno's. There are no registers, timers or interrupts. */
#ifndef LCDCOSIM_ARDUINO_H
#define LCDCOSIM_ARDUINO_H

#include <ctype.h>
#include <lcdcosim/hal.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "avr/interrupt.h"
#include "avr/io.h"
#include "avr/pgmspace.h"
#include "binary.h"
#include "pins_arduino.h"

#ifndef ARDUINO
#define ARDUINO 10819
#endif
#ifndef F_CPU
#define F_CPU 16000000UL
#endif

#define LOW 0
#define HIGH 1
#define INPUT 0
#define OUTPUT 1
#define INPUT_PULLUP 2
#define LSBFIRST 0
#define MSBFIRST 1

#define PI M_PI
#define HALF_PI (M_PI / 2)
#define TWO_PI (M_PI * 2)
#define DEG_TO_RAD (M_PI / 180)
#define RAD_TO_DEG (180 / M_PI)

#define radians(angle) ((angle)*DEG_TO_RAD)
#define degrees(angle) ((angle)*RAD_TO_DEG)
#define sq(x) ((x) * (x))
#define constrain(x, least, most) ((x) < (least) ? (least) : (x) > (most) ? (most) : (x))

#define bit(n) (1UL << (n))
#define bitRead(x, n) (1 & (x) >> (n))
#define bitSet(x, n) ((x) |= bit(n))
#define bitClear(x, n) ((x) &= ~bit(n))
#define bitToggle(x, n) ((x) ^= bit(n))
#define bitWrite(x, n, level) ((level) ? bitSet(x, n) : bitClear(x, n))
#define lowByte(x) ((uint8_t)(x))
#define highByte(x) ((uint8_t)((x) >> 8))

#define interrupts() sei()
#define noInterrupts() cli()
#define clockCyclesPerMicrosecond() (F_CPU / 1000000)

typedef uint8_t byte;
typedef uint16_t word;
typedef bool boolean;

#ifdef __cplusplus
extern "C" {
#endif

void setup(void);
void loop(void);

void pinMode(uint8_t pin, uint8_t mode);
void digitalWrite(uint8_t pin, uint8_t level);
int digitalRead(uint8_t pin);
/* An analog pin is low or high here: 0 or 1023 to read, and below 128 or not to write. */
int analogRead(uint8_t pin);
void analogWrite(uint8_t pin, int duty);
void shiftOut(uint8_t data_pin, uint8_t clock_pin, uint8_t order, uint8_t bits);
uint8_t shiftIn(uint8_t data_pin, uint8_t clock_pin, uint8_t order);

void delay(unsigned long milliseconds);
void delayMicroseconds(unsigned microseconds);
unsigned long millis(void);
unsigned long micros(void);
void yield(void);

char *itoa(int number, char *text, int base);
char *utoa(unsigned number, char *text, int base);
char *ltoa(long number, char *text, int base);
char *ultoa(unsigned long number, char *text, int base);
char *dtostrf(double number, signed char width, unsigned char decimals, char *text);

#ifdef __cplusplus
}

#include "HardwareSerial.h"

/* Not macros, which would break any C++ header that is included later. */
template <class Left, class Right> constexpr auto min(Left a, Right b) -> decltype(a + b)
{
    return b < a ? b : a;
}

template <class Left, class Right> constexpr auto max(Left a, Right b) -> decltype(a + b)
{
    return a < b ? b : a;
}

/* Arduino's abs() is a macro, and so takes these too. */
inline unsigned abs(unsigned x)
{
    return x;
}

inline unsigned long abs(unsigned long x)
{
    return x;
}

inline long map(long x, long from_low, long from_high, long to_low, long to_high)
{
    return to_low + (to_high - to_low) * (x - from_low) / (from_high - from_low);
}

inline long random(long least, long bound)
{
    return least + (bound > least ? rand() % (bound - least) : 0);
}

inline long random(long bound)
{
    return random(0, bound);
}

inline void randomSeed(unsigned long seed)
{
    srand((unsigned)seed);
}

inline word makeWord(byte high, byte low)
{
    return (word)(high << 8 | low);
}

inline word makeWord(unsigned whole)
{
    return (word)whole;
}

#define word(...) makeWord(__VA_ARGS__)
#define isDigit(letter) (isdigit(letter) != 0)
#define isAlpha(letter) (isalpha(letter) != 0)
#define isSpace(letter) (isspace(letter) != 0)
#else
#define min(a, b) ((b) < (a) ? (b) : (a))
#define max(a, b) ((a) < (b) ? (b) : (a))
#endif

#endif
