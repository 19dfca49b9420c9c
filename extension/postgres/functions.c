/* The SQL functions that return one value. Each serves all three forms of the grid. */
#include "site.h"

#include "utils/builtins.h"

PG_MODULE_MAGIC;

typedef struct {
    Host host;
    Site *site;
    Input input;
} Call;

static void call_start(Call *call, FunctionCallInfo fcinfo, int first_grid_argument)
{
    Host *host = &call->host;

    call->site = site_of(fcinfo);
    host_init(host, CurrentMemoryContext);
    host_check(host, site_read_grid(call->site, host, fcinfo, first_grid_argument));
    host_check(host, site_read_geometry(call->site, host, PG_GETARG_DATUM(0), &call->input));
}

static Datum call_finish(Call *call, dch_status status, dch_result *result, EwkbType type)
{
    host_check(&call->host, status);
    return site_make_geometry(call->site, result, &call->host,
                              (EwkbHeader){type, call->input.header.srid});
}

PG_FUNCTION_INFO_V1(dch_pg_version);
Datum dch_pg_version(PG_FUNCTION_ARGS)
{
    (void)fcinfo;
    PG_RETURN_TEXT_P(cstring_to_text(dch_version()));
}

PG_FUNCTION_INFO_V1(dch_pg_hull);
Datum dch_pg_hull(PG_FUNCTION_ARGS)
{
    Call call;
    dch_result result;

    call_start(&call, fcinfo, 1);

    dch_status status = dch_hull(&call.host.context, call.site->grid, &call.input.shape, &result);

    return call_finish(&call, status, &result, EWKB_POLYGON);
}

PG_FUNCTION_INFO_V1(dch_pg_buffer);
Datum dch_pg_buffer(PG_FUNCTION_ARGS)
{
    Call call;
    dch_result result;

    call_start(&call, fcinfo, 2);

    dch_status status = dch_buffer(&call.host.context, call.site->grid, &call.input.shape,
                                   PG_GETARG_FLOAT8(1), &result);

    return call_finish(&call, status, &result, EWKB_POLYGON);
}
