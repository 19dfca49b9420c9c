#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "checks.h"
#include "measures.h"

static void snap_layer(const MeasuredRows *measured, const dch_grid *grid, dch_snapped_zm *snapped)
{
    const SampleRows *rows = measured->rows;
    dch_context context = {0};
    dch_layer *layer = NULL;

    require_ok(&rows->sample, &context,
               dch_layer_open_zm(&context, grid, measured->at, measured->dimensions, rows->count,
                                 NULL, &layer));
    for (size_t r = 0; r < rows->count; r++)
        require_ok(&rows->sample, &context, dch_layer_row_zm(&context, layer, r, &snapped[r]));
    dch_layer_close(layer);
}

static bool same_places(const dch_snapped *a, const dch_snapped *b)
{
    return same_result(&a->polygons, &b->polygons) && a->line_count == b->line_count &&
           list_equals(&(List){a->points, a->point_count, 0}, b->points, b->point_count) &&
           (a->line_count == 0 ||
            memcmp(a->lines, b->lines, a->line_count * sizeof *a->lines) == 0);
}

/* Frees the other result. */
static bool same_row(const dch_snapped_zm *own, dch_snapped_zm *other)
{
    bool same =
        same_places(&own->xy, &other->xy) &&
        same_values(own->polygon_values, other->polygon_values, own->xy.polygons.point_count) &&
        same_values(own->values, other->values, own->xy.point_count);

    dch_snapped_free(&(dch_context){0}, &other->xy);
    return same;
}

static bool has_plain_places(const SampleRows *rows, const dch_grid *grid,
                             const dch_snapped_zm *snapped)
{
    dch_context context = {0};
    dch_layer *layer = NULL;
    dch_snapped plain;
    bool same = true;

    require_ok(&rows->sample, &context,
               dch_layer_open(&context, grid, rows->at, rows->count, NULL, &layer));
    for (size_t r = 0; r < rows->count; r++) {
        require_ok(&rows->sample, &context, dch_layer_row(&context, layer, r, &plain));
        same &= same_places(&snapped[r].xy, &plain);
        dch_snapped_free(&context, &plain);
    }
    dch_layer_close(layer);
    return same;
}

static bool is_same_among_all(const MeasuredRows *measured, const dch_grid *grid, size_t row,
                              const dch_snapped_zm *snapped)
{
    const SampleRows *rows = measured->rows;
    dch_context context = {0};
    dch_snapped_zm among;

    require_ok(&rows->sample, &context,
               dch_snap_zm(&context, grid, &measured->at[row], measured->dimensions[row],
                           rows->count > 1 ? &rows->sample.shape : NULL, &among));
    return same_row(snapped, &among);
}

static bool never_falls(const dch_zm *values, size_t count)
{
    for (size_t k = 1; k < count; k++) {
        if (!(values[k - 1].m <= values[k].m))
            return false;
    }
    return true;
}

/* The way from -Infinity to Infinity has no value, so one end of a line must be finite. */
static bool keeps_rising(const MeasuredRows *measured, size_t row, const dch_snapped_zm *snapped)
{
    const dch_shape *shape = &measured->rows->at[row];
    const dch_line *line = snapped->xy.lines;

    for (const dch_path *path = shape->paths; path < shape->paths + shape->count; path++) {
        const dch_zm *given =
            measured->values + ((const Place *)path->coordinates - measured->rows->sample.vertices);

        if (path->kind != DCH_LINE)
            continue;
        if (line->count > 0 && never_falls(given, path->count) &&
            (isfinite(given->m) || isfinite(given[path->count - 1].m)) &&
            !never_falls(snapped->values + line->first, line->count))
            return false;
        line++;
    }
    return true;
}

/* Adds a result to a layer as a user would, in doubles. */
static void add_row(SampleRows *rows, dch_zm *values, const dch_grid *grid,
                    const dch_snapped_zm *snapped)
{
    static Place places[SAMPLE_VERTICES + 1];
    const dch_result *polygons = &snapped->xy.polygons;
    Sample *sample = &rows->sample;
    size_t first = sample->shape.count;

    if (sample->vertex_count + polygons->point_count + polygons->ring_count +
            snapped->xy.point_count >
        SAMPLE_VERTICES)
        abort();
    for (size_t r = 0; r < polygons->ring_count; r++) {
        dch_ring ring = polygons->rings[r];

        for (size_t k = 0; k <= ring.count; k++)
            values[sample->vertex_count + k] =
                snapped->polygon_values[ring.first + (k < ring.count ? k : 0)];
        dch_grid_coordinates(grid, polygons->points + ring.first, ring.count, places);
        places[ring.count] = places[0];
        sample_add_path(sample, ring.hole ? DCH_HOLE : DCH_SHELL, places, ring.count + 1);
    }
    for (size_t n = 0; n < snapped->xy.line_count; n++) {
        dch_line line = snapped->xy.lines[n];

        for (size_t k = 0; k < line.count; k++)
            values[sample->vertex_count + k] = snapped->values[line.first + k];
        dch_grid_coordinates(grid, snapped->xy.points + line.first, line.count, places);
        sample_add_path(sample, DCH_LINE, places, line.count);
    }
    rows->at[rows->count++] = (dch_shape){sample->paths + first, sample->shape.count - first};
}

static bool is_same_again(const MeasuredRows *measured, const dch_grid *grid,
                          const dch_snapped_zm *snapped)
{
    static SampleRows rows;
    static MeasuredRows written;
    static dch_snapped_zm again[SAMPLE_PATHS];
    bool same = true;

    sample_start(&rows.sample, measured->rows->sample.x, measured->rows->sample.y);
    rows.count = 0;
    written.rows = &rows;
    for (size_t r = 0; r < measured->rows->count; r++) {
        written.dimensions[r] = measured->dimensions[r];
        add_row(&rows, written.values, grid, &snapped[r]);
    }
    measures_attach(&written);
    snap_layer(&written, grid, again);
    for (size_t r = 0; r < rows.count; r++)
        same &= same_row(&snapped[r], &again[r]);
    return same;
}

/* Leaves the results with j counting upwards. */
static bool follows_rules(const MeasuredRows *measured, dch_snapped_zm *snapped)
{
    const SampleRows *rows = measured->rows;
    Rounding rounding;
    bool same = true;

    rounding_init(&rounding, &rows->sample);
    for (size_t r = 0; r < rows->count; r++) {
        for (size_t k = 0; rows->downwards && k < snapped[r].xy.polygons.point_count; k++)
            snapped[r].xy.polygons.points[k].j *= -1;
        same &= follows_measures(&rounding, measured, r, &snapped[r]);
    }
    rounding_clear(&rounding);
    return same;
}

static const char *broken_promise(const MeasuredRows *measured, const dch_grid *grid,
                                  dch_snapped_zm *snapped, bool by_rules)
{
    if (!has_plain_places(measured->rows, grid, snapped))
        return "differs from the plain snap in X or Y";
    for (size_t r = 0; r < measured->rows->count; r++) {
        if (!is_same_among_all(measured, grid, r, &snapped[r]))
            return "has a row that is different among its neighbours";
        if (!keeps_rising(measured, r, &snapped[r]))
            return "has a measure that newly falls";
    }
    if (!is_same_again(measured, grid, snapped))
        return "is changed by snapping again";
    return by_rules && !follows_rules(measured, snapped) ? "has values against the rules" : NULL;
}

static void print_layer(const MeasuredRows *measured, const char *broken)
{
    const SampleRows *rows = measured->rows;

    (void)fprintf(stderr, "a layer%s %s: ", rows->downwards ? " with rows downwards" : "", broken);
    sample_print(&rows->sample);
    for (size_t r = 0; r < rows->count; r++)
        (void)fprintf(stderr, "row %zu has %zu paths\n", r, rows->at[r].count);
    for (size_t k = 0; k < rows->sample.vertex_count; k++)
        (void)fprintf(stderr, "%.17g %.17g\n", measured->values[k].z, measured->values[k].m);
}

bool check_heights(const MeasuredRows *measured, bool by_rules)
{
    static dch_snapped_zm snapped[SAMPLE_PATHS];
    dch_grid *grid = rows_grid(measured->rows);

    snap_layer(measured, grid, snapped);

    const char *broken = broken_promise(measured, grid, snapped, by_rules);

    if (broken)
        print_layer(measured, broken);
    for (size_t r = 0; r < measured->rows->count; r++)
        dch_snapped_free(&(dch_context){0}, &snapped[r].xy);
    free(grid);
    return !broken;
}
