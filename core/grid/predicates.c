#include "grid/predicates.h"

/* The line through two points, or the point on two lines. */
static void homogeneous_cross(Homogeneous *result, const Homogeneous *a, const Homogeneous *b)
{
    mpz_inits(result->x, result->y, result->w, NULL);
    mpz_mul(result->x, a->y, b->w);
    mpz_submul(result->x, a->w, b->y);
    mpz_mul(result->y, a->w, b->x);
    mpz_submul(result->y, a->x, b->w);
    mpz_mul(result->w, a->x, b->y);
    mpz_submul(result->w, a->y, b->x);
}

void homogeneous_clear(Homogeneous *homogeneous)
{
    mpz_clears(homogeneous->x, homogeneous->y, homogeneous->w, NULL);
}

static void homogeneous_of_crossing(Homogeneous *point, const Frame *frame,
                                    const Vertex *const ends[4])
{
    Homogeneous first, second;

    homogeneous_of_line(&first, frame, ends[0], ends[1]);
    homogeneous_of_line(&second, frame, ends[2], ends[3]);
    homogeneous_cross(point, &first, &second);
    homogeneous_clear(&first);
    homogeneous_clear(&second);
    if (mpz_sgn(point->w) < 0) {
        mpz_neg(point->x, point->x);
        mpz_neg(point->y, point->y);
        mpz_neg(point->w, point->w);
    }
}

void homogeneous_of_vertex(Homogeneous *point, const Frame *frame, const Vertex *vertex)
{
    if (!vertex->source) {
        mpz_init_set_si(point->x, vertex->x);
        mpz_init_set_si(point->y, vertex->y);
        mpz_init_set_si(point->w, 1);
    } else if (vertex->source->crossing[0]) {
        homogeneous_of_crossing(point, frame, vertex->source->crossing);
    } else {
        frame_exact(frame, vertex, point->x, point->y, point->w);
    }
}

_Static_assert(GMP_NUMB_BITS == 64, "two limbs must hold a cross product");

/*
 * Rounds from + step * part / whole as frame_steps() does. The product takes three limbs, but the
 * result is a coordinate, so it fits in one.
 */
static int64_t steps_along(int64_t from, int64_t step, Int128 part, Int128 whole)
{
    UInt128 top = (UInt128)(part < 0 ? -part : part);
    UInt128 bottom = (UInt128)(whole < 0 ? -whole : whole);
    mp_limb_t product[3] = {(mp_limb_t)top, (mp_limb_t)(top >> 64)};
    mp_limb_t divisor[2] = {(mp_limb_t)bottom, (mp_limb_t)(bottom >> 64)};
    mp_limb_t quotient[3];
    mp_limb_t rest[2] = {0};

    product[2] = mpn_mul_1(product, product, 2, (mp_limb_t)abs64(step));
    mpn_tdiv_qr(quotient, rest, 0, product, 3, divisor, divisor[1] ? 2 : 1);

    bool inexact = rest[0] || rest[1];
    bool back = sign(step) * sign(part) * sign(whole) < 0;

    return (from + (back ? -(int64_t)quotient[0] - inexact : (int64_t)quotient[0])) | inexact;
}

/* The fixed-point coordinates of a crossing, without its source. */
static Vertex place_crossing(const Frame *frame, const Vertex *const ends[4])
{
    if (!ends[0]->source && !ends[1]->source && !ends[2]->source && !ends[3]->source) {
        Direction along = steps_between(ends[0], ends[1]);
        Direction other = steps_between(ends[2], ends[3]);
        Int128 part = cross(steps_between(ends[0], ends[2]), other);
        Int128 whole = cross(along, other);

        return (Vertex){steps_along(ends[0]->x, along.i, part, whole),
                        steps_along(ends[0]->y, along.j, part, whole), NULL};
    }

    Homogeneous point;

    homogeneous_of_crossing(&point, frame, ends);

    Vertex vertex = {frame_steps(point.x, point.w), frame_steps(point.y, point.w), NULL};

    homogeneous_clear(&point);
    return vertex;
}

const Vertex *vertex_of_crossing(Job *job, const Frame *frame, const Vertex *const ends[4])
{
    return vertex_of_crossing_in(job_keep(job, sizeof(Crossing)), frame, ends);
}

const Vertex *vertex_of_crossing_in(Crossing *made, const Frame *frame, const Vertex *const ends[4])
{
    made->source = (Source){.crossing = {ends[0], ends[1], ends[2], ends[3]}};
    made->vertex = place_crossing(frame, ends);
    if ((made->vertex.x | made->vertex.y) & 1)
        made->vertex.source = &made->source;
    return &made->vertex;
}

/* The line's dot product with a point is positive if the point is on its left. */
void homogeneous_of_line(Homogeneous *line, const Frame *frame, const Vertex *from,
                         const Vertex *to)
{
    Homogeneous a, b;

    homogeneous_of_vertex(&a, frame, from);
    homogeneous_of_vertex(&b, frame, to);
    homogeneous_cross(line, &a, &b);
    homogeneous_clear(&a);
    homogeneous_clear(&b);
}

/* Whether a vertex has a source that holds given coordinates, rather than a crossing. */
static bool is_given(const Vertex *vertex)
{
    return vertex->source && !vertex->source->crossing[0];
}

/* Whether a vertex was made as a crossing of the line through two others. */
static bool made_on(const Vertex *vertex, const Vertex *a, const Vertex *b)
{
    if (!vertex->source)
        return false;

    const Vertex *const *ends = vertex->source->crossing;

    return (ends[0] == a && ends[1] == b) || (ends[0] == b && ends[1] == a) ||
           (ends[2] == a && ends[3] == b) || (ends[2] == b && ends[3] == a);
}

/* Whether two vertices were made as crossings of the same two lines. */
static bool same_crossing(const Vertex *a, const Vertex *b)
{
    const Vertex *const *ends = b->source ? b->source->crossing : NULL;

    return ends && ends[0] && made_on(a, ends[0], ends[1]) && made_on(a, ends[2], ends[3]);
}

/* A quick test that spares GMP. True means that the vertices are equal; false proves nothing. */
static bool plainly_equal(const Vertex *a, const Vertex *b)
{
    if (a->x != b->x || a->y != b->y)
        return false;
    return a->source == b->source || same_crossing(a, b) ||
           (is_given(a) && is_given(b) && a->source->given.x == b->source->given.x &&
            a->source->given.y == b->source->given.y);
}

int inexact_turn(const Frame *frame, const Vertex *a, const Vertex *b, const Vertex *c)
{
    /* Each of the four differences is off by 2 * slack at most. */
    Int128 estimate = fixed_turn(a, b, c);
    Int128 spread = (Int128)(abs64(b->x - a->x) + abs64(b->y - a->y)) + abs64(c->x - a->x) +
                    abs64(c->y - a->y) + 4 * (Int128)frame->slack;
    Int128 error = 2 * spread * frame->slack;
    Homogeneous line, point;

    if (estimate > error || estimate < -error)
        return sign(estimate);
    if (made_on(c, a, b) || plainly_equal(a, b) || plainly_equal(b, c) || plainly_equal(a, c))
        return 0;
    homogeneous_of_line(&line, frame, a, b);
    homogeneous_of_vertex(&point, frame, c);
    mpz_mul(line.w, line.w, point.w);
    mpz_addmul(line.w, line.x, point.x);
    mpz_addmul(line.w, line.y, point.y);

    int turn = mpz_sgn(line.w);

    homogeneous_clear(&line);
    homogeneous_clear(&point);
    return turn;
}

int inexact_order(const Frame *frame, const Vertex *a, const Vertex *b, bool by_y)
{
    int64_t estimate = by_y ? a->y - b->y : a->x - b->x;
    Homogeneous line;

    if (abs64(estimate) > 2 * frame->slack)
        return sign(estimate);
    if (is_given(a) && is_given(b)) {
        double first = by_y ? a->source->given.y : a->source->given.x;
        double second = by_y ? b->source->given.y : b->source->given.x;

        return (first > second) - (first < second);
    }
    if (plainly_equal(a, b))
        return 0;
    homogeneous_of_line(&line, frame, a, b);

    int order = by_y ? mpz_sgn(line.x) : -mpz_sgn(line.y);

    homogeneous_clear(&line);
    return order;
}
