/* PostGIS's stored format is private, so geometries pass through its type's send and receive. */
#include "call_cache.h"

#include "catalog/pg_type.h"
#include "miscadmin.h"
#include "nodes/value.h"
#include "parser/parse_func.h"
#include "utils/lsyscache.h"
#include "utils/syscache.h"
#if PG_VERSION_NUM >= 160000
#include "varatt.h"
#endif

Site *site_new(Oid function, MemoryContext memory)
{
    Site *site = MemoryContextAllocZero(memory, sizeof *site);
    Oid *types = NULL;
    int count = 0;
    Oid send = InvalidOid;
    Oid receive = InvalidOid;
    Oid parameter = InvalidOid;
    bool varlena = false;

    host_init(&site->host, memory);
    get_func_signature(function, &types, &count);
    site->geometry_type = types[0];
    getTypeBinaryOutputInfo(site->geometry_type, &send, &varlena);
    getTypeBinaryInputInfo(site->geometry_type, &receive, &parameter);
    fmgr_info_cxt(send, &site->send, memory);
    fmgr_info_cxt(receive, &site->receive, memory);

    MemoryContext caller = MemoryContextSwitchTo(memory);

    initStringInfo(&site->ewkb);
    MemoryContextSwitchTo(caller);
    return site;
}

Site *site_of(FunctionCallInfo fcinfo)
{
    FmgrInfo *function = fcinfo->flinfo;

    if (!function->fn_extra)
        function->fn_extra = site_new(function->fn_oid, function->fn_mcxt);
    return function->fn_extra;
}

dch_status site_read_grid(Site *site, const NullableDatum *arguments, int count)
{
    dch_context *context = &site->host.context;
    double *given = site->grid_arguments;
    bool same = site->grid != NULL;

    for (int k = 0; k < Min(count, MOST_GRID_ARGUMENTS); k++) {
        same &= given[k] == DatumGetFloat8(arguments[k].value);
        given[k] = DatumGetFloat8(arguments[k].value);
    }
    if (same)
        return DCH_OK;
    dch_grid_free(context, site->grid);
    if (count == 1)
        return dch_grid_new_square(context, given[0], &site->grid);
    if (count == 2)
        return dch_grid_new(context, 0, 0, given[0], given[1], &site->grid);
    return dch_grid_new(context, given[0], given[1], given[2], given[3], &site->grid);
}

/* By ST_NPoints, from the schema that PostGIS is in. */
static size_t count_vertices(const Site *site, Datum geometry)
{
    Oid schema =
        GetSysCacheOid1(TYPEOID, Anum_pg_type_typnamespace, ObjectIdGetDatum(site->geometry_type));
    List *name = list_make2(makeString(get_namespace_name(schema)), makeString("st_npoints"));
    Oid function = LookupFuncName(name, 1, &site->geometry_type, false);

    return (size_t)DatumGetInt32(OidFunctionCall1(function, geometry));
}

dch_status site_read_geometry(Site *site, Host *host, Datum geometry, Input *input)
{
    bytea *ewkb = SendFunctionCall(&site->send, geometry);
    const char *bytes = VARDATA(ewkb);
    size_t size = VARSIZE(ewkb) - VARHDRSZ;
    EwkbContents contents = {.paths = input->few, .room = lengthof(input->few)};
    dch_status status = ewkb_read(&host->context, bytes, size, &contents);

    if (status == DCH_OK && contents.path_count > contents.room) {
        contents.room = contents.path_count;
        contents.paths = MemoryContextAllocHuge(host->memory, contents.room * sizeof(dch_path));
        status = ewkb_read(&host->context, bytes, size, &contents);
    }
    if (status == DCH_OK && contents.has_empty_point &&
        count_vertices(site, geometry) > contents.vertex_count) {
        strlcpy(host->context.message, "geom must have finite coordinates, but has x = NaN",
                sizeof host->context.message);
        host->context.hint = NULL;
        return DCH_INVALID;
    }
    input->shape = (dch_shape){contents.paths, contents.path_count};
    input->header = contents.header;
    input->vertex_count = contents.vertex_count;
    return status;
}

Datum site_make_geometry(Site *site, dch_result *result, Host *owner, EwkbHeader header)
{
    size_t room = ewkb_size(result) + 1;
    StringInfo ewkb = &site->ewkb;

    resetStringInfo(ewkb);
    enlargeStringInfo(ewkb, (int)room);
    ewkb->len = (int)ewkb_write(site->grid, result, header, ewkb->data);
    ewkb->data[ewkb->len] = '\0';
    if (owner)
        dch_result_free(&owner->context, result);
    CHECK_FOR_INTERRUPTS();
    return FunctionCall1(&site->receive, PointerGetDatum(ewkb));
}
