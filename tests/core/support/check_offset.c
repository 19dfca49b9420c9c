/* An offset's promises, by exact distances. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "checks.h"
#include "distance.h"
#include "slabs.h"

enum {
    FEW_CELLS = 4000,
    FEW_VERTICES = 2000,
    JAGGED_VERTICES = 80,
};

dch_result sample_offset(const Sample *sample, double radius, bool downwards)
{
    dch_context context = {0};
    dch_grid *grid = sample_grid_facing(sample, downwards);
    dch_result result;
    dch_status status = dch_offset(&context, grid, &sample->shape, radius, &result);

    if (status != DCH_OK)
        (void)fprintf(stderr, "radius %.17g, ", radius);
    require_ok(sample, &context, status);
    dch_grid_free(&context, grid);
    return result;
}

static dch_point end_of(const Spot *spot)
{
    return (dch_point){mpz_get_si(spot->x) / 2, mpz_get_si(spot->y) / 2};
}

/* One polygon, whose box is at least the buffer's. */
static void region_of_result(Region *region, const dch_result *result, const Buffer *buffer)
{
    *region = (Region){.segments = calloc(result->point_count + 1, sizeof(Segment))};
    mpz_init_set_ui(region->unit, 2);
    buffer_box(buffer, &region->low, &region->high);
    for (size_t r = 0; r < result->ring_count; r++) {
        const dch_point *at = result->points + result->rings[r].first;

        for (size_t k = 0; k < result->rings[r].count; k++) {
            Segment *s = &region->segments[region->count++];

            mpz_inits(s->from.x, s->from.y, s->to.x, s->to.y, NULL);
            spot_set(&s->from, region, at[k]);
            spot_set(&s->to, region, at[(k + 1) % result->rings[r].count]);
            s->polygon = 1;
        }
    }
}

/* The contract's t, in world units. */
static double tolerance_of(AxisText axis, int64_t low, int64_t high)
{
    double most = fmax(fabs(axis_place(axis, low, 0)), fabs(axis_place(axis, high, 0)));

    return axis_is_exact(axis) ? 0 : 0x1p-50 * fmax(most, fabs(strtod(axis.origin, NULL)));
}

/* The smaller size, unless that is below what fixed point resolves on the other axis. */
static double finest_length(const Buffer *buffer, const Region *offset)
{
    Rough size = buffer->rough_size;
    long double span = fmaxl(offset->high.i - offset->low.i, offset->high.j - offset->low.j);

    return (double)fmaxl(fminl(size.x, size.y), 0x1p-48L * span * fmaxl(size.x, size.y));
}

/* Once its boundary keeps away, one point of each ring and of each piece shows the side. */
static const char *broken_distance(const Buffer *buffer, const Region *offset,
                                   const dch_result *result)
{
    for (const Segment *s = offset->segments; s < offset->segments + offset->count; s++) {
        if (buffer_is_near(buffer, end_of(&s->from), end_of(&s->to)))
            return "too near";
    }
    for (size_t r = 0; r < result->ring_count; r++) {
        if (area_holds_point(&buffer->region, result->points[result->rings[r].first]) !=
            buffer->negative)
            return "on the wrong side";
    }
    for (size_t k = 0; k < buffer->count; k++) {
        const Piece *piece = &buffer->pieces[k];

        if (area_holds(offset, &piece->segment.from, piece->unit) == buffer->negative)
            return "on the wrong side of an edge";
    }
    return NULL;
}

/* For a cell that has some area in the offset, or for a negative radius some outside it. */
static bool strays_into(const Buffer *buffer, dch_point cell)
{
    bool strays = buffer->negative ? buffer_selects(buffer, DCH_INSIDE, cell)
                                   : !buffer_selects(buffer, DCH_OVERLAP, cell);

    if (strays)
        list_print("cell", &cell, 1);
    return strays;
}

/* The cell on the left of an edge at its start, or on its right. */
static dch_point cell_beside(dch_point from, dch_point to, bool left)
{
    return (dch_point){from.i - (to.i == from.i ? (to.j > from.j) == left : to.i < from.i),
                       from.j - (to.j == from.j ? (to.i < from.i) == left : to.j < from.j)};
}

static bool is_tight(const Buffer *buffer, const Region *offset)
{
    dch_point low = offset->low;
    dch_point high = offset->high;
    bool tight = true;

    for (const Segment *s = offset->segments; s < offset->segments + offset->count; s++) {
        dch_point from = end_of(&s->from);
        dch_point to = end_of(&s->to);

        if (strays_into(buffer, cell_beside(from, to, !buffer->negative)) ||
            strays_into(buffer, cell_beside(to, from, buffer->negative)))
            return false;
    }
    if ((double)(high.i - low.i) * (double)(high.j - low.j) > FEW_CELLS) {
        Random random = {.state = offset->count};

        for (int k = 0; tight && k < 20; k++) {
            dch_point cell = {random_between(&random, low.i, high.i), 0};

            cell.j = random_between(&random, low.j, high.j);
            tight =
                region_holds_centre(offset, cell) == buffer->negative || !strays_into(buffer, cell);
        }
        return tight;
    }

    Cell *cells = region_cells(offset);
    const Cell *cell = cells;

    for (int64_t j = low.j; j <= high.j; j++) {
        for (int64_t i = low.i; tight && i <= high.i; i++, cell++) {
            if (buffer->negative ? cell->some_out || !cell->some_in : cell->some_in)
                tight = !strays_into(buffer, (dch_point){i, j});
        }
    }
    free(cells);
    return tight;
}

static bool is_mirrored(const Sample *sample, double radius, const dch_result *result)
{
    dch_result mirror = sample_offset(sample, radius, true);

    for (size_t k = 0; k < mirror.point_count; k++)
        mirror.points[k].j *= -1;

    bool same = same_result(result, &mirror);

    free(mirror.points);
    return same;
}

static const char *broken_promise(const Sample *sample, double radius, double stray,
                                  const dch_result *result)
{
    bool exact = axis_is_exact(sample->x) && axis_is_exact(sample->y);
    const char *broken = NULL;
    Buffer buffer;
    Region offset;

    if (!is_valid(sample, result, exact))
        return "invalid";
    if (exact && !in_normal_form(result, result->point_count > FEW_VERTICES))
        return "not in normal form";
    if (!is_mirrored(sample, radius, result))
        return "different when rows count downwards";
    buffer_init(&buffer, sample, radius, false);
    region_of_result(&offset, result, &buffer);

    double tolerance = tolerance_of(sample->x, offset.low.i, offset.high.i) +
                       tolerance_of(sample->y, offset.low.j, offset.high.j);

    buffer_widen(&buffer, -tolerance);
    if (mpq_sgn(buffer.radius) > 0)
        broken = broken_distance(&buffer, &offset, result);
    buffer_widen(&buffer, tolerance);
    buffer_widen(&buffer, stray * finest_length(&buffer, &offset) + tolerance);
    if (!broken && !is_tight(&buffer, &offset))
        broken = "not tight";
    region_clear(&offset);
    buffer_clear(&buffer);
    return broken;
}

bool check_offset(const Sample *sample, double radius, double stray)
{
    dch_result result = sample_offset(sample, radius, false);
    const char *broken = broken_promise(sample, radius, stray, &result);

    if (broken) {
        (void)fprintf(stderr, "offset is %s: radius %.17g, ", broken, radius);
        sample_print(sample);
        for (size_t r = 0; r < result.ring_count && result.point_count < FEW_VERTICES; r++)
            list_print(result.rings[r].hole ? "hole" : "shell",
                       result.points + result.rings[r].first, result.rings[r].count);
    }
    free(result.points);
    return !broken;
}

double sample_draw_jagged(Sample *sample, Random *random)
{
    static const char *const sizes[] = {"1", "0.25", "0.1", "1e-7"};
    Place places[JAGGED_VERTICES + 1];
    int64_t count = random_between(random, 30, JAGGED_VERTICES);
    int64_t corner = one_in(random, 2) ? 0 : 700000000;
    double cells = (double)random_between(random, 4, 120);
    double depth = random_fraction(random);
    bool track = one_in(random, 3);
    bool ties = one_in(random, 2);
    Place at = {0, 0};

    sample_read(sample, sizes[random_between(random, 0, LENGTH(sizes) - 1)], "");
    for (int64_t k = 0; k < count; k++) {
        double angle = 8 * atan(1) * (double)k / (double)count;
        double reach = cells * (1 - depth * random_fraction(random));

        if (track) {
            at.x += cells / 8 * (double)random_between(random, -1, 1);
            at.y += cells / 8 * (double)random_between(random, -1, 1);
        } else {
            at = (Place){reach * cos(angle), reach * sin(angle)};
        }
        places[k] = (Place){axis_place(sample->x, corner, ties ? round(at.x) : at.x),
                            axis_place(sample->y, corner, ties ? round(at.y) : at.y)};
    }
    places[count] = places[0];
    sample_add_path(sample, track ? DCH_LINE : DCH_SHELL, places, (size_t)count + 1);
    cells *=
        track || one_in(random, 2) ? 0.1 + 12 * random_fraction(random) : -(1 - depth) / 2 - 0.05;
    return axis_place(sample->x, 0, ties ? ceil(fabs(cells)) * copysign(1, cells) : cells);
}

/* Makes each vertex of the sample's one path a part: a point, a line or a triangle. */
static void scatter(Sample *sample, Random *random)
{
    Place places[JAGGED_VERTICES + 1];
    size_t count = sample->vertex_count;

    memcpy(places, sample->vertices, count * sizeof *places);
    sample_start(sample, sample->x, sample->y);
    for (size_t k = 0; k + 2 < count; k++) {
        size_t size = (size_t)random_between(random, 1, 3);

        sample_add_path(sample, size == 3 ? DCH_SHELL : DCH_LINE,
                        (Place[]){places[k], places[k + 1], places[k + 2], places[k]},
                        size + (size == 3));
    }
}

bool check_jagged_offset(Sample *sample, Random *random)
{
    double radius = sample_draw_jagged(sample, random);

    if (radius > 0 && one_in(random, 3))
        scatter(sample, random);
    if (one_in(random, 2)) {
        dch_result first = sample_offset(sample, radius, false);

        if (first.ring_count > 0) {
            sample_take(sample, &first);
            radius = -radius;
        }
        free(first.points);
    }
    return check_offset(sample, radius, 1.0 / 16);
}
