/* What a table will cost the row sweep, and the refusal of a shape that crosses too often. */
#include "rows/rows.h"

/* A table that cannot swap its stairs more often than this is swept, however its shape crosses. */
enum {
    FREE_SWAPS = 1 << 21,
    SWAPS_PER_EDGE = 16,
    SAMPLES = 1 << 12,
    MANY_VERTICES = 1 << 17,
    TALL_ROWS = 64,
};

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

void row_guard_check(Job *job, RowGuard *guard, const EdgeTable *table)
{
    double count = (double)table->count;
    double free_swaps = FREE_SWAPS + SWAPS_PER_EDGE * count;

    if (guard->passed || count * count / 2 <= free_swaps ||
        edge_table_entries(job, table) <= free_swaps ||
        edge_table_crossings(job, table, SAMPLES + table->count / 4) <= free_swaps)
        return;
    if (shape_is_tangled(job, guard->shape, guard->choice, guard->limit))
        shape_fail_crossings(job, guard->shape, guard->limit);
    guard->passed = true;
}

static bool tall_edges_cross(const void *items, size_t a, size_t b)
{
    const Shape *shape = items;
    const Vertex *at = shape->paths->at;
    int64_t rise = min64(abs64(at[a + 1].y - at[a].y), abs64(at[b + 1].y - at[b].y));

    return edges_roughly_cross((Edge){&at[a], &at[a + 1]}, (Edge){&at[b], &at[b + 1]}) &&
           line_before(&shape->frame, rise) >= TALL_ROWS;
}

void row_guard_check_early(Job *job, const Shape *shape, PathChoice choice, CrossingLimit limit)
{
    if (shape->vertices >= MANY_VERTICES &&
        estimate_pairs(job, shape, shape->vertices - 1, tall_edges_cross, SAMPLES) > limit &&
        shape_is_tangled(job, shape, choice, limit))
        shape_fail_crossings(job, shape, limit);
}
