#include "tile/feature.h"

#include "base/result.h"

/* Both coordinates of a vertex, for the processor to work on at once. */
typedef double RealLanes __attribute__((vector_size(16)));
typedef int64_t WholeLanes __attribute__((vector_size(16)));

/*
 * Halves round up, as in nearest snapping. Doubles near `shifter` are one apart, so adding it
 * rounds a coordinate below 2^51, and leaves the whole number in the low bits. That rounds a half
 * to even, so the comparison, which gives -1 for true, corrects a half that went down.
 */
static inline Point nearest_pixel(Pair pixel)
{
    const RealLanes shifter = {0x1.8p52, 0x1.8p52};
    RealLanes value = {pixel.x, pixel.y};
    RealLanes sum = value + shifter;
    WholeLanes whole =
        (WholeLanes)sum - (WholeLanes)shifter - (WholeLanes)(value - (sum - shifter) == 0.5);

    return (Point){whole[0], whole[1]};
}

/*
 * Whether a path goes straight on from one step to the next. The tip of a spike is collinear too,
 * but must stay. In small pixels the answer is hard to predict, so this has no branch.
 */
static inline bool goes_straight(Direction in, Direction out)
{
    return (cross(in, out) == 0) & (((in.i ^ out.i) | (in.j ^ out.j)) >= 0);
}

/*
 * Copies the corners and the ends of a path that has no immediate repeats, and returns their
 * number. `to` may be the same memory as `from`, or start before it.
 */
static size_t copy_corners(Job *job, Point *to, const Point *from, size_t count)
{
    Point at = from[count > 1];
    Direction in = direction_between(from[0], at);
    size_t kept = count > 1;

    to[0] = from[0];
    for (size_t k = 2; k < count; k++) {
        Point next = from[k];
        Direction out = direction_between(at, next);

        to[kept] = at;
        kept += !goes_straight(in, out);
        at = next;
        in = out;
    }
    to[kept] = at;
    job_tick(job, count);
    return kept + 1;
}

/* Rounds a path that is not empty, and leaves out immediate repeats. Returns the new count. */
static size_t round_path(Job *job, Point *to, const Pair *from, size_t count)
{
    Point last = {INT64_MAX, INT64_MAX};
    size_t kept = 0;

    for (size_t k = 0; k < count; k++) {
        Point at = nearest_pixel(from[k]);

        to[kept] = at;
        kept += ((at.i ^ last.i) | (at.j ^ last.j)) != 0;
        last = at;
        job_tick(job, 1);
    }
    return kept;
}

void feature_round_lines(Job *job, const Clipped *clipped, PixelLines *kept)
{
    *kept = (PixelLines){.points = job_keep(job, clipped->vertices.count * sizeof(Point)),
                         .lines = job_keep(job, clipped->paths.count * sizeof(dch_line))};

    for (size_t p = 0; p < clipped->paths.count; p++) {
        ClippedPath path = clipped->paths.at[p];
        Point *points = kept->points + kept->point_count;
        size_t count = round_path(job, points, clipped->vertices.at + path.first, path.count);

        if (count == 1 && path.count > 1)
            continue;
        count = copy_corners(job, points, points, count);
        kept->lines[kept->line_count++] = (dch_line){kept->point_count, count};
        kept->point_count += (uint32_t)count;
    }
}

void feature_export_lines(Job *job, const PixelLines *kept, dch_snapped *feature)
{
    if (kept->point_count > DCH_MAX_VERTICES)
        job_fail(job, DCH_TOO_LARGE, "Pass its parts as rows of their own.",
                 "geom would give a result of more than 2^24 vertices");
    if (kept->line_count == 0)
        return;

    Point *points =
        job_export(job, kept->point_count * sizeof(Point) + kept->line_count * sizeof(dch_line));
    dch_line *lines = (dch_line *)(points + kept->point_count);

    job_copy(job, points, kept->points, kept->point_count * sizeof(Point));
    job_copy(job, lines, kept->lines, kept->line_count * sizeof(dch_line));
    *feature = (dch_snapped){{0}, points, kept->point_count, lines, kept->line_count};
}

void feature_drop_collinear(Job *job, dch_result *polygons)
{
    size_t kept = 0;

    for (size_t r = 0; r < polygons->ring_count; r++) {
        dch_ring *ring = &polygons->rings[r];
        Point *path = polygons->points + kept;
        size_t count = copy_corners(job, path, polygons->points + ring->first, ring->count);

        JOB_ASSERT(job, count >= 3);
        ring->first = kept;
        ring->count = count - goes_straight(direction_between(path[count - 2], path[count - 1]),
                                            direction_between(path[count - 1], path[0]));
        kept += ring->count;
    }
    polygons->point_count = kept;
}
