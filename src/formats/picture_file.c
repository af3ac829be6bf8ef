/* Pictures as PBM and PNG files. */
#include "formats/picture.h"

#include <png.h>
#include <string.h>

#include "base/files.h"

enum { LARGEST_SIDE = 16384, PBM_LINE = 70 };

typedef struct {
    const char *path, *start, *at, *end;
} pbm_reader;

static void skip_blanks(pbm_reader *reader)
{
    bool comment = false;
    for (; reader->at < reader->end; reader->at++) {
        comment = *reader->at == '#' || (comment && *reader->at != '\n');
        if (!comment && !g_ascii_isspace(*reader->at))
            return;
    }
}

static bool read_side(pbm_reader *reader, unsigned *side, GError **error)
{
    skip_blanks(reader);
    for (; reader->at < reader->end && g_ascii_isdigit(*reader->at) && *side <= LARGEST_SIDE;
         reader->at++)
        *side = *side * 10 + (unsigned)(*reader->at - '0');
    if (*side == 0 || *side > LARGEST_SIDE)
        return lcs_fail(error, LCS_ERROR_INPUT,
                        "%s: byte %td: expected a width and a height from 1 to %d", reader->path,
                        reader->at - reader->start, LARGEST_SIDE);
    return true;
}

static bool read_plain_pixels(pbm_reader *reader, lcs_picture *picture, GError **error)
{
    for (size_t i = 0; i < (size_t)picture->width * picture->height; i++) {
        skip_blanks(reader);
        if (reader->at == reader->end || (*reader->at != '0' && *reader->at != '1'))
            return lcs_fail(error, LCS_ERROR_INPUT,
                            "%s: byte %td: expected 0 or 1 for pixel (%zu, %zu)%s", reader->path,
                            reader->at - reader->start, i % picture->width, i / picture->width,
                            reader->at == reader->end ? ", but the file ends" : "");
        picture->grey[i] = *reader->at++ == '1' ? LCS_DARK : LCS_CLEAR;
    }
    return true;
}

static bool read_raw_pixels(const pbm_reader *reader, lcs_picture *picture, GError **error)
{
    const size_t stride = (picture->width + 7) / 8, wanted = stride * picture->height;
    if ((size_t)(reader->end - reader->at) < wanted + 1)
        return lcs_fail(error, LCS_ERROR_INPUT,
                        "%s: the file ends before its %zu bytes of pixels do", reader->path,
                        wanted);

    const uint8_t *bytes = (const uint8_t *)reader->at + 1;
    for (unsigned y = 0; y < picture->height; y++)
        for (unsigned x = 0; x < picture->width; x++)
            lcs_picture_set(picture, x, y,
                            bytes[y * stride + x / 8] & 0x80 >> x % 8 ? LCS_DARK : LCS_CLEAR);
    return true;
}

static lcs_picture *read_pbm(const char *path, const char *data, size_t length, GError **error)
{
    pbm_reader reader = {path, data, data + 2, data + length};
    unsigned width = 0, height = 0;
    if (!read_side(&reader, &width, error) || !read_side(&reader, &height, error))
        return NULL;

    g_autoptr(lcs_picture) picture = lcs_picture_new(width, height);
    const bool read = data[1] == '1' ? read_plain_pixels(&reader, picture, error)
                                     : read_raw_pixels(&reader, picture, error);
    return read ? g_steal_pointer(&picture) : NULL;
}

static lcs_picture *read_png(const char *path, const char *data, size_t length, GError **error)
{
    png_image image = {.version = PNG_IMAGE_VERSION};
    g_autoptr(lcs_picture) picture = NULL;
    const png_color paper = {255, 255, 255}; /* shows through transparent pixels */

    if (png_image_begin_read_from_memory(&image, data, length)) {
        image.format = PNG_FORMAT_GRAY;
        image.flags |= PNG_IMAGE_FLAG_16BIT_sRGB; /* else libpng takes 16 bits for linear light */
        if (image.width > LARGEST_SIDE || image.height > LARGEST_SIDE)
            g_snprintf(image.message, sizeof image.message, "a side is longer than %d",
                       LARGEST_SIDE);
        else
            picture = lcs_picture_new(image.width, image.height);
    }
    if (!picture || !png_image_finish_read(&image, &paper, picture->grey, 0, NULL)) {
        g_set_error(error, LCS_ERROR, LCS_ERROR_INPUT, "%s: cannot read this PNG: %s", path,
                    image.message);
        png_image_free(&image);
        return NULL;
    }
    for (size_t i = 0; i < (size_t)picture->width * picture->height; i++)
        picture->grey[i] = (uint8_t)(LCS_DARK - picture->grey[i]);
    return g_steal_pointer(&picture);
}

lcs_picture *lcs_picture_read(const char *path, GError **error)
{
    g_autofree char *data = NULL;
    size_t length = 0;
    if (!lcs_read_input(path, &data, &length, error))
        return NULL;
    if (g_str_has_prefix(data, "P1") || g_str_has_prefix(data, "P4"))
        return read_pbm(path, data, length, error);
    if (g_str_has_prefix(data, "\x89PNG"))
        return read_png(path, data, length, error);
    g_set_error(error, LCS_ERROR, LCS_ERROR_INPUT, "%s: neither a PBM (P1 or P4) nor a PNG file",
                path);
    return NULL;
}

static bool has_extension(const char *path, const char *extension)
{
    const char *dot = strrchr(path, '.');
    return dot && g_ascii_strcasecmp(dot, extension) == 0;
}

bool lcs_picture_check_name(const char *path, GError **error)
{
    if (has_extension(path, ".pbm") || has_extension(path, ".png"))
        return true;
    return lcs_fail(error, LCS_ERROR_INPUT, "%s: a picture's name must end in .png or .pbm", path);
}

static bool write_pbm(const lcs_picture *picture, const char *path, GError **error)
{
    g_autoptr(GString) text = g_string_new("");
    g_string_printf(text, "P1\n%u %u\n", picture->width, picture->height);
    for (unsigned y = 0; y < picture->height; y++) {
        for (unsigned x = 0; x < picture->width; x++) {
            g_string_append_c(text, lcs_picture_dark(picture, x, y) ? '1' : '0');
            if (x + 1 == picture->width || (x + 1) % PBM_LINE == 0)
                g_string_append_c(text, '\n');
        }
    }
    return lcs_write_output(path, text->str, text->len, error);
}

static bool write_png(png_image *image, const char *path, const uint8_t *pixels,
                      const uint8_t *palette, GError **error)
{
    png_alloc_size_t size = PNG_IMAGE_PNG_SIZE_MAX(*image);
    g_autofree void *data = g_malloc(size);
    if (!png_image_write_to_memory(image, data, &size, 0, pixels, 0, palette))
        return lcs_fail(error, LCS_ERROR_TOOL, "cannot write %s: %s", path, image->message);
    return lcs_write_output(path, data, size, error);
}

bool lcs_write_indexed_png(const char *path, unsigned width, unsigned height,
                           const uint8_t *indices, const uint8_t *palette, unsigned colours,
                           GError **error)
{
    png_image image = {.version = PNG_IMAGE_VERSION,
                       .width = width,
                       .height = height,
                       .format = PNG_FORMAT_RGB_COLORMAP,
                       .colormap_entries = colours};
    return write_png(&image, path, indices, palette, error);
}

bool lcs_picture_write(const lcs_picture *picture, const char *path, GError **error)
{
    if (!lcs_picture_check_name(path, error))
        return false;
    if (has_extension(path, ".pbm"))
        return write_pbm(picture, path, error);

    g_autoptr(lcs_picture) light = lcs_picture_copy(picture);
    for (size_t i = 0; i < (size_t)picture->width * picture->height; i++)
        light->grey[i] = (uint8_t)(LCS_DARK - picture->grey[i]);
    png_image image = {.version = PNG_IMAGE_VERSION,
                       .width = picture->width,
                       .height = picture->height,
                       .format = PNG_FORMAT_GRAY};
    return write_png(&image, path, light->grey, NULL, error);
}
