#include "slabs.h"

#include <stdlib.h>

/* The line x = start + slope * y, in cells, from one height to another. */
typedef struct {
    mpq_t low, high, start, slope;
    mpq_t bottom, top, sum; /* its x at the slab's two heights */
    size_t polygon;
} Side;

typedef struct {
    const Region *region;
    Side *sides;
    size_t side_count;
    mpq_t *heights;
    size_t height_count;
    size_t first_polygons;
    Cell *cells;
    bool shares;
    Difference difference;
} Slabs;

static void set_ratio(mpq_t value, const mpz_t numerator, const mpz_t denominator)
{
    mpq_set_num(value, numerator);
    mpq_set_den(value, denominator);
    mpq_canonicalize(value);
}

static mpq_ptr new_height(Slabs *slabs)
{
    if (slabs->height_count % 256 == 0) {
        void *grown = realloc(slabs->heights, (slabs->height_count + 256) * sizeof(mpq_t));

        if (!grown)
            abort();
        slabs->heights = grown;
    }
    mpq_init(slabs->heights[slabs->height_count]);
    return slabs->heights[slabs->height_count++];
}

static void add_side(Slabs *slabs, const Segment *segment)
{
    Side *side = &slabs->sides[slabs->side_count++];
    bool rises = mpz_cmp(segment->from.y, segment->to.y) < 0;
    const Spot *low = rises ? &segment->from : &segment->to;
    const Spot *high = rises ? &segment->to : &segment->from;

    side->polygon = segment->polygon;
    mpq_inits(side->low, side->high, side->start, side->slope, side->bottom, side->top, side->sum,
              NULL);
    set_ratio(side->low, low->y, slabs->region->unit);
    set_ratio(side->high, high->y, slabs->region->unit);
    mpz_sub(mpq_numref(side->slope), high->x, low->x);
    mpz_sub(mpq_denref(side->slope), high->y, low->y);
    mpq_canonicalize(side->slope);
    set_ratio(side->start, low->x, slabs->region->unit);
    mpq_mul(side->sum, side->slope, side->low);
    mpq_sub(side->start, side->start, side->sum);
    mpq_set(new_height(slabs), side->low);
    mpq_set(new_height(slabs), side->high);
    for (Side *other = slabs->sides; other < side; other++) {
        if (mpq_cmp(other->low, side->high) >= 0 || mpq_cmp(side->low, other->high) >= 0 ||
            mpq_equal(side->slope, other->slope))
            continue;
        mpq_sub(side->sum, other->start, side->start);
        mpq_sub(side->top, side->slope, other->slope);
        mpq_div(side->sum, side->sum, side->top);
        if (mpq_cmp(side->low, side->sum) < 0 && mpq_cmp(side->sum, side->high) < 0 &&
            mpq_cmp(other->low, side->sum) < 0 && mpq_cmp(side->sum, other->high) < 0)
            mpq_set(new_height(slabs), side->sum);
    }
}

static int by_value(const void *a, const void *b)
{
    return mpq_cmp(a, b);
}

static int by_middle(const void *a, const void *b)
{
    return mpq_cmp((*(Side *const *)a)->sum, (*(Side *const *)b)->sum);
}

static int64_t rounded(const mpq_t value, void (*divide)(mpz_ptr, mpz_srcptr, mpz_srcptr))
{
    mpz_t whole;

    mpz_init(whole);
    divide(whole, mpq_numref(value), mpq_denref(value));

    int64_t result = mpz_get_si(whole);

    mpz_clear(whole);
    return result;
}

/* Adds or takes away the mean, over the slab, of how far a side is to the right of a column. */
static void add_excess(mpq_t sum, const Side *side, int64_t column, int sign)
{
    bool leans = mpq_cmp(side->bottom, side->top) < 0;
    mpq_t least, most;

    mpq_inits(least, most, NULL);
    mpq_set_si(most, column, 1);
    mpq_sub(least, leans ? side->bottom : side->top, most);
    mpq_sub(most, leans ? side->top : side->bottom, most);
    if (mpq_sgn(most) > 0) {
        if (mpq_sgn(least) >= 0) {
            mpq_add(most, most, least);
        } else {
            mpq_sub(least, most, least);
            mpq_mul(most, most, most);
            mpq_div(most, most, least);
        }
        mpq_div_2exp(most, most, 1);
        (sign > 0 ? mpq_add : mpq_sub)(sum, sum, most);
    }
    mpq_clears(least, most, NULL);
}

/* The area of a trapezoid between a column and the next. */
static double clipped_area(const mpq_t bottom, const mpq_t top, const Side *left, const Side *right,
                           int64_t column)
{
    mpq_t width, area;

    mpq_inits(width, area, NULL);
    add_excess(width, right, column, 1);
    add_excess(width, right, column + 1, -1);
    add_excess(width, left, column, -1);
    add_excess(width, left, column + 1, 1);
    mpq_sub(area, top, bottom);
    mpq_mul(area, area, width);

    double result = mpq_get_d(area);

    mpq_clears(width, area, NULL);
    return result;
}

/* A trapezoid with area, in which the given polygons are odd. A missing side is far away. */
static void note(Slabs *slabs, const mpq_t bottom, const mpq_t top, const Side *left,
                 const Side *right, const bool *odd)
{
    const Region *region = slabs->region;
    bool in[2] = {false, false};

    for (size_t p = 1; p <= slabs->sides[slabs->side_count - 1].polygon; p++)
        in[p > slabs->first_polygons] |= odd[p];
    slabs->difference.first_only |= in[0] && !in[1];
    slabs->difference.second_only |= in[1] && !in[0];
    slabs->difference.both |= in[0] && in[1];
    if (!slabs->cells)
        return;

    int64_t j = rounded(bottom, mpz_fdiv_q);
    Cell *row = slabs->cells + (j - region->low.j) * (region->high.i - region->low.i + 1);
    int64_t first =
        left ? rounded(mpq_cmp(left->bottom, left->top) < 0 ? left->bottom : left->top, mpz_fdiv_q)
             : region->low.i;
    int64_t past =
        right ? rounded(mpq_cmp(right->bottom, right->top) > 0 ? right->bottom : right->top,
                        mpz_cdiv_q)
              : region->high.i + 1;

    for (int64_t i = first > region->low.i ? first : region->low.i; i < past && i <= region->high.i;
         i++) {
        Cell *cell = &row[i - region->low.i];

        *(in[1] ? &cell->some_in : &cell->some_out) = true;
        if (slabs->shares && in[1] && left && right)
            cell->share += clipped_area(bottom, top, left, right, i);
    }
}

static void cut_slab(Slabs *slabs, const mpq_t bottom, const mpq_t top, Side **across)
{
    bool odd[SAMPLE_PATHS + 1] = {false};
    size_t count = 0;

    for (Side *side = slabs->sides; side < slabs->sides + slabs->side_count; side++) {
        if (mpq_cmp(side->low, bottom) > 0 || mpq_cmp(side->high, top) < 0)
            continue;
        mpq_mul(side->bottom, side->slope, bottom);
        mpq_add(side->bottom, side->bottom, side->start);
        mpq_mul(side->top, side->slope, top);
        mpq_add(side->top, side->top, side->start);
        mpq_add(side->sum, side->bottom, side->top);
        across[count++] = side;
    }
    qsort(across, count, sizeof *across, by_middle);
    for (size_t k = 0; k <= count; k++) {
        const Side *left = k > 0 ? across[k - 1] : NULL;
        const Side *right = k < count ? across[k] : NULL;

        if (!left || !right || !mpq_equal(left->sum, right->sum))
            note(slabs, bottom, top, left, right, odd);
        if (right)
            odd[right->polygon] ^= true;
    }
}

static void cut(Slabs *slabs)
{
    const Region *region = slabs->region;
    Side **across = calloc(region->count + 1, sizeof *across);

    slabs->sides = calloc(region->count + 1, sizeof(Side));
    for (const Segment *s = region->segments; s < region->segments + region->count; s++) {
        if (s->polygon && mpz_cmp(s->from.y, s->to.y) != 0)
            add_side(slabs, s);
    }
    for (int64_t row = region->low.j; slabs->cells && row <= region->high.j + 1; row++)
        mpq_set_si(new_height(slabs), row, 1);
    if (slabs->side_count > 0 && slabs->heights)
        qsort(slabs->heights, slabs->height_count, sizeof(mpq_t), by_value);
    for (size_t k = 1; slabs->side_count > 0 && k < slabs->height_count; k++) {
        bool wanted = !slabs->cells || (mpq_cmp_si(slabs->heights[k - 1], region->low.j, 1) >= 0 &&
                                        mpq_cmp_si(slabs->heights[k], region->high.j + 1, 1) <= 0);

        if (wanted && !mpq_equal(slabs->heights[k - 1], slabs->heights[k]))
            cut_slab(slabs, slabs->heights[k - 1], slabs->heights[k], across);
    }
    for (size_t k = 0; k < slabs->height_count; k++)
        mpq_clear(slabs->heights[k]);
    for (Side *s = slabs->sides; s < slabs->sides + slabs->side_count; s++)
        mpq_clears(s->low, s->high, s->start, s->slope, s->bottom, s->top, s->sum, NULL);
    free(slabs->heights);
    free(slabs->sides);
    free(across);
}

static Cell *cut_cells(const Region *region, bool shares)
{
    size_t count =
        (size_t)((region->high.i - region->low.i + 1) * (region->high.j - region->low.j + 1));
    Slabs slabs = {.region = region, .cells = calloc(count, sizeof(Cell)), .shares = shares};

    cut(&slabs);
    return slabs.cells;
}

Cell *region_cells(const Region *region)
{
    return cut_cells(region, false);
}

Cell *region_shares(const Region *region)
{
    return cut_cells(region, true);
}

Cell region_cell(const Region *region, dch_point cell)
{
    Region view = *region;
    Cell found = {0};

    view.low = view.high = cell;
    cut(&(Slabs){.region = &view, .cells = &found, .shares = true});
    return found;
}

Difference region_difference(const Region *region, size_t first_polygons)
{
    Slabs slabs = {.region = region, .first_polygons = first_polygons};

    cut(&slabs);
    return slabs.difference;
}
