#include "rows/guard.h"

enum {
    /* A table whose stairs change places no more often than this is swept without further tests. */
    FREE_SWAPS = 1 << 21,
    SWAPS_PER_EDGE = 16,

    SAMPLES = 1 << 12,
    MANY_VERTICES = 1 << 17, /* from here on, building the table takes long too */
    TALL_ROWS = 64,          /* edges that span fewer rows are cheap, however they cross */
};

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
