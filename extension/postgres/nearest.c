/*
 * dch_snap and dch_snap_among, with and without Z and M. A GEOMETRYCOLLECTION is a layer, with a
 * row for each member.
 */
#include "nearest.h"

#include "arguments.h"

#include "miscadmin.h"

enum {
    DEEPEST_RESULT = 197, /* PostGIS reads 198 levels, and a member may be a MULTI type */
};

static int hint_rows(const LayerCursor *cursor)
{
    return errhint("Pass the innermost members of geom's collections to dch_snap_layer%s as rows, "
                   "which gives each the same result.",
                   cursor->keeps_zm ? "_zm" : "");
}

/* Appends the EWKB of a snapped row, and frees the row. */
static void append_snapped(StringInfo ewkb, const CallCache *cache, CoreContext *core,
                           dch_snapped_zm *snapped, EwkbHeader header, dch_dimensions dimensions)
{
    char *bytes = cache_make_room(ewkb, ewkb_snapped_zm_size(snapped, dimensions));

    ewkb->len += (int)ewkb_write_snapped_zm(cache->grid, snapped, header, dimensions, bytes);
    dch_snapped_free(&core->context, &snapped->xy);
}

dch_dimensions *nearest_row_dimensions(const EwkbMember *members, size_t count)
{
    dch_dimensions *dimensions =
        MemoryContextAllocHuge(CurrentMemoryContext, count * sizeof *dimensions);

    for (size_t k = 0, row = 0; k < count; k++) {
        if (members[k].type != EWKB_COLLECTION && members[k].type != EWKB_NONE)
            dimensions[row++] = members[k].dimensions;
    }
    return dimensions;
}

Datum nearest_next_geometry(CallCache *cache, CoreContext *core, LayerCursor *cursor, uint32_t srid)
{
    StringInfoData ewkb = {0};
    size_t vertices = 0;
    size_t after[DEEPEST_RESULT]; /* how many members are pending when each open collection ends */
    int depth = 0;

    /* Only the outermost member has the SRID. */
    for (size_t pending = 1; pending > 0; pending--, srid = 0) {
        EwkbMember member = *cursor->member++;
        dch_dimensions dimensions = cursor->keeps_zm ? member.dimensions : DCH_XY;
        dch_snapped_zm snapped = {0};

        CHECK_FOR_INTERRUPTS();
        while (depth > 0 && after[depth - 1] == pending)
            depth--;
        if (member.type == EWKB_COLLECTION) {
            if (depth == DEEPEST_RESULT)
                ereport(ERROR, errcode(ERRCODE_PROGRAM_LIMIT_EXCEEDED),
                        errmsg("the result would have collections nested more than %d deep",
                               DEEPEST_RESULT),
                        hint_rows(cursor));

            char *bytes = cache_make_room(&ewkb, EWKB_HEADER_SIZE);

            ewkb.len += (int)ewkb_write_collection(srid, dimensions, member.count, bytes);
            after[depth++] = pending - 1;
            pending += member.count;
            continue;
        }
        core_check(core,
                   dimensions == DCH_XY
                       ? dch_layer_row(&core->context, cursor->layer, cursor->row, &snapped.xy)
                       : dch_layer_row_zm(&core->context, cursor->layer, cursor->row, &snapped));
        cursor->row++;
        vertices += snapped.xy.point_count + snapped.xy.polygons.point_count;
        if (vertices > DCH_MAX_VERTICES)
            ereport(ERROR, errcode(ERRCODE_PROGRAM_LIMIT_EXCEEDED),
                    errmsg("the result would have more than %d vertices", DCH_MAX_VERTICES),
                    hint_rows(cursor));
        append_snapped(&ewkb, cache, core, &snapped, (EwkbHeader){member.type, srid}, dimensions);
    }
    return cache_receive(cache, &ewkb);
}

static Datum snap_collection(Arguments *args, const dch_shape *neighbours, bool keeps_zm)
{
    const Input *input = &args->input;
    dch_shape *rows = MemoryContextAllocHuge(args->core.memory, input->member_count * sizeof *rows);
    size_t count = ewkb_rows(input->members, input->member_count, input->shape.paths, rows);
    dch_dimensions *dimensions =
        keeps_zm ? nearest_row_dimensions(input->members, input->member_count) : NULL;
    dch_layer *layer = NULL;

    core_check(&args->core, dch_layer_open_zm(&args->core.context, args->cache->grid, rows,
                                              dimensions, count, neighbours, &layer));
    pfree(rows);

    Datum geometry = nearest_next_geometry(args->cache, &args->core,
                                           &(LayerCursor){layer, input->members, 0, keeps_zm},
                                           input->header.srid);

    dch_layer_close(layer);
    return geometry;
}

static Datum snap(Arguments *args, const dch_shape *neighbours, bool keeps_zm)
{
    dch_context *context = &args->core.context;
    const dch_grid *grid = args->cache->grid;
    const Input *input = &args->input;
    dch_dimensions dimensions = keeps_zm ? input->members->dimensions : DCH_XY;
    StringInfoData ewkb = {0};
    dch_snapped_zm snapped = {0};

    if (input->header.type == EWKB_COLLECTION)
        return snap_collection(args, neighbours, dimensions != DCH_XY);
    core_check(&args->core,
               dimensions == DCH_XY
                   ? dch_snap_among(context, grid, &input->shape, neighbours, &snapped.xy)
                   : dch_snap_zm(context, grid, &input->shape, dimensions, neighbours, &snapped));
    append_snapped(&ewkb, args->cache, &args->core, &snapped, input->header, dimensions);
    return cache_receive(args->cache, &ewkb);
}

static Datum snap_alone(FunctionCallInfo fcinfo, bool keeps_zm)
{
    Arguments args;

    arguments_read(&args, fcinfo, 1, CurrentMemoryContext);
    return snap(&args, NULL, keeps_zm);
}

static Datum snap_among(FunctionCallInfo fcinfo, bool keeps_zm)
{
    Arguments args;
    Input neighbours;

    arguments_read(&args, fcinfo, 2, CurrentMemoryContext);
    core_check_argument(
        &args.core, "neighbours",
        cache_read_geometry(args.cache, &args.core, PG_GETARG_DATUM(1), &neighbours));
    if (neighbours.vertex_count > 0 && neighbours.header.srid != args.input.header.srid)
        ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
                errmsg("neighbours must have geom's SRID, %u, but has %u", args.input.header.srid,
                       neighbours.header.srid));
    return snap(&args, &neighbours.shape, keeps_zm);
}

PG_FUNCTION_INFO_V1(dch_pg_snap);
Datum dch_pg_snap(PG_FUNCTION_ARGS)
{
    return snap_alone(fcinfo, false);
}

PG_FUNCTION_INFO_V1(dch_pg_snap_zm);
Datum dch_pg_snap_zm(PG_FUNCTION_ARGS)
{
    return snap_alone(fcinfo, true);
}

PG_FUNCTION_INFO_V1(dch_pg_snap_among);
Datum dch_pg_snap_among(PG_FUNCTION_ARGS)
{
    return snap_among(fcinfo, false);
}

PG_FUNCTION_INFO_V1(dch_pg_snap_among_zm);
Datum dch_pg_snap_among_zm(PG_FUNCTION_ARGS)
{
    return snap_among(fcinfo, true);
}
