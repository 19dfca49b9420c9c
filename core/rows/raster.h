/* The fallback of the row sweep where edges crowd into the same cells. */
#ifndef DCH_ROWS_RASTER_H
#define DCH_ROWS_RASTER_H

#include "rows/edge_table.h"

/* The sweep and the raster compare their costs in one unit: the work of passing over one gap. */
enum {
    COST_OF_CHANGE = 32, /* of changing a gap, which makes a trapezoid */
};

typedef struct {
    int64_t row;
    const ScanEdge *edge;
} EdgeStart;

typedef ARRAY(EdgeStart) EdgeStarts;

/* The sweep's way out of a crowd: it finishes from a row upwards, given the edges by first row. */
void raster_rows(Job *job, const Frame *frame, const EdgeStarts *starts, int64_t row,
                 const RowTask *task);

/* What that would cost for all rows; infinite if they are too wide. */
double raster_cost(Job *job, const Frame *frame, const EdgeTable *table);

#endif
