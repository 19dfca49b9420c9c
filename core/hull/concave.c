/*
 * The rightmost point of a row is on the right-hand stair of some edge. So the hull of those stairs
 * bounds the true hull from outside, and is the true hull if its vertices are in the shape. Only
 * the edges that share such a vertex pass to its right, so they alone decide that. A vertex that is
 * outside is cut from their stairs, which keeps the parity of its row, and the search goes round.
 *
 * The search follows the edges from the vertices that reach furthest out, and then from any other
 * that the hull does not hide. The left side is the mirror image.
 */
#include "hull/concave.h"

#include "base/sort.h"
#include "hull/candidates.h"
#include "hull/extremes.h"

enum {
    MOST_ROUNDS = 32,
    MOST_TO_INSERT = 512, /* more candidates are sorted, so that each goes on the chain's end */
};

typedef struct {
    Job *job;
    Extremes extremes;
    CandidateSet set;
    Points *chain;
    size_t inserted; /* so many candidates are on the chain, or behind it */
    bool doubtful;   /* a vertex of the chain may be outside */
    Points insiders; /* of its vertices, when they were last judged */
    bool *odd;       /* for each polygon; all false between uses */
} Search;

static inline bool is_at(const Vertex *vertex, Point point, int64_t unit)
{
    return vertex->x == point.i * unit && vertex->y == point.j * unit;
}

/* A candidate that one edge alone passes is inside by parity, and so is a vertex of the shape. */
static void insert_candidates(Search *search)
{
    const CandidateSet *set = &search->set;
    const Candidate *end = set->candidates.at + set->candidates.count;
    const Substair *all = set->all.at;
    int64_t unit = set->shape->frame.unit;
    Side side = set->side;

    RESERVE(search->job, *search->chain, set->candidates.count - search->inserted);

    Points chain = *search->chain;

    for (const Candidate *c = set->candidates.at + search->inserted; c < end; c++) {
        const Edge *edge = &all[c->substair].edge;

        if (!chain_insert(&chain, side, c->point) || c->point.j * unit == edge->high->y)
            search->doubtful |=
                !is_at(edge->low, c->point, unit) && !is_at(edge->high, c->point, unit);
        job_tick(search->job, 1);
    }
    *search->chain = chain;
    search->inserted = set->candidates.count;
}

static void rebuild(Search *search)
{
    SORT_BY(search->job, search->set.candidates, point.j);
    search->chain->count = search->inserted = 0;
    search->doubtful = false;
    insert_candidates(search);
}

static void update(Search *search)
{
    if (search->set.candidates.count == search->inserted)
        return;
    if (search->set.candidates.count > MOST_TO_INSERT)
        rebuild(search);
    else
        insert_candidates(search);
}

/* Whether a vertex of the chain is in the shape, given the candidates in its row. */
static bool is_inside(Search *search, Point point, const Candidate *first, const Candidate *end)
{
    const Frame *frame = &search->set.shape->frame;
    const Substair *set = search->set.all.at;
    Vertex vertex = vertex_of_point(frame, point);
    bool inside = false;

    for (const Candidate *c = first; c < end; c++) {
        Edge edge = set[c->substair].edge;

        if (c->point.i != point.i)
            continue;
        search->odd[set[c->substair].polygon] ^= vertex.y < edge.high->y;
        inside |= edge.low->y == edge.high->y
                      ? min64(edge.low->x, edge.high->x) <= vertex.x &&
                            vertex.x <= max64(edge.low->x, edge.high->x)
                      : vertex_turn(frame, edge.low, edge.high, &vertex) == 0;
        job_tick(search->job, 1);
    }
    for (const Candidate *c = first; c < end; c++) {
        bool *odd = &search->odd[set[c->substair].polygon];

        inside |= *odd;
        *odd = false;
    }
    return inside;
}

/* Cuts the vertices of the chain that are outside. False if there are none. */
static bool cut_outsiders(Search *search)
{
    CandidateSet *set = &search->set;

    SORT_BY(search->job, set->candidates, point.j);
    search->insiders.count = 0;

    const Candidate *past = set->candidates.at;
    const Candidate *end = past + set->candidates.count;

    for (size_t k = 0; k < search->chain->count; k++) {
        Point point = search->chain->at[k];
        const Candidate *row = past;

        while (row->point.j < point.j)
            row++;
        for (past = row; past < end && past->point.j == point.j;)
            past++;
        if (is_inside(search, point, row, past)) {
            PUSH(search->job, search->insiders, point);
            continue;
        }
        for (; row < past; row++) {
            if (row->point.i == point.i)
                candidates_cut(search->job, set, *row);
        }
    }
    search->doubtful = false;
    return search->insiders.count < search->chain->count;
}

/* Drops the candidates that the insiders hide. They are in order, and no edge is still unknown. */
static void drop_hidden(Search *search)
{
    const Point *next = search->insiders.at;
    const Point *end = next + search->insiders.count;
    Candidate *candidates = search->set.candidates.at;
    size_t kept = 0;

    for (size_t k = 0; k < search->set.candidates.count; k++) {
        Point point = candidates[k].point;

        while (next < end && next->j < point.j)
            next++;
        candidates[kept] = candidates[k];
        kept += next == search->insiders.at || next == end ||
                bends_at(search->set.side, next[-1], point, *next) || point_equal(point, *next);
        job_tick(search->job, 1);
    }
    search->set.candidates.count = kept;
}

static void follow_extremes(Search *search)
{
    for (size_t k = 0; k < search->extremes.found.count; k++)
        candidates_follow(search->job, &search->set, search->extremes.found.at[k]);
    update(search);
}

static bool find_side(Search *search, Side side, Points *chain)
{
    search->chain = chain;
    search->inserted = 0;
    search->doubtful = false;
    candidates_start(&search->set, side);
    extremes_guess(search->job, &search->extremes, side);
    follow_extremes(search);
    for (int round = 0; round < MOST_ROUNDS; round++) {
        extremes_beyond(search->job, &search->extremes, chain);
        follow_extremes(search);
        if (!search->doubtful || !cut_outsiders(search))
            return true;
        if (search->insiders.count >= 2)
            drop_hidden(search);

        /* Only once the chain has stopped shrinking is it worth looking past it again. */
        do {
            candidates_renew(search->job, &search->set);
            rebuild(search);
        } while (++round < MOST_ROUNDS && search->doubtful && cut_outsiders(search));
    }
    return false;
}

bool concave_hull(Job *job, const Shape *shape, Hull *hull)
{
    Search search = {.job = job};

    extremes_open(job, &search.extremes, shape);
    candidates_open(job, &search.set, shape);
    search.odd = job_zeroed(job, shape->polygons + 1, sizeof(bool));

    bool found = find_side(&search, LEFT, &hull->left) && find_side(&search, RIGHT, &hull->right);

    if (!found)
        hull->left.count = hull->right.count = 0;
    candidates_close(job, &search.set);
    return found;
}
