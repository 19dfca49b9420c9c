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

/* Finishes a sweep from the given row upwards. The starts list all edges, sorted by first row. */
void raster_rows(Job *job, const Frame *frame, const EdgeStarts *starts, int64_t row,
                 const RowTask *task);

/* The cost of raster_rows() for all rows of a table. Infinite if the rows are too wide. */
double raster_cost(Job *job, const Frame *frame, const EdgeTable *table);

#endif
