/* An Arduino library for sixteen seven-segment digits on a GT9128A. It knows nothing of lcdcosim.
 */
#ifndef SEGMENT_LCD_H
#define SEGMENT_LCD_H

#include <Arduino.h>

class SegmentLcd : public Print
{
  public:
    SegmentLcd(uint8_t select_pin, uint8_t clock_pin, uint8_t data_pin);
    void begin();
    void clear();
    void setCursor(uint8_t digit);
    /* Shows digits, '-' and '.'; anything else is a blank. */
    size_t write(uint8_t letter) override;

  private:
    static const uint8_t DIGITS = 16;
    uint8_t select, clock, data;
    uint8_t cursor = 0, last_shape = 0;

    void send(uint32_t frame, uint8_t length);
    void show(uint8_t digit, uint8_t shape);
};

#endif
