#include "region.h"

#include <stdlib.h>

static bool is_fine_multiple(const char *text)
{
    mpq_t value;

    mpq_init(value);
    text_value(value, text);
    mpq_mul_2exp(value, value, 20);

    bool whole = mpz_cmp_ui(mpq_denref(value), 1) == 0;

    mpq_clear(value);
    return whole;
}

bool axis_is_exact(AxisText axis)
{
    return is_fine_multiple(axis.origin) && is_fine_multiple(axis.size);
}

static bool within(const mpq_t a, const mpq_t b, const mpq_t tolerance)
{
    mpq_t gap;

    mpq_init(gap);
    mpq_sub(gap, a, b);
    mpq_abs(gap, gap);

    bool near = mpq_cmp(gap, tolerance) <= 0;

    mpq_clear(gap);
    return near;
}

/*
 * On a rounded axis a coordinate goes to a line within the tolerance. Any other may move that far,
 * and moves to its quotient in doubles.
 */
static void round_cells(mpq_t cells, AxisText axis, double x, const mpq_t tolerance, bool halves)
{
    mpq_t moved;

    mpq_init(moved);
    mpq_set_ui(moved, 1, halves ? 4 : 2);
    mpq_add(moved, moved, cells);
    mpq_mul_2exp(moved, moved, halves);
    mpz_fdiv_q(mpq_numref(moved), mpq_numref(moved), mpq_denref(moved));
    mpz_set_ui(mpq_denref(moved), 1);
    mpq_div_2exp(moved, moved, halves);
    if (!within(moved, cells, tolerance)) {
        double size = strtod(axis.size, NULL);

        mpq_set_d(moved, (x - strtod(axis.origin, NULL)) / size);

        /* Near underflow the quotient is rounded just once. */
        if (size < 1e-250) {
            mpf_t precise;
            char text[80];

            mpf_init2(precise, 256);
            mpf_set_q(precise, cells);
            gmp_snprintf(text, sizeof text, "%.50Fe", precise);
            mpq_set_d(moved, strtod(text, NULL));
            mpf_clear(precise);
        }
        if (!within(moved, cells, tolerance))
            abort();
    }
    mpq_set(cells, moved);
    mpq_clear(moved);
}

static void to_cells(mpq_t cells, AxisText axis, double x, bool halves)
{
    mpq_t origin, size, tolerance;

    mpq_inits(cells, origin, size, tolerance, NULL);
    text_value(origin, axis.origin);
    text_value(size, axis.size);
    mpq_set_d(cells, x);
    mpq_abs(tolerance, cells);
    mpq_sub(cells, cells, origin);
    mpq_div(cells, cells, size);
    mpq_abs(origin, origin);
    if (mpq_cmp(origin, tolerance) > 0)
        mpq_set(tolerance, origin);
    if (mpq_cmp(size, tolerance) > 0)
        mpq_set(tolerance, size);
    mpq_div(tolerance, tolerance, size);
    mpq_div_2exp(tolerance, tolerance, 50);
    if (!axis_is_exact(axis))
        round_cells(cells, axis, x, tolerance, halves);
    mpq_clears(origin, size, tolerance, NULL);
}

void sample_move_to_lines(Sample *sample)
{
    dch_grid *grid = sample_grid(sample);

    for (Place *at = sample->vertices; at < sample->vertices + sample->vertex_count; at++) {
        mpq_t x, y;
        Place line;

        to_cells(x, sample->x, at->x, false);
        to_cells(y, sample->y, at->y, false);
        dch_grid_coordinates(
            grid, &(dch_point){mpz_get_si(mpq_numref(x)), mpz_get_si(mpq_numref(y))}, 1, &line);
        at->x = mpz_cmp_ui(mpq_denref(x), 1) == 0 ? line.x : at->x;
        at->y = mpz_cmp_ui(mpq_denref(y), 1) == 0 ? line.y : at->y;
        mpq_clears(x, y, NULL);
    }
    dch_grid_free(&(dch_context){0}, grid);
}

static void scale(mpz_t scaled, const mpq_t cells, const mpz_t unit, int64_t *low, int64_t *high)
{
    mpz_init(scaled);
    mpz_fdiv_q(scaled, mpq_numref(cells), mpq_denref(cells));
    *low = mpz_get_si(scaled) < *low ? mpz_get_si(scaled) : *low;
    *high = mpz_get_si(scaled) >= *high ? mpz_get_si(scaled) + 1 : *high;
    mpz_divexact(scaled, unit, mpq_denref(cells));
    mpz_mul(scaled, scaled, mpq_numref(cells));
}

typedef struct {
    mpq_t x, y;
} Cells;

static void spot_init(Spot *spot, Region *region, const Cells *cells)
{
    scale(spot->x, cells->x, region->unit, &region->low.i, &region->high.i);
    scale(spot->y, cells->y, region->unit, &region->low.j, &region->high.j);
}

void region_init(Region *region, const Sample *sample, bool halves)
{
    Cells *cells = calloc(sample->vertex_count + 1, sizeof *cells);
    size_t polygons = 0;

    *region = (Region){.segments = calloc(sample->vertex_count + 1, sizeof(Segment)),
                       .low = {INT64_MAX, INT64_MAX},
                       .high = {INT64_MIN, INT64_MIN}};
    mpz_init_set_ui(region->unit, 2);
    for (size_t k = 0; k < sample->vertex_count; k++) {
        to_cells(cells[k].x, sample->x, sample->vertices[k].x, halves);
        to_cells(cells[k].y, sample->y, sample->vertices[k].y, halves);
        mpz_lcm(region->unit, region->unit, mpq_denref(cells[k].x));
        mpz_lcm(region->unit, region->unit, mpq_denref(cells[k].y));
    }
    for (const dch_path *path = sample->paths; path < sample->paths + sample->shape.count; path++) {
        const Cells *at = cells + ((const Place *)path->coordinates - sample->vertices);

        polygons += path->kind == DCH_SHELL;
        for (size_t k = path->count > 1; k < path->count; k++) {
            Segment *segment = &region->segments[region->count++];

            spot_init(&segment->from, region, &at[k - (k > 0)]);
            spot_init(&segment->to, region, &at[k]);
            segment->polygon = path->kind == DCH_LINE ? 0 : polygons;
        }
    }
    for (size_t k = 0; k < sample->vertex_count; k++)
        mpq_clears(cells[k].x, cells[k].y, NULL);
    free(cells);
}

void region_clear(Region *region)
{
    for (Segment *s = region->segments; s < region->segments + region->count; s++)
        mpz_clears(s->from.x, s->from.y, s->to.x, s->to.y, NULL);
    mpz_clear(region->unit);
    free(region->segments);
}

/* Kept between calls, since brute force would otherwise spend its time in malloc(). */
static struct {
    bool ready;
    mpz_t a, b, turn;
    Spot spot;
} scratch;

static void prepare_scratch(void)
{
    if (!scratch.ready)
        mpz_inits(scratch.a, scratch.b, scratch.turn, scratch.spot.x, scratch.spot.y, NULL);
    scratch.ready = true;
}

void spot_set(Spot *spot, const Region *region, dch_point point)
{
    mpz_mul_si(spot->x, region->unit, point.i);
    mpz_mul_si(spot->y, region->unit, point.j);
}

int segment_side(const Segment *segment, const Spot *spot)
{
    prepare_scratch();
    mpz_sub(scratch.a, segment->to.x, segment->from.x);
    mpz_sub(scratch.b, spot->y, segment->from.y);
    mpz_mul(scratch.turn, scratch.a, scratch.b);
    mpz_sub(scratch.a, segment->to.y, segment->from.y);
    mpz_sub(scratch.b, spot->x, segment->from.x);
    mpz_submul(scratch.turn, scratch.a, scratch.b);
    return mpz_sgn(scratch.turn);
}

static int order(const mpz_t a, const mpz_t b)
{
    int result = mpz_cmp(a, b);

    return (result > 0) - (result < 0);
}

static bool on_segment(const Segment *s, const Spot *spot)
{
    return order(s->from.y, spot->y) * order(s->to.y, spot->y) <= 0 &&
           order(s->from.x, spot->x) * order(s->to.x, spot->x) <= 0 && segment_side(s, spot) == 0;
}

/* Whether the spot, moved by (e, e^2), is inside a polygon: counts the edges to its right. */
static bool moved_inside(const Region *region, const Spot *spot)
{
    bool odd = false;

    for (size_t k = 0; k < region->count; k++) {
        const Segment *s = &region->segments[k];
        bool rises = order(s->to.y, spot->y) > 0;

        if (s->polygon && rises != (order(s->from.y, spot->y) > 0))
            odd ^= segment_side(s, spot) == (rises ? 1 : -1);
        if (odd && (k + 1 == region->count || s[1].polygon != s->polygon))
            return true;
    }
    return false;
}

void segment_area(mpz_t area, const Segment *s, const Spot *spot)
{
    mpz_mul(area, s->from.x, s->to.y);
    mpz_submul(area, s->from.y, s->to.x);
    mpz_addmul(area, s->to.x, spot->y);
    mpz_submul(area, s->to.y, spot->x);
    mpz_addmul(area, spot->x, s->from.y);
    mpz_submul(area, spot->y, s->from.x);
}

bool region_holds(const Region *region, dch_point point)
{
    prepare_scratch();
    spot_set(&scratch.spot, region, point);
    for (size_t k = 0; k < region->count; k++) {
        if (on_segment(&region->segments[k], &scratch.spot))
            return true;
    }
    return moved_inside(region, &scratch.spot);
}

bool region_holds_centre(const Region *region, dch_point cell)
{
    prepare_scratch();
    spot_set(&scratch.spot, region, (dch_point){2 * cell.i + 1, 2 * cell.j + 1});
    mpz_divexact_ui(scratch.spot.x, scratch.spot.x, 2);
    mpz_divexact_ui(scratch.spot.y, scratch.spot.y, 2);
    return moved_inside(region, &scratch.spot);
}

/* Every vertex is on one side of every edge, and no vertex comes twice. */
int region_convexity(const Region *region)
{
    const Segment *end = region->segments + region->count;
    int turn = 0;

    for (const Segment *s = region->segments; s < end; s++) {
        if (s->polygon != 1 || (s > region->segments && (order(s->from.x, s[-1].to.x) != 0 ||
                                                         order(s->from.y, s[-1].to.y) != 0)))
            return 0;
        for (const Segment *t = region->segments; t < end; t++) {
            int side = segment_side(s, &t->to);

            if (side * turn < 0 ||
                (t != s && order(t->to.x, s->to.x) == 0 && order(t->to.y, s->to.y) == 0))
                return 0;
            turn = side != 0 ? side : turn;
        }
    }
    return turn;
}
