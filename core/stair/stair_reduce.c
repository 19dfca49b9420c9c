/*
 * Replaces a line whose coefficients have any length by a line in 64 bits with the same stair.
 *
 * Let n be the number of rows after the first, and p/q the last convergent of the slope with q <=
 * n. The column at row k is floor((p * k + g(k)) / q), where g(k) = floor(q * line(k)) - p * k. The
 * next convergent's denominator exceeds n, so the slope is within 1 / (q * n) of p/q, and g changes
 * at most once over the rows.
 *
 * If g is constant, p/q serves as the slope. Otherwise the slope is a Farey neighbour of p/q with a
 * denominator above n, and the line is placed so that its own g changes at the same row.
 */
#include "stair/stair.h"

/* Two consecutive convergents. Each is the fraction i / j: columns over rows. */
typedef struct {
    Direction last, previous;
} Convergents;

/* The last two convergents of slope / divisor whose denominators are at most `rows`. */
static Convergents convergents_within(const mpz_t slope, const mpz_t divisor, int64_t rows)
{
    Convergents found = {.last = {0, 1}, .previous = {1, 0}};
    mpz_t larger, smaller, term;

    mpz_init_set(larger, divisor);
    mpz_init_set(smaller, slope);
    mpz_init(term);
    while (mpz_sgn(smaller) != 0) {
        mpz_fdiv_qr(term, larger, larger, smaller);
        mpz_swap(larger, smaller);
        if (mpz_cmp_si(term, (rows - found.previous.j) / found.last.j) > 0)
            break;
        found =
            (Convergents){direction_add(found.previous, found.last, mpz_get_si(term)), found.last};
    }
    mpz_clears(larger, smaller, term, NULL);
    return found;
}

/* As stair_of_ratio(), for a slope and a start in [0, divisor), and at least two rows. */
static Stair reduce_fraction(Rows rows, const mpz_t slope, const mpz_t start, const mpz_t divisor)
{
    int64_t n = rows.last - rows.first;
    Convergents found = convergents_within(slope, divisor, n);
    int64_t q = found.last.j;
    mpz_t drift, level, room;

    /* g(k) = level + floor((room + drift * k) / divisor) */
    mpz_inits(drift, level, room, NULL);
    mpz_mul_si(drift, slope, q);
    mpz_submul_ui(drift, divisor, (unsigned long)found.last.i);
    mpz_mul_si(room, start, q);
    mpz_fdiv_qr(level, room, room, divisor);

    int trend = mpz_sgn(drift);
    int64_t g = mpz_get_si(level);
    int64_t steady = n; /* the last k before g changes */

    if (trend > 0) {
        mpz_sub(room, divisor, room);
        mpz_sub_ui(room, room, 1);
    }
    if (trend != 0) {
        mpz_abs(drift, drift);
        mpz_fdiv_q(room, room, drift);
        steady = mpz_cmp_si(room, n) < 0 ? mpz_get_si(room) : n;
    }
    mpz_clears(drift, level, room, NULL);
    if (steady == n)
        return stair_of_small_ratio(rows, found.last.i, g, q);

    Direction beside = direction_add(found.previous, found.last, n / q + 2);
    Int128 through =
        trend > 0 ? (Int128)beside.j * (g + 1) - (steady + 1) : (Int128)beside.j * g + steady;

    return stair_of_small_ratio(rows, beside.i, floor_div128(through, q), beside.j);
}

Stair stair_of_ratio(Rows rows, const mpz_t slope, const mpz_t start, const mpz_t divisor)
{
    Stair stair = stair_upright(rows, 0);
    mpz_t column, rest, whole, part;

    mpz_inits(column, rest, whole, part, NULL);
    mpz_fdiv_qr(column, rest, start, divisor);
    if (rows.first < rows.last) {
        mpz_fdiv_qr(whole, part, slope, divisor);
        stair = reduce_fraction(rows, part, rest, divisor);
        stair.whole += mpz_get_si(whole);
    }
    stair.column += mpz_get_si(column);
    mpz_clears(column, rest, whole, part, NULL);
    return stair;
}
