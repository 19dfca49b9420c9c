#include "hull/placed.h"

#include "cells/cells.h"
#include "hull/concave.h"
#include "hull/convex.h"

void gather_trapezoid(Job *job, Trapezoid trapezoid, void *user)
{
    HullBuilder *builder = user;
    Hull *waiting = &builder->waiting;

    if (!trapezoid_trim(job, &trapezoid, UP) || !trapezoid_trim(job, &trapezoid, DOWN))
        return;

    Stair left = stair_slice(trapezoid.left, trapezoid.rows);
    Stair right = stair_shifted(stair_slice(trapezoid.right, trapezoid.rows), -1);

    RESERVE(job, waiting->left, STAIR_HULL_ROOM);
    RESERVE(job, waiting->right, STAIR_HULL_ROOM);
    waiting->left.count += stair_hull(&left, LEFT, waiting->left.at + waiting->left.count);
    waiting->right.count += stair_hull(&right, RIGHT, waiting->right.at + waiting->right.count);
    hull_merge_many(job, builder->hull, waiting);
}

/* The grid points on an edge are those between its two stairs, rounded from either side. */
static void gather_line(Job *job, const Frame *frame, const Path *line, HullBuilder *builder)
{
    for (size_t k = 1; k < line->count; k++) {
        Edge edge = edge_between(&line->at[k - 1], &line->at[k]);
        Rows rows = edge_rows(frame, edge);

        job_tick(job, 4);
        if (rows_empty(rows))
            continue;

        Stair left = stair_of_edge(frame, edge, rows, LEFT);
        Stair right = stair_shifted(stair_of_edge(frame, edge, rows, RIGHT), 1);

        if (!stair_equal(&left, &right))
            gather_trapezoid(job, (Trapezoid){&left, &right, rows}, builder);
    }
}

void swept_hull(Job *job, const Shape *shape, Hull *hull)
{
    HullBuilder builder = {.hull = hull};
    EdgeTable table = {0};
    RowGuard guard = {.shape = shape, .choice = RINGS_ALONE, .limit = CROSSINGS_TO_COUNT};

    for (const Path *first = shape->paths, *end = NULL; first < shape->paths + shape->count;
         first = end) {
        end = shape_part_end(shape, first);
        if (!first->polygon || part_is_buried(job, shape, first, end))
            continue;
        table.count = 0;
        add_point_edges(job, &table, &shape->frame, first, end);
        row_guard_check(job, &guard, &table);
        sweep_rows(job, &shape->frame, &table, ODD_OR_COVERED,
                   (TrapezoidSink){.take = gather_trapezoid, .user = &builder});
    }
    hull_merge(job, hull, &builder.waiting);
}

static void add_lines(Job *job, const Shape *shape, Hull *hull)
{
    HullBuilder builder = {.hull = hull};

    for (size_t p = 0; shape->lines > 0 && p < shape->count; p++) {
        if (!shape->paths[p].polygon)
            gather_line(job, &shape->frame, &shape->paths[p], &builder);
    }
    hull_merge(job, hull, &builder.waiting);
}

bool searched_hull(Job *job, const Shape *shape, Hull *hull)
{
    if (shape->polygons > 0 && !convex_hull(job, shape, hull) && !concave_hull(job, shape, hull))
        return false;
    add_lines(job, shape, hull);
    return true;
}

void placed_hull(Job *job, const Shape *shape, Hull *hull)
{
    if (searched_hull(job, shape, hull))
        return;
    swept_hull(job, shape, hull);
    add_lines(job, shape, hull);
}

void hull_rebase(Job *job, Hull *hull, Point from, Point to)
{
    for (Side side = LEFT; side <= RIGHT; side += 2) {
        Points *chain = hull_side(hull, side);

        for (size_t k = 0; k < chain->count; k++)
            chain->at[k] = point_step(chain->at[k], direction_between(to, from), 1);
        job_tick(job, chain->count / 4);
    }
}
