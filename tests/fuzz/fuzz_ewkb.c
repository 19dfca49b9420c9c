/*
 * Any bytes go to the EWKB reader. Since few are well formed, the same bytes are also read as a
 * grid, a radius and a ring of raw doubles. Every entry point must then end, with any status, and
 * each result must read back.
 */
#include <stdlib.h>
#include <string.h>

#include "dch_geos.h"
#include "ewkb.h"

enum {
    MOST_PATHS = 64,
    MOST_MEMBERS = 64,
    MOST_JOINED = 16,
    MOST_POLLS = 20,
    MOST_BLOCKS = 60, /* on the way to a piece, each with a poll */
    MOST_RUNS = 50,
    MOST_DOUBLES = 64,
};

static bool has_had_enough(void *polls)
{
    return ++*(int *)polls > MOST_POLLS;
}

static void read_back(dch_context *context, const dch_grid *grid, dch_status status,
                      dch_result *result)
{
    if (status != DCH_OK && (result->points || !context->message[0]))
        abort();

    char *bytes = malloc(ewkb_size(result));
    size_t size = ewkb_write(grid, result, (EwkbHeader){EWKB_POLYGON, 1}, bytes);
    EwkbContents contents = {0};

    if (ewkb_read(&(dch_context){0}, bytes, size, &contents) != DCH_OK ||
        contents.vertex_count != result->point_count + result->ring_count)
        abort();
    free(bytes);
    dch_result_free(context, result);
    *(int *)context->user = 0;
}

static void list(dch_context *context, const dch_grid *grid, const dch_shape *shape, double radius,
                 dch_rule rule)
{
    dch_runs *runs = NULL;
    dch_total total;
    bool found =
        radius == 0 ? dch_count(context, grid, shape, rule, &total) == DCH_OK &&
                          dch_runs_open(context, grid, shape, rule, &runs) == DCH_OK
                    : dch_buffer_count(context, grid, shape, radius, rule, &total) == DCH_OK &&
                          dch_buffer_runs_open(context, grid, shape, radius, rule, &runs) == DCH_OK;
    uint64_t listed = 0;

    for (int k = 0; found && k < MOST_RUNS; k++) {
        dch_run run;

        if (dch_runs_next(runs, &run, &found) != DCH_OK)
            break;
        if (found)
            listed += (uint64_t)(run.i_max - run.i_min + 1);
        else if (total.high != 0 || total.low != listed)
            abort();
    }
    dch_runs_close(runs);
    *(int *)context->user = 0;
}

static void list_shares(dch_context *context, const dch_grid *grid, const dch_shape *shape)
{
    dch_shares *shares = NULL;
    bool found = dch_shares_open(context, grid, shape, &shares) == DCH_OK;

    for (int k = 0; found && k < MOST_RUNS; k++) {
        dch_share_run run;

        if (dch_shares_next(shares, &run, &found) == DCH_OK && found &&
            !(run.share == 1 ? run.run.i_min <= run.run.i_max
                             : run.run.i_min == run.run.i_max && run.share > 0 && run.share < 1))
            abort();
    }
    dch_shares_close(shares);
    *(int *)context->user = 0;
}

/* Once the list is open, only a cancel may end it early. Each piece must be within its cell. */
static void list_pieces(dch_context *context, const dch_grid *grid, const dch_shape *shape)
{
    GEOSContextHandle_t geos = GEOS_init_r();
    dch_geos_pieces *pieces = NULL;
    bool found = dch_geos_pieces_open_shape(context, geos, grid, shape, 0, &pieces) == DCH_OK;

    for (int k = 0; found && k < MOST_RUNS; k++) {
        dch_geos_piece piece;
        dch_point corners[4];
        double cell[4][2];
        double box[4];

        *(int *)context->user = -MOST_BLOCKS;

        dch_status status = dch_geos_pieces_next(pieces, &piece, &found);

        if (status != DCH_OK && status != DCH_CANCELLED)
            abort();
        if (!piece.geometry)
            continue;
        dch_run_corners(grid, piece.run, corners);
        dch_grid_coordinates(grid, corners, 4, cell);
        if (!GEOSGeom_getXMin_r(geos, piece.geometry, &box[0]) || !(box[0] >= cell[0][0]) ||
            !GEOSGeom_getYMin_r(geos, piece.geometry, &box[1]) || !(box[1] >= cell[0][1]) ||
            !GEOSGeom_getXMax_r(geos, piece.geometry, &box[2]) || !(box[2] <= cell[2][0]) ||
            !GEOSGeom_getYMax_r(geos, piece.geometry, &box[3]) || !(box[3] <= cell[2][1]))
            abort();
        GEOSGeom_destroy_r(geos, piece.geometry);
    }
    dch_geos_pieces_close(pieces);
    GEOS_finish_r(geos);
    *(int *)context->user = 0;
}

/* A snapped row must fit its size, and read back as one member of its own type and dimensions. */
static void read_back_row(dch_context *context, const dch_grid *grid, dch_status status,
                          dch_snapped_zm *snapped, EwkbMember given)
{
    *(int *)context->user = 0;
    if (status != DCH_OK) {
        if (snapped->xy.points || snapped->xy.polygons.points || snapped->values ||
            !context->message[0])
            abort();
        return;
    }

    char *bytes = malloc(ewkb_snapped_zm_size(snapped, given.dimensions));
    size_t size =
        ewkb_write_snapped_zm(grid, snapped, (EwkbHeader){given.type, 1}, given.dimensions, bytes);
    EwkbMember member;
    EwkbContents contents = {.members = &member, .member_room = 1};

    if (ewkb_read(&(dch_context){0}, bytes, size, &contents) != DCH_OK ||
        contents.member_count != 1 || member.dimensions != given.dimensions ||
        (member.type != given.type && member.type != EWKB_MULTIPOLYGON))
        abort();
    free(bytes);
    dch_snapped_free(context, &snapped->xy);
    *snapped = (dch_snapped_zm){0};
}

/* Each member is snapped alone, among the others and in their layer, with and without Z and M. */
static void snap_members(dch_context *context, const dch_grid *grid, const EwkbContents *contents)
{
    dch_shape all = {contents->paths, contents->path_count};
    dch_shape rows[MOST_MEMBERS];
    dch_dimensions dimensions[MOST_MEMBERS];
    size_t count = ewkb_rows(contents->members, contents->member_count, contents->paths, rows);
    dch_layer *layer = NULL;
    dch_snapped_zm snapped = {0};
    size_t paths = 0;

    for (size_t row = 0; row < count; row++)
        dimensions[row] = contents->members->dimensions;

    bool open = dch_layer_open_zm(context, grid, rows, dimensions, count, NULL, &layer) == DCH_OK;

    for (size_t k = 0, row = 0; k < contents->member_count; k++) {
        EwkbMember member = contents->members[k];
        EwkbMember flat = {member.type, member.count, DCH_XY};

        if (member.type == EWKB_COLLECTION)
            continue;
        read_back_row(context, grid, dch_snap(context, grid, &rows[row], &snapped.xy), &snapped,
                      flat);
        read_back_row(context, grid, dch_snap_among(context, grid, &rows[row], &all, &snapped.xy),
                      &snapped, flat);
        read_back_row(context, grid,
                      dch_snap_zm(context, grid, &rows[row], member.dimensions, &all, &snapped),
                      &snapped, member);
        if (open) {
            read_back_row(context, grid, dch_layer_row(context, layer, row, &snapped.xy), &snapped,
                          flat);
            read_back_row(context, grid, dch_layer_row_zm(context, layer, row, &snapped), &snapped,
                          member);
        }
        paths += rows[row++].count;
    }
    if (paths != all.count)
        abort();
    dch_layer_close(layer);
}

/* The shape is two rows of a tile, with and without cover. Nothing may lie beyond the buffer. */
static void make_tile(dch_context *context, const double numbers[4], const dch_shape *shape)
{
    dch_tile_options options = {.x_min = numbers[0],
                                .y_min = numbers[1],
                                .x_max = numbers[0] + numbers[2],
                                .y_max = numbers[1] + numbers[3],
                                .extent = 4096,
                                .buffer = 256,
                                .clip = numbers[2] >= numbers[3]};
    dch_tile *tile = NULL;
    dch_snapped feature;
    bool made = dch_tile_open(context, &options, &tile) == DCH_OK &&
                dch_tile_add(tile, shape, false) == DCH_OK &&
                dch_tile_add(tile, shape, true) == DCH_OK && dch_tile_snap(tile) == DCH_OK;

    for (size_t row = 0; made && row < 2; row++) {
        if (dch_tile_row(context, tile, row, &feature) != DCH_OK)
            break;

        const dch_point *at = feature.points ? feature.points : feature.polygons.points;

        for (size_t k = 0; k < feature.point_count + feature.polygons.point_count; k++) {
            if (options.clip && (llabs(at[k].i - 2048) > 2304 || llabs(at[k].j - 2048) > 2304))
                abort();
        }
        dch_snapped_free(context, &feature);
    }
    dch_tile_close(tile);
    *(int *)context->user = 0;
}

static void run_all(const double numbers[5], const EwkbContents *contents)
{
    const dch_shape *shape = &(dch_shape){contents->paths, contents->path_count};
    dch_context context = {.cancelled = has_had_enough, .user = &(int){0}};
    dch_grid *grid = NULL;
    dch_result result;

    make_tile(&context, numbers, shape);
    if (dch_grid_new(&context, numbers[0], numbers[1], numbers[2], numbers[3], &grid) != DCH_OK)
        return;
    read_back(&context, grid, dch_hull(&context, grid, shape, &result), &result);
    read_back(&context, grid, dch_buffer(&context, grid, shape, numbers[4], &result), &result);
    read_back(&context, grid, dch_offset(&context, grid, shape, numbers[4], &result), &result);
    read_back(&context, grid, dch_inner(&context, grid, shape, &result), &result);
    read_back(&context, grid, dch_outer(&context, grid, shape, &result), &result);
    for (dch_rule rule = DCH_POINTS; rule <= DCH_OVERLAP; rule++) {
        list(&context, grid, shape, 0, rule);
        list(&context, grid, shape, numbers[4], rule);
    }
    list_shares(&context, grid, shape);
    list_pieces(&context, grid, shape);
    snap_members(&context, grid, contents);
    dch_grid_free(&context, grid);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    dch_path paths[MOST_PATHS];
    EwkbMember members[MOST_MEMBERS];
    double joined[MOST_JOINED][4];
    EwkbContents contents = {.paths = paths,
                             .room = MOST_PATHS,
                             .joined = joined,
                             .joined_room = MOST_JOINED,
                             .members = members,
                             .member_room = MOST_MEMBERS};
    double numbers[MOST_DOUBLES + 4] = {0};
    size_t count = size / sizeof(double) < MOST_DOUBLES ? size / sizeof(double) : MOST_DOUBLES;

    if (ewkb_read(&(dch_context){0}, bytes, size, &contents) == DCH_OK &&
        contents.path_count <= MOST_PATHS && contents.joined_count <= MOST_JOINED &&
        contents.member_count <= MOST_MEMBERS)
        run_all((double[]){0, 0, 1, 0.1, 2.5}, &contents);
    if (count < 7)
        return 0;

    dch_dimensions dimensions = size % 8 == 6 || size % 8 == 5 ? DCH_XYZM : DCH_XY;
    size_t stride = ewkb_vertex_size(dimensions);
    size_t vertices = (count - 5) * sizeof(double) / stride;
    char *ring = (char *)(numbers + 5);

    memcpy(numbers, bytes, count * sizeof(double));
    memmove(ring + vertices * stride, ring, stride);
    paths[0] = (dch_path){size % 8 >= 6 ? DCH_LINE : DCH_SHELL, ring, vertices + 1, stride};
    members[0] =
        (EwkbMember){paths->kind == DCH_LINE ? EWKB_LINESTRING : EWKB_POLYGON, 1, dimensions};
    contents.path_count = contents.member_count = 1;
    run_all(numbers, &contents);
    return 0;
}
