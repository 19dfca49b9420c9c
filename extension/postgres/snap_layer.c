/* dch_snap_layer and dch_snap_layer_zm: all the rows of a partition are read into one layer. */
#include "nearest.h"

#include "partition.h"

#include "utils/float.h"
#include "utils/memutils.h"

enum {
    MOST_VERTICES = 1 << 25,
    FIRST_BLOCK = 1 << 12,
    LARGEST_BLOCK = 1 << 20,
};

/* In the list of members, this stands for a row whose result is NULL. */
static const EwkbMember null_row = {.type = EWKB_NONE};

#define AMONG_HINT(function)                                                                       \
    function " gives each row the same result from its neighbours alone. PARTITION BY "            \
             "keeps only the rows of one partition together."

typedef struct {
    CoreContext core; /* of the layer */
    LayerCursor cursor;
    uint32_t srid;
} Partition;

static const char *among_hint(const Partition *partition)
{
    return partition->cursor.keeps_zm ? AMONG_HINT("dch_snap_among_zm")
                                      : AMONG_HINT("dch_snap_among");
}

/* A partition while it is read. */
typedef struct {
    CallCache *cache;
    Partition *partition;
    PartitionReader reader;
    MemoryContext copies; /* of the rows' paths and coordinates, until the layer is open */
    char *block;          /* the free end of the last block of copies */
    size_t block_left, block_size;
    dch_shape *rows;
    EwkbMember *members;
    size_t row_count, member_count, room; /* room is the capacity of both arrays */
    size_t vertex_count;
    bool has_geometry;
    bool has_zm; /* some row has a Z or an M that is to be kept */
} Gathering;

/*
 * Memory for a row's copy, carved from large blocks. palloc() would round each up to a power of
 * two.
 */
static void *allocate_copy(Gathering *gathering, size_t size)
{
    if (size > gathering->block_size / 8)
        return MemoryContextAllocHuge(gathering->copies, size);
    if (size >= gathering->block_left) {
        gathering->block_left = gathering->block_size =
            Min(2 * gathering->block_size, LARGEST_BLOCK);
        gathering->block = MemoryContextAlloc(gathering->copies, gathering->block_size);
    }
    gathering->block += size;
    gathering->block_left -= size;
    return gathering->block - size;
}

/* Copies a row's paths and what is needed of their vertices, before its EWKB is freed. */
static const dch_path *copy_paths(Gathering *gathering, const Input *input)
{
    dch_dimensions dimensions =
        gathering->partition->cursor.keeps_zm ? input->members->dimensions : DCH_XY;
    size_t size = ewkb_vertex_size(dimensions);
    size_t count = input->shape.count;
    dch_path *paths = allocate_copy(gathering, count * sizeof *paths + input->vertex_count * size);
    char *out = (char *)(paths + count);

    for (size_t p = 0; p < count; p++) {
        dch_path given = input->shape.paths[p];

        paths[p] = (dch_path){given.kind, out, given.count, size};
        if (given.stride == size) {
            memcpy(out, given.coordinates, given.count * size);
        } else {
            for (size_t k = 0; k < given.count; k++)
                memcpy(out + k * size, (const char *)given.coordinates + k * given.stride, size);
        }
        out += given.count * size;
    }
    return paths;
}

static void add_members(Gathering *gathering, const EwkbMember *members, size_t count)
{
    size_t needed = gathering->member_count + count;

    if (needed > gathering->room) {
        gathering->room = needed + needed / 4;
        gathering->rows = repalloc_huge(gathering->rows, gathering->room * sizeof(dch_shape));
        gathering->members = repalloc_huge(gathering->members, gathering->room * sizeof *members);
    }
    memcpy(gathering->members + gathering->member_count, members, count * sizeof *members);
    gathering->member_count = needed;
}

/* Reads a row's grid. The first row with a geometry sets the grid, and later rows must agree. */
static void check_grid(const Gathering *gathering)
{
    static const char *const names[] = {"origin_x", "origin_y", "size_x", "size_y"};
    CallCache *cache = gathering->cache;
    int count = Min(gathering->reader.argument_count - 1, MOST_GRID_ARGUMENTS);
    double before[MOST_GRID_ARGUMENTS];

    memcpy(before, cache->grid_arguments, sizeof before);
    core_check(&cache->core, cache_read_grid(cache, gathering->reader.arguments + 1, count));
    for (int k = 0; k < count && gathering->has_geometry; k++) {
        if (before[k] != cache->grid_arguments[k])
            ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
                    errmsg("%s must be the same in all rows of a partition, but is %s and %s",
                           count == 1 ? "size" : names[MOST_GRID_ARGUMENTS - count + k],
                           float8out_internal(before[k]),
                           float8out_internal(cache->grid_arguments[k])),
                    errhint("PARTITION BY the grid. Rows on different grids are then snapped "
                            "apart, and need not meet."));
    }
}

static void add_geometry(Gathering *gathering, Datum geometry)
{
    Partition *partition = gathering->partition;
    CoreContext core;
    Input input;

    check_grid(gathering);
    core_context_init(&core, CurrentMemoryContext);
    core_check(&core, cache_read_geometry(gathering->cache, &core, geometry, &input));
    if (gathering->has_geometry && input.header.srid != partition->srid)
        ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
                errmsg("geom must have the same SRID in all rows of a partition, but has %u and %u",
                       partition->srid, input.header.srid),
                errhint("ST_Transform the rows to the SRID of the grid."));
    partition->srid = input.header.srid;
    gathering->has_geometry = true;
    gathering->has_zm |= partition->cursor.keeps_zm && input.members->dimensions != DCH_XY;
    gathering->vertex_count += input.vertex_count;
    if (gathering->vertex_count > MOST_VERTICES)
        ereport(ERROR, errcode(ERRCODE_PROGRAM_LIMIT_EXCEEDED),
                errmsg("geom has more than %d vertices in one partition", MOST_VERTICES),
                errhint("%s", input.vertex_count > MOST_VERTICES ? simplify_hint
                                                                 : among_hint(partition)));
    add_members(gathering, input.members, input.member_count);
    gathering->row_count +=
        ewkb_rows(input.members, input.member_count, copy_paths(gathering, &input),
                  gathering->rows + gathering->row_count);
}

static void open_layer(Partition *partition, const Gathering *gathering)
{
    dch_context *context = &partition->core.context;
    dch_layer *layer = NULL;
    dch_dimensions *dimensions =
        gathering->has_zm ? nearest_row_dimensions(gathering->members, gathering->member_count)
                          : NULL;
    dch_status status = dch_layer_open_zm(context, gathering->cache->grid, gathering->rows,
                                          dimensions, gathering->row_count, NULL, &layer);

    if (dimensions)
        pfree(dimensions);
    if (status == DCH_TOO_LARGE && dch_failure_remedy(context) == DCH_REMEDY_SPLIT &&
        gathering->row_count > 1)
        context->hint = among_hint(partition);
    core_check(&partition->core, status);
    partition->cursor.layer = layer;
}

static void read_partition(Partition *partition, FunctionCallInfo fcinfo)
{
    PartitionReader reader = partition_reader(fcinfo, 1, among_hint(partition));
    size_t count = (size_t)reader.row_count;
    MemoryContext memory = AllocSetContextCreate(GetMemoryChunkContext(partition), "dch layer",
                                                 ALLOCSET_DEFAULT_SIZES);
    MemoryContext copies = AllocSetContextCreate(memory, "dch copies", ALLOCSET_DEFAULT_SIZES);
    MemoryContext row = AllocSetContextCreate(copies, "dch row", ALLOCSET_DEFAULT_SIZES);
    Gathering gathering = {
        .cache = cache_of(fcinfo),
        .partition = partition,
        .reader = reader,
        .copies = copies,
        .block_size = FIRST_BLOCK,
        .rows = MemoryContextAllocHuge(copies, count * sizeof(dch_shape)),
        .members = MemoryContextAllocHuge(memory, count * sizeof(EwkbMember)),
        .room = count,
    };
    MemoryContext caller = MemoryContextSwitchTo(row);

    for (int position = 0; position < reader.row_count; position++) {
        if (partition_fetch(&gathering.reader, position))
            add_geometry(&gathering, gathering.reader.arguments[0].value);
        else
            add_members(&gathering, &null_row, 1);
        MemoryContextReset(row);
    }
    MemoryContextSwitchTo(caller);
    core_context_init(&partition->core, memory);
    if (gathering.has_geometry)
        open_layer(partition, &gathering);
    MemoryContextDelete(copies);
    partition->cursor.member = gathering.members;
}

static Datum snap_next_row(FunctionCallInfo fcinfo, bool keeps_zm)
{
    Partition *partition = partition_state(fcinfo, sizeof *partition);
    LayerCursor *cursor = &partition->cursor;
    CoreContext core;

    cursor->keeps_zm = keeps_zm;
    if (!cursor->member)
        read_partition(partition, fcinfo);
    if (cursor->member->type == null_row.type) {
        cursor->member++;
        PG_RETURN_NULL();
    }
    core_context_init(&core, CurrentMemoryContext);
    return nearest_next_geometry(cache_of(fcinfo), &core, cursor, partition->srid);
}

PG_FUNCTION_INFO_V1(dch_pg_snap_layer);
Datum dch_pg_snap_layer(PG_FUNCTION_ARGS)
{
    return snap_next_row(fcinfo, false);
}

PG_FUNCTION_INFO_V1(dch_pg_snap_layer_zm);
Datum dch_pg_snap_layer_zm(PG_FUNCTION_ARGS)
{
    return snap_next_row(fcinfo, true);
}
