/* Arduino's Print: text and numbers for any class that can write a byte. */
#ifndef LCDCOSIM_ARDUINO_PRINT_H
#define LCDCOSIM_ARDUINO_PRINT_H

#include <stdint.h>
#include <string.h>

#include "WString.h"

#define BIN 2
#define OCT 8
#define DEC 10
#define HEX 16

class Print;

class Printable
{
  public:
    virtual size_t printTo(Print &out) const = 0;
};

class Print
{
  public:
    virtual size_t write(uint8_t letter) = 0;
    virtual size_t write(const uint8_t *letters, size_t count)
    {
        size_t done = 0;
        while (done < count && write(letters[done]))
            done++;
        return done;
    }
    size_t write(const char *letters, size_t count)
    {
        return write(reinterpret_cast<const uint8_t *>(letters), count);
    }
    size_t write(const char *text) { return text ? write(text, strlen(text)) : 0; }
    virtual int availableForWrite() { return 0; }
    virtual void flush() {}

    size_t print(const char *text) { return write(text); }
    size_t print(const __FlashStringHelper *text) { return print(String(text)); }
    size_t print(const String &text) { return write(text.c_str(), text.length()); }
    size_t print(const Printable &thing) { return thing.printTo(*this); }
    size_t print(char letter) { return write((uint8_t)letter); }
    size_t print(int number, int base = DEC) { return print((long)number, base); }
    size_t print(unsigned number, int base = DEC) { return print((unsigned long)number, base); }
    size_t print(long number, int base = DEC) { return print_whole(number, base); }
    size_t print(unsigned long number, int base = DEC) { return print_whole(number, base); }
    size_t print(double number, int decimals = 2) { return print(String(number, decimals)); }

    size_t println() { return write("\r\n"); }
    template <class... Parts> size_t println(Parts... parts)
    {
        const size_t count = print(parts...);
        return count + println();
    }

  private:
    /* Base 0 means the byte itself. */
    template <class Whole> size_t print_whole(Whole number, int base)
    {
        String digits(number, base);
        digits.toUpperCase();
        return base ? print(digits) : write((uint8_t)number);
    }
};

#endif
