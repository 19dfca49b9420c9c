/*
 * Finds the right side of the hull; the left side is its mirror image.
 *
 * The rightmost grid point that the shape has in a row is the last point before some edge, so it is
 * on that edge's stair. The chain around all the stairs therefore has the true hull inside it, and
 * is the true hull if each of its vertices is in the shape. A vertex can be outside where two edges
 * pass between the same two grid points:
 *
 *     x  | |  o      x is the last point before both edges, but is not in the thin spike
 *
 * Only edges whose stairs have that point lie to its right, so their parity alone tells whether it
 * is inside. If it is not, it is taken from all those stairs, and the chain is built again. An even
 * number of each polygon's edges leave the row, so the parity of its other points does not change.
 *
 * Most edges are far inside and never need a stair. The search starts with the edges at the
 * vertices that are furthest out (extremes.h), and adds those at any vertex that the chain does not
 * hide. An edge whose ends are both behind the chain is behind it too.
 */
#include "hull/concave.h"

#include "base/sort.h"
#include "hull/candidates.h"
#include "hull/extremes.h"

enum {
    FREE_JUDGEMENTS = 1024,
    JUDGEMENTS_PER_VERTEX = 64,
    MOST_TO_INSERT = 512, /* with more candidates, sorting is quicker than moving the chain */
};

typedef struct {
    Job *job;
    Extremes extremes;
    CandidateSet set;
    Points *chain;
    size_t inserted; /* the candidates before this index are on the chain, or behind it */
    bool doubtful;   /* some vertex of the chain may be outside the shape */
    Points insiders; /* the chain's vertices that were inside when last judged */
    int64_t budget;  /* of candidates that may yet be judged on this side */
    bool *odd;       /* room for each polygon's parity; all false between uses */
} HullSearch;

static inline bool is_at(const Vertex *vertex, Point point, int64_t unit)
{
    return vertex->x == point.i * unit && vertex->y == point.j * unit;
}

/*
 * Adds the new candidates to the chain, and notes whether any needs judging. A candidate that is on
 * one stair alone has one edge to its right, so it is inside. That fails if a second stair has it
 * too, or if it is level with its edge's top, where the edge does not count for parity. A candidate
 * that is a vertex of the shape is always inside.
 */
static void insert_candidates(HullSearch *search)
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

static void rebuild(HullSearch *search)
{
    SORT_BY(search->job, search->set.candidates, point.j);
    search->chain->count = search->inserted = 0;
    search->doubtful = false;
    insert_candidates(search);
}

static void update(HullSearch *search)
{
    if (search->set.candidates.count == search->inserted)
        return;
    if (search->set.candidates.count > MOST_TO_INSERT)
        rebuild(search);
    else
        insert_candidates(search);
}

/* Whether a vertex of the chain is on an edge, or inside by parity, given its row's candidates. */
static bool is_inside(HullSearch *search, Point point, const Candidate *first, const Candidate *end)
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

/* Rejects the vertices of the chain that are outside the shape. False if there are none. */
static bool reject_outsiders(HullSearch *search)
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
                candidates_reject(search->job, set, *row);
        }
    }
    search->doubtful = false;
    return search->insiders.count < search->chain->count;
}

/*
 * Drops the candidates behind the chain through the insiders, so that later rounds need not sort
 * them again. They must be sorted by row. The insiders stay inside, since every edge that reaches
 * past the chain has been explored by now.
 */
static void drop_hidden(HullSearch *search)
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

static void follow_extremes(HullSearch *search)
{
    for (size_t k = 0; k < search->extremes.found.count; k++)
        candidates_follow(search->job, &search->set, search->extremes.found.at[k]);
    update(search);
}

/* False if it has spent about as much as the row sweep would. */
static bool find_side(HullSearch *search, Side side, Points *chain)
{
    search->chain = chain;
    search->inserted = 0;
    search->doubtful = false;
    candidates_start(&search->set, side);
    extremes_guess(search->job, &search->extremes, side);
    follow_extremes(search);
    search->budget = JUDGEMENTS_PER_VERTEX * (int64_t)search->set.shape->vertices + FREE_JUDGEMENTS;
    while (search->budget > 0) {
        search->budget -= (int64_t)search->set.shape->vertices / 4;
        extremes_beyond(search->job, &search->extremes, chain);
        follow_extremes(search);
        if (!search->doubtful || !reject_outsiders(search))
            return true;
        if (search->insiders.count >= 2)
            drop_hidden(search);

        /*
         * A smaller chain hides fewer of the shape's vertices. Look for those once it has settled.
         */
        do {
            candidates_renew(search->job, &search->set);
            rebuild(search);
            search->budget -= 1 + (int64_t)search->set.candidates.count;
        } while (search->budget > 0 && search->doubtful && reject_outsiders(search));
    }
    return false;
}

bool concave_hull(Job *job, const Shape *shape, Hull *hull)
{
    HullSearch search = {.job = job};

    extremes_open(job, &search.extremes, shape);
    candidates_open(job, &search.set, shape);
    search.odd = job_zeroed(job, shape->polygons + 1, sizeof(bool));

    bool found = find_side(&search, LEFT, &hull->left) && find_side(&search, RIGHT, &hull->right);

    if (!found)
        hull->left.count = hull->right.count = 0;
    candidates_close(job, &search.set);
    return found;
}
