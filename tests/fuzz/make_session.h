/* Builds sigrok sessions in memory. */
#ifndef LCS_TESTS_FUZZ_MAKE_SESSION_H
#define LCS_TESTS_FUZZ_MAKE_SESSION_H

#include <glib.h>
#include <stdint.h>
#include <string.h>
#include <zip.h>

static inline void add_to_zip(zip_t *archive, const char *name, const void *bytes, size_t size)
{
    const zip_int64_t index =
        zip_file_add(archive, name, zip_source_buffer(archive, bytes, size, 0), 0);
    zip_set_file_compression(archive, (zip_uint64_t)index, ZIP_CM_STORE, 0);
}

/* Format 2 with members of `chunk` bytes; format 1 if `chunk` is 0. */
static inline GByteArray *make_session(const char *metadata, const uint8_t *samples, size_t size,
                                       size_t chunk)
{
    zip_source_t *memory = zip_source_buffer_create(NULL, 0, 0, NULL);
    zip_source_keep(memory);
    zip_t *archive = zip_open_from_source(memory, ZIP_TRUNCATE, NULL);
    add_to_zip(archive, "version", chunk ? "2" : "1", 1);
    add_to_zip(archive, "metadata", metadata, strlen(metadata));
    if (!chunk)
        add_to_zip(archive, "logic-1", samples, size);
    for (size_t at = 0; chunk && at < size; at += chunk) {
        g_autofree char *name = g_strdup_printf("logic-1-%zu", at / chunk + 1);
        add_to_zip(archive, name, samples + at, MIN(chunk, size - at));
    }
    zip_close(archive);

    zip_stat_t status;
    zip_source_stat(memory, &status);
    GByteArray *bytes = g_byte_array_set_size(g_byte_array_new(), (guint)status.size);
    zip_source_open(memory);
    zip_source_read(memory, bytes->data, bytes->len);
    zip_source_close(memory);
    zip_source_free(memory);
    return bytes;
}

#endif
