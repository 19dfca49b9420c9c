/* The entry points of vector tiles. A tile keeps its clipped rows, and a layer of the polygons. */
#include "base/handle.h"
#include "tile/clip.h"
#include "tile/feature.h"

/* A row's clipped rings, in the tile's memory. The paths lie one after another in `vertices`. */
typedef struct {
    Pair *vertices;
    dch_path *paths;
    uint32_t vertex_count, path_count;
} PixelRings;

typedef enum {
    ROW_EMPTY,
    ROW_LINES, /* or points */
    ROW_IN_LAYER,
    ROW_COVERED,
} TileRowKind;

typedef struct {
    TileRowKind kind;
    union {
        PixelLines lines;
        PixelRings rings;
    };
} TileRow;

struct dch_tile {
    Job job;
    Viewport viewport;
    Clipped clipped; /* the row that is being added */
    ARRAY(TileRow) rows;
    dch_grid *pixels;
    dch_layer *layer; /* has a row for each of the tile's; NULL until the tile is snapped */
};

typedef struct {
    const dch_shape *shape;
    bool cover;
} TileAddition;

typedef struct {
    const dch_tile *tile;
    size_t row;
    dch_snapped *feature;
} FeatureRequest;

/* Fails the job if a call with the job's context has failed, and keeps that call's message. */
static void pass_on(Job *job, dch_status status)
{
    if (status == DCH_OK)
        return;

    dch_context failed = *job->context;

    job_fail(job, status,
             status == DCH_TOO_LARGE
                 ? "Leave out some rows, or simplify them. Either changes the tile."
                 : failed.hint,
             "%s", failed.message);
}

/* ---- Opening a tile, and adding rows ---- */

static void check_bounds(Job *job, char axis, double least, double greatest)
{
    if (!isfinite(least) || !isfinite(greatest))
        job_fail(job, DCH_INVALID, NULL, "bounds must have finite coordinates, but has %c = %s",
                 axis, printed(isfinite(least) ? greatest : least).text);
    if (least >= greatest)
        job_fail(job, DCH_INVALID, NULL, "bounds must have area, but its %c runs from %s to %s",
                 axis, printed(least).text, printed(greatest).text);

    /* With this much room, a pixel coordinate overflows only if it is out of range anyway. */
    if (!isfinite((greatest - least) * 2 * GRID_LIMIT))
        job_fail(job, DCH_OUT_OF_RANGE, NULL, "bounds is too large: its %c runs from %s to %s",
                 axis, printed(least).text, printed(greatest).text);
}

static void open_tile(Job *job, void *argument)
{
    const dch_tile_options *options = argument;
    dch_tile *tile = (dch_tile *)job;

    check_bounds(job, 'x', options->x_min, options->x_max);
    check_bounds(job, 'y', options->y_min, options->y_max);
    if (options->extent < 1)
        job_fail(job, DCH_INVALID, NULL, "extent must be at least 1, but is %d", options->extent);
    if (options->buffer < 0)
        job_fail(job, DCH_INVALID, NULL, "buffer must not be negative, but is %d", options->buffer);
    tile->viewport = (Viewport){
        .corner = {options->x_min, options->y_max},
        .span = {options->x_max - options->x_min, options->y_min - options->y_max},
        .extent = options->extent,
        .low = options->clip ? -options->buffer : -GRID_LIMIT,
        .high = options->clip ? (double)options->extent + options->buffer : GRID_LIMIT,
        .clips = options->clip,
    };
    pass_on(job, dch_grid_new_square(job->context, 1, &tile->pixels));
}

dch_status dch_tile_open(dch_context *context, const dch_tile_options *options, dch_tile **tile)
{
    dch_tile_options copy = *options;
    dch_status status = DCH_OK;

    *tile = handle_open(context, sizeof **tile, open_tile, &copy, &status);
    return status;
}

static void keep_rings(Job *job, const Clipped *clipped, PixelRings *kept)
{
    *kept = (PixelRings){job_keep(job, clipped->vertices.count * sizeof(Pair)),
                         job_keep(job, clipped->paths.count * sizeof(dch_path)),
                         (uint32_t)clipped->vertices.count, (uint32_t)clipped->paths.count};

    job_copy(job, kept->vertices, clipped->vertices.at, kept->vertex_count * sizeof(Pair));
    for (size_t p = 0; p < kept->path_count; p++) {
        ClippedPath path = clipped->paths.at[p];

        kept->paths[p] = (dch_path){path.kind, kept->vertices + path.first, path.count, 0};
        job_tick(job, 1);
    }
}

static void add_row(Job *job, void *argument)
{
    const TileAddition *addition = argument;
    dch_tile *tile = (dch_tile *)job;
    const Clipped *clipped = &tile->clipped;

    if (tile->layer)
        job_fail(job, DCH_INVALID, NULL, "a row cannot be added to a tile that is snapped");

    TileContent content = clip_shape(job, &tile->viewport, addition->shape, &tile->clipped);

    PUSH(job, tile->rows, ((TileRow){.kind = ROW_EMPTY}));
    if (clipped->paths.count == 0)
        return;

    TileRow *row = &LAST(tile->rows);

    if (content == TILE_POLYGONS) {
        row->kind = addition->cover ? ROW_COVERED : ROW_IN_LAYER;
        keep_rings(job, clipped, &row->rings);
    } else {
        row->kind = ROW_LINES;
        feature_round_lines(job, clipped, &row->lines);
    }
}

dch_status dch_tile_add(dch_tile *tile, const dch_shape *shape, bool cover)
{
    return job_run(&tile->job, add_row, &(TileAddition){shape, cover});
}

/* ---- Snapping the polygons together ---- */

/* The rings that a row has in the layer, which may be none. */
static PixelRings layer_rings(const TileRow *row)
{
    return row->kind == ROW_IN_LAYER ? row->rings : (PixelRings){0};
}

/* Whether every vertex of the layer is a multiple of 1/256 of a pixel. */
static bool layer_is_round(Job *job, const dch_tile *tile)
{
    for (size_t r = 0; r < tile->rows.count; r++) {
        PixelRings rings = layer_rings(&tile->rows.at[r]);
        const Pair *at = rings.vertices;

        for (size_t k = 0; k < rings.vertex_count; k++) {
            if (at[k].x * 256 != floor(at[k].x * 256) || at[k].y * 256 != floor(at[k].y * 256))
                return false;
        }
        job_tick(job, 1 + rings.vertex_count);
    }
    return true;
}

/*
 * At a T-junction, a vertex of one row lies on an edge of another. Rounding in the step to pixels,
 * or in a cut, can leave the two rows overlapping by some 1e-12 pixels. Snapping closes such a
 * sliver, unless it holds a pin or the corner of a hot square: then it can widen it to half a
 * pixel. Round coordinates make that common. So the whole layer is moved by far more than the
 * rounding, in a direction that no round slope has. Halves still round up.
 *
 * A layer whose vertices all came out round needs none of this, and keeps its pins. On so coarse a
 * lattice, three points that were collinear are either still so, or off by more than rounding.
 */
static void move_off_ties(Job *job, dch_tile *tile)
{
    static const Pair nudge = {0x1.6a09e667p-22, 0x1.921fb544p-23}; /* from sqrt(2) and pi */

    for (size_t r = 0; r < tile->rows.count; r++) {
        PixelRings rings = layer_rings(&tile->rows.at[r]);
        Pair *at = rings.vertices;

        for (size_t k = 0; k < rings.vertex_count; k++)
            at[k] = pair_step(at[k], nudge, 1);
        job_tick(job, 1 + rings.vertex_count);
    }
}

static void snap_tile(Job *job, void *unused)
{
    dch_tile *tile = (dch_tile *)job;

    (void)unused;
    if (tile->layer)
        return;
    job_free(job, tile->clipped.vertices.at);
    job_free(job, tile->clipped.paths.at);
    tile->clipped = (Clipped){0};
    if (!layer_is_round(job, tile))
        move_off_ties(job, tile);

    dch_shape *shapes = job_alloc(job, tile->rows.count, sizeof *shapes);

    for (size_t r = 0; r < tile->rows.count; r++) {
        PixelRings rings = layer_rings(&tile->rows.at[r]);

        shapes[r] = (dch_shape){rings.paths, rings.path_count};
        job_tick(job, 1);
    }
    pass_on(job, dch_layer_open(job->context, tile->pixels, shapes, tile->rows.count, NULL,
                                &tile->layer));
    job_free(job, shapes);
}

dch_status dch_tile_snap(dch_tile *tile)
{
    return job_run(&tile->job, snap_tile, NULL);
}

/* ---- Results ---- */

static void make_feature(Job *job, void *argument)
{
    const FeatureRequest *request = argument;
    const dch_tile *tile = request->tile;
    dch_snapped *feature = request->feature;

    if (!tile->layer)
        job_fail(job, DCH_INVALID, "Call dch_tile_snap() first.", "the tile is not snapped");
    if (request->row >= tile->rows.count)
        job_fail(job, DCH_INVALID, NULL, "row %zu is not among the tile's %zu", request->row,
                 tile->rows.count);

    const TileRow *row = &tile->rows.at[request->row];

    if (row->kind == ROW_EMPTY)
        return;
    if (row->kind == ROW_LINES) {
        feature_export_lines(job, &row->lines, feature);
        return;
    }
    if (row->kind == ROW_COVERED) {
        dch_shape shape = {row->rings.paths, row->rings.path_count};

        pass_on(job, dch_outer(job->context, tile->pixels, &shape, &feature->polygons));
    } else {
        pass_on(job, dch_layer_row(job->context, tile->layer, request->row, feature));
    }

    /* The job takes over the result's block, and so frees it after a cancel. */
    job->exported = feature->polygons.points;
    feature_drop_collinear(job, &feature->polygons);
}

dch_status dch_tile_row(dch_context *context, const dch_tile *tile, size_t row,
                        dch_snapped *feature)
{
    *feature = (dch_snapped){0};

    dch_status status = job_do(context, make_feature, &(FeatureRequest){tile, row, feature});

    if (status != DCH_OK)
        *feature = (dch_snapped){0};
    return status;
}

void dch_tile_close(dch_tile *tile)
{
    if (!tile)
        return;
    dch_layer_close(tile->layer);
    dch_grid_free(tile->job.context, tile->pixels);
    handle_close(tile);
}
