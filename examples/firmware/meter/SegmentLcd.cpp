#include "SegmentLcd.h"

/* A digit is two nibbles, each sent from COM0 to COM3: f g e d, then a b c and the point. */
static const uint8_t shapes[] PROGMEM = {B10111110, B00000110, B01111100, B01011110, B11000110,
                                         B11011010, B11111010, B00001110, B11111110, B11011110};
static const uint8_t MINUS = B01000000, POINT = B00000001;
static const uint32_t COMMAND_ID = B100, WRITE_ID = B101;

/* High first: a pin that becomes an output starts low, which would select the chip. */
SegmentLcd::SegmentLcd(uint8_t select_pin, uint8_t clock_pin, uint8_t data_pin)
    : select(select_pin), clock(clock_pin), data(data_pin)
{
    const uint8_t pins[] = {select, clock, data};
    for (uint8_t pin : pins) {
        digitalWrite(pin, HIGH);
        pinMode(pin, OUTPUT);
    }
}

/* No delays: on an Arduino, digitalWrite() is slow enough for the chip. */
void SegmentLcd::send(uint32_t frame, uint8_t length)
{
    digitalWrite(select, LOW);
    while (length--) {
        digitalWrite(clock, LOW);
        digitalWrite(data, bitRead(frame, length));
        digitalWrite(clock, HIGH);
    }
    digitalWrite(select, HIGH);
}

void SegmentLcd::show(uint8_t digit, uint8_t shape)
{
    send(WRITE_ID << 14 | (uint32_t)digit << 9 | shape, 17);
    last_shape = shape;
}

void SegmentLcd::begin()
{
    clear();
    /* Both oscillator enables, 1/4 duty with 1/3 bias, and LCD ON. */
    const uint8_t codes[] = {0x88, 0x94, 0xA8, 0xAF};
    for (uint8_t code : codes)
        send(COMMAND_ID << 9 | (uint32_t)code << 1, 12);
}

void SegmentLcd::clear()
{
    for (uint8_t digit = 0; digit < DIGITS; digit++)
        show(digit, 0);
    cursor = 0;
}

void SegmentLcd::setCursor(uint8_t digit)
{
    cursor = static_cast<uint8_t>(min(digit, DIGITS));
}

size_t SegmentLcd::write(uint8_t letter)
{
    if (letter == '.' && cursor > 0)
        show(cursor - 1, last_shape | POINT);
    else if (cursor == DIGITS)
        return 0;
    else if (isDigit(letter))
        show(cursor++, pgm_read_byte(&shapes[letter - '0']));
    else
        show(cursor++, letter == '-' ? MINUS : 0);
    return 1;
}
