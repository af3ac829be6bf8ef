/* The microcontroller's SPI master. Its bits take the clock's time, not the pin cost. */
#include "firmware/mcu.h"

enum { PHASE = 1, POLARITY = 2 };

/* A receipt is the byte, and these. */
enum { SAW_FLOATING = 0x100, SAW_UNDEFINED = 0x200 };

static void drive(lcs_mcu *mcu, unsigned number, bool level)
{
    lcs_mcu_set(mcu, number, (lcs_mcu_pin){LCS_HAL_OUTPUT, level});
}

void lcs_hal_spi_begin(unsigned sck, unsigned mosi, unsigned miso, uint32_t hertz, unsigned mode,
                       bool lsb_first)
{
    lcs_mcu *mcu = lcs_mcu_wait(0);
    if (hertz == 0 || mode > (PHASE | POLARITY))
        lcs_misuse(mcu->bench, "SPI needs a rate above 0 and a mode from 0 to 3, not %u Hz and %u",
                   hertz, mode);
    mcu->spi = (lcs_mcu_spi){sck, mosi, miso, mode, (LCS_MS(500) + hertz - 1) / hertz, lsb_first};
    drive(mcu, sck, mode & POLARITY);
    drive(mcu, mosi, mosi < LCS_MCU_PINS && mcu->pins[mosi].level);
}

static uint32_t sample_miso(lcs_mcu *mcu, unsigned bit)
{
    const int level = lcs_mcu_sample(mcu, mcu->spi.miso);
    if (level >= 0)
        return (uint32_t)level << bit;
    return (level == LCS_FLOATING ? SAW_FLOATING : SAW_UNDEFINED) |
           (uint32_t)lcs_random(mcu->bench, 2) << bit;
}

/* Each bit is two half periods: MOSI changes as the first starts, and both ends sample as the
 * second does. With the clock's phase at 0 the byte ends on an edge, else half a period after. */
static uint32_t shift(uint8_t byte, bool listen)
{
    lcs_mcu *mcu = lcs_mcu_wait(0);
    const lcs_mcu_spi *spi = &mcu->spi;
    if (!spi->half_period)
        lcs_misuse(mcu->bench, "the firmware sends a byte over SPI before it has begun SPI");
    const bool rest = spi->mode & POLARITY, first_half = rest ^ (spi->mode & PHASE);
    uint32_t receipt = 0;
    for (unsigned i = 0; i < 8; i++) {
        const unsigned bit = spi->lsb_first ? i : 7 - i;
        drive(mcu, spi->sck, first_half);
        drive(mcu, spi->mosi, byte >> bit & 1);
        lcs_mcu_check_joined(mcu);
        lcs_wait(mcu->bench, spi->half_period);
        receipt |= listen ? sample_miso(mcu, bit) : 0;
        drive(mcu, spi->sck, !first_half);
        lcs_wait(mcu->bench, spi->half_period);
    }
    drive(mcu, spi->sck, rest);
    return receipt;
}

void lcs_hal_spi_write(uint8_t byte)
{
    shift(byte, false);
}

uint32_t lcs_hal_spi_exchange(uint8_t byte)
{
    return shift(byte, true);
}

uint8_t lcs_hal_spi_accept(uint32_t receipt)
{
    lcs_mcu *mcu = lcs_the_mcu();
    if (receipt & SAW_FLOATING)
        lcs_mcu_report_read(mcu, &lcs_rule_floating_spi, mcu->spi.miso);
    if (receipt & SAW_UNDEFINED)
        lcs_mcu_report_read(mcu, &lcs_rule_undefined_read, mcu->spi.miso);
    return (uint8_t)receipt;
}

uint8_t lcs_hal_spi_transfer(uint8_t byte)
{
    return lcs_hal_spi_accept(lcs_hal_spi_exchange(byte));
}
