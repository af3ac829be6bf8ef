/* Pictures for people to look at: each glass pixel is enlarged to a square with a gap around it. */
#ifndef LCS_FORMATS_PICTURE_LCD_H
#define LCS_FORMATS_PICTURE_LCD_H

#include "formats/picture.h"

typedef struct {
    uint8_t red, green, blue;
} lcs_colour;

/* The colour of liquid crystal, from the bare glass at 0 to full contrast at 1. */
lcs_colour lcs_lcd_colour(double darkness);
/* How dark a pixel of this grey looks. Even a clear one shows faintly. */
double lcs_lcd_darkness(uint8_t grey);

/* A PNG that looks like the display. */
bool lcs_picture_write_lcd(const lcs_picture *picture, const char *path, GError **error);
/* A PNG with missing pixels in blue and surplus ones in orange, and yellow to lead the eye to
 * them. The two pictures have the same size. */
bool lcs_picture_write_difference(const lcs_picture *expected, const lcs_picture *actual,
                                  const char *path, GError **error);

#endif
