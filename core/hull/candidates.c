#include "hull/candidates.h"

#include "stair/trapezoid.h"

enum {
    BETWEEN_ROWS = 0, /* the one piece that stands for all edges that meet no row */
};

/* One end of a piece: its bottom (way 1) or its top (way -1). */
typedef struct {
    size_t piece;
    int way;
} End;

void pieces_open(Job *job, Pieces *pieces, const Shape *shape)
{
    *pieces = (Pieces){.shape = shape, .after = job_alloc(job, shape->vertices, sizeof(size_t))};
    RESERVE(job, pieces->all, 48);
    RESERVE(job, pieces->candidates, 128);
}

void pieces_close(Job *job, Pieces *pieces)
{
    job_free(job, pieces->after);
    job_free(job, pieces->all.at);
    job_free(job, pieces->candidates.at);
}

void pieces_start(Pieces *pieces, Side side)
{
    pieces->side = side;
    pieces->all.at[BETWEEN_ROWS].unseen = (Rows){0, -1};
    pieces->all.count = 1;
    pieces->candidates.count = 0;
    memset(pieces->after, 0, pieces->shape->vertices * sizeof *pieces->after);
}

static void explore(Job *job, Pieces *pieces, End end)
{
    Piece *piece = &pieces->all.at[end.piece];
    Point room[DCH_MAX_CONVERGENTS];

    if (rows_empty(piece->unseen))
        return;

    Records records = stair_records(&piece->stair, pieces->side, piece->unseen, end.way, room);
    size_t count = (size_t)(records.last - records.first) + 1;

    *rows_end(&piece->unseen, end.way) = (end.way > 0 ? records.last : records.first)->j + end.way;
    RESERVE(job, pieces->candidates, count);

    Candidate *added = pieces->candidates.at + pieces->candidates.count;

    for (size_t k = 0; k < count; k++)
        added[k] = (Candidate){records.first[k], end.piece};
    pieces->candidates.count += count;
    job_tick(job, 4 + count);
}

static void explore_fully(Job *job, Pieces *pieces, size_t index)
{
    explore(job, pieces, (End){index, 1});
    explore(job, pieces, (End){index, -1});
    pieces->all.at[index].unseen = (Rows){0, -1};
}

static inline size_t add_edge(Job *job, Pieces *pieces, Edge edge, size_t polygon)
{
    const Frame *frame = &pieces->shape->frame;
    Rows rows = edge_rows(frame, edge);
    size_t index = pieces->all.count;

    if (rows_empty(rows))
        return BETWEEN_ROWS;
    RESERVE(job, pieces->all, 1);

    Piece *piece = &pieces->all.at[pieces->all.count++];

    piece->stair = stair_of_edge(frame, edge, rows, pieces->side);
    piece->unseen = rows;
    piece->edge = edge;
    piece->polygon = polygon;
    piece->shadowed[0] = piece->shadowed[1] = BETWEEN_ROWS;
    piece->uncut_from = 0;

    /* Such a stair's line need not be parallel to the edge, so its nearest point may differ. */
    if (edge.low->source || edge.high->source)
        explore_fully(job, pieces, index);
    return index;
}

/* The end, at one of its two vertices, of the edge that starts at the first. */
static inline End end_of(Job *job, Pieces *pieces, const Path *ring, const Vertex *from,
                         const Vertex *at)
{
    size_t *after = &pieces->after[from - pieces->shape->paths->at];
    Edge edge = edge_between(from, from + 1);

    if (*after == 0)
        *after = 1 + add_edge(job, pieces, edge, ring->polygon);
    return (End){*after - 1, edge.low == at ? 1 : -1};
}

static void shorten(Piece *piece, int way, int64_t row)
{
    Rows rows = piece->stair.rows;

    *rows_end(&rows, way) = *rows_end(&piece->unseen, way) = row;
    piece->stair = rows_empty(rows) ? stair_upright(rows, 0) : stair_slice(&piece->stair, rows);
}

/* Whether two pieces leave a vertex the same way, and have no candidate in its nearest row. */
static bool fresh_tip(Piece *a, Piece *b, int way)
{
    return !rows_empty(a->unseen) && !rows_empty(b->unseen) &&
           *rows_end(&a->unseen, way) == *rows_end(&a->stair.rows, way) &&
           *rows_end(&b->unseen, way) == *rows_end(&a->stair.rows, way);
}

/* Cuts the rows at a tip that have no grid point between its two edges. */
static void blunt(Job *job, const Frame *frame, Piece *a, Piece *b, int way)
{
    const Vertex *far = way > 0 ? b->edge.high : b->edge.low;
    bool a_is_right = vertex_turn(frame, a->edge.low, a->edge.high, far) > 0;
    Rows rows = rows_common(a->unseen, b->unseen);

    /* An edge does not count in the row that it ends on, so cutting there would change parity. */
    if (way > 0 && rows.last * frame->unit == min64(a->edge.high->y, b->edge.high->y))
        rows.last--;
    if (rows_empty(rows))
        return;

    Stair left = stair_of_edge(frame, (a_is_right ? b : a)->edge, rows, LEFT);
    Stair right = stair_shifted(stair_of_edge(frame, (a_is_right ? a : b)->edge, rows, RIGHT), 1);
    Trapezoid tip = {&left, &right, rows};
    int64_t row =
        trapezoid_trim(job, &tip, way) ? *rows_end(&tip.rows, way) : *rows_end(&rows, -way) + way;

    shorten(a, way, row);
    shorten(b, way, row);
}

/* Positive if the first piece is further out at a fresh tip. */
static int64_t lead(Side side, Piece *a, const Piece *b, int way)
{
    int64_t row = *rows_end(&a->unseen, way);

    return side * (stair_at(&a->stair, row) - stair_at(&b->stair, row));
}

void pieces_follow(Job *job, Pieces *pieces, const Vertex *vertex)
{
    const Path *ring = shape_path_of(pieces->shape, vertex);

    if (!ring->polygon)
        return;

    const Vertex *arrival = vertex > ring->at ? vertex : ring->at + ring->count - 1;
    End in = end_of(job, pieces, ring, arrival - 1, arrival);
    End out = end_of(job, pieces, ring, vertex, vertex);
    Piece *a = &pieces->all.at[in.piece];
    Piece *b = &pieces->all.at[out.piece];
    int64_t ahead = 0;

    job_tick(job, 8);
    if (in.way == out.way && fresh_tip(a, b, in.way)) {
        ahead = lead(pieces->side, a, b, in.way);
        if (ahead == 0)
            blunt(job, &pieces->shape->frame, a, b, in.way);
        if (ahead == 0 && fresh_tip(a, b, in.way))
            ahead = lead(pieces->side, a, b, in.way);
    }

    /* The outer edge of a tip hides that end of the inner. Otherwise the lower edge goes first. */
    if (ahead != 0) {
        (ahead > 0 ? a : b)->shadowed[in.way < 0] = (ahead > 0 ? out : in).piece;
        explore(job, pieces, ahead > 0 ? in : out);
    } else {
        explore(job, pieces, in.way < 0 ? in : out);
        explore(job, pieces, in.way < 0 ? out : in);
    }
}

/* Makes a piece of the rows of another that are below the given one and not yet dealt with. */
static void cut_at(Job *job, Pieces *pieces, size_t index, int64_t row)
{
    Piece below = pieces->all.at[index];
    Rows rows = {max64(below.uncut_from, below.stair.rows.first), row - 1};

    if (!below.uncut_from)
        PUSH(job, pieces->cut, index);
    pieces->all.at[index].uncut_from = row + 1;
    pieces->all.at[index].unseen = (Rows){0, -1};
    if (!rows_empty(rows))
        PUSH(job, pieces->all,
             ((Piece){stair_slice(&below.stair, rows),
                      rows,
                      below.edge,
                      below.polygon,
                      {BETWEEN_ROWS, BETWEEN_ROWS},
                      0}));
}

void pieces_cut(Job *job, Pieces *pieces, Candidate candidate)
{
    if (pieces->cut.count == 0)
        pieces->first_cutting = pieces->all.count;
    cut_at(job, pieces, candidate.piece, candidate.point.j);
}

void pieces_renew(Job *job, Pieces *pieces)
{
    Candidate *candidates = pieces->candidates.at;
    size_t kept = 0;

    for (size_t k = 0; k < pieces->candidates.count; k++) {
        candidates[kept] = candidates[k];
        kept += !pieces->all.at[candidates[k].piece].uncut_from;
        job_tick(job, 1);
    }
    pieces->candidates.count = kept;
    for (size_t k = 0; k < pieces->cut.count; k++) {
        Piece piece = pieces->all.at[pieces->cut.at[k]];

        cut_at(job, pieces, pieces->cut.at[k], piece.stair.rows.last + 1);
        explore(job, pieces, (End){piece.shadowed[0], 1});
        explore(job, pieces, (End){piece.shadowed[1], -1});
    }
    for (size_t k = pieces->first_cutting; k < pieces->all.count; k++)
        explore_fully(job, pieces, k);
    pieces->cut.count = 0;
}
