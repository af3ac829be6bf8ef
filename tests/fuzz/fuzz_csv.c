/* The CSV reader. A comment goes first, so that no input is taken for another format. */
#include "read_capture.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    g_autoptr(GByteArray) text = g_byte_array_new();
    g_byte_array_append(text, (const guint8 *)"#\n", 2);
    g_byte_array_append(text, data, (guint)size);
    read_capture(text->data, text->len);
    return 0;
}
