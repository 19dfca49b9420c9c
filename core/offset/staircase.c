/*
 * An offset made of whole cells: those that overlap the true buffer, or under a negative radius
 * those inside it. It keeps every promise of an offset, with more vertices and no slanted edge.
 */
#include "area/export.h"
#include "base/result.h"
#include "grid/radius.h"
#include "offset/offset.h"

static void close_runs(void *runs)
{
    dch_runs_close(runs);
}

/* The list has left its own message and hint. */
static void check(Job *job, dch_status status)
{
    char message[sizeof job->context->message];

    if (status == DCH_OK)
        return;
    memcpy(message, job->context->message, sizeof message);
    job_fail(job, status, job->context->hint, "%s", message);
}

static void add_run(Job *job, Segments *segments, const Frame *frame, const dch_grid *grid,
                    dch_run run)
{
    Point corners[4];

    dch_run_corners(grid, run, corners);
    for (int k = 0; k < 4; k++)
        corners[k] =
            (Point){corners[k].i - frame->base.i, grid->rows * corners[k].j - frame->base.j};
    segments_add_points(job, segments, frame, corners, 4, -1);
    result_check_size(job, (double)segments->count);
}

void find_staircase(Job *job, void *argument)
{
    const OffsetRequest *given = argument;
    const Request *request = &given->request;
    Pair cells = radius_read(job, request->grid, given->radius, false).cells;
    Cleanup *closing = job_keep(job, sizeof *closing);
    dch_runs *runs = NULL;
    Segments segments = {0};
    Outline outline = {0};
    Shape shape;

    shape_load(job, &shape, request->grid, request->shape,
               (Framing){.room = {cells.x + 2, cells.y + 2}});
    check(job, dch_buffer_runs_open(job->context, request->grid, request->shape, given->radius,
                                    given->radius > 0 ? DCH_OVERLAP : DCH_INSIDE, &runs));
    *closing = (Cleanup){.call = close_runs, .argument = runs};
    job_defer(job, closing);
    for (bool found = true; found;) {
        dch_run run;

        check(job, dch_runs_next(runs, &run, &found));
        if (found)
            add_run(job, &segments, &shape.frame, request->grid, run);
    }
    outline_of_segments(job, &shape.frame, &segments, FILL_POSITIVE, &outline);
    job_free(job, segments.at);
    outline_export(job, &shape.frame, &outline, request->result);
}
