#include "inner_outer/excerpt.h"

#include "area/simple.h"

enum {
    NEAR_CELLS = 3,  /* one for the change, one for its slits, and one for the slits they hit */
    LEAST_SHARE = 8, /* an excerpt pays if the change reaches at most one edge in this many */
};

/* A half-edge is known by its index. Those of a simple shape are in order, ring after ring. */
typedef struct {
    Job *job;
    const Frame *frame;
    Frame wide; /* its slack makes boxes wider by NEAR_CELLS */
    Bias bias;
    Outline area;
    uint32_t *previous; /* the half-edge before each in its ring */
    bool *is_reached;
    ARRAY(uint32_t) reached;
    BoxTree kept; /* the wide boxes that chords must miss */
} Excerpt;

/* Stands for a changed edge in a search, since that may be only a part of a half-edge. */
#define CHANGED_EDGE UINT32_MAX

static void reach(Excerpt *excerpt, uint32_t edge)
{
    if (!excerpt->is_reached[edge])
        PUSH(excerpt->job, excerpt->reached, edge);
    excerpt->is_reached[edge] = true;
}

static bool reach_unless_neighbour(void *user, uint32_t from, uint32_t edge)
{
    Excerpt *excerpt = user;

    if (excerpt->area.edges.at[edge].next != from && excerpt->previous[edge] != from)
        reach(excerpt, edge);
    return true;
}

static bool reach_near(BoxSearch *search, const BoxTree *tree, uint32_t from, Edge edge)
{
    const Excerpt *excerpt = search->user;
    Direction along = steps_between(edge.low, edge.high);

    return box_tree_search(search, from, edge_box(excerpt->frame, edge.low, edge.high),
                           (along.i < 0) == (along.j < 0) ? DIAGONAL_RISING : DIAGONAL_FALLING,
                           tree);
}

static bool ends_convex(const Excerpt *excerpt, uint32_t edge)
{
    const HalfEdge *edges = excerpt->area.edges.at;

    return excerpt->bias * support_turn(excerpt->frame, half_edge_line(&edges[edge]),
                                        half_edge_line(&edges[edges[edge].next])) >=
           0;
}

static void add_wide_box(Excerpt *excerpt, BoxTree *tree, uint32_t edge)
{
    Edge span = excerpt->area.edges.at[edge].span;

    box_tree_add(excerpt->job, tree, edge, edge_box(&excerpt->wide, span.low, span.high));
}

/* Lists the half-edges that the change reaches. Returns false if they are more than `most`. */
static bool find_reached(Excerpt *excerpt, ChangedEdges changed, size_t most)
{
    const Outline *area = &excerpt->area;
    BoxSearch search = {excerpt->job, reach_unless_neighbour, excerpt,
                        box_search_budget(area->edges.count)};
    BoxTree tree = {0};
    bool few = true;

    box_tree_reserve(excerpt->job, &tree, area->edges.count, area->faces);
    for (uint32_t k = 0; k < area->edges.count; k++) {
        excerpt->previous[area->edges.at[k].next] = k;
        add_wide_box(excerpt, &tree, k);
        if (area->edges.at[k].next <= k)
            box_tree_start_run(&tree);
    }
    box_tree_finish(excerpt->job, &tree);
    for (size_t k = 0; few && k < changed.count; k++)
        few = reach_near(&search, &tree, CHANGED_EDGE, changed.at[k]);
    for (size_t k = 0; few && k < excerpt->reached.count; k++) {
        uint32_t edge = excerpt->reached.at[k];

        if (ends_convex(excerpt, edge))
            reach(excerpt, (uint32_t)area->edges.at[edge].next);
        if (ends_convex(excerpt, excerpt->previous[edge]))
            reach(excerpt, excerpt->previous[edge]);
        few = reach_near(&search, &tree, edge, area->edges.at[edge].span) &&
              excerpt->reached.count <= most;
    }
    job_free(excerpt->job, tree.nodes.at);
    return few;
}

/* The slit at the end of a wall depends on the next half-edge too, so that is kept as well. */
static void index_kept(Excerpt *excerpt)
{
    const bool *is_reached = excerpt->is_reached;
    bool in_run = false;

    for (uint32_t k = 0; k < excerpt->area.edges.count; k++) {
        bool kept = is_reached[k] || is_reached[excerpt->previous[k]] ||
                    is_reached[excerpt->area.edges.at[k].next];

        if (kept && !in_run)
            box_tree_start_run(&excerpt->kept);
        if (kept)
            add_wide_box(excerpt, &excerpt->kept, k);
        in_run = kept;
        job_tick(excerpt->job, 1);
    }
    box_tree_finish(excerpt->job, &excerpt->kept);
}

static bool stop_at_once(void *user, uint32_t first, uint32_t second)
{
    (void)user;
    (void)first;
    (void)second;
    return false;
}

static bool misses_kept(const Excerpt *excerpt, const HalfEdge *edges, size_t count)
{
    Vertex low = *half_edge_end(&edges[count - 1]);
    Vertex high = low;
    BoxSearch search = {excerpt->job, stop_at_once, NULL, box_search_budget(count)};

    for (size_t k = 0; k < count; k++) {
        const Vertex *at = half_edge_start(&edges[k]);

        low = (Vertex){min64(low.x, at->x), min64(low.y, at->y), NULL};
        high = (Vertex){max64(high.x, at->x), max64(high.y, at->y), NULL};
        job_tick(excerpt->job, 1);
    }
    return box_tree_search(&search, 0, edge_box(excerpt->frame, &low, &high), DIAGONAL_NONE,
                           &excerpt->kept);
}

/* Adds a stretch of a ring as its chord, or else in halves. A whole ring has an empty chord. */
static void add_stretch(const Excerpt *excerpt, Segments *segments, const HalfEdge *edges,
                        size_t count)
{
    if (count == 1 || misses_kept(excerpt, edges, count)) {
        segments_add(excerpt->job, segments, excerpt->frame, half_edge_start(edges),
                     half_edge_end(&edges[count - 1]), 1);
        return;
    }
    add_stretch(excerpt, segments, edges, count / 2);
    add_stretch(excerpt, segments, edges + count / 2, count - count / 2);
}

static bool chords_cross(const void *items, size_t a, size_t b)
{
    const Segment *segments = items;

    return edges_roughly_cross(segments[a].span, segments[b].span);
}

/* Whether the chords cross so often that a sweep would be slow, or might pass its limit. */
static bool are_tangled(Job *job, const Segments *segments)
{
    return estimate_pairs(job, segments->at, segments->count, chords_cross, segments->count) >
           CROSSINGS_PER_EDGE * (double)segments->count;
}

size_t segments_add_excerpt(Job *job, Segments *segments, const Shape *shape, Bias bias,
                            ChangedEdges changed)
{
    Excerpt excerpt = {.job = job, .frame = &shape->frame, .wide = shape->frame, .bias = bias};
    size_t most = shape->vertices / LEAST_SHARE;

    /* Each changed edge reaches its two neighbours at least. */
    if (3 * changed.count > most)
        return 0;
    excerpt.wide.slack += NEAR_CELLS * shape->frame.unit;
    outline_of_simple_shape(job, shape, &excerpt.area);

    size_t count = excerpt.area.edges.count;

    excerpt.previous = job_alloc(job, count, sizeof *excerpt.previous);
    excerpt.is_reached = job_zeroed(job, count, sizeof *excerpt.is_reached);

    bool few = find_reached(&excerpt, changed, most);

    if (few)
        index_kept(&excerpt);
    for (size_t first = 0; few && first < count; first = excerpt.previous[first] + 1)
        add_stretch(&excerpt, segments, excerpt.area.edges.at + first,
                    excerpt.previous[first] + 1 - first);
    job_free(job, excerpt.kept.nodes.at);
    job_free(job, excerpt.reached.at);
    job_free(job, excerpt.is_reached);
    job_free(job, excerpt.previous);
    job_free(job, excerpt.area.edges.at);
    return few && !are_tangled(job, segments) ? count : 0;
}
