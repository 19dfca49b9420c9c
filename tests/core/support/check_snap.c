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

/* As indexes, and as coordinates too unless their products would be out of GEOS's range. */
static bool is_valid(const Sample *sample, const dch_result *result)
{
    dch_grid *indexes = NULL;

    return dch_grid_new_square(&(dch_context){0}, 1, &indexes) == DCH_OK &&
           valid_by_geos(indexes, result) &&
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

static bool in_normal_form(const dch_result *result)
{
    for (const dch_ring *ring = result->rings; ring && ring < result->rings + result->ring_count;
         ring++) {
        const dch_point *at = result->points + ring->first;
        size_t n = ring->count;

        if (list_turn(at[n - 1], at[0], at[1]) != (ring->hole ? -1 : 1))
            return false;
        for (size_t k = 1; k < n; k++) {
            if (at[k].j < at->j || (at[k].j == at->j && at[k].i < at->i) ||
                (list_turn(at[k - 1], at[k], at[(k + 1) % n]) == 0 &&
                 times_used(result, at[k]) < 2))
                return false;
        }
    }
    return result->ring_count > 0 || result->point_count == 0;
}

static bool same_result(const dch_result *a, const dch_result *b)
{
    bool same = a->ring_count == b->ring_count &&
                list_equals(&(List){a->points, a->point_count, 0}, b->points, b->point_count);

    for (size_t r = 0; same && r < a->ring_count; r++)
        same = a->rings[r].count == b->rings[r].count && a->rings[r].hole == b->rings[r].hole;
    return same;
}

static bool same_cells(const Sample *a, const Sample *b, dch_rule rule)
{
    List first = brute_selection(a, rule);
    List second = brute_selection(b, rule);
    bool same = list_equals(&first, second.at, second.count);

    free(first.at);
    free(second.at);
    return same;
}

static const char *broken_promise(const Sample *sample, const dch_result *result, bool inner,
                                  Promises promises)
{
    static Sample other;
    size_t polygons = 0;
    Region region;

    if (!is_valid(sample, result))
        return "invalid";
    if (!in_normal_form(result))
        return "not in normal form";
    other = *sample;
    other.shape.paths = other.paths;
    for (size_t p = 0; p < other.shape.count; p++) {
        other.paths[p].coordinates =
            other.vertices + ((const Place *)sample->paths[p].coordinates - sample->vertices);
        polygons += other.paths[p].kind == DCH_SHELL;
    }
    sample_add(&other, result);
    region_init(&region, &other, false);

    Difference difference = region_difference(&region, polygons);

    region_clear(&region);
    if (promises >= SIDE && (inner ? difference.second_only : difference.first_only))
        return "on the wrong side";

    /* Given that, the promise about cells is that the result has the same ones. */
    sample_take(&other, result);
    if (promises == CELLS && !same_cells(sample, &other, inner ? DCH_INSIDE : DCH_OVERLAP))
        return "more than a cell away";

    dch_result again = sample_snap(&other, inner);
    dch_result opposite = sample_snap(&other, !inner);
    bool fixed = same_result(result, &again) && same_result(result, &opposite);

    free(again.points);
    free(opposite.points);
    return fixed ? NULL : "changed by snapping again";
}

bool check_snap(const Sample *sample, bool inner, Promises promises)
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
