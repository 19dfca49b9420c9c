#include "buffer_cells/reach_stairs.h"

#include "buffer_cells/envelope.h"
#include "buffer_cells/hidden_arcs.h"
#include "disk/disk.h"

enum {
    FEW_ROWS = 4, /* an arc with no more rows than this gets a stair for each row */
};

typedef struct {
    const Reach *reach;
    Stairs sides[2]; /* of one chain: the left, then the right */
    Surroundings around;
    Points corners, hull; /* these and the parts are scratch space for one arc */
    ArcParts parts;
} StairBuilder;

static void add_stair(StairBuilder *builder, Side side, Stair stair)
{
    if (!rows_empty(stair.rows))
        PUSH(builder->reach->job, builder->sides[side == RIGHT], stair);
}

static bool note_corners(Job *job, const Point *vertices, size_t count, void *user)
{
    StairBuilder *builder = user;

    for (size_t k = 0; k < count; k++)
        PUSH(job, builder->corners, vertices[k]);
    reach_check_size(builder->reach, builder->corners.count);
    return true;
}

/*
 * Adds a stair for each edge of the disk's hull, in rows that all hold grid points of the disk. The
 * hull is that of the closed disk. An open buffer must lose the grid points on the circle itself,
 * and only a vertex of the hull can be one, so each vertex is checked.
 */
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
            add_stair(builder, side, stair_upright((Rows){at->j, at->j}, column));
            rest.first++;
        }
        stair = stair_shifted(stair, at->i);
        if (!rows_empty(rest))
            add_stair(builder, side, stair_slice(&stair, rest));
        job_tick(job, 2);
    }
}

/* Adds the exact reaches of some rows of an arc. */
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
        add_stair(builder, arc->side, stair_upright(rows, column));
        return;
    }
    add_stair(builder, arc->side, stair_upright((Rows){rows.first, occupied.first - 1}, column));
    add_hull(builder, arc, &disk, occupied);
    add_stair(builder, arc->side, stair_upright((Rows){occupied.last + 1, rows.last}, column));
    reach_check_size(reach, builder->sides[arc->side == RIGHT].count);
}

/* Adds one straight stair in place of a hidden part of an arc. */
static void add_chord(StairBuilder *builder, const Arc *arc, Rows rows)
{
    int64_t first = 0;
    int64_t last = 0;

    arc_reach(builder->reach, arc, rows.first, &first);
    arc_reach(builder->reach, arc, rows.last, &last);
    add_stair(
        builder, arc->side,
        stair_shifted(stair_of_small_ratio(rows, last - first, 0, rows.last - rows.first), first));
}

/* Drops the rows at each end that the disk misses, and adds each part of the rest by its method. */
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
            for (int64_t row = rows.first; row <= rows.last; row++) {
                if (arc_reach(builder->reach, arc, row, &column))
                    add_stair(builder, arc->side, stair_upright((Rows){row, row}, column));
            }
        }
    }
}

static void add_band(void *user, const BandSide *band, Side side)
{
    StairBuilder *builder = user;

    add_stair(builder, side, band_stair(builder->reach, band));
}

static void add_tip(void *user, const Arc *arc)
{
    StairBuilder *builder = user;
    int64_t row = line_before(builder->reach->metric->frame, arc->centre->y);

    if (arc->tip)
        add_stair(builder, arc->side,
                  stair_upright((Rows){row, row}, arc_tip(builder->reach, arc)));
}

/* The stair whose column in each row is minus that of the given stair. */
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

/*
 * Turns the reaches of rows into those of strips. Within a strip, the buffer is furthest out on the
 * lower row, on the upper row, or at the tip of a disk. So each stair is repeated one row lower,
 * and the tips are added.
 */
static void widen_to_strips(StairBuilder *builder, MonotoneChain chain)
{
    for (Side side = LEFT; side <= RIGHT; side += 2) {
        const Stairs *stairs = &builder->sides[side == RIGHT];

        for (size_t k = 0, count = stairs->count; k < count; k++) {
            Stair stair = stairs->at[k];

            stair.rows = (Rows){stair.rows.first - 1, stair.rows.last - 1};
            add_stair(builder, side, stair);
            job_tick(builder->reach->job, 1);
        }
    }
    monotone_chain_trace(builder->reach, chain, &(ReachSink){.arc = add_tip, .user = builder});
}

/*
 * Moves the envelope of one side's stairs to the table, where the left side starts a cover and the
 * right side ends it.
 */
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

/*
 * Points the surroundings at the next path, and at its polygon's rings if it starts a new polygon.
 */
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
        for (MonotoneChain chain = {0}; monotone_chain_next(reach, path, &chain);) {
            monotone_chain_trace(reach, chain, &(ReachSink){add_arc, add_band, &builder});
            if (reach->cells)
                widen_to_strips(&builder, chain);
            cover_side(&builder, LEFT, table);
            cover_side(&builder, RIGHT, table);
        }
    }
    job_free(reach->job, builder.sides[0].at);
    job_free(reach->job, builder.sides[1].at);
}
