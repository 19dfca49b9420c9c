/*
 * Cuts polygons into pieces, one for each cell (dch_cut). The core's shares say which cells are
 * whole, cut or empty, and GEOS makes the piece of each cut cell.
 *
 * To cut every piece from the whole input would cost all its vertices each time. So the input is
 * cut in stages. A block is the part of the input in a range of cells. The blocks form a stack, in
 * which each is cut from the one before and has about a quarter of its rows, or, once one row is
 * left, of its columns:
 *
 *     everything > some rows > ... > one row > some cells of that row > ... > one cell
 *
 * Only the blocks around the current cell are kept, and a block with no cut cell is never made.
 *
 * Blocks are made by GEOS's quick clip, which can go wrong. So each piece is checked: it must be
 * valid, lie in its cell, and have the area that its share says. If it fails, the blocks around it
 * are made again by the slower overlay, starting further down the stack each time.
 */
#include "slab.h"

enum {
    BRANCHES = 4,             /* the smaller blocks that a block is divided into */
    FEW_VERTICES = 48,        /* a block this small is cut straight to one row, or one cell */
    MOST_BLOCKS = 2 * 26 + 1, /* an axis has fewer than 4^26 cells */
    TAME_EXPONENT = 100,      /* GEOS multiplies coordinates, so more extreme cells are scaled */
};

typedef struct {
    int64_t first, last;
} Range;

/* What is known about a block's polygons. */
typedef enum {
    CLIPPED, /* made by the quick clip, and perhaps invalid */
    VALID,   /* valid, but an earlier clip may have given the wrong area */
    SOUND,   /* valid, and made from the input by overlays alone */
} Trust;

typedef struct {
    Range cells[AXES];
    Slab slab; /* which cuts this block from the block before it */
    GEOSGeometry *polygons;
    Trust trust;
    int64_t branch; /* rows or columns in each smaller block; 0 until the first is made */
    bool safe;      /* whether slab_clip() may be used on the polygons */
} CellBlock;

struct dch_geos_pieces {
    Bridge bridge;
    const dch_grid *grid;
    int srid;
    dch_status status;
    dch_shares *shares;
    int exponents[AXES]; /* GEOS sees each coordinate times 2 to this power */
    double rounding;     /* the most that a vertex is expected to move, in cells */
    size_t count;
    CellBlock blocks[MOST_BLOCKS]; /* a stack; the first block is the whole input */
};

/* The coordinate of a grid line, scaled as GEOS sees it. */
static double grid_line(const dch_geos_pieces *pieces, int axis, int64_t index)
{
    double at[AXES];

    dch_grid_coordinates(pieces->grid, &(dch_point){index, index}, 1, at);
    return ldexp(at[axis], pieces->exponents[axis]);
}

/* The scaled coordinates that a range of rows or columns spans. */
static Interval interval_of(const dch_geos_pieces *pieces, int axis, Range range)
{
    double first = grid_line(pieces, axis, range.first);
    double past = grid_line(pieces, axis, range.last + 1);

    return (Interval){fmin(first, past), fmax(first, past)};
}

/*
 * Gives the first block its range of cells. The range is estimated from the size of one cell, which
 * may be rounded, so it is widened by an eighth and by two cells. Also sets pieces->rounding.
 */
static void start_stack(dch_geos_pieces *pieces, const int64_t cell[AXES])
{
    CellBlock *all = pieces->blocks;
    GeosEnvelope envelope = {0};

    polygons_envelope(pieces->bridge, all->polygons, &envelope);
    for (int axis = 0; axis < AXES; axis++) {
        Interval extent = envelope.along[axis];
        double line = grid_line(pieces, axis, cell[axis]);
        double size = grid_line(pieces, axis, cell[axis] + 1) - line;
        double ends[] = {(extent.least - line) / size, (extent.greatest - line) / size};

        all->cells[axis] = (Range){cell[axis] + (int64_t)(1.125 * fmin(ends[0], ends[1])) - 2,
                                   cell[axis] + (int64_t)(1.125 * fmax(ends[0], ends[1])) + 2};
        pieces->rounding += 0x1p-47 * interval_magnitude(extent) / fabs(size);
    }
    pieces->count = 1;
}

/*
 * Chooses how to divide a block, and tests whether the quick clip is safe at the dividing lines. A
 * block with many vertices is tested once, for all its lines. A small block is cut straight to the
 * row or column `index`, so it is tested again for each of those.
 */
static dch_status choose_branch(dch_geos_pieces *pieces, CellBlock *block, int axis, int64_t index)
{
    Range range = block->cells[axis];
    double lines[BRANCHES];
    size_t count = 0;

    if (GEOSGetNumCoordinates_r(pieces->bridge.geos, block->polygons) <= FEW_VERTICES) {
        block->branch = 1;
        range = (Range){index - 1, index + 1};
    } else {
        block->branch = (range.last - range.first) / BRANCHES + 1;
    }
    for (int64_t k = range.first + block->branch; k <= range.last; k += block->branch)
        lines[count++] = grid_line(pieces, axis, k);
    return slab_clip_is_safe(pieces->bridge, block->polygons, axis, lines, count, &block->safe);
}

/* Sets *fits if the last block is valid, lies in the cell, and has about the area of the share. */
static dch_status check_piece(const dch_geos_pieces *pieces, const GeosEnvelope *cell, double share,
                              bool *fits)
{
    Bridge bridge = pieces->bridge;
    const GEOSGeometry *piece = pieces->blocks[pieces->count - 1].polygons;
    GeosEnvelope envelope;
    double area = 0;
    bool empty = !polygons_envelope(bridge, piece, &envelope);

    *fits = empty || (envelope_covers(*cell, envelope) && GEOSArea_r(bridge.geos, piece, &area));
    area /= interval_length(cell->along[AXIS_X]) * interval_length(cell->along[AXIS_Y]);

    /* A piece's edges stay in one cell, so moving a vertex changes the area by about that distance.
     */
    *fits &= fabs(area - share) <=
             1e-9 + pieces->rounding * (GEOSGetNumCoordinates_r(bridge.geos, piece) + 4);
    return *fits && !empty ? polygons_valid(bridge, piece, fits) : DCH_OK;
}

/*
 * Finds the last valid block before index *from, and makes all the later blocks again from it, by
 * overlay. Sets *from to that block, so that another call starts further down the stack.
 */
static dch_status overlay(dch_geos_pieces *pieces, Precision precision, size_t *from)
{
    CellBlock *block = &pieces->blocks[*from - 1];
    dch_status status = bridge_poll(pieces->bridge.context);

    while (status == DCH_OK && block->trust == CLIPPED) {
        bool valid = false;

        status = polygons_valid(pieces->bridge, block->polygons, &valid);
        if (status != DCH_OK)
            return status;
        if (valid)
            break;
        block--;
        status = bridge_poll(pieces->bridge.context);
    }
    *from = (size_t)(block - pieces->blocks);
    if (block->trust == CLIPPED)
        block->trust = VALID;
    for (; status == DCH_OK && block + 1 < pieces->blocks + pieces->count; block++) {
        CellBlock *next = block + 1;

        polygons_replace(pieces->bridge, &next->polygons, NULL);
        next->trust = block->trust;
        status =
            slab_intersect(pieces->bridge, block->polygons, next->slab, precision, &next->polygons);
    }
    return status;
}

/* Pushes the next smaller block around a cell. */
static dch_status descend(dch_geos_pieces *pieces, const int64_t cell[AXES])
{
    CellBlock *outer = &pieces->blocks[pieces->count - 1];
    int axis = outer->cells[AXIS_Y].first < outer->cells[AXIS_Y].last ? AXIS_Y : AXIS_X;
    dch_status status = bridge_poll(pieces->bridge.context);

    if (status == DCH_OK && outer->branch <= 1)
        status = choose_branch(pieces, outer, axis, cell[axis]);
    if (status != DCH_OK)
        return status;

    size_t from = pieces->count++;
    CellBlock *inner = outer + 1;
    Range *range = &inner->cells[axis];

    *inner = (CellBlock){.cells = {outer->cells[AXIS_X], outer->cells[AXIS_Y]}};
    range->first = cell[axis] - (cell[axis] - range->first) % outer->branch;
    if (range->last >= range->first + outer->branch)
        range->last = range->first + outer->branch - 1;
    inner->slab = (Slab){axis, interval_of(pieces, axis, *range)};
    if (outer->safe)
        inner->polygons = slab_clip(pieces->bridge, outer->polygons, inner->slab);
    return inner->polygons ? DCH_OK : overlay(pieces, PRECISION_FLOATING, &from);
}

static bool holds(const CellBlock *block, const int64_t cell[AXES])
{
    return block->cells[AXIS_X].first <= cell[AXIS_X] &&
           cell[AXIS_X] <= block->cells[AXIS_X].last &&
           block->cells[AXIS_Y].first <= cell[AXIS_Y] && cell[AXIS_Y] <= block->cells[AXIS_Y].last;
}

/* Pops the blocks that do not hold the cell, and pushes smaller ones until the last is the cell. */
static dch_status descend_to(dch_geos_pieces *pieces, const int64_t cell[AXES])
{
    dch_status status = DCH_OK;

    while (pieces->count > 1 && !holds(&pieces->blocks[pieces->count - 1], cell))
        polygons_replace(pieces->bridge, &pieces->blocks[--pieces->count].polygons, NULL);
    while (status == DCH_OK) {
        const Range *cells = pieces->blocks[pieces->count - 1].cells;

        if (cells[AXIS_X].first == cells[AXIS_X].last)
            break;
        status = descend(pieces, cell);
    }
    return status;
}

/* An overlay that snaps vertices together may push one out of the cell. This moves it back in. */
static dch_status confine(Bridge bridge, const GeosEnvelope *cell, GEOSGeometry **piece)
{
    const AxisMap maps[AXES] = {{.bounds = cell->along[AXIS_X]}, {.bounds = cell->along[AXIS_Y]}};
    dch_status status = polygons_map(bridge, maps, piece);

    return status == DCH_OK ? polygons_make_valid(bridge, cell, piece) : status;
}

/*
 * Tries ever slower ways until the piece fits: overlays in floating point from ever larger blocks,
 * and then the same with snap rounding. If none fits, the last result stands: it is still valid and
 * in its cell.
 */
static dch_status cut_again(dch_geos_pieces *pieces, const GeosEnvelope *cell, double share)
{
    CellBlock *last = &pieces->blocks[pieces->count - 1];
    Precision precision = PRECISION_FLOATING;
    size_t from = pieces->count - 1;

    for (;;) {
        bool fits = false;
        dch_status status = overlay(pieces, precision, &from);

        if (status == DCH_OK)
            status = confine(pieces->bridge, cell, &last->polygons);
        if (status == DCH_OK)
            status = check_piece(pieces, cell, share, &fits);
        if (status != DCH_OK || fits || (precision == PRECISION_FIXED && from == 0))
            return status;
        if (precision == PRECISION_FLOATING && last->trust == SOUND) {
            precision = PRECISION_FIXED;
            from = pieces->count - 1;
        }
    }
}

/*
 * Scales a piece back to world coordinates. Scaling may have rounded a grid line that is very near
 * zero, so the piece is also clamped to the true cell.
 */
static dch_status unscale(const dch_geos_pieces *pieces, dch_run cell, GEOSGeometry **piece)
{
    dch_point corners[4];
    double at[4][AXES];
    AxisMap maps[AXES];

    dch_run_corners(pieces->grid, cell, corners);
    dch_grid_coordinates(pieces->grid, corners, 4, at);
    for (int axis = 0; axis < AXES; axis++)
        maps[axis] =
            (AxisMap){.exponent = -pieces->exponents[axis], .bounds = {at[0][axis], at[2][axis]}};
    return polygons_map(pieces->bridge, maps, piece);
}

/* Makes the piece of a cut cell. Leaves *piece NULL if rounding has left it no area. */
static dch_status cut(dch_geos_pieces *pieces, dch_share_run share, GEOSGeometry **piece)
{
    const int64_t index[AXES] = {share.run.i_min, share.run.j};
    Bridge bridge = pieces->bridge;
    GeosEnvelope cell;

    if (pieces->count == 0)
        start_stack(pieces, index);
    if (!holds(pieces->blocks, index)) /* the repair has dropped a sliver */
        return DCH_OK;
    for (int axis = 0; axis < AXES; axis++)
        cell.along[axis] = interval_of(pieces, axis, (Range){index[axis], index[axis]});

    dch_status status = descend_to(pieces, index);
    CellBlock *last = &pieces->blocks[pieces->count - 1];
    bool fits = false;

    if (status == DCH_OK)
        status = check_piece(pieces, &cell, share.share, &fits);
    if (status == DCH_OK && !fits)
        status = cut_again(pieces, &cell, share.share);
    if (status == DCH_OK && (pieces->exponents[AXIS_X] || pieces->exponents[AXIS_Y]))
        status = unscale(pieces, share.run, &last->polygons);
    if (status == DCH_OK && !GEOSisEmpty_r(bridge.geos, last->polygons)) {
        *piece = last->polygons;
        last->polygons = NULL;
        GEOSSetSRID_r(bridge.geos, *piece, pieces->srid);
    }
    return status;
}

/*
 * Makes the first block: the input as valid polygons, scaled if the cells are of an extreme size.
 */
static dch_status load(dch_geos_pieces *pieces, const dch_shape *shape)
{
    Bridge bridge = pieces->bridge;
    CellBlock *all = pieces->blocks;
    AxisMap scale[AXES] = {SAME_AXIS, SAME_AXIS};

    for (int axis = 0; axis < AXES; axis++) {
        /* One of the two lines beside the origin may be past the largest double. */
        int exponent = ilogb(fmin(interval_length(interval_of(pieces, axis, (Range){0, 0})),
                                  interval_length(interval_of(pieces, axis, (Range){-1, -1}))));

        if (exponent < -TAME_EXPONENT || exponent > TAME_EXPONENT)
            scale[axis].exponent = pieces->exponents[axis] = -exponent;
    }

    dch_status status = polygons_of_shape(bridge, shape, scale, &all->polygons);

    all->trust = SOUND;
    return status == DCH_OK ? polygons_make_valid(bridge, NULL, &all->polygons) : status;
}

dch_status dch_geos_pieces_open_shape(dch_context *context, GEOSContextHandle_t geos,
                                      const dch_grid *grid, const dch_shape *shape, int srid,
                                      dch_geos_pieces **pieces)
{
    dch_geos_pieces *made = bridge_allocate(context, sizeof *made);

    *pieces = NULL;
    if (!made)
        return bridge_out_of_memory(context);
    *made = (dch_geos_pieces){.bridge = {context, geos}, .grid = grid, .srid = srid};

    /* The core checks every number before GEOS sees it. */
    dch_status status = dch_shares_open(context, grid, shape, &made->shares);

    if (status == DCH_OK)
        status = load(made, shape);
    if (status == DCH_OK)
        *pieces = made;
    else
        dch_geos_pieces_close(made);
    return status;
}

dch_status dch_geos_pieces_open(dch_context *context, GEOSContextHandle_t geos,
                                const dch_grid *grid, const GEOSGeometry *geometry,
                                dch_geos_pieces **pieces)
{
    dch_shape shape;
    dch_status status = dch_geos_read(context, geos, geometry, &shape);

    *pieces = NULL;
    if (status == DCH_OK)
        status = dch_geos_pieces_open_shape(context, geos, grid, &shape,
                                            GEOSGetSRID_r(geos, geometry), pieces);
    dch_geos_shape_free(context, &shape);
    return status;
}

dch_status dch_geos_pieces_next(dch_geos_pieces *pieces, dch_geos_piece *piece, bool *found)
{
    bool more = true;

    *found = false;
    *piece = (dch_geos_piece){0};
    while (pieces->status == DCH_OK && !*found) {
        dch_share_run share;

        pieces->status = dch_shares_next(pieces->shares, &share, &more);
        if (pieces->status != DCH_OK || !more)
            break;
        if (share.share < 1)
            pieces->status = cut(pieces, share, &piece->geometry);
        piece->run = share.run;
        *found = share.share == 1 || piece->geometry;
    }
    return pieces->status;
}

void dch_geos_pieces_close(dch_geos_pieces *pieces)
{
    if (!pieces)
        return;
    for (size_t k = 0; k < MOST_BLOCKS; k++)
        polygons_replace(pieces->bridge, &pieces->blocks[k].polygons, NULL);
    dch_shares_close(pieces->shares);
    bridge_release(pieces->bridge.context, pieces);
}
