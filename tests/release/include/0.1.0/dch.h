/*
 * dch: exact answers about shapes on a grid.
 *
 * The library has no global state, and never exits or prints. Calls with different contexts may
 * run at once, and may share a grid and a shape.
 */
#ifndef DCH_H
#define DCH_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#ifndef DCH_API
#define DCH_API __attribute__((visibility("default")))
#endif

/* The library's version, such as "0.1.0". */
DCH_API const char *dch_version(void);

/* ---- Errors, memory and cancelling ---- */

typedef enum {
    DCH_OK,
    DCH_INVALID,      /* an argument makes no sense */
    DCH_OUT_OF_RANGE, /* a number is too large for its grid */
    DCH_TOO_LARGE,    /* the result or the work is past a limit */
    DCH_UNSUPPORTED,  /* a curved geometry */
    DCH_NO_MEMORY,
    DCH_CANCELLED,
} dch_status;

/* Passed to every call that can fail. A zeroed context uses malloc() and is never cancelled. */
typedef struct {
    /* Returns memory aligned as malloc()'s is, or NULL. Leave release unset for an arena. */
    void *(*allocate)(void *user, size_t size);
    void (*release)(void *user, void *memory);

    /* Asked every few thousand steps of work. True ends the call with DCH_CANCELLED. */
    bool (*cancelled)(void *user);
    void *user;

    /* After a failure: what was wrong, and a way out or NULL. Nothing is left to free. */
    char message[256];
    const char *hint;
} dch_context;

/* ---- Grids ---- */

/* Grid point (i, j) is at (origin_x + i * size_x, origin_y + j * size_y). */
typedef struct {
    int64_t i, j;
} dch_point;

/* The step from one grid point to another. */
typedef struct {
    int64_t i, j;
} dch_direction;

typedef struct dch_grid dch_grid;

/* A number that prints in at most 12 digits means that decimal: 0.1 is one tenth. */
DCH_API dch_status dch_grid_new(dch_context *context, double origin_x, double origin_y,
                                double size_x, double size_y, dch_grid **grid);
DCH_API dch_status dch_grid_new_square(dch_context *context, double size, dch_grid **grid);
DCH_API void dch_grid_free(dch_context *context, dch_grid *grid);

/* Writes x and y for each point, as the nearest doubles. The output need not be aligned. */
DCH_API void dch_grid_coordinates(const dch_grid *grid, const dch_point *points, size_t count,
                                  void *coordinates);

/* ---- Shapes ---- */

typedef enum {
    DCH_LINE,  /* a line string, or a point if it has one vertex */
    DCH_SHELL, /* the first ring of a polygon */
    DCH_HOLE,  /* a further ring of the same polygon */
} dch_path_kind;

/* A view of the caller's coordinates. A ring ends on its first vertex. */
typedef struct {
    dch_path_kind kind;
    const void *coordinates; /* two doubles for each vertex, x then y; need not be aligned */
    size_t count;
    size_t stride; /* bytes from one vertex to the next */
} dch_path;

/*
 * The union of some lines and polygons, with 2^25 vertices at most. A polygon is its rings and
 * their even-odd inside.
 */
typedef struct {
    const dch_path *paths;
    size_t count;
} dch_shape;

/* ---- Results ---- */

#define DCH_MAX_VERTICES (1 << 24)

/* Some of a result's points. The first is not repeated at the end. */
typedef struct {
    size_t first, count;
    bool hole; /* of the last shell before it */
} dch_ring;

/* Polygons on the grid. With no rings it is empty, one point, or the two ends of a segment. */
typedef struct {
    dch_point *points;
    size_t point_count;
    dch_ring *rings;
    size_t ring_count;
} dch_result;

DCH_API void dch_result_free(dch_context *context, dch_result *result);

/* ---- Hulls ---- */

/*
 * The convex hull of the grid points in a shape: counter-clockwise from the lowest, then leftmost,
 * vertex, with no collinear vertices.
 */
DCH_API dch_status dch_hull(dch_context *context, const dch_grid *grid, const dch_shape *shape,
                            dch_result *result);

/*
 * The convex hull of the grid points within a radius of a shape, in the same form. A negative
 * radius needs a convex polygon, and keeps the points at least that far inside it.
 */
DCH_API dch_status dch_buffer(dch_context *context, const dch_grid *grid, const dch_shape *shape,
                              double radius, dch_result *result);

/* ---- Snapping ---- */

/*
 * Valid polygons on the grid, from a shape of polygons alone. The inner one is within the shape and
 * covers its DCH_INSIDE cells. The outer one covers the shape and is within its DCH_OVERLAP cells.
 * Shells run counter-clockwise and holes clockwise, each from its lowest, then leftmost, vertex.
 */
DCH_API dch_status dch_inner(dch_context *context, const dch_grid *grid, const dch_shape *shape,
                             dch_result *result);
DCH_API dch_status dch_outer(dch_context *context, const dch_grid *grid, const dch_shape *shape,
                             dch_result *result);

/* ---- Hulls, one vertex at a time ---- */

/* Takes each vertex, in the order of dch_hull(). Returning false ends the call with DCH_OK. */
typedef bool (*dch_visit)(void *user, dch_point vertex);

/* dch_buffer() of one point, in constant space and with no limit on the vertices. */
DCH_API dch_status dch_disk_hull(dch_context *context, const dch_grid *grid, double x, double y,
                                 double radius, dch_visit visit, void *user);

/* A closed convex set in grid units, within 2^48 cells of (0, 0). */
typedef struct {
    /*
     * Whether the line from + t * along meets the body, for any real t, and if so the least and
     * greatest such t. These may be rounded, but not onto or across a whole number: a grid point
     * must be in the body, or not, on every line through it. Answers that disagree can end the call
     * with DCH_INVALID.
     */
    bool (*meet)(void *user, dch_point from, dch_direction along, double *least, double *greatest);
    void *user;
    double x, y; /* any one point of the body; it need not be a grid point */
} dch_body;

/*
 * The convex hull of the grid points in a body, however thin it is. For h vertices and a body D
 * cells across, this takes O(log^2 D + h log D) calls of meet() and constant space.
 */
DCH_API dch_status dch_body_hull(dch_context *context, const dch_body *body, dch_visit visit,
                                 void *user);

/* ---- Points and cells ---- */

/* Cell (i, j) has grid point (i, j) as its lower left corner. */
typedef enum {
    DCH_POINTS,  /* the grid points in the shape, or on its boundary */
    DCH_CENTER,  /* the cells whose centre is in a polygon; its left and bottom edges count */
    DCH_INSIDE,  /* the cells that the polygons cover */
    DCH_OVERLAP, /* the cells that share area with a polygon, or hold a point of a line */
} dch_rule;

/* The number high * 2^64 + low. */
typedef struct {
    uint64_t high, low;
} dch_total;

/* Counts without visiting rows. */
DCH_API dch_status dch_count(dch_context *context, const dch_grid *grid, const dch_shape *shape,
                             dch_rule rule, dch_total *total);

/* The points or cells from i_min to i_max in row j. No two runs touch. */
typedef struct {
    int64_t j, i_min, i_max;
} dch_run;

typedef struct dch_runs dch_runs;

/* Starts to list runs, by j and then i. The context must outlive the list; the rest need not. */
DCH_API dch_status dch_runs_open(dch_context *context, const dch_grid *grid, const dch_shape *shape,
                                 dch_rule rule, dch_runs **runs);

/* Sets found to false at the end. After a failure the list can only be closed. */
DCH_API dch_status dch_runs_next(dch_runs *runs, dch_run *run, bool *found);
DCH_API void dch_runs_close(dch_runs *runs);

/* ---- Convergents ---- */

#define DCH_MAX_CONVERGENTS 92

/*
 * Writes the convergents of the slope j / i as directions, and returns their number. (14, 31) gives
 * (1, 2), (4, 9), (5, 11) and (14, 31). Signs follow the direction's. (0, 0) has none, and nor has
 * a direction with a part of INT64_MIN.
 */
DCH_API size_t dch_convergents(dch_direction direction,
                               dch_direction convergents[DCH_MAX_CONVERGENTS]);

#ifdef __cplusplus
}
#endif

#endif
