#include "buffer/halfplanes.h"

#include "disk/metric.h"

enum {
    TICKS_PER_HALF = 64, /* making a half-plane takes several products in GMP */
};

/* A half-plane that is the innermost on its side, from the row first until the next Border's. */
typedef struct {
    size_t half;
    int64_t first;
} Border;

/* The left or right side of the intersection, from the bottom up. */
typedef ARRAY(Border) Borders;

/* Returns those of the rows j in which slope * j + start >= 0. Overwrites start. */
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

/*
 * Returns those of the rows in which the boundary of the half-plane border lies in the half-plane
 * other. Neither boundary is horizontal.
 */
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

/*
 * Sets bounded[k] to the side, LEFT or RIGHT, that each half-plane bounds, or to 0 if it is
 * horizontal. Returns the rows that the horizontal half-planes allow.
 */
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

/*
 * Adds a half-plane to the top of one side, and pops the borders that it makes redundant. They
 * arrive in order of slope, so once the new half-plane is the innermost, it stays so in all higher
 * rows.
 */
static void borders_add(Job *job, const HalfPlanes *halves, Rows rows, Borders *borders,
                        size_t half)
{
    Rows inner = rows;

    for (; borders->count > 0; borders->count--) {
        inner = rows_inside(job, halves, rows, half, LAST(*borders).half);
        if (rows_empty(inner))
            return;
        if (inner.first > LAST(*borders).first)
            break;
    }
    PUSH(job, *borders, ((Border){half, inner.first}));
}

static Rows border_rows(const Borders *borders, size_t k, Rows rows)
{
    return rows_common(rows,
                       (Rows){borders->at[k].first,
                              k + 1 < borders->count ? borders->at[k + 1].first - 1 : rows.last});
}

/* The rows in which the left side is not past the right. */
static Rows open_rows(Job *job, const HalfPlanes *halves, Rows rows, const Borders *left,
                      const Borders *right)
{
    Rows open = {rows.last + 1, rows.first - 1};

    for (size_t l = 0, r = 0; l < left->count && r < right->count;) {
        Rows on_left = border_rows(left, l, rows);
        Rows on_right = border_rows(right, r, rows);
        Rows both = rows_inside(job, halves, rows_common(on_left, on_right), left->at[l].half,
                                right->at[r].half);

        if (!rows_empty(both))
            open = (Rows){min64(open.first, both.first), both.last};
        l += on_left.last <= on_right.last;
        r += on_right.last <= on_left.last;
    }
    return open;
}

/* A half-plane's stair: its first column on the left, or the first column past it on the right. */
static Stair stair_of_half(const HalfPlanes *halves, size_t k, Rows rows, Side side)
{
    Homogeneous half;

    halves->make(halves->user, k, &half);
    return stair_shifted(half_plane_stair(&half, rows, side == LEFT), 1);
}

void halfplanes_sides(Job *job, const HalfPlanes *halves, ConvexSides *sides)
{
    int *bounded = job_alloc(job, halves->count, sizeof *bounded);
    Rows rows = find_sides(job, halves, bounded);
    Borders left = {0};
    Borders right = {0};

    for (size_t k = 0; k < halves->count && !rows_empty(rows); k++) {
        if (bounded[k] == RIGHT)
            borders_add(job, halves, rows, &right, k);
        if (bounded[halves->count - 1 - k] == LEFT)
            borders_add(job, halves, rows, &left, halves->count - 1 - k);
    }
    rows = open_rows(job, halves, rows, &left, &right);
    for (Side side = LEFT; side <= RIGHT; side += 2) {
        const Borders *borders = side == LEFT ? &left : &right;
        Stairs *stairs = side == LEFT ? &sides->left : &sides->right;

        stairs->count = 0;
        for (size_t k = 0; k < borders->count; k++) {
            Rows own = border_rows(borders, k, rows);

            if (!rows_empty(own))
                PUSH(job, *stairs, stair_of_half(halves, borders->at[k].half, own, side));
            job_tick(job, TICKS_PER_HALF);
        }
        job_free(job, borders->at);
    }
    job_free(job, bounded);
}
