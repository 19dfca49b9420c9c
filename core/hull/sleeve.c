#include "hull/sleeve.h"

enum {
    SLEEVE_LANES = 4, /* vertices that are read side by side */
    SLOPE_BITS = 60,
};

static Pair chord_normal(const Ruler *ruler, Stretch stretch)
{
    Pair from = path_pair(stretch.path, stretch.first);
    Pair to = path_pair(stretch.path, stretch.last);
    Pair chord = {(to.x - from.x) * ruler->scale.x, (to.y - from.y) * ruler->scale.y};

    if (fabs(chord.x) > fabs(chord.y))
        return (Pair){-chord.y / chord.x, 1};
    return (Pair){1, chord.y != 0 ? -chord.x / chord.y : 0};
}

/* The range of one value, in each lane. */
typedef struct {
    double least[SLEEVE_LANES], most[SLEEVE_LANES];
} LaneRange;

/* What the vertices read so far add up to. It is in world units, from the ruler's start. */
typedef struct {
    LaneRange x, y, product;
    double sum[SLEEVE_LANES]; /* of the products: it shows a NaN, which a comparison would skip */
} Reading;

ALWAYS_INLINE void range_add(LaneRange *range, int lane, double value)
{
    range->least[lane] = lesser(range->least[lane], value);
    range->most[lane] = greater(range->most[lane], value);
}

ALWAYS_INLINE void read_vertex(Reading *reading, int lane, const char *bytes, Pair start,
                               Pair normal)
{
    double x = 0;
    double y = 0;

    memcpy(&x, bytes, sizeof x);
    memcpy(&y, bytes + sizeof x, sizeof y);
    x -= start.x;
    y -= start.y;

    double product = normal.x * x + normal.y * y;

    range_add(&reading->x, lane, x);
    range_add(&reading->y, lane, y);
    range_add(&reading->product, lane, product);
    reading->sum[lane] += product;
}

ALWAYS_INLINE Pair range_of_lanes(const LaneRange *range)
{
    Pair all = {range->least[0], range->most[0]};

    for (int lane = 1; lane < SLEEVE_LANES; lane++)
        all = (Pair){lesser(all.x, range->least[lane]), greater(all.y, range->most[lane])};
    return all;
}

ALWAYS_INLINE Sleeve read_stretch(const Ruler *ruler, Stretch stretch, ptrdiff_t stride)
{
    const LaneRange none = {{INFINITY, INFINITY, INFINITY, INFINITY},
                            {-INFINITY, -INFINITY, -INFINITY, -INFINITY}};
    const char *bytes = (const char *)stretch.path->coordinates + (ptrdiff_t)stretch.first * stride;
    ptrdiff_t count = (ptrdiff_t)(stretch.last - stretch.first + 1);
    Pair start = ruler->start;
    Pair scale = ruler->scale;
    Pair shift = ruler->shift;
    Pair normal = chord_normal(ruler, stretch);
    Pair scaled = {normal.x * scale.x, normal.y * scale.y};
    Reading reading = {none, none, none, {0}};

    for (ptrdiff_t k = 0; k < count && count >= SLEEVE_LANES; k += SLEEVE_LANES) {
        /* The last group overlaps the one before it, since a vertex may be read twice. */
        const char *group = bytes + min64(k, count - SLEEVE_LANES) * stride;

#pragma GCC unroll 1
        for (int lane = 0; lane < SLEEVE_LANES; lane++)
            read_vertex(&reading, lane, group + lane * stride, start, scaled);
    }
    for (int lane = 0; lane < count && count < SLEEVE_LANES; lane++)
        read_vertex(&reading, lane, bytes + lane * stride, start, scaled);

    Pair x = range_of_lanes(&reading.x);
    Pair y = range_of_lanes(&reading.y);
    Pair product = range_of_lanes(&reading.product);
    double sum = (reading.sum[0] + reading.sum[1]) + (reading.sum[2] + reading.sum[3]);

    return (Sleeve){.low = {isfinite(sum) ? x.x * scale.x + shift.x : NAN, y.x * scale.y + shift.y},
                    .high = {x.y * scale.x + shift.x, y.y * scale.y + shift.y},
                    .normal = normal,
                    .least = product.x + pair_dot(normal, shift),
                    .most = product.y + pair_dot(normal, shift)};
}

/* Packed vertices are compiled on their own, so that whole vectors can be loaded. */
ALWAYS_INLINE Sleeve read_any_stretch(const Ruler *ruler, Stretch stretch)
{
    size_t stride = stretch.path->stride;

    if (stride == 0 || stride == sizeof(Pair))
        return read_stretch(ruler, stretch, sizeof(Pair));
    return read_stretch(ruler, stretch, (ptrdiff_t)stride);
}

/* AVX2 changes only the speed. Sanitizer builds define DCH_PLAIN_LANES, to test the other code. */
#if defined(__x86_64__) && !defined(DCH_PLAIN_LANES)
__attribute__((target("avx2"))) static Sleeve read_in_avx2(const Ruler *ruler, Stretch stretch)
{
    return read_any_stretch(ruler, stretch);
}
#endif

Sleeve sleeve_of_stretch(const Ruler *ruler, Stretch stretch)
{
#if defined(__x86_64__) && !defined(DCH_PLAIN_LANES)
    if (__builtin_cpu_supports("avx2"))
        return read_in_avx2(ruler, stretch);
#endif
    return read_any_stretch(ruler, stretch);
}

/* Widens a sleeve to hold another, by that one's parallelogram or its box, whichever is tighter. */
static void enclose(Sleeve *sleeve, const Sleeve *part)
{
    bool steep = sleeve_is_steep(part);
    Pair normal = sleeve->normal;
    Pair in_x = {normal.x * part->low.x, normal.x * part->high.x};
    Pair in_y = {normal.y * part->low.y, normal.y * part->high.y};

    /* In the part, a product with the new normal is across * (the old product) + along * length. */
    double across = steep ? normal.x : normal.y;
    double along = steep ? normal.y - across * part->normal.y : normal.x - across * part->normal.x;
    Pair sides = {across * part->least, across * part->most};
    Pair ends = {along * (steep ? part->low.y : part->low.x),
                 along * (steep ? part->high.y : part->high.x)};

    sleeve->least = lesser(sleeve->least, greater(lesser(sides.x, sides.y) + lesser(ends.x, ends.y),
                                                  lesser(in_x.x, in_x.y) + lesser(in_y.x, in_y.y)));
    sleeve->most = greater(sleeve->most, lesser(greater(sides.x, sides.y) + greater(ends.x, ends.y),
                                                greater(in_x.x, in_x.y) + greater(in_y.x, in_y.y)));
}

/* Each level of halves adds at most 12 roundings of the extent, and there are at most 19 levels. */
Sleeve sleeve_of_halves(const Ruler *ruler, Stretch stretch, const Sleeve halves[2])
{
    const Sleeve *a = &halves[0];
    const Sleeve *b = &halves[1];
    Sleeve sleeve = {
        .low = {isnan(a->low.x) ? NAN : lesser(a->low.x, b->low.x), lesser(a->low.y, b->low.y)},
        .high = {greater(a->high.x, b->high.x), greater(a->high.y, b->high.y)},
        .normal = chord_normal(ruler, stretch),
        .least = INFINITY,
        .most = -INFINITY};

    enclose(&sleeve, a);
    enclose(&sleeve, b);
    return sleeve;
}

/* The last column at or before the line `start + slope * row`. */
static Stair stair_of_line(Rows rows, double start, double slope)
{
    const int64_t period = INT64_C(1) << SLOPE_BITS;
    double at = start + slope * (double)rows.first;
    double column = floor(at);

    return stair_shifted(stair_of_small_ratio(rows, (int64_t)(slope * (double)period),
                                              (int64_t)((at - column) * (double)period), period),
                         (int64_t)column);
}

SleevePoints sleeve_points(const Sleeve *sleeve, double error)
{
    bool steep = sleeve_is_steep(sleeve);
    double slope = steep ? -sleeve->normal.y : -sleeve->normal.x;
    Rows rows = {(int64_t)ceil((steep ? sleeve->low.y : sleeve->low.x) - error),
                 (int64_t)floor((steep ? sleeve->high.y : sleeve->high.x) + error)};

    return (SleevePoints){.swapped = !steep,
                          .before = stair_of_line(rows, sleeve->least - error, slope),
                          .last = stair_of_line(rows, sleeve->most + error, slope)};
}

Int128 sleeve_points_count(const SleevePoints *points)
{
    Rows rows = points->last.rows;

    return rows_empty(rows) ? 0 : stair_sum(&points->last, rows) - stair_sum(&points->before, rows);
}

/*
 * Row k has a point if (rest + part * k) modulo the period is less than the width. That sequence is
 * least just after it wraps around, and those values form a sequence of the same kind, modulo the
 * part. So this is Euclid's algorithm. Mirroring the sequence keeps the part to half the period.
 */
bool sleeve_points_are_none(const SleevePoints *points)
{
    const Stair *last = &points->last;
    int64_t steps = last->rows.last - last->rows.first;
    int64_t period = last->period;
    int64_t part = last->part;
    int64_t rest = last->rest;
    int64_t width = rest - points->before.rest;

    /* If the two columns differ, the first row has a point, unless there is no row at all. */
    if (steps < 0 || last->column != points->before.column)
        return steps < 0;
    while (rest >= width) {
        bool mirror = part > period / 2;

        part = mirror ? period - part : part;
        rest = mirror ? period + width - 1 - rest : rest;

        /* Rounding up only adds rows, which may have a point that the sleeve has not. */
        int64_t wraps = (int64_t)(((double)rest + (double)part * (double)steps) / (double)period *
                                  (1 + 0x1p-50));

        if (wraps == 0 || part == 0)
            return true;

        int64_t next = part - 1 - (period - 1) % part;

        steps = wraps - 1;
        rest = part - 1 - (period - 1 - rest) % part;
        period = part;
        part = next;
    }
    return false;
}

static bool holds(const SleevePoints *points, Point point)
{
    return stair_at(&points->before, point.j) < point.i &&
           point.i <= stair_at(&points->last, point.j);
}

/* If the segment has as many grid points among them as there are in all, there is no other. */
bool sleeve_points_on_segment(const SleevePoints *points, Point from, Point to)
{
    Point ends[] = {from, to};

    for (int k = 0; k < 2 && points->swapped; k++)
        ends[k] = (Point){ends[k].j, ends[k].i};

    bool rises = ends[0].j < ends[1].j;
    Point low = ends[!rises];
    Direction along = direction_between(low, ends[rises]);

    if (along.j == 0)
        return false;

    int64_t steps = gcd64(along.i, along.j);
    Direction step = {along.i / steps, along.j / steps};
    int64_t first = max64(-floor_div(low.j - points->last.rows.first, step.j), 1);
    int64_t last = min64(floor_div(points->last.rows.last - low.j, step.j), steps - 1);

    return first <= last && last - first + 1 == sleeve_points_count(points) &&
           holds(points, point_step(low, step, first)) &&
           holds(points, point_step(low, step, last));
}
