/* Pictures in memory, and as PBM and PNG files. */
#ifndef LCS_FORMATS_PICTURE_H
#define LCS_FORMATS_PICTURE_H

#include <lcdcosim/glass.h>

#include "base/error.h"

struct lcs_picture {
    unsigned width, height;
    uint8_t grey[]; /* row after row, from the top left */
};

lcs_picture *lcs_picture_new(unsigned width, unsigned height);
lcs_picture *lcs_picture_copy(const lcs_picture *picture);
size_t lcs_picture_dark_pixels(const lcs_picture *picture);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(lcs_picture, lcs_picture_free)

/* PBM (plain or raw) or PNG, told apart by content. */
lcs_picture *lcs_picture_read(const char *path, GError **error);
/* Fails unless the name ends in .pbm or .png. */
bool lcs_picture_check_name(const char *path, GError **error);
/* Pixel for pixel: plain PBM or grey PNG, by the name. */
bool lcs_picture_write(const lcs_picture *picture, const char *path, GError **error);
/* A PNG of `colours` RGB triples, with one palette index for each pixel. */
bool lcs_write_indexed_png(const char *path, unsigned width, unsigned height,
                           const uint8_t *indices, const uint8_t *palette, unsigned colours,
                           GError **error);

#endif
