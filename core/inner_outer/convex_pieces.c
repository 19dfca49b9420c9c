/*
 * The pieces' hulls by a plane sweep, for any area.
 *
 * Between two neighbouring active edges, a gap of positive winding number is a convex piece. The
 * left edge's index field says which piece. The piece is cut when either of its walls turns
 * outwards, and a new piece goes on above the cut.
 *
 *     \       |
 *      \      |     The left wall turns outwards at v, so the piece is cut there. The right
 *       v.....|     wall stays convex, and keeps one chain through both pieces. With a chain
 *       |     |     for each piece, the cut would leave a notch on that side.
 */
#include "base/result.h"
#include "inner_outer/piece_hulls.h"
#include "stair/sides.h"

/* An edge of a wall, on some rows. Many walls grow at once, so each is a list, top leg first. */
typedef struct Leg Leg;
struct Leg {
    Edge edge;
    Rows rows;
    Leg *below;
};

typedef struct {
    int64_t row; /* the first row that has no leg yet */
    Leg *legs;   /* of the current piece */
    Leg *chain;  /* the legs of earlier pieces, on their occupied rows, for finish_chain() */
} Wall;

typedef struct {
    Wall left, right;
} ConvexPiece;

typedef struct {
    const Frame *frame;
    Chains *chains;
    ARRAY(ConvexPiece) pieces;
    ARRAY(size_t) spare_pieces;
    Leg *spare_legs;
    ConvexSides sides; /* room for the stairs of one piece */
    Points chain;      /* room for the hull of one wall */
} Cutter;

/* Adds a leg along an edge, from the first row that the wall lacks up to the vertex `to`. */
static inline void extend_wall(Job *job, Cutter *cutter, Wall *wall, Edge support, const Vertex *to)
{
    if (to->y < wall->row * cutter->frame->unit || support.low->y == support.high->y)
        return;

    Leg *leg = cutter->spare_legs ? cutter->spare_legs : job_keep(job, sizeof *leg);

    cutter->spare_legs = cutter->spare_legs ? leg->below : NULL;
    *leg = (Leg){support, {wall->row, line_before(cutter->frame, to->y)}, wall->legs};
    wall->legs = leg;
    wall->row = leg->rows.last + 1;
}

/* Empties a list, and returns it reversed: lowest leg first, with each link leading upwards. */
static inline Leg *take_legs(Leg **list)
{
    Leg *lowest = NULL;

    while (*list) {
        Leg *leg = *list;

        *list = leg->below;
        leg->below = lowest;
        lowest = leg;
    }
    return lowest;
}

/* Moves a leg to the front of another list, and returns the leg that followed it. */
static inline Leg *move_leg(Leg *leg, Leg **list)
{
    Leg *next = leg->below;

    leg->below = *list;
    *list = leg;
    return next;
}

/* Adds the hull of a wall's chain to the output, and empties the chain. */
static void finish_chain(Job *job, Cutter *cutter, Wall *wall, Side side)
{
    if (!wall->chain)
        return;
    cutter->chain.count = 0;
    for (Leg *leg = take_legs(&wall->chain); leg; leg = move_leg(leg, &cutter->spare_legs)) {
        Stair stair = stair_of_edge(cutter->frame, leg->edge, leg->rows, side);

        chain_add_stair(job, &cutter->chain, side, &stair);
    }
    chains_add(job, cutter->chains, &cutter->chain, side);
}

/*
 * Moves a piece's legs to their wall's chain, on the rows that have grid points. The chain goes on
 * only if it ends in the first of those rows. It need not take that row again, since a wall has the
 * same column there in both pieces. Otherwise a new chain starts.
 */
static void extend_chain(Job *job, Cutter *cutter, Wall *wall, Side side, Leg *leg, Rows occupied)
{
    if (wall->chain && wall->chain->rows.last == occupied.first)
        occupied.first++;
    else
        finish_chain(job, cutter, wall, side);
    while (leg) {
        Leg *top = wall->chain;
        bool joins = top && top->edge.low == leg->edge.low && top->edge.high == leg->edge.high;

        leg->rows = rows_common(leg->rows, occupied);
        if (joins && !rows_empty(leg->rows))
            top->rows.last = leg->rows.last;
        leg = move_leg(leg, joins || rows_empty(leg->rows) ? &cutter->spare_legs : &wall->chain);
        job_tick(job, 1);
    }
}

/* The x at which an edge with exact ends meets one of its rows, to within 2^12 steps. */
static inline double column_of(const Frame *frame, Edge edge, int64_t row)
{
    Direction along = steps_between(edge.low, edge.high);

    return (double)edge.low->x +
           (double)(row * frame->unit - edge.low->y) / (double)along.j * (double)along.i;
}

/*
 * True only if two edges are at least a cell apart in a row, which then has a grid point between
 * them. The 2^14 steps cover the errors of both columns.
 */
static inline bool is_wide(const Frame *frame, Edge left, Edge right, int64_t row)
{
    return !left.low->source && !left.high->source && !right.low->source && !right.high->source &&
           column_of(frame, right, row) - column_of(frame, left, row) >
               (double)frame->unit + 0x1p14;
}

static void set_stairs(Job *job, const Frame *frame, const Leg *leg, Side side, Stairs *stairs)
{
    for (stairs->count = 0; leg; leg = leg->below) {
        PUSH(job, *stairs,
             stair_shifted(stair_of_edge(frame, leg->edge, leg->rows, side), side == RIGHT));
        job_tick(job, 1);
    }
}

/*
 * Ends a piece below an event, and readies its walls for a piece that starts at the given row. The
 * legs join the walls' chains, unless the piece has grid points in fewer than two rows, and so a
 * hull with no area. A piece that is wide at both ends needs no search for those rows.
 */
static void cut(Job *job, Cutter *cutter, ConvexPiece *piece, int64_t row)
{
    const Frame *frame = cutter->frame;
    const Leg *left_top = piece->left.legs;
    const Leg *right_top = piece->right.legs;
    Leg *left = take_legs(&piece->left.legs);
    Leg *right = take_legs(&piece->right.legs);
    Rows rows = left && right ? (Rows){left->rows.first, left_top->rows.last} : (Rows){0, 0};

    piece->left.row = piece->right.row = row;
    if (rows.first < rows.last && !(is_wide(frame, left->edge, right->edge, rows.first) &&
                                    is_wide(frame, left_top->edge, right_top->edge, rows.last))) {
        set_stairs(job, frame, left, LEFT, &cutter->sides.left);
        set_stairs(job, frame, right, RIGHT, &cutter->sides.right);
        rows = sides_occupied(job, &cutter->sides);
    }
    if (rows.first < rows.last) {
        extend_chain(job, cutter, &piece->left, LEFT, left, rows);
        extend_chain(job, cutter, &piece->right, RIGHT, right, rows);
        return;
    }
    while (left)
        left = move_leg(left, &cutter->spare_legs);
    while (right)
        right = move_leg(right, &cutter->spare_legs);
}

/* Whether a wall passes through an event without turning away from the piece beside it. */
static bool stays_convex(const Cutter *cutter, const SweepEvent *event, Side side)
{
    if (event->in_count == 0 || event->out_count == 0)
        return false;

    Edge in = event->in[side == RIGHT ? 0 : event->in_count - 1].support;
    Edge out = event->out[side == RIGHT ? 0 : event->out_count - 1]->support;

    return side * support_turn(cutter->frame, in, out) >= 0;
}

/* Returns the index of an empty piece that starts at a row. */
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
    finish_chain(job, cutter, &cutter->pieces.at[index].left, LEFT);
    finish_chain(job, cutter, &cutter->pieces.at[index].right, RIGHT);
    PUSH(job, cutter->spare_pieces, index);
}

/*
 * Extends the pieces that touch an event from below up to it, and cuts those that end there or
 * would stop being convex. Only the two outermost can go on above the event.
 */
static void advance_pieces(Job *job, Cutter *cutter, const SweepEvent *event, int64_t row)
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
            extend_wall(job, cutter, &piece->left, left->support, event->at);
        if (!last || !goes_on)
            extend_wall(job, cutter, &piece->right, (last ? event->east : &event->in[k])->support,
                        event->at);
        if (goes_on)
            continue;
        cut(job, cutter, piece, row);
        if (!outer)
            close_piece(job, cutter, left->index);
        else if (event->in_count > 0)
            finish_chain(job, cutter, k == 0 ? &piece->right : &piece->left, k == 0 ? RIGHT : LEFT);
    }
}

/* Moves the far right wall from one piece to another, where two pieces merge or one splits. */
static void move_right_wall(Cutter *cutter, size_t from, size_t to)
{
    cutter->pieces.at[to].right = cutter->pieces.at[from].right;
    cutter->pieces.at[from].right.chain = NULL;
}

/* Deals with the pieces below an event, and then gives a piece to each gap above it. */
static void pass_event(Job *job, const SweepEvent *event, void *user)
{
    Cutter *cutter = user;
    const ActiveEdge *west = event->west;
    const ActiveEdge *last_in = event->in_count > 0 ? &event->in[event->in_count - 1] : NULL;
    int64_t row = line_after(cutter->frame, event->at->y);

    advance_pieces(job, cutter, event, row);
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

void add_piece_hulls(Job *job, Chains *chains, const Frame *frame, Segments *walls)
{
    Cutter cutter = {.frame = frame, .chains = chains};

    sweep_plane(job, frame, walls, UP, pass_event, &cutter);
    job_free(job, cutter.pieces.at);
}
