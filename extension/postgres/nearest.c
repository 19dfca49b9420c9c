/* dch_snap and dch_snap_among. A GEOMETRYCOLLECTION is a layer, with a row for each member. */
#include "nearest.h"

#include "arguments.h"

#include "miscadmin.h"

enum {
    DEEPEST_RESULT = 197, /* PostGIS reads 198 levels, and a member may be a MULTI type */
};

static const char rows_hint[] = "Pass the innermost members of geom's collections to "
                                "dch_snap_layer as rows, which gives each the same result.";

/* Appends the EWKB of a snapped row, and frees the row. */
static void append_snapped(StringInfo ewkb, const CallCache *cache, CoreContext *core,
                           dch_snapped *snapped, EwkbHeader header)
{
    char *bytes = cache_make_room(ewkb, ewkb_snapped_size(snapped));

    ewkb->len += (int)ewkb_write_snapped(cache->grid, snapped, header, bytes);
    dch_snapped_free(&core->context, snapped);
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
        dch_snapped snapped;

        CHECK_FOR_INTERRUPTS();
        while (depth > 0 && after[depth - 1] == pending)
            depth--;
        if (member.type == EWKB_COLLECTION) {
            if (depth == DEEPEST_RESULT)
                ereport(ERROR, errcode(ERRCODE_PROGRAM_LIMIT_EXCEEDED),
                        errmsg("the result would have collections nested more than %d deep",
                               DEEPEST_RESULT),
                        errhint("%s", rows_hint));

            char *bytes = cache_make_room(&ewkb, EWKB_HEADER_SIZE);

            ewkb.len += (int)ewkb_write_collection(srid, member.count, bytes);
            after[depth++] = pending - 1;
            pending += member.count;
            continue;
        }
        core_check(core, dch_layer_row(&core->context, cursor->layer, cursor->row++, &snapped));
        vertices += snapped.point_count + snapped.polygons.point_count;
        if (vertices > DCH_MAX_VERTICES)
            ereport(ERROR, errcode(ERRCODE_PROGRAM_LIMIT_EXCEEDED),
                    errmsg("the result would have more than %d vertices", DCH_MAX_VERTICES),
                    errhint("%s", rows_hint));
        append_snapped(&ewkb, cache, core, &snapped, (EwkbHeader){member.type, srid});
    }
    return cache_receive(cache, &ewkb);
}

/* The reader's messages call every geometry "geom", so this corrects the name. */
static void blame_neighbours(dch_context *context)
{
    static const char geom[] = "geom ";

    if (strncmp(context->message, geom, strlen(geom)) == 0)
        strlcpy(context->message, psprintf("neighbours %s", context->message + strlen(geom)),
                sizeof context->message);
}

static Datum snap_collection(Arguments *args, const dch_shape *neighbours)
{
    const Input *input = &args->input;
    dch_shape *rows = MemoryContextAllocHuge(args->core.memory, input->member_count * sizeof *rows);
    size_t count = ewkb_rows(input->members, input->member_count, input->shape.paths, rows);
    dch_layer *layer = NULL;

    core_check(&args->core, dch_layer_open(&args->core.context, args->cache->grid, rows, count,
                                           neighbours, &layer));
    pfree(rows);

    Datum geometry = nearest_next_geometry(
        args->cache, &args->core, &(LayerCursor){layer, input->members, 0}, input->header.srid);

    dch_layer_close(layer);
    return geometry;
}

static Datum snap(Arguments *args, const dch_shape *neighbours)
{
    StringInfoData ewkb = {0};
    dch_snapped snapped;

    if (args->input.header.type == EWKB_COLLECTION)
        return snap_collection(args, neighbours);
    core_check(&args->core, dch_snap_among(&args->core.context, args->cache->grid,
                                           &args->input.shape, neighbours, &snapped));
    append_snapped(&ewkb, args->cache, &args->core, &snapped, args->input.header);
    return cache_receive(args->cache, &ewkb);
}

PG_FUNCTION_INFO_V1(dch_pg_snap);
Datum dch_pg_snap(PG_FUNCTION_ARGS)
{
    Arguments args;

    arguments_read(&args, fcinfo, 1, CurrentMemoryContext);
    return snap(&args, NULL);
}

PG_FUNCTION_INFO_V1(dch_pg_snap_among);
Datum dch_pg_snap_among(PG_FUNCTION_ARGS)
{
    Arguments args;
    Input neighbours;

    arguments_read(&args, fcinfo, 2, CurrentMemoryContext);

    dch_status status =
        cache_read_geometry(args.cache, &args.core, PG_GETARG_DATUM(1), &neighbours);

    if (status != DCH_OK) {
        blame_neighbours(&args.core.context);
        core_raise(&args.core, status);
    }
    if (neighbours.vertex_count > 0 && neighbours.header.srid != args.input.header.srid)
        ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
                errmsg("neighbours must have geom's SRID, %u, but has %u", args.input.header.srid,
                       neighbours.header.srid));
    return snap(&args, &neighbours.shape);
}
