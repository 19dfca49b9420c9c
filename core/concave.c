/*
 * The rightmost point of a row is on the right-hand stair of some edge. So the hull of those stairs
 * bounds the true hull from outside, and is the true hull if its vertices are in the shape. A
 * vertex that is not is cut out of its stair, and the search goes round again.
 *
 * It starts from the edges that reach furthest out. The vertices that they prove form a bound from
 * inside, and only edges that pass this bound join them. The left side is the mirror image.
 */
#include "concave.h"

#include "locate.h"
#include "sort.h"

enum {
    MOST_ROUNDS = 12,
};

/* Marks on a vertex. */
enum {
    OUTER = 1, /* its edges may matter */
    TAKEN = 2, /* the edge that starts at it has become a piece */
};

/* Part of an edge's stair. Once it is cut, other pieces replace it. */
typedef struct {
    Stair stair;
    bool cut;
    int64_t uncut_from;
} Piece;

typedef struct {
    Point point;
    size_t piece;
} Candidate;

typedef struct {
    Job *job;
    const Shape *shape;
    Side side;
    uint8_t *marks;
    ARRAY(Piece) pieces;
    size_t pieces_used; /* so many have given their candidates */
    ARRAY(Candidate) candidates;
    ARRAY(bool) inside;
    ARRAY(size_t) cut;
} Search;

static uint8_t *marks_of(const Search *search, const Vertex *vertex)
{
    return &search->marks[vertex - search->shape->paths[0].at];
}

/* Marks a rough side of the convex hull: that of the outermost vertex in each band of rows. */
static void mark_outermost(Search *search)
{
    const Shape *shape = search->shape;
    int64_t bottom = shape->frame.low.y;
    int shift = __builtin_clzll(shape->vertices) -
                __builtin_clzll((uint64_t)(shape->frame.high.y - bottom) | shape->vertices) + 1;
    size_t bands = (size_t)((shape->frame.high.y - bottom) >> shift) + 1;
    const Vertex **best = job_alloc(search->job, bands, sizeof(const Vertex *));
    size_t count = 0;

    memset(best, 0, bands * sizeof(const Vertex *));
    for (const Path *path = shape->paths; path < shape->paths + shape->count; path++) {
        for (size_t k = 0; path->polygon && k + 1 < path->count; k++) {
            const Vertex **band = &best[(path->at[k].y - bottom) >> shift];

            if (!*band || search->side * (path->at[k].x - (*band)->x) > 0)
                *band = &path->at[k];
        }
        job_tick(search->job, 1 + path->count / 16);
    }
    for (size_t k = 0; k < bands; k++) {
        const Vertex *vertex = best[k];

        if (!vertex)
            continue;
        while (count >= 2 &&
               sign(fixed_turn(best[count - 2], best[count - 1], vertex)) != search->side)
            count--;
        best[count++] = vertex;
    }
    for (size_t k = 0; k < count; k++)
        *marks_of(search, best[k]) = OUTER;
    job_free(search->job, best);
}

/* Whether a vertex is surely on or inside a chain, of which so many points are below it. */
static inline bool behind(const Search *search, const Points *chain, size_t below, const Vertex *v)
{
    const Frame *frame = &search->shape->frame;

    if (below == chain->count || (below == 0 && chain->at[0].j * frame->unit != v->y))
        return false;

    Point top = chain->at[below];
    Direction up = below > 0 ? direction_between(chain->at[below - 1], top) : (Direction){0, 1};
    Wide inward = cross(up, (Direction){v->x - top.i * frame->unit, v->y - top.j * frame->unit});
    Wide doubt = v->source ? (Wide)frame->slack * (abs64(up.i) + up.j) : 0;

    return (search->side == RIGHT ? inward : -inward) >= doubt;
}

static void mark_beyond(Search *search, const Points *chain)
{
    const Shape *shape = search->shape;
    int64_t unit = shape->frame.unit;

    for (const Path *path = shape->paths; path < shape->paths + shape->count; path++) {
        size_t below = points_below(&shape->frame, chain, path->at[0].y);

        for (const Vertex *v = path->at; path->polygon && v + 1 < path->at + path->count; v++) {
            size_t before = below;

            while (below < chain->count && chain->at[below].j * unit < v->y)
                below++;
            while (below > 0 && chain->at[below - 1].j * unit >= v->y)
                below--;
            *marks_of(search, v) |= behind(search, chain, below, v) ? 0 : OUTER;
            job_tick(search->job, 1 + (below > before ? below - before : 0));
        }
    }
}

static void take_marked_edges(Search *search)
{
    const Shape *shape = search->shape;

    for (const Path *path = shape->paths; path < shape->paths + shape->count; path++) {
        uint8_t *marks = marks_of(search, path->at);

        marks[path->count - 1] = marks[0];
        for (size_t k = 0; k + 1 < path->count; k++) {
            if (!((marks[k] | marks[k + 1]) & OUTER) || marks[k] & TAKEN)
                continue;

            Edge edge = edge_between(&path->at[k], &path->at[k + 1]);
            Rows rows = edge_rows(&shape->frame, edge);

            marks[k] |= TAKEN;
            if (!rows_empty(rows))
                PUSH(search->job, search->pieces,
                     ((Piece){.stair = stair_of_edge(&shape->frame, edge, rows, search->side)}));
            job_tick(search->job, 4);
        }
    }
}

static inline bool lower(const void *a, const void *b, const void *context)
{
    (void)context;
    return ((const Candidate *)a)->point.j < ((const Candidate *)b)->point.j;
}

/* Brings the candidates up to date with the pieces, and builds their chain. */
static void propose(Search *search, Points *chain)
{
    Point corners[STAIR_CORNERS];
    size_t kept = 0;

    for (size_t k = 0; k < search->candidates.count; k++) {
        if (!search->pieces.at[search->candidates.at[k].piece].cut)
            search->candidates.at[kept++] = search->candidates.at[k];
    }
    search->candidates.count = kept;
    for (size_t p = search->pieces_used; p < search->pieces.count; p++) {
        size_t count = stair_corners(&search->pieces.at[p].stair, search->side, corners);

        RESERVE(search->job, search->candidates, count);
        for (size_t k = 0; k < count; k++)
            search->candidates.at[search->candidates.count++] = (Candidate){corners[k], p};
        job_tick(search->job, count);
    }
    search->pieces_used = search->pieces.count;
    sort(search->job, search->candidates.at, search->candidates.count,
         (Ordering){sizeof(Candidate), lower, NULL});
    chain->count = 0;
    RESERVE(search->job, *chain, search->candidates.count);
    for (size_t k = 0; k < search->candidates.count; k++) {
        chain_add(chain, search->side, search->candidates.at[k].point);
        job_tick(search->job, 1);
    }
}

/* Makes a piece of the rows of another that are below the given one and not yet dealt with. */
static void cut_at(Search *search, size_t index, int64_t row)
{
    Piece *piece = &search->pieces.at[index];
    Rows rows = {piece->cut ? piece->uncut_from : piece->stair.rows.first, row - 1};

    if (!piece->cut)
        PUSH(search->job, search->cut, index);
    piece->cut = true;
    piece->uncut_from = row + 1;
    if (!rows_empty(rows)) {
        Piece below = {.stair = stair_slice(&piece->stair, rows)};

        PUSH(search->job, search->pieces, below);
    }
}

/* Removes the vertices that are outside from the chain and the pieces; false if there are none. */
static bool cut_outsiders(Search *search, Points *chain)
{
    const Candidate *next = search->candidates.at;
    const Candidate *end = next + search->candidates.count;
    size_t kept = 0;

    search->cut.count = 0;
    for (size_t k = 0; k < chain->count; k++) {
        Point point = chain->at[k];

        if (search->inside.at[k])
            chain->at[kept++] = point;
        for (; !search->inside.at[k] && next < end && next->point.j <= point.j; next++) {
            if (point_equal(next->point, point))
                cut_at(search, next->piece, point.j);
        }
    }
    chain->count = kept;
    for (size_t k = 0; k < search->cut.count; k++)
        cut_at(search, search->cut.at[k], search->pieces.at[search->cut.at[k]].stair.rows.last + 1);
    return search->cut.count > 0;
}

static bool find_side(Search *search, Points *chain)
{
    memset(search->marks, 0, search->shape->vertices);
    search->pieces.count = search->pieces_used = search->candidates.count = 0;
    mark_outermost(search);
    take_marked_edges(search);
    for (int round = 0; round < MOST_ROUNDS; round++) {
        propose(search, chain);
        RESERVE(search->job, search->inside, chain->count + 1);
        if (!locate(search->job, search->shape, chain, search->inside.at))
            return false;

        bool was_cut = cut_outsiders(search, chain);

        if (round == 0) {
            mark_beyond(search, chain);
            take_marked_edges(search);
        }
        if (!was_cut && search->pieces_used == search->pieces.count)
            return true;
    }
    return false;
}

bool concave_hull(Job *job, const Shape *shape, Hull *hull)
{
    Search search = {.job = job, .shape = shape, .marks = job_alloc(job, shape->vertices, 1)};
    bool found = true;

    RESERVE(job, search.pieces, 48);
    RESERVE(job, search.candidates, 128);
    for (search.side = LEFT; found && search.side <= RIGHT; search.side += 2)
        found = find_side(&search, hull_side(hull, search.side));
    if (!found)
        hull->left.count = hull->right.count = 0;
    job_free(job, search.pieces.at);
    job_free(job, search.candidates.at);
    return found;
}
