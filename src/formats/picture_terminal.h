/* The glass as text. It has no escape sequences, so it reads the same in a pipe. */
#ifndef LCS_FORMATS_PICTURE_TERMINAL_H
#define LCS_FORMATS_PICTURE_TERMINAL_H

#include "formats/picture.h"

/* Whether the environment names a UTF-8 locale, installed or not. */
bool lcs_locale_is_utf8(void);

/* The picture in a frame, as lines of at most `columns` characters, with the largest pixels that
 * fit. If it had to be reduced, one more line says by how much. Free it. */
char *lcs_picture_text(const lcs_picture *picture, unsigned columns, bool unicode);

#endif
