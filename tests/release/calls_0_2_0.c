/* Written against the headers of release 0.2.0, and calls what that release added to dch.h. */
#include <stdlib.h>
#include <string.h>

#include <dch_geos.h>

#include "calls.h"

enum {
    MAX_SHARE_RUNS = 2000,
    MAX_PIECES = 12
};

static void digest_double(Call *call, double number)
{
    uint64_t bits;

    memcpy(&bits, &number, sizeof bits);
    digest(call, bits);
}

static void digest_run(Call *call, dch_run run)
{
    dch_point corners[4];

    dch_run_corners(call->grid, run, corners);
    for (int k = 0; k < 4; k++)
        digest_point(call, corners[k]);
}

/* ---- Offsets and the cells of buffers ---- */

static dch_status offset(Call *call)
{
    return dch_offset(&call->context, call->grid, &call->sample.shape, call->sample.radius,
                      &call->result);
}

static dch_status negative_offset(Call *call)
{
    call->sample.radius = -call->sample.radius;
    return offset(call);
}

/* The second call gets a shape with every vertex on the grid, and arcs of its own radius. */
static dch_status grow_then_shrink(Call *call)
{
    dch_result grown;
    dch_status status =
        dch_offset(&call->context, call->grid, &call->sample.shape, call->sample.radius, &grown);

    if (status != DCH_OK)
        return status;

    double(*vertices)[2] = calloc(grown.point_count + grown.ring_count + 1, sizeof *vertices);
    dch_path *paths = calloc(grown.ring_count + 1, sizeof *paths);

    if (!vertices || !paths)
        abort();
    for (size_t k = 0, used = 0; k < grown.ring_count; used += paths[k++].count) {
        dch_ring ring = grown.rings[k];

        dch_grid_coordinates(call->grid, grown.points + ring.first, ring.count, vertices + used);
        dch_grid_coordinates(call->grid, grown.points + ring.first, 1,
                             vertices + used + ring.count);
        paths[k] = (dch_path){ring.hole ? DCH_HOLE : DCH_SHELL, vertices + used, ring.count + 1, 0};
    }
    status = dch_offset(&call->context, call->grid, &(dch_shape){paths, grown.ring_count},
                        -call->sample.radius, &call->result);
    free(vertices);
    free(paths);
    dch_result_free(&call->context, &grown);
    return status;
}

static dch_status count_and_list_buffer(Call *call, double radius, dch_rule rule)
{
    const dch_shape *shape = &call->sample.shape;
    dch_total total = {0};
    dch_runs *list = NULL;
    dch_status status = dch_buffer_count(&call->context, call->grid, shape, radius, rule, &total);

    digest(call, total.high);
    digest(call, total.low);
    if (status == DCH_OK)
        status = dch_buffer_runs_open(&call->context, call->grid, shape, radius, rule, &list);
    return status == DCH_OK ? digest_runs(call, list) : status;
}

static dch_status buffer_cells(Call *call)
{
    static const dch_rule rules[] = {DCH_POINTS, DCH_CENTER, DCH_OVERLAP};

    return count_and_list_buffer(call, call->sample.radius,
                                 rules[random_integer(&call->sample, 0, 2)]);
}

static dch_status negative_buffer_cells(Call *call)
{
    static const dch_rule rules[] = {DCH_POINTS, DCH_CENTER, DCH_INSIDE};

    return count_and_list_buffer(call, -call->sample.radius,
                                 rules[random_integer(&call->sample, 0, 2)]);
}

static dch_status cells_inside_buffer(Call *call)
{
    return count_and_list_buffer(call, call->sample.radius, DCH_INSIDE);
}

/* ---- Nearest snapping ---- */

/* Frees the snapped shape, if the status says that there is one, and returns the status. */
static dch_status digest_snapped(Call *call, dch_status status, dch_snapped *snapped)
{
    if (status != DCH_OK)
        return status;
    digest_result(call, &snapped->polygons);
    for (size_t index = 0; index < snapped->line_count; index++) {
        dch_line line = snapped->lines[index];

        digest(call, line.count);
        for (size_t k = 0; k < line.count; k++)
            digest_point(call, snapped->points[line.first + k]);
    }
    dch_snapped_free(&call->context, snapped);
    return DCH_OK;
}

static dch_status snap(Call *call)
{
    dch_snapped snapped;

    return digest_snapped(call, dch_snap(&call->context, call->grid, &call->sample.shape, &snapped),
                          &snapped);
}

/* Draws a further shape of the sample's family at the same place, so that the two cross. */
static dch_shape draw_neighbour(Sample *sample)
{
    size_t first = sample->shape.count;

    sample->family->draw(sample);
    return (dch_shape){sample->paths + first, sample->shape.count - first};
}

static dch_status snap_among(Call *call)
{
    dch_shape shape = call->sample.shape;
    dch_shape neighbours = draw_neighbour(&call->sample);
    dch_snapped snapped;

    return digest_snapped(
        call, dch_snap_among(&call->context, call->grid, &shape, &neighbours, &snapped), &snapped);
}

static dch_status snap_layer(Call *call)
{
    dch_shape rows[2] = {call->sample.shape};
    dch_layer *layer = NULL;
    dch_snapped snapped;

    rows[1] = draw_neighbour(&call->sample);

    dch_status status = dch_layer_open(&call->context, call->grid, rows, 2, NULL, &layer);

    if (status != DCH_OK)
        return status;
    for (size_t row = 0; row < 2 && status == DCH_OK; row++)
        status =
            digest_snapped(call, dch_layer_row(&call->context, layer, row, &snapped), &snapped);
    dch_layer_close(layer);
    return status;
}

/* ---- Shares and pieces ---- */

static dch_status shares(Call *call)
{
    dch_shares *list = NULL;
    dch_status status = dch_shares_open(&call->context, call->grid, &call->sample.shape, &list);

    if (status != DCH_OK)
        return status;
    for (int k = 0; k < MAX_SHARE_RUNS; k++) {
        dch_share_run run;
        bool found = false;

        status = dch_shares_next(list, &run, &found);
        if (status != DCH_OK || !found)
            break;
        digest_run(call, run.run);
        digest_double(call, run.share);
    }
    dch_shares_close(list);
    return status;
}

static void digest_and_destroy(Call *call, GEOSContextHandle_t geos, GEOSGeometry *geometry)
{
    GEOSWKBWriter *writer = GEOSWKBWriter_create_r(geos);
    size_t size = 0;

    GEOSWKBWriter_setByteOrder_r(geos, writer, GEOS_WKB_NDR);

    unsigned char *bytes = GEOSWKBWriter_write_r(geos, writer, geometry, &size);

    for (size_t k = 0; k < size; k++)
        digest(call, bytes[k]);
    GEOSFree_r(geos, bytes);
    GEOSWKBWriter_destroy_r(geos, writer);
    GEOSGeom_destroy_r(geos, geometry);
}

static dch_status cut(Call *call)
{
    GEOSContextHandle_t geos = GEOS_init_r();
    dch_geos_pieces *list = NULL;
    dch_status status =
        dch_geos_pieces_open_shape(&call->context, geos, call->grid, &call->sample.shape, 0, &list);

    for (int k = 0; k < MAX_PIECES && status == DCH_OK; k++) {
        dch_geos_piece piece;
        bool found = false;

        status = dch_geos_pieces_next(list, &piece, &found);
        if (status != DCH_OK || !found)
            break;
        digest_run(call, piece.run);
        if (piece.geometry)
            digest_and_destroy(call, geos, piece.geometry);
    }
    if (list)
        dch_geos_pieces_close(list);
    GEOS_finish_r(geos);
    return status;
}

/* A program has the numbers of the causes compiled in. */
static dch_status failure_cause(Call *call)
{
    static const double origin[2] = {0, 0};
    dch_path point = {DCH_LINE, origin, 1, 0};
    dch_result result;

    digest(call, dch_inner(&call->context, call->grid, &(dch_shape){&point, 1}, &result));
    digest(call, dch_failure_cause(&call->context));
    return DCH_OK;
}

const Function functions_of_0_2_0[] = {
    {"offset", offset, 8, 2},
    {"negative_offset", negative_offset, 8, 3, .polygons_only = true},
    {"grow_then_shrink", grow_then_shrink, 6, 1,
     .families = " concave holes parts lines tenths dense segmentized coast "},
    {"buffer_cells", buffer_cells, 7, 2},
    {"negative_buffer_cells", negative_buffer_cells, 7, 2, .polygons_only = true},
    {"cells_inside_buffer", cells_inside_buffer, 7, 2, .families = " convex slivers dense "},
    {"snap", snap, SMALL_SHAPES, LARGE_SHAPES},
    {"snap_among", snap_among, 32, 4},
    {"snap_layer", snap_layer, 32, 2},
    {"shares", shares, 32, 4, .polygons_only = true},
    {"cut", cut, 8, 2, .polygons_only = true},
    {"failure_cause", failure_cause, 1, .families = " convex ", .gridless = true},
    {0},
};
