/*
 * The entry points of nearest snapping. The rows of a layer, and any neighbours, are loaded and
 * noded as one shape. Each row's result is made only when it is asked for.
 */
#include "base/cause.h"
#include "base/handle.h"
#include "base/result.h"
#include "snap/assembly.h"
#include "snap/heights.h"
#include "snap/neighbours.h"

/*
 * A slot stands for one DCH_LINE path of the input, and says whether it has no vertex, one, or
 * more. The result needs an entry for each such path, but the loaded shape leaves empty paths out.
 */
typedef enum {
    SLOT_EMPTY,
    SLOT_POINT,
    SLOT_LINE,
} Slot;

/* Where a row starts among the shape's paths, and among the slots. */
typedef struct {
    uint32_t path, slot;
} Row;

typedef struct {
    const dch_grid *grid;
    Noding noding;
    Heights heights;      /* zeroed unless Z and M are kept */
    Row *rows;            /* count + 1, so that each row ends where the next starts */
    ARRAY(uint8_t) slots; /* a Slot for each DCH_LINE path */
    size_t count;
} Layer;

struct dch_layer {
    Job job;
    Layer layer;
};

/* read_layer() fills `layer` from the rows and neighbours. snap_row() snaps a row of `source`. */
typedef struct {
    Layer *layer;
    const dch_shape *rows, *neighbours;
    const dch_dimensions *dimensions; /* of each row, if Z and M are kept */
    const Layer *source;
    size_t row;
    dch_snapped *snapped;
    dch_snapped_zm *zm; /* if Z and M are wanted; `snapped` is then its member */
} LayerRequest;

/* Records where each row starts, and the slots of the rows' points and lines. */
static void index_rows(Job *job, Layer *layer, const dch_shape *rows)
{
    size_t paths = 0;

    layer->rows = job_alloc(job, layer->count + 1, sizeof *layer->rows);
    for (size_t r = 0; r <= layer->count; r++) {
        layer->rows[r] = (Row){(uint32_t)paths, (uint32_t)layer->slots.count};
        for (size_t p = 0; r < layer->count && p < rows[r].count; p++) {
            const dch_path *path = &rows[r].paths[p];

            paths += path->count > 0;
            if (path->kind == DCH_LINE)
                PUSH(job, layer->slots,
                     (uint8_t)(path->count < SLOT_LINE ? path->count : SLOT_LINE));
            job_tick(job, 1);
        }
        job_tick(job, 1);
    }
}

/* One shape with the paths of all the rows, and then the paths of the neighbours. */
static dch_shape joined_shape(Job *job, const LayerRequest *request)
{
    size_t count = request->layer->count;
    dch_shape all = {NULL, request->neighbours ? request->neighbours->count : 0};

    for (size_t r = 0; r < count; r++)
        all.count += request->rows[r].count;

    dch_path *path = job_alloc(job, all.count, sizeof *path);

    all.paths = path;
    for (size_t r = 0; r < count + (request->neighbours != NULL); r++) {
        const dch_shape *row = r < count ? &request->rows[r] : request->neighbours;

        if (row->count > 0 && row->paths->kind == DCH_HOLE)
            job_fail(job, DCH_INVALID, NULL, "row %zu starts with a hole", r);
        for (size_t p = 0; p < row->count; p++)
            *path++ = row->paths[p];
        job_tick(job, 1 + row->count);
    }
    return all;
}

/* Fails unless every grid point that the shape can snap to can be written exactly as doubles. */
static void check_lines(Job *job, const Frame *frame)
{
    frame_check_lines(job, frame, (Direction){frame->unit / 2, frame->unit / 2});
}

static void read_layer(Job *job, void *argument)
{
    const LayerRequest *request = argument;
    Layer *layer = request->layer;
    Shape *shape = &layer->noding.shape;
    bool alone = layer->count == 1 && !request->neighbours;
    dch_shape all = alone ? *request->rows : joined_shape(job, request);

    if (request->neighbours)
        layer->noding.dropped_vertices = shape_load_near_rows(
            job, shape, layer->grid, &all, all.count - request->neighbours->count);
    else
        shape_load(job, shape, layer->grid, &all, (Framing){.centred = true});
    if (!alone)
        job_free(job, (void *)all.paths);
    index_rows(job, layer, request->rows);
    if (request->dimensions)
        heights_read(job, &layer->heights, shape, request->rows, request->dimensions, layer->count);
    if (layer->rows[layer->count].path == 0)
        return;
    check_lines(job, &shape->frame);
    noding_build(job, &layer->noding, layer->rows[layer->count].path);
}

/* Fails as read_layer() would, but quickly, since it only samples the crossings. */
static void check_layer(Job *job, void *argument)
{
    const LayerRequest *request = argument;
    dch_shape all = joined_shape(job, request);
    Noding noding = {0};

    shape_load(job, &noding.shape, request->layer->grid, &all, (Framing){.centred = true});
    if (noding.shape.count == 0)
        return;
    check_lines(job, &noding.shape.frame);
    noding_check(job, &noding);
}

/*
 * Rows and neighbours are read as one shape, which error messages call geom. After a refusal, this
 * checks the rows alone and then the neighbours alone, so that the message names the argument at
 * fault. Returns the status to report.
 */
static dch_status assign_blame(dch_context *context, const LayerRequest *request, dch_status status)
{
    if (!request->neighbours || request->neighbours->count == 0 ||
        (status != DCH_INVALID && status != DCH_OUT_OF_RANGE && status != DCH_TOO_LARGE))
        return status;

    Layer unread = {.grid = request->layer->grid, .count = request->layer->count};
    dch_context refusal = *context;
    dch_status alone =
        job_do(context, check_layer, &(LayerRequest){.layer = &unread, .rows = request->rows});

    if (alone != DCH_OK)
        return alone;
    unread.count = 0;
    alone = job_do(context, check_layer,
                   &(LayerRequest){.layer = &unread, .neighbours = request->neighbours});
    if (alone == DCH_OK)
        *context = refusal;
    failure_rename_geom(context, alone == DCH_OK ? "geom with its neighbours" : "neighbours");

    /* Splitting is no remedy here, since a row needs all its neighbours in one call. */
    if (dch_failure_remedy(context) == DCH_REMEDY_SPLIT)
        context->hint = remedy_hint(DCH_REMEDY_SIMPLIFY);
    return alone == DCH_OK ? status : alone;
}

/*
 * Refuses a row with too many points. This has its own message because the usual advice, a larger
 * size, would not help: each point stays a point on any grid.
 */
static void check_point_count(Job *job, const Layer *layer, const Row *row)
{
    size_t points = 0;

    for (size_t k = row->slot; k < row[1].slot; k++) {
        points += layer->slots.at[k] == SLOT_POINT;
        job_tick(job, 1);
    }
    if (points > DCH_MAX_VERTICES)
        job_fail(job, DCH_TOO_LARGE, remedy_hint(DCH_REMEDY_SPLIT),
                 "geom would give a result of more than 2^24 points");
}

/* The routes of a row's points and lines, in squares. */
typedef struct {
    Points route;
    dch_line *lines;
    size_t count;
} RoutedLines;

/* Routes a row's points and lines. A line that collapses to one grid point becomes empty. */
static RoutedLines route_lines(Job *job, const Layer *layer, const Row *row, Gains *gains)
{
    const Shape *shape = &layer->noding.shape;
    size_t count = row[1].slot - row->slot;
    dch_line *lines = count > 0 ? job_alloc(job, count, sizeof *lines) : NULL;
    Router router = {.gains = gains};
    Points route = {0};

    for (size_t k = 0, p = row->path; k < count; k++) {
        Slot slot = layer->slots.at[row->slot + k];
        size_t first = route.count;

        while (slot != SLOT_EMPTY && shape->paths[p].polygon)
            p++;
        if (slot != SLOT_EMPTY)
            route_path(job, &layer->noding, &router, p++, &route);
        route.count -= slot == SLOT_LINE && route.count == first + 1;
        lines[k] = (dch_line){first, route.count - first};
        job_tick(job, 1);
    }
    return (RoutedLines){route, lines, count};
}

/*
 * Gives the caller one block with the points, the lines and room for any heights. If the job fails
 * later, answer() frees it.
 */
static void export_row(Job *job, const LayerRequest *request, const RoutedLines *routed)
{
    const Layer *layer = request->source;
    Point base = layer->noding.shape.frame.base;
    dch_snapped *snapped = request->snapped;
    size_t count = routed->route.count;
    size_t heights = request->zm ? snapped->polygons.point_count + count : 0;

    if (routed->count == 0 && heights == 0)
        return;

    Point *points = job_alloc_unowned(
        job, count * sizeof(Point) + routed->count * sizeof(dch_line) + heights * sizeof(dch_zm));
    dch_line *lines = (dch_line *)(points + count);

    for (size_t k = 0; k < count; k++)
        points[k] = (Point){base.i + 1 + routed->route.at[k].i,
                            (base.j + 1 + routed->route.at[k].j) * layer->grid->rows};
    if (routed->count > 0)
        memcpy(lines, routed->lines, routed->count * sizeof *lines);
    *snapped = (dch_snapped){snapped->polygons, points, count, lines, routed->count};
    if (heights > 0) {
        request->zm->polygon_values = (dch_zm *)(lines + routed->count);
        request->zm->values = request->zm->polygon_values + snapped->polygons.point_count;
    }
}

static void snap_row(Job *job, void *argument)
{
    const LayerRequest *request = argument;
    const Layer *layer = request->source;

    if (request->row >= layer->count)
        job_fail(job, DCH_INVALID, NULL, "row %zu is not among the layer's %zu", request->row,
                 layer->count);
    if (request->zm && layer->heights.first.count == 0)
        job_fail(job, DCH_INVALID, "Open it with dch_layer_open_zm().", "the layer has no Z or M");

    const Row *row = &layer->rows[request->row];
    dch_result *polygons = &request->snapped->polygons;
    Gains gains = {0};

    check_point_count(job, layer, row);
    if (row->path < row[1].path && layer->noding.shape.polygons > 0)
        assemble_polygons(job, &layer->noding, row->path, row[1].path, polygons);

    RoutedLines lines = route_lines(job, layer, row, request->zm ? &gains : NULL);
    RowPaths paths = {&layer->noding, &layer->heights, row->path, row[1].path};

    result_check_size(job, (double)(polygons->point_count + lines.route.count));
    export_row(job, request, &lines);
    if (request->zm && polygons->point_count > 0)
        heights_of_polygons(job, &paths, polygons, request->zm->polygon_values);
    if (request->zm && lines.route.count > 0)
        heights_of_lines(job, &paths, &gains, request->zm->values);
    if (layer->grid->rows == DOWN)
        result_mirror(polygons);
}

static void read_and_snap(Job *job, void *request)
{
    read_layer(job, request);
    snap_row(job, request);
}

/* Runs a job that fills the request's result, and leaves that result zeroed on failure. */
static dch_status answer(dch_context *context, void (*work)(Job *, void *), LayerRequest *request)
{
    *request->snapped = (dch_snapped){0};

    dch_status status = job_do(context, work, request);

    if (status == DCH_OK)
        return status;
    context_release(context, request->snapped->points);
    *request->snapped = (dch_snapped){0};
    if (request->zm)
        *request->zm = (dch_snapped_zm){0};
    return status;
}

/* Snaps the request's one row, in a layer of its own. */
static dch_status snap_only_row(dch_context *context, const dch_grid *grid, LayerRequest request)
{
    Layer layer = {.grid = grid, .count = 1};

    request.source = request.layer = &layer;
    return assign_blame(context, &request, answer(context, read_and_snap, &request));
}

dch_status dch_snap_among(dch_context *context, const dch_grid *grid, const dch_shape *shape,
                          const dch_shape *neighbours, dch_snapped *snapped)
{
    return snap_only_row(
        context, grid, (LayerRequest){.rows = shape, .neighbours = neighbours, .snapped = snapped});
}

dch_status dch_snap_zm(dch_context *context, const dch_grid *grid, const dch_shape *shape,
                       dch_dimensions dimensions, const dch_shape *neighbours,
                       dch_snapped_zm *snapped)
{
    *snapped = (dch_snapped_zm){0};
    return snap_only_row(context, grid,
                         (LayerRequest){.rows = shape,
                                        .neighbours = neighbours,
                                        .dimensions = &dimensions,
                                        .snapped = &snapped->xy,
                                        .zm = snapped});
}

dch_status dch_snap(dch_context *context, const dch_grid *grid, const dch_shape *shape,
                    dch_snapped *snapped)
{
    return dch_snap_among(context, grid, shape, NULL, snapped);
}

void dch_snapped_free(dch_context *context, dch_snapped *snapped)
{
    dch_result_free(context, &snapped->polygons);
    context_release(context, snapped->points);
    *snapped = (dch_snapped){0};
}

/* Moves the request's layer into the handle, and reads it there. */
static void open_layer(Job *job, void *argument)
{
    dch_layer *handle = (dch_layer *)job;
    LayerRequest *request = argument;

    handle->layer = *request->layer;
    request->layer = &handle->layer;
    read_layer(job, request);
}

dch_status dch_layer_open_zm(dch_context *context, const dch_grid *grid, const dch_shape *rows,
                             const dch_dimensions *dimensions, size_t count,
                             const dch_shape *neighbours, dch_layer **layer)
{
    Layer unread = {.grid = grid, .count = count};
    LayerRequest request = {
        .layer = &unread, .rows = rows, .neighbours = neighbours, .dimensions = dimensions};
    dch_status status = DCH_OK;

    *layer = handle_open(context, sizeof **layer, open_layer, &request, &status);

    /* After a failure the handle is gone, and the request's layer with it. */
    request.layer = &unread;
    return assign_blame(context, &request, status);
}

dch_status dch_layer_open(dch_context *context, const dch_grid *grid, const dch_shape *rows,
                          size_t count, const dch_shape *neighbours, dch_layer **layer)
{
    return dch_layer_open_zm(context, grid, rows, NULL, count, neighbours, layer);
}

dch_status dch_layer_row_zm(dch_context *context, const dch_layer *layer, size_t row,
                            dch_snapped_zm *snapped)
{
    *snapped = (dch_snapped_zm){0};
    return answer(context, snap_row,
                  &(LayerRequest){
                      .source = &layer->layer, .row = row, .snapped = &snapped->xy, .zm = snapped});
}

dch_status dch_layer_row(dch_context *context, const dch_layer *layer, size_t row,
                         dch_snapped *snapped)
{
    return answer(context, snap_row,
                  &(LayerRequest){.source = &layer->layer, .row = row, .snapped = snapped});
}

void dch_layer_close(dch_layer *layer)
{
    handle_close(layer);
}
