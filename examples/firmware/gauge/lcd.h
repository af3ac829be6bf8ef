/* A driver in plain C for an A31W33128 on its 8080 bus. */
#ifndef LCD_H
#define LCD_H

enum { LCD_WIDTH = 128, LCD_HEIGHT = 32 };

void lcd_init(void);
/* Flips one pixel, by reading its byte back from the chip. */
void lcd_flip(unsigned x, unsigned y);

#endif
