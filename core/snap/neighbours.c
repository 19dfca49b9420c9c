/*
 * A route depends only on the nodes in the box of its edge's squares. An edge that stays clear of
 * the rows' box makes no node there, so it can be dropped. One pass over the neighbours finds the
 * box of each stretch of a few edges, and keeps or drops the stretch as a whole.
 */
#include "snap/neighbours.h"

#ifdef __SSE2__
#include <emmintrin.h>
#endif

enum {
    STRETCH_EDGES = 64,

    /*
     * In cells. A square reaches one cell past a vertex in it, and a rounded axis may move that
     * vertex and a neighbour's by half a cell each. The rest is for the rounding of the window.
     */
    WINDOW_MARGIN = 4,
};

/* A box in world coordinates. */
typedef struct {
    Pair low, high;
    bool has_nan; /* among the vertices, and then the box means nothing */
} WorldBox;

static const WorldBox NO_BOX = {.low = {INFINITY, INFINITY}, .high = {-INFINITY, -INFINITY}};

typedef struct {
    Job *job;
    WorldBox window; /* around the rows */
    WorldBox dropped_box;
    size_t dropped; /* vertices of the dropped stretches */
    ARRAY(dch_path) kept;
} NeighbourFilter;

static inline void widen(WorldBox *box, Pair low, Pair high)
{
    box->low.x = box->low.x < low.x ? box->low.x : low.x;
    box->low.y = box->low.y < low.y ? box->low.y : low.y;
    box->high.x = box->high.x > high.x ? box->high.x : high.x;
    box->high.y = box->high.y > high.y ? box->high.y : high.y;
}

/*
 * The box of a path's vertices from first to last. This loop is nearly all that a far neighbour
 * costs. Sanitizer builds define DCH_PLAIN_LANES, to test the version without SSE2.
 */
#if defined(__SSE2__) && !defined(DCH_PLAIN_LANES)
static inline __m128d path_lanes(const dch_path *path, size_t k)
{
    Pair pair = path_pair(path, k);
    __m128d lanes;

    memcpy(&lanes, &pair, sizeof lanes);
    return lanes;
}

static inline WorldBox stretch_box(const dch_path *path, size_t first, size_t last)
{
    __m128d low = path_lanes(path, last);
    __m128d high = low;
    __m128d nans = _mm_cmpunord_pd(low, low);

    for (size_t k = first; k < last; k += 2) {
        __m128d a = path_lanes(path, k);
        __m128d b = path_lanes(path, k + 1);

        low = _mm_min_pd(low, _mm_min_pd(a, b));
        high = _mm_max_pd(high, _mm_max_pd(a, b));
        nans = _mm_or_pd(nans, _mm_cmpunord_pd(a, b));
    }
    return (WorldBox){{low[0], low[1]}, {high[0], high[1]}, _mm_movemask_pd(nans) != 0};
}
#else
static inline WorldBox stretch_box(const dch_path *path, size_t first, size_t last)
{
    WorldBox box = NO_BOX;

    for (size_t k = first; k <= last; k++) {
        Pair pair = path_pair(path, k);

        box.has_nan |= isunordered(pair.x, pair.y);
        widen(&box, pair, pair);
    }
    return box;
}
#endif

static WorldBox window_around(Job *job, const dch_grid *grid, const dch_path *paths, size_t count)
{
    Pair margin = {WINDOW_MARGIN * grid->x.size, WINDOW_MARGIN * grid->y.size};
    WorldBox box = NO_BOX;

    for (const dch_path *path = paths; path < paths + count; path++) {
        if (path->count > 0) {
            WorldBox own = stretch_box(path, 0, path->count - 1);

            widen(&box, own.low, own.high);
        }
        job_tick(job, 1 + path->count / STRETCH_EDGES);
    }
    return (WorldBox){.low = {box.low.x - margin.x, box.low.y - margin.y},
                      .high = {box.high.x + margin.x, box.high.y + margin.y}};
}

static inline bool in_window(const WorldBox *window, const WorldBox *box)
{
    return box->low.x <= window->high.x && window->low.x <= box->high.x &&
           box->low.y <= window->high.y && window->low.y <= box->high.y;
}

static bool is_unclosed_ring(const dch_path *path)
{
    Pair first = path_pair(path, 0);
    Pair last = path_pair(path, path->count - 1);

    return path->kind != DCH_LINE && (first.x != last.x || first.y != last.y);
}

/* Keeps the stretches of a path that meet the window, and any NaN for shape_load() to refuse. */
static void keep_near_stretches(NeighbourFilter *filter, const dch_path *path)
{
    size_t stride = path->stride != 0 ? path->stride : sizeof(Pair);
    bool kept_previous = false;

    for (size_t first = 0; first == 0 || first + 1 < path->count; first += STRETCH_EDGES) {
        size_t last = first + STRETCH_EDGES < path->count ? first + STRETCH_EDGES : path->count - 1;
        WorldBox box = stretch_box(path, first, last);
        bool keeps = box.has_nan || in_window(&filter->window, &box);
        const char *start = (const char *)path->coordinates + (ptrdiff_t)(first * stride);

        if (!keeps) {
            widen(&filter->dropped_box, box.low, box.high);
            filter->dropped += last - first + (first == 0);
        }
        if (keeps && !kept_previous)
            PUSH(filter->job, filter->kept, ((dch_path){DCH_LINE, start, 1, stride}));
        if (keeps)
            LAST(filter->kept).count += last - first;
        kept_previous = keeps;
        job_tick(filter->job, 1);
    }
}

size_t shape_load_near_rows(Job *job, Shape *shape, const dch_grid *grid, const dch_shape *given,
                            size_t row_paths)
{
    shape_check_paths(job, given);

    NeighbourFilter filter = {.job = job,
                              .window = window_around(job, grid, given->paths, row_paths),
                              .dropped_box = NO_BOX};

    RESERVE(job, filter.kept, row_paths + 1);
    for (size_t p = 0; p < given->count; p++) {
        const dch_path *path = &given->paths[p];

        if (p < row_paths)
            PUSH(job, filter.kept, *path);
        else if (path->count > 0 && is_unclosed_ring(path)) /* for shape_load() to refuse */
            PUSH(job, filter.kept,
                 ((dch_path){DCH_SHELL, path->coordinates, path->count, path->stride}));
        else if (path->count > 0)
            keep_near_stretches(&filter, path);
        job_tick(job, 1);
    }

    /*
     * A frame depends only on the bounding box. The diagonal of what was dropped is loaded as a
     * last path, and then taken off, so that the frame's tolerance is that of the whole shape.
     */
    Pair diagonal[] = {filter.dropped_box.low, filter.dropped_box.high};
    bool has_box = filter.dropped > 0;

    if (has_box)
        PUSH(job, filter.kept, ((dch_path){DCH_LINE, diagonal, filter.dropped > 1 ? 2 : 1, 0}));
    shape_load(job, shape, grid, &(dch_shape){filter.kept.at, filter.kept.count},
               (Framing){.centred = true});
    job_free(job, filter.kept.at);
    if (has_box) {
        shape->vertices -= shape->paths[--shape->count].count;
        shape->lines--;
    }
    return filter.dropped;
}
