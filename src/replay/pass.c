/* Takes the samples from the spool if it has them, and otherwise parses the capture again. */
#include "replay/pass.h"

#include "replay/window.h"

static void read_spool(lcs_capture_pass *pass, const lcs_sample_source *source,
                       lcs_sample_sink sink)
{
    lcs_window window = {.filter = source->filter, .sink = sink};
    if (lcs_spool_read(source->spool, lcs_window_sink(&window), source->progress, &pass->error))
        lcs_window_finish(&window);
}

static void parse_again(lcs_capture_pass *pass, const lcs_sample_source *source,
                        lcs_sample_sink sink)
{
    const lcs_capture_input *input = source->input;
    lcs_capture *capture = pass->capture =
        lcs_capture_open(input->path, &input->hints, &pass->error);
    if (!capture)
        return;
    if (capture->levels->len != input->capture->levels->len ||
        capture->nets->len != input->capture->nets->len) {
        g_set_error(&pass->error, LCS_ERROR, LCS_ERROR_INPUT, "%s changed while it was being read",
                    capture->name);
        return;
    }
    pass->sampler = lcs_sampler_new(capture, source->wiring, source->filter, sink);
    const lcs_step_visitor visitor = lcs_sampler_visitor(pass->sampler);
    for (uint64_t step = 0;
         !lcs_sampler_is_done(pass->sampler) && lcs_capture_next(capture, &pass->error); step++) {
        lcs_progress_step(source->progress, capture, step);
        visitor.visit(visitor.context, capture);
    }
    if (!pass->error)
        lcs_sampler_finish(pass->sampler, capture, &pass->error);
}

void lcs_capture_pass_run(lcs_capture_pass *pass, const lcs_sample_source *source,
                          lcs_sample_sink sink)
{
    if (source->spool && lcs_spool_is_whole(source->spool))
        read_spool(pass, source, sink);
    else
        parse_again(pass, source, sink);
}

void lcs_capture_pass_clear(lcs_capture_pass *pass)
{
    g_clear_pointer(&pass->sampler, lcs_sampler_free);
    g_clear_pointer(&pass->capture, lcs_capture_close);
    g_clear_error(&pass->error);
}
