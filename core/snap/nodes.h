/* The nodes of a shape, and the hot squares that its edges may meet. */
#ifndef DCH_SNAP_NODES_H
#define DCH_SNAP_NODES_H

#include "base/box_tree.h"
#include "grid/predicates.h"
#include "snap/snap.h"

/* A crossing, or the consecutive vertices that a path has in one square. */
typedef struct {
    Point square;
    uint32_t vertex; /* the last of the vertices, where the edge to the next node starts */
    bool magnet;     /* the crossing, or some vertex, is not at the grid point */
    bool last;       /* the path ends here, so no edge leaves the node */
} Node;

/*
 * An edge and a hot square that it may meet. Both are node indexes: an edge is named by its start.
 */
typedef struct {
    uint32_t edge, node;
} Hit;

typedef ARRAY(Hit) Hits;

typedef struct {
    Shape shape;
    size_t dropped_vertices; /* of neighbours, which are not in the shape but count in the limits */

    /*
     * In steps along each axis: more than a vertex and an edge can move towards each other when
     * their coordinates are written as doubles. It is the grid's tolerance, plus some slack.
     */
    Direction rounding;

    /*
     * The nodes of the paths, in order, and then the loose nodes, which belong to no path.
     * Crossings are always loose. If loose nodes are many, they have no hits recorded, and each
     * edge searches the tree `loose` for them. Otherwise that tree is empty.
     */
    ARRAY(Node) nodes;
    uint32_t *first_node; /* for each path, and lastly where the loose nodes start */
    BoxTree loose;
    int shift; /* the bits to drop from a square, so that it fits a Box */
    Hits hits; /* in the order of their edges */
} Noding;

/*
 * Fills in a noding that is zeroed but for its input. Only the first wanted_paths paths can be
 * routed afterwards. The other paths are neighbours, which only contribute hot squares.
 */
void noding_build(Job *job, Noding *noding, size_t wanted_paths);

/* Takes the same input, and fails if a sample suggests that noding_build() would refuse it. */
void noding_check(Job *job, Noding *noding);

static inline Node node_of_vertex(const Frame *frame, const Vertex *vertex, size_t index)
{
    Point square = {line_before(frame, vertex->x), line_before(frame, vertex->y)};
    Vertex centre = square_centre(frame, square);

    return (Node){square, (uint32_t)index, centre.x != vertex->x || centre.y != vertex->y, false};
}

/* The edge that leaves a node: it runs from the returned vertex to the next vertex. */
static inline const Vertex *node_edge(const Noding *noding, const Node *node)
{
    return noding->shape.paths->at + node->vertex;
}

/* The box around two squares. */
static inline Box squares_box(const Noding *noding, Point a, Point b)
{
    return (Box){
        (int32_t)(min64(a.i, b.i) >> noding->shift), (int32_t)(min64(a.j, b.j) >> noding->shift),
        (int32_t)(max64(a.i, b.i) >> noding->shift), (int32_t)(max64(a.j, b.j) >> noding->shift)};
}

/* The box of the edge that leaves a node, or of the node alone if it ends its path. */
static inline Box node_box(const Noding *noding, const Node *node)
{
    return squares_box(noding, node->square, node[!node->last].square);
}

static inline bool boxes_meet(Box a, Box b)
{
    return (a.low_x <= b.high_x) & (b.low_x <= a.high_x) & (a.low_y <= b.high_y) &
           (b.low_y <= a.high_y);
}

typedef enum {
    SQUARE_MISSED,
    SQUARE_GRAZED, /* the edge is within Noding.rounding of a corner, so it may meet or miss */
    SQUARE_MET,
} Passage;

/*
 * How the edge that leaves a node passes a square. The squares of the edge's own ends count as
 * missed, since the route has them anyway.
 *
 * A line meets a square if it passes between two corners. The turn from the edge to a corner
 * differs from the turn to the centre by at most (width + height) * unit / 2, for an edge of that
 * width and height. `beyond` is how far the size of the turn to the centre exceeds that bound.
 */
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
    Int128 error = (Int128)noding->rounding.i * (size.j + frame->unit) +
                   (Int128)noding->rounding.j * (size.i + frame->unit);

    return beyond > error ? SQUARE_MISSED : beyond < -error ? SQUARE_MET : SQUARE_GRAZED;
}

#endif
