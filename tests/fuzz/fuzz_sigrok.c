/* The sigrok reader. Checksums keep a mutated zip from getting far, so an input that is no zip is
 * packed into one: metadata up to the first '@', then samples. */
#include "make_session.h"
#include "read_capture.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const uint8_t *split = size > 0 && data[0] != 'P' ? memchr(data, '@', size) : NULL;
    if (!split) {
        read_capture(data, size);
        return 0;
    }
    g_autofree char *metadata = g_strndup((const char *)data, (size_t)(split - data));
    const size_t length = size - (size_t)(split - data) - 1;
    g_autoptr(GByteArray) zip =
        make_session(metadata, split + 1, length, length % 3 * (length / 5));
    read_capture(zip->data, zip->len);
    return 0;
}
