#include "erosion_trial.h"

#include "area/simple.h"
#include "buffer/eroded_search.h"
#include "disk/disk.h"
#include "hull/hull.h"

typedef struct {
    Request request;
    double radius;
    bool by_search, gave_up;
    Shape shape;
} ErosionTrial;

static void erode_by_one_method(Job *job, void *argument)
{
    ErosionTrial *trial = argument;
    const Shape *shape = &trial->shape;
    Metric *metric = disk_load_shape(job, &trial->request, trial->radius, &trial->shape);
    Hull hull = {0};
    HullBuilder builder = {.hull = &hull};

    if (!metric)
        return;
    if (trial->by_search) {
        Reach reach = reach_open(job, metric, true, false);
        Paths rings = outline_rings(job, shape, shape_proves_simple(job, shape));

        trial->gave_up = !search_eroded(&reach, rings, &hull);
    } else {
        sweep_eroded(job, metric, shape, DCH_POINTS,
                     (TrapezoidSink){.take = gather_trapezoid, .user = &builder});
        hull_merge(job, &hull, &builder.waiting);
    }
    hull_export(job, &hull, shape->frame.base, trial->request.result);
}

dch_status erosion_trial(dch_context *context, const dch_grid *grid, const dch_shape *shape,
                         double radius, bool by_search, dch_result *result, bool *gave_up)
{
    ErosionTrial trial = {
        .request = {grid, shape, result}, .radius = radius, .by_search = by_search};
    dch_status status = request_answer(context, erode_by_one_method, &trial.request);

    *gave_up = trial.gave_up;
    return status;
}
