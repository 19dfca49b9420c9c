/*
 * Where the slits are free, every cut runs through a slit's tip, so its row has a grid point, and
 * it changes nothing on its far side. No sweep is then needed. A ring with its slits is a row of
 * convex walls, which rise and fall by turns. Two walls meet at a tip, or else at the top or bottom
 * of a piece, where both lose their rows with no grid point between them.
 */
#include "inner_outer/inner_outer.h"
#include "stair/sides.h"

typedef struct {
    Job *job;
    const Frame *frame;
    Chains *chains;
    ConvexSides sides; /* the wall in hand and the one before it */
    Heading heading;   /* of the wall in hand */
    bool from_tip;     /* it started at one */
    Rows before;       /* the occupied rows of the wall before it */
    Points chain;
} Tour;

static inline Side side_of(const Tour *tour, Heading heading)
{
    return (Side)(heading * tour->chains->bias);
}

static inline Stairs *wall_of(Tour *tour, Heading heading)
{
    return side_of(tour, heading) == LEFT ? &tour->sides.left : &tour->sides.right;
}

static inline void turn_upwards(Tour *tour, Stairs *wall)
{
    for (size_t k = 0; 2 * k + 1 < wall->count; k++) {
        Stair swapped = wall->at[k];

        wall->at[k] = wall->at[wall->count - 1 - k];
        wall->at[wall->count - 1 - k] = swapped;
        job_tick(tour->job, 1);
    }
}

/* Adds a wall's hull to the ring, and empties the wall. */
static void add_hull(Tour *tour, Heading heading, Rows occupied)
{
    tour->chain.count = 0;
    sides_chain(tour->job, &tour->sides, occupied, side_of(tour, heading), &tour->chain);
    chains_extend(tour->job, tour->chains, &tour->chain, heading);
    wall_of(tour, heading)->count = 0;
}

/* Ends the wall in hand, which settles the rows of the one before it. */
static void turn(Tour *tour, bool at_tip)
{
    Heading heading = tour->heading;
    Stairs *wall = wall_of(tour, heading);
    Rows rows = {INT64_MIN, INT64_MAX};

    if (heading == DOWN)
        turn_upwards(tour, wall);
    if (!tour->from_tip &&
        sides_occupied_end(tour->job, &tour->sides, heading, rows_end(&rows, heading)))
        *rows_end(&tour->before, heading) = *rows_end(&rows, heading);
    add_hull(tour, -heading, tour->before);
    tour->heading = -heading;
    tour->from_tip = at_tip;
    tour->before = rows;
}

/* Two edges have the same column in a row that they share. A tip gives way to an edge. */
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

static inline void add_edge(Tour *tour, const HalfEdge *edge)
{
    Heading heading = edge->rises ? UP : DOWN;
    Side side = side_of(tour, heading);
    Stairs *wall = wall_of(tour, heading);

    job_tick(tour->job, 1);
    if (edge->support.low->y == edge->support.high->y)
        return;

    Rows rows = claim_rows(wall, heading, edge_rows(tour->frame, edge->span));

    if (!rows_empty(rows))
        PUSH(tour->job, *wall,
             stair_shifted(stair_of_edge(tour->frame, edge->support, rows, side), side == RIGHT));
}

static inline void add_tip(Tour *tour, Point tip)
{
    Stairs *wall = wall_of(tour, tour->heading);
    Rows rows = {tip.j, tip.j};

    if (wall->count == 0 || rows_empty(rows_common(LAST(*wall).rows, rows)))
        PUSH(tour->job, *wall,
             stair_upright(rows, tip.i + (side_of(tour, tour->heading) == RIGHT)));
}

static inline void head(Tour *tour, Heading heading)
{
    if (heading != tour->heading)
        turn(tour, false);
}

static inline Point tip_at(const Tour *tour, const HalfEdge *edge, Slits slits, int slit)
{
    return cell_corner(tour->frame, half_edge_end(edge), slits.corners[slit]);
}

static inline Heading heading_of_slit(Slits slits, int slit, Heading otherwise)
{
    return slits.level ? otherwise : slits.corners[slit] >= 2 ? UP : DOWN;
}

/* Starts and ends at the last tip at the end of a half-edge. */
static void tour_ring(Tour *tour, const Outline *area, const Slits *slits, size_t start)
{
    int last = slits[start].count - 1;
    size_t k = start;

    tour->heading = -heading_of_slit(slits[k], last, UP);
    tour->from_tip = true;
    add_tip(tour, tip_at(tour, &area->edges.at[k], slits[k], last));
    do {
        const HalfEdge *edge = &area->edges.at[k = area->edges.at[k].next];

        head(tour, edge->rises ? UP : DOWN);
        add_edge(tour, edge);
        for (int s = 0; s < slits[k].count; s++) {
            Point tip = tip_at(tour, edge, slits[k], s);

            head(tour, heading_of_slit(slits[k], s, tour->heading));
            add_tip(tour, tip);
            turn(tour, true);
            add_tip(tour, tip);
        }
    } while (k != start);
    turn(tour, true);
    wall_of(tour, -tour->heading)->count = 0;
}

/* Starts where the ring starts to rise. */
static void tour_convex_ring(Tour *tour, const Outline *area, size_t start)
{
    const HalfEdge *edges = area->edges.at;

    while (edges[start].rises || !edges[edges[start].next].rises)
        start = edges[start].next;

    size_t k = start;

    do
        add_edge(tour, &edges[k = edges[k].next]);
    while (k != start);
    turn_upwards(tour, wall_of(tour, DOWN));

    Rows occupied = sides_occupied(tour->job, &tour->sides);

    add_hull(tour, UP, occupied);
    add_hull(tour, DOWN, occupied);
}

void add_wall_hulls(Job *job, Chains *chains, const Frame *frame, const Outline *area,
                    const Slits *slits)
{
    Tour tour = {job, frame, chains, .heading = UP};
    size_t start = 0;

    for (RingTour ring = ring_tour(job, area); ring_tour_next(&ring);) {
        size_t points = chains->points.count;

        start = ring.at == ring.first || slits[ring.at].count > 0 ? ring.at : start;
        if (!ring.ends)
            continue;
        if (slits[start].count > 0)
            tour_ring(&tour, area, slits, start);
        else
            tour_convex_ring(&tour, area, start);
        chains_close_ring(job, chains, points);
    }
}
