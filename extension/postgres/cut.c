/* dch_cut. GEOS's objects are not in a memory context, so the end of the list's context frees them.
 */
#include "geos_context.h"
#include "streams.h"

typedef struct {
    MemoryContextCallback on_reset;
    dch_geos_pieces *pieces;
    GEOSGeometry *piece; /* while it is written */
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

static void *open_cut(Arguments *args, Selection selection)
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
    if (cut->piece) {
        StringInfoData ewkb = {0};

        geos_write_ewkb(cut->piece, &ewkb);
        drop_piece(cut);
        listed->geom = cache_receive(args->cache, &ewkb);
    }
    return found;
}

PG_FUNCTION_INFO_V1(dch_pg_cut);
Datum dch_pg_cut(PG_FUNCTION_ARGS)
{
    return stream_rows(fcinfo, &(Listing){TAKES_GEOM, CELL_ROWS, open_cut, next_piece});
}
