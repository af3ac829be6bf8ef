/* The VCD reader, and under it gzip and the encodings. */
#include "read_capture.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    read_capture(data, size);
    return 0;
}
