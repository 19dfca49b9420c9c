/* dch_mvt_geom: the rows of a partition are added to a tile, which keeps what clipping leaves. */
#include "call_cache.h"
#include <math.h>

#include "partition.h"
#include "warm_memory.h"

#include "miscadmin.h"
#include "utils/datum.h"
#include "utils/float.h"
#include "utils/memutils.h"

enum {
    ARG_GEOM,
    ARG_BOUNDS,
    ARG_EXTENT,
    ARG_BUFFER,
    ARG_CLIP_GEOM,
    ARG_COVER,
};

/* In the list of SRIDs, a row with a NULL argument. The tile does not have that row. */
#define NULL_ROW UINT32_MAX

static const char partition_hint[] = "PARTITION BY the tile, so that each is made by itself.";

typedef struct {
    CoreContext core; /* of the tile */
    dch_tile *tile;   /* NULL if every row has a NULL argument */
    uint32_t *srid;   /* of the current row, in a list of all rows; NULL until they are read */
    size_t row;       /* the next in the tile */
} TilePartition;

/* A partition while it is read. */
typedef struct {
    CallCache *cache;
    TilePartition *partition;
    PartitionReader reader;
    dch_tile_options options; /* of the tile, once it is open */
    Datum bounds;             /* a copy of the value that the tile was opened with */
    uint32_t srid;            /* the first known one, or 0 */
} TileReading;

/* ---- Arguments ---- */

static void check_srid(TileReading *reading, const char *name, uint32_t srid)
{
    if (srid != 0 && reading->srid != 0 && srid != reading->srid)
        ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
                errmsg("geom and bounds must have one SRID, but %s has %u where %u came before",
                       name, srid, reading->srid),
                errhint("ST_Transform the rows to the SRID of bounds."));
    if (srid != 0)
        reading->srid = srid;
}

/* Widens a range to hold a value. A NaN stays, for the core to refuse. */
static void widen(double *least, double *greatest, double value)
{
    *least = value < *least || isnan(value) ? value : *least;
    *greatest = value > *greatest ? value : *greatest;
}

/* Sets the box in the options to the bounding box of the row's bounds. */
static void read_bounds(TileReading *reading, dch_tile_options *options)
{
    CoreContext core;
    Input input;

    core_context_init(&core, CurrentMemoryContext);
    core_check_argument(&core, "bounds",
                        cache_read_geometry(reading->cache, &core,
                                            reading->reader.arguments[ARG_BOUNDS].value, &input));
    if (input.vertex_count == 0)
        ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
                errmsg("bounds must have area, but is empty"));
    check_srid(reading, "bounds", input.header.srid);
    options->x_min = options->y_min = INFINITY;
    options->x_max = options->y_max = -INFINITY;
    for (size_t p = 0; p < input.shape.count; p++) {
        const dch_path *path = &input.shape.paths[p];

        CHECK_FOR_INTERRUPTS();
        for (size_t k = 0; k < path->count; k++) {
            double vertex[2];

            memcpy(vertex, (const char *)path->coordinates + k * path->stride, sizeof vertex);
            widen(&options->x_min, &options->x_max, vertex[0]);
            widen(&options->y_min, &options->y_max, vertex[1]);
        }
    }
}

static char *box_text(const dch_tile_options *options)
{
    return psprintf("BOX(%s %s,%s %s)", float8out_internal(options->x_min),
                    float8out_internal(options->y_min), float8out_internal(options->x_max),
                    float8out_internal(options->y_max));
}

static _Noreturn void refuse_change(const char *name, const char *before, const char *now)
{
    ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
            errmsg("%s must be the same in all rows of a partition, but is %s and %s", name, before,
                   now),
            errhint("%s", partition_hint));
}

static void check_same_options(const dch_tile_options *before, const dch_tile_options *now)
{
    if (before->x_min != now->x_min || before->y_min != now->y_min || before->x_max != now->x_max ||
        before->y_max != now->y_max)
        refuse_change("bounds", box_text(before), box_text(now));
    if (before->extent != now->extent)
        refuse_change("extent", psprintf("%d", before->extent), psprintf("%d", now->extent));
    if (before->buffer != now->buffer)
        refuse_change("buffer", psprintf("%d", before->buffer), psprintf("%d", now->buffer));
    if (before->clip != now->clip)
        refuse_change("clip_geom", before->clip ? "true" : "false", now->clip ? "true" : "false");
}

/* The first row without a NULL opens the tile, and later rows must agree with it. */
static void read_options(TileReading *reading)
{
    TilePartition *partition = reading->partition;
    const NullableDatum *arguments = reading->reader.arguments;
    dch_tile_options options = reading->options;

    options.extent = DatumGetInt32(arguments[ARG_EXTENT].value);
    options.buffer = DatumGetInt32(arguments[ARG_BUFFER].value);
    options.clip = DatumGetBool(arguments[ARG_CLIP_GEOM].value);
    if (!partition->tile || !datumIsEqual(reading->bounds, arguments[ARG_BOUNDS].value, false, -1))
        read_bounds(reading, &options);
    if (partition->tile) {
        check_same_options(&reading->options, &options);
        return;
    }
    core_check(&partition->core,
               dch_tile_open(&partition->core.context, &options, &partition->tile));
    reading->options = options;

    MemoryContext row = MemoryContextSwitchTo(partition->core.memory);

    reading->bounds = datumCopy(arguments[ARG_BOUNDS].value, false, -1);
    MemoryContextSwitchTo(row);
}

/* ---- Reading a partition ---- */

/* PostGIS allows a line of one vertex. It has collapsed, but the core would take it for a point. */
static void empty_collapsed_lines(Input *input)
{
    dch_path *path = unconstify(dch_path *, input->shape.paths);

    for (size_t m = 0; m < input->member_count; m++) {
        EwkbMember member = input->members[m];
        bool lines = member.type == EWKB_LINESTRING || member.type == EWKB_MULTILINESTRING;

        for (size_t k = 0; member.type != EWKB_COLLECTION && k < member.count; k++, path++) {
            if (lines && path->count == 1)
                path->count = 0;
        }
    }
}

/* Adds the row in hand to the tile, and returns its SRID. */
static uint32_t add_to_tile(TileReading *reading)
{
    TilePartition *partition = reading->partition;
    CoreContext core;
    Input input;

    read_options(reading);
    core_context_init(&core, CurrentMemoryContext);
    core_check(&core, cache_read_geometry(reading->cache, &core,
                                          reading->reader.arguments[ARG_GEOM].value, &input));
    check_srid(reading, "geom", input.header.srid);
    empty_collapsed_lines(&input);
    core_check(&partition->core,
               dch_tile_add(partition->tile, &input.shape,
                            DatumGetBool(reading->reader.arguments[ARG_COVER].value)));
    return input.header.srid;
}

static void read_tile(TilePartition *partition, FunctionCallInfo fcinfo)
{
    TileReading reading = {.cache = cache_of(fcinfo),
                           .partition = partition,
                           .reader = partition_reader(fcinfo, 2, partition_hint)};
    int count = reading.reader.row_count;
    MemoryContext memory =
        AllocSetContextCreate(GetMemoryChunkContext(partition), "dch tile", ALLOCSET_DEFAULT_SIZES);
    MemoryContext row = AllocSetContextCreate(memory, "dch row", ALLOCSET_DEFAULT_SIZES);
    uint32_t *srids = MemoryContextAllocHuge(memory, (size_t)count * sizeof *srids);

    core_context_init(&partition->core, memory);
    warm_memory_lend(&partition->core);

    MemoryContext caller = MemoryContextSwitchTo(row);

    for (int position = 0; position < count; position++) {
        srids[position] =
            partition_fetch(&reading.reader, position) ? add_to_tile(&reading) : NULL_ROW;
        MemoryContextReset(row);
    }
    MemoryContextSwitchTo(caller);
    MemoryContextDelete(row);
    if (partition->tile)
        core_check(&partition->core, dch_tile_snap(partition->tile));
    partition->srid = srids;
}

/* ---- Results ---- */

/* As from ST_AsMVTGeom, one part has a single type, whatever the type of the input. */
static EwkbType feature_type(const dch_snapped *feature)
{
    if (feature->line_count == 0)
        return EWKB_POLYGON;
    if (feature->lines->count == 1)
        return feature->line_count == 1 ? EWKB_POINT : EWKB_MULTIPOINT;
    return feature->line_count == 1 ? EWKB_LINESTRING : EWKB_MULTILINESTRING;
}

static Datum feature_geometry(CallCache *cache, const dch_snapped *feature, uint32_t srid)
{
    NullableDatum pixel = {.value = Float8GetDatum(1)};
    StringInfoData ewkb = {0};

    core_check(&cache->core, cache_read_grid(cache, &pixel, 1));

    char *bytes = cache_make_room(&ewkb, ewkb_snapped_size(feature));
    EwkbHeader header = {.type = feature_type(feature), .srid = srid};

    ewkb.len = (int)ewkb_write_snapped(cache->grid, feature, header, bytes);
    return cache_receive(cache, &ewkb);
}

PG_FUNCTION_INFO_V1(dch_pg_mvt_geom);
Datum dch_pg_mvt_geom(PG_FUNCTION_ARGS)
{
    TilePartition *partition = partition_state(fcinfo, sizeof *partition);
    CoreContext core;
    dch_snapped feature;

    if (!partition->srid)
        read_tile(partition, fcinfo);

    uint32_t srid = *partition->srid++;

    if (srid == NULL_ROW)
        PG_RETURN_NULL();
    core_context_init(&core, CurrentMemoryContext);
    core_check(&core, dch_tile_row(&core.context, partition->tile, partition->row++, &feature));
    if (feature.polygons.ring_count == 0 && feature.line_count == 0)
        PG_RETURN_NULL();
    return feature_geometry(cache_of(fcinfo), &feature, srid);
}
