/* Reaches as stairs, whose number grows as the radius to the power 2/3 and not with the rows. */
#include "buffer_cells/hidden_arcs.h"
#include "disk/disk.h"

enum {
    FEW_ROWS = 4,
};

typedef struct {
    const Reach *reach;
    Stairs sides[2]; /* of one chain: the left, then the right */
    Surroundings around;
    Points corners, hull;
    ArcParts parts;
} StairBuilder;

static void add(StairBuilder *builder, Side side, Stair stair)
{
    if (!rows_empty(stair.rows))
        PUSH(builder->reach->job, builder->sides[side == RIGHT], stair);
}

static void add_row(StairBuilder *builder, const Arc *arc, int64_t row)
{
    int64_t column = 0;

    if (arc_reach(builder->reach, arc, row, &column))
        add(builder, arc->side, stair_upright((Rows){row, row}, column));
}

static bool note_corners(Job *job, const Point *vertices, size_t count, void *user)
{
    StairBuilder *builder = user;

    for (size_t k = 0; k < count; k++)
        PUSH(job, builder->corners, vertices[k]);
    reach_check_size(builder->reach, builder->corners.count);
    return true;
}

/* Adds rows that hold grid points. Only a vertex of their hull can be on the circle itself. */
static void add_hull(StairBuilder *builder, const Arc *arc, const Disk *disk, Rows rows)
{
    Job *job = builder->reach->job;
    Points *hull = &builder->hull;
    Side side = arc->side;
    Rows own = {rows.first - disk->origin.j, rows.last - disk->origin.j};

    builder->corners.count = hull->count = 0;
    disk_arc(job, disk, side == RIGHT ? own : (Rows){-own.last, -own.first}, note_corners, builder);
    RESERVE(job, *hull, builder->corners.count);
    for (size_t k = 0, count = builder->corners.count; k < count; k++) {
        Point corner = builder->corners.at[side == RIGHT ? k : count - 1 - k];

        chain_add(hull, RIGHT, (Point){side * corner.i, corner.j});
        job_tick(job, 1);
    }
    for (const Point *at = hull->at; at < hull->at + hull->count; at++) {
        Direction step = at < &LAST(*hull) ? direction_between(at[0], at[1]) : (Direction){0, 1};
        Stair stair = stair_of_small_ratio((Rows){at->j, at->j + step.j - 1}, step.i, 0, step.j);
        Rows rest = rows_common(stair.rows, rows);
        int64_t column = at->i;

        if (builder->reach->open && rest.first == at->j && !rows_empty(rest) &&
            arc_reach(builder->reach, arc, at->j, &column) && column != at->i) {
            add(builder, side, stair_upright((Rows){at->j, at->j}, column));
            rest.first++;
        }
        stair = stair_shifted(stair, at->i);
        if (!rows_empty(rest))
            add(builder, side, stair_slice(&stair, rest));
        job_tick(job, 2);
    }
}

static void add_exposed(StairBuilder *builder, const Arc *arc, Rows rows)
{
    const Reach *reach = builder->reach;
    const Frame *frame = reach->metric->frame;
    Disk disk = disk_around(reach->job, reach->metric, arc->centre, arc->side);
    Rows own =
        arc->side == RIGHT ? disk.occupied : (Rows){-disk.occupied.last, -disk.occupied.first};
    Rows occupied = rows_common(rows, (Rows){disk.origin.j + own.first, disk.origin.j + own.last});

    /* In a row without a grid point, the disk is between the same two columns as its centre. */
    int64_t column = arc->side == RIGHT ? line_before(frame, arc->centre->x)
                                        : -line_after(frame, arc->centre->x);

    if (rows_empty(occupied)) {
        add(builder, arc->side, stair_upright(rows, column));
        return;
    }
    add(builder, arc->side, stair_upright((Rows){rows.first, occupied.first - 1}, column));
    add_hull(builder, arc, &disk, occupied);
    add(builder, arc->side, stair_upright((Rows){occupied.last + 1, rows.last}, column));
    reach_check_size(reach, builder->sides[arc->side == RIGHT].count);
}

static void add_chord(StairBuilder *builder, const Arc *arc, Rows rows)
{
    int64_t first = 0;
    int64_t last = 0;

    arc_reach(builder->reach, arc, rows.first, &first);
    arc_reach(builder->reach, arc, rows.last, &last);
    add(builder, arc->side,
        stair_shifted(stair_of_small_ratio(rows, last - first, 0, rows.last - rows.first), first));
}

static void add_arc(void *user, const Arc *arc)
{
    StairBuilder *builder = user;
    Rows rows = arc->rows;
    int64_t column = 0;

    while (!rows_empty(rows) && !arc_reach(builder->reach, arc, rows.first, &column))
        rows.first++;
    while (!rows_empty(rows) && !arc_reach(builder->reach, arc, rows.last, &column))
        rows.last--;
    arc_split(builder->reach, &builder->around, arc, rows, &builder->parts);
    for (size_t k = 0; k < builder->parts.count; k++) {
        rows = builder->parts.at[k].rows;
        if (builder->parts.at[k].hidden) {
            add_chord(builder, arc, rows);
        } else if (rows.last - rows.first >= FEW_ROWS) {
            add_exposed(builder, arc, rows);
        } else {
            for (int64_t row = rows.first; row <= rows.last; row++)
                add_row(builder, arc, row);
        }
    }
}

static void add_band(void *user, const BandSide *band, Side side)
{
    StairBuilder *builder = user;

    add(builder, side, band_stair(builder->reach, band));
}

static void add_tip(void *user, const Arc *arc)
{
    StairBuilder *builder = user;
    int64_t row = line_before(builder->reach->metric->frame, arc->centre->y);

    if (arc->tip)
        add(builder, arc->side, stair_upright((Rows){row, row}, arc_tip(builder->reach, arc)));
}

static void skip_band(void *user, const BandSide *band, Side side)
{
    (void)user;
    (void)band;
    (void)side;
}

/* Whether one stair's line is right of another's in a row. */
static bool ahead(const Stair *a, const Stair *b, int64_t row)
{
    Intercept at_a = stair_intercept(a, row);
    Intercept at_b = stair_intercept(b, row);

    if (at_a.column != at_b.column)
        return at_a.column > at_b.column;
    return (Int128)at_a.rest * b->period > (Int128)at_b.rest * a->period;
}

/* An envelope as it grows. Rows that go on along the same stair join the last slice. */
typedef struct {
    Stairs *stairs;
    const Stair *last;
} Envelope;

static void extend(Job *job, Envelope *envelope, const Stair *stair, Rows rows)
{
    if (envelope->last == stair)
        LAST(*envelope->stairs).rows.last = rows.last;
    else
        PUSH(job, *envelope->stairs, stair_slice(stair, rows));
    envelope->last = stair;
}

/* Two lines change places once at most. */
static void extend_by_further(Job *job, Envelope *envelope, const Stair *a, const Stair *b,
                              Rows rows)
{
    bool first = ahead(a, b, rows.first);
    int64_t before = rows.last;

    if (first != ahead(a, b, rows.last)) {
        before = rows.first;
        for (int64_t after = rows.last; after - before > 1;) {
            int64_t row = before + (after - before) / 2;

            *(ahead(a, b, row) == first ? &before : &after) = row;
        }
    }
    extend(job, envelope, first ? a : b, (Rows){rows.first, before});
    if (before < rows.last)
        extend(job, envelope, first ? b : a, (Rows){before + 1, rows.last});
}

static void merge(Job *job, const Stairs halves[2], Stairs *merged)
{
    Envelope envelope = {merged, NULL};
    size_t next[2] = {0, 0};

    RESERVE(job, *merged, halves[0].count + halves[1].count);
    for (int64_t row = 0; next[0] < halves[0].count || next[1] < halves[1].count;) {
        const Stair *here[2] = {NULL, NULL};
        Rows rows = {row, INT64_MAX};

        for (int k = 0; k < 2; k++) {
            if (next[k] == halves[k].count)
                continue;

            const Stair *stair = &halves[k].at[next[k]];

            here[k] = stair->rows.first <= row ? stair : NULL;
            rows.last = min64(rows.last, here[k] ? stair->rows.last : stair->rows.first - 1);
        }
        if (here[0] && here[1])
            extend_by_further(job, &envelope, here[0], here[1], rows);
        else if (here[0] || here[1])
            extend(job, &envelope, here[0] ? here[0] : here[1], rows);
        for (int k = 0; k < 2; k++)
            next[k] += here[k] && here[k]->rows.last == rows.last;
        row = rows.last + 1;
        job_tick(job, 2);
    }
}

/* The rightmost of some stairs in each row, from the bottom up. It splits where they fall back. */
static Stairs envelope_of(Job *job, const Stair *stairs, size_t count)
{
    Stairs envelope = {0};
    size_t split = 0;

    for (size_t k = 1; k < count; k++) {
        if (stairs[k].rows.first <= stairs[k - 1].rows.last && (split == 0 || k + split < count))
            split = k;
    }
    job_tick(job, count);
    if (split > 0) {
        Stairs halves[] = {envelope_of(job, stairs, split),
                           envelope_of(job, stairs + split, count - split)};

        merge(job, halves, &envelope);
        job_free(job, halves[0].at);
        job_free(job, halves[1].at);
    } else if (count > 0) {
        RESERVE(job, envelope, count);
        memcpy(envelope.at, stairs, count * sizeof *stairs);
        envelope.count = count;
    }
    return envelope;
}

static Stair stair_negated(Stair stair)
{
    bool borrow = stair.part > 0;

    return (Stair){stair.rows,
                   -stair.column,
                   -stair.whole - borrow,
                   borrow ? stair.period - stair.part : 0,
                   stair.period - 1 - stair.rest,
                   stair.period};
}

/* A strip reaches furthest on its lower line, on its upper line, or at the tip of a disk. */
static void widen_to_strips(StairBuilder *builder, MonotoneChain chain)
{
    for (Side side = LEFT; side <= RIGHT; side += 2) {
        const Stairs *stairs = &builder->sides[side == RIGHT];

        for (size_t k = 0, count = stairs->count; k < count; k++) {
            Stair stair = stairs->at[k];

            stair.rows = (Rows){stair.rows.first - 1, stair.rows.last - 1};
            add(builder, side, stair);
            job_tick(builder->reach->job, 1);
        }
    }
    chain_trace(builder->reach, chain, &(ReachSink){add_tip, skip_band, builder});
}

static void cover_side(StairBuilder *builder, Side side, EdgeTable *table)
{
    Job *job = builder->reach->job;
    Stairs *stairs = &builder->sides[side == RIGHT];
    Stairs envelope = envelope_of(job, stairs->at, stairs->count);

    reach_check_size(builder->reach, table->count + envelope.count);
    for (size_t k = 0; k < envelope.count; k++) {
        Stair stair = stair_shifted(envelope.at[k], side == RIGHT || builder->reach->cells);

        edge_table_add(job, table, side == RIGHT ? stair : stair_negated(stair),
                       (Winding){.cover = -side});
        job_tick(job, 1);
    }
    job_free(job, envelope.at);
    stairs->count = 0;
}

static void move_to(Surroundings *around, const Path *path, const Path *end)
{
    around->path = path;
    if (path < around->end)
        return;
    around->first = path;
    around->vertices = 0;
    for (; around->end < end && around->end->polygon == path->polygon; around->end++)
        around->vertices += around->end->count;
}

void add_reach_stairs(const Reach *reach, const Path *paths, size_t count, EdgeTable *table)
{
    StairBuilder builder = {.reach = reach, .around.end = paths};

    for (const Path *path = paths; path < paths + count; path++) {
        move_to(&builder.around, path, paths + count);
        for (MonotoneChain chain = {0}; chain_next(reach, path, &chain);) {
            chain_trace(reach, chain, &(ReachSink){add_arc, add_band, &builder});
            if (reach->cells)
                widen_to_strips(&builder, chain);
            cover_side(&builder, LEFT, table);
            cover_side(&builder, RIGHT, table);
        }
    }
    job_free(reach->job, builder.sides[0].at);
    job_free(reach->job, builder.sides[1].at);
}
