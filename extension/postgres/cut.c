/*
 * dch_cut. GEOS allocates outside PostgreSQL's memory contexts, so its objects would leak after an
 * error or when a list is abandoned. A reset callback on the list's memory context frees them.
 */
#include "geos_context.h"
#include "streams.h"

typedef struct {
    MemoryContextCallback on_reset;
    dch_geos_pieces *pieces;
    GEOSGeometry *piece; /* held here while it is converted, in case that raises an error */
} Cut;

static void drop_piece(Cut *cut)
{
    if (cut->piece)
        GEOSGeom_destroy_r(geos_handle(), cut->piece);
    cut->piece = NULL;
}

static void close_cut(void *argument)
{
    Cut *cut = argument;

    drop_piece(cut);
    dch_geos_pieces_close(cut->pieces);
}

static void *open_cut(Arguments *args, RuleAndRadius selection)
{
    GEOSContextHandle_t geos = geos_handle();
    Cut *cut = MemoryContextAllocZero(args->core.memory, sizeof *cut);

    (void)selection;
    cut->on_reset = (MemoryContextCallback){.func = close_cut, .arg = cut};
    MemoryContextRegisterResetCallback(args->core.memory, &cut->on_reset);
    geos_enter(&args->core);
    geos_leave(dch_geos_pieces_open_shape(&args->core.context, geos, args->cache->grid,
                                          &args->input.shape, (int)args->input.header.srid,
                                          &cut->pieces));
    return cut;
}

/* Converts the current piece to a PostGIS value, and destroys it. */
static Datum take_piece(Arguments *args, Cut *cut)
{
    StringInfoData ewkb = {0};
    dch_shape shape;

    core_check(&args->core, dch_geos_read(&args->core.context, geos_handle(), cut->piece, &shape));
    drop_piece(cut);

    char *bytes = cache_make_room(&ewkb, ewkb_polygons_size(&shape));

    ewkb.len = (int)ewkb_write_polygons(&shape, args->input.header.srid, bytes);
    dch_geos_shape_free(&args->core.context, &shape);
    return cache_receive(args->cache, &ewkb);
}

static bool next_piece(Arguments *args, void *list, ListedRun *listed)
{
    Cut *cut = list;
    dch_geos_piece piece;
    bool found = false;

    geos_enter(&args->core);

    dch_status status = dch_geos_pieces_next(cut->pieces, &piece, &found);

    cut->piece = piece.geometry;
    geos_leave(status);
    *listed = (ListedRun){.run = piece.run};
    if (cut->piece)
        listed->geom = take_piece(args, cut);
    return found;
}

PG_FUNCTION_INFO_V1(dch_pg_cut);
Datum dch_pg_cut(PG_FUNCTION_ARGS)
{
    return stream_rows(fcinfo, &(Listing){TAKES_GEOM, CELL_ROWS, open_cut, next_piece});
}
