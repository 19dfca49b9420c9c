#include "partition.h"
#include <limits.h>

#include "miscadmin.h"
#include "utils/datum.h"
#include "utils/lsyscache.h"

/*
 * The function can be called with no window: the parser demands OVER only of a call by name, and
 * CREATE OPERATOR accepts any function.
 */
void *partition_state(FunctionCallInfo fcinfo, size_t size)
{
    WindowObject window = PG_WINDOW_OBJECT();

    if (!WindowObjectIsValid(window))
        ereport(ERROR, errcode(ERRCODE_WRONG_OBJECT_TYPE),
                errmsg("window function %s was called outside a window",
                       get_func_name(fcinfo->flinfo->fn_oid)),
                errhint("Call it by name, with an OVER clause."));
    return WinGetPartitionLocalMemory(window, size);
}

/* Each fetch reads the row again, perhaps from disk, so constants are taken only once. */
PartitionReader partition_reader(FunctionCallInfo fcinfo, int geometry_count, const char *hint)
{
    PartitionReader reader = {.window = PG_WINDOW_OBJECT(),
                              .argument_count = Min(PG_NARGS(), MOST_WINDOW_ARGUMENTS),
                              .geometry_count = geometry_count};
    int64 count = WinGetPartitionRowCount(reader.window);

    if (count > INT_MAX)
        ereport(ERROR, errcode(ERRCODE_PROGRAM_LIMIT_EXCEEDED),
                errmsg("a partition has more than %d rows", INT_MAX), errhint("%s", hint));
    reader.row_count = (int)count;
    for (int k = 0; k < reader.argument_count; k++) {
        NullableDatum *argument = &reader.arguments[k];

        reader.constant[k] = get_fn_expr_arg_stable(fcinfo->flinfo, k);
        if (reader.constant[k])
            argument->value = WinGetFuncArgCurrent(reader.window, k, &argument->isnull);
    }
    return reader;
}

/*
 * A fetch invalidates the value that was fetched before it. So the first geometry comes last, and
 * any other is copied.
 */
bool partition_fetch(PartitionReader *reader, int position)
{
    CHECK_FOR_INTERRUPTS();
    for (int k = reader->argument_count - 1; k >= 0; k--) {
        NullableDatum *argument = &reader->arguments[k];

        if (!reader->constant[k])
            argument->value = WinGetFuncArgInPartition(
                reader->window, k, position, WINDOW_SEEK_HEAD, false, &argument->isnull, NULL);
        if (argument->isnull)
            return false;
        if (!reader->constant[k] && k > 0 && k < reader->geometry_count)
            argument->value = datumCopy(argument->value, false, -1);
    }
    return true;
}
