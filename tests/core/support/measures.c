/* The rules for the Z and M of a snapped vertex, word for word, in rational arithmetic. */
#include "measures.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "routes.h"

/* A vertex of the input, and the edge from it to the next vertex of its path, if there is one. */
typedef struct {
    const Spot *spot;
    dch_zm values;
    dch_point rounded;
    List route;
} Given;

/* The vertices of a line, or of all a row's rings. */
typedef struct {
    const Sample *sample;
    const Rounding *rounding;
    Given *at;
    size_t count;
} Givens;

bool same_values(const dch_zm *a, const dch_zm *b, size_t count)
{
    return count == 0 || memcmp((const char *)a, (const char *)b, count * sizeof *a) == 0;
}

static void add_path(Givens *givens, const dch_path *path, const Segment *edges,
                     const dch_zm *values)
{
    for (size_t k = 0; k < path->count; k++) {
        Given *given = &givens->at[givens->count++];
        bool is_end = k == path_segments(path);

        *given = (Given){.spot = is_end ? &edges[k - 1].to : &edges[k].from, .values = values[k]};
        if (!is_end)
            rounding_route(givens->rounding, &edges[k], &given->route);
        given->rounded = is_end ? given[-1].route.at[given[-1].route.count - 1] : *given->route.at;
    }
}

static void empty(Givens *givens)
{
    while (givens->count > 0)
        free(givens->at[--givens->count].route.at);
}

/* Initialises a vector in the shape's own units, times the region's denominator. */
static void vector_between(mpq_t vector[2], const Sample *sample, const Spot *from, const Spot *to)
{
    mpq_t size;

    mpq_inits(vector[0], vector[1], size, NULL);
    mpz_sub(mpq_numref(vector[0]), to->x, from->x);
    mpz_sub(mpq_numref(vector[1]), to->y, from->y);
    for (int axis = 0; axis < 2; axis++) {
        text_value(size, axis ? sample->y.size : sample->x.size);
        mpq_mul(vector[axis], vector[axis], size);
    }
    mpq_clear(size);
}

static void set_dot(mpq_t dot, mpq_t a[2], mpq_t b[2])
{
    mpq_t term;

    mpq_init(term);
    mpq_mul(dot, a[0], b[0]);
    mpq_mul(term, a[1], b[1]);
    mpq_add(dot, dot, term);
    mpq_clear(term);
}

/* A segment's point nearest to a grid point: its share of the way, and its squared distance. */
typedef struct {
    mpq_t share, distance;
} Foot;

static void foot_init(Foot *foot, const Givens *givens, const Given *from, const Given *to,
                      dch_point point)
{
    mpq_t along[2], gap[2], length;
    Spot spot;

    mpz_inits(spot.x, spot.y, NULL);
    mpq_inits(foot->share, foot->distance, length, NULL);
    spot_set(&spot, &givens->rounding->region, point);
    vector_between(along, givens->sample, from->spot, to->spot);
    vector_between(gap, givens->sample, from->spot, &spot);
    set_dot(length, along, along);
    set_dot(foot->share, along, gap);
    if (mpq_sgn(foot->share) > 0)
        mpq_div(foot->share, foot->share, length);
    else
        mpq_set_ui(foot->share, 0, 1);
    if (mpq_cmp_ui(foot->share, 1, 1) > 0)
        mpq_set_ui(foot->share, 1, 1);
    for (int axis = 0; axis < 2; axis++) {
        mpq_mul(along[axis], along[axis], foot->share);
        mpq_sub(gap[axis], gap[axis], along[axis]);
    }
    set_dot(foot->distance, gap, gap);
    mpq_clears(along[0], along[1], gap[0], gap[1], length, NULL);
    mpz_clears(spot.x, spot.y, NULL);
}

/* Negative if a is nearer than b: as vertices for a reach of 0, and as edges for 1. */
static int compare_distances(const Givens *givens, dch_point point, const Given *a, const Given *b,
                             int reach)
{
    Foot on_a, on_b;

    foot_init(&on_a, givens, a, a + reach, point);
    foot_init(&on_b, givens, b, b + reach, point);

    int order = mpq_cmp(on_a.distance, on_b.distance);

    mpq_clears(on_a.share, on_a.distance, on_b.share, on_b.distance, NULL);
    return order;
}

static bool rounds_to(const Given *given, dch_point point)
{
    return given->rounded.i == point.i && given->rounded.j == point.j;
}

/* Of the vertices in [first, end) that round to the point, or NULL. */
static const Given *nearest_vertex(const Givens *givens, const Given *first, const Given *end,
                                   dch_point point)
{
    const Given *best = NULL;

    for (const Given *given = first; given < end; given++) {
        if (!rounds_to(given, point))
            continue;

        int order = best ? compare_distances(givens, point, given, best, 0) : -1;

        order = order != 0 ? order : mpz_cmp(given->spot->x, best->spot->x);
        order = order != 0 ? order : mpz_cmp(given->spot->y, best->spot->y);
        best = order < 0 ? given : best;
    }
    return best;
}

/* Of the edges whose routes have the point, or NULL. */
static const Given *nearest_edge(const Givens *givens, dch_point point)
{
    const Given *best = NULL;

    for (const Given *given = givens->at; given < givens->at + givens->count; given++) {
        if (list_holds(&given->route, point) &&
            (!best || compare_distances(givens, point, given, best, 1) < 0))
            best = given;
    }
    return best;
}

/* The doubles on both sides are tried. A tie goes to the even one, and a zero is positive. */
static double nearest_double_to(const mpq_t exact)
{
    double inner = mpq_get_d(exact) + 0.0;
    double outer = nextafter(inner, mpq_sgn(exact) < 0 ? -INFINITY : INFINITY);
    uint64_t bits = 0;
    mpq_t below, above;

    if (isinf(outer))
        return inner;
    mpq_inits(below, above, NULL);
    mpq_set_d(below, inner);
    mpq_set_d(above, outer);
    mpq_sub(below, exact, below);
    mpq_sub(above, exact, above);
    mpq_abs(below, below);
    mpq_abs(above, above);

    int order = mpq_cmp(below, above);

    mpq_clears(below, above, NULL);
    memcpy(&bits, &inner, sizeof bits);
    return order < 0 || (order == 0 && bits % 2 == 0) ? inner : outer;
}

static double value_between(double from, double to, const mpq_t share)
{
    bool at_start = mpq_sgn(share) == 0;
    bool at_end = mpq_cmp_ui(share, 1, 1) == 0;
    mpq_t exact, term;

    if (from == to || (isnan(from) && !(at_end && !isnan(to))))
        return from;
    if (!isfinite(from) || !isfinite(to)) {
        if (at_start || at_end || isnan(to))
            return at_start ? from : to;
        return isinf(from) && isinf(to) ? NAN : isinf(from) ? from : to;
    }
    mpq_inits(exact, term, NULL);
    mpq_set_ui(exact, 1, 1);
    mpq_sub(exact, exact, share);
    mpq_set_d(term, from);
    mpq_mul(exact, exact, term);
    mpq_set_d(term, to);
    mpq_mul(term, term, share);
    mpq_add(exact, exact, term);

    double value = nearest_double_to(exact);

    mpq_clears(exact, term, NULL);
    return value;
}

static dch_zm interpolated(const Givens *givens, const Given *edge, dch_point point)
{
    Foot foot;

    foot_init(&foot, givens, edge, edge + 1, point);

    dch_zm values = {value_between(edge[0].values.z, edge[1].values.z, foot.share),
                     value_between(edge[0].values.m, edge[1].values.m, foot.share)};

    mpq_clears(foot.share, foot.distance, NULL);
    return values;
}

static bool has_values(dch_point point, const dch_zm *found, dch_zm expected)
{
    bool same = same_values(found, &expected, 1);

    if (!same)
        (void)fprintf(stderr, "%lld %lld has %a %a, and should have %a %a\n", (long long)point.i,
                      (long long)point.j, found->z, found->m, expected.z, expected.m);
    return same;
}

/* A visit is a run of vertices that round to one point. The edge that leaves it may gain more. */
static bool line_follows(const Givens *givens, const dch_zm *found, size_t count)
{
    const Given *last = givens->at + givens->count - 1;
    size_t done = 0;
    bool same = true;

    for (const Given *visit = givens->at, *given = visit; given <= last && done < count; given++) {
        if (given < last && rounds_to(given + 1, given->rounded))
            continue;

        const Given *donor = visit == givens->at ? visit
                             : given == last
                                 ? last
                                 : nearest_vertex(givens, visit, given + 1, given->rounded);

        same &= has_values(given->rounded, &found[done++], donor->values);
        for (size_t k = 1; k + 1 < given->route.count && done < count; k++)
            same &= has_values(given->route.at[k], &found[done++],
                               interpolated(givens, given, given->route.at[k]));
        visit = given + 1;
    }
    return same && done == count;
}

static bool polygons_follow(const Givens *rings, const dch_snapped_zm *snapped)
{
    bool same = true;

    for (size_t k = 0; k < snapped->xy.polygons.point_count; k++) {
        dch_point point = snapped->xy.polygons.points[k];
        const Given *vertex = nearest_vertex(rings, rings->at, rings->at + rings->count, point);
        const Given *edge = vertex ? NULL : nearest_edge(rings, point);

        same &= (vertex || edge) &&
                has_values(point, &snapped->polygon_values[k],
                           vertex ? vertex->values : interpolated(rings, edge, point));
    }
    return same;
}

bool follows_measures(const Rounding *rounding, const MeasuredRows *measured, size_t row,
                      const dch_snapped_zm *snapped)
{
    const Sample *sample = &measured->rows->sample;
    const dch_shape *shape = &measured->rows->at[row];
    const Segment *edges = rounding->region.segments;
    const dch_line *result = snapped->xy.lines;
    Givens rings = {sample, rounding, calloc(sample->vertex_count + 1, sizeof(Given)), 0};
    Givens line = {sample, rounding, calloc(sample->vertex_count + 1, sizeof(Given)), 0};
    bool same = true;

    for (const dch_path *path = sample->paths; path < shape->paths; path++)
        edges += path_segments(path);
    for (const dch_path *path = shape->paths; path < shape->paths + shape->count; path++) {
        add_path(path->kind == DCH_LINE ? &line : &rings, path, edges,
                 measured->values + ((const Place *)path->coordinates - sample->vertices));
        edges += path_segments(path);
        if (path->kind == DCH_LINE && result->count > 0)
            same &= line_follows(&line, snapped->values + result->first, result->count);
        if (path->kind == DCH_LINE)
            result++;
        empty(&line);
    }
    same &= polygons_follow(&rings, snapped);
    empty(&rings);
    free(rings.at);
    free(line.at);
    return same;
}
