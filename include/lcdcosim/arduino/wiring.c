/* The functions of Arduino.h. Each is weak, so firmware may have its own of the same name. */
#include "Arduino.h"

#define WEAK __attribute__((weak))

/* On an AVR one bit is both an output's level and an input's pull-up, and libraries rely on it. */
static uint8_t modes[UINT8_MAX + 1];
static bool levels[UINT8_MAX + 1];

WEAK void pinMode(uint8_t pin, uint8_t mode)
{
    const bool level = mode == OUTPUT ? levels[pin] : mode == INPUT_PULLUP;
    lcs_hal_direction(pin, (lcs_hal_mode)mode);
    if (level != levels[pin])
        lcs_hal_write(pin, level);
    modes[pin] = mode;
    levels[pin] = level;
}

WEAK void digitalWrite(uint8_t pin, uint8_t level)
{
    levels[pin] = level != LOW;
    lcs_hal_write(pin, levels[pin]);
}

WEAK int digitalRead(uint8_t pin)
{
    const uint8_t input = levels[pin] ? INPUT_PULLUP : INPUT;
    if (modes[pin] != OUTPUT && modes[pin] != input)
        pinMode(pin, input);
    return lcs_hal_read(pin);
}

WEAK int analogRead(uint8_t pin)
{
    return digitalRead(pin < A0 ? (uint8_t)(pin + A0) : pin) ? 1023 : 0;
}

WEAK void analogWrite(uint8_t pin, int duty)
{
    digitalWrite(pin, duty >= 128);
    pinMode(pin, OUTPUT);
}

static unsigned position(uint8_t order, unsigned count)
{
    return order == LSBFIRST ? count : 7 - count;
}

WEAK void shiftOut(uint8_t data_pin, uint8_t clock_pin, uint8_t order, uint8_t bits)
{
    for (unsigned count = 0; count < 8; count++) {
        digitalWrite(data_pin, bitRead(bits, position(order, count)));
        digitalWrite(clock_pin, HIGH);
        digitalWrite(clock_pin, LOW);
    }
}

WEAK uint8_t shiftIn(uint8_t data_pin, uint8_t clock_pin, uint8_t order)
{
    int bits = 0;
    for (unsigned count = 0; count < 8; count++) {
        digitalWrite(clock_pin, HIGH);
        bits |= digitalRead(data_pin) << position(order, count);
        digitalWrite(clock_pin, LOW);
    }
    return (uint8_t)bits;
}

/* A long has 32 bits on an Arduino, so delay(-1) is 50 days. */
WEAK void delay(unsigned long milliseconds)
{
    lcs_hal_delay(LCS_MS((uint32_t)milliseconds));
}

WEAK void delayMicroseconds(unsigned microseconds)
{
    lcs_hal_delay(LCS_US(microseconds));
}

WEAK unsigned long millis(void)
{
    return (unsigned long)(lcs_hal_now() / LCS_MS(1));
}

WEAK unsigned long micros(void)
{
    return (unsigned long)(lcs_hal_now() / LCS_US(1));
}

WEAK void yield(void)
{
    lcs_hal_delay(0);
}

WEAK char *ultoa(unsigned long number, char *text, int base)
{
    const unsigned radix = base >= 2 && base <= 36 ? (unsigned)base : 10;
    size_t length = 1;
    for (unsigned long rest = number / radix; rest; rest /= radix)
        length++;
    for (text[length] = '\0'; length-- > 0; number /= radix)
        text[length] = "0123456789abcdefghijklmnopqrstuvwxyz"[number % radix];
    return text;
}

WEAK char *ltoa(long number, char *text, int base)
{
    if (number >= 0 || base != 10)
        return ultoa(number < 0 ? (uint32_t)number : (unsigned long)number, text, base);
    *text = '-';
    return ultoa(0 - (unsigned long)number, text + 1, base) - 1;
}

WEAK char *utoa(unsigned number, char *text, int base)
{
    return ultoa(number, text, base);
}

WEAK char *itoa(int number, char *text, int base)
{
    return ltoa(number, text, base);
}

WEAK char *dtostrf(double number, signed char width, unsigned char decimals, char *text)
{
    sprintf(text, "%*.*f", width, decimals, number);
    return text;
}
