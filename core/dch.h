/*
 * dch: exact answers about shapes on a grid.
 *
 * The library has no global state, and never exits or prints. Calls with different contexts may
 * run at once, and may share a grid and a shape.
 *
 * Every call needs the default floating-point environment: rounding to nearest, with denormals kept
 * and no traps. Its error bounds assume that, and it neither checks nor sets it. A program linked
 * with -ffast-math may flush denormals to zero.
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
    DCH_INTERNAL, /* a fault in the library, which found one of its own invariants broken */
} dch_status;

/*
 * The context is passed to every call that can fail. A zeroed context uses malloc(), and is never
 * cancelled.
 */
typedef struct {
    /* Returns memory aligned as malloc()'s is, or NULL. Leave release unset for an arena. */
    void *(*allocate)(void *user, size_t size);
    void (*release)(void *user, void *memory);

    /* Asked every few thousand steps of work. True ends the call with DCH_CANCELLED. */
    bool (*cancelled)(void *user);
    void *user;

    /*
     * After a failure, the message says what was wrong, and the hint suggests what to do or is
     * NULL. The hint may point into this context, so it lasts until the next failure. A failed call
     * leaves nothing to free.
     */
    char message[256];
    const char *hint;
} dch_context;

/* Failures for which a binding may replace the hint by advice in its own terms. */
typedef enum {
    DCH_CAUSE_OTHER,
    DCH_CAUSE_CROSSINGS,         /* the edges are too many, or cross too often */
    DCH_CAUSE_NOT_POLYGONAL,     /* points or lines, where polygons are needed */
    DCH_CAUSE_NEGATIVE_OVERLAP,  /* DCH_OVERLAP with a negative radius */
    DCH_CAUSE_INSIDE_NOT_CONVEX, /* DCH_INSIDE with a positive radius, but no convex shape */
} dch_cause;

/* The cause of the context's last failure. */
DCH_API dch_cause dch_failure_cause(const dch_context *context);

/* What to do about DCH_CAUSE_CROSSINGS, which depends on the shape that was refused. */
typedef enum {
    DCH_REMEDY_OTHER,    /* the hint says it in words that suit any binding */
    DCH_REMEDY_SPLIT,    /* each part is within the limit, so pass the parts one at a time */
    DCH_REMEDY_SIMPLIFY, /* splitting would not help, so remove some vertices */
} dch_remedy;

DCH_API dch_remedy dch_failure_remedy(const dch_context *context);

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

/*
 * Makes a grid. An origin or a size that prints in at most 12 digits means that decimal, so 0.1 is
 * exactly one tenth.
 *
 * With a negative size_y, rows count downwards, as in a raster. The section "Points and cells" then
 * holds with top and bottom exchanged. A hull or a snapped shape has the same coordinates as with
 * -size_y, in the same order, so each j is negated. "Lowest" and "clockwise" always refer to
 * coordinates, not to indexes.
 */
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
    size_t stride; /* bytes from one vertex to the next: 16 or more, or 0 for packed */
} dch_path;

/*
 * The union of some lines and polygons, with 2^25 vertices at most. A polygon is its rings and
 * their even-odd inside.
 */
typedef struct {
    const dch_path *paths;
    size_t count;
} dch_shape;

/*
 * Returns DCH_OK if a shape is a valid MULTIPOLYGON as the OGC defines it, and otherwise
 * DCH_INVALID. The test is exact, and takes O(n log n) time. No other function requires a valid
 * shape.
 *
 * `groups` is NULL, or has room for one number for each path. Rings of one polygon that touch,
 * directly or through other rings, form a group. Each path's number is set to the index of the
 * first path in its group.
 */
DCH_API dch_status dch_check_valid(dch_context *context, const dch_shape *shape, size_t *groups);

/* ---- Results ---- */

#define DCH_MAX_VERTICES (1 << 24)

/* A ring, as a range of a result's points. Its first point is not repeated at the end. */
typedef struct {
    size_t first, count;
    bool hole; /* of the last shell before it */
} dch_ring;

/*
 * Polygons on the grid. A result with no rings is empty, one point, or the two ends of a segment.
 */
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
 * radius needs polygons alone, and keeps the points at least that far inside them.
 */
DCH_API dch_status dch_buffer(dch_context *context, const dch_grid *grid, const dch_shape *shape,
                              double radius, dch_result *result);

/* ---- Snapping ---- */

/*
 * These snap a shape of polygons alone to valid polygons on the grid. The result of dch_inner()
 * lies within the shape, and covers the shape's DCH_INSIDE cells. The result of dch_outer() covers
 * the shape, and lies within the shape's DCH_OVERLAP cells. Shells run counter-clockwise and holes
 * clockwise, each from its lowest, then leftmost, vertex.
 */
DCH_API dch_status dch_inner(dch_context *context, const dch_grid *grid, const dch_shape *shape,
                             dch_result *result);
DCH_API dch_status dch_outer(dch_context *context, const dch_grid *grid, const dch_shape *shape,
                             dch_result *result);

/*
 * Polygons, in the form of dch_outer(), that cover the points within a radius of a shape. A
 * negative radius needs polygons alone, and the result then lies within the points that are at
 * least that far inside them. In both cases the result differs from the true buffer only in the
 * cells that the true boundary enters, and within a sixteenth of a cell beyond those.
 */
DCH_API dch_status dch_offset(dch_context *context, const dch_grid *grid, const dch_shape *shape,
                              double radius, dch_result *result);

/* ---- Snapping to the nearest grid points ---- */

/*
 * A line, as a range of a snapped shape's points. A point has a count of 1. A line that is empty or
 * has collapsed has a count of 0.
 */
typedef struct {
    size_t first, count;
} dch_line;

typedef struct {
    dch_result polygons; /* all together, in the form of dch_inner(), but with collinear vertices */
    dch_point *points;
    size_t point_count;
    dch_line *lines; /* one for each DCH_LINE path, in order */
    size_t line_count;
} dch_snapped;

DCH_API void dch_snapped_free(dch_context *context, dch_snapped *snapped);

/*
 * Stable snap rounding. Nothing moves by more than half a cell on either axis or changes sides,
 * polygons come out valid, and snapping again changes nothing.
 */
DCH_API dch_status dch_snap(dch_context *context, const dch_grid *grid, const dch_shape *shape,
                            dch_snapped *snapped);

/* Shapes that are snapped together, so that those that share a border still do. */
typedef struct dch_layer dch_layer;

/*
 * Reads the shapes of a layer, which are called its rows, as in a table. `neighbours` is NULL, or
 * holds further shapes of the layer whose own results are not wanted. A row's result depends only
 * on what comes within one cell of it on both axes, so any layer that includes all of that gives
 * the same result. The context and the grid must outlive the layer; the shapes need not.
 */
DCH_API dch_status dch_layer_open(dch_context *context, const dch_grid *grid, const dch_shape *rows,
                                  size_t count, const dch_shape *neighbours, dch_layer **layer);

/* Snaps a row. Rows may be snapped in any order, and concurrently with different contexts. */
DCH_API dch_status dch_layer_row(dch_context *context, const dch_layer *layer, size_t row,
                                 dch_snapped *snapped);
DCH_API void dch_layer_close(dch_layer *layer);

/* Snaps one shape among its neighbours, as the only row of a layer. */
DCH_API dch_status dch_snap_among(dch_context *context, const dch_grid *grid,
                                  const dch_shape *shape, const dch_shape *neighbours,
                                  dch_snapped *snapped);

/* ---- Vector tiles ---- */

typedef struct {
    double x_min, y_min, x_max, y_max; /* becomes the square from 0 to extent, with y downwards */
    int32_t extent;
    int32_t buffer;
    bool clip; /* cut off whatever is more than `buffer` pixels outside the square */
} dch_tile_options;

/* The shapes of one layer of a vector tile, which are called its rows. */
typedef struct dch_tile dch_tile;

/*
 * Open a tile, add each row, and then snap it. The context must outlive the tile; the shapes need
 * not. After a failure in adding or snapping, the tile can only be closed.
 *
 * Of a shape, only the paths of the highest dimension count. The polygons of all rows are snapped
 * together, as in a dch_layer. Those of a row with `cover` are snapped alone, as by dch_outer().
 * Points and lines are rounded vertex by vertex.
 */
DCH_API dch_status dch_tile_open(dch_context *context, const dch_tile_options *options,
                                 dch_tile **tile);
DCH_API dch_status dch_tile_add(dch_tile *tile, const dch_shape *shape, bool cover);
DCH_API dch_status dch_tile_snap(dch_tile *tile);

/*
 * Gives a row of a snapped tile in pixels, to be freed with dch_snapped_free(). No vertex lies in
 * the middle of a straight stretch, and rings run as the Mapbox Vector Tile format requires.
 * `lines` has an entry for each point or piece of a line that is left, so none has a count of 0.
 * Rows may be taken in any order, and concurrently with different contexts.
 */
DCH_API dch_status dch_tile_row(dch_context *context, const dch_tile *tile, size_t row,
                                dch_snapped *feature);
DCH_API void dch_tile_close(dch_tile *tile);

/* ---- Snapping with heights and measures ---- */

/*
 * The doubles in each vertex of a shape: x, y, then any Z, then any M. With Z or M, a path's stride
 * must be at least their size, and cannot be 0.
 */
typedef enum {
    DCH_XY,
    DCH_XYZ,
    DCH_XYM,
    DCH_XYZM,
} dch_dimensions;

/* A value that the shape does not have is 0. */
typedef struct {
    double z, m;
} dch_zm;

/* dch_snapped_free() of `xy` frees the values too. */
typedef struct {
    dch_snapped xy;
    dch_zm *polygon_values; /* one for each of xy.polygons.points */
    dch_zm *values;         /* one for each of xy.points */
} dch_snapped_zm;

/*
 * dch_snap_among(), and the Z and M of each vertex. `neighbours` may be NULL, and gives no values.
 *
 * A point and the ends of a line keep their values. Any other vertex takes those of the nearest
 * vertex that rounded to it: on a line from that visit, and in polygons from all the shape's rings.
 * Failing that, it is interpolated along the edge that gained it, to the nearest double.
 */
DCH_API dch_status dch_snap_zm(dch_context *context, const dch_grid *grid, const dch_shape *shape,
                               dch_dimensions dimensions, const dch_shape *neighbours,
                               dch_snapped_zm *snapped);

/*
 * The same for a layer. `dimensions` has an entry for each row, and the layer copies their values.
 * If it is NULL, this is dch_layer_open(), and dch_layer_row_zm() refuses the layer.
 */
DCH_API dch_status dch_layer_open_zm(dch_context *context, const dch_grid *grid,
                                     const dch_shape *rows, const dch_dimensions *dimensions,
                                     size_t count, const dch_shape *neighbours, dch_layer **layer);
DCH_API dch_status dch_layer_row_zm(dch_context *context, const dch_layer *layer, size_t row,
                                    dch_snapped_zm *snapped);

/* ---- Hulls, one vertex at a time ---- */

/* Takes each vertex, in the order of dch_hull(). Returning false ends the call with DCH_OK. */
typedef bool (*dch_visit)(void *user, dch_point vertex);

/* dch_buffer() of one point, in constant space and with no limit on the vertices. */
DCH_API dch_status dch_disk_hull(dch_context *context, const dch_grid *grid, double x, double y,
                                 double radius, dch_visit visit, void *user);

/* A closed convex set in grid units, within 2^48 cells of (0, 0). */
typedef struct {
    /*
     * Returns whether the line from + t * along meets the body for any real t, and if so sets the
     * least and greatest such t. These two may be rounded, but not onto or across a whole number:
     * all the lines through a grid point must agree on whether it is in the body. Answers that
     * disagree can end the call with DCH_INVALID.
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

/* Counts the points or cells that a rule selects, without visiting each row. */
DCH_API dch_status dch_count(dch_context *context, const dch_grid *grid, const dch_shape *shape,
                             dch_rule rule, dch_total *total);

/* The points or cells from i_min to i_max in row j. No two runs touch. */
typedef struct {
    int64_t j, i_min, i_max;
} dch_run;

/* The rectangle of a run of cells, clockwise from its corner of least x and y. */
DCH_API void dch_run_corners(const dch_grid *grid, dch_run run, dch_point corners[4]);

typedef struct dch_runs dch_runs;

/*
 * Starts a list of runs, ordered by j and then i. The context must outlive the list; the grid and
 * the shape need not.
 */
DCH_API dch_status dch_runs_open(dch_context *context, const dch_grid *grid, const dch_shape *shape,
                                 dch_rule rule, dch_runs **runs);

/* Sets found to false at the end. After a failure the list can only be closed. */
DCH_API dch_status dch_runs_next(dch_runs *runs, dch_run *run, bool *found);
DCH_API void dch_runs_close(dch_runs *runs);

/*
 * These count and list the points or cells of the true buffer, which is the set of points within a
 * radius of a shape. For a negative radius, it is the set of points in the polygons that are at
 * least that far from their boundary. For radius 0, it is the shape itself.
 *
 * DCH_POINTS and DCH_CENTER include the buffer's boundary. DCH_OVERLAP selects the cells with a
 * point nearer than the radius, which must not be negative. DCH_INSIDE with a positive radius needs
 * one point, segment or convex polygon. A negative radius needs polygons alone.
 */
DCH_API dch_status dch_buffer_count(dch_context *context, const dch_grid *grid,
                                    const dch_shape *shape, double radius, dch_rule rule,
                                    dch_total *total);
DCH_API dch_status dch_buffer_runs_open(dch_context *context, const dch_grid *grid,
                                        const dch_shape *shape, double radius, dch_rule rule,
                                        dch_runs **runs);

/* ---- Shares of cells ---- */

/*
 * Either a maximal run of DCH_INSIDE cells, with a share of exactly 1, or a single DCH_OVERLAP cell
 * that is not inside. The share of such a cell is strictly between 0 and 1, and within 1e-9 of the
 * fraction of the cell that the polygons cover.
 */
typedef struct {
    dch_run run;
    double share;
} dch_share_run;

typedef struct dch_shares dch_shares;

/*
 * These list the shares of a shape of polygons alone, and work like dch_runs_open(), _next() and
 * _close(). Memory grows with the number of vertices, and time with the perimeter.
 */
DCH_API dch_status dch_shares_open(dch_context *context, const dch_grid *grid,
                                   const dch_shape *shape, dch_shares **shares);
DCH_API dch_status dch_shares_next(dch_shares *shares, dch_share_run *run, bool *found);
DCH_API void dch_shares_close(dch_shares *shares);

/* ---- Convergents ---- */

#define DCH_MAX_CONVERGENTS 92

/*
 * Writes the convergents of the slope j / i as directions, and returns their number. (14, 31) gives
 * (1, 2), (4, 9), (5, 11) and (14, 31). Their components have the same signs as the direction's.
 * There are none for (0, 0), or if either component is INT64_MIN.
 */
DCH_API size_t dch_convergents(dch_direction direction,
                               dch_direction convergents[DCH_MAX_CONVERGENTS]);

#ifdef __cplusplus
}
#endif

#endif
