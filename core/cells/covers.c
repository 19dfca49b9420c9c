/*
 * Parity belongs to one polygon. So the others are each first swept into covers, which
 * add up. The covers of a heap are then merged in halves.
 */
#include "area/halves.h"
#include "base/sort.h"
#include "cells/cells.h"

enum {
    FEW_PARTS = 4, /* are merged at once */
    MOST_GROWTH = 2,
    FREE_CHANGES = 1 << 16,
    CHANGES_PER_EDGE = 128,
};

static void cover(Job *job, Trapezoid trapezoid, void *table)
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

/* A row at which a trapezoid starts or stops changing the cover at a stair. */
typedef struct {
    const Stair *stair;
    int64_t row;
    int cover;
} Change;

typedef struct {
    ARRAY(Change) changes;
    size_t most;
} Joiner;

static void note(Job *job, Trapezoid trapezoid, void *user)
{
    Joiner *joiner = user;
    Rows rows = trapezoid.rows;

    if (joiner->changes.count > joiner->most)
        return;
    PUSH(job, joiner->changes, ((Change){trapezoid.left, rows.first, 1}));
    PUSH(job, joiner->changes, ((Change){trapezoid.left, rows.last + 1, -1}));
    PUSH(job, joiner->changes, ((Change){trapezoid.right, rows.first, -1}));
    PUSH(job, joiner->changes, ((Change){trapezoid.right, rows.last + 1, 1}));
}

static inline bool change_before(const void *first, const void *second, const void *context)
{
    const Change *a = first;
    const Change *b = second;

    (void)context;
    return a->stair != b->stair ? (uintptr_t)a->stair < (uintptr_t)b->stair : a->row < b->row;
}

/* A stair with trapezoids on both sides is hidden there, and its changes cancel. */
static void add_changes(Job *job, const Change *change, const Change *end, EdgeTable *table)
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

/* Adds what shows of some covers. A network hides little, and is smaller as it was. */
static void add_joined(Job *job, const Frame *frame, const EdgeTable *given, EdgeTable *table)
{
    Joiner joiner = {.most = FREE_CHANGES + CHANGES_PER_EDGE * given->count};
    size_t before = table->count;

    sweep_rows(job, frame, given, ODD_OR_COVERED, (TrapezoidSink){.take = note, .user = &joiner});
    if (joiner.changes.count <= joiner.most) {
        sort(job, joiner.changes.at, joiner.changes.count,
             (Ordering){sizeof(Change), change_before, NULL});
        add_changes(job, joiner.changes.at, joiner.changes.at + joiner.changes.count, table);
    }
    if (joiner.changes.count > joiner.most || table->count - before > MOST_GROWTH * given->count) {
        table->count = before;
        add_edges(job, table, given->at, given->at + given->count);
    }
    job_free(job, joiner.changes.at);
}

static void add_halves(Job *job, const Frame *frame, const EdgeTable *given, HeapPart *parts,
                       size_t count, EdgeTable *table)
{
    size_t bounds[] = {0, count / 2, count};

    if (count <= FEW_PARTS) {
        for (const HeapPart *part = parts; part < parts + count; part++)
            add_edges(job, table, given->at + part->first, given->at + part->end);
        return;
    }
    for (int k = 0; k < 2; k++) {
        HeapPart *half = parts + bounds[k];
        size_t size = bounds[k + 1] - bounds[k];
        bool meet = parts_halve(job, half, size);
        EdgeTable quarters = {0};

        add_halves(job, frame, given, half, size, meet ? &quarters : table);
        if (meet)
            add_joined(job, frame, &quarters, table);
        job_free(job, quarters.at);
    }
}

static void merge_in_halves(Job *job, const Frame *frame, HeapParts *parts, EdgeTable *table)
{
    EdgeTable merged = {0};

    for (HeapPart *part = parts->at; part < parts->at + parts->count; part++) {
        for (size_t k = part->first; k < part->end; k++) {
            const Stair *stair = &table->at[k].stair;

            extent_add(&part->extent, (Point){stair->column, stair->rows.first});
            extent_add(&part->extent, (Point){stair_at(stair, stair->rows.last), stair->rows.last});
            job_tick(job, 1);
        }
    }
    parts_halve(job, parts->at, parts->count);
    add_halves(job, frame, table, parts->at, parts->count, &merged);
    job_free(job, table->at);
    *table = merged;
}

void add_covers_but_one(Job *job, EdgeTable *table, const Shape *shape, const Path *shell)
{
    const Frame *frame = &shape->frame;
    EdgeTable rings = {0};
    HeapParts parts = {0};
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
                   (TrapezoidSink){.take = cover, .user = table});
        if (table->count > before)
            PUSH(job, parts, ((HeapPart){before, table->count, EMPTY_EXTENT}));
    }
    job_free(job, rings.at);
    if (parts.count > FEW_PARTS &&
        edge_table_crossings(job, table, table->count / 2) > 2 * (double)table->count) {
        row_guard_check(job, &guard, table);
        merge_in_halves(job, frame, &parts, table);
    }
    job_free(job, parts.at);
}
