#include "tile/feature.h"

#include "base/result.h"

/* Halves round up, as in nearest snapping. Adding 0.5 first would round 0.49999999999999994 up. */
static inline int64_t nearest_pixel(double value)
{
    int64_t whole = (int64_t)value;
    double rest = value - (double)whole;

    return whole + (rest >= 0.5) - (rest < -0.5);
}

/* Whether a path goes straight on at b. The tip of a spike is collinear too, but must stay. */
static inline bool goes_straight(Point a, Point b, Point c)
{
    return point_turn(a, b, c) == 0 && point_before(a, b) == point_before(b, c);
}

/* Appends a point to a path of `count` points, unless it repeats the last. Returns the new count.
 */
static inline size_t extend(Point *path, size_t count, Point point)
{
    if (count > 0 && point_equal(path[count - 1], point))
        return count;
    count -= count > 1 && goes_straight(path[count - 2], path[count - 1], point);
    path[count] = point;
    return count + 1;
}

void feature_round_lines(Job *job, const Clipped *clipped, size_t first, size_t end,
                         dch_snapped *feature)
{
    const ClippedPath *paths = clipped->paths.at;
    size_t room = paths[end - 1].first + paths[end - 1].count - paths[first].first;
    Point *points = job_export(job, room * sizeof(Point) + (end - first) * sizeof(dch_line));

    *feature = (dch_snapped){.points = points, .lines = (dch_line *)(points + room)};
    for (const ClippedPath *path = paths + first; path < paths + end; path++) {
        const Pair *pixels = clipped->vertices.at + path->first;
        size_t count = 0;

        for (size_t k = 0; k < path->count; k++) {
            count = extend(points + feature->point_count, count,
                           (Point){nearest_pixel(pixels[k].x), nearest_pixel(pixels[k].y)});
            job_tick(job, 1);
        }
        if (count == 1 && path->count > 1)
            continue;
        feature->lines[feature->line_count++] = (dch_line){feature->point_count, count};
        feature->point_count += count;
    }
    if (feature->point_count > DCH_MAX_VERTICES)
        job_fail(job, DCH_TOO_LARGE, "Pass its parts as rows of their own.",
                 "geom would give a result of more than 2^24 vertices");
}

void feature_drop_collinear(Job *job, dch_result *polygons)
{
    size_t kept = 0;

    for (size_t r = 0; r < polygons->ring_count; r++) {
        dch_ring *ring = &polygons->rings[r];
        Point *path = polygons->points + kept;
        size_t count = 0;

        for (size_t k = 0; k < ring->count; k++)
            count = extend(path, count, polygons->points[ring->first + k]);
        job_tick(job, ring->count);
        JOB_ASSERT(job, count >= 3);
        ring->first = kept;
        ring->count = count - goes_straight(path[count - 2], path[count - 1], path[0]);
        kept += ring->count;
    }
    polygons->point_count = kept;
}
