/*
 * Stable snap rounding (Hershberger, 2011). In a centred frame the cells are the squares of the
 * grid points. A square that holds a node is hot: a magnet, or a pin if its only node is its grid
 * point. Three steps, each in its own file:
 *
 * 1. The vertices become nodes, and the hot squares are found that each edge may meet (nodes.c).
 * 2. An edge goes through its magnets, and is pulled taut between its pins (route.c).
 * 3. The routed rings of a row become valid polygons (assembly.c).
 *
 * layer.c takes the first step once for all the rows, and the others for one row at a time.
 *
 * Shrinking each hot square to its grid point moves nothing across anything else, and nor does
 * pulling an edge taut. So routed edges meet only at their ends, or coincide. A route depends on
 * the squares that its edge meets and on nothing else, so two rows give a shared edge the same one.
 */
#ifndef DCH_SNAP_SNAP_H
#define DCH_SNAP_SNAP_H

#include "base/box_tree.h"
#include "grid/shape.h"
#include "stair/chain.h"

/* The vertices that a path has in one square before it leaves, or a crossing. */
typedef struct {
    Point square;
    uint32_t vertex; /* the last of them, where the edge to the next node starts */
    bool magnet;     /* one of them is not the grid point */
    bool last;       /* no edge leaves it */
} Node;

/* The edge that leaves one node comes near the square of another. */
typedef struct {
    uint32_t edge, node;
} Hit;

typedef struct {
    Shape shape;
    Direction hair; /* in steps, more than writing doubles can move a vertex and an edge together */

    /* Those of the paths in order, and then the loose ones, which each edge has to search for. */
    ARRAY(Node) nodes;
    uint32_t *first_node; /* of each path, and then of the loose nodes */
    BoxTree loose;
    int shift;       /* from squares to the units of a tree */
    ARRAY(Hit) hits; /* on the nodes that are not loose, in the order of their edges */
} Noding;

/* Fills in the rest from a shape. Only the first so many of its paths can then be routed. */
void noding_build(Job *job, Noding *noding, size_t wanted_paths);

static inline const Vertex *node_edge(const Noding *noding, const Node *node)
{
    return noding->shape.paths->at + node->vertex;
}

/* The box of some squares, in the units of a tree. */
static inline Box squares_box(const Noding *noding, Point a, Point b)
{
    return (Box){
        (int32_t)(min64(a.i, b.i) >> noding->shift), (int32_t)(min64(a.j, b.j) >> noding->shift),
        (int32_t)(max64(a.i, b.i) >> noding->shift), (int32_t)(max64(a.j, b.j) >> noding->shift)};
}

static inline Vertex square_centre(const Frame *frame, Point square)
{
    return (Vertex){square.i * frame->unit + frame->unit / 2,
                    square.j * frame->unit + frame->unit / 2, NULL};
}

typedef enum {
    SQUARE_MISSED,
    SQUARE_GRAZED, /* the edge passes within a hair of its corner, on either side */
    SQUARE_MET,
} Passage;

/* How the edge from a node passes a square. It is taken to miss those of its own ends. */
static inline Passage edge_passage(const Noding *noding, const Node *node, Point square)
{
    Point from = node->square;
    Point to = node[1].square;

    if (max64(past_ends(square.i, from.i, to.i), past_ends(square.j, from.j, to.j)) > 0 ||
        point_equal(square, from) || point_equal(square, to))
        return SQUARE_MISSED;
    if (from.i == to.i || from.j == to.j)
        return SQUARE_MET;

    const Frame *frame = &noding->shape.frame;
    const Vertex *edge = node_edge(noding, node);
    Vertex centre = square_centre(frame, square);
    Direction size = {abs64(edge[1].x - edge->x), abs64(edge[1].y - edge->y)};
    Int128 turn = fixed_turn(edge, edge + 1, &centre);
    Int128 beyond = (turn < 0 ? -turn : turn) - (Int128)(size.i + size.j) * (frame->unit / 2);
    Int128 error = (Int128)noding->hair.i * (size.j + frame->unit) +
                   (Int128)noding->hair.j * (size.i + frame->unit);

    return beyond > error ? SQUARE_MISSED : beyond < -error ? SQUARE_MET : SQUARE_GRAZED;
}

/* A hot square along an edge. */
typedef struct {
    int64_t order;
    Point square;
    int8_t side; /* the turn from the edge to the grid point; 0 once the route must go through it */
} HotSquare;

/* Room that routing uses again and again. Valid when zeroed. */
typedef struct {
    ARRAY(HotSquare) squares;
    ARRAY(size_t) pending;
} Router;

/* Adds the squares of a path's route. */
void route_path(Job *job, const Noding *noding, Router *router, size_t path, Points *route);

/* Returns the polygons among the paths from first up to end to the caller. */
void assemble_polygons(Job *job, const Noding *noding, size_t first, size_t end,
                       dch_result *result);

#endif
