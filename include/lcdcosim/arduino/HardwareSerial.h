/* Serial, which writes to the run's output and never receives. */
#ifndef LCDCOSIM_ARDUINO_HARDWARESERIAL_H
#define LCDCOSIM_ARDUINO_HARDWARESERIAL_H

#include "Print.h"

class Stream : public Print
{
  public:
    virtual int available() = 0;
    virtual int read() = 0;
    virtual int peek() = 0;
};

class HardwareSerial : public Stream
{
  public:
    void begin(unsigned long, int = 0) {}
    void end() {}
    operator bool() const { return true; }
    int available() override { return 0; }
    int read() override { return -1; }
    int peek() override { return -1; }

    using Print::write;
    size_t write(uint8_t letter) override { return letter == '\r' || putchar(letter) != EOF; }
    size_t write(int letter) { return write((uint8_t)letter); }
};

/* Weak, so that every file shares one. It needs no constructor, so others' may use it. */
__attribute__((weak)) HardwareSerial Serial;

#endif
