#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "checks.h"
#include "dch_geos.h"
#include "slabs.h"

dch_result sample_snap(const Sample *sample, bool inner)
{
    dch_context context = {0};
    dch_grid *grid = sample_grid(sample);
    dch_result result;

    require_ok(sample, &context,
               (inner ? dch_inner : dch_outer)(&context, grid, &sample->shape, &result));
    dch_grid_free(&context, grid);
    return result;
}

/* Frees the grid. */
static bool valid_by_geos(dch_grid *grid, const dch_result *result)
{
    static GEOSContextHandle_t geos;
    dch_context context = {0};
    GEOSGeometry *geometry = NULL;

    geos = geos ? geos : GEOS_init_r();

    bool valid = dch_geos_write(&context, geos, grid, result, true, &geometry) == DCH_OK &&
                 GEOSisValid_r(geos, geometry) == 1;

    GEOSGeom_destroy_r(geos, geometry);
    dch_grid_free(&context, grid);
    return valid;
}

bool is_valid(const Sample *sample, const dch_result *result, bool as_indexes)
{
    dch_grid *indexes = NULL;

    return (!as_indexes || (dch_grid_new_square(&(dch_context){0}, 1, &indexes) == DCH_OK &&
                            valid_by_geos(indexes, result))) &&
           (abs(ilogb(strtod(sample->x.size, NULL))) > 100 ||
            abs(ilogb(strtod(sample->y.size, NULL))) > 100 ||
            valid_by_geos(sample_grid(sample), result));
}

static size_t times_used(const dch_result *result, dch_point point)
{
    size_t count = 0;

    for (size_t k = 0; k < result->point_count; k++)
        count += result->points[k].i == point.i && result->points[k].j == point.j;
    return count;
}

bool in_normal_form(const dch_result *result, bool collinear_allowed)
{
    for (const dch_ring *ring = result->rings; ring && ring < result->rings + result->ring_count;
         ring++) {
        const dch_point *at = result->points + ring->first;
        size_t n = ring->count;

        if (list_turn(at[n - 1], at[0], at[1]) != (ring->hole ? -1 : 1))
            return false;
        for (size_t k = 1; k < n; k++) {
            if (at[k].j < at->j || (at[k].j == at->j && at[k].i < at->i) ||
                (!collinear_allowed && list_turn(at[k - 1], at[k], at[(k + 1) % n]) == 0 &&
                 times_used(result, at[k]) < 2))
                return false;
        }
    }
    return result->ring_count > 0 || result->point_count == 0;
}

bool same_result(const dch_result *a, const dch_result *b)
{
    bool same = a->ring_count == b->ring_count &&
                list_equals(&(List){a->points, a->point_count, 0}, b->points, b->point_count);

    for (size_t r = 0; same && r < a->ring_count; r++)
        same = a->rings[r].count == b->rings[r].count && a->rings[r].hole == b->rings[r].hole;
    return same;
}

static void sample_copy(Sample *copy, const Sample *sample)
{
    copy->x = sample->x;
    copy->y = sample->y;
    copy->corner = sample->corner;
    copy->cells = sample->cells;
    copy->vertex_count = sample->vertex_count;
    copy->shape = (dch_shape){copy->paths, sample->shape.count};
    memcpy(copy->vertices, sample->vertices, sample->vertex_count * sizeof(Place));
    for (size_t p = 0; p < sample->shape.count; p++) {
        copy->paths[p] = sample->paths[p];
        copy->paths[p].coordinates =
            copy->vertices + ((const Place *)sample->paths[p].coordinates - sample->vertices);
    }
}

static bool is_rounded(const Sample *sample)
{
    return !axis_is_exact(sample->x) || !axis_is_exact(sample->y);
}

/* The grid of size 1 takes every coordinate as it is. */
static bool side_holds(const Sample *sample, const dch_result *result, bool inner, bool move)
{
    static Sample both;
    size_t polygons = 0;
    Region region;

    sample_copy(&both, sample);
    for (size_t p = 0; p < both.shape.count; p++)
        polygons += both.paths[p].kind == DCH_SHELL;
    if (move)
        sample_move_to_lines(&both);
    sample_add(&both, result);
    both.x = both.y = (AxisText){"0", "1"};
    region_init(&region, &both, false);

    Difference difference = region_difference(&region, polygons);

    region_clear(&region);
    return !(inner ? difference.second_only : difference.first_only);
}

bool keeps_side(const Sample *sample, const dch_result *result, bool inner)
{
    return side_holds(sample, result, inner, false) ||
           (is_rounded(sample) && side_holds(sample, result, inner, true));
}

static Place in_cells(const Sample *sample, Place world)
{
    return (Place){(world.x - strtod(sample->x.origin, NULL)) / strtod(sample->x.size, NULL) -
                       (double)sample->corner.i,
                   (world.y - strtod(sample->y.origin, NULL)) / strtod(sample->y.size, NULL) -
                       (double)sample->corner.j};
}

/* Whether a place is within a hair of a segment, and is not one of its ends. */
static bool is_near(Place at, Place from, Place to, double hair)
{
    Place along = {to.x - from.x, to.y - from.y};
    double length = hypot(along.x, along.y);
    double share = ((at.x - from.x) * along.x + (at.y - from.y) * along.y) / length;

    return share > hair && share < length - hair &&
           fabs((at.x - from.x) * along.y - (at.y - from.y) * along.x) < hair * length;
}

static bool straddles(Place from, Place to, Place a, Place b)
{
    Place along = {to.x - from.x, to.y - from.y};

    return ((a.x - from.x) * along.y - (a.y - from.y) * along.x) *
               ((b.x - from.x) * along.y - (b.y - from.y) * along.x) <
           0;
}

/* Whether a grid point, a vertex or a crossing may be within rounding of an edge. */
static bool has_tie(const Sample *sample)
{
    const Place *at = sample->vertices;
    Place zero = in_cells(sample, (Place){0, 0});
    double hair = 0x1p-46 * (1e5 + fabs(zero.x) + fabs(zero.y));

    for (size_t k = 0; k + 1 < sample->vertex_count; k++) {
        Place from = in_cells(sample, at[k]);
        Place to = in_cells(sample, at[k + 1]);

        for (size_t v = 0; v < sample->vertex_count; v++) {
            Place vertex = in_cells(sample, at[v]);
            Place next = in_cells(sample, at[v + (v + 1 < sample->vertex_count)]);

            if (is_near(vertex, from, to, hair) ||
                (straddles(from, to, vertex, next) && straddles(vertex, next, from, to)) ||
                ((at[v].x != at[k].x || at[v].y != at[k].y) &&
                 hypot(vertex.x - from.x, vertex.y - from.y) < hair))
                return true;
        }
        for (long i = lround(fmin(from.x, to.x)); i <= lround(fmax(from.x, to.x)); i++) {
            for (long j = lround(fmin(from.y, to.y)); j <= lround(fmax(from.y, to.y)); j++) {
                if (is_near((Place){(double)i, (double)j}, from, to, hair))
                    return true;
            }
        }
    }
    return false;
}

/* A vertex may tie with an edge of the result, and the cells around it are then free. */
static void drop_cells_at_vertices(const Sample *sample, List *cells)
{
    size_t kept = 0;

    for (size_t k = 0; k < cells->count; k++) {
        bool touches = false;

        for (size_t v = 0; v < sample->vertex_count; v++) {
            Place at = in_cells(sample, sample->vertices[v]);

            touches |= fabs(at.x - (double)(cells->at[k].i - sample->corner.i) - 0.5) < 0.51 &&
                       fabs(at.y - (double)(cells->at[k].j - sample->corner.j) - 0.5) < 0.51;
        }
        cells->at[kept] = cells->at[k];
        kept += !touches;
    }
    cells->count = kept;
}

static bool same_cells(const Sample *given, const Sample *snapped, dch_rule rule)
{
    List first = brute_selection(given, rule);
    List second = brute_selection(snapped, rule);

    if (is_rounded(given)) {
        drop_cells_at_vertices(given, &first);
        drop_cells_at_vertices(given, &second);
    }

    bool same = list_equals(&first, second.at, second.count);

    free(first.at);
    free(second.at);
    return same;
}

static const char *broken_promise(const Sample *sample, const dch_result *result, bool inner,
                                  Promises promises)
{
    static Sample other;
    bool strict = !is_rounded(sample) || (promises == CELLS && !has_tie(sample));

    if (!is_valid(sample, result, strict))
        return "invalid";
    if (strict && !in_normal_form(result, is_rounded(sample)))
        return "not in normal form";
    if (!keeps_side(sample, result, inner))
        return "on the wrong side";

    /* Given that, the promise about cells is that the result has the same ones. */
    sample_copy(&other, sample);
    sample_take(&other, result);
    if (strict && promises == CELLS &&
        !same_cells(sample, &other, inner ? DCH_INSIDE : DCH_OVERLAP))
        return "more than a cell away";

    dch_result again = sample_snap(&other, inner);
    dch_result opposite = sample_snap(&other, !inner);
    bool fixed =
        same_result(result, &again) && (is_rounded(sample) || same_result(result, &opposite));

    free(again.points);
    free(opposite.points);
    return fixed ? NULL : "changed by snapping again";
}

bool check_inner_outer(const Sample *sample, bool inner, Promises promises)
{
    dch_result result = sample_snap(sample, inner);
    const char *broken = broken_promise(sample, &result, inner, promises);

    if (broken) {
        (void)fprintf(stderr, "%s is %s: ", inner ? "inner" : "outer", broken);
        sample_print(sample);
        for (size_t r = 0; r < result.ring_count; r++)
            list_print(result.rings[r].hole ? "hole" : "shell",
                       result.points + result.rings[r].first, result.rings[r].count);
    }
    free(result.points);
    return !broken;
}
