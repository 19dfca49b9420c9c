#include "hull/candidates.h"

#include "stair/trapezoid.h"

enum {
    BETWEEN_ROWS = 0, /* the one substair that stands for all edges that meet no row */
};

/* One end of a substair: its bottom (UP) or its top (DOWN). */
typedef struct {
    size_t substair;
    Heading heading;
} End;

void candidates_open(Job *job, CandidateSet *set, const Shape *shape)
{
    *set = (CandidateSet){.shape = shape, .after = job_alloc(job, shape->vertices, sizeof(size_t))};
    RESERVE(job, set->all, 48);
    RESERVE(job, set->candidates, 128);
}

void candidates_close(Job *job, CandidateSet *set)
{
    job_free(job, set->after);
    job_free(job, set->all.at);
    job_free(job, set->candidates.at);
}

void candidates_start(CandidateSet *set, Side side)
{
    set->side = side;
    set->all.at[BETWEEN_ROWS].unseen = (Rows){0, -1};
    set->all.count = 1;
    set->candidates.count = 0;
    memset(set->after, 0, set->shape->vertices * sizeof *set->after);
}

static void explore(Job *job, CandidateSet *set, End end)
{
    Substair *substair = &set->all.at[end.substair];
    Point room[DCH_MAX_CONVERGENTS];

    if (rows_empty(substair->unseen))
        return;

    Records records =
        stair_records(&substair->stair, set->side, substair->unseen, end.heading, room);
    size_t count = (size_t)(records.last - records.first) + 1;

    *rows_end(&substair->unseen, end.heading) =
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
    explore(job, set, (End){index, UP});
    explore(job, set, (End){index, DOWN});
    set->all.at[index].unseen = (Rows){0, -1};
}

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
    substair->unseen = rows;
    substair->edge = edge;
    substair->polygon = polygon;
    substair->shadowed[0] = substair->shadowed[1] = BETWEEN_ROWS;
    substair->uncut_from = 0;

    /* Such a stair's line need not be parallel to the edge, so its nearest point may differ. */
    if (edge.low->source || edge.high->source)
        explore_fully(job, set, index);
    return index;
}

/* The end, at one of its two vertices, of the edge that starts at the first. */
static inline End end_of(Job *job, CandidateSet *set, const Path *ring, const Vertex *from,
                         const Vertex *at)
{
    size_t *after = &set->after[from - set->shape->paths->at];
    Edge edge = edge_between(from, from + 1);

    if (*after == 0)
        *after = 1 + add_edge(job, set, edge, ring->polygon);
    return (End){*after - 1, edge.low == at ? UP : DOWN};
}

static void shorten(Substair *substair, Heading heading, int64_t row)
{
    Rows rows = substair->stair.rows;

    *rows_end(&rows, heading) = *rows_end(&substair->unseen, heading) = row;
    substair->stair =
        rows_empty(rows) ? stair_upright(rows, 0) : stair_slice(&substair->stair, rows);
}

/* Whether two substairs leave a vertex the same way, and have no candidate in its nearest row. */
static bool fresh_tip(Substair *a, Substair *b, Heading heading)
{
    return !rows_empty(a->unseen) && !rows_empty(b->unseen) &&
           *rows_end(&a->unseen, heading) == *rows_end(&a->stair.rows, heading) &&
           *rows_end(&b->unseen, heading) == *rows_end(&a->stair.rows, heading);
}

/* Cuts the rows at a tip that have no grid point between its two edges. */
static void blunt(Job *job, const Frame *frame, Substair *a, Substair *b, Heading heading)
{
    const Vertex *far = heading == UP ? b->edge.high : b->edge.low;
    bool a_is_right = vertex_turn(frame, a->edge.low, a->edge.high, far) > 0;
    Rows rows = rows_common(a->unseen, b->unseen);

    /* An edge does not count in the row that it ends on, so cutting there would change parity. */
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

/* Positive if the first substair is further out at a fresh tip. */
static int64_t lead(Side side, Substair *a, const Substair *b, Heading heading)
{
    int64_t row = *rows_end(&a->unseen, heading);

    return side * (stair_at(&a->stair, row) - stair_at(&b->stair, row));
}

void candidates_follow(Job *job, CandidateSet *set, const Vertex *vertex)
{
    const Path *ring = shape_path_of(set->shape, vertex);

    if (!ring->polygon)
        return;

    const Vertex *arrival = vertex > ring->at ? vertex : ring->at + ring->count - 1;
    End in = end_of(job, set, ring, arrival - 1, arrival);
    End out = end_of(job, set, ring, vertex, vertex);
    Substair *a = &set->all.at[in.substair];
    Substair *b = &set->all.at[out.substair];
    int64_t ahead = 0;

    job_tick(job, 8);
    if (in.heading == out.heading && fresh_tip(a, b, in.heading)) {
        ahead = lead(set->side, a, b, in.heading);
        if (ahead == 0)
            blunt(job, &set->shape->frame, a, b, in.heading);
        if (ahead == 0 && fresh_tip(a, b, in.heading))
            ahead = lead(set->side, a, b, in.heading);
    }

    /* The outer edge of a tip hides that end of the inner. Otherwise the lower edge goes first. */
    if (ahead != 0) {
        (ahead > 0 ? a : b)->shadowed[in.heading == DOWN] = (ahead > 0 ? out : in).substair;
        explore(job, set, ahead > 0 ? in : out);
    } else {
        explore(job, set, in.heading == DOWN ? in : out);
        explore(job, set, in.heading == DOWN ? out : in);
    }
}

/* Makes a substair of the rows of another that are below the given one and not yet dealt with. */
static void cut_at(Job *job, CandidateSet *set, size_t index, int64_t row)
{
    Substair below = set->all.at[index];
    Rows rows = {max64(below.uncut_from, below.stair.rows.first), row - 1};

    if (!below.uncut_from)
        PUSH(job, set->cut, index);
    set->all.at[index].uncut_from = row + 1;
    set->all.at[index].unseen = (Rows){0, -1};
    if (!rows_empty(rows))
        PUSH(job, set->all,
             ((Substair){stair_slice(&below.stair, rows),
                         rows,
                         below.edge,
                         below.polygon,
                         {BETWEEN_ROWS, BETWEEN_ROWS},
                         0}));
}

void candidates_cut(Job *job, CandidateSet *set, Candidate candidate)
{
    if (set->cut.count == 0)
        set->first_replacement = set->all.count;
    cut_at(job, set, candidate.substair, candidate.point.j);
}

void candidates_renew(Job *job, CandidateSet *set)
{
    Candidate *candidates = set->candidates.at;
    size_t kept = 0;

    for (size_t k = 0; k < set->candidates.count; k++) {
        candidates[kept] = candidates[k];
        kept += !set->all.at[candidates[k].substair].uncut_from;
        job_tick(job, 1);
    }
    set->candidates.count = kept;
    for (size_t k = 0; k < set->cut.count; k++) {
        Substair substair = set->all.at[set->cut.at[k]];

        cut_at(job, set, set->cut.at[k], substair.stair.rows.last + 1);
        explore(job, set, (End){substair.shadowed[0], UP});
        explore(job, set, (End){substair.shadowed[1], DOWN});
    }
    for (size_t k = set->first_replacement; k < set->all.count; k++)
        explore_fully(job, set, k);
    set->cut.count = 0;
}
