/*
 * The pieces' hulls with no sweep, for an area whose slits are all free.
 *
 * Every cut then runs through a slit's tip, which is a grid point. So the pieces above and below
 * both keep the cut's row, and the wall that the cut runs into can have one chain through both
 * pieces. The cuts therefore need not be found. Each ring can be followed alone, going to the tip
 * of each slit and back. That path is a series of convex walls, which rise and fall by turns.
 *
 * Two consecutive walls meet at a tip, or else at the top or bottom of a piece. There the piece may
 * be too narrow to hold a grid point in some rows, and both walls lose those rows. So a wall's hull
 * can be added only when the next wall is complete.
 */
#include "inner_outer/piece_hulls.h"
#include "stair/sides.h"

typedef struct {
    Job *job;
    const Frame *frame;
    Chains *chains;
    ConvexSides sides; /* the current wall and the previous wall */
    Heading heading;   /* of the current wall */
    bool from_tip;     /* the current wall started at a tip */
    Rows before;       /* the rows that the previous wall keeps, as far as is known */
    Points chain;      /* room for the hull of one wall */
} WallTracer;

/* The side of its piece that a wall is on, given whether it rises or falls. */
static inline Side side_of(const WallTracer *tracer, Heading heading)
{
    return (Side)(heading * tracer->chains->bias);
}

static inline Stairs *wall_of(WallTracer *tracer, Heading heading)
{
    return side_of(tracer, heading) == LEFT ? &tracer->sides.left : &tracer->sides.right;
}

/* A falling wall is collected from the top, but its hull needs the stairs from the bottom up. */
static inline void reverse_wall(WallTracer *tracer, Stairs *wall)
{
    for (size_t k = 0; 2 * k + 1 < wall->count; k++) {
        Stair swapped = wall->at[k];

        wall->at[k] = wall->at[wall->count - 1 - k];
        wall->at[wall->count - 1 - k] = swapped;
        job_tick(tracer->job, 1);
    }
}

/* Adds a wall's hull to the ring, and empties the wall. */
static void add_hull(WallTracer *tracer, Heading heading, Rows occupied)
{
    tracer->chain.count = 0;
    sides_chain(tracer->job, &tracer->sides, occupied, side_of(tracer, heading), &tracer->chain);
    chains_extend(tracer->job, tracer->chains, &tracer->chain, heading);
    wall_of(tracer, heading)->count = 0;
}

/*
 * Ends the current wall, and starts one with the opposite heading. The rows of the previous wall
 * are now known, so its hull is added.
 */
static void end_wall(WallTracer *tracer, bool at_tip)
{
    Heading heading = tracer->heading;
    Stairs *wall = wall_of(tracer, heading);
    Rows rows = {INT64_MIN, INT64_MAX};

    if (heading == DOWN)
        reverse_wall(tracer, wall);
    if (!tracer->from_tip &&
        sides_occupied_end(tracer->job, &tracer->sides, heading, rows_end(&rows, heading)))
        *rows_end(&tracer->before, heading) = *rows_end(&rows, heading);
    add_hull(tracer, -heading, tracer->before);
    tracer->heading = -heading;
    tracer->from_tip = at_tip;
    tracer->before = rows;
}

/*
 * The rows for a wall's next edge, such that no row has two stairs. Two edges have the same column
 * in a row that they share, so either may keep it. A stair of one row, such as a tip, gives way to
 * the edge.
 */
static inline Rows claim_rows(Stairs *wall, Heading heading, Rows rows)
{
    if (wall->count == 0 || rows_empty(rows_common(LAST(*wall).rows, rows)))
        return rows;
    if (LAST(*wall).rows.first == LAST(*wall).rows.last)
        wall->count--;
    else
        *rows_end(&rows, heading) += heading;
    return rows;
}

static inline void add_edge(WallTracer *tracer, const HalfEdge *edge)
{
    Heading heading = edge->rises ? UP : DOWN;
    Side side = side_of(tracer, heading);
    Stairs *wall = wall_of(tracer, heading);

    job_tick(tracer->job, 1);
    if (edge->support.low->y == edge->support.high->y)
        return;

    Rows rows = claim_rows(wall, heading, edge_rows(tracer->frame, edge->span));

    if (!rows_empty(rows))
        PUSH(tracer->job, *wall,
             stair_shifted(stair_of_edge(tracer->frame, edge->support, rows, side), side == RIGHT));
}

/* Adds a tip as a stair of one row, unless the wall has that row already. */
static inline void add_tip(WallTracer *tracer, Point tip)
{
    Stairs *wall = wall_of(tracer, tracer->heading);
    Rows rows = {tip.j, tip.j};

    if (wall->count == 0 || rows_empty(rows_common(LAST(*wall).rows, rows)))
        PUSH(tracer->job, *wall,
             stair_upright(rows, tip.i + (side_of(tracer, tracer->heading) == RIGHT)));
}

/* If the ring turns from rising to falling, or back, it is at the top or bottom of a piece. */
static inline void set_heading(WallTracer *tracer, Heading heading)
{
    if (heading != tracer->heading)
        end_wall(tracer, false);
}

static inline Point tip_at(const WallTracer *tracer, const HalfEdge *edge, Slits slits, int slit)
{
    return cell_corner(tracer->frame, half_edge_end(edge), slits.corners[slit]);
}

/* The heading from a vertex to a tip. Corners 2 and 3 are the cell's upper ones. */
static inline Heading heading_of_slit(Slits slits, int slit, Heading otherwise)
{
    return slits.level ? otherwise : slits.corners[slit] >= 2 ? UP : DOWN;
}

/* Follows a ring that has slits. It starts and ends at the last tip of the half-edge start. */
static void trace_slit_ring(WallTracer *tracer, const Outline *area, const Slits *slits,
                            size_t start)
{
    int last = slits[start].count - 1;
    size_t k = start;

    tracer->heading = -heading_of_slit(slits[k], last, UP);
    tracer->from_tip = true;
    add_tip(tracer, tip_at(tracer, &area->edges.at[k], slits[k], last));
    do {
        const HalfEdge *edge = &area->edges.at[k = area->edges.at[k].next];

        set_heading(tracer, edge->rises ? UP : DOWN);
        add_edge(tracer, edge);
        for (int s = 0; s < slits[k].count; s++) {
            Point tip = tip_at(tracer, edge, slits[k], s);

            set_heading(tracer, heading_of_slit(slits[k], s, tracer->heading));
            add_tip(tracer, tip);
            end_wall(tracer, true);
            add_tip(tracer, tip);
        }
    } while (k != start);
    end_wall(tracer, true);
    wall_of(tracer, -tracer->heading)->count = 0;
}

/* A ring with no slits is one convex piece. It is followed from where it starts to rise. */
static void trace_convex_ring(WallTracer *tracer, const Outline *area, size_t start)
{
    const HalfEdge *edges = area->edges.at;

    while (edges[start].rises || !edges[edges[start].next].rises)
        start = edges[start].next;

    size_t k = start;

    do
        add_edge(tracer, &edges[k = edges[k].next]);
    while (k != start);
    reverse_wall(tracer, wall_of(tracer, DOWN));

    Rows occupied = sides_occupied(tracer->job, &tracer->sides);

    add_hull(tracer, UP, occupied);
    add_hull(tracer, DOWN, occupied);
}

void add_wall_hulls(Job *job, Chains *chains, const Frame *frame, const Outline *area,
                    const Slits *slits)
{
    WallTracer tracer = {.job = job, .frame = frame, .chains = chains, .heading = UP};
    size_t start = 0;

    for (RingTour ring = ring_tour(job, area); ring_tour_next(&ring);) {
        size_t points = chains->points.count;

        start = ring.at == ring.first || slits[ring.at].count > 0 ? ring.at : start;
        if (!ring.ends)
            continue;
        if (slits[start].count > 0)
            trace_slit_ring(&tracer, area, slits, start);
        else
            trace_convex_ring(&tracer, area, start);
        chains_close_ring(job, chains, points);
    }
}
