/*
 * Places a shape in fixed point. A cell gets as many steps as 61 bits allow. That number is also a
 * multiple of the odd factors of both sizes, so that dividing by a size is exact. Nearly every
 * double is then a whole number of steps. The exceptions are coordinates much nearer to zero than
 * the shape is wide, whose lowest bits are finer than a step.
 */
#include "grid/frame.h"

#include <float.h>
#include <math.h>

enum {
    FRAME_BITS = 61,
};

typedef struct {
    Pair low, high;
} Bounds;

/*
 * The origin of an axis's given coordinates. On a rounded axis those are already in cells, so the
 * origin is 0 and the size is 1.
 */
static Number given_origin(const Scale *scale)
{
    Number origin = scale->axis->exact ? scale->axis->true_origin : (Number){0};

    origin.digits = scale->mirrored ? -origin.digits : origin.digits;
    return origin;
}

static Number given_size(const Axis *axis)
{
    return axis->exact ? axis->true_size : (Number){.digits = 1};
}

/* Turns world coordinates into given coordinates. */
static inline Pair given_pair(const Frame *frame, Pair world)
{
    if (!frame->x.axis->exact)
        world.x = axis_round(frame->x.axis, world.x, frame->centred);
    if (!frame->y.axis->exact)
        world.y = axis_round(frame->y.axis, world.y, frame->centred);
    if (frame->y.mirrored)
        world.y = -world.y;
    return world;
}

static void check_coordinate(Job *job, const Axis *axis, double value)
{
    if (!isfinite(value))
        job_fail(job, DCH_INVALID, NULL, "geom must have finite coordinates, but has %c = %s",
                 axis->name, printed(value).text);
    if (fabs(value) > GRID_LIMIT * axis->size)
        job_fail(job, DCH_OUT_OF_RANGE, "Use a larger size.",
                 "geom has %c = %s, which is more than 2^48 cells of size %s", axis->name,
                 printed(value).text, printed(axis->size).text);
}

/* The bounding box of a shape. Fails if a coordinate is not finite, or is too large. */
static Bounds checked_bounds(Job *job, const dch_grid *grid, const dch_shape *shape)
{
    Bounds bounds = {{INFINITY, INFINITY}, {-INFINITY, -INFINITY}};

    for (size_t p = 0; p < shape->count; p++) {
        const dch_path *path = &shape->paths[p];

        for (size_t k = 0; k < path->count; k++) {
            Pair pair = path_pair(path, k);

            if (isunordered(pair.x, pair.y))
                check_coordinate(job, isnan(pair.x) ? &grid->x : &grid->y, NAN);
            bounds.low.x = pair.x < bounds.low.x ? pair.x : bounds.low.x;
            bounds.low.y = pair.y < bounds.low.y ? pair.y : bounds.low.y;
            bounds.high.x = pair.x > bounds.high.x ? pair.x : bounds.high.x;
            bounds.high.y = pair.y > bounds.high.y ? pair.y : bounds.high.y;
        }
        job_tick(job, 1 + path->count / 16);
    }
    check_coordinate(job, &grid->x, bounds.low.x);
    check_coordinate(job, &grid->y, bounds.low.y);
    check_coordinate(job, &grid->x, bounds.high.x);
    check_coordinate(job, &grid->y, bounds.high.y);
    return bounds;
}

/* The cell of a given coordinate, to within two cells. Dividing first avoids overflow. */
static int64_t rough_cell(const Scale *scale, double given)
{
    const Axis *axis = scale->axis;
    double origin = scale->mirrored ? -axis->origin : axis->origin;

    return (int64_t)(axis->exact ? given / axis->size - origin / axis->size : given);
}

static uint64_t shifted_left(uint64_t value, int bits)
{
    return bits < 64 ? value << bits : 0;
}

/*
 * Sets up an axis for a unit of odd * 2^twos steps. False if the origin would not be on an even
 * step, or if the origin or the size has too many digits.
 */
static bool scale_fit(Scale *scale, int64_t odd, int twos, int64_t base, bool centred)
{
    Number origin = given_origin(scale);
    Number size = given_size(scale->axis);
    uint64_t unit = (uint64_t)odd << twos;
    int origin_twos = origin.digits == 0 ? 1 : twos - size.twos + origin.twos;

    if (origin_twos < 1 || origin.fives != 0 || size.fives != 0)
        return false;
    scale->shift = twos - size.twos - 1;
    scale->factor = odd == size.digits ? 1 : (uint64_t)(odd / size.digits);
    scale->offset = shifted_left((uint64_t)origin.digits * scale->factor, origin_twos) +
                    (uint64_t)base * unit + (centred ? unit / 2 : 0);
    return true;
}

/*
 * Chooses the unit, below 2^bits, and sets up both axes for it. False if no unit suits both. Half
 * lines must be on even steps, so the unit is a multiple of 4.
 */
static bool choose_unit(Frame *frame, int bits)
{
    int64_t odd = given_size(frame->x.axis).digits;
    int64_t other = given_size(frame->y.axis).digits;

    if (odd != other && __builtin_mul_overflow(odd, other / gcd64(odd, other), &odd))
        return false;

    int twos = bits - bit_length(odd);

    if (twos < 2 || !scale_fit(&frame->x, odd, twos, frame->base.i, frame->centred) ||
        !scale_fit(&frame->y, odd, twos, frame->base.j, frame->centred))
        return false;
    frame->unit = odd << twos;
    frame->slack = 2 * max64((int64_t)frame->x.factor, (int64_t)frame->y.factor);
    return true;
}

/* Twice the floor of mantissa * 2^shift, modulo 2^64, plus one if the floor lost bits. */
static inline uint64_t twice_marked(uint64_t mantissa, int shift)
{
    int lost = shift > -63 ? -shift : 63;

    if (shift >= 0)
        return shifted_left(mantissa, shift + 1);
    return (mantissa >> lost) * 2 + (mantissa << (64 - lost) != 0);
}

static inline uint64_t bits_of(double value)
{
    uint64_t bits = 0;

    memcpy(&bits, &value, sizeof bits);
    return bits;
}

/* Converts a given coordinate to steps, from the bits of the double. See Scale. */
static inline int64_t scale_steps(const Scale *scale, double given)
{
    uint64_t bits = bits_of(given);
    int biased = (int)(bits >> 52 & 0x7ff);
    uint64_t fraction = bits & ((UINT64_C(1) << 52) - 1);
    int shift = biased - 1075 + scale->shift;
    uint64_t twice = 0;

    if (__builtin_expect(biased != 0 && shift >= 0 && shift < 63, true))
        twice = (fraction | UINT64_C(1) << 52) * 2 << shift;
    else if (biased != 0)
        twice = twice_marked(fraction | UINT64_C(1) << 52, shift);
    else
        twice = twice_marked(fraction, shift + 1);

    /* The factor is odd and the offset is even, so the result is odd just if bits were lost. */
    return (int64_t)((bits >> 63 ? -twice : twice) * scale->factor - scale->offset);
}

/* Converts a given coordinate to an exact fraction of steps. */
static void exact_steps(mpq_t steps, const Frame *frame, const Scale *scale, int64_t base,
                        double given)
{
    mpq_t term;

    mpq_init(term);
    mpq_set_d(steps, given);
    number_value(term, given_origin(scale));
    mpq_sub(steps, steps, term);
    number_value(term, given_size(scale->axis));
    mpq_div(steps, steps, term);
    mpq_set_d(term, (double)base + (frame->centred ? 0.5 : 0));
    mpq_sub(steps, steps, term);
    mpq_set_si(term, frame->unit, 1);
    mpq_mul(steps, steps, term);
    mpq_clear(term);
}

static void exact_pair(const Frame *frame, Pair given, mpq_t x, mpq_t y)
{
    mpq_inits(x, y, NULL);
    exact_steps(x, frame, &frame->x, frame->base.i, given.x);
    exact_steps(y, frame, &frame->y, frame->base.j, given.y);
}

/* The number of bits of a coordinate's mantissa that scale_steps() dropped; 0 if it is exact. */
static mp_bitcnt_t lost_bits(const Scale *scale, double given, int64_t steps)
{
    return steps & 1 ? (mp_bitcnt_t)(DBL_MANT_DIG - 1 - ilogb(given) - scale->shift) : 0;
}

/*
 * Initialises `exact` to a coordinate's true number of steps, times 2^bits. If bits were lost,
 * `steps` is midway between the values for two consecutive floors. So this goes back to the value
 * nearer to the given zero, and adds the lost bits from the double.
 */
static void restore_bits(mpz_t exact, const Scale *scale, double given, int64_t steps,
                         mp_bitcnt_t bits)
{
    mp_bitcnt_t lost = lost_bits(scale, given, steps);
    int64_t factor = given < 0 ? -(int64_t)scale->factor : (int64_t)scale->factor;
    int exponent = 0;
    mpz_t rest;

    mpz_init_set_si(exact, lost > 0 ? steps - factor : steps);
    mpz_mul_2exp(exact, exact, bits);
    if (lost == 0)
        return;
    mpz_init_set_d(rest, ldexp(frexp(fabs(given), &exponent), DBL_MANT_DIG));
    mpz_fdiv_r_2exp(rest, rest, lost);
    mpz_mul_si(rest, rest, factor);
    mpz_mul_2exp(rest, rest, bits - lost + 1);
    mpz_add(exact, exact, rest);
    mpz_clear(rest);
}

void frame_exact(const Frame *frame, const Vertex *vertex, mpz_t x, mpz_t y, mpz_t w)
{
    Pair given = vertex->source->given;

    if (frame->slow) {
        mpq_t across, up;

        exact_pair(frame, given, across, up);
        mpz_inits(x, y, w, NULL);
        mpz_mul(x, mpq_numref(across), mpq_denref(up));
        mpz_mul(y, mpq_numref(up), mpq_denref(across));
        mpz_mul(w, mpq_denref(across), mpq_denref(up));
        mpq_clears(across, up, NULL);
        return;
    }

    mp_bitcnt_t in_x = lost_bits(&frame->x, given.x, vertex->x);
    mp_bitcnt_t in_y = lost_bits(&frame->y, given.y, vertex->y);
    mp_bitcnt_t bits = in_x > in_y ? in_x : in_y;

    restore_bits(x, &frame->x, given.x, vertex->x, bits);
    restore_bits(y, &frame->y, given.y, vertex->y, bits);
    mpz_init(w);
    mpz_setbit(w, bits);
}

int64_t frame_steps(const mpz_t numerator, const mpz_t denominator)
{
    mpz_t whole, rest;

    mpz_inits(whole, rest, NULL);
    mpz_fdiv_qr(whole, rest, numerator, denominator);

    int64_t steps = mpz_get_si(whole) | (mpz_sgn(rest) != 0);

    mpz_clears(whole, rest, NULL);
    return steps;
}

NEVER_INLINE Vertex place_slowly(const Frame *frame, Pair given)
{
    mpq_t x, y;

    exact_pair(frame, given, x, y);

    Vertex vertex = {frame_steps(mpq_numref(x), mpq_denref(x)),
                     frame_steps(mpq_numref(y), mpq_denref(y)), NULL};

    mpq_clears(x, y, NULL);
    return vertex;
}

ALWAYS_INLINE Vertex place(const Frame *frame, Pair given)
{
    if (frame->slow)
        return place_slowly(frame, given);
    return (Vertex){scale_steps(&frame->x, given.x), scale_steps(&frame->y, given.y), NULL};
}

static void check_lines(Job *job, const Frame *frame, const Scale *scale, int64_t base, int64_t low,
                        int64_t high)
{
    int64_t half = frame->centred ? frame->unit / 2 : 0;
    int64_t first = base + (low + half + frame->unit - 1) / frame->unit;
    int64_t last = base + (high + half) / frame->unit;

    axis_check_lines(job, scale->axis, scale->mirrored ? -last : first,
                     scale->mirrored ? -first : last);
}

void frame_check_lines(Job *job, const Frame *frame, Direction steps)
{
    check_lines(job, frame, &frame->x, frame->base.i, frame->low.x - steps.i,
                frame->high.x + steps.i);
    check_lines(job, frame, &frame->y, frame->base.j, frame->low.y - steps.j,
                frame->high.y + steps.j);
}

/*
 * The factor is rounded up. That adds less than 1 / divisor to any quotient, which is too little to
 * change its floor. The divisor must be at least 4.
 */
static Reciprocal reciprocal_of(int64_t divisor)
{
    int bits = bit_length(divisor - 1);

    return (Reciprocal){(uint64_t)floor_div128(((Int128)1 << (62 + bits)) - 1, divisor) + 1,
                        bits - 2};
}

void frame_fit(Job *job, Frame *frame, const dch_grid *grid, const dch_shape *shape,
               Framing framing)
{
    /* Four more cells allow for the error of rough_cell(), and for the shift to cell centres. */
    Direction margin = {FRAME_MARGIN + 4 + (int64_t)framing.room.x,
                        FRAME_MARGIN + 4 + (int64_t)framing.room.y};
    Bounds bounds = checked_bounds(job, grid, shape);

    frame->centred = framing.centred;
    frame->x = (Scale){.axis = &grid->x};
    frame->y = (Scale){.axis = &grid->y, .mirrored = framing.in_rows && grid->rows == DOWN};
    if (frame->y.mirrored)
        bounds = (Bounds){{bounds.low.x, bounds.high.y}, {bounds.high.x, bounds.low.y}};
    bounds = (Bounds){given_pair(frame, bounds.low), given_pair(frame, bounds.high)};
    frame->base = (Point){rough_cell(&frame->x, bounds.low.x) - margin.i,
                          rough_cell(&frame->y, bounds.low.y) - margin.j};

    int64_t span = max64(rough_cell(&frame->x, bounds.high.x) + margin.i - frame->base.i,
                         rough_cell(&frame->y, bounds.high.y) + margin.j - frame->base.j);
    int bits = FRAME_BITS - bit_length(span);

    frame->slow = !choose_unit(frame, bits);
    if (frame->slow) {
        frame->unit = INT64_C(1) << (bits - 1);
        frame->slack = 2;
    }
    frame->per_unit = reciprocal_of(frame->unit);
    frame->low = place(frame, bounds.low);
    frame->high = place(frame, bounds.high);
    if (abs64(frame->base.i) + span > grid->x.short_lines ||
        abs64(frame->base.j) + span > grid->y.short_lines)
        frame_check_lines(job, frame, (Direction){0, 0});
}

size_t frame_place(Job *job, const Frame *frame, const dch_path *path, Vertex *vertices)
{
    Pair previous = {NAN, NAN};
    Vertex *next = vertices;

    for (size_t k = 0; k < path->count; k++) {
        Pair given = given_pair(frame, path_pair(path, k));

        job_tick(job, 1);
        if (given.x == previous.x && given.y == previous.y)
            continue;

        Vertex vertex = place(frame, given);

        if ((vertex.x | vertex.y) & 1) {
            Source *source = job_keep(job, sizeof *source);

            *source = (Source){.given = given};
            vertex.source = source;
        }
        previous = given;
        *next++ = vertex;
    }
    return (size_t)(next - vertices);
}
