#include <stdio.h>
#include <stdlib.h>

#include "checks.h"

bool check_vertices(const Sample *sample, dch_result *result, List *expected)
{
    bool same = list_equals(expected, result->points, result->point_count) &&
                result->ring_count == (expected->count >= 3);

    if (!same) {
        sample_print(sample);
        list_print("expected", expected->at, expected->count);
        list_print("found", result->points, result->point_count);
    }
    dch_result_free(&(dch_context){0}, result);
    free(expected->at);
    return same;
}

void require_ok(const Sample *sample, const dch_context *context, dch_status status)
{
    if (status == DCH_OK)
        return;
    sample_print(sample);
    (void)fprintf(stderr, "%s\n", context->message);
    abort();
}

dch_result sample_hull(const Sample *sample)
{
    dch_context context = {0};
    dch_grid *grid = sample_grid(sample);
    dch_result result;

    require_ok(sample, &context, dch_hull(&context, grid, &sample->shape, &result));
    dch_grid_free(&context, grid);
    return result;
}

bool check_hull(const Sample *sample)
{
    dch_result result = sample_hull(sample);
    Region region;

    region_init(&region, sample, false);

    List expected = list_where(&region, region_holds);

    region_clear(&region);
    list_wrap(&expected);
    return check_vertices(sample, &result, &expected);
}
