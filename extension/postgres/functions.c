/* The SQL functions that return one value. Each serves all three forms of the grid. */
#include "arguments.h"

#include "utils/builtins.h"
#include "utils/numeric.h"

PG_MODULE_MAGIC;

/* Raises the error if the status is a failure, and otherwise converts and frees the result. */
static Datum finish(Arguments *args, dch_status status, dch_result *result, EwkbType type)
{
    core_check(&args->core, status);
    return cache_make_geometry(args->cache, result, &args->core,
                               (EwkbHeader){type, args->input.header.srid});
}

PG_FUNCTION_INFO_V1(dch_pg_version);
Datum dch_pg_version(PG_FUNCTION_ARGS)
{
    (void)fcinfo;
    PG_RETURN_TEXT_P(cstring_to_text(dch_version()));
}

typedef dch_status (*Operation)(dch_context *, const dch_grid *, const dch_shape *, dch_result *);

/* With keep_multi, any input but a single polygon gives a MULTIPOLYGON. */
static Datum operate(FunctionCallInfo fcinfo, Operation operation, bool keep_multi)
{
    Arguments args;
    dch_result result;

    arguments_read(&args, fcinfo, 1, CurrentMemoryContext);

    dch_status status = operation(&args.core.context, args.cache->grid, &args.input.shape, &result);

    return finish(&args, status, &result, keep_multi ? args.input.header.type : EWKB_POLYGON);
}

PG_FUNCTION_INFO_V1(dch_pg_hull);
Datum dch_pg_hull(PG_FUNCTION_ARGS)
{
    return operate(fcinfo, dch_hull, false);
}

PG_FUNCTION_INFO_V1(dch_pg_inner);
Datum dch_pg_inner(PG_FUNCTION_ARGS)
{
    return operate(fcinfo, dch_inner, true);
}

PG_FUNCTION_INFO_V1(dch_pg_outer);
Datum dch_pg_outer(PG_FUNCTION_ARGS)
{
    return operate(fcinfo, dch_outer, true);
}

PG_FUNCTION_INFO_V1(dch_pg_buffer);
Datum dch_pg_buffer(PG_FUNCTION_ARGS)
{
    Arguments args;
    dch_result result;

    arguments_read(&args, fcinfo, 2, CurrentMemoryContext);

    dch_status status = dch_buffer(&args.core.context, args.cache->grid, &args.input.shape,
                                   PG_GETARG_FLOAT8(1), &result);

    return finish(&args, status, &result, EWKB_POLYGON);
}

PG_FUNCTION_INFO_V1(dch_pg_offset);
Datum dch_pg_offset(PG_FUNCTION_ARGS)
{
    Arguments args;
    dch_result result;

    arguments_read(&args, fcinfo, 2, CurrentMemoryContext);

    EwkbType type = args.input.header.type;
    dch_status status = dch_offset(&args.core.context, args.cache->grid, &args.input.shape,
                                   PG_GETARG_FLOAT8(1), &result);

    return finish(&args, status, &result,
                  type == EWKB_POINT || type == EWKB_LINESTRING ? EWKB_POLYGON : type);
}

/* Returns a numeric. A total past the range of a bigint goes through its decimal digits. */
static Datum count(FunctionCallInfo fcinfo, Signature signature)
{
    char digits[48];
    char *first = &digits[sizeof digits - 1];
    Arguments args;
    dch_total total;
    RuleAndRadius selection =
        arguments_read_selection(&args, fcinfo, signature, CurrentMemoryContext);

    core_check(&args.core, dch_buffer_count(&args.core.context, args.cache->grid, &args.input.shape,
                                            selection.radius, selection.rule, &total));
    if (total.high == 0 && total.low <= PG_INT64_MAX)
        return NumericGetDatum(int64_to_numeric((int64)total.low));
    *first = '\0';
    for (uint128 rest = (uint128)total.high << 64 | total.low; rest > 0; rest /= 10)
        *--first = (char)('0' + rest % 10);
    return DirectFunctionCall3(numeric_in, CStringGetDatum(first), ObjectIdGetDatum(InvalidOid),
                               Int32GetDatum(-1));
}

PG_FUNCTION_INFO_V1(dch_pg_count);
Datum dch_pg_count(PG_FUNCTION_ARGS)
{
    return count(fcinfo, TAKES_GEOM);
}

PG_FUNCTION_INFO_V1(dch_pg_cell_count);
Datum dch_pg_cell_count(PG_FUNCTION_ARGS)
{
    return count(fcinfo, TAKES_GEOM_RULE);
}

PG_FUNCTION_INFO_V1(dch_pg_buffer_cell_count);
Datum dch_pg_buffer_cell_count(PG_FUNCTION_ARGS)
{
    return count(fcinfo, TAKES_GEOM_RADIUS_RULE);
}
