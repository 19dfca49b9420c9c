#include "grid/grid.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>

enum {
    EXACT_TWOS = -20,    /* an exact axis is made of multiples of 2^-20 */
    TOLERANCE_BITS = 50, /* a rounded axis tolerates 2^-50 of the largest magnitude */
};

/*
 * A size between this and its inverse can be multiplied by any index, or by the 2^-100 of an error
 * bound, without overflow or underflow.
 */
#define WELL_SCALED 0x1p800

typedef struct {
    const char *origin_name, *size_name;
    double origin, size;
    bool may_descend;
} AxisRequest;

typedef struct {
    AxisRequest x, y;
    dch_grid **grid;
} GridRequest;

static void check_axis(Job *job, const AxisRequest *given)
{
    double size = given->may_descend ? fabs(given->size) : given->size;

    if (!(size > 0) || isinf(size))
        job_fail(job, DCH_INVALID,
                 size < 0 && isfinite(size) ? "Only size_y may be negative." : NULL,
                 "%s must be %s and finite, but is %s", given->size_name,
                 given->may_descend ? "non-zero" : "positive", printed(given->size).text);
    if (!isfinite(given->origin))
        job_fail(job, DCH_INVALID, NULL, "%s must be finite, but is %s", given->origin_name,
                 printed(given->origin).text);
    if (fabs(given->origin) > GRID_LIMIT * size)
        job_fail(job, DCH_OUT_OF_RANGE, "Use a larger size, or an origin nearer to zero.",
                 "%s %s is more than 2^48 cells of size %s", given->origin_name,
                 printed(given->origin).text, printed(given->size).text);
}

/* digits * 2^twos * 5^fives for exponents of zero or more. Exact if it is below 2^53. */
static double whole_number(int64_t digits, int twos, int fives)
{
    double value = ldexp((double)digits, twos);

    while (fives-- > 0)
        value *= 5;
    return value;
}

/* Scales the origin and the size to whole numbers, and finds how many lines stay within 2^53. */
static void find_short_form(Axis *axis)
{
    Number origin = axis->true_origin;
    Number size = axis->true_size;
    int twos = (int)min64(0, min64(origin.twos, size.twos));
    int fives = (int)min64(0, min64(origin.fives, size.fives));

    axis->form.start = whole_number(origin.digits, origin.twos - twos, origin.fives - fives);
    axis->form.step = whole_number(size.digits, size.twos - twos, size.fives - fives);
    axis->form.divisor = whole_number(1, -twos, -fives);
    axis->short_lines = -1;

    /* 5^22 is the last power of five that is a double. */
    if (axis->well_scaled && fives >= -22 && fabs(axis->form.start) < 0x1p53 &&
        axis->form.step < 0x1p53)
        axis->short_lines =
            ((INT64_C(1) << 53) - (int64_t)fabs(axis->form.start)) / (int64_t)axis->form.step;
}

/* The true value of a number minus the double that stands for it. */
static double rest_of(Number number, double rounded)
{
    mpq_t value, other;

    if (number.fives == 0 && llabs(number.digits) < INT64_C(1) << 53)
        return 0;
    mpq_inits(value, other, NULL);
    number_value(value, number);
    mpq_set_d(other, rounded);
    mpq_sub(value, value, other);

    double rest = mpq_get_d(value);

    mpq_clears(value, other, NULL);
    return rest;
}

static Axis make_axis(char name, const AxisRequest *given)
{
    Axis axis = {.name = name, .origin = given->origin, .size = fabs(given->size)};
    Number origin = axis.true_origin = number_read(axis.origin);
    Number size = axis.true_size = number_read(axis.size);

    axis.exact =
        min64(origin.fives, size.fives) >= 0 && min64(origin.twos, size.twos) >= EXACT_TWOS;
    axis.well_scaled = axis.size > 1 / WELL_SCALED && axis.size < WELL_SCALED &&
                       (axis.origin == 0 || fabs(axis.origin) > 1 / WELL_SCALED);
    axis.doubt = axis.well_scaled ? 0x1p-48 * (fabs(axis.origin) / axis.size + 1) : INFINITY;
    axis.origin_rest = rest_of(origin, axis.origin);
    axis.size_rest = rest_of(size, axis.size);
    find_short_form(&axis);
    return axis;
}

static void make_grid(Job *job, void *argument)
{
    GridRequest *request = argument;

    *request->grid = NULL;
    check_axis(job, &request->x);
    check_axis(job, &request->y);
    *request->grid = job_export(job, sizeof(dch_grid));
    **request->grid = (dch_grid){make_axis('x', &request->x), make_axis('y', &request->y),
                                 request->y.size < 0 ? DOWN : UP};
}

dch_status dch_grid_new(dch_context *context, double origin_x, double origin_y, double size_x,
                        double size_y, dch_grid **grid)
{
    GridRequest request = {{"origin_x", "size_x", origin_x, size_x, false},
                           {"origin_y", "size_y", origin_y, size_y, true},
                           grid};

    return job_do(context, make_grid, &request);
}

dch_status dch_grid_new_square(dch_context *context, double size, dch_grid **grid)
{
    GridRequest request = {
        {"origin_x", "size", 0, size, false}, {"origin_y", "size", 0, size, false}, grid};

    return job_do(context, make_grid, &request);
}

void dch_grid_free(dch_context *context, dch_grid *grid)
{
    context_release(context, grid);
}

static Axis axis_unrounded(const Axis *axis)
{
    int twos = (int)min64(ilogb(axis->size) + 1, DBL_MAX_EXP - 1);

    return (Axis){.name = axis->name,
                  .exact = true,
                  .size = ldexp(1, twos),
                  .true_size = {.digits = 1, .twos = twos},
                  .short_lines = INT64_MAX};
}

dch_grid grid_unrounded(const dch_grid *grid)
{
    return (dch_grid){axis_unrounded(&grid->x), axis_unrounded(&grid->y), grid->rows};
}

/* The exact coordinate of line k. */
static void true_line(mpq_t line, const Axis *axis, int64_t k)
{
    mpq_t origin;

    mpq_init(origin);
    number_value(origin, axis->true_origin);
    number_value(line, axis->true_size);
    mpz_mul_si(mpq_numref(line), mpq_numref(line), k);
    mpq_canonicalize(line);
    mpq_add(line, line, origin);
    mpq_clear(origin);
}

/*
 * Computes line k in double-double arithmetic, with an error of at most 2^-100 of its terms.
 * Returns false if that error leaves two candidates for the nearest double.
 */
static bool line_in_two_doubles(const Axis *axis, double k, double *line)
{
    double product = k * axis->size;
    double sum = product + axis->origin;
    double share = sum - product;
    double lost = (product - (sum - share)) + (axis->origin - share);
    double tail = lost + fma(k, axis->size, -product) + k * axis->size_rest + axis->origin_rest;
    double error = 0x1p-100 * (fabs(product) + fabs(axis->origin));

    *line = sum + (tail + error);
    return *line == sum + (tail - error);
}

/* The double nearest to a line that is beyond the short form. Adding 0.0 turns -0 into 0. */
static double long_line(const Axis *axis, int64_t k)
{
    double line = 0;
    mpq_t value;

    if (axis->well_scaled && fabs((double)k) < 0x1p53 &&
        line_in_two_doubles(axis, (double)k, &line))
        return line + 0.0;
    mpq_init(value);
    true_line(value, axis, k);
    line = nearest_double(value);
    mpq_clear(value);
    return line;
}

static inline double line_of(const Axis *axis, int64_t k)
{
    if (k > axis->short_lines || k < -axis->short_lines)
        return long_line(axis, k);
    return (axis->form.start + (double)k * axis->form.step) / axis->form.divisor;
}

double axis_line(const Axis *axis, int64_t k)
{
    return line_of(axis, k);
}

double axis_rounding(const Axis *axis, int64_t first, int64_t last)
{
    double origin = axis->origin / axis->size;
    double furthest = fmax(fabs(origin + (double)first), fabs(origin + (double)last)) + 1;

    return axis->exact
               ? 0
               : fmax(0x1.01p-53 * furthest, axis->well_scaled ? 0 : DBL_TRUE_MIN / axis->size);
}

/* An x and a y, so that one instruction divides both. */
typedef double Both __attribute__((vector_size(2 * sizeof(double))));

void dch_grid_coordinates(const dch_grid *grid, const dch_point *points, size_t count,
                          void *coordinates)
{
    const Both start = {grid->x.form.start, grid->y.form.start};
    const Both step = {grid->x.form.step, grid->y.form.step};
    const Both divisor = {grid->x.form.divisor, grid->y.form.divisor};
    const uint64_t rows = (uint64_t)grid->rows; /* unsigned, so that no j overflows */
    int64_t limit = min64(grid->x.short_lines, grid->y.short_lines);
    uint64_t lines = limit < 0 ? 0 : 2 * (uint64_t)limit + 1;

    for (size_t k = 0; k < count; k++) {
        Point at = {points[k].i, (int64_t)(rows * (uint64_t)points[k].j)};
        Both pair = (start + (Both){(double)at.i, (double)at.j} * step) / divisor;

        if (__builtin_expect((uint64_t)at.i + (uint64_t)limit >= lines ||
                                 (uint64_t)at.j + (uint64_t)limit >= lines,
                             false))
            pair = (Both){axis_line(&grid->x, at.i), axis_line(&grid->y, at.j)};
        memcpy((char *)coordinates + k * sizeof pair, &pair, sizeof pair);
    }
}

void dch_run_corners(const dch_grid *grid, dch_run run, dch_point corners[4])
{
    int64_t bottom = run.j + (grid->rows == DOWN);
    int64_t top = run.j + (grid->rows == UP);

    corners[0] = (Point){run.i_min, bottom};
    corners[1] = (Point){run.i_min, top};
    corners[2] = (Point){run.i_max + 1, top};
    corners[3] = (Point){run.i_max + 1, bottom};
}

static bool line_is_double(const Axis *axis, int64_t k)
{
    mpq_t line, rounded;

    mpq_inits(line, rounded, NULL);
    true_line(line, axis, k);
    mpq_set_d(rounded, mpq_get_d(line));

    bool equal = mpq_equal(line, rounded);

    mpq_clears(line, rounded, NULL);
    return equal;
}

void axis_check_lines(Job *job, const Axis *axis, int64_t first, int64_t last)
{
    /*
     * A line is a double if its highest and lowest bits are close enough. The highest bit of all is
     * in an outermost line, and one of any two neighbouring lines has the lowest bit of all. So the
     * two lines at each end decide for the whole range.
     */
    const int64_t outermost[] = {first, min64(first + 1, last), max64(last - 1, first), last};

    if (first > last || (first >= -axis->short_lines && last <= axis->short_lines))
        return;
    for (size_t k = 0; k < 4; k++) {
        double line = axis_line(axis, outermost[k]);

        if (isinf(line) || (axis->exact && !line_is_double(axis, outermost[k])))
            job_fail(job, DCH_OUT_OF_RANGE, "Use a rounder size and origin.",
                     "the grid line of size %s at %c = %s, within geom, is not a double",
                     printed(axis->size).text, axis->name, printed(line).text);
    }
}

/*
 * axis_round() in rationals. A coordinate that is not within the tolerance of a line keeps its
 * estimate, as in axis_round(). Only on an axis that is not well scaled is the estimate replaced,
 * since its error bound does not hold there.
 */
static double round_exactly(const Axis *axis, double x, bool halves, double estimate)
{
    mpq_t cells, origin, size, tolerance, miss;
    mpz_t line;

    mpq_inits(cells, origin, size, tolerance, miss, NULL);
    mpz_init(line);
    number_value(origin, axis->true_origin);
    number_value(size, axis->true_size);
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
    mpq_div_2exp(tolerance, tolerance, TOLERANCE_BITS);

    /* floor(c + 1/2) is floor((floor(2c) + 1) / 2), with c in whole or half cells. */
    mpz_mul_2exp(line, mpq_numref(cells), halves ? 2 : 1);
    mpz_fdiv_q(line, line, mpq_denref(cells));

    double nearest = (double)floor_div(mpz_get_si(line) + 1, 2) / (halves ? 2 : 1);

    mpq_set_d(miss, nearest);
    mpq_sub(miss, miss, cells);
    mpq_abs(miss, miss);
    if (mpq_cmp(miss, tolerance) <= 0)
        estimate = nearest;
    else if (!axis->well_scaled)
        estimate = nearest_double(cells);
    mpq_clears(cells, origin, size, tolerance, miss, NULL);
    mpz_clear(line);
    return estimate;
}

double axis_settle(const Axis *axis, double x, bool halves)
{
    Estimate estimate = axis_estimate(axis, x, halves);
    double largest = fabs(axis->origin) > axis->size ? fabs(axis->origin) : axis->size;
    double tolerance = 0x1p-50 * (fabs(x) > largest ? fabs(x) : largest);

    if (axis->well_scaled && fabs(estimate.cells - estimate.nearest) * axis->size > 2 * tolerance)
        return estimate.cells;
    if (axis->well_scaled && tolerance <= axis->size / 16) {
        /* `line` is off by less than half the tolerance, so only a narrow range is left for GMP. */
        int64_t twice = (int64_t)(2 * estimate.nearest);
        double line = line_of(axis, floor_div(twice, 2)) + (twice % 2 != 0 ? axis->size / 2 : 0);

        if (fabs(x - line) < 0.5 * tolerance)
            return estimate.nearest;
        if (fabs(x - line) > 1.5 * tolerance)
            return estimate.cells;
    }
    return round_exactly(axis, x, halves, estimate.cells);
}
