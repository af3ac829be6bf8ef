/* The same driver, called from a scenario that says what the glass must show. */
#include <lcdcosim/hal.h>
#include <lcdcosim/lcdcosim.h>

#include "lcd.h"

LCS_SCENARIO_WITH(a31w33128, driver_flips_pixels, "bus=8080")
{
    lcs_picture *expected = lcs_picture_blank(bench);
    lcs_hal_attach(bench, "0=d 8=cs_n 9=a0 10=rw 11=e", LCS_NS(125));
    lcd_init();
    for (int i = 0; i < 200; i++) {
        const unsigned x = (unsigned)lcs_random(bench, LCD_WIDTH);
        const unsigned y = (unsigned)lcs_random(bench, LCD_HEIGHT);
        lcd_flip(x, y);
        lcs_picture_set(expected, x, y, lcs_picture_dark(expected, x, y) ? LCS_CLEAR : LCS_DARK);
    }
    LCS_EXPECT_PICTURE(expected);
    lcs_picture_free(expected);
}
