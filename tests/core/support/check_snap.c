#include <stdio.h>
#include <stdlib.h>

#include "checks.h"
#include "routes.h"
#include "slabs.h"

/* A layer and its results, in which j counts upwards on every grid. */
typedef struct {
    const SampleRows *rows;
    dch_grid *grid;
    dch_snapped snapped[SAMPLE_PATHS];
    Rounding rounding;
    size_t first_segment[SAMPLE_PATHS + 1];
} Trial;

static void count_upwards(const Trial *trial, dch_snapped *snapped)
{
    for (size_t k = 0; trial->rows->downwards && k < snapped->polygons.point_count; k++)
        snapped->polygons.points[k].j *= -1;
    for (size_t k = 0; trial->rows->downwards && k < snapped->point_count; k++)
        snapped->points[k].j *= -1;
}

static void snap_layer(const Trial *trial, const dch_shape *shapes, size_t count,
                       dch_snapped *snapped)
{
    const SampleRows *rows = trial->rows;
    dch_context context = {0};
    dch_layer *layer = NULL;

    require_ok(&rows->sample, &context,
               dch_layer_open(&context, trial->grid, shapes, count, NULL, &layer));
    for (size_t r = rows->count; r-- > 0;) {
        require_ok(&rows->sample, &context, dch_layer_row(&context, layer, r, &snapped[r]));
        count_upwards(trial, &snapped[r]);
    }
    dch_layer_close(layer);
}

/* Frees the other result. */
static bool is_row(const Trial *trial, size_t row, dch_snapped *other)
{
    const dch_snapped *own = &trial->snapped[row];
    bool same =
        same_result(&own->polygons, &other->polygons) && own->line_count == other->line_count &&
        list_equals(&(List){own->points, own->point_count, 0}, other->points, other->point_count);

    for (size_t k = 0; same && k < own->line_count; k++)
        same = own->lines[k].first == other->lines[k].first &&
               own->lines[k].count == other->lines[k].count;
    dch_snapped_free(&(dch_context){0}, other);
    return same;
}

static void start_like(Sample *copy, const Sample *sample)
{
    sample_read(copy, "1", "");
    copy->x = sample->x;
    copy->y = sample->y;
}

/* The results as a user sees them, in doubles. */
static void write_results(const Trial *trial, SampleRows *written)
{
    static Place places[SAMPLE_VERTICES];
    Sample *again = &written->sample;
    dch_grid *grid = sample_grid(&trial->rows->sample);

    start_like(again, &trial->rows->sample);
    for (size_t r = 0; r < trial->rows->count; r++) {
        const dch_snapped *row = &trial->snapped[r];
        size_t first = again->shape.count;

        sample_add(again, &row->polygons);
        for (size_t k = 0; k < row->line_count; k++) {
            if (row->lines[k].count > SAMPLE_VERTICES)
                abort();
            dch_grid_coordinates(grid, row->points + row->lines[k].first, row->lines[k].count,
                                 places);
            sample_add_path(again, DCH_LINE, places, row->lines[k].count);
        }
        written->at[r] = (dch_shape){again->paths + first, again->shape.count - first};
    }
    free(grid);
}

/* Whether a layer's first rows have the trial's results. */
static bool gives_same_rows(const Trial *trial, const dch_shape *shapes, size_t count)
{
    static dch_snapped snapped[SAMPLE_PATHS];
    bool same = true;

    snap_layer(trial, shapes, count, snapped);
    for (size_t r = 0; r < trial->rows->count; r++)
        same &= is_row(trial, r, &snapped[r]);
    return same;
}

/* One edge, traced so many times: its boxes all meet, and nothing crosses. */
static bool ignores_crowd(const Trial *trial, size_t edges)
{
    static dch_shape shapes[SAMPLE_PATHS + 1];
    static Place places[SAMPLE_VERTICES];
    const SampleRows *rows = trial->rows;
    double beyond = (double)rows->sample.cells + 8;
    Place ends[] = {rows_place(rows, (Place){beyond, 0}), rows_place(rows, (Place){beyond + 3, 2})};

    for (size_t k = 0; k <= edges; k++)
        places[k] = ends[k % 2];
    for (size_t r = 0; r < rows->count; r++)
        shapes[r] = rows->at[r];
    shapes[rows->count] = (dch_shape){&(dch_path){DCH_LINE, places, edges + 1, 0}, 1};
    return gives_same_rows(trial, shapes, rows->count + 1);
}

/* The grid of size 1 takes every coordinate as it is. */
static bool has_crossing(Sample *written)
{
    bool found = false;
    Region region;

    written->x = written->y = (AxisText){"0", "1"};
    region_init(&region, written, false);
    for (size_t k = 0; k < region.count; k++) {
        for (size_t n = 0; n < k; n++)
            found |= segments_cross(&region.segments[k], &region.segments[n]);
    }
    region_clear(&region);
    return found;
}

static bool ignores_order(const Trial *trial)
{
    static dch_shape shapes[SAMPLE_PATHS];
    static dch_snapped snapped[SAMPLE_PATHS];
    size_t count = trial->rows->count;
    bool same = true;

    for (size_t r = 0; r < count; r++)
        shapes[r] = trial->rows->at[count - 1 - r];
    snap_layer(trial, shapes, count, snapped);
    for (size_t r = 0; r < count; r++)
        same &= is_row(trial, count - 1 - r, &snapped[r]);
    return same;
}

static bool are_neighbours(const Trial *trial, size_t a, size_t b)
{
    const Region *region = &trial->rounding.region;

    for (size_t k = trial->first_segment[a]; k < trial->first_segment[a + 1]; k++) {
        for (size_t n = trial->first_segment[b]; n < trial->first_segment[b + 1]; n++) {
            if (segments_are_near(region, &region->segments[k], &region->segments[n]))
                return true;
        }
    }
    return false;
}

/* Every other row is among its own neighbours, as it is after a plain spatial join. */
static bool needs_only_neighbours(const Trial *trial, size_t row)
{
    static dch_path paths[SAMPLE_PATHS];
    const SampleRows *rows = trial->rows;
    dch_shape neighbours = {paths, 0};
    dch_context context = {0};
    dch_snapped snapped;

    for (size_t r = 0; r < rows->count; r++) {
        bool near = r == row ? row % 2 : are_neighbours(trial, row, r);

        for (size_t p = 0; near && p < rows->at[r].count; p++)
            paths[neighbours.count++] = rows->at[r].paths[p];
    }
    require_ok(&rows->sample, &context,
               neighbours.count > 0
                   ? dch_snap_among(&context, trial->grid, &rows->at[row], &neighbours, &snapped)
                   : dch_snap(&context, trial->grid, &rows->at[row], &snapped));
    count_upwards(trial, &snapped);
    return is_row(trial, row, &snapped);
}

/* Whether the sample's first so many paths share area with the rest. */
static bool overlaps(const Sample *sample, size_t paths)
{
    size_t polygons = 0;
    Region region;

    for (size_t p = 0; p < paths; p++)
        polygons += sample->paths[p].kind == DCH_SHELL;
    region_init(&region, sample, true);

    bool both = region_difference(&region, polygons).both;

    region_clear(&region);
    return both;
}

static void add_shape(Sample *sample, const dch_shape *shape)
{
    for (const dch_path *path = shape->paths; path < shape->paths + shape->count; path++)
        sample_add_path(sample, path->kind, path->coordinates, path->count);
}

static bool has_new_overlap(const Trial *trial, size_t a, size_t b)
{
    static Sample pair;
    const SampleRows *rows = trial->rows;

    if (!trial->snapped[a].polygons.ring_count || !trial->snapped[b].polygons.ring_count)
        return false;
    start_like(&pair, &rows->sample);
    add_shape(&pair, &rows->at[a]);
    add_shape(&pair, &rows->at[b]);
    if (overlaps(&pair, rows->at[a].count))
        return false;
    sample_take(&pair, &trial->snapped[a].polygons);
    sample_add(&pair, &trial->snapped[b].polygons);
    pair.x = pair.y = (AxisText){"0", "1"};
    return overlaps(&pair, trial->snapped[a].polygons.ring_count);
}

/* On the grid of indexes dch_inner() drops only collinear vertices, and no ring starts at one. */
static bool is_ordered_as_inner(const dch_result *result)
{
    static Sample indexes;

    sample_read(&indexes, "1", "");
    sample_add(&indexes, result);

    dch_result inner = sample_snap(&indexes, true);
    bool same = inner.ring_count == result->ring_count;

    for (size_t r = 0; same && r < inner.ring_count; r++)
        same = inner.rings[r].hole == result->rings[r].hole &&
               list_equals(&(List){inner.points + inner.rings[r].first, 1, 0},
                           result->points + result->rings[r].first, 1);
    free(inner.points);
    return same;
}

static const char *broken_by_row(const Trial *trial, size_t row, unsigned promises)
{
    const dch_result *polygons = &trial->snapped[row].polygons;

    if (promises & RULES &&
        !follows_routes(&trial->rounding,
                        trial->rounding.region.segments + trial->first_segment[row],
                        &trial->rows->at[row], &trial->snapped[row]))
        return "not by the rules";
    if (polygons->ring_count > 0 && !is_valid(&trial->rows->sample, polygons, false))
        return "invalid";
    if (!in_normal_form(polygons, true) ||
        (polygons->ring_count > 1 && !is_ordered_as_inner(polygons)))
        return "not in normal form";
    if (promises & COMPANY && !needs_only_neighbours(trial, row))
        return "different among its neighbours";
    for (size_t other = 0; promises & NO_OVERLAP && other < row; other++) {
        if (has_new_overlap(trial, other, row))
            return "newly overlapping";
    }
    return NULL;
}

static const char *broken_promise(const Trial *trial, unsigned promises)
{
    static SampleRows written;

    for (size_t r = 0; r < trial->rows->count; r++) {
        const char *broken = broken_by_row(trial, r, promises);

        if (broken)
            return broken;
    }
    if (promises & NO_GAP && !edges_pair_up(trial->snapped, trial->rows->count))
        return "left with a gap";
    if (promises & COMPANY && !ignores_order(trial))
        return "changed by the order of rows";

    /* The first crowd takes a second join of boxes, and the other a sweep. */
    if (promises & IN_A_CROWD && !(ignores_crowd(trial, 200) && ignores_crowd(trial, 600)))
        return "changed by a crowd elsewhere";
    write_results(trial, &written);
    if (!gives_same_rows(trial, written.at, trial->rows->count))
        return "changed by snapping again";
    return promises & NO_CROSSING && has_crossing(&written.sample) ? "left with a crossing" : NULL;
}

static void print_trial(const Trial *trial, const char *broken)
{
    (void)fprintf(stderr, "a layer%s is %s: ", trial->rows->downwards ? " with rows downwards" : "",
                  broken);
    sample_print(&trial->rows->sample);
    for (size_t r = 0; r < trial->rows->count; r++) {
        const dch_snapped *row = &trial->snapped[r];

        (void)fprintf(stderr, "row %zu, of %zu paths\n", r, trial->rows->at[r].count);
        for (size_t k = 0; k < row->polygons.ring_count; k++)
            list_print("ring", row->polygons.points + row->polygons.rings[k].first,
                       row->polygons.rings[k].count);
        for (size_t k = 0; k < row->line_count; k++)
            list_print("line", row->points + row->lines[k].first, row->lines[k].count);
    }
}

bool check_snap(const SampleRows *rows, unsigned promises)
{
    static Trial trial;

    trial.rows = rows;
    trial.grid = rows_grid(rows);
    rounding_init(&trial.rounding, &rows->sample);
    for (size_t r = 0; r < rows->count; r++) {
        trial.first_segment[r + 1] = trial.first_segment[r];
        for (size_t p = 0; p < rows->at[r].count; p++)
            trial.first_segment[r + 1] += path_segments(&rows->at[r].paths[p]);
    }
    snap_layer(&trial, rows->at, rows->count, trial.snapped);

    const char *broken = broken_promise(&trial, promises);

    if (broken)
        print_trial(&trial, broken);
    for (size_t r = 0; r < rows->count; r++)
        dch_snapped_free(&(dch_context){0}, &trial.snapped[r]);
    rounding_clear(&trial.rounding);
    free(trial.grid);
    return !broken;
}
