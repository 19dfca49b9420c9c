#include "rounding.h"

#include <stdlib.h>

/* A bend in a path 2^49 cells long adds 2^-150 cells at least, so this tells lengths apart. */
enum {
    LENGTH_BITS = 320,
};

/* Kept between calls, since brute force would otherwise spend its time in malloc(). */
static struct {
    bool ready;
    mpz_t a, b, c, divisor;
    Spot spot;
    mpq_t enter, leave, near, far;
} scratch;

/* The grid point whose square holds spot / divisor. */
static dch_point square_of(const Spot *spot, const mpz_t divisor, bool *centred)
{
    int64_t index[2];

    *centred = mpz_divisible_p(spot->x, divisor) && mpz_divisible_p(spot->y, divisor);
    for (int axis = 0; axis < 2; axis++) {
        mpz_divexact_ui(scratch.a, divisor, 2);
        mpz_add(scratch.a, scratch.a, axis ? spot->y : spot->x);
        mpz_fdiv_q(scratch.a, scratch.a, divisor);
        index[axis] = mpz_get_si(scratch.a);
    }
    return (dch_point){index[0], index[1]};
}

static void add_node(Rounding *rounding, const Spot *spot, const mpz_t divisor)
{
    bool centred = false;
    dch_point point = square_of(spot, divisor, &centred);
    List *list = centred ? &rounding->pins : &rounding->magnets;

    if (!list_holds(list, point))
        list_add(list, point);
}

bool segments_cross(const Segment *a, const Segment *b)
{
    return segment_side(a, &b->from) * segment_side(a, &b->to) < 0 &&
           segment_side(b, &a->from) * segment_side(b, &a->to) < 0;
}

/* The crossing divides one segment as the other's line does. */
static void add_crossing(Rounding *rounding, const Segment *a, const Segment *b)
{
    segment_area(scratch.b, b, &a->to);
    segment_area(scratch.c, b, &a->from);
    mpz_abs(scratch.b, scratch.b);
    mpz_abs(scratch.c, scratch.c);
    mpz_mul(scratch.spot.x, a->from.x, scratch.b);
    mpz_addmul(scratch.spot.x, a->to.x, scratch.c);
    mpz_mul(scratch.spot.y, a->from.y, scratch.b);
    mpz_addmul(scratch.spot.y, a->to.y, scratch.c);
    mpz_add(scratch.divisor, scratch.b, scratch.c);
    mpz_mul(scratch.divisor, scratch.divisor, rounding->region.unit);
    add_node(rounding, &scratch.spot, scratch.divisor);
}

void rounding_init(Rounding *rounding, const Sample *sample)
{
    const Region *region = &rounding->region;
    size_t kept = 0;

    if (!scratch.ready) {
        mpz_inits(scratch.a, scratch.b, scratch.c, scratch.divisor, scratch.spot.x, scratch.spot.y,
                  NULL);
        mpq_inits(scratch.enter, scratch.leave, scratch.near, scratch.far, NULL);
    }
    scratch.ready = true;
    *rounding = (Rounding){0};
    region_init(&rounding->region, sample, true);
    for (const Segment *s = region->segments; s < region->segments + region->count; s++) {
        add_node(rounding, &s->from, region->unit);
        add_node(rounding, &s->to, region->unit);
        for (const Segment *other = region->segments; other < s; other++) {
            if (segments_cross(s, other))
                add_crossing(rounding, s, other);
        }
    }
    for (size_t k = 0; k < rounding->pins.count; k++) {
        if (!list_holds(&rounding->magnets, rounding->pins.at[k]))
            rounding->pins.at[kept++] = rounding->pins.at[k];
    }
    rounding->pins.count = kept;
}

void rounding_clear(Rounding *rounding)
{
    region_clear(&rounding->region);
    free(rounding->magnets.at);
    free(rounding->pins.at);
}

/* A magnet or a pin, as one edge sees it. */
typedef struct {
    dch_point point;
    int side;
    bool passed; /* by rule 4, before any path is shortened */
    mpz_t along; /* grows in the edge's direction */
} Mark;

/* The share of the way from one coordinate to another at which a half line lies. */
static void share_at(mpq_t share, const mpz_t from, const mpz_t to, const mpz_t unit, int64_t twice)
{
    mpz_mul_si(mpq_numref(share), unit, twice);
    mpz_submul_ui(mpq_numref(share), from, 2);
    mpz_sub(mpq_denref(share), to, from);
    mpz_mul_2exp(mpq_denref(share), mpq_denref(share), 1);
    if (mpz_sgn(mpq_denref(share)) < 0) {
        mpz_neg(mpq_numref(share), mpq_numref(share));
        mpz_neg(mpq_denref(share), mpq_denref(share));
    }
}

/* For fractions that are not in their lowest terms. */
static int compare_shares(const mpq_t a, const mpq_t b)
{
    mpz_mul(scratch.a, mpq_numref(a), mpq_denref(b));
    mpz_submul(scratch.a, mpq_numref(b), mpq_denref(a));
    return mpz_sgn(scratch.a);
}

/* Clips an edge to a square, which lies in the box of the squares of the edge's ends. */
static bool meets_square(const Region *region, const Segment *edge, dch_point point)
{
    bool enter_open = false;
    bool leave_open = false;

    mpq_set_ui(scratch.enter, 0, 1);
    mpq_set_ui(scratch.leave, 1, 1);
    for (int axis = 0; axis < 2; axis++) {
        mpz_srcptr from = axis ? edge->from.y : edge->from.x;
        mpz_srcptr to = axis ? edge->to.y : edge->to.x;
        int64_t twice = 2 * (axis ? point.j : point.i);
        bool rises = mpz_cmp(from, to) < 0;

        if (mpz_cmp(from, to) == 0)
            continue;
        share_at(scratch.near, from, to, region->unit, twice + (rises ? -1 : 1));
        share_at(scratch.far, from, to, region->unit, twice + (rises ? 1 : -1));

        int later = compare_shares(scratch.near, scratch.enter);
        int sooner = compare_shares(scratch.leave, scratch.far);

        if (later >= 0) {
            enter_open = !rises || (later == 0 && enter_open);
            mpq_swap(scratch.enter, scratch.near);
        }
        if (sooner >= 0) {
            leave_open = rises || (sooner == 0 && leave_open);
            mpq_swap(scratch.leave, scratch.far);
        }
    }
    return compare_shares(scratch.enter, scratch.leave) < !(enter_open || leave_open);
}

static bool is_between(int64_t value, int64_t a, int64_t b)
{
    return (a <= value && value <= b) || (b <= value && value <= a);
}

static int by_along(const void *a, const void *b)
{
    return mpz_cmp(((const Mark *)a)->along, ((const Mark *)b)->along);
}

/* Lists the marks in the box of an edge's rounded ends, in its direction. */
static size_t find_marks(const Rounding *rounding, const Segment *edge, Mark *marks)
{
    const Region *region = &rounding->region;
    bool centred = false;
    dch_point start = square_of(&edge->from, region->unit, &centred);
    dch_point end = square_of(&edge->to, region->unit, &centred);
    size_t magnets = rounding->magnets.count;
    size_t count = 0;

    mpz_sub(scratch.b, edge->to.x, edge->from.x);
    mpz_sub(scratch.c, edge->to.y, edge->from.y);
    for (size_t k = 0; k < magnets + rounding->pins.count; k++) {
        dch_point point = k < magnets ? rounding->magnets.at[k] : rounding->pins.at[k - magnets];
        Mark *mark = &marks[count];

        if (!is_between(point.i, start.i, end.i) || !is_between(point.j, start.j, end.j))
            continue;
        spot_set(&scratch.spot, region, point);
        mark->point = point;
        mark->side = segment_side(edge, &scratch.spot);
        mark->passed = k < magnets ? meets_square(region, edge, point) : mark->side == 0;
        mpz_init(mark->along);
        mpz_mul(mark->along, scratch.b, scratch.spot.x);
        mpz_addmul(mark->along, scratch.c, scratch.spot.y);
        count++;
    }
    qsort(marks, count, sizeof *marks, by_along);
    return count;
}

typedef struct {
    const Mark *at;
    size_t count;
} Marks;

/* Whether a straight step forwards has each mark beside it strictly on that mark's own side. */
static bool may_step(Marks marks, const Mark *from, const Mark *to)
{
    for (const Mark *mark = marks.at; mark < marks.at + marks.count; mark++) {
        if (mark != from && mark != to && by_along(from, mark) <= 0 && by_along(mark, to) <= 0 &&
            list_turn(from->point, to->point, mark->point) != mark->side)
            return false;
    }
    return by_along(from, to) < 0;
}

static void set_distance(mpf_t distance, dch_point a, dch_point b)
{
    mpz_set_si(scratch.a, a.i - b.i);
    mpz_set_si(scratch.b, a.j - b.j);
    mpz_mul(scratch.a, scratch.a, scratch.a);
    mpz_addmul(scratch.a, scratch.b, scratch.b);
    mpf_set_z(distance, scratch.a);
    mpf_sqrt(distance, distance);
}

/* The shortest way on from a mark. */
typedef struct {
    const Mark *next;
    mpf_t length;
} Way;

/* Measures every chain of steps from one mark to another, and adds the shortest. */
static void add_shortest(Marks marks, const Mark *from, const Mark *to, List *route)
{
    Way *ways = calloc((size_t)(to - from) + 1, sizeof *ways);
    mpf_t length;

    mpf_init2(length, LENGTH_BITS);
    for (ptrdiff_t k = to - from; k >= 0; k--) {
        mpf_init2(ways[k].length, LENGTH_BITS);
        for (ptrdiff_t n = k + 1; n <= to - from; n++) {
            if ((from + n != to && !ways[n].next) || !may_step(marks, from + k, from + n))
                continue;
            set_distance(length, from[k].point, from[n].point);
            mpf_add(length, length, ways[n].length);
            if (!ways[k].next || mpf_cmp(length, ways[k].length) < 0) {
                ways[k].next = from + n;
                mpf_set(ways[k].length, length);
            }
        }
    }
    if (!ways->next)
        abort();
    for (const Mark *mark = ways->next; mark; mark = ways[mark - from].next)
        list_add(route, mark->point);
    for (ptrdiff_t k = 0; k <= to - from; k++)
        mpf_clear(ways[k].length);
    mpf_clear(length);
    free(ways);
}

void rounding_route(const Rounding *rounding, const Segment *edge, List *route)
{
    Mark *at = malloc((rounding->magnets.count + rounding->pins.count) * sizeof *at);
    Marks marks = {at, find_marks(rounding, edge, at)};
    const Mark *last = at;

    if (route->count == 0)
        list_add(route, at->point);
    for (const Mark *mark = at + 1; mark < at + marks.count; mark++) {
        if (!mark->passed)
            continue;
        if (may_step(marks, last, mark))
            list_add(route, mark->point);
        else
            add_shortest(marks, last, mark, route);
        last = mark;
    }
    for (size_t k = 0; k < marks.count; k++)
        mpz_clear(at[k].along);
    free(at);
}

static bool spans_near(const mpz_t from, const mpz_t to, const mpz_t value, const mpz_t unit)
{
    mpz_sub(scratch.a, from, value);
    mpz_sub(scratch.b, to, value);
    return mpz_sgn(scratch.a) != mpz_sgn(scratch.b) || mpz_cmpabs(scratch.a, unit) <= 0 ||
           mpz_cmpabs(scratch.b, unit) <= 0;
}

/* A segment misses a box only if an axis or its own line parts them. */
static bool is_near(const Region *region, const Segment *s, const Spot *spot)
{
    int sides = 0;

    if (!spans_near(s->from.x, s->to.x, spot->x, region->unit) ||
        !spans_near(s->from.y, s->to.y, spot->y, region->unit))
        return false;
    for (int corner = 0; corner < 4; corner++) {
        (corner & 1 ? mpz_add : mpz_sub)(scratch.spot.x, spot->x, region->unit);
        (corner & 2 ? mpz_add : mpz_sub)(scratch.spot.y, spot->y, region->unit);
        sides += segment_side(s, &scratch.spot);
    }
    return abs(sides) < 4;
}

bool segments_are_near(const Region *region, const Segment *a, const Segment *b)
{
    return is_near(region, a, &b->from) || is_near(region, a, &b->to) ||
           is_near(region, b, &a->from) || is_near(region, b, &a->to) || segments_cross(a, b);
}
