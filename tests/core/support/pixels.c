#include "pixels.h"

#include <stdlib.h>

#include "distance.h"

static Sample scratch;

static void spot_to_pixels(Spot *spot, const Segment *bounds, int32_t extent)
{
    mpz_t span;

    mpz_init(span);
    mpz_sub(spot->x, spot->x, bounds->from.x);
    mpz_sub(span, bounds->to.y, bounds->from.y);
    mpz_mul(spot->x, spot->x, span);
    mpz_mul_si(spot->x, spot->x, 2L * extent);
    mpz_sub(spot->y, bounds->to.y, spot->y);
    mpz_sub(span, bounds->to.x, bounds->from.x);
    mpz_mul(spot->y, spot->y, span);
    mpz_mul_si(spot->y, spot->y, 2L * extent);
    mpz_clear(span);
}

/* The bounds are read as one more segment, so that they share the denominator. */
void pixels_of_shape(Region *region, const dch_shape *shape, const dch_tile_options *options)
{
    Place corners[] = {{options->x_min, options->y_min}, {options->x_max, options->y_max}};

    sample_read(&scratch, "1", "");
    for (const dch_path *path = shape->paths; path < shape->paths + shape->count; path++)
        sample_add_path(&scratch, path->kind, path->coordinates, path->count);
    sample_add_path(&scratch, DCH_LINE, corners, 2);
    region_init(region, &scratch, false);

    Segment *bounds = &region->segments[--region->count];

    for (Segment *s = region->segments; s < bounds; s++) {
        spot_to_pixels(&s->from, bounds, options->extent);
        spot_to_pixels(&s->to, bounds, options->extent);
    }
    mpz_sub(bounds->to.x, bounds->to.x, bounds->from.x);
    mpz_sub(bounds->to.y, bounds->to.y, bounds->from.y);
    mpz_mul(region->unit, bounds->to.x, bounds->to.y);
    mpz_mul_2exp(region->unit, region->unit, 1);
    mpz_clears(bounds->from.x, bounds->from.y, bounds->to.x, bounds->to.y, NULL);
}

void pixels_of_results(Region *region, const dch_snapped *features, size_t count)
{
    sample_read(&scratch, "1", "");
    for (size_t k = 0; k < count; k++)
        sample_add(&scratch, &features[k].polygons);
    region_init(region, &scratch, false);
}

/* Places and reaches are multiples of 2^-PLACE_BITS. */
enum {
    PLACE_BITS = 20,
};

static void init_scaled(mpz_t scaled, const Region *region, double pixels)
{
    mpz_init_set_d(scaled, pixels * (1 << PLACE_BITS));
    mpz_mul(scaled, scaled, region->unit);
}

static void init_offset(mpz_t offset, const mpz_t value, const mpz_t scaled_place)
{
    mpz_init(offset);
    mpz_mul_2exp(offset, value, PLACE_BITS);
    mpz_sub(offset, offset, scaled_place);
}

static bool both_beyond(const mpz_t a, const mpz_t b, const mpz_t reach)
{
    return mpz_sgn(a) == mpz_sgn(b) && mpz_cmpabs(a, reach) > 0 && mpz_cmpabs(b, reach) > 0;
}

/* A segment meets a square unless an axis or its own line separates them. */
static bool meets_square(const Segment *s, const Spot *centre, const mpz_t reach)
{
    Spot a, b;
    mpz_t turn;

    init_offset(a.x, s->from.x, centre->x);
    init_offset(a.y, s->from.y, centre->y);
    init_offset(b.x, s->to.x, centre->x);
    init_offset(b.y, s->to.y, centre->y);

    bool meets = !both_beyond(a.x, b.x, reach) && !both_beyond(a.y, b.y, reach);

    mpz_init(turn);
    mpz_mul(turn, a.x, b.y);
    mpz_submul(turn, a.y, b.x);
    mpz_sub(a.x, a.x, b.x);
    mpz_sub(a.y, a.y, b.y);
    mpz_abs(a.x, a.x);
    mpz_abs(a.y, a.y);
    mpz_add(a.x, a.x, a.y);
    mpz_mul(a.x, a.x, reach);
    meets &= mpz_cmpabs(turn, a.x) <= 0;
    mpz_clears(a.x, a.y, b.x, b.y, turn, NULL);
    return meets;
}

bool pixels_are_near(const Region *region, Place place, double reach)
{
    Spot centre;
    mpz_t half_side;
    bool near = false;

    init_scaled(centre.x, region, place.x);
    init_scaled(centre.y, region, place.y);
    init_scaled(half_side, region, reach);
    for (size_t k = 0; k < region->count && !near; k++)
        near =
            region->segments[k].polygon && meets_square(&region->segments[k], &centre, half_side);
    mpz_clears(centre.x, centre.y, half_side, NULL);
    return near;
}

bool pixels_hold(const Region *region, Place place)
{
    Spot spot;
    mpz_t unit;

    init_scaled(spot.x, region, place.x);
    init_scaled(spot.y, region, place.y);
    init_scaled(unit, region, 1);

    bool holds = area_holds(region, &spot, unit);

    mpz_clears(spot.x, spot.y, unit, NULL);
    return holds;
}

/* ---- Lines ---- */

/* A segment as from + t * along, on each axis. */
typedef struct {
    mpq_t from[2], along[2];
    mpq_t enters, leaves; /* the range of t within the box */
} Clip;

static void init_pixel(mpq_t pixel, const mpz_t value, const Region *region)
{
    mpq_init(pixel);
    mpz_set(mpq_numref(pixel), value);
    mpz_set(mpq_denref(pixel), region->unit);
    mpq_canonicalize(pixel);
}

/* The method of Liang and Barsky, for one side: t * along must be on its `sign` side of gap. */
static void clip_to_side(Clip *clip, int axis, long side, int sign)
{
    int heading = mpq_sgn(clip->along[axis]) * sign;
    mpq_t gap;

    mpq_init(gap);
    mpq_set_si(gap, side, 1);
    mpq_sub(gap, gap, clip->from[axis]);
    if (heading == 0 && mpq_sgn(gap) * sign > 0)
        mpq_set_si(clip->enters, 2, 1);
    if (heading != 0)
        mpq_div(gap, gap, clip->along[axis]);
    if (heading > 0 && mpq_cmp(gap, clip->enters) > 0)
        mpq_set(clip->enters, gap);
    if (heading < 0 && mpq_cmp(gap, clip->leaves) < 0)
        mpq_set(clip->leaves, gap);
    mpq_clear(gap);
}

static bool is_near(const mpq_t pixel, double tie)
{
    mpq_t gap;

    mpq_init(gap);
    mpq_set_d(gap, tie);
    mpq_sub(gap, pixel, gap);
    mpq_abs(gap, gap);

    bool near = mpq_cmp_si(gap, 1, 1 << PLACE_BITS) < 0;

    mpq_clear(gap);
    return near;
}

static dch_point rounded_at(PixelLines *lines, const Clip *clip, const mpq_t t)
{
    int64_t whole[2];
    mpq_t pixel, half;

    mpq_inits(pixel, half, NULL);
    mpq_set_si(half, 1, 2);
    for (int axis = 0; axis < 2; axis++) {
        mpq_mul(pixel, t, clip->along[axis]);
        mpq_add(pixel, pixel, clip->from[axis]);
        mpq_add(pixel, pixel, half);
        mpz_fdiv_q(mpq_numref(half), mpq_numref(pixel), mpq_denref(pixel));
        whole[axis] = mpz_get_si(mpq_numref(half));
        mpq_set_si(half, 1, 2);
        lines->near_tie |=
            is_near(pixel, (double)whole[axis]) || is_near(pixel, (double)whole[axis] + 1);
    }
    mpq_clears(pixel, half, NULL);
    return (dch_point){whole[0], whole[1]};
}

static size_t piece_start(const PixelLines *lines)
{
    return lines->count > 0 ? lines->ends[lines->count - 1] : 0;
}

/* Whether b adds nothing between a and c: it is on the segment from one to the other. */
static bool is_between(dch_point a, dch_point b, dch_point c)
{
    return list_turn(a, b, c) == 0 && (b.i - a.i) * (c.i - b.i) >= 0 &&
           (b.j - a.j) * (c.j - b.j) >= 0;
}

static void add_point(PixelLines *lines, dch_point point)
{
    List *points = &lines->points;
    size_t count = points->count - piece_start(lines);

    if (count > 0 && list_equals(&(List){&point, 1, 0}, &points->at[points->count - 1], 1))
        return;
    if (count > 1 &&
        is_between(points->at[points->count - 2], points->at[points->count - 1], point))
        points->count--;
    list_add(points, point);
}

static void end_piece(PixelLines *lines, bool is_point)
{
    if (lines->points.count - piece_start(lines) < (is_point ? 1U : 2U))
        lines->points.count = piece_start(lines);
    else
        lines->ends[lines->count++] = lines->points.count;
}

void pixels_clip_line(PixelLines *lines, const Region *region, const Segment *first, size_t count,
                      bool is_point, const dch_tile_options *options)
{
    long sides[] = {-options->buffer, (long)options->extent + options->buffer};

    for (const Segment *s = first; s < first + count; s++) {
        Clip clip;

        init_pixel(clip.from[0], s->from.x, region);
        init_pixel(clip.from[1], s->from.y, region);
        init_pixel(clip.along[0], s->to.x, region);
        init_pixel(clip.along[1], s->to.y, region);
        mpq_inits(clip.enters, clip.leaves, NULL);
        mpq_set_si(clip.leaves, 1, 1);
        for (int k = 0; k < 4 && options->clip; k++)
            lines->near_tie |= is_near(clip.from[k / 2], (double)sides[k % 2]) ||
                               is_near(clip.along[k / 2], (double)sides[k % 2]);
        for (int axis = 0; axis < 2; axis++)
            mpq_sub(clip.along[axis], clip.along[axis], clip.from[axis]);
        for (int k = 0; k < 4 && options->clip; k++)
            clip_to_side(&clip, k / 2, sides[k % 2], k % 2 ? -1 : 1);
        if (mpq_cmp(clip.enters, clip.leaves) <= 0) {
            add_point(lines, rounded_at(lines, &clip, clip.enters));
            add_point(lines, rounded_at(lines, &clip, clip.leaves));
        }
        if (mpq_cmp_si(clip.leaves, 1, 1) < 0)
            end_piece(lines, is_point);
        mpq_clears(clip.from[0], clip.from[1], clip.along[0], clip.along[1], clip.enters,
                   clip.leaves, NULL);
    }
    end_piece(lines, is_point);
}
