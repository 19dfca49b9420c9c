/*
 * Finds the nodes and the hits. In most data few edges come near each other. One join of the edges'
 * boxes then finds both the crossings and the hits. A border between two rows is joined only once,
 * and its twin gets a copy of the hits.
 *
 * Where edges are crowded, the join runs out of its budget, and the hits would be too many to
 * store. Then only the crossings are found, and every node becomes loose: the nodes of each square
 * are merged into one, and an edge searches a tree along its line for them when it is routed. If
 * the crossings far outnumber the squares, tangle.c finds just one in each square.
 */
#include "snap/nodes.h"

#include "area/area.h"
#include "area/crossings.h"
#include "area/plane_sweep.h"
#include "base/cause.h"
#include "base/sort.h"
#include "grid/doubles.h"
#include "snap/census.h"
#include "snap/crossing.h"
#include "snap/tangle.h"
#include "snap/twins.h"

enum {
    TREE_BITS = 30, /* of a coordinate in a Box */
    MOST_SQUARES =
        1 << 22,         /* the limit on loose nodes, beyond SQUARES_PER_VERTEX for each vertex */
    FEW_NODES = 1 << 13, /* cannot pass the limit on crossings; more are first sampled */
    SQUARES_PER_VERTEX = 1 + CROSSINGS_PER_EDGE, /* the first is the vertex's own */
    FIRST_MERGE = 1 << 12,   /* loose nodes that may gather before they are merged */
    PAIRS_PER_CROSSING = 64, /* pairs of boxes that cost as much as one crossing in a sweep */
};

typedef struct {
    int64_t code; /* Morton code, which sorts nearby squares together */
    Node node;
} LooseNode;

typedef struct {
    Job *job;
    Noding *noding;
    Box focus; /* around the paths that will be routed; nothing outside it can affect them */
    bool finds_hits;
    bool loose_have_hits; /* so they are merged, and need no tree */
    uint32_t *originals;  /* from twins_find(), or NULL if twins are not sought */
    ARRAY(LooseNode) loose;
    size_t next_merge; /* merge the loose nodes when there are more than this */
} Finder;

/* Appends a node for each stay of a path in a square. The caller has reserved the room. */
static void add_path_nodes(Job *job, Noding *noding, const Path *path)
{
    const Frame frame = noding->shape.frame;
    const Vertex *at = path->at;
    size_t index = (size_t)(at - noding->shape.paths->at);
    Node *node = &noding->nodes.at[noding->nodes.count];
    Node before = node_of_vertex(&frame, at, index);

    *node = before;
    for (size_t k = 1, count = path->count; k < count; k++) {
        Node next = node_of_vertex(&frame, &at[k], index + k);
        bool stays = ((next.square.i ^ before.square.i) | (next.square.j ^ before.square.j)) == 0;

        next.magnet |= stays & before.magnet;
        node += !stays;
        *node = before = next;
        job_tick(job, 1);
    }
    node->last = true;
    noding->nodes.count = (size_t)(node + 1 - noding->nodes.at);
}

/* The box around the shape's first `paths` paths. If that is all of them, the box is unbounded. */
static Box focus_of(Job *job, const Noding *noding, size_t paths)
{
    Point low = {INT64_MAX, INT64_MAX};
    Point high = {0, 0};

    if (paths == noding->shape.count)
        return (Box){0, 0, INT32_MAX, INT32_MAX};
    for (size_t k = 0; k < noding->first_node[paths]; k++) {
        Point at = noding->nodes.at[k].square;

        low = (Point){min64(low.i, at.i), min64(low.j, at.j)};
        high = (Point){max64(high.i, at.i), max64(high.j, at.j)};
        job_tick(job, 1);
    }
    return squares_box(noding, low, high);
}

static inline bool loose_before(const void *first, const void *second, const void *context)
{
    const LooseNode *a = first;
    const LooseNode *b = second;

    (void)context;
    return a->code != b->code ? a->code < b->code : point_before(a->node.square, b->node.square);
}

/* Leaves one loose node in each square, which is a magnet if any of the merged nodes was. */
static void merge_loose(Finder *finder)
{
    const Noding *noding = finder->noding;
    LooseNode *at = finder->loose.at;
    size_t kept = 0;

    sort(finder->job, at, finder->loose.count, (Ordering){sizeof *at, loose_before, NULL});
    for (size_t k = 0; k < finder->loose.count; k++) {
        if (kept > 0 && point_equal(at[kept - 1].node.square, at[k].node.square))
            at[kept - 1].node.magnet |= at[k].node.magnet;
        else
            at[kept++] = at[k];
        job_tick(finder->job, 1);
    }
    finder->loose.count = kept;
    finder->next_merge = 2 * kept + FIRST_MERGE;
    if (kept >
        MOST_SQUARES + SQUARES_PER_VERTEX * (noding->shape.vertices + noding->dropped_vertices))
        job_fail(finder->job, DCH_TOO_LARGE, cause_hint(DCH_CAUSE_CROSSINGS),
                 "geom has edges that cross around more than 2^22 grid points");
}

static void add_loose(Finder *finder, Node node)
{
    Box box = squares_box(finder->noding, node.square, node.square);

    if (boxes_meet(box, finder->focus))
        PUSH(finder->job, finder->loose, ((LooseNode){box_morton_code(box), node}));
}

static void add_crossing(void *user, Node crossing)
{
    Finder *finder = user;

    add_loose(finder, crossing);
    if (finder->loose.count > finder->next_merge)
        merge_loose(finder);
}

static inline void note_hit(Finder *finder, uint32_t edge, uint32_t node, Point square)
{
    Noding *noding = finder->noding;
    const Node *nodes = noding->nodes.at;

    if (!nodes[edge].last && edge_passage(noding, &nodes[edge], square) != SQUARE_MISSED)
        PUSH(finder->job, noding->hits, ((Hit){edge, node}));
}

/*
 * For two nodes whose boxes meet: records the hits of each edge on the other node, and any
 * crossing.
 */
static bool visit_pair(void *user, uint32_t first, uint32_t second)
{
    Finder *finder = user;
    const Noding *noding = finder->noding;
    const Frame *frame = &noding->shape.frame;
    const Node *a = &noding->nodes.at[first];
    const Node *b = &noding->nodes.at[second];

    if (finder->finds_hits && first + 1 != second)
        note_hit(finder, first, second, b->square);
    if (finder->finds_hits)
        note_hit(finder, second, first, a->square);
    if (a->last || b->last || a->vertex + 1 == b->vertex)
        return true;

    const Vertex *one = node_edge(noding, a);
    const Vertex *other = node_edge(noding, b);

    if (edges_cross(frame, (Edge){one, one + 1}, (Edge){other, other + 1})) {
        Node crossing;

        place_crossing(finder->job, frame, one, other, &crossing);
        add_crossing(finder, crossing);
    }
    return true;
}

/* Visits each pair of edges whose boxes meet. Returns false if the budget ran out first. */
static bool join_edges(Finder *finder, const BoxTree *edges, int64_t budget)
{
    return box_tree_join(&(BoxSearch){finder->job, visit_pair, finder, budget}, edges, edges);
}

static void note_swept_crossing(Job *job, const SweepEvent *event, void *user)
{
    Finder *finder = user;

    (void)job;
    if (event->in_count > 1 && event->out_count > 1)
        add_crossing(finder, node_of_vertex(&finder->noding->shape.frame, event->at, 0));
}

/* Finds the crossings by a plane sweep, whose cost does not depend on how many boxes overlap. */
static void sweep_edges(Finder *finder)
{
    const Noding *noding = finder->noding;
    const Frame *frame = &noding->shape.frame;
    Segments segments = {.shape = &noding->shape, .forgets_crossings = true};

    RESERVE(finder->job, segments, noding->nodes.count);
    for (const Node *node = noding->nodes.at; node < &LAST(noding->nodes); node++) {
        if (!node->last && boxes_meet(node_box(noding, node), finder->focus))
            segments_add(finder->job, &segments, frame, node_edge(noding, node),
                         node_edge(noding, node) + 1, 0);
        job_tick(finder->job, 1);
    }
    sweep_plane_within(finder->job, frame, &segments, UP, CROSSINGS_TO_NODE, note_swept_crossing,
                       finder);
    job_free(finder->job, segments.at);
}

static _Noreturn void refuse_crossings(Job *job, const Noding *noding)
{
    shape_fail_crossings(job, &noding->shape, CROSSINGS_TO_NODE);
}

/* Finds a crossing in each square that needs one, by the method that a sample shows to be best. */
static void find_crossings(Finder *finder, const BoxTree *edges)
{
    const Noding *noding = finder->noding;
    size_t count = noding->nodes.count;
    Census census = census_take(finder->job, noding, finder->focus, 2 * count);
    TangleSearch search = {.job = finder->job,
                           .noding = noding,
                           .focus = finder->focus,
                           .found = add_crossing,
                           .user = finder};

    if (census.dense && tangle_search(&search, census.crossings))
        return;
    if (census.too_many)
        refuse_crossings(finder->job, noding);
    if (!join_edges(finder, edges,
                    4 * box_search_budget(count) + PAIRS_PER_CROSSING * census.crossings))
        sweep_edges(finder);
}

/* Starts again without the first join: drops its hits, and makes every node loose. */
static void find_in_a_crowd(Finder *finder, const BoxTree *edges)
{
    Noding *noding = finder->noding;
    size_t count = noding->nodes.count;

    finder->finds_hits = finder->loose_have_hits = false;
    job_free(finder->job, noding->hits.at);
    noding->hits = (Hits){0};
    find_crossings(finder, edges);
    RESERVE(finder->job, finder->loose, count);
    for (size_t k = 0; k < count; k++) {
        add_loose(finder, noding->nodes.at[k]);
        job_tick(finder->job, 1);
    }
}

/* Appends the loose nodes to the noding's, and indexes them unless their hits are known. */
static void append_loose(Finder *finder)
{
    Job *job = finder->job;
    Noding *noding = finder->noding;

    if (!finder->loose_have_hits) {
        merge_loose(finder);
        box_tree_reserve(job, &noding->loose, finder->loose.count, 1);
    }
    RESERVE(job, noding->nodes, finder->loose.count);
    for (size_t k = 0; k < finder->loose.count; k++) {
        Node node = finder->loose.at[k].node;

        if (!finder->loose_have_hits)
            box_tree_add(job, &noding->loose, (uint32_t)noding->nodes.count,
                         squares_box(noding, node.square, node.square));
        noding->nodes.at[noding->nodes.count++] = node;
    }
    box_tree_finish(job, &noding->loose);
    job_free(job, finder->loose.at);
}

static inline uint32_t original_of(const Finder *finder, uint32_t node)
{
    return finder->originals ? finder->originals[node] : node;
}

static inline bool hit_before(const void *a, const void *b, const void *context)
{
    (void)context;
    return ((const Hit *)a)->edge < ((const Hit *)b)->edge;
}

/*
 * Gives each twin the hits of its original, and keeps the hits in the order of their edges. Returns
 * false if that would make more hits than the budget allows.
 */
static bool share_hits(Finder *finder, int64_t budget)
{
    Job *job = finder->job;
    Noding *noding = finder->noding;
    const Hit *own = noding->hits.at;
    size_t count = noding->hits.count;

    if (!finder->originals || count == 0)
        return true;

    /* For each original, the position of its first hit, from 1; or 0 if it has none. */
    uint32_t *starts = job_zeroed(job, noding->nodes.count, sizeof *starts);

    for (size_t k = count; k > 0; k--) {
        starts[own[k - 1].edge] = (uint32_t)k;
        job_tick(job, 1);
    }
    noding->hits = (Hits){0};
    RESERVE(job, noding->hits, 2 * count);
    for (uint32_t edge = 0; edge < noding->nodes.count && budget >= 0; edge++) {
        uint32_t original = finder->originals[edge];

        for (size_t k = starts[original]; k > 0 && k <= count && own[k - 1].edge == original; k++) {
            PUSH(job, noding->hits, ((Hit){edge, own[k - 1].node}));
            job_tick(job, 1);
            budget--;
        }
        job_tick(job, 1);
    }
    job_free(job, starts);
    job_free(job, (void *)own);
    return budget >= 0;
}

/* Records a hit on a loose node, by the index that the node will have among the noding's. */
static bool visit_loose(void *user, uint32_t loose, uint32_t edge)
{
    Finder *finder = user;

    note_hit(finder, edge, (uint32_t)finder->noding->nodes.count + loose,
             finder->loose.at[loose].node.square);
    return true;
}

/*
 * Finds the hits on the crossings, if those are few. That spares every edge a search for them when
 * it is routed. Returns whether it did.
 */
static bool find_hits_on_crossings(Finder *finder, const BoxTree *edges)
{
    Noding *noding = finder->noding;
    size_t hits = noding->hits.count;
    BoxSearch search = {finder->job, visit_loose, finder, (int64_t)noding->nodes.count};

    merge_loose(finder);
    for (uint32_t k = 0; k < finder->loose.count; k++) {
        Point square = finder->loose.at[k].node.square;

        if (!box_tree_search(&search, k, squares_box(noding, square, square), DIAGONAL_NONE,
                             edges)) {
            noding->hits.count = hits;
            return false;
        }
    }
    return true;
}

/* Finds the crossings and the hits by one join. Returns false if the edges are too crowded. */
static bool find_by_join(Finder *finder, const BoxTree *edges)
{
    Hits *hits = &finder->noding->hits;
    int64_t budget = box_search_budget(finder->noding->nodes.count);

    if (!join_edges(finder, edges, budget))
        return false;
    finder->loose_have_hits = find_hits_on_crossings(finder, edges);
    sort(finder->job, hits->at, hits->count, (Ordering){sizeof(Hit), hit_before, NULL});
    return share_hits(finder, 2 * budget);
}

/*
 * Adds the edges of a path that meet the focus, but for twins. Consecutive edges lie together, so
 * they are added as runs. The last node of a closed path seldom adds anything to the first.
 */
static void add_path_edges(const Finder *finder, BoxTree *edges, uint32_t first, uint32_t last)
{
    const Noding *noding = finder->noding;
    const Node *nodes = noding->nodes.at;
    bool repeats = last > first && point_equal(nodes[first].square, nodes[last].square) &&
                   nodes[first].magnet >= nodes[last].magnet;
    bool in_run = false;

    for (uint32_t k = first; k <= last - repeats; k++) {
        job_tick(finder->job, 1);
        if (original_of(finder, k) != k)
            continue;

        Box box = node_box(noding, &nodes[k]);
        bool matters = boxes_meet(box, finder->focus);

        if (matters && !in_run)
            box_tree_start_run(edges);
        if (matters)
            box_tree_add(finder->job, edges, k, box);
        in_run = matters;
    }
}

static void build_edge_tree(const Finder *finder, BoxTree *edges)
{
    const Noding *noding = finder->noding;

    box_tree_reserve(finder->job, edges, noding->nodes.count, noding->shape.count);
    for (size_t p = 0; p < noding->shape.count; p++)
        add_path_edges(finder, edges, noding->first_node[p], noding->first_node[p + 1] - 1);
    box_tree_finish(finder->job, edges);
}

/* Finds the nodes of the paths, and returns the focus. */
static Box add_vertex_nodes(Job *job, Noding *noding, size_t wanted_paths)
{
    const Shape *shape = &noding->shape;
    const Frame *frame = &shape->frame;

    noding->shift = (int)max64(
        0, bit_length(line_after(frame, max64(frame->high.x, frame->high.y))) - TREE_BITS);
    noding->first_node = job_alloc(job, shape->count + 1, sizeof *noding->first_node);

    /* A few crossings fit too, without a copy of all the nodes. */
    RESERVE(job, noding->nodes, shape->vertices + shape->vertices / 32);
    for (size_t p = 0; p <= shape->count; p++) {
        noding->first_node[p] = (uint32_t)noding->nodes.count;
        if (p < shape->count)
            add_path_nodes(job, noding, &shape->paths[p]);
    }
    return focus_of(job, noding, wanted_paths);
}

void noding_check(Job *job, Noding *noding)
{
    Box focus = add_vertex_nodes(job, noding, noding->shape.count);
    Census census = census_take(job, noding, focus, 2 * noding->nodes.count);

    if (census.crossings > CROSSINGS_TO_NODE && !census.dense)
        refuse_crossings(job, noding);
}

void noding_build(Job *job, Noding *noding, size_t wanted_paths)
{
    const Frame *frame = &noding->shape.frame;
    int64_t slack = 8 * frame->slack;
    Finder finder = {.job = job, .noding = noding, .finds_hits = true, .next_merge = FIRST_MERGE};
    Census census = {0};
    BoxTree edges = {0};

    noding->rounding = direction_add(frame_tolerance(frame), (Direction){slack, slack}, 1);
    finder.focus = add_vertex_nodes(job, noding, wanted_paths);
    if (noding->nodes.count > FEW_NODES)
        census = census_take(job, noding, finder.focus, noding->nodes.count / 16);
    if (census.too_many && !census.dense)
        refuse_crossings(job, noding);
    if (noding->shape.polygons + noding->shape.lines > 1)
        finder.originals = twins_find(job, noding);
    build_edge_tree(&finder, &edges);
    if (census.too_many || !find_by_join(&finder, &edges))
        find_in_a_crowd(&finder, &edges);
    job_free(job, edges.nodes.at);
    job_free(job, finder.originals);
    if (finder.loose.count > 0)
        append_loose(&finder);
}
