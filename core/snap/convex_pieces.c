/*
 * Each gap of positive winding number in the sweep is a convex piece, which ends when either of its
 * walls turns outwards. A wall that stays convex keeps one chain from piece to piece, so a cut
 * leaves no notch on its far side. An active edge's index is that of the piece to its east.
 */
#include "base/result.h"
#include "base/sort.h"
#include "hull/convex.h"
#include "snap/snap.h"

/* Many lists grow at once, so they are linked from their newest item back. */
typedef struct StairLink StairLink;
struct StairLink {
    Stair stair;
    StairLink *below;
};

typedef struct ChainLink ChainLink;
struct ChainLink {
    Vertex vertex;
    ChainLink *below;
};

typedef struct {
    int64_t row;      /* the first that has no stair yet */
    StairLink *links; /* of the piece in hand */
    ChainLink *chain;
} Wall;

typedef struct {
    Wall left, right;
} ConvexPiece;

typedef struct {
    const Frame *frame;
    Segments *boundary;
    ARRAY(ConvexPiece) pieces;
    ARRAY(size_t) spare_pieces;
    StairLink *spare_stairs;
    ChainLink *spare_vertices;
    ConvexSides sides;
    Points chain;
    ARRAY(EventPoint) ends; /* of the finished chains */
} Cutter;

static void follow(Job *job, Cutter *cutter, Wall *wall, Side side, Edge support, const Vertex *to)
{
    const Frame *frame = cutter->frame;

    if (to->y < wall->row * frame->unit || support.low->y == support.high->y)
        return;

    Rows rows = {wall->row, line_before(frame, to->y)};
    StairLink *link = cutter->spare_stairs ? cutter->spare_stairs : job_keep(job, sizeof *link);

    cutter->spare_stairs = cutter->spare_stairs ? link->below : NULL;
    *link = (StairLink){stair_shifted(stair_of_edge(frame, support, rows, side), side == RIGHT),
                        wall->links};
    wall->links = link;
    wall->row = rows.last + 1;
}

static void finish_chain(Job *job, Cutter *cutter, Wall *wall)
{
    const Vertex *above = NULL;

    for (ChainLink *link = wall->chain; link; link = link->below) {
        const Vertex *vertex = &link->vertex;

        if (above)
            segments_add_part(job, cutter->boundary, (Edge){vertex, above}, (Edge){vertex, above},
                              1);
        if (!above || !link->below)
            PUSH(job, cutter->ends, event_point(vertex));
        above = vertex;
    }
    wall->chain = NULL;
    result_check_size(job, (double)cutter->boundary->count / 2);
}

static void add_vertex(Job *job, Cutter *cutter, Wall *wall, Side side, Vertex vertex)
{
    ChainLink *top = wall->chain;

    while (top && top->below &&
           !bends_in(side, steps_between(&top->below->vertex, &top->vertex),
                     steps_between(&top->vertex, &vertex))) {
        ChainLink *hidden = top;

        top = hidden->below;
        hidden->below = cutter->spare_vertices;
        cutter->spare_vertices = hidden;
    }
    wall->chain =
        cutter->spare_vertices ? cutter->spare_vertices : job_keep(job, sizeof(ChainLink));
    cutter->spare_vertices = cutter->spare_vertices ? wall->chain->below : NULL;
    *wall->chain = (ChainLink){vertex, top};
}

static void extend_chain(Job *job, Cutter *cutter, Wall *wall, Side side, Rows occupied)
{
    cutter->chain.count = 0;
    sides_chain(job, &cutter->sides, occupied, side, &cutter->chain);

    Vertex first = vertex_of_point(cutter->frame, cutter->chain.at[0]);

    if (wall->chain && vertex_order(cutter->frame, &wall->chain->vertex, &first) != 0)
        finish_chain(job, cutter, wall);
    for (size_t k = wall->chain != NULL; k < cutter->chain.count; k++)
        add_vertex(job, cutter, wall, side, vertex_of_point(cutter->frame, cutter->chain.at[k]));
}

static void take_stairs(Job *job, Cutter *cutter, Wall *wall, Stairs *stairs)
{
    size_t count = 0;

    for (const StairLink *link = wall->links; link; link = link->below)
        count++;
    stairs->count = 0;
    RESERVE(job, *stairs, count);
    stairs->count = count;
    while (wall->links) {
        StairLink *link = wall->links;

        stairs->at[--count] = link->stair;
        wall->links = link->below;
        link->below = cutter->spare_stairs;
        cutter->spare_stairs = link;
    }
}

/* Adds a piece's hull to its walls' chains, and readies the walls for a piece from the same row. */
static void cut(Job *job, Cutter *cutter, ConvexPiece *piece, int64_t row)
{
    ConvexSides *sides = &cutter->sides;

    take_stairs(job, cutter, &piece->left, &sides->left);
    take_stairs(job, cutter, &piece->right, &sides->right);
    piece->left.row = piece->right.row = row;
    if (sides->left.count == 0 || sides->right.count == 0 ||
        sides->left.at->rows.first == LAST(sides->left).rows.last)
        return;

    Rows occupied = sides_occupied(job, sides);

    if (occupied.first < occupied.last) {
        extend_chain(job, cutter, &piece->left, LEFT, occupied);
        extend_chain(job, cutter, &piece->right, RIGHT, occupied);
    }
}

/* Whether a wall comes in and goes out without turning away from the piece beside it. */
static bool stays_convex(const Cutter *cutter, const SweepEvent *event, Side side)
{
    if (event->in_count == 0 || event->out_count == 0)
        return false;

    Edge in = event->in[side == RIGHT ? 0 : event->in_count - 1].support;
    Edge out = event->out[side == RIGHT ? 0 : event->out_count - 1]->support;

    return side * support_turn(cutter->frame, in, out) >= 0;
}

static size_t open_piece(Job *job, Cutter *cutter, int64_t row)
{
    size_t index = cutter->pieces.count;

    if (cutter->spare_pieces.count > 0)
        index = cutter->spare_pieces.at[--cutter->spare_pieces.count];
    else
        PUSH(job, cutter->pieces, ((ConvexPiece){{0}, {0}}));
    cutter->pieces.at[index] = (ConvexPiece){{.row = row}, {.row = row}};
    return index;
}

static void close_piece(Job *job, Cutter *cutter, size_t index)
{
    finish_chain(job, cutter, &cutter->pieces.at[index].left);
    finish_chain(job, cutter, &cutter->pieces.at[index].right);
    PUSH(job, cutter->spare_pieces, index);
}

/* Brings the pieces that touch an event from below up to it. Cuts those that end or widen. */
static void arrive(Job *job, Cutter *cutter, const SweepEvent *event, int64_t row)
{
    for (size_t k = 0; k <= event->in_count; k++) {
        const ActiveEdge *left = k > 0 ? &event->in[k - 1] : event->west;
        bool last = k == event->in_count;

        if (left->winding <= 0)
            continue;

        ConvexPiece *piece = &cutter->pieces.at[left->index];
        bool outer = k == 0 || last;
        bool goes_on = outer && stays_convex(cutter, event, k == 0 ? RIGHT : LEFT);

        if (k > 0 || !goes_on)
            follow(job, cutter, &piece->left, LEFT, left->support, event->at);
        if (!last || !goes_on)
            follow(job, cutter, &piece->right, RIGHT, (last ? event->east : &event->in[k])->support,
                   event->at);
        if (goes_on)
            continue;
        cut(job, cutter, piece, row);
        if (!outer)
            close_piece(job, cutter, left->index);
        else if (event->in_count > 0)
            finish_chain(job, cutter, k == 0 ? &piece->right : &piece->left);
    }
}

/* Moves the far right wall from one piece to another, where two pieces merge or one splits. */
static void move_right_wall(Cutter *cutter, size_t from, size_t to)
{
    cutter->pieces.at[to].right = cutter->pieces.at[from].right;
    cutter->pieces.at[from].right.chain = NULL;
}

static void pass(Job *job, const SweepEvent *event, void *user)
{
    Cutter *cutter = user;
    const ActiveEdge *west = event->west;
    const ActiveEdge *last_in = event->in_count > 0 ? &event->in[event->in_count - 1] : NULL;
    int64_t row = line_after(cutter->frame, event->at->y);

    arrive(job, cutter, event, row);
    if (event->out_count == 0 && last_in && west->winding > 0) {
        move_right_wall(cutter, last_in->index, west->index);
        close_piece(job, cutter, last_in->index);
    }
    for (size_t k = 0; k < event->out_count; k++) {
        ActiveEdge *active = event->out[k];
        bool last = k + 1 == event->out_count;

        if (active->winding <= 0)
            continue;
        active->index = last && last_in ? last_in->index : open_piece(job, cutter, row);
        if (last && !last_in)
            move_right_wall(cutter, west->index, active->index);
    }
}

static inline bool earlier(const void *a, const void *b, const void *frame)
{
    return event_point_order(frame, *(const EventPoint *)a, *(const EventPoint *)b) < 0;
}

void add_piece_hulls(Job *job, Segments *boundary, const Frame *frame, Segments *walls)
{
    Cutter cutter = {.frame = frame, .boundary = boundary};

    RESERVE(job, *boundary, 2 * walls->count);
    sweep_plane(job, frame, walls, UP, pass, &cutter);

    /* Each row has an even number of ends, and the level edges join them in pairs. */
    sort(job, cutter.ends.at, cutter.ends.count,
         (Ordering){sizeof *cutter.ends.at, earlier, frame});
    for (size_t k = 0; k + 1 < cutter.ends.count; k += 2)
        segments_add(job, boundary, frame, cutter.ends.at[k].at, cutter.ends.at[k + 1].at, 1);
    job_free(job, cutter.ends.at);
    job_free(job, cutter.pieces.at);
}
