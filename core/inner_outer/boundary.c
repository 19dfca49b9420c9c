#include "inner_outer/boundary.h"

#include "base/result.h"
#include "base/sort.h"

/* Takes the place of a chain's successor once the chain is in a ring. */
#define LINKED UINT32_MAX

void chains_extend(Job *job, Chains *chains, const Points *chain, Heading heading)
{
    size_t count = chain->count;

    result_check_size(job, (double)(chains->points.count + count) / 8);
    RESERVE(job, chains->points, count + 1);
    for (size_t k = 0; k < count; k++)
        chains->points.at[chains->points.count + k] = chain->at[heading == UP ? k : count - 1 - k];
    chains->points.count += count;
    job_tick(job, count);
}

/* Records the points from first to last as one chain. */
static void add_ends(Job *job, Chains *chains, size_t first, size_t last)
{
    uint32_t number = (uint32_t)chains->firsts.count;

    PUSH(job, chains->firsts, (uint32_t)first);
    PUSH(job, chains->ends, ((ChainEnd){chains->points.at[first], number, false}));
    PUSH(job, chains->ends, ((ChainEnd){chains->points.at[last], number, true}));
}

void chains_add(Job *job, Chains *chains, const Points *chain, Side side)
{
    chains_extend(job, chains, chain, (Heading)(side * chains->bias));
    add_ends(job, chains, chains->points.count - chain->count, chains->points.count - 1);
}

/*
 * Records the points from first on as two chains that meet at the lowest, where a ring may start.
 */
static void add_ends_of_path(Job *job, Chains *chains, size_t first)
{
    const Points *points = &chains->points;
    size_t lowest = first;
    Point least = points->at[first];

    for (size_t k = first; k < points->count; k++) {
        if (point_before(points->at[k], least)) {
            least = points->at[k];
            lowest = k;
        }
        job_tick(job, 1);
    }
    add_ends(job, chains, first, lowest);
    add_ends(job, chains, lowest, points->count - 1);
}

void chains_add_path(Job *job, Chains *chains, const Point *path, size_t count)
{
    chains_extend(job, chains, &(Points){.at = (Point *)path, .count = count}, UP);
    add_ends_of_path(job, chains, chains->points.count - count);
}

void chains_close_ring(Job *job, Chains *chains, size_t first)
{
    Points *points = &chains->points;

    if (points->count == first)
        return;
    points->at[points->count++] = points->at[first];
    add_ends_of_path(job, chains, first);
}

/* By row, and within a row from left to right. */
static inline bool end_before(const void *a, const void *b, const void *unused)
{
    Point p = ((const ChainEnd *)a)->at;
    Point q = ((const ChainEnd *)b)->at;

    (void)unused;
    return p.j < q.j + (p.i < q.i);
}

/*
 * Finds the chain that follows each chain, and leaves the ends sorted. In each row as many chains
 * stop as start. The level edges between them do not cross, so the ends pair off as brackets do.
 */
static uint32_t *next_chains(Job *job, Chains *chains)
{
    ChainEnd *ends = chains->ends.at;
    uint32_t *next = job_alloc(job, chains->firsts.count, sizeof *next);
    ARRAY(const ChainEnd *) open = {0};

    sort(job, ends, chains->ends.count, (Ordering){sizeof *ends, end_before, NULL});
    for (size_t k = 0; k < chains->ends.count; k++) {
        if (open.count == 0 || LAST(open)->stops == ends[k].stops) {
            PUSH(job, open, &ends[k]);
            continue;
        }

        const ChainEnd *other = open.at[--open.count];

        next[ends[k].stops ? ends[k].chain : other->chain] =
            ends[k].stops ? other->chain : ends[k].chain;
        job_tick(job, 2);
    }
    job_free(job, open.at);
    return next;
}

/*
 * Appends a point to a ring, and returns the new last point. Drops any vertex at which the ring
 * would now go straight on or double back.
 */
static inline Point *ring_add(const Point *first, Point *last, Point point)
{
    while (last > first && point_turn(last[-1], *last, point) == 0)
        last--;
    if (!point_equal(*last, point))
        *++last = point;
    return last;
}

/*
 * Follows the ring that starts at the chain end `lowest`, and marks its chains as linked. Writes
 * its points from `first` on, and returns the last one.
 */
static Point *link_ring(Job *job, const Chains *chains, uint32_t *next, ChainEnd lowest,
                        Point *first)
{
    Point *last = first;

    *first = lowest.at;
    for (uint32_t chain = lowest.stops ? next[lowest.chain] : lowest.chain;
         next[chain] != LINKED;) {
        const uint32_t *firsts = &chains->firsts.at[chain];
        uint32_t following = next[chain];

        for (size_t k = firsts[0]; k < firsts[1]; k++)
            last = ring_add(first, last, chains->points.at[k]);
        job_tick(job, firsts[1] - firsts[0]);
        next[chain] = LINKED;
        chain = following;
    }
    return ring_add(first, last, *first);
}

/* The signs of an edge's steps, as one number. */
static inline int signs_of(const Point *edge)
{
    return 3 * ((edge[1].i > edge[0].i) - (edge[1].i < edge[0].i)) + (edge[1].j > edge[0].j) -
           (edge[1].j < edge[0].j);
}

void boundary_index(Job *job, const Frame *frame, const Boundary *boundary, uint32_t longest,
                    BoxTree *tree)
{
    const Point *at = boundary->points.at;

    box_tree_reserve(job, tree, boundary->points.count / (longest / 2 + 1), boundary->rings.count);
    for (size_t r = 0; r < boundary->rings.count; r++) {
        BoundaryRing ring = boundary->rings.at[r];
        uint32_t end = (uint32_t)(ring.first + ring.count - 1);

        box_tree_start_run(tree);
        for (Strand strand = {.last = (uint32_t)ring.first}; strand.last < end;) {
            int signs = signs_of(at + strand.last);
            uint32_t most = (uint32_t)min64(end, strand.last + longest);

            strand.first = strand.last++;
            while (strand.last < most && signs_of(at + strand.last) == signs)
                strand.last++;
            box_tree_add(job, tree, strand_item(strand),
                         boundary_edge_box(frame, at[strand.first], at[strand.last]));
        }
    }
    box_tree_finish(job, tree);
}

/* The rings come in the order of their lowest points, and start there. */
void boundary_of_chains(Job *job, const Frame *frame, Chains *chains, Boundary *boundary)
{
    uint32_t *next = next_chains(job, chains);
    Points *points = &boundary->points;

    PUSH(job, chains->firsts, (uint32_t)chains->points.count);
    RESERVE(job, *points, chains->points.count + chains->firsts.count);
    for (size_t k = 0; k < chains->ends.count; k++) {
        job_tick(job, 1);
        if (next[chains->ends.at[k].chain] == LINKED)
            continue;

        Point *first = points->at + points->count;
        size_t count =
            (size_t)(link_ring(job, chains, next, chains->ends.at[k], first) - first) + 1;

        if (count < 4 || (k == 0 && chains->surrounded))
            continue;
        PUSH(job, boundary->rings, ((BoundaryRing){points->count, count, 0}));
        points->count += count;
    }
    job_free(job, next);
    job_free(job, chains->points.at);
    job_free(job, chains->firsts.at);
    job_free(job, chains->ends.at);
    boundary_index(job, frame, boundary, LONGEST_STRAND, &boundary->strands);
}

void boundary_of_result(Job *job, const Frame *frame, const dch_result *result, Boundary *boundary)
{
    Points *points = &boundary->points;

    RESERVE(job, *points, result->point_count + result->ring_count);
    for (size_t r = 0; r < result->ring_count; r++) {
        dch_ring ring = result->rings[r];

        PUSH(job, boundary->rings, ((BoundaryRing){points->count, ring.count + 1, 0}));
        for (size_t k = 0; k < ring.count; k++)
            points->at[points->count++] = result_point(frame, result, ring.first + k);
        points->at[points->count++] = result_point(frame, result, ring.first);
        job_tick(job, ring.count);
    }
    boundary_index(job, frame, boundary, LONGEST_STRAND, &boundary->strands);
}

void boundary_free(Job *job, Boundary *boundary)
{
    job_free(job, boundary->points.at);
    job_free(job, boundary->rings.at);
    job_free(job, boundary->strands.nodes.at);
    *boundary = (Boundary){0};
}

typedef struct {
    const Point *points;
    Direction clearance;
    int64_t unit;
    BoxSearch search; /* its budget pays for the tests within strands too */
} ClearanceTest;

/*
 * Whether a point is in an edge's box, and within the clearance of its line. A point on the edge's
 * far end is left out, since it may simply start the next edge. If it is another vertex in the same
 * place, the test against that next edge finds it.
 */
static inline bool is_near(const ClearanceTest *test, Point point, const Point *edge)
{
    if (max64(past_ends(point.i, edge[0].i, edge[1].i), past_ends(point.j, edge[0].j, edge[1].j)) >
            0 ||
        point_equal(point, edge[1]))
        return false;

    Direction along = direction_between(edge[0], edge[1]);
    Int128 turn = point_turn(edge[0], edge[1], point);

    return (turn < 0 ? -turn : turn) * test->unit <=
           (Int128)test->clearance.i * abs64(along.j) + (Int128)test->clearance.j * abs64(along.i);
}

/* Whether no edge of one strand starts near an edge of another. */
static bool starts_are_clear(ClearanceTest *test, Strand own, Strand other)
{
    const Point *at = test->points;
    Point from = at[other.first];
    Point to = at[other.last];

    for (uint32_t k = own.first; k < own.last; k++) {
        if (max64(past_ends(at[k].i, from.i, to.i), past_ends(at[k].j, from.j, to.j)) > 0 ||
            point_equal(at[k], to))
            continue;
        test->search.budget -= other.last - other.first;
        for (uint32_t edge = other.first; edge < other.last; edge++) {
            if (is_near(test, at[k], at + edge))
                return false;
        }
    }
    return true;
}

/* Whether a ring goes on in the same direction at a vertex, along one axis at least. */
static inline bool goes_on_at(const Point *at)
{
    return min64(past_ends(at[0].i, at[-1].i, at[1].i), past_ends(at[0].j, at[-1].j, at[1].j)) < 0;
}

static bool strands_are_clear(void *user, uint32_t first, uint32_t second)
{
    ClearanceTest *test = user;
    Strand a = strand_of_item(first < second ? first : second);
    Strand b = strand_of_item(first < second ? second : first);

    return first == second || (a.last == b.first && goes_on_at(test->points + a.last)) ||
           (starts_are_clear(test, a, b) && starts_are_clear(test, b, a));
}

/*
 * A ray to the left from a hole, which finds the hole's face. It sums, over all rings, the ring's
 * face times its winding number around the ray's start.
 */
typedef struct {
    const Boundary *boundary;
    Point from;
    int64_t face;
} FaceRay;

/* Adds a strand's part of that sum. A binary search finds the strand's ring. */
static bool add_face(void *user, uint32_t unused, uint32_t item)
{
    FaceRay *ray = user;
    Strand strand = strand_of_item(item);
    const BoundaryRing *ring = ray->boundary->rings.at;

    (void)unused;
    for (size_t left = ray->boundary->rings.count; left > 1; left -= left / 2)
        ring += ring[left / 2].first <= strand.first ? left / 2 : 0;
    for (uint32_t edge = strand.first; edge < strand.last; edge++) {
        const Point *at = &ray->boundary->points.at[edge];
        int falls = (at[0].j > ray->from.j) - (at[1].j > ray->from.j);

        if (falls * sign(point_turn(at[0], at[1], ray->from)) > 0)
            ray->face += falls * ring->face;
    }
    return true;
}

/* A ring starts at its lowest point, where only a hole turns right. */
static bool is_hole(const Boundary *boundary, BoundaryRing ring)
{
    const Point *at = &boundary->points.at[ring.first];

    return point_turn(at[ring.count - 2], at[0], at[1]) < 0;
}

/*
 * Gives each hole the number of its shell. Rings are in the order of their lowest points, so those
 * around a hole are numbered before it. They cancel in pairs, a shell with one of its holes, except
 * for the hole's own shell. Returns false if the search runs out of budget.
 */
static bool find_faces(Job *job, const Frame *frame, Boundary *boundary)
{
    FaceRay ray = {.boundary = boundary};
    BoxSearch search = {job, add_face, &ray, box_search_budget(boundary->points.count)};
    int64_t shells = 0;

    for (size_t r = 0; r < boundary->rings.count; r++) {
        BoundaryRing *ring = &boundary->rings.at[r];
        Vertex from = vertex_of_point(frame, boundary->points.at[ring->first]);
        Box box = edge_box(frame, &from, &from);
        bool hole = is_hole(boundary, *ring);

        shells += !hole;
        ray.from = boundary->points.at[ring->first];
        ray.face = hole && shells > 1 ? 0 : shells;
        box.low_x = 0;
        if (ray.face == 0 && !box_tree_search(&search, 0, box, DIAGONAL_NONE, &boundary->strands))
            return false;
        ring->face = ray.face;
        job_tick(job, 1);
    }
    return true;
}

bool boundary_export(Job *job, const Frame *frame, Boundary *boundary, const BoxTree *unchecked,
                     Direction clearance, dch_result *result)
{
    ClearanceTest test = {
        .points = boundary->points.at,
        .clearance = clearance,
        .unit = frame->unit,
        .search = {job, strands_are_clear, &test, box_search_budget(boundary->points.count)}};
    size_t written = 0;

    if (!box_tree_join(&test.search, unchecked, &boundary->strands) ||
        !find_faces(job, frame, boundary))
        return false;
    boundary->clear = true;
    SORT_BY(job, boundary->rings, face);
    result_make(job, result, boundary->points.count - boundary->rings.count, boundary->rings.count);
    for (size_t r = 0; r < boundary->rings.count; r++) {
        BoundaryRing ring = boundary->rings.at[r];

        result->rings[r] = (dch_ring){written, ring.count - 1, is_hole(boundary, ring)};
        for (size_t k = ring.first; k + 1 < ring.first + ring.count; k++) {
            result->points[written++] =
                point_step(boundary->points.at[k], (Direction){frame->base.i, frame->base.j}, 1);
            job_tick(job, 1);
        }
    }
    return true;
}
