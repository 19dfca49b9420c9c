#include "rows/edge_table.h"

#include "area/area.h"

double edge_table_entries(Job *job, const EdgeTable *table)
{
    double entries = 0;

    for (size_t k = 0; k < table->count; k++) {
        entries += (double)(table->at[k].stair.rows.last - table->at[k].stair.rows.first + 1);
        job_tick(job, 1);
    }
    return entries;
}

static bool stairs_cross(const void *items, size_t a, size_t b)
{
    const ScanEdge *first = (const ScanEdge *)items + a;
    const ScanEdge *second = (const ScanEdge *)items + b;
    Rows rows = rows_common(first->stair.rows, second->stair.rows);

    return rows.first < rows.last &&
           edge_before(first, second, rows.first) != edge_before(first, second, rows.last);
}

double edge_table_crossings(Job *job, const EdgeTable *table, size_t samples)
{
    return estimate_pairs(job, table->at, table->count, stairs_cross, samples);
}
