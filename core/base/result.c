#include "base/result.h"

void result_check_size(Job *job, double vertices)
{
    if (vertices > DCH_MAX_VERTICES)
        job_fail(job, DCH_TOO_LARGE, "Use a larger size.",
                 "geom would give a result of more than 2^24 vertices");
}

void result_make(Job *job, dch_result *result, size_t points, size_t rings)
{
    result_check_size(job, (double)points);

    Point *block = job_export(job, points * sizeof(Point) + rings * sizeof(dch_ring));

    *result = (dch_result){block, points, rings > 0 ? (dch_ring *)(block + points) : NULL, rings};
}

Point *result_make_convex(Job *job, dch_result *result, size_t points)
{
    result_make(job, result, points, points >= 3);
    if (result->rings)
        result->rings[0] = (dch_ring){.count = points};
    return result->points;
}

void result_mirror(dch_result *result)
{
    for (size_t k = 0; k < result->point_count; k++)
        result->points[k].j = -result->points[k].j;
}

void dch_result_free(dch_context *context, dch_result *result)
{
    context_release(context, result->points);
    *result = (dch_result){0};
}
