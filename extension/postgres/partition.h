/*
 * Reads the rows of a window function's partition. The call for a partition's first row reads them
 * all, and each call then takes the next result. The executor calls a window function once for each
 * row, in order, and frees the partition's memory however the partition ends.
 */
#ifndef DCH_PARTITION_H
#define DCH_PARTITION_H

#include "postgres.h"

#include "fmgr.h"
#include "windowapi.h"

#pragma GCC visibility push(hidden)

enum {
    MOST_WINDOW_ARGUMENTS = 6,
};

typedef struct {
    WindowObject window;
    int row_count;
    int argument_count;
    int geometry_count; /* the first arguments are geometries, and the rest are passed by value */
    NullableDatum arguments[MOST_WINDOW_ARGUMENTS]; /* of the row in hand */
    bool constant[MOST_WINDOW_ARGUMENTS];
} PartitionReader;

/* Memory that lasts for the current partition, and is zeroed at its first row. */
void *partition_state(FunctionCallInfo fcinfo, size_t size);

/* The hint is for a partition with too many rows. */
PartitionReader partition_reader(FunctionCallInfo fcinfo, int geometry_count, const char *hint);

/*
 * Fetches the arguments of a row, which last until the next fetch. Returns false if any is NULL,
 * since the executor does not apply STRICT to a window function.
 */
bool partition_fetch(PartitionReader *reader, int position);

#pragma GCC visibility pop

#endif
