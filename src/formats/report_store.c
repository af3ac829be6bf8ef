#include "formats/report_store.h"

#include <stdlib.h>
#include <string.h>

#include "formats/results.h"

enum { LONGEST_TEXT = 64 << 10, LARGEST_PICTURE = 2 << 20 };

lcs_report_store lcs_report_store_new(const char *folder)
{
    return (lcs_report_store){.folder = folder,
                              .values = json_pack("[n]"),
                              .indices =
                                  g_hash_table_new_full(g_str_hash, g_str_equal, free, NULL)};
}

void lcs_report_store_clear(lcs_report_store *store)
{
    json_decref(store->values);
    g_hash_table_unref(store->indices);
}

/* 0 if the value is new and `may_add` is false. */
static size_t index_of(lcs_report_store *store, json_t *value, bool may_add)
{
    char *text = json_dumps(value, JSON_COMPACT | JSON_ENCODE_ANY);
    const size_t known = text ? GPOINTER_TO_SIZE(g_hash_table_lookup(store->indices, text)) : 0;
    if (!text || known || !may_add) {
        free(text);
        return known;
    }
    const size_t index = json_array_size(store->values);
    g_hash_table_insert(store->indices, text, GSIZE_TO_POINTER(index));
    json_array_append(store->values, value);
    return index;
}

json_t *lcs_report_store_value(lcs_report_store *store, json_t *value)
{
    return json_integer(value ? (json_int_t)index_of(store, value, true) : 0);
}

static json_t *picture_url(const char *bytes, size_t length)
{
    static const char signature[] = "\x89PNG";
    if (length < sizeof signature || length > LARGEST_PICTURE ||
        memcmp(bytes, signature, strlen(signature)) != 0)
        return NULL;
    g_autofree char *encoded = g_base64_encode((const guchar *)bytes, length);
    return json_sprintf("data:image/png;base64,%s", encoded);
}

/* A long text is cut at the end of a line, and says so. */
static json_t *text_beginning(const char *bytes, size_t length)
{
    if (length == 0)
        return NULL;
    const bool cut = length > LONGEST_TEXT;
    const char *line_end = cut ? memrchr(bytes, '\n', LONGEST_TEXT) : NULL;
    const size_t kept = line_end ? (size_t)(line_end - bytes) : MIN(length, LONGEST_TEXT);
    g_autofree char *valid = g_utf8_make_valid(bytes, (gssize)kept);
    return json_sprintf("%s%s", valid, cut ? "\n... the file has the rest" : "");
}

json_t *lcs_report_store_files(lcs_report_store *store, const json_t *files)
{
    static const struct {
        const char *kind;
        json_t *(*convert)(const char *bytes, size_t length);
    } shown[] = {
        {"reproducer", text_beginning},  {"difference", picture_url}, {"expected", picture_url},
        {"actual", picture_url},         {"lcd", picture_url},        {"digits", picture_url},
        {"transactions", text_beginning}};

    json_t *taken = json_object();
    for (size_t i = 0; i < G_N_ELEMENTS(shown); i++) {
        const char *relative = lcs_text_at(files, shown[i].kind);
        if (!*relative)
            continue;
        g_autofree char *path = g_build_filename(store->folder, relative, NULL);
        g_autoptr(GMappedFile) file = g_mapped_file_new(path, FALSE, NULL);
        g_autoptr(json_t) content = file ? shown[i].convert(g_mapped_file_get_contents(file),
                                                            g_mapped_file_get_length(file))
                                         : NULL;
        if (!content)
            continue;
        const size_t next = json_array_size(store->values), size = json_string_length(content);
        const size_t index = index_of(store, content, size <= store->allowance);
        if (index == next)
            store->allowance -= size;
        if (index)
            json_object_set_new(taken, shown[i].kind, json_integer((json_int_t)index));
    }
    return taken;
}
