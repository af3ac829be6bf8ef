/* Draws a wedge, as on a volume gauge, and then has nothing more to do. */
#include "lcd.h"

int main(void)
{
    lcd_init();
    for (unsigned x = 0; x < LCD_WIDTH; x += 2)
        for (unsigned height = 0; height <= x / 4; height++)
            lcd_flip(x, LCD_HEIGHT - 1 - height);
    while (1)
        ;
}
