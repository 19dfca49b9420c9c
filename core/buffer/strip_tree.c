#include "buffer/strip_tree.h"

#include "area/simple.h"
#include "base/sort.h"

enum {
    MOST_DEPTH = 128, /* the rings are halved at most 64 times, and so are the edges of each */
    GROUP_EDGES = 32,
    LONG_SEARCH = 32, /* visits, several times as many as most searches take */
};

typedef struct {
    int64_t morton_code;
    const Path *ring;
} PlacedRing;

static Pair in_radii(const Reach *reach, const Vertex *vertex)
{
    return (Pair){(double)vertex->x * reach->per_unit * reach->per_radius.x,
                  (double)vertex->y * reach->per_unit * reach->per_radius.y};
}

static UnitCapsule capsule_between(Pair from, Pair to)
{
    Pair along = pair_step(to, from, -1);
    double square = pair_dot(along, along);

    return (UnitCapsule){from, to, square > 0 ? 1 / square : 0};
}

/* The width that a strip around an axis needs, to hold the strips of a node's children. */
static double width_around(const StripTree *tree, const StripNode *node, const UnitCapsule *axis)
{
    double width = 0;

    for (int k = 0; k < 2; k++) {
        const StripNode *child = node->child[k];
        double from = capsule_square_distance(axis, child->axis.from);
        double to = capsule_square_distance(axis, child->axis.to);
        double needed = child->width + sqrt(from > to ? from : to);

        width = needed > width ? needed : width;
    }
    return width + tree->doubt;
}

/*
 * The chord is usually a good axis. But across a zigzag it is far shorter than the strip is wide,
 * and then a child's axis, which runs along the teeth, may give a thinner strip.
 */
static void fit_strip(const StripTree *tree, StripNode *node, UnitCapsule chord)
{
    node->axis = chord;
    node->width = width_around(tree, node, &chord);
    if (chord.per_square > 0 && node->width * node->width * chord.per_square < 1)
        return;
    for (int k = 0; k < 2; k++) {
        double width = width_around(tree, node, &node->child[k]->axis);

        if (width < node->width) {
            node->axis = node->child[k]->axis;
            node->width = width;
        }
    }
}

static const StripNode *add_stretch(StripTree *tree, const Vertex *first, size_t edges)
{
    StripNode *node = &tree->nodes[tree->count++];

    *node = (StripNode){.width = tree->doubt,
                        .from = in_radii(tree->reach, first),
                        .to = in_radii(tree->reach, first + edges),
                        .edge = first,
                        .is_group = edges >= GROUP_EDGES && edges / 2 < GROUP_EDGES};
    job_tick(tree->reach->job, 1);
    if (edges == 1) {
        node->axis = capsule_between(node->from, node->to);
        return node;
    }
    node->child[0] = add_stretch(tree, first, edges / 2);
    node->child[1] = add_stretch(tree, first + edges / 2, edges - edges / 2);
    fit_strip(tree, node, capsule_between(node->from, node->to));
    return node;
}

/* The chord of whole rings is a single point, which no ray crosses. */
static const StripNode *add_rings(StripTree *tree, const PlacedRing *rings, size_t count)
{
    if (count == 1)
        return add_stretch(tree, rings->ring->at, rings->ring->count - 1);

    StripNode *node = &tree->nodes[tree->count++];

    *node = (StripNode){0};
    node->child[0] = add_rings(tree, rings, count / 2);
    node->child[1] = add_rings(tree, rings + count / 2, count - count / 2);

    Pair first = node->child[0]->from;

    node->from = node->to = pair_step(first, pair_step(node->child[1]->from, first, -1), 0.5);
    fit_strip(tree, node, capsule_disk(node->from));
    return node;
}

StripTree strip_tree_of(const Reach *reach, Paths rings)
{
    Job *job = reach->job;
    StripTree tree = {.reach = reach, .doubt = distance_doubt(reach)};
    ARRAY(PlacedRing) placed = {0};
    size_t edges = 0;

    for (const Path *ring = rings.at; ring < rings.at + rings.count; ring++) {
        Box box = edge_box(reach->metric->frame, ring->at, ring->at + ring->count / 2);

        PUSH(job, placed, ((PlacedRing){box_morton_code(box), ring}));
        edges += ring->count - 1;
        job_tick(job, 1);
    }
    JOB_ASSERT(job, placed.count > 0);
    SORT_BY(job, placed, morton_code);
    tree.nodes = job_alloc(job, 2 * edges, sizeof *tree.nodes);
    tree.root = add_rings(&tree, placed.at, placed.count);
    job_free(job, placed.at);
    return tree;
}

/*
 * Whether the ray to the right of a point crosses the chord of a node that is well away from the
 * point.
 */
static inline bool ray_crosses(const StripNode *node, Pair point)
{
    bool rises = node->to.y > point.y;
    double turn = pair_cross(pair_step(node->to, node->from, -1), pair_step(point, node->from, -1));

    return ((node->from.y > point.y) != rises) & ((turn > 0) == rises);
}

/* Whether a grid point is nearer to an edge than the radius, given the squared distance. */
static bool too_near(const StripTree *tree, const StripNode *leaf, Point point, double square)
{
    if (square < 1 - 2 * tree->doubt)
        return true;
    job_tick(tree->reach->job, 64);
    return metric_is_nearer(tree->reach->metric, leaf->edge, leaf->edge + 1, point);
}

typedef struct {
    Point point;
    Pair at; /* the same, in radii */
    const Vertex *clear;
    bool odd;               /* the ray to the right has crossed an odd number of edges */
    const StripNode *group; /* the last that was entered, or NULL */
} StripQuery;

/*
 * An edge below a node that is too near, or NULL. The nearer child goes first, so that the edge's
 * capsule tends to hold the point deep inside.
 */
static const StripNode *find_near_edge(StripTree *tree, const StripNode *root, StripQuery *query)
{
    Pair at = query->at;
    const StripNode *stack[MOST_DEPTH];
    size_t depth = 0;

    query->odd = false;
    for (stack[depth++] = root; depth > 0;) {
        const StripNode *node = stack[--depth];
        double squares[] = {capsule_square_distance(&node->child[0]->axis, at),
                            capsule_square_distance(&node->child[1]->axis, at)};
        int further = squares[1] > squares[0];

        query->group = node->is_group ? node : query->group;
        tree->visits++;
        job_tick(tree->reach->job, 1);
        for (int k = 0; k < 2; k++) {
            const StripNode *child = node->child[further ^ k];
            double square = squares[further ^ k];
            bool near = square <= (1 + child->width) * (1 + child->width);

            if (near && child->child[0]) {
                stack[depth++] = child;
            } else if (near && child->edge != query->clear &&
                       too_near(tree, child, query->point, square)) {
                return child;
            } else {
                query->odd ^= ray_crosses(child, at);
            }
        }
    }
    return NULL;
}

/*
 * Where strips overlap, as in a spiral, a search from the root tries every turn. But a point tends
 * to fail beside the last one. So after a long search, the group that ended it is searched first.
 */
bool strip_tree_survives(StripTree *tree, Point point, const Vertex *clear, UnitCapsule *obstacle)
{
    Pair per = tree->reach->per_radius;
    StripQuery query = {
        .point = point, .at = {(double)point.i * per.x, (double)point.j * per.y}, .clear = clear};
    const StripNode *edge = tree->suspect ? find_near_edge(tree, tree->suspect, &query) : NULL;

    if (!edge) {
        size_t before = tree->visits;

        edge = find_near_edge(tree, tree->root, &query);
        tree->suspect = edge && tree->visits - before > LONG_SEARCH ? query.group : NULL;
    }

    /* If no boundary is within the radius and the point is outside the area, its whole disk is. */
    if (edge || !query.odd)
        *obstacle = edge ? edge->axis : capsule_disk(query.at);
    return !edge && query.odd;
}
