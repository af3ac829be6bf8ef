/* Chooses the reader that a file needs, and steps it. */
#include "capture/stream.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "capture/csv.h"
#include "capture/saleae.h"
#include "capture/sigrok.h"
#include "capture/vcd.h"

static bool starts_with(const char *path, const char *magic)
{
    char start[16] = {0};
    FILE *file = fopen(path, "rbe");
    if (!file)
        return false;
    const bool read = fread(start, 1, sizeof start - 1, file) > 0;
    fclose(file);
    return read && g_str_has_prefix(start, magic);
}

static bool open_text(lcs_capture *capture, const char *path)
{
    g_autoptr(GError) error = NULL;
    capture->reading->lines = lcs_text_reader_open(path, &error);
    if (!capture->reading->lines)
        return lcs_capture_fail(capture, "%s", error->message);

    for (char *line; (line = lcs_capture_line(capture));) {
        const char first = line[strspn(line, " \t")];
        /* sigrok-cli writes lines of its own ahead of a VCD that it converts. */
        if (g_str_has_prefix(line, "META samplerate:"))
            capture->sample_rate = lcs_read_rate(g_strstrip(strchr(line, ':') + 1));
        else if (first && !g_str_has_prefix(line, "META "))
            return first == '$' ? lcs_vcd_open(capture, line) : lcs_csv_open(capture, line);
    }
    return lcs_capture_fail(capture, "the file is empty");
}

static bool open_any(lcs_capture *capture, const char *path)
{
    if (g_file_test(path, G_FILE_TEST_IS_DIR))
        return lcs_saleae_open(capture, path);
    if (starts_with(path, LCS_SALEAE_MAGIC))
        return lcs_capture_fail(capture, "this is one channel of a Saleae binary export; name the "
                                         "folder that holds them all");
    return starts_with(path, "PK\3\4") ? lcs_sigrok_open(capture, path) : open_text(capture, path);
}

static void note_idle_hints(lcs_capture *capture)
{
    const lcs_reading *reading = capture->reading;
    if (reading->hints.has_threshold && !reading->used_threshold)
        lcs_capture_note(capture, "--threshold has no effect: no column holds volts");
    if (reading->hints.time_unit && !reading->used_time_unit)
        lcs_capture_note(capture, "--time-unit has no effect: the file's times have a unit");
}

lcs_capture *lcs_capture_open(const char *path, const lcs_capture_hints *hints, GError **error)
{
    g_autoptr(lcs_capture) capture = g_new0(lcs_capture, 1);
    capture->name = g_strdup(hints->name ? hints->name : path);
    capture->channels = g_array_new(FALSE, FALSE, sizeof(lcs_channel));
    capture->nets = g_array_new(FALSE, FALSE, sizeof(lcs_net));
    capture->notes = g_ptr_array_new_with_free_func(g_free);
    capture->levels = g_byte_array_new();
    lcs_reading *reading = capture->reading = g_new0(lcs_reading, 1);
    reading->hints = *hints;
    reading->path = g_strdup(path);
    reading->names = g_string_chunk_new(1024);

    const bool opened = open_any(capture, path);
    if (opened && capture->channels->len == 0)
        lcs_capture_fail(capture, "the file has no logic channels");
    if (reading->error) {
        g_propagate_error(error, g_steal_pointer(&reading->error));
        return NULL;
    }
    /* An array that shrinks keeps its memory. */
    g_byte_array_append(capture->levels, (uint8_t[LCS_SPARE_LEVELS]){0}, LCS_SPARE_LEVELS);
    g_byte_array_set_size(capture->levels, capture->levels->len - LCS_SPARE_LEVELS);
    return g_steal_pointer(&capture);
}

void lcs_capture_close(lcs_capture *capture)
{
    if (!capture)
        return;
    lcs_reading *reading = capture->reading;
    if (reading->state)
        reading->free(reading->state);
    lcs_text_reader_close(reading->lines);
    g_string_chunk_free(reading->names);
    g_free(reading->path);
    g_free(reading);
    g_array_unref(capture->channels);
    g_array_unref(capture->nets);
    g_ptr_array_unref(capture->notes);
    g_byte_array_unref(capture->levels);
    g_free(capture->name);
    g_free(capture->run_header);
    g_free(capture->cut_off);
    g_free(capture);
}

bool lcs_capture_next(lcs_capture *capture, GError **error)
{
    lcs_reading *reading = capture->reading;
    if (reading->ended)
        return false;
    capture->time = reading->upcoming;
    capture->changed = false;
    if (reading->read(capture))
        return true;

    reading->ended = true;
    if (!reading->started)
        lcs_capture_fail(capture, "the file ends before its first sample");
    note_idle_hints(capture);
    if (reading->error) {
        g_propagate_error(error, g_steal_pointer(&reading->error));
        return false;
    }
    if (reading->lines && reading->lines->truncated && !capture->cut_off)
        capture->cut_off = g_strdup_printf("%s:%" PRIu64 ": the file is cut off", capture->name,
                                           reading->lines->number);
    return true;
}

double lcs_capture_progress(const lcs_capture *capture)
{
    const lcs_reading *reading = capture->reading;
    return reading->lines ? lcs_text_reader_progress(reading->lines) : reading->progress(capture);
}
