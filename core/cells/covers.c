/*
 * The parities of two overlapping polygons would cancel in one table. So each polygon is first
 * swept alone, and its trapezoids become covers, which add up instead. If the covers cross each
 * other often, they are merged in halves.
 */
#include "cells/covers.h"

#include "base/sort.h"
#include "cells/edges.h"

enum {
    MOST_GROWTH = 2, /* a merge is dropped if it multiplies the edges by more than this */

    /*
     * To bound its memory, it is also dropped if it logs more than FREE_CHANGES changes, plus
     * CHANGES_PER_EDGE for each edge.
     */
    FREE_CHANGES = 1 << 16,
    CHANGES_PER_EDGE = 128,
};

static void add_cover(Job *job, Trapezoid trapezoid, void *table)
{
    edge_table_add(job, table, stair_slice(trapezoid.left, trapezoid.rows), (Winding){.cover = 1});
    edge_table_add(job, table, stair_slice(trapezoid.right, trapezoid.rows),
                   (Winding){.cover = -1});
}

static void add_edges(Job *job, EdgeTable *table, const ScanEdge *first, const ScanEdge *end)
{
    for (; first < end; first++) {
        PUSH(job, *table, *first);
        job_tick(job, 1);
    }
}

/* From this row up, the cover that starts at a stair changes by the given amount. */
typedef struct {
    const Stair *stair;
    int64_t row;
    int cover;
} CoverChange;

typedef struct {
    ARRAY(CoverChange) changes;
    size_t most;
} ChangeLog;

/* Logs the rows at which the two sides of a trapezoid start and stop. */
static void log_changes(Job *job, Trapezoid trapezoid, void *user)
{
    ChangeLog *log = user;
    Rows rows = trapezoid.rows;

    if (log->changes.count > log->most)
        return;
    PUSH(job, log->changes, ((CoverChange){trapezoid.left, rows.first, 1}));
    PUSH(job, log->changes, ((CoverChange){trapezoid.left, rows.last + 1, -1}));
    PUSH(job, log->changes, ((CoverChange){trapezoid.right, rows.first, -1}));
    PUSH(job, log->changes, ((CoverChange){trapezoid.right, rows.last + 1, 1}));
}

static inline bool change_before(const void *first, const void *second, const void *context)
{
    const CoverChange *a = first;
    const CoverChange *b = second;

    (void)context;
    return a->stair != b->stair ? (uintptr_t)a->stair < (uintptr_t)b->stair : a->row < b->row;
}

/*
 * Turns the changes, sorted by stair and row, into edges. On rows where a stair has a trapezoid on
 * both sides it is inside the union, its changes cancel, and it gives no edge.
 */
static void add_changes(Job *job, const CoverChange *change, const CoverChange *end,
                        EdgeTable *table)
{
    int64_t since = 0;

    for (int cover = 0, next = 0; change < end; change++) {
        next += change->cover;
        job_tick(job, 1);
        if (next == cover || (change + 1 < end && !change_before(change, change + 1, NULL)))
            continue;
        if (cover != 0)
            edge_table_add(job, table, stair_slice(change->stair, (Rows){since, change->row - 1}),
                           (Winding){.cover = cover});
        cover = next;
        since = change->row;
    }
}

typedef struct {
    const Frame *frame;
    const EdgeTable *given;
    EdgeTable merged; /* the output of merge_in_halves() */
} CoverMerger;

static void append_covers(Job *job, const UnionPart *part, void *user)
{
    CoverMerger *merger = user;

    add_edges(job, &merger->merged, merger->given->at + part->first, merger->given->at + part->end);
}

/*
 * Replaces the last covers by the sides of their union. Thin parts that cross like a net hide
 * little and cut each other into many pieces, so if the union grows too large they stay as they
 * are.
 */
static void merge_covers(Job *job, size_t first, void *user)
{
    CoverMerger *merger = user;
    EdgeTable tail = {.at = merger->merged.at + first, .count = merger->merged.count - first};
    EdgeTable sides = {0};
    ChangeLog log = {.most = FREE_CHANGES + CHANGES_PER_EDGE * tail.count};

    sweep_rows(job, merger->frame, &tail, ODD_OR_COVERED,
               (TrapezoidSink){.take = log_changes, .user = &log});
    if (log.changes.count <= log.most) {
        sort(job, log.changes.at, log.changes.count,
             (Ordering){sizeof(CoverChange), change_before, NULL});
        add_changes(job, log.changes.at, log.changes.at + log.changes.count, &sides);
        if (sides.count <= MOST_GROWTH * tail.count) {
            merger->merged.count = first;
            add_edges(job, &merger->merged, sides.at, sides.at + sides.count);
        }
    }
    job_free(job, sides.at);
    job_free(job, log.changes.at);
}

static void unite_covers(Job *job, const Frame *frame, UnionParts *parts, EdgeTable *table)
{
    CoverMerger merger = {.frame = frame, .given = table};

    for (UnionPart *part = parts->at; part < parts->at + parts->count; part++) {
        for (size_t k = part->first; k < part->end; k++) {
            const Stair *stair = &table->at[k].stair;

            extent_add(&part->extent, (Point){stair->column, stair->rows.first});
            extent_add(&part->extent, (Point){stair_at(stair, stair->rows.last), stair->rows.last});
            job_tick(job, 1);
        }
    }
    merge_in_halves(job, parts,
                    &(HalvesOutput){.append = append_covers,
                                    .merge_tail = merge_covers,
                                    .count = &merger.merged.count,
                                    .user = &merger});
    job_free(job, table->at);
    *table = merger.merged;
}

void add_covers_but_one(Job *job, EdgeTable *table, const Shape *shape, const Path *shell)
{
    const Frame *frame = &shape->frame;
    EdgeTable rings = {0};
    UnionParts parts = {0};
    RowGuard guard = {.shape = shape, .choice = RINGS_ALONE, .limit = CROSSINGS_TO_COUNT};

    for (const Path *first = shape->paths, *end = NULL; first < shape->paths + shape->count;
         first = end) {
        size_t before = table->count;

        end = shape_part_end(shape, first);
        if (!first->polygon || first == shell || part_is_buried(job, shape, first, end))
            continue;
        rings.count = 0;
        add_point_edges(job, &rings, frame, first, end);
        row_guard_check(job, &guard, &rings);
        sweep_rows(job, frame, &rings, ODD_OR_COVERED,
                   (TrapezoidSink){.take = add_cover, .user = table});
        if (table->count > before)
            PUSH(job, parts, ((UnionPart){before, table->count, EMPTY_EXTENT}));
    }
    job_free(job, rings.at);
    if (parts.count > FEW_PARTS &&
        edge_table_crossings(job, table, table->count / 2) > 2 * (double)table->count) {
        row_guard_check(job, &guard, table);
        unite_covers(job, frame, &parts, table);
    }
    job_free(job, parts.at);
}
