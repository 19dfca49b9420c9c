#include "buffer/halfplanes.h"

enum {
    TICKS_PER_HALF = 64,
};

/* From this row until the next part's, the half-plane is the innermost on its side. */
typedef struct {
    size_t half;
    int64_t first;
} Part;

typedef ARRAY(Part) Envelope;

/* Narrows rows to those with slope * j + start >= 0. Destroys the start. */
static Rows rows_where(Rows rows, const mpz_t slope, mpz_t start)
{
    int trend = mpz_sgn(slope);

    if (trend == 0)
        return mpz_sgn(start) >= 0 ? rows : (Rows){rows.last + 1, rows.last};
    mpz_neg(start, start);
    if (trend > 0)
        mpz_cdiv_q(start, start, slope);
    else
        mpz_fdiv_q(start, start, slope);

    int64_t row = mpz_cmp_si(start, rows.first) < 0  ? rows.first - 1
                  : mpz_cmp_si(start, rows.last) > 0 ? rows.last + 1
                                                     : mpz_get_si(start);

    return rows_common(rows, trend > 0 ? (Rows){row, rows.last} : (Rows){rows.first, row});
}

/* Narrows rows to those in which the border of one half-plane is in another. Neither is level. */
static Rows rows_inside(Job *job, const HalfPlanes *halves, Rows rows, size_t border, size_t other)
{
    Homogeneous a, b;

    job_tick(job, TICKS_PER_HALF);
    halves->make(halves->user, border, &a);
    halves->make(halves->user, other, &b);
    if (mpz_sgn(a.x) < 0) {
        mpz_neg(a.x, a.x);
        mpz_neg(b.x, b.x);
    }
    mpz_mul(b.y, b.y, a.x);
    mpz_submul(b.y, a.y, b.x);
    mpz_mul(b.w, b.w, a.x);
    mpz_submul(b.w, a.w, b.x);
    rows = rows_where(rows, b.y, b.w);
    homogeneous_clear(&a);
    homogeneous_clear(&b);
    return rows;
}

/* Finds the side that each half-plane bounds, and cuts the rows by those that are level. */
static Rows find_sides(Job *job, const HalfPlanes *halves, int *bounded)
{
    Rows rows = halves->rows;

    for (size_t k = 0; k < halves->count; k++) {
        Homogeneous half;

        job_tick(job, TICKS_PER_HALF);
        halves->make(halves->user, k, &half);
        bounded[k] = -mpz_sgn(half.x);
        if (bounded[k] == 0)
            rows = rows_where(rows, half.y, half.w);
        homogeneous_clear(&half);
    }
    return rows;
}

static void envelope_add(Job *job, const HalfPlanes *halves, Rows rows, Envelope *envelope,
                         size_t half)
{
    Rows inner = rows;

    for (; envelope->count > 0; envelope->count--) {
        inner = rows_inside(job, halves, rows, half, LAST(*envelope).half);
        if (rows_empty(inner))
            return;
        if (inner.first > LAST(*envelope).first)
            break;
    }
    PUSH(job, *envelope, ((Part){half, inner.first}));
}

static Rows part_rows(const Envelope *envelope, size_t k, Rows rows)
{
    return rows_common(rows,
                       (Rows){envelope->at[k].first,
                              k + 1 < envelope->count ? envelope->at[k + 1].first - 1 : rows.last});
}

/* The rows in which the left side is not past the right. */
static Rows open_rows(Job *job, const HalfPlanes *halves, Rows rows, const Envelope *left,
                      const Envelope *right)
{
    Rows open = {rows.last + 1, rows.first - 1};

    for (size_t l = 0, r = 0; l < left->count && r < right->count;) {
        Rows on_left = part_rows(left, l, rows);
        Rows on_right = part_rows(right, r, rows);
        Rows both = rows_inside(job, halves, rows_common(on_left, on_right), left->at[l].half,
                                right->at[r].half);

        if (!rows_empty(both))
            open = (Rows){min64(open.first, both.first), both.last};
        l += on_left.last <= on_right.last;
        r += on_right.last <= on_left.last;
    }
    return open;
}

/* The first column in the half-plane on the left, or the first past it on the right. */
static Stair stair_of_half(const HalfPlanes *halves, size_t k, Rows rows, Side side)
{
    Homogeneous half;

    halves->make(halves->user, k, &half);
    mpz_addmul_ui(half.w, half.y, (unsigned long)rows.first);
    if (side == LEFT) {
        mpz_neg(half.y, half.y);
        mpz_com(half.w, half.w);
    }
    mpz_abs(half.x, half.x);

    Stair stair = stair_shifted(stair_of_ratio(rows, half.y, half.w, half.x), 1);

    homogeneous_clear(&half);
    return stair;
}

void halfplanes_sides(Job *job, const HalfPlanes *halves, ConvexSides *sides)
{
    int *bounded = job_alloc(job, halves->count, sizeof *bounded);
    Rows rows = find_sides(job, halves, bounded);
    Envelope left = {0};
    Envelope right = {0};

    for (size_t k = 0; k < halves->count && !rows_empty(rows); k++) {
        if (bounded[k] == RIGHT)
            envelope_add(job, halves, rows, &right, k);
        if (bounded[halves->count - 1 - k] == LEFT)
            envelope_add(job, halves, rows, &left, halves->count - 1 - k);
    }
    rows = open_rows(job, halves, rows, &left, &right);
    for (Side side = LEFT; side <= RIGHT; side += 2) {
        const Envelope *envelope = side == LEFT ? &left : &right;
        Stairs *stairs = side == LEFT ? &sides->left : &sides->right;

        stairs->count = 0;
        for (size_t k = 0; k < envelope->count; k++) {
            Rows own = part_rows(envelope, k, rows);

            if (!rows_empty(own))
                PUSH(job, *stairs, stair_of_half(halves, envelope->at[k].half, own, side));
            job_tick(job, TICKS_PER_HALF);
        }
        job_free(job, envelope->at);
    }
    job_free(job, bounded);
}
