/*
 * The squares are halved again and again, as in a k-d tree, and each block of squares keeps the
 * edges that may meet it. A block with few edges tests all their pairs. A single square tests pairs
 * only until it is a magnet, which in a tangle takes a few. So the work follows the number of
 * squares along the edges, not the number of crossings.
 */
#include "snap/tangle.h"

#include "area/crossings.h"
#include "base/sort.h"
#include "snap/crossing.h"

enum {
    FEW_EDGES = 8, /* a block with no more is not halved */

    /* Work is counted in tests of an edge against a block. */
    WORK_OF_PAIR = 4,
    BUDGET_PER_EDGE = 256,  /* for the way down to the blocks that are as small as the edge */
    BUDGET_PER_SQUARE = 48, /* along an edge */
};

/* An edge in cells of the frame, rounded to doubles. */
typedef struct {
    Pair middle, half; /* its ends are middle - half and middle + half */
    uint32_t node;
    uint32_t hash; /* of its ends, in either order */
} RoughEdge;

/* The squares from low to high, both included. */
typedef struct {
    Point low, high;
} SquareBlock;

typedef struct {
    const TangleSearch *search;
    RoughEdge *edges; /* those of the current block come first */
    double margin;    /* in cells: more than a RoughEdge and may_meet() can be wrong by */
    int64_t budget;
} Tangle;

static inline uint64_t vertex_hash(const Vertex *vertex)
{
    uint64_t bits = (uint64_t)vertex->x;

    for (int round = 0; round < 3; round++)
        bits = (bits ^ bits >> 32) * UINT64_C(0x9e3779b97f4a7c15) + (uint64_t)vertex->y;
    return bits;
}

static RoughEdge rough_edge(const Noding *noding, uint32_t node)
{
    const Vertex *at = node_edge(noding, &noding->nodes.at[node]);
    double scale = 0.5 / (double)noding->shape.frame.unit;

    return (RoughEdge){
        .middle = {(double)(at[1].x + at->x) * scale, (double)(at[1].y + at->y) * scale},
        .half = {(double)(at[1].x - at->x) * scale, (double)(at[1].y - at->y) * scale},
        .node = node,
        .hash = (uint32_t)((vertex_hash(at) + vertex_hash(at + 1)) >> 32)};
}

static inline bool hash_before(const void *a, const void *b, const void *context)
{
    (void)context;
    return ((const RoughEdge *)a)->hash < ((const RoughEdge *)b)->hash;
}

static bool same_ends(const Noding *noding, const RoughEdge *first, const RoughEdge *second)
{
    const Frame *frame = &noding->shape.frame;
    const Vertex *a = node_edge(noding, &noding->nodes.at[first->node]);
    const Vertex *b = node_edge(noding, &noding->nodes.at[second->node]);

    return (vertex_order(frame, a, b) == 0 && vertex_order(frame, a + 1, b + 1) == 0) ||
           (vertex_order(frame, a, b + 1) == 0 && vertex_order(frame, a + 1, b) == 0);
}

/*
 * Sorts the edges by hash, and returns how many are left without the repeats. A receiver that
 * rounds its positions repeats its edges, and they would fill squares without crossing.
 */
static size_t drop_repeats(const Tangle *tangle, size_t count)
{
    RoughEdge *edges = tangle->edges;
    size_t kept = 0;

    sort(tangle->search->job, edges, count, (Ordering){sizeof *edges, hash_before, NULL});
    for (size_t k = 0; k < count; k++) {
        if (kept == 0 || edges[kept - 1].hash != edges[k].hash ||
            !same_ends(tangle->search->noding, &edges[kept - 1], &edges[k]))
            edges[kept++] = edges[k];
        job_tick(tangle->search->job, 1);
    }
    return kept;
}

/* Whether neither axis, nor the edge's own line, separates an edge from a rectangle. */
static inline bool may_meet(const RoughEdge *edge, Pair centre, Pair reach)
{
    Pair apart = {centre.x - edge->middle.x, centre.y - edge->middle.y};
    Pair half = {fabs(edge->half.x), fabs(edge->half.y)};

    return (fabs(apart.x) <= half.x + reach.x) & (fabs(apart.y) <= half.y + reach.y) &
           (fabs(edge->half.x * apart.y - edge->half.y * apart.x) <=
            half.x * reach.y + half.y * reach.x);
}

/* Of the first `count` edges, moves those that may meet a block to the front, and counts them. */
static size_t gather_edges(Tangle *tangle, SquareBlock block, size_t count)
{
    Pair centre = {(double)(block.low.i + block.high.i + 1) / 2,
                   (double)(block.low.j + block.high.j + 1) / 2};
    Pair reach = {centre.x - (double)block.low.i + tangle->margin,
                  centre.y - (double)block.low.j + tangle->margin};
    RoughEdge *edges = tangle->edges;
    Job *job = tangle->search->job;
    size_t kept = 0;

    for (size_t k = 0; k < count; k++) {
        RoughEdge edge = edges[k];

        edges[k] = edges[kept];
        edges[kept] = edge;
        kept += may_meet(&edge, centre, reach);
        job_tick(job, 1);
    }
    tangle->budget -= (int64_t)count;
    return kept;
}

/* Reports the crossing of two edges if it is in the block. Returns whether it made a magnet. */
static bool test_pair(Tangle *tangle, SquareBlock block, size_t first, size_t second)
{
    const TangleSearch *search = tangle->search;
    const Noding *noding = search->noding;
    const Frame *frame = &noding->shape.frame;
    const Vertex *a = node_edge(noding, &noding->nodes.at[tangle->edges[first].node]);
    const Vertex *b = node_edge(noding, &noding->nodes.at[tangle->edges[second].node]);
    Node crossing;

    job_tick(search->job, 1);
    tangle->budget -= WORK_OF_PAIR;
    if (!edges_cross(frame, (Edge){a, a + 1}, (Edge){b, b + 1}))
        return false;
    tangle->budget -= place_crossing(search->job, frame, a, b, &crossing);
    if (past_ends(crossing.square.i, block.low.i, block.high.i) > 0 ||
        past_ends(crossing.square.j, block.low.j, block.high.j) > 0)
        return false;
    search->found(search->user, crossing);
    return crossing.magnet;
}

/* Whether an end of an edge makes a square a magnet. */
static bool ends_in_magnet(const Tangle *tangle, size_t edge, Point square)
{
    const Node *from = &tangle->search->noding->nodes.at[tangle->edges[edge].node];

    return (from->magnet && point_equal(from->square, square)) ||
           (from[1].magnet && point_equal(from[1].square, square));
}

/*
 * Takes the edges in a pseudo-random order, and tests each against those before it. The order that
 * gather_edges() leaves would not do: it groups edges that run side by side, and seldom cross.
 */
static void search_square(Tangle *tangle, Point square, size_t count)
{
    RoughEdge *edges = tangle->edges;

    for (size_t k = 0; k < count && tangle->budget >= 0; k++) {
        RoughEdge passed = edges[k];
        size_t drawn = k + passed.hash % (count - k);

        edges[k] = edges[drawn];
        edges[drawn] = passed;
        if (ends_in_magnet(tangle, k, square))
            return;
        for (size_t other = 0; other < k; other++) {
            if (test_pair(tangle, (SquareBlock){square, square}, other, k))
                return;
        }
    }
}

/* The block's edges are among the first `count`. Each call halves a side, of at most 2^50 cells. */
static void search_block(Tangle *tangle, SquareBlock block, size_t count)
{
    Direction size = direction_between(block.low, block.high);
    SquareBlock halves[] = {block, block};

    if (tangle->budget < 0)
        return;
    count = gather_edges(tangle, block, count);
    if (size.i == 0 && size.j == 0) {
        search_square(tangle, block.low, count);
        return;
    }
    if (count <= FEW_EDGES) {
        for (size_t k = 0; k < count; k++) {
            for (size_t other = 0; other < k; other++)
                test_pair(tangle, block, other, k);
        }
        return;
    }
    if (size.i > size.j) {
        halves[0].high.i = block.low.i + size.i / 2;
        halves[1].low.i = halves[0].high.i + 1;
    } else {
        halves[0].high.j = block.low.j + size.j / 2;
        halves[1].low.j = halves[0].high.j + 1;
    }
    search_block(tangle, halves[0], count);
    search_block(tangle, halves[1], count);
}

/* The squares of the shape's bounding box that are in the focus. */
static SquareBlock first_block(const Noding *noding, Box focus)
{
    const Frame *frame = &noding->shape.frame;
    Point low = point_of_vertex(frame, &frame->low);
    Point high = point_of_vertex(frame, &frame->high);
    int64_t scale = INT64_C(1) << noding->shift;

    return (SquareBlock){{max64(low.i, focus.low_x * scale), max64(low.j, focus.low_y * scale)},
                         {min64(high.i, focus.high_x * scale + scale - 1),
                          min64(high.j, focus.high_y * scale + scale - 1)}};
}

bool tangle_search(const TangleSearch *search, int64_t crossings)
{
    const Noding *noding = search->noding;
    const Frame *frame = &noding->shape.frame;
    Tangle tangle = {.search = search,
                     .edges = job_alloc(search->job, noding->nodes.count, sizeof(RoughEdge))};
    double extent = (double)(max64(frame->high.x, frame->high.y) + frame->unit);
    int64_t length = 0;
    size_t count = 0;

    for (uint32_t k = 0; k < noding->nodes.count; k++) {
        const Node *node = &noding->nodes.at[k];

        if (!node->last && boxes_meet(node_box(noding, node), search->focus)) {
            tangle.edges[count++] = rough_edge(noding, k);
            length += tangle_edge_length(noding, node);
        }
        job_tick(search->job, 1);
    }

    /* A vertex is off by the slack. Fewer than 32 roundings add 2^-53 of the extent each. */
    tangle.margin = (2 * (double)frame->slack + 0x1p-48 * extent) / (double)frame->unit;
    tangle.budget = BUDGET_PER_EDGE * (int64_t)count +
                    BUDGET_PER_SQUARE * min64(min64(length, crossings), LONGEST_TANGLE);
    search_block(&tangle, first_block(noding, search->focus), drop_repeats(&tangle, count));
    job_free(search->job, tangle.edges);
    return tangle.budget >= 0;
}
