/*
 * Each gap of positive depth in the sweep is a convex piece, which ends when either of its walls
 * turns outwards. A wall that stays convex keeps one chain from piece to piece, so a cut leaves no
 * notch on its far side. A course's index is that of the piece to its east.
 */
#include "base/result.h"
#include "base/sort.h"
#include "hull/convex.h"
#include "snap/snap.h"

/* Many lists grow at once, so they are linked from their newest item back. */
typedef struct Step Step;
struct Step {
    Stair stair;
    Step *below;
};

typedef struct Corner Corner;
struct Corner {
    Vertex vertex;
    Corner *below;
};

typedef struct {
    int64_t row; /* the first that has no stair yet */
    Step *steps; /* of the piece in hand */
    Corner *chain;
} Wall;

typedef struct {
    Wall left, right;
} Piece;

typedef struct {
    const Frame *frame;
    Segments *boundary;
    ARRAY(Piece) pieces;
    ARRAY(size_t) spare_pieces;
    Step *spare_steps;
    Corner *spare_corners;
    Flanks flanks;
    Points chain;
    ARRAY(Stop) ends; /* of the finished chains */
} Cutter;

static void follow(Job *job, Cutter *cutter, Wall *wall, Side side, Edge carrier, const Vertex *to)
{
    const Frame *frame = cutter->frame;

    if (to->y < wall->row * frame->unit || carrier.low->y == carrier.high->y)
        return;

    Rows rows = {wall->row, line_before(frame, to->y)};
    Step *step = cutter->spare_steps ? cutter->spare_steps : job_keep(job, sizeof *step);

    cutter->spare_steps = cutter->spare_steps ? step->below : NULL;
    *step = (Step){stair_shifted(stair_of_edge(frame, carrier, rows, side), side == RIGHT),
                   wall->steps};
    wall->steps = step;
    wall->row = rows.last + 1;
}

static void finish_chain(Job *job, Cutter *cutter, Wall *wall)
{
    const Vertex *above = NULL;

    for (Corner *corner = wall->chain; corner; corner = corner->below) {
        const Vertex *vertex = &corner->vertex;

        if (above)
            segments_add_part(job, cutter->boundary, (Edge){vertex, above}, (Edge){vertex, above},
                              1);
        if (!above || !corner->below)
            PUSH(job, cutter->ends, stop_at(vertex));
        above = vertex;
    }
    wall->chain = NULL;
    result_check_size(job, (double)cutter->boundary->count / 2);
}

static void add_corner(Job *job, Cutter *cutter, Wall *wall, Side side, Vertex vertex)
{
    Corner *top = wall->chain;

    while (top && top->below &&
           !bends_in(side, steps_between(&top->below->vertex, &top->vertex),
                     steps_between(&top->vertex, &vertex))) {
        Corner *hidden = top;

        top = hidden->below;
        hidden->below = cutter->spare_corners;
        cutter->spare_corners = hidden;
    }
    wall->chain = cutter->spare_corners ? cutter->spare_corners : job_keep(job, sizeof(Corner));
    cutter->spare_corners = cutter->spare_corners ? wall->chain->below : NULL;
    *wall->chain = (Corner){vertex, top};
}

static void extend_chain(Job *job, Cutter *cutter, Wall *wall, Side side, Rows occupied)
{
    cutter->chain.count = 0;
    flanks_chain(job, &cutter->flanks, occupied, side, &cutter->chain);

    Vertex first = vertex_of_point(cutter->frame, cutter->chain.at[0]);

    if (wall->chain && vertex_order(cutter->frame, &wall->chain->vertex, &first) != 0)
        finish_chain(job, cutter, wall);
    for (size_t k = wall->chain != NULL; k < cutter->chain.count; k++)
        add_corner(job, cutter, wall, side, vertex_of_point(cutter->frame, cutter->chain.at[k]));
}

static void take_steps(Job *job, Cutter *cutter, Wall *wall, Stairs *stairs)
{
    size_t count = 0;

    for (const Step *step = wall->steps; step; step = step->below)
        count++;
    stairs->count = 0;
    RESERVE(job, *stairs, count);
    stairs->count = count;
    while (wall->steps) {
        Step *step = wall->steps;

        stairs->at[--count] = step->stair;
        wall->steps = step->below;
        step->below = cutter->spare_steps;
        cutter->spare_steps = step;
    }
}

/* Adds a piece's hull to its walls' chains, and readies the walls for a piece from the same row. */
static void cut(Job *job, Cutter *cutter, Piece *piece, int64_t row)
{
    Flanks *flanks = &cutter->flanks;

    take_steps(job, cutter, &piece->left, &flanks->left);
    take_steps(job, cutter, &piece->right, &flanks->right);
    piece->left.row = piece->right.row = row;
    if (flanks->left.count == 0 || flanks->right.count == 0 ||
        flanks->left.at->rows.first == LAST(flanks->left).rows.last)
        return;

    Rows occupied = flanks_occupied(job, flanks);

    if (occupied.first < occupied.last) {
        extend_chain(job, cutter, &piece->left, LEFT, occupied);
        extend_chain(job, cutter, &piece->right, RIGHT, occupied);
    }
}

/* Whether a wall comes in and goes out without turning away from the piece beside it. */
static bool stays_convex(const Cutter *cutter, const Junction *junction, Side side)
{
    if (junction->in_count == 0 || junction->out_count == 0)
        return false;

    Edge in = junction->in[side == RIGHT ? 0 : junction->in_count - 1].carrier;
    Edge out = junction->out[side == RIGHT ? 0 : junction->out_count - 1]->carrier;

    return side * carrier_turn(cutter->frame, in, out) >= 0;
}

static size_t open_piece(Job *job, Cutter *cutter, int64_t row)
{
    size_t index = cutter->pieces.count;

    if (cutter->spare_pieces.count > 0)
        index = cutter->spare_pieces.at[--cutter->spare_pieces.count];
    else
        PUSH(job, cutter->pieces, ((Piece){{0}, {0}}));
    cutter->pieces.at[index] = (Piece){{.row = row}, {.row = row}};
    return index;
}

static void close_piece(Job *job, Cutter *cutter, size_t index)
{
    finish_chain(job, cutter, &cutter->pieces.at[index].left);
    finish_chain(job, cutter, &cutter->pieces.at[index].right);
    PUSH(job, cutter->spare_pieces, index);
}

/* Brings the pieces that touch a junction from below up to it. Cuts those that end or widen. */
static void arrive(Job *job, Cutter *cutter, const Junction *junction, int64_t row)
{
    for (size_t k = 0; k <= junction->in_count; k++) {
        const Course *left = k > 0 ? &junction->in[k - 1] : junction->west;
        bool last = k == junction->in_count;

        if (left->depth <= 0)
            continue;

        Piece *piece = &cutter->pieces.at[left->index];
        bool outer = k == 0 || last;
        bool goes_on = outer && stays_convex(cutter, junction, k == 0 ? RIGHT : LEFT);

        if (k > 0 || !goes_on)
            follow(job, cutter, &piece->left, LEFT, left->carrier, junction->at);
        if (!last || !goes_on)
            follow(job, cutter, &piece->right, RIGHT,
                   (last ? junction->east : &junction->in[k])->carrier, junction->at);
        if (goes_on)
            continue;
        cut(job, cutter, piece, row);
        if (!outer)
            close_piece(job, cutter, left->index);
        else if (junction->in_count > 0)
            finish_chain(job, cutter, k == 0 ? &piece->right : &piece->left);
    }
}

/* Moves the far right wall from one piece to another, where two pieces merge or one splits. */
static void move_right_wall(Cutter *cutter, size_t from, size_t to)
{
    cutter->pieces.at[to].right = cutter->pieces.at[from].right;
    cutter->pieces.at[from].right.chain = NULL;
}

static void pass(Job *job, const Junction *junction, void *user)
{
    Cutter *cutter = user;
    const Course *west = junction->west;
    const Course *last_in = junction->in_count > 0 ? &junction->in[junction->in_count - 1] : NULL;
    int64_t row = line_after(cutter->frame, junction->at->y);

    arrive(job, cutter, junction, row);
    if (junction->out_count == 0 && last_in && west->depth > 0) {
        move_right_wall(cutter, last_in->index, west->index);
        close_piece(job, cutter, last_in->index);
    }
    for (size_t k = 0; k < junction->out_count; k++) {
        Course *course = junction->out[k];
        bool last = k + 1 == junction->out_count;

        if (course->depth <= 0)
            continue;
        course->index = last && last_in ? last_in->index : open_piece(job, cutter, row);
        if (last && !last_in)
            move_right_wall(cutter, west->index, course->index);
    }
}

static inline bool earlier(const void *a, const void *b, const void *frame)
{
    return stop_order(frame, *(const Stop *)a, *(const Stop *)b) < 0;
}

void add_piece_hulls(Job *job, Segments *boundary, const Frame *frame, Segments *walls)
{
    Cutter cutter = {.frame = frame, .boundary = boundary};

    RESERVE(job, *boundary, 2 * walls->count);
    sweep_plane(job, frame, walls, 1, pass, &cutter);

    /* Each row has an even number of ends, and the level edges join them in pairs. */
    sort(job, cutter.ends.at, cutter.ends.count,
         (Ordering){sizeof *cutter.ends.at, earlier, frame});
    for (size_t k = 0; k + 1 < cutter.ends.count; k += 2)
        segments_add(job, boundary, frame, cutter.ends.at[k].at, cutter.ends.at[k + 1].at, 1);
    job_free(job, cutter.ends.at);
    job_free(job, cutter.pieces.at);
}
