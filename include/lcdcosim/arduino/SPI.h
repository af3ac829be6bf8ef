/* Arduino's SPI, on the pins SCK, MOSI and MISO, at exactly the rate that is asked for. */
#ifndef LCDCOSIM_ARDUINO_SPI_H
#define LCDCOSIM_ARDUINO_SPI_H

#include "Arduino.h"

#define SPI_HAS_TRANSACTION 1

#define SPI_MODE0 0
#define SPI_MODE1 1
#define SPI_MODE2 2
#define SPI_MODE3 3

#define SPI_CLOCK_DIV2 2
#define SPI_CLOCK_DIV4 4
#define SPI_CLOCK_DIV8 8
#define SPI_CLOCK_DIV16 16
#define SPI_CLOCK_DIV32 32
#define SPI_CLOCK_DIV64 64
#define SPI_CLOCK_DIV128 128

struct SPISettings {
    constexpr SPISettings(uint32_t rate = 4000000, uint8_t bit_order = MSBFIRST,
                          uint8_t data_mode = SPI_MODE0)
        : hertz(rate), order(bit_order), mode(data_mode)
    {
    }

    uint32_t hertz;
    uint8_t order, mode;
};

/* Stands for the byte that came in, so that a floating MISO is a finding only if it is used. */
struct SPIAnswer {
    operator uint8_t() const { return lcs_hal_spi_accept(receipt); }

    uint32_t as_argument; /* what printf() finds */
    uint32_t receipt;
};

class SPIClass
{
  public:
    void begin()
    {
        begun = true;
        apply();
    }
    void end() { begun = false; }
    void beginTransaction(SPISettings wanted)
    {
        settings = wanted;
        apply();
    }
    void endTransaction() {}
    void usingInterrupt(int) {}
    void setBitOrder(uint8_t order)
    {
        settings.order = order;
        apply();
    }
    void setDataMode(uint8_t mode)
    {
        settings.mode = mode;
        apply();
    }
    void setFrequency(uint32_t hertz)
    {
        settings.hertz = hertz;
        apply();
    }
    void setClockDivider(uint8_t divider) { setFrequency(divider ? F_CPU / divider : 0); }

    SPIAnswer transfer(uint8_t bits)
    {
        const uint32_t receipt = lcs_hal_spi_exchange(bits);
        return {(uint8_t)receipt, receipt};
    }
    uint16_t transfer16(uint16_t bits)
    {
        const int first = settings.order == MSBFIRST ? 8 : 0, second = 8 - first;
        const int early = transfer((uint8_t)(bits >> first)) << first;
        return (uint16_t)(early | transfer((uint8_t)(bits >> second)) << second);
    }
    void transfer(void *buffer, size_t count)
    {
        for (uint8_t *next = static_cast<uint8_t *>(buffer); count--; next++)
            *next = transfer(*next);
    }

  private:
    SPISettings settings;
    bool begun = false;

    void apply()
    {
        if (begun)
            lcs_hal_spi_begin(SCK, MOSI, MISO, settings.hertz, settings.mode,
                              settings.order == LSBFIRST);
    }
};

/* Weak and constant-initialised, like Serial. */
__attribute__((weak)) SPIClass SPI;

#endif
