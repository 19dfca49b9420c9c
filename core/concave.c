/*
 * The rightmost point of a row is on the right-hand stair of some edge. So the hull of those stairs
 * bounds the true hull from outside, and is the true hull if its vertices are in the shape. Only
 * the edges that share such a vertex pass to its right, so they alone decide that. A vertex that is
 * outside is cut from their stairs, which keeps the parity of its row, and the search goes round.
 *
 * It starts from the edges that reach furthest out. Their likely vertices form a bound, and of the
 * other edges only those that reach the bound join them. The left side is the mirror image.
 */
#include "concave.h"

#include "outskirts.h"
#include "sort.h"

enum {
    MOST_ROUNDS = 24,
};

/* Part of an edge's stair. Once it is cut, other pieces replace it. */
typedef struct {
    Stair stair;
    Edge edge;
    size_t polygon;
    int64_t uncut_from; /* 0 until it is cut */
} Piece;

typedef struct {
    Point point;
    size_t piece;
} Candidate;

typedef struct {
    Job *job;
    Outskirts outskirts;
    bool *taken; /* for each vertex: its next edge has become a piece */
    bool *odd;   /* for each polygon; all false between uses */
    ARRAY(Piece) pieces;
    size_t pieces_used; /* so many have given their candidates */
    ARRAY(Candidate) candidates;
    Points bound; /* hides every edge that is not taken, once the search is bounded */
    bool bounded;
    Points insiders, outsiders;
    ARRAY(size_t) cut;
} Search;

static void take_marked_edges(Search *search)
{
    const Shape *shape = search->outskirts.shape;

    for (const Path *path = shape->paths; path < shape->paths + shape->count; path++) {
        bool *marks = search->outskirts.marks + (path->at - shape->paths->at);
        bool *taken = search->taken + (path->at - shape->paths->at);

        marks[path->count - 1] = marks[0];
        for (size_t k = 0, edges = path->polygon ? path->count - 1 : 0; k < edges; k++) {
            if ((marks[k] | marks[k + 1]) == taken[k])
                continue;

            Edge edge = edge_between(&path->at[k], &path->at[k + 1]);
            Rows rows = edge_rows(&shape->frame, edge);

            taken[k] = true;
            if (!rows_empty(rows))
                PUSH(search->job, search->pieces,
                     ((Piece){stair_of_edge(&shape->frame, edge, rows, search->outskirts.side),
                              edge, path->polygon, 0}));
            job_tick(search->job, 4);
        }
    }
}

/* Adds the corners of the new pieces, unless the bound hides them. False if it hides them all. */
static bool add_candidates(Search *search)
{
    Side side = search->outskirts.side;
    size_t before = search->candidates.count;
    Point corners[STAIR_CORNERS];

    for (; search->pieces_used < search->pieces.count; search->pieces_used++) {
        const Piece *piece = &search->pieces.at[search->pieces_used];
        size_t count = piece->uncut_from ? 0 : stair_corners(&piece->stair, side, corners);

        RESERVE(search->job, search->candidates, count);
        for (size_t k = 0; k < count; k++) {
            search->candidates.at[search->candidates.count] =
                (Candidate){corners[k], search->pieces_used};
            search->candidates.count +=
                !search->bounded || !chain_hides(&search->bound, side, corners[k]);
        }
        job_tick(search->job, 1 + count);
    }
    return search->candidates.count > before;
}

static inline bool lower(const void *a, const void *b, const void *context)
{
    (void)context;
    return ((const Candidate *)a)->point.j < ((const Candidate *)b)->point.j;
}

/* Whether a vertex of the chain is in the shape, given the candidates in its row. */
static bool is_inside(Search *search, Point point, const Candidate *first, const Candidate *end)
{
    const Frame *frame = &search->outskirts.shape->frame;
    Vertex vertex = vertex_of_point(frame, point);
    bool inside = false;

    /* One edge alone makes the parity odd, unless it is a ring of one point. */
    if (end == first + 1 &&
        search->pieces.at[first->piece].edge.low->y < search->pieces.at[first->piece].edge.high->y)
        return true;
    for (const Candidate *c = first; c < end; c++) {
        const Piece *piece = &search->pieces.at[c->piece];
        Edge edge = piece->edge;

        if (c->point.i != point.i)
            continue;
        search->odd[piece->polygon] ^= vertex.y < edge.high->y;
        inside |= edge.low->y == edge.high->y
                      ? min64(edge.low->x, edge.high->x) <= vertex.x &&
                            vertex.x <= max64(edge.low->x, edge.high->x)
                      : vertex_turn(frame, edge.low, edge.high, &vertex) == 0;
        job_tick(search->job, 1);
    }
    for (const Candidate *c = first; c < end; c++) {
        bool *odd = &search->odd[search->pieces.at[c->piece].polygon];

        inside |= *odd;
        *odd = false;
    }
    return inside;
}

/*
 * Builds the candidates' chain, and parts its vertices into insiders and outsiders. Drops the
 * candidates between two insiders.
 */
static void propose(Search *search, Points *chain)
{
    sort(search->job, search->candidates.at, search->candidates.count,
         (Ordering){sizeof(Candidate), lower, NULL});

    Candidate *kept = search->candidates.at;
    const Candidate *next = kept;
    const Candidate *end = next + search->candidates.count;
    bool was_inside = false;

    chain->count = search->insiders.count = search->outsiders.count = 0;
    RESERVE(search->job, *chain, search->candidates.count);
    for (const Candidate *c = next; c < end; c++)
        chain_add(chain, search->outskirts.side, c->point);
    for (size_t k = 0; k < chain->count; k++) {
        Point point = chain->at[k];
        const Candidate *row = next;

        while (row->point.j < point.j)
            row++;

        const Candidate *past = row + 1;

        while (past < end && past->point.j == point.j)
            past++;

        bool inside = is_inside(search, point, row, past);

        PUSH(search->job, *(inside ? &search->insiders : &search->outsiders), point);
        for (next = inside && was_inside ? row : next; next < past; next++)
            *kept++ = *next;
        was_inside = inside;
    }
    job_tick(search->job, search->candidates.count);
    search->candidates.count = (size_t)(kept - search->candidates.at);
}

/* Makes a piece of the rows of another that are below the given one and not yet dealt with. */
static void cut_at(Search *search, size_t index, int64_t row)
{
    Piece below = search->pieces.at[index];
    Rows rows = {max64(below.uncut_from, below.stair.rows.first), row - 1};

    if (!below.uncut_from)
        PUSH(search->job, search->cut, index);
    search->pieces.at[index].uncut_from = row + 1;
    if (!rows_empty(rows)) {
        below.stair = stair_slice(&below.stair, rows);
        below.uncut_from = 0;
        PUSH(search->job, search->pieces, below);
    }
}

static void cut_outsiders(Search *search)
{
    const Candidate *c = search->candidates.at;
    const Candidate *end = c + search->candidates.count;
    const Points *bound = &search->bound;
    size_t passed = 0;
    size_t kept = 0;

    search->cut.count = 0;
    for (size_t k = 0; k < search->outsiders.count; k++) {
        Point point = search->outsiders.at[k];

        for (; c < end && c->point.j <= point.j; c++) {
            if (point_equal(c->point, point))
                cut_at(search, c->piece, point.j);
        }
        for (; passed < bound->count && bound->at[passed].j <= point.j; passed++)
            search->bounded &= !point_equal(bound->at[passed], point);
    }
    for (size_t k = 0; k < search->cut.count; k++)
        cut_at(search, search->cut.at[k], search->pieces.at[search->cut.at[k]].stair.rows.last + 1);
    for (size_t k = 0; search->bounded && k < search->candidates.count; k++) {
        search->candidates.at[kept] = search->candidates.at[k];
        kept += !search->pieces.at[search->candidates.at[k].piece].uncut_from;
    }

    /* If the bound has lost a vertex, what it hid counts again. */
    search->candidates.count = kept;
    search->pieces_used = search->bounded ? search->pieces_used : 0;
}

static void set_bound(Search *search)
{
    Points spare = search->bound;

    search->bound = search->insiders;
    search->insiders = spare;
    search->bounded = true;
    outskirts_beyond(search->job, &search->outskirts, &search->bound);
    take_marked_edges(search);
}

static bool find_side(Search *search, Side side, Points *chain)
{
    memset(search->taken, 0, search->outskirts.shape->vertices);
    search->pieces.count = search->pieces_used = search->candidates.count = 0;
    search->bounded = false;
    outskirts_guess(search->job, &search->outskirts, side);
    take_marked_edges(search);
    for (int round = 0; round < MOST_ROUNDS; round++) {
        add_candidates(search);
        propose(search, chain);
        if (!search->bounded) {
            set_bound(search);
            if (add_candidates(search))
                continue;
        }
        if (search->outsiders.count == 0)
            return true;
        cut_outsiders(search);
    }
    return false;
}

bool concave_hull(Job *job, const Shape *shape, Hull *hull)
{
    Search search = {.job = job};

    outskirts_open(job, &search.outskirts, shape);
    search.taken = job_alloc(job, shape->vertices, sizeof(bool));
    search.odd = memset(job_alloc(job, shape->polygons + 1, sizeof(bool)), 0, shape->polygons + 1);
    RESERVE(job, search.pieces, 48);
    RESERVE(job, search.candidates, 128);
    RESERVE(job, search.insiders, 32);
    RESERVE(job, search.bound, 32);

    bool found = find_side(&search, LEFT, &hull->left) && find_side(&search, RIGHT, &hull->right);

    if (!found)
        hull->left.count = hull->right.count = 0;
    job_free(job, search.pieces.at);
    job_free(job, search.candidates.at);
    return found;
}
