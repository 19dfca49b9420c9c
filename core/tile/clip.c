/*
 * Each vertex gets an outcode, as in the method of Cohen and Sutherland. A line is broken where it
 * leaves the box. A ring stays in one piece: each stretch outside is pressed onto the nearest
 * points of the box, which changes no winding number inside. So a ring around the whole box becomes
 * the box, whether it is a shell or a hole.
 */
#include "tile/clip.h"

#include <float.h>

#include "grid/shape.h"

/* The bits of an outcode: the sides of the box that a vertex is beyond. */
enum {
    LOW_X = 1,
    HIGH_X = 2,
    LOW_Y = 4,
    HIGH_Y = 8,
    BEYOND_X = LOW_X | HIGH_X,
    BEYOND_Y = LOW_Y | HIGH_Y,
};

enum {
    MOST_CLIPPED = 2 * DCH_MAX_VERTICES,
    LONGEST_STRETCH = 1024, /* vertices that are passed between two ticks */
};

/* Between ends within this many pixels of zero, doubles find a cut to about 2^-30 pixels. */
#define NEAR_PIXELS 0x1p20

typedef struct {
    Pair world;
    Pair pixel; /* may have overflowed to infinity */
    unsigned outcode;
} TileVertex;

typedef struct {
    Job *job;
    Viewport viewport;
    Clipped *clipped;
    size_t first; /* the first vertex of the path in progress */
} Clipper;

static void check_finite(Job *job, Pair world)
{
    if (!isfinite(world.x) || !isfinite(world.y))
        job_fail(job, DCH_INVALID, NULL, "geom must have finite coordinates, but has %c = %s",
                 isfinite(world.x) ? 'y' : 'x',
                 printed(isfinite(world.x) ? world.y : world.x).text);
}

ALWAYS_INLINE Pair pixel_of(const Viewport *view, Pair world)
{
    return (Pair){(world.x - view->corner.x) * view->extent / view->span.x,
                  (world.y - view->corner.y) * view->extent / view->span.y};
}

ALWAYS_INLINE TileVertex read_vertex(const Clipper *clipper, const dch_path *path, size_t k)
{
    const Viewport *view = &clipper->viewport;
    Pair world = path_pair(path, k);
    Pair pixel = pixel_of(view, world);
    unsigned outcode = (pixel.x >= view->low ? 0U : LOW_X) | (pixel.x <= view->high ? 0U : HIGH_X) |
                       (pixel.y >= view->low ? 0U : LOW_Y) | (pixel.y <= view->high ? 0U : HIGH_Y);

    job_tick(clipper->job, 1);
    if (outcode != 0 && !(view->clips && fabs(world.x) + fabs(world.y) <= DBL_MAX)) {
        check_finite(clipper->job, world);
        if (!view->clips)
            job_fail(clipper->job, DCH_OUT_OF_RANGE, "Set clip_geom, to cut off what is far away.",
                     "geom has the vertex (%s %s), which is more than 2^48 pixels from bounds",
                     printed(world.x).text, printed(world.y).text);
    }
    return (TileVertex){world, pixel, outcode};
}

/* ---- Where an edge meets the box ---- */

static double clamp(double value, double a, double b)
{
    double low = a < b ? a : b;
    double high = a < b ? b : a;

    return value < low ? low : value > high ? high : value;
}

/* The pair with x and y exchanged if `swap` is set, so that one piece of code serves both axes. */
static Pair swapped(Pair pair, bool swap)
{
    return swap ? (Pair){pair.y, pair.x} : pair;
}

/* Initialises a rational to one pixel coordinate, with no rounding. */
static void init_exact_pixel(mpq_t pixel, double world, double corner, double span, double extent)
{
    mpq_t term;

    mpq_inits(pixel, term, NULL);
    mpq_set_d(pixel, world);
    mpq_set_d(term, corner);
    mpq_sub(pixel, pixel, term);
    mpq_set_d(term, extent);
    mpq_mul(pixel, pixel, term);
    mpq_set_d(term, span);
    mpq_div(pixel, pixel, term);
    mpq_clear(term);
}

/* As cut(), from world coordinates. Far from the tile, pixels in doubles are too coarse. */
static double exact_cut(const Viewport *view, const Pair ends[2], double side, bool swap)
{
    Pair corner = swapped(view->corner, swap);
    Pair span = swapped(view->span, swap);
    mpq_t x[2];
    mpq_t y[2];
    mpq_t at;

    for (int k = 0; k < 2; k++) {
        init_exact_pixel(x[k], swapped(ends[k], swap).x, corner.x, span.x, view->extent);
        init_exact_pixel(y[k], swapped(ends[k], swap).y, corner.y, span.y, view->extent);
    }
    mpq_init(at);
    mpq_set_d(at, side);
    mpq_sub(at, at, x[0]);
    mpq_sub(x[1], x[1], x[0]);
    mpq_sub(y[1], y[1], y[0]);
    mpq_mul(at, at, y[1]);
    mpq_div(at, at, x[1]);
    mpq_add(at, at, y[0]);

    /* Beyond the box only the sign matters, and the value might overflow a double. */
    mpq_abs(y[1], at);

    bool in_range = mpq_cmp_si(y[1], (long)GRID_LIMIT, 1) < 0;
    double value = in_range ? nearest_double(at) : mpq_sgn(at) * GRID_LIMIT;

    mpq_clears(x[0], x[1], y[0], y[1], at, NULL);
    return value;
}

/*
 * The point of the box that is nearest to where an edge crosses the line x = side, or y = side if
 * `swap` is set. The edge's ends must differ on that axis.
 */
static Pair cut(const Clipper *clipper, const TileVertex *from, const TileVertex *to, double side,
                bool swap)
{
    const Viewport *view = &clipper->viewport;
    Pair a = swapped(from->pixel, swap);
    Pair b = swapped(to->pixel, swap);
    double y = a.y + (side - a.x) * (b.y - a.y) / (b.x - a.x);

    if (fabs(a.x) + fabs(a.y) + fabs(b.x) + fabs(b.y) > NEAR_PIXELS) {
        job_tick(clipper->job, 100);
        y = exact_cut(view, (Pair[]){from->world, to->world}, side, swap);
    }
    return swapped((Pair){side, clamp(clamp(y, a.y, b.y), view->low, view->high)}, swap);
}

/* The corner of the box that is nearest to a vertex, on each axis where the vertex is beyond it. */
static Pair nearest_sides(const Viewport *view, const TileVertex *vertex)
{
    return (Pair){vertex->outcode & LOW_X ? view->low : view->high,
                  vertex->outcode & LOW_Y ? view->low : view->high};
}

/*
 * Where an edge from a vertex outside enters the box. If it misses the box, this is the corner that
 * it passes. The two ends must not be beyond the same side. A path that leaves the box asks about
 * its edge in reverse, so the point does not depend on the direction in which a row runs.
 */
static Pair entry(const Clipper *clipper, const TileVertex *outside, const TileVertex *other)
{
    Pair sides = nearest_sides(&clipper->viewport, outside);

    if (outside->outcode & BEYOND_X) {
        Pair point = cut(clipper, outside, other, sides.x, false);

        if (!(outside->outcode & BEYOND_Y) || point.y != sides.y)
            return point;
    }
    return cut(clipper, outside, other, sides.y, true);
}

/* ---- Paths ---- */

ALWAYS_INLINE void add_vertex(Clipper *clipper, Pair pixel)
{
    PUSH(clipper->job, clipper->clipped->vertices, pixel);
}

/* The closed range of finite pixels that have an outcode, on the axis of its two bits. */
static inline Pair range_of(const Viewport *view, unsigned outcode, unsigned low, unsigned high)
{
    if (outcode & low)
        return (Pair){-DBL_MAX, view->low - 0x1p-10};
    return outcode & high ? (Pair){view->high + 0x1p-10, DBL_MAX} : (Pair){view->low, view->high};
}

/*
 * Most edges stay within one of the nine regions that the box divides the plane into, and need no
 * cut. This passes over such edges from vertex k, which has the given outcode, and adds their ends
 * if they are inside. It returns the vertex that it has reached, and may stop early.
 */
NEVER_INLINE size_t pass_stretch(Clipper *clipper, const dch_path *given, size_t k,
                                 unsigned outcode)
{
    const Viewport view = clipper->viewport;
    const dch_path path = *given;
    const Pair across = range_of(&view, outcode, LOW_X, HIGH_X);
    const Pair up = range_of(&view, outcode, LOW_Y, HIGH_Y);
    size_t most = path.count - 1 - k < LONGEST_STRETCH ? path.count - 1 - k : LONGEST_STRETCH;
    size_t passed = 0;
    Clipped *clipped = clipper->clipped;

    RESERVE(clipper->job, clipped->vertices, most + 1);

    Pair *added = clipped->vertices.at + clipped->vertices.count;

    for (; passed < most; passed++) {
        Pair pixel = pixel_of(&view, path_pair(&path, k + passed + 1));

        if (!(pixel.x >= across.x && pixel.x <= across.y && pixel.y >= up.x && pixel.y <= up.y))
            break;
        added[passed] = pixel;
    }
    clipped->vertices.count += outcode ? 0 : passed;
    job_tick(clipper->job, passed);
    return k + passed;
}

/*
 * Finds the next edge that may need a cut, or returns false if there is none. `from` is vertex *k
 * on entry. On return it is the start of that edge, and *k is the end.
 */
ALWAYS_INLINE bool next_edge(Clipper *clipper, const dch_path *path, size_t *k, TileVertex *from)
{
    size_t reached = *k + 1 < path->count ? pass_stretch(clipper, path, *k, from->outcode) : *k;

    if (reached + 1 == path->count)
        return false;
    if (reached != *k)
        *from = read_vertex(clipper, path, reached);
    *k = reached + 1;
    return true;
}

/* Ends the path in progress. It is kept, and the result is true, if it has enough vertices. */
static bool end_path(Clipper *clipper, dch_path_kind kind, size_t fewest)
{
    Clipped *clipped = clipper->clipped;
    size_t count = clipped->vertices.count - clipper->first;

    if (count < fewest) {
        clipped->vertices.count = clipper->first;
        return false;
    }
    if (clipped->earlier + clipped->vertices.count > MOST_CLIPPED)
        job_fail(clipper->job, DCH_TOO_LARGE,
                 "Leave out some rows, or simplify them. Either changes the tile.",
                 "geom has more than 2^25 vertices in one tile");
    PUSH(clipper->job, clipped->paths,
         ((ClippedPath){kind, (uint32_t)clipper->first, (uint32_t)count}));
    clipper->first = clipped->vertices.count;
    return true;
}

static void clip_line(Clipper *clipper, const dch_path *path)
{
    TileVertex from = read_vertex(clipper, path, 0);

    if (!from.outcode)
        add_vertex(clipper, from.pixel);
    for (size_t k = 0; next_edge(clipper, path, &k, &from);) {
        TileVertex to = read_vertex(clipper, path, k);

        if (!(from.outcode & to.outcode)) {
            if (from.outcode)
                add_vertex(clipper, entry(clipper, &from, &to));
            add_vertex(clipper, to.outcode ? entry(clipper, &to, &from) : to.pixel);
            if (to.outcode)
                end_path(clipper, DCH_LINE, 2);
        }
        from = to;
    }
    end_path(clipper, DCH_LINE, path->count == 1 ? 1 : 2);
}

/*
 * Adds a point on the boundary of the box to a ring. Of three points in a row on one side, the
 * middle one is dropped, so a ring takes no memory for its wanderings outside.
 */
static void add_on_side(Clipper *clipper, Pair point)
{
    const Viewport *view = &clipper->viewport;
    Clipped *clipped = clipper->clipped;
    bool on_x = point.x == view->low || point.x == view->high;
    bool on_y = point.y == view->low || point.y == view->high;

    while (clipped->vertices.count > clipper->first) {
        const Pair *last = &LAST(clipped->vertices);
        bool same_x = last->x == point.x;
        bool same_y = last->y == point.y;
        bool is_middle = clipped->vertices.count > clipper->first + 1 &&
                         ((on_x && same_x && last[-1].x == point.x) ||
                          (on_y && same_y && last[-1].y == point.y));

        if (!is_middle && !(same_x && same_y))
            break;
        clipped->vertices.count--;
    }
    add_vertex(clipper, point);
}

/* Returns whether anything is left of the ring. */
static bool clip_ring(Clipper *clipper, const dch_path *path, dch_path_kind kind)
{
    Clipped *clipped = clipper->clipped;
    TileVertex from = read_vertex(clipper, path, 0);

    for (size_t k = 0; next_edge(clipper, path, &k, &from);) {
        TileVertex to = read_vertex(clipper, path, k);

        if (from.outcode != to.outcode) {
            bool may_meet = !(from.outcode & to.outcode);

            if (may_meet && from.outcode)
                add_on_side(clipper, entry(clipper, &from, &to));
            if (may_meet && to.outcode)
                add_on_side(clipper, entry(clipper, &to, &from));
            if (to.outcode & BEYOND_X && to.outcode & BEYOND_Y)
                add_on_side(clipper, nearest_sides(&clipper->viewport, &to));
        }
        if (!to.outcode)
            add_vertex(clipper, to.pixel);
        from = to;
    }
    ring_check_closed(clipper->job, path);
    if (clipped->vertices.count > clipper->first)
        add_vertex(clipper, clipped->vertices.at[clipper->first]);
    return end_path(clipper, kind, 4);
}

static TileContent content_of(const dch_path *path)
{
    if (path->kind != DCH_LINE)
        return TILE_POLYGONS;
    return path->count > 1 ? TILE_LINES : TILE_POINTS;
}

TileContent clip_shape(Job *job, const Viewport *viewport, const dch_shape *shape, Clipped *clipped)
{
    Clipper clipper = {job, *viewport, clipped, 0};
    TileContent content = TILE_POINTS;
    bool has_shell = false;

    clipped->earlier += clipped->vertices.count;
    clipped->vertices.count = clipped->paths.count = 0;
    shape_check_paths(job, shape);
    for (size_t p = 0; p < shape->count; p++) {
        if (shape->paths[p].count > 0 && content_of(&shape->paths[p]) > content)
            content = content_of(&shape->paths[p]);
    }
    for (size_t p = 0; p < shape->count; p++) {
        const dch_path *path = &shape->paths[p];

        /* All rings count alike in the even-odd area, so the first that is left is the shell. */
        has_shell &= path->kind == DCH_HOLE;
        if (path->count == 0 || content_of(path) < content) {
            for (size_t k = 0; k < path->count; k++)
                check_finite(job, path_pair(path, k));
            job_tick(job, 1 + path->count);
        } else if (content == TILE_POLYGONS) {
            has_shell |= clip_ring(&clipper, path, has_shell ? DCH_HOLE : DCH_SHELL);
        } else {
            clip_line(&clipper, path);
        }
    }
    return content;
}
