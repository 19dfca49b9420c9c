#include "hull/hull.h"

#include "hull/sieve.h"

void shape_hull(Job *job, const Request *request, const Shape *shape, Hull *hull)
{
    Point base;

    if (sieved_hull(job, request, hull, &base))
        hull_rebase(job, hull, base, shape->frame.base);
    else
        placed_hull(job, shape, hull);
}

static void find_hull(Job *job, void *argument)
{
    const Request *request = argument;
    Hull hull = {0};
    Point base;

    if (!sieved_hull(job, request, &hull, &base)) {
        Shape shape;

        shape_load(job, &shape, request->grid, request->shape, (Framing){0});
        placed_hull(job, &shape, &hull);
        base = shape.frame.base;
    }
    hull_export(job, &hull, base, request->result);
}

dch_status dch_hull(dch_context *context, const dch_grid *grid, const dch_shape *shape,
                    dch_result *result)
{
    return request_answer(context, find_hull, &(Request){grid, shape, result});
}
