/* The starting levels are held back until the first change inside the window, since any sample
 * before the window replaces them. */
#include "replay/window.h"

#include <glib.h>

static void pass_on(lcs_window *window, const lcs_sample *samples, size_t count)
{
    window->refused = window->refused || !window->sink.take(window->sink.context, samples, count);
}

static void send_start(lcs_window *window)
{
    if (!window->has_start || window->start_sent)
        return;
    window->start.time = MAX(window->start.time, window->filter.from);
    window->start_sent = true;
    pass_on(window, &window->start, 1);
}

static bool take(void *context, const lcs_sample *samples, size_t count)
{
    lcs_window *window = context;
    size_t first = 0, end = count;
    while (end > 0 && samples[end - 1].time > lcs_filter_end(window->filter))
        end--;
    for (; first < end && (!window->has_start || samples[first].time < window->filter.from);
         first++) {
        window->start = samples[first];
        window->has_start = true;
    }
    if (first < end) {
        send_start(window);
        pass_on(window, samples + first, end - first);
    }
    return end == count && !window->refused;
}

lcs_sample_sink lcs_window_sink(lcs_window *window)
{
    return (lcs_sample_sink){take, window};
}

void lcs_window_finish(lcs_window *window)
{
    send_start(window);
}
