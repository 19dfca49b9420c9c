#include "hull/candidates.h"

#include "stair/trapezoid.h"

enum {
    BETWEEN_ROWS = 0, /* this empty substair stands for every edge that meets no row */
};

/* One end of a substair: its bottom (UP) or its top (DOWN). */
typedef struct {
    size_t substair;
    Heading heading;
} SubstairEnd;

void candidates_open(Job *job, CandidateSet *set, const Shape *shape)
{
    *set = (CandidateSet){.shape = shape,
                          .edge_substair = job_alloc(job, shape->vertices, sizeof(size_t))};
    RESERVE(job, set->all, 48);
    RESERVE(job, set->candidates, 128);
}

void candidates_close(Job *job, CandidateSet *set)
{
    job_free(job, set->edge_substair);
    job_free(job, set->all.at);
    job_free(job, set->candidates.at);
}

void candidates_start(CandidateSet *set, Side side)
{
    set->side = side;
    set->all.at[BETWEEN_ROWS].unexplored = (Rows){0, -1};
    set->all.count = 1;
    set->candidates.count = 0;
    memset(set->edge_substair, 0, set->shape->vertices * sizeof *set->edge_substair);
}

/* Adds the candidates from one end of the unexplored rows, up to the one nearest to the edge. */
static void explore(Job *job, CandidateSet *set, SubstairEnd end)
{
    Substair *substair = &set->all.at[end.substair];
    Point room[DCH_MAX_CONVERGENTS];

    if (rows_empty(substair->unexplored))
        return;

    Records records =
        stair_records(&substair->stair, set->side, substair->unexplored, end.heading, room);
    size_t count = (size_t)(records.last - records.first) + 1;

    *rows_end(&substair->unexplored, end.heading) =
        (end.heading == UP ? records.last : records.first)->j + end.heading;
    RESERVE(job, set->candidates, count);

    Candidate *added = set->candidates.at + set->candidates.count;

    for (size_t k = 0; k < count; k++)
        added[k] = (Candidate){records.first[k], end.substair};
    set->candidates.count += count;
    job_tick(job, 4 + count);
}

static void explore_fully(Job *job, CandidateSet *set, size_t index)
{
    explore(job, set, (SubstairEnd){index, UP});
    explore(job, set, (SubstairEnd){index, DOWN});
    set->all.at[index].unexplored = (Rows){0, -1};
}

/* Makes an edge's substair, and returns its index. */
static inline size_t add_edge(Job *job, CandidateSet *set, Edge edge, size_t polygon)
{
    const Frame *frame = &set->shape->frame;
    Rows rows = edge_rows(frame, edge);
    size_t index = set->all.count;

    if (rows_empty(rows))
        return BETWEEN_ROWS;
    RESERVE(job, set->all, 1);

    Substair *substair = &set->all.at[set->all.count++];

    substair->stair = stair_of_edge(frame, edge, rows, set->side);
    substair->unexplored = rows;
    substair->edge = edge;
    substair->polygon = polygon;
    substair->inner_neighbour[0] = substair->inner_neighbour[1] = BETWEEN_ROWS;
    substair->replaced_below = 0;

    /*
     * If an end falls between steps, the stair's line need not be parallel to the edge. The point
     * nearest to that line may then not be the nearest to the edge, so stopping there is not safe.
     */
    if (edge.low->source || edge.high->source)
        explore_fully(job, set, index);
    return index;
}

/* For the edge that leaves `from`: the end of its substair at `at`, which is either of its ends. */
static inline SubstairEnd end_of(Job *job, CandidateSet *set, const Path *ring, const Vertex *from,
                                 const Vertex *at)
{
    size_t *known = &set->edge_substair[from - set->shape->paths->at];
    Edge edge = edge_between(from, from + 1);

    if (*known == 0)
        *known = 1 + add_edge(job, set, edge, ring->polygon);
    return (SubstairEnd){*known - 1, edge.low == at ? UP : DOWN};
}

/* Moves the bottom (UP) or the top (DOWN) of a substair in to a row. */
static void shorten(Substair *substair, Heading heading, int64_t row)
{
    Rows rows = substair->stair.rows;

    *rows_end(&rows, heading) = *rows_end(&substair->unexplored, heading) = row;
    substair->stair =
        rows_empty(rows) ? stair_upright(rows, 0) : stair_slice(&substair->stair, rows);
}

/* For two edges that both rise, or both fall, from a vertex: whether neither is explored there. */
static bool is_unexplored_spike(Substair *a, Substair *b, Heading heading)
{
    return !rows_empty(a->unexplored) && !rows_empty(b->unexplored) &&
           *rows_end(&a->unexplored, heading) == *rows_end(&a->stair.rows, heading) &&
           *rows_end(&b->unexplored, heading) == *rows_end(&a->stair.rows, heading);
}

/*
 * Drops the rows at the tip of a spike that have no grid point between its two edges. Both stairs
 * have the same point in such a row, outside the spike, and each would be rejected in its own
 * round.
 *
 *     o   /\  o      dropped
 *     o  /  \ o      dropped
 *       / o  \       the first row that is kept
 */
static void trim_empty_tip(Job *job, const Frame *frame, Substair *a, Substair *b, Heading heading)
{
    const Vertex *far = heading == UP ? b->edge.high : b->edge.low;
    bool a_is_right = vertex_turn(frame, a->edge.low, a->edge.high, far) > 0;
    Rows rows = rows_common(a->unexplored, b->unexplored);

    /*
     * An edge does not count for parity in the row at its top, so dropping both there changes it.
     */
    if (heading == UP && rows.last * frame->unit == min64(a->edge.high->y, b->edge.high->y))
        rows.last--;
    if (rows_empty(rows))
        return;

    Stair left = stair_of_edge(frame, (a_is_right ? b : a)->edge, rows, LEFT);
    Stair right = stair_shifted(stair_of_edge(frame, (a_is_right ? a : b)->edge, rows, RIGHT), 1);
    Trapezoid tip = {&left, &right, rows};
    int64_t row = trapezoid_trim(job, &tip, heading) ? *rows_end(&tip.rows, heading)
                                                     : *rows_end(&rows, -heading) + heading;

    shorten(a, heading, row);
    shorten(b, heading, row);
}

/* By how many columns the first substair is outside the second, in the row at a spike's tip. */
static int64_t columns_further_out(Side side, Substair *a, const Substair *b, Heading heading)
{
    int64_t row = *rows_end(&a->unexplored, heading);

    return side * (stair_at(&a->stair, row) - stair_at(&b->stair, row));
}

/*
 * If one edge of a spike is outside the other at the tip, it hides the other's end, and it alone is
 * explored. False, with nothing explored, if the two are level there.
 */
static bool explore_outer_edge(Job *job, CandidateSet *set, SubstairEnd in, SubstairEnd out)
{
    Substair *a = &set->all.at[in.substair];
    Substair *b = &set->all.at[out.substair];
    Heading heading = in.heading;

    if (!is_unexplored_spike(a, b, heading))
        return false;

    int64_t lead = columns_further_out(set->side, a, b, heading);

    if (lead == 0) {
        trim_empty_tip(job, &set->shape->frame, a, b, heading);
        lead =
            is_unexplored_spike(a, b, heading) ? columns_further_out(set->side, a, b, heading) : 0;
    }
    if (lead == 0)
        return false;
    (lead > 0 ? a : b)->inner_neighbour[heading == DOWN] = (lead > 0 ? out : in).substair;
    explore(job, set, lead > 0 ? in : out);
    return true;
}

void candidates_follow(Job *job, CandidateSet *set, const Vertex *vertex)
{
    const Path *ring = shape_path_of(set->shape, vertex);

    if (!ring->polygon)
        return;

    const Vertex *arrival = vertex > ring->at ? vertex : ring->at + ring->count - 1;
    SubstairEnd in = end_of(job, set, ring, arrival - 1, arrival);
    SubstairEnd out = end_of(job, set, ring, vertex, vertex);

    job_tick(job, 8);
    if (in.heading == out.heading && explore_outer_edge(job, set, in, out))
        return;

    /* The lower edge goes first, so that candidates tend to come from the bottom up. */
    explore(job, set, in.heading == DOWN ? in : out);
    explore(job, set, in.heading == DOWN ? out : in);
}

/* Gives a new substair those rows of another that are below a row, and not yet replaced. */
static void replace_below(Job *job, CandidateSet *set, size_t index, int64_t row)
{
    Substair below = set->all.at[index];
    Rows rows = {max64(below.replaced_below, below.stair.rows.first), row - 1};

    if (!below.replaced_below)
        PUSH(job, set->split, index);
    set->all.at[index].replaced_below = row + 1;
    set->all.at[index].unexplored = (Rows){0, -1};
    if (!rows_empty(rows))
        PUSH(job, set->all,
             ((Substair){.stair = stair_slice(&below.stair, rows),
                         .unexplored = rows,
                         .edge = below.edge,
                         .polygon = below.polygon,
                         .inner_neighbour = {BETWEEN_ROWS, BETWEEN_ROWS}}));
}

void candidates_reject(Job *job, CandidateSet *set, Candidate candidate)
{
    if (set->split.count == 0)
        set->first_replacement = set->all.count;
    replace_below(job, set, candidate.substair, candidate.point.j);
}

void candidates_renew(Job *job, CandidateSet *set)
{
    Candidate *candidates = set->candidates.at;
    size_t kept = 0;

    for (size_t k = 0; k < set->candidates.count; k++) {
        candidates[kept] = candidates[k];
        kept += !set->all.at[candidates[k].substair].replaced_below;
        job_tick(job, 1);
    }
    set->candidates.count = kept;
    for (size_t k = 0; k < set->split.count; k++) {
        Substair substair = set->all.at[set->split.at[k]];

        replace_below(job, set, set->split.at[k], substair.stair.rows.last + 1);
        explore(job, set, (SubstairEnd){substair.inner_neighbour[0], UP});
        explore(job, set, (SubstairEnd){substair.inner_neighbour[1], DOWN});
    }
    for (size_t k = set->first_replacement; k < set->all.count; k++)
        explore_fully(job, set, k);
    set->split.count = 0;
}
