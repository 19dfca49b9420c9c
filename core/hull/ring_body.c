/*
 * Turn the page so that the line points to the right, and call the distance to its left "height".
 * Going counter-clockwise, the ring's edges fall, then rise, and then fall again. The line leaves
 * by the first rising edge that reaches it.
 *
 *             .--<--.
 *           /         \
 *       ---|-----------*--->      * the exit
 *           \         /
 *             '-->--'
 *
 * Heights are in steps, times the length of the line's direction. A coordinate is below 2^61 and a
 * direction is within BODY_LIMIT, so they fit in 128 bits. GMP is needed only for a close call at a
 * vertex that falls between steps.
 */
#include "hull/ring_body.h"

#include "grid/predicates.h"

enum {
    TICKS_TO_DIVIDE = 4, /* the divisions that follow a search, as so many of its steps */
};

/* A line, prepared for measuring the heights of vertices. */
typedef struct {
    Line line;
    Int128 offset; /* cross(along, from), in steps */
    Int128 error;  /* the most by which the height of a vertex with a source can be wrong */
} Shot;

/* An edge of the ring, directed counter-clockwise. */
typedef struct {
    const Vertex *from, *to;
} RingEdge;

/* The edge that is `k` places counter-clockwise of the lowest vertex, for k up to one lap. */
static inline RingEdge ring_edge(const RingBody *ring, size_t k)
{
    bool forward = ring->convexity.turn > 0;
    size_t index = ring->convexity.lowest + (forward ? k : ring->edges - 1 - k);
    const Vertex *first = ring->vertices + (index < ring->edges ? index : index - ring->edges);

    return (RingEdge){first + !forward, first + forward};
}

static inline Int128 fixed_height(const Shot *shot, const Vertex *vertex)
{
    return cross(shot->line.along, (Direction){vertex->x, vertex->y}) - shot->offset;
}

/* Initialises `height` to that of a vertex in cells, rounded down. True if nothing was lost. */
static bool exact_height(mpz_t height, const Frame *frame, Line line, const Vertex *vertex)
{
    Homogeneous point;

    homogeneous_of_vertex(&point, frame, vertex);
    mpz_init(height);
    mpz_mul_si(point.w, point.w, frame->unit);
    mpz_mul_si(height, point.w, line.from.i);
    mpz_sub(point.x, point.x, height);
    mpz_mul_si(height, point.w, line.from.j);
    mpz_sub(point.y, point.y, height);
    mpz_mul_si(point.x, point.x, line.along.j);
    mpz_mul_si(point.y, point.y, line.along.i);
    mpz_sub(point.y, point.y, point.x);
    mpz_fdiv_qr(height, point.x, point.y, point.w);

    bool whole = mpz_sgn(point.x) == 0;

    homogeneous_clear(&point);
    return whole;
}

/* The sign of a vertex's height. */
static int height_sign(const Frame *frame, const Shot *shot, const Vertex *vertex)
{
    Int128 estimate = fixed_height(shot, vertex);
    mpz_t height;

    if (!vertex->source || estimate > shot->error || estimate < -shot->error)
        return sign(estimate);

    bool whole = exact_height(height, frame, shot->line, vertex);
    int result = mpz_sgn(height) != 0 ? mpz_sgn(height) : !whole;

    mpz_clear(height);
    return result;
}

/* Sets a value to x * i + y * j, for the x and y of a line's equation. */
static void equation_apply(mpz_t value, const Homogeneous *equation, int64_t i, int64_t j)
{
    mpz_mul_si(value, equation->x, i);
    (j < 0 ? mpz_submul_ui : mpz_addmul_ui)(value, equation->y, (unsigned long)abs64(j));
}

/* Whether an edge ends higher than it starts. */
static bool edge_rises(const Frame *frame, const Shot *shot, RingEdge edge)
{
    Direction along = shot->line.along;
    Int128 estimate = cross(along, steps_between(edge.from, edge.to));
    Homogeneous equation;

    if ((!edge.from->source && !edge.to->source) || estimate > 2 * shot->error ||
        estimate < -2 * shot->error)
        return estimate > 0;
    homogeneous_of_line(&equation, frame, edge.from, edge.to);
    equation_apply(equation.w, &equation, along.i, along.j);

    bool rises = mpz_sgn(equation.w) < 0;

    homogeneous_clear(&equation);
    return rises;
}

/*
 * Whether an edge comes before the exit. An edge that does not rise does so if it is on the side of
 * the ring where the search starts, which the caller says by `early`.
 */
static inline bool before_exit(const Frame *frame, const Shot *shot, RingEdge edge, bool early)
{
    if ((uintptr_t)edge.from->source | (uintptr_t)edge.to->source)
        return edge_rises(frame, shot, edge) ? height_sign(frame, shot, edge.to) < 0 : early;

    Int128 height = fixed_height(shot, edge.to);
    bool rises = fixed_height(shot, edge.from) < height;

    return (rises & (height < 0)) | (!rises & early);
}

/* Finds the number of the edge by which a line leaves the ring. False if the line misses it. */
static bool find_exit(Job *job, const RingBody *ring, Line line, size_t *number)
{
    const Frame *frame = ring->frame;
    int64_t length = abs64(line.along.i) + abs64(line.along.j);
    Int128 level = cross(line.along, (Direction){line.from.i, line.from.j});

    /* A line that passes far from the frame would overflow the offset. */
    if ((level < 0 ? -level : level) > (Int128)length * ring->cells)
        return false;

    /*
     * The search starts on the side of the ring whose edges point the same way as the line, up or
     * down. From there the rising edges are consecutive, and do not wrap around.
     */
    Shot shot = {line, level * frame->unit, (Int128)length * frame->slack};
    bool upwards = direction_rises(line.along);
    size_t edges = ring->edges;
    size_t start = upwards ? 0 : ring->right_edges;
    size_t late = upwards ? ring->right_edges : edges; /* the first edge of the other side */
    size_t last_before = start - 1;

    /* The ring has area, so some edge rises, and the last edge need not be tried. */
    for (size_t left = edges; left > 1; left -= left / 2) {
        size_t k = last_before + left / 2;
        RingEdge edge = ring_edge(ring, k < edges ? k : k - edges);

        last_before += left / 2 * before_exit(frame, &shot, edge, k < late);
    }
    job_tick(job, (size_t)bit_length((int64_t)edges) + TICKS_TO_DIVIDE);
    *number = last_before + 1 < edges ? last_before + 1 : last_before + 1 - edges;

    RingEdge edge = ring_edge(ring, *number);

    return edge_rises(frame, &shot, edge) && height_sign(frame, &shot, edge.from) <= 0 &&
           height_sign(frame, &shot, edge.to) >= 0;
}

/* a / b, rounded down. The divisor must be positive. */
static Int128 wide_floor_div(Int128 a, Int128 b)
{
    Int128 flip = a >> 127;

    return (Int128)((UInt128)(a ^ flip) / (UInt128)b) ^ flip;
}

/* As last_before_edge(), from the exact equation of the edge. */
static int64_t last_in_gmp(const Frame *frame, Line line, RingEdge edge)
{
    Homogeneous equation;
    mpz_t value;

    mpz_init(value);
    homogeneous_of_line(&equation, frame, edge.from, edge.to);
    equation_apply(value, &equation, line.from.i, line.from.j);
    mpz_addmul_ui(equation.w, value, (unsigned long)frame->unit);
    equation_apply(value, &equation, line.along.i, line.along.j);
    mpz_mul_si(value, value, -frame->unit);
    mpz_fdiv_q(value, equation.w, value);

    int64_t t = mpz_get_si(value);

    homogeneous_clear(&equation);
    mpz_clear(value);
    return t;
}

/* Whether a line's point at t is in the frame, and is proved to be beyond an edge or not to be. */
static bool proves_beyond(const RingBody *ring, Line line, Int128 t, RingEdge edge, bool beyond)
{
    if (t > BODY_LIMIT || t < -BODY_LIMIT)
        return false;

    Int128 i = line.from.i + t * line.along.i;
    Int128 j = line.from.j + t * line.along.j;

    if (i < 0 || j < 0 || i > ring->cells || j > ring->cells)
        return false;

    Vertex vertex = vertex_of_point(ring->frame, (Point){(int64_t)i, (int64_t)j});

    return (vertex_turn(ring->frame, edge.from, edge.to, &vertex) < 0) == beyond;
}

/* The greatest whole t whose point is not beyond the edge by which the line leaves. */
static int64_t last_before_edge(const RingBody *ring, Line line, RingEdge edge)
{
    Direction step = steps_between(edge.from, edge.to);
    Int128 rise = cross(line.along, step);

    if (rise > 0) {
        /* Rounding the first quotient down does not change the floor of the second. */
        Int128 level =
            wide_floor_div(cross((Direction){edge.from->x, edge.from->y}, step), ring->frame->unit);
        Int128 t = wide_floor_div(level - cross((Direction){line.from.i, line.from.j}, step), rise);

        if ((!edge.from->source && !edge.to->source) ||
            (proves_beyond(ring, line, t, edge, false) &&
             proves_beyond(ring, line, t + 1, edge, true)))
            return (int64_t)t;
    }
    return last_in_gmp(ring->frame, line, edge);
}

static bool ring_meets(Job *job, const Body *body, Line line, int64_t *t)
{
    const RingBody *ring = (const RingBody *)body;
    size_t number = 0;

    if (!find_exit(job, ring, line, &number))
        return false;
    *t = last_before_edge(ring, line, ring_edge(ring, number));
    return true;
}

/* The last grid point before the exit is in the ring unless it is also before the entry. */
static bool ring_last(Job *job, const Body *body, Line line, int64_t *t)
{
    int64_t back = 0;

    return ring_meets(job, body, line, t) &&
           ring_meets(job, body, (Line){line.from, direction_reverse(line.along)}, &back) &&
           -back <= *t;
}

/*
 * The fixed point is the highest vertex. The walk then tends to start from a chord just under it,
 * and has only a small cap to go round before it is on the hull.
 */
static int64_t ring_level(const Body *body, Line line)
{
    const RingBody *ring = (const RingBody *)body;
    mpz_t height;

    exact_height(height, ring->frame, line, &ring->vertices[ring->convexity.highest]);

    int64_t level = mpz_get_si(height);

    mpz_clear(height);
    return level;
}

RingBody ring_body(const Frame *frame, const Path *ring, Convexity convexity)
{
    size_t edges = ring->count - 1;
    size_t forward = (convexity.highest + edges - convexity.lowest) % edges;

    return (RingBody){
        .body = {.last = ring_last, .meets = ring_meets, .level = ring_level},
        .frame = frame,
        .vertices = ring->at,
        .edges = edges,
        .convexity = convexity,
        .right_edges = convexity.turn > 0 ? forward : edges - forward,
        .cells = line_after(frame, max64(frame->high.x, frame->high.y)) + 1,
    };
}

size_t ring_body_exit(Job *job, const RingBody *ring, Line line)
{
    size_t number = 0;
    bool meets = find_exit(job, ring, line, &number);

    JOB_ASSERT(job, meets);
    return number;
}
