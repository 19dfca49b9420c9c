#include "check_tile.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "checks.h"
#include "pixels.h"
#include "routes.h"
#include "slabs.h"

/* What the promises call rounding, in pixels. */
static const double ROUNDING = 0x1p-20;

long tile_lines_compared, tile_lines_undecided;

/* ---- Drawing ---- */

/* Moves every copy of one vertex far along a line through the tile, so that edges stay shared. */
static void throw_vertex(SampleTile *tile, Random *random)
{
    Sample *sample = &tile->rows.sample;
    Place from = sample->vertices[random_between(random, 0, (int64_t)sample->vertex_count - 1)];
    int bits = (int)random_between(random, 1, one_in(random, 4) ? 400 : 60);
    Place to = {from.x + ldexp(from.x - tile->options.x_min, bits),
                from.y + ldexp(from.y - tile->options.y_max, bits)};

    to = (Place){fmax(-1e308, fmin(to.x, 1e308)), fmax(-1e308, fmin(to.y, 1e308))};
    for (Place *at = sample->vertices; at < sample->vertices + sample->vertex_count; at++) {
        if (at->x == from.x && at->y == from.y)
            *at = to;
    }
}

/* A triangle, and on the other side of its long edge some that meet it at T-junctions. */
static void draw_junctions(SampleRows *rows, Random *random)
{
    double middle = (double)rows->sample.cells / 2;
    double x = (double)random_between(random, 1, 6) / 2;
    Place step = {x, (double)random_between(random, -6, 6) / 2};

    sample_start(&rows->sample, rows->sample.x, rows->sample.y);
    for (int k = 0; k < 4; k++) {
        double from = k == 0 ? -4 : (double)random_between(random, 0, 1) + 2 * k - 5;
        double to = k == 0 ? 4 : from + 1;
        Place a = {middle + from * step.x, middle + from * step.y};
        Place b = {middle + to * step.x, middle + to * step.y};
        Place tip = {a.x, a.y + (k == 0 ? 3 : -3)};

        sample_add_path(&rows->sample, DCH_SHELL,
                        (Place[]){rows_place(rows, a), rows_place(rows, b), rows_place(rows, tip),
                                  rows_place(rows, a)},
                        4);
    }
    rows_split(rows);
}

void tile_draw(SampleTile *tile, Random *random)
{
    SampleRows *rows = &tile->rows;
    int64_t cells = random_between(random, 2, 12);

    sample_draw(&rows->sample, random, one_in(random, 2) ? POLYGONS : ANY_SHAPE, cells);
    tile->is_fan = one_in(random, 4);
    if (tile->is_fan)
        rows_draw_fan(rows, random);
    else if (one_in(random, 4))
        draw_junctions(rows, random);
    else if (one_in(random, 3))
        rows_join(rows);
    else
        rows_draw(rows, random, 5);

    int64_t side = random_between(random, 1, cells < 6 ? cells : 6);
    double x = (double)random_between(random, 0, cells - side);
    double y = (double)random_between(random, 0, cells - side);
    Place low = rows_place(rows, (Place){x, y});
    Place high = rows_place(rows, (Place){x + (double)side, y + (double)side});

    tile->options = (dch_tile_options){.x_min = low.x,
                                       .y_min = low.y,
                                       .x_max = high.x,
                                       .y_max = high.y,
                                       .extent = (int32_t)side,
                                       .clip = !one_in(random, 6)};
    if (one_in(random, 2))
        tile->options.extent = (int32_t)random_between(random, 1, 8);
    tile->options.buffer = (int32_t)random_between(random, 0, 2);
    for (size_t r = 0; r < rows->count; r++)
        tile->cover[r] = !tile->is_fan && one_in(random, 5);
    if (tile->options.clip && rows->sample.vertex_count > 0 && one_in(random, 4)) {
        for (int64_t throws = random_between(random, 1, 3); throws > 0; throws--)
            throw_vertex(tile, random);
    }
}

dch_status tile_features(dch_context *context, const SampleTile *tile, dch_snapped *features)
{
    dch_tile *handle = NULL;
    dch_status status = dch_tile_open(context, &tile->options, &handle);
    size_t made = 0;

    for (size_t r = 0; status == DCH_OK && r < tile->rows.count; r++)
        status = dch_tile_add(handle, &tile->rows.at[r], tile->cover[r]);
    if (status == DCH_OK)
        status = dch_tile_snap(handle);
    for (; status == DCH_OK && made < tile->rows.count; made++)
        status = dch_tile_row(context, handle, made, &features[made]);
    while (status != DCH_OK && made > 0)
        dch_snapped_free(context, &features[--made]);
    dch_tile_close(handle);
    return status;
}

/* ---- Points and lines ---- */

static int path_dimension(const dch_path *path)
{
    return path->count == 0 ? -1 : path->kind != DCH_LINE ? 2 : path->count > 1;
}

static int shape_dimension(const dch_shape *shape)
{
    int highest = -1;

    for (size_t p = 0; p < shape->count; p++) {
        if (path_dimension(&shape->paths[p]) > highest)
            highest = path_dimension(&shape->paths[p]);
    }
    return highest;
}

/* If every pixel coordinate is a short binary fraction, doubles must decide even the ties. */
static bool is_round(const SampleTile *tile, const Region *region)
{
    bool round = axis_is_exact(tile->rows.sample.x) && axis_is_exact(tile->rows.sample.y);
    mpz_t scaled;

    mpz_init(scaled);
    for (const Segment *s = region->segments; s < region->segments + region->count; s++) {
        mpz_srcptr values[] = {s->from.x, s->from.y, s->to.x, s->to.y};

        for (size_t k = 0; k < LENGTH(values); k++) {
            mpz_mul_2exp(scaled, values[k], 8);
            round &= mpz_divisible_p(scaled, region->unit) &&
                     mpz_sizeinbase(scaled, 2) < mpz_sizeinbase(region->unit, 2) + 20;
        }
    }
    mpz_clear(scaled);
    return round;
}

static const char *broken_by_lines(const SampleTile *tile, const dch_shape *row,
                                   const Region *given, const dch_snapped *feature)
{
    static PixelLines lines;
    const Segment *first = given->segments;
    int dimension = shape_dimension(row);

    lines = (PixelLines){0};
    for (const dch_path *path = row->paths; path < row->paths + row->count; path++) {
        if (path->count > 0 && path_dimension(path) == dimension)
            pixels_clip_line(&lines, given, first, path_segments(path), dimension == 0,
                             &tile->options);
        first += path_segments(path);
    }

    bool undecided = lines.near_tie && !is_round(tile, given);
    bool same = feature->polygons.ring_count == 0 && feature->line_count == lines.count &&
                list_equals(&lines.points, feature->points, feature->point_count);

    for (size_t k = 0; same && k < lines.count; k++)
        same = feature->lines[k].first + feature->lines[k].count == lines.ends[k];
    tile_lines_undecided += undecided;
    tile_lines_compared += !undecided;
    if (!same && !undecided)
        list_print("expected", lines.points.at, lines.points.count);
    free(lines.points.at);
    return same || undecided ? NULL : "not the clipped and rounded line";
}

/* ---- Polygons ---- */

static bool is_in_box(const dch_tile_options *options, Place place)
{
    return !options->clip || (fmin(place.x, place.y) >= -options->buffer &&
                              fmax(place.x, place.y) <= options->extent + options->buffer);
}

static bool is_box_corner(const dch_tile_options *options, Place place)
{
    double middle = options->extent / 2.0;

    return options->clip && fabs(place.x - middle) == middle + options->buffer &&
           fabs(place.y - middle) == middle + options->buffer;
}

static const char *broken_by_vertices(const dch_tile_options *options, const Region *given,
                                      const dch_result *result, double reach)
{
    for (size_t r = 0; r < result->ring_count; r++) {
        const dch_point *at = result->points + result->rings[r].first;

        for (size_t n = result->rings[r].count, k = 0; k < n; k++) {
            Place place = {(double)at[k].i, (double)at[k].j};

            if (list_turn(at[(k + n - 1) % n], at[k], at[(k + 1) % n]) == 0)
                return "left with a collinear vertex";
            if (!is_in_box(options, place))
                return "beyond the buffer";
            if (!is_box_corner(options, place) && !pixels_are_near(given, place, reach))
                return "left with a vertex far from its boundary";
        }
    }
    return NULL;
}

/* A place may change sides only if it is near the boundary. Two places in each pixel are tried. */
static bool moves_far(const dch_tile_options *options, const Region *given, const Region *result,
                      double reach)
{
    for (int j = -options->buffer; j < options->extent + options->buffer; j++) {
        for (int i = -options->buffer; i < options->extent + options->buffer; i++) {
            Place places[] = {{i + 0.125, j + 0.5625}, {i + 0.6875, j + 0.0625}};

            for (size_t k = 0; k < LENGTH(places); k++) {
                if (pixels_hold(given, places[k]) != pixels_hold(result, places[k]) &&
                    !pixels_are_near(given, places[k], reach))
                    return true;
            }
        }
    }
    return false;
}

static bool loses_area(const dch_tile_options *options, const Region *given, const Region *result)
{
    for (int j = -options->buffer; j < options->extent + options->buffer; j++) {
        for (int i = -options->buffer; i < options->extent + options->buffer; i++) {
            if (region_cell(result, (dch_point){i, j}).share <
                region_cell(given, (dch_point){i, j}).share - ROUNDING)
                return true;
        }
    }
    return false;
}

static const char *broken_by_polygons(const SampleTile *tile, bool cover, const Region *given,
                                      const dch_snapped *feature)
{
    static Sample unit;
    double reach = (cover ? 1 : 0.5) + ROUNDING;
    const char *broken = broken_by_vertices(&tile->options, given, &feature->polygons, reach);
    Region result;

    sample_read(&unit, "1", "");
    pixels_of_results(&result, feature, 1);
    if (feature->line_count > 0)
        broken = "left with lines";
    else if (!is_valid(&unit, &feature->polygons, false) ||
             !in_normal_form(&feature->polygons, false))
        broken = "invalid, or not in normal form";
    else if (moves_far(&tile->options, given, &result, reach))
        broken = "moved too far";
    else if (cover && loses_area(&tile->options, given, &result))
        broken = "not covered";
    region_clear(&result);
    return broken;
}

/* ---- Rows together ---- */

static size_t count_shells(const dch_shape *shape)
{
    size_t shells = 0;

    for (size_t p = 0; p < shape->count; p++)
        shells += shape->paths[p].kind == DCH_SHELL;
    return shells;
}

static bool rows_overlap(const SampleTile *tile, const dch_shape *a, const dch_shape *b)
{
    static Sample pair;
    Region region;

    sample_read(&pair, "1", "");
    for (size_t p = 0; p < a->count + b->count; p++) {
        const dch_path *path = p < a->count ? &a->paths[p] : &b->paths[p - a->count];

        sample_add_path(&pair, path->kind, path->coordinates, path->count);
    }
    pixels_of_shape(&region, &pair.shape, &tile->options);

    bool both = region_difference(&region, count_shells(a)).both;

    region_clear(&region);
    return both;
}

static bool results_overlap(const dch_snapped *a, const dch_snapped *b)
{
    size_t shells = 0;
    Region region;

    if (a->polygons.ring_count == 0 || b->polygons.ring_count == 0)
        return false;
    for (size_t r = 0; r < a->polygons.ring_count; r++)
        shells += !a->polygons.rings[r].hole;
    pixels_of_results(&region, (dch_snapped[]){*a, *b}, 2);

    bool both = region_difference(&region, shells).both;

    region_clear(&region);
    return both;
}

/* Each edge of a fan is in two rows, so all the results together have no even-odd area. */
static bool has_gap(const dch_snapped *features, size_t count)
{
    Region region;

    pixels_of_results(&region, features, count);
    for (size_t k = 0; k < region.count; k++)
        region.segments[k].polygon = 1;

    bool gap = region.count > 0 && region_difference(&region, 1).first_only;

    region_clear(&region);
    return gap;
}

static const char *broken_promise(const SampleTile *tile, const dch_snapped *features)
{
    const SampleRows *rows = &tile->rows;
    const char *broken = NULL;

    for (size_t r = 0; r < rows->count && !broken; r++) {
        Region given;

        pixels_of_shape(&given, &rows->at[r], &tile->options);
        broken = shape_dimension(&rows->at[r]) == 2
                     ? broken_by_polygons(tile, tile->cover[r], &given, &features[r])
                     : broken_by_lines(tile, &rows->at[r], &given, &features[r]);
        region_clear(&given);
        for (size_t other = 0; other < r && !tile->cover[r]; other++) {
            if (!tile->cover[other] && results_overlap(&features[other], &features[r]) &&
                !rows_overlap(tile, &rows->at[other], &rows->at[r]))
                broken = "newly overlapping";
        }
    }
    return !broken && tile->is_fan && has_gap(features, rows->count) ? "left with a gap" : broken;
}

static void print_tile(const SampleTile *tile, const dch_snapped *features, const char *broken)
{
    const dch_tile_options *options = &tile->options;

    (void)fprintf(stderr, "the tile %.17g %.17g,%.17g %.17g, extent %d, buffer %d, clip %d is %s: ",
                  options->x_min, options->y_min, options->x_max, options->y_max, options->extent,
                  options->buffer, options->clip, broken);
    sample_print(&tile->rows.sample);
    for (size_t r = 0; r < tile->rows.count; r++) {
        const dch_snapped *row = &features[r];

        (void)fprintf(stderr, "row %zu, of %zu paths, cover %d\n", r, tile->rows.at[r].count,
                      tile->cover[r]);
        for (size_t k = 0; k < row->polygons.ring_count; k++)
            list_print("ring", row->polygons.points + row->polygons.rings[k].first,
                       row->polygons.rings[k].count);
        for (size_t k = 0; k < row->line_count; k++)
            list_print("line", row->points + row->lines[k].first, row->lines[k].count);
    }
}

bool check_tile(const SampleTile *tile)
{
    static dch_snapped features[SAMPLE_PATHS];
    dch_context context = {0};

    require_ok(&tile->rows.sample, &context, tile_features(&context, tile, features));

    const char *broken = broken_promise(tile, features);

    if (broken)
        print_tile(tile, features, broken);
    for (size_t r = 0; r < tile->rows.count; r++)
        dch_snapped_free(&context, &features[r]);
    return !broken;
}
