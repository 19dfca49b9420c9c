#include "inner_outer/slits.h"

#include "area/simple.h"

typedef struct {
    const Vertex *at;
    Edge in, out; /* directed lines with the area on their left */
} Reflex;

/* About twice the area that is lost if the boundary goes through a corner instead of the vertex. */
static Int128 loss(const Reflex *reflex, const Vertex *corner)
{
    return fixed_turn(reflex->in.low, reflex->in.high, corner) +
           fixed_turn(reflex->out.low, reflex->out.high, corner);
}

/*
 * The slits of a reflex vertex v between two rows. Its edges, extended past v, bound a cone. One
 * slit into the cone leaves two convex angles.
 *
 *       \  cone /
 *        \     /      If the cone holds corners of the cell, the slit goes to the one that
 *         \   /       loses least area. If it holds none, two slits go to the corners on
 *     area  v  area   either side of it, and part the angle in three.
 *         /   \
 *        /     \      (the edges of v)
 */
static Slits slit(const Frame *frame, const Reflex *reflex, Bias bias)
{
    Vertex corners[4];
    unsigned inside_in = 0;
    unsigned inside_out = 0;

    for (int k = 0; k < 4; k++) {
        corners[k] = vertex_of_point(frame, cell_corner(frame, reflex->at, k));
        inside_in |=
            (unsigned)(vertex_turn(frame, reflex->in.low, reflex->in.high, &corners[k]) >= 0) << k;
        inside_out |=
            (unsigned)(vertex_turn(frame, reflex->out.low, reflex->out.high, &corners[k]) >= 0)
            << k;
    }

    unsigned both = inside_in & inside_out;

    if (both == 0) {
        int k = __builtin_ctz(inside_out & (inside_in >> 1 | inside_in << 3));

        return (Slits){
            false,
            2,
            {(uint8_t)((k + (bias == INWARD)) % 4), (uint8_t)((k + (bias == OUTWARD)) % 4)}};
    }

    int best = __builtin_ctz(both);

    while ((both &= both - 1) != 0) {
        int k = __builtin_ctz(both);

        best = loss(reflex, &corners[k]) < loss(reflex, &corners[best]) ? k : best;
    }
    return (Slits){false, 1, {(uint8_t)best}};
}

/*
 * The slits of a reflex vertex on a row. Each edge that is not level gets a slit along the row on
 * its inner side, to corner 0 or 1. Two edges may share that slit.
 */
static Slits level_slits(const Frame *frame, const Edge lines[2], Bias bias)
{
    Slits slits = {.level = true};

    for (int k = 0; k < 2; k++) {
        int rise = bias * vertex_order_y(frame, lines[k].high, lines[k].low);

        if (rise != 0 && (slits.count == 0 || slits.corners[0] != (rise < 0)))
            slits.corners[slits.count++] = rise < 0;
    }
    return slits;
}

/* A half-edge's line, directed so that the area to be snapped inwards is on its left. */
static Edge facing(Edge line, Bias bias)
{
    return bias == INWARD ? line : edge_reverse(line);
}

Slits *slits_find(Job *job, const Frame *frame, const Outline *outline, Bias bias)
{
    Slits *slits = job_alloc(job, outline->edges.count, sizeof *slits);

    for (size_t k = 0; k < outline->edges.count; k++) {
        const HalfEdge *half_edge = &outline->edges.at[k];
        Edge lines[] = {half_edge_line(half_edge),
                        half_edge_line(&outline->edges.at[half_edge->next])};
        const Vertex *at = half_edge_end(half_edge);

        job_tick(job, 4);
        if (bias * support_turn(frame, lines[0], lines[1]) >= 0)
            slits[k] = (Slits){0};
        else if (line_before(frame, at->y) * frame->unit == at->y)
            slits[k] = level_slits(frame, lines, bias);
        else
            slits[k] = slit(frame,
                            &(Reflex){at, facing(lines[bias == OUTWARD], bias),
                                      facing(lines[bias == INWARD], bias)},
                            bias);
    }
    return slits;
}

void segments_add_slits(Job *job, Segments *segments, const Frame *frame, const Outline *outline,
                        const Slits *slits)
{
    for (size_t k = 0; k < outline->edges.count; k++) {
        const Vertex *at = half_edge_end(&outline->edges.at[k]);

        for (int s = 0; !slits[k].level && s < slits[k].count; s++) {
            Vertex *tip = job_keep(job, sizeof *tip);

            *tip = vertex_of_point(frame, cell_corner(frame, at, slits[k].corners[s]));
            segments_add(job, segments, frame, at, tip, 0);
            LAST(*segments).ray = tip->y > at->y ? UP : DOWN;
        }
        job_tick(job, 1);
    }
}

typedef struct {
    const Frame *frame;
    const HalfEdge *edges;
    const Slits *slits;
} SlitArea;

static inline Vertex tip_of(const SlitArea *area, size_t edge, int slit)
{
    return vertex_of_point(area->frame, cell_corner(area->frame, half_edge_end(&area->edges[edge]),
                                                    area->slits[edge].corners[slit]));
}

/*
 * Whether the slits at the end of one half-edge miss another half-edge, and the slits at its end.
 * Two slits may share a tip.
 */
static bool slits_miss(const SlitArea *area, size_t own, size_t other)
{
    const Frame *frame = area->frame;
    const HalfEdge *edge = &area->edges[other];

    for (int s = 0; s < area->slits[own].count; s++) {
        Vertex tip = tip_of(area, own, s);
        Edge slit = {half_edge_end(&area->edges[own]), &tip};

        if (ends_beside(frame, slit, edge->support) <= 0 &&
            ends_beside(frame, edge->span, slit) <= 0)
            return false;
        for (int t = 0; t < area->slits[other].count; t++) {
            Vertex other_tip = tip_of(area, other, t);
            Edge other_slit = {half_edge_end(edge), &other_tip};

            if ((tip.x != other_tip.x || tip.y != other_tip.y) &&
                ends_beside(frame, slit, other_slit) <= 0 &&
                ends_beside(frame, other_slit, slit) <= 0)
                return false;
        }
    }
    return true;
}

/* Whether the end of one half-edge is more than a cell from the box of another. */
static inline bool is_far(const SlitArea *area, size_t own, size_t other)
{
    const Vertex *at = half_edge_end(&area->edges[own]);
    Edge span = area->edges[other].span;

    return max64(past_ends(at->x, span.low->x, span.high->x),
                 past_ends(at->y, span.low->y, span.high->y)) >
           area->frame->unit + 2 * area->frame->slack;
}

/*
 * As slits_miss(), with the easy cases first. The half-edge that follows `own` is skipped: the
 * slits start on it, and end_is_free() tests that pair. If both half-edges end at one point, rings
 * touch there, and the slits do not count as free.
 */
static inline bool is_free_of(const SlitArea *area, size_t own, size_t other)
{
    return other == area->edges[own].next || is_far(area, own, other) ||
           (area->edges[area->edges[own].next].node != area->edges[area->edges[other].next].node &&
            slits_miss(area, own, other));
}

static bool edges_are_free(void *user, uint32_t a, uint32_t b)
{
    return is_free_of(user, a, b) && is_free_of(user, b, a);
}

/*
 * False if a vertex has two slits, and one runs along an edge of that vertex. A single slit cannot.
 */
static bool end_is_free(const SlitArea *area, size_t edge)
{
    const Frame *frame = area->frame;
    const HalfEdge *in = &area->edges[edge];
    const HalfEdge *around[] = {in, &area->edges[in->next]};
    Slits slits = area->slits[edge];

    for (int s = 0; !slits.level && slits.count == 2 && s < 2; s++) {
        Vertex tip = tip_of(area, edge, s);

        if (vertex_turn(frame, around[s]->support.low, around[s]->support.high, &tip) == 0)
            return false;
    }
    return true;
}

bool slits_are_free(Job *job, const Frame *frame, const Outline *outline, const Slits *slits)
{
    size_t count = outline->edges.count;
    SlitArea area = {frame, outline->edges.at, slits};
    BoxSearch search = {job, edges_are_free, &area, box_search_budget(count)};
    Frame wide = *frame;
    BoxTree tree = {0};
    bool free = true;

    /* A slit stays within a cell of its vertex, so boxes that are a cell wider hold the slits. */
    wide.slack += frame->unit;
    box_tree_reserve(job, &tree, count, outline->faces);
    for (RingTour tour = ring_tour(job, outline); ring_tour_next(&tour);) {
        Edge span = area.edges[tour.at].span;

        if (tour.at == tour.first)
            box_tree_start_run(&tree);
        box_tree_add(job, &tree, (uint32_t)tour.at, edge_box(&wide, span.low, span.high));
        free = free && end_is_free(&area, tour.at);
    }
    box_tree_finish(job, &tree);
    free = free && box_tree_join(&search, &tree, &tree);
    job_free(job, tree.nodes.at);
    return free;
}
