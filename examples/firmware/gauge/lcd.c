#include "lcd.h"

#include <lcdcosim/hal.h>

/* The data bus is the eight pins from D0 up. */
enum { D0 = 0, CS = 8, A0, WR, RD };
enum { PAGES = 5, ICON_PAGE = 8, BUSY = 0x80 };
enum { COLUMN_HIGH = 0x10, DISPLAY_ON = 0xAF, PAGE = 0xB0, READ_MODIFY_WRITE = 0xE0, END = 0xEE };

static void delay(unsigned nanoseconds)
{
    lcs_hal_delay(LCS_NS(nanoseconds));
}

static void put(bool is_data, unsigned byte)
{
    lcs_hal_write(A0, is_data);
    lcs_hal_port_write(D0, 8, byte);
    lcs_hal_port_direction(D0, 8, LCS_HAL_OUTPUT);
    lcs_hal_write(WR, false);
    lcs_hal_write(WR, true);
}

static unsigned get(bool is_data)
{
    lcs_hal_port_direction(D0, 8, LCS_HAL_INPUT);
    lcs_hal_write(A0, is_data);
    lcs_hal_write(RD, false);
    const unsigned byte = lcs_hal_port_read(D0, 8);
    lcs_hal_write(RD, true);
    return byte;
}

static void go_to(unsigned page, unsigned column)
{
    put(false, PAGE | page);
    put(false, COLUMN_HIGH | column >> 4);
    put(false, column & 0xF);
}

void lcd_init(void)
{
    /* Supply on, 1/6.75 bias, 1/33 duty, normal video, start line 0, columns left to right. */
    static const uint8_t codes[] = {0x25, 0x28, 0xA9, 0xA6, 0x40, 0xA0};
    lcs_hal_port_write(CS, 4, 0xF);
    lcs_hal_port_direction(CS, 4, LCS_HAL_OUTPUT);
    delay(10000); /* tR */
    lcs_hal_write(CS, false);
    while (get(false) & BUSY)
        continue;

    for (unsigned i = 0; i < sizeof codes; i++)
        put(false, codes[i]);
    for (unsigned page = 0; page < PAGES; page++) {
        go_to(page < PAGES - 1 ? page : ICON_PAGE, 0);
        for (unsigned column = 0; column < LCD_WIDTH; column++)
            put(true, 0);
    }
    put(false, DISPLAY_ON);
}

void lcd_flip(unsigned x, unsigned y)
{
    go_to(y / 8, x);
    put(false, READ_MODIFY_WRITE);
    get(true); /* the dummy read */
    put(true, get(true) ^ 1u << y % 8);
    put(false, END);
}
