/* Written against the dch.h of release 0.1.0, and calls all that it declares. */
#include <stdlib.h>
#include <string.h>

#include "calls.h"

static dch_status hull(Call *call)
{
    return dch_hull(&call->context, call->grid, &call->sample.shape, &call->result);
}

static dch_status buffer(Call *call)
{
    return dch_buffer(&call->context, call->grid, &call->sample.shape, call->sample.radius,
                      &call->result);
}

static dch_status negative_buffer(Call *call)
{
    call->sample.radius = -call->sample.radius;
    return buffer(call);
}

static dch_status inner(Call *call)
{
    return dch_inner(&call->context, call->grid, &call->sample.shape, &call->result);
}

static dch_status outer(Call *call)
{
    return dch_outer(&call->context, call->grid, &call->sample.shape, &call->result);
}

static dch_status count(Call *call)
{
    dch_status status = DCH_OK;

    for (dch_rule rule = DCH_POINTS; rule <= DCH_OVERLAP && status == DCH_OK; rule++) {
        dch_total total = {0};

        status = dch_count(&call->context, call->grid, &call->sample.shape, rule, &total);
        digest(call, total.high);
        digest(call, total.low);
    }
    return status;
}

static dch_status runs_of_rule(Call *call, dch_rule rule)
{
    dch_runs *list = NULL;
    dch_status status = dch_runs_open(&call->context, call->grid, &call->sample.shape, rule, &list);

    return status == DCH_OK ? digest_runs(call, list) : status;
}

static dch_status runs(Call *call)
{
    dch_status status = DCH_OK;

    for (dch_rule rule = DCH_POINTS; rule <= DCH_OVERLAP && status == DCH_OK; rule++) {
        digest(call, rule);
        status = runs_of_rule(call, rule);
    }
    return status;
}

static dch_status disk_hull(Call *call)
{
    const double *centre = call->sample.vertices[0];

    return dch_disk_hull(&call->context, call->grid, centre[0], centre[1], call->sample.radius,
                         digest_point, call);
}

static dch_point random_point(Call *call)
{
    int64_t reach = (int64_t)1 << random_integer(&call->sample, 2, 40);
    int64_t i = random_integer(&call->sample, -reach, reach);

    return (dch_point){i, random_integer(&call->sample, -reach, reach)};
}

static dch_status coordinates(Call *call)
{
    dch_point point = random_point(call);
    uint64_t bits[2];

    dch_grid_coordinates(call->grid, &point, 1, bits);
    digest(call, bits[0]);
    digest(call, bits[1]);
    return DCH_OK;
}

static dch_status convergents(Call *call)
{
    dch_point slope = random_point(call);
    dch_direction found[DCH_MAX_CONVERGENTS];
    size_t length = dch_convergents((dch_direction){slope.i, slope.j}, found);

    for (size_t k = 0; k < length; k++)
        digest_point(call, (dch_point){found[k].i, found[k].j});
    return DCH_OK;
}

static dch_status body_hull(Call *call)
{
    Strip strips[2];
    dch_body body = draw_body(&call->sample, strips);

    return dch_body_hull(&call->context, &body, digest_point, call);
}

static void *allocate(void *blocks, size_t size)
{
    ++*(int64_t *)blocks;
    return malloc(size);
}

static void release(void *blocks, void *memory)
{
    *(int64_t *)blocks -= memory != NULL;
    free(memory);
}

static bool always(void *user)
{
    (void)user;
    return true;
}

/* Uses each field of a context, since a program has their places and the statuses compiled in. */
static dch_status own_context(Call *call)
{
    int64_t blocks = 0;
    dch_context context = {.allocate = allocate, .release = release, .user = &blocks};
    dch_grid *grid = NULL;

    digest(call, dch_grid_new_square(&context, 0, &grid));
    digest(call, strstr(context.message, "size") != NULL);
    digest(call, dch_grid_new_square(&context, 1, &grid));
    digest(call, blocks > 0);
    digest(call, dch_disk_hull(&context, grid, 1e300, 0, 1, digest_point, call));
    digest(call, context.hint && *context.hint);
    context.cancelled = always;

    /* How many vertices come before the cancelling is free to change. */
    uint64_t before = call->digest;
    dch_status status = dch_disk_hull(&context, grid, 0, 0, 1e9, digest_point, call);

    call->digest = before;
    digest(call, status);
    dch_grid_free(&context, grid);
    digest(call, (uint64_t)blocks);
    return DCH_OK;
}

const Function functions_of_0_1_0[] = {
    {"hull", hull, SMALL_SHAPES, LARGE_SHAPES},
    {"buffer", buffer, SMALL_SHAPES, LARGE_SHAPES},
    {"negative_buffer", negative_buffer, SMALL_SHAPES, .families = " convex convex_ties "},
    {"inset", negative_buffer, 7, 2, .polygons_only = true},
    {"dense_inset", negative_buffer, 0, LARGE_SHAPES,
     .families = " dense dense_ties rough thin segmentized bulged "},
    {"inner", inner, SMALL_SHAPES, 4, .polygons_only = true},
    {"outer", outer, SMALL_SHAPES, 4, .polygons_only = true},
    {"count", count, SMALL_SHAPES, 4},
    {"runs", runs, SMALL_SHAPES, 2},
    {"disk_hull", disk_hull, SMALL_SHAPES, .families = " lines line_ties "},
    {"grid_coordinates", coordinates, SMALL_SHAPES, .families = " lines "},
    {"convergents", convergents, SMALL_SHAPES, .families = " lines ", .gridless = true},
    {"body_hull", body_hull, SMALL_SHAPES, .families = " lines ", .gridless = true},
    {"context", own_context, SMALL_SHAPES, .families = " lines ", .gridless = true},
    {0},
};
