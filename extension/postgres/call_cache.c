/*
 * PostGIS's stored format is private, so geometries are exchanged as EWKB, through the send and
 * receive functions of its type.
 */
#include "call_cache.h"

#include "catalog/pg_proc.h"
#include "catalog/pg_type.h"
#include "miscadmin.h"
#include "utils/builtins.h"
#include "utils/lsyscache.h"
#include "utils/memutils.h"
#include "utils/syscache.h"
#if PG_VERSION_NUM >= 160000
#include "varatt.h"
#endif

enum {
    REUSED_BYTES = 1 << 20,
    STATEMENT_BYTES = 8 << 20,
};

/*
 * The script of 0.1.0 binds dch to the first type called geometry on its search_path, which need
 * not be PostGIS's. A row type or a domain must be refused: its receive function would read
 * arguments that cache_receive() does not pass.
 */
static void check_geometry_type(Oid type)
{
    if (get_typtype(type) != TYPTYPE_BASE)
        ereport(ERROR, errcode(ERRCODE_DATATYPE_MISMATCH),
                errmsg("dch is bound to the type %s, which is not PostGIS's geometry",
                       format_type_be_qualified(type)),
                errhint("Drop the extension dch, and create it in another schema."));
}

CallCache *cache_new(Oid function, MemoryContext memory)
{
    CallCache *cache = MemoryContextAllocZero(memory, sizeof *cache);
    Oid *types = NULL;
    int count = 0;
    Oid send = InvalidOid;
    Oid receive = InvalidOid;
    Oid parameter = InvalidOid;
    bool varlena = false;

    core_context_init(&cache->core, memory);
    get_func_signature(function, &types, &count);
    cache->geometry_type = types[0];
    check_geometry_type(cache->geometry_type);
    getTypeBinaryOutputInfo(cache->geometry_type, &send, &varlena);
    getTypeBinaryInputInfo(cache->geometry_type, &receive, &parameter);
    fmgr_info_cxt(send, &cache->send, memory);
    fmgr_info_cxt(receive, &cache->receive, memory);
    return cache;
}

CallCache *cache_of(FunctionCallInfo fcinfo)
{
    FmgrInfo *function = fcinfo->flinfo;

    if (!function->fn_extra)
        function->fn_extra = cache_new(function->fn_oid, function->fn_mcxt);
    return function->fn_extra;
}

dch_status cache_read_grid(CallCache *cache, const NullableDatum *arguments, int count)
{
    dch_context *context = &cache->core.context;
    double *given = cache->grid_arguments;
    bool same = cache->grid != NULL;

    for (int k = 0; k < Min(count, MOST_GRID_ARGUMENTS); k++) {
        same &= given[k] == DatumGetFloat8(arguments[k].value);
        given[k] = DatumGetFloat8(arguments[k].value);
    }
    if (same)
        return DCH_OK;
    dch_grid_free(context, cache->grid);
    cache->size_x = given[Max(count - 2, 0)];
    cache->size_y = given[count - 1];
    if (count == 1)
        return dch_grid_new_square(context, given[0], &cache->grid);
    if (count == 2)
        return dch_grid_new(context, 0, 0, given[0], given[1], &cache->grid);
    return dch_grid_new(context, given[0], given[1], given[2], given[3], &cache->grid);
}

/*
 * Calls ST_NPoints. The function is looked up in the system cache, because the parser's look-up
 * would require the caller to have USAGE on PostGIS's schema.
 */
static size_t count_vertices(const CallCache *cache, Datum geometry)
{
    Oid schema =
        GetSysCacheOid1(TYPEOID, Anum_pg_type_typnamespace, ObjectIdGetDatum(cache->geometry_type));
    Oid function = GetSysCacheOid3(PROCNAMEARGSNSP, Anum_pg_proc_oid, CStringGetDatum("st_npoints"),
                                   PointerGetDatum(buildoidvector(&cache->geometry_type, 1)),
                                   ObjectIdGetDatum(schema));

    if (!OidIsValid(function))
        ereport(ERROR, errcode(ERRCODE_UNDEFINED_FUNCTION),
                errmsg("PostGIS's function st_npoints(geometry) does not exist"));
    return (size_t)DatumGetInt32(OidFunctionCall1(function, geometry));
}

dch_status cache_read_geometry(CallCache *cache, CoreContext *core, Datum geometry, Input *input)
{
    bytea *ewkb = SendFunctionCall(&cache->send, geometry);
    const char *bytes = VARDATA(ewkb);
    size_t size = VARSIZE(ewkb) - VARHDRSZ;
    EwkbContents contents = {.paths = input->few,
                             .room = lengthof(input->few),
                             .members = input->few_members,
                             .member_room = lengthof(input->few_members)};
    dch_status status = ewkb_read(&core->context, bytes, size, &contents);

    /* If the arrays in the Input were too small, the first reading has found the sizes needed. */
    if (status == DCH_OK && (contents.path_count > contents.room || contents.joined_count > 0 ||
                             contents.member_count > contents.member_room)) {
        contents.room = contents.path_count;
        contents.paths = MemoryContextAllocHuge(core->memory, contents.room * sizeof(dch_path));
        contents.joined_room = contents.joined_count;
        contents.joined =
            MemoryContextAllocHuge(core->memory, contents.joined_room * sizeof *contents.joined);
        contents.member_room = contents.member_count;
        contents.members =
            MemoryContextAllocHuge(core->memory, contents.member_room * sizeof(EwkbMember));
        status = ewkb_read(&core->context, bytes, size, &contents);
    }

    /* EWKB writes POINT EMPTY and POINT(NaN NaN) alike, but ST_NPoints counts only the second. */
    if (status == DCH_OK && contents.has_empty_point &&
        count_vertices(cache, geometry) > contents.vertex_count) {
        strlcpy(core->context.message, "geom must have finite coordinates, but has x = NaN",
                sizeof core->context.message);
        core->context.hint = NULL;
        return DCH_INVALID;
    }
    input->shape = (dch_shape){contents.paths, contents.path_count};
    input->header = contents.header;
    input->vertex_count = contents.vertex_count;
    input->members = contents.members;
    input->member_count = contents.member_count;
    return status;
}

/*
 * The EWKB of results is written here, by all of a backend's calls. Touching freshly allocated
 * pages each time would cost more than computing a large hull.
 */
static char reused[REUSED_BYTES];

/* The buffer for larger results. It is made on first use, and freed with the statement's portal. */
static char *larger;

static void forget_larger(void *unused)
{
    (void)unused;
    larger = NULL;
}

static char *larger_buffer(void)
{
    static MemoryContextCallback forget = {.func = forget_larger};

    if (!larger) {
        larger = MemoryContextAlloc(PortalContext, STATEMENT_BYTES);
        MemoryContextRegisterResetCallback(PortalContext, &forget);
    }
    return larger;
}

char *cache_make_room(StringInfo ewkb, size_t size)
{
    size_t room = (size_t)ewkb->len + size + 1;

    if (!ewkb->data)
        *ewkb = (StringInfoData){.data = reused, .maxlen = sizeof reused};
    if (room <= (size_t)ewkb->maxlen)
        return ewkb->data + ewkb->len;
    if (ewkb->data == reused && room <= STATEMENT_BYTES && PortalContext) {
        ewkb->data = memcpy(larger_buffer(), reused, (size_t)ewkb->len);
        ewkb->maxlen = STATEMENT_BYTES;
    } else if (ewkb->data == reused || ewkb->data == larger) {
        ewkb->data = memcpy(palloc(room), ewkb->data, (size_t)ewkb->len);
        ewkb->maxlen = (int)room;
    } else {
        enlargeStringInfo(ewkb, (int)size);
    }
    return ewkb->data + ewkb->len;
}

Datum cache_receive(CallCache *cache, StringInfo ewkb)
{
    ewkb->data[ewkb->len] = '\0';
    CHECK_FOR_INTERRUPTS();

    Datum geometry = FunctionCall1(&cache->receive, PointerGetDatum(ewkb));

    if (ewkb->data != reused && ewkb->data != larger)
        pfree(ewkb->data);
    return geometry;
}

Datum cache_make_geometry(CallCache *cache, dch_result *result, CoreContext *owner,
                          EwkbHeader header)
{
    StringInfoData ewkb = {0};
    char *bytes = cache_make_room(&ewkb, ewkb_size(result));

    ewkb.len = (int)ewkb_write(cache->grid, result, header, bytes);
    if (owner)
        dch_result_free(&owner->context, result);
    return cache_receive(cache, &ewkb);
}
