/*
 * The even-odd rule holds within one polygon only: in one table, the parities of two polygons would
 * cancel where they overlap. So only the main polygon, the one with the most vertices, uses the
 * parity. All other parts become covers.
 */
#include "cells/point_table.h"

#include "cells/covers.h"
#include "cells/edges.h"
#include "cells/signed_sum.h"

/* A polygon dominates if the other parts have at most an eighth of the vertices and of the rows. */
enum {
    SMALL_FRACTION = 8,
};

static const Rows NO_ROWS = {INT64_MAX / 2, 0};

typedef struct {
    Shape shape;
    bool dominates;
    Rows other_rows; /* if it dominates, the rows that the other parts span */
} MainPolygon;

/* The polygon with the most vertices, as a shape of its own. It has no paths if there is none. */
static Shape largest_polygon(Job *job, const Shape *shape)
{
    Shape largest = {.frame = shape->frame, .paths = shape->paths, .polygons = 1};

    for (size_t first = 0, count = 0; first < shape->count; first += count) {
        Path *shell = &shape->paths[first];
        const Path *end = shape_part_end(shape, shell);
        size_t vertices = (size_t)(end[-1].at + end[-1].count - shell->at);

        count = (size_t)(end - shell);
        if (shell->polygon && vertices > largest.vertices) {
            largest.paths = shell;
            largest.count = count;
            largest.vertices = vertices;
        }
        job_tick(job, count);
    }
    return largest;
}

/* The rows from the lowest to the highest that a shape's other parts meet. */
static Rows rows_of_others(Job *job, const Shape *shape, const Shape *polygon)
{
    Rows rows = NO_ROWS;

    for (const Path *path = shape->paths; path < shape->paths + shape->count; path++) {
        for (size_t k = 0; path->polygon != polygon->paths->polygon && k < path->count; k++) {
            rows.first = min64(rows.first, line_after(&shape->frame, path->at[k].y));
            rows.last = max64(rows.last, line_before(&shape->frame, path->at[k].y));
            job_tick(job, 1);
        }
    }
    return rows;
}

static MainPolygon main_polygon(Job *job, const Shape *shape)
{
    const Frame *frame = &shape->frame;
    MainPolygon polygon = {.shape = largest_polygon(job, shape)};

    if (shape->vertices - polygon.shape.vertices <= shape->vertices / SMALL_FRACTION) {
        polygon.other_rows = rows_of_others(job, shape, &polygon.shape);
        polygon.dominates = polygon.other_rows.last - polygon.other_rows.first <=
                            line_before(frame, frame->high.y - frame->low.y) / SMALL_FRACTION;
    }
    return polygon;
}

/* Fills an empty table with covers for every part but the main polygon. */
static void add_other_parts(Job *job, EdgeTable *table, const Shape *shape,
                            const MainPolygon *polygon)
{
    if (shape->polygons > 1)
        add_covers_but_one(job, table, shape, polygon->shape.paths);
    for (const Path *path = shape->paths; path < shape->paths + shape->count; path++) {
        if (!path->polygon && !part_is_buried(job, shape, path, path + 1))
            add_point_edges(job, table, &shape->frame, path, path + 1);
    }
}

/* The other parts are too small to bury a polygon that dominates, which saves that test. */
static void add_main_polygon(Job *job, EdgeTable *table, const Shape *shape,
                             const MainPolygon *polygon)
{
    const Path *first = polygon->shape.paths;
    const Path *end = first + polygon->shape.count;

    if (first < end && (polygon->dominates || !part_is_buried(job, shape, first, end)))
        add_point_edges(job, table, &shape->frame, first, end);
}

void table_of_points(Job *job, const Shape *shape, EdgeTable *table)
{
    MainPolygon polygon = main_polygon(job, shape);

    add_other_parts(job, table, shape, &polygon);
    add_main_polygon(job, table, shape, &polygon);
}

/*
 * A signed sum needs a simple shape. If one polygon dominates, only that polygon must be simple: it
 * is summed on the rows that it has to itself, and swept with the other parts on the remaining
 * rows.
 */
void table_of_unsummed_points(Job *job, const Shape *shape, EdgeTable *table, Int128 *total)
{
    MainPolygon polygon = main_polygon(job, shape);

    if (!polygon.dominates && add_signed_sum(job, shape, NO_ROWS, table, total))
        return;
    add_other_parts(job, table, shape, &polygon);
    if (!polygon.dominates ||
        !add_signed_sum(job, &polygon.shape, polygon.other_rows, table, total))
        add_main_polygon(job, table, shape, &polygon);
}
