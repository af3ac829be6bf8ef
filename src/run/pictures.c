/* The picture files of one run. */
#include "run/files.h"

static bool write_picture(const lcs_run_request *request, const lcs_picture *picture, json_t *files,
                          const char *key, const char *suffix, GError **error)
{
    g_autofree char *path = lcs_run_path(request, suffix);
    if (!lcs_picture_write(picture, path, error))
        return false;
    lcs_run_list_file(request, files, key, suffix);
    return true;
}

bool lcs_run_write_pictures(const lcs_run_request *request, const lcs_bench *bench, json_t *files,
                            GError **error)
{
    const lcs_picture *picture = bench->glass->picture;
    if (request->picture && !lcs_picture_write(picture, request->picture, error))
        return false;
    if (!request->folder)
        return true;
    if (bench->expected_picture &&
        (!write_picture(request, bench->expected_picture, files, "expected", ".expected.png",
                        error) ||
         !write_picture(request, bench->actual_picture, files, "actual", ".actual.png", error)))
        return false;
    return write_picture(request, picture, files, "pbm", ".pbm", error);
}
