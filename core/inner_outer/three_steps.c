/* Runs the three steps that inner_outer.h describes: slits, hulls of pieces, and rings. */
#include "inner_outer/bends.h"
#include "inner_outer/inner_outer.h"
#include "inner_outer/piece_hulls.h"

enum {
    FEW_EDGES = 512, /* with more, sweep_pieces() always clips the falling slits first */
};

/*
 * Adds a box on the grid, with whole cells between it and the shape. Snapping outwards works on the
 * complement, which the box makes finite.
 */
static void add_surround(Job *job, Segments *segments, const Frame *frame)
{
    Point low = {line_before(frame, frame->low.x) - 2, line_before(frame, frame->low.y) - 2};
    Point high = {line_after(frame, frame->high.x) + 2, line_after(frame, frame->high.y) + 2};

    segments_add_points(job, segments, frame,
                        (Point[]){low, {high.i, low.j}, high, {low.i, high.j}}, 4, 1);
}

bool boundary_make_result(Job *job, const Frame *frame, Boundary *boundary,
                          const BoxTree *unchecked, dch_result *result)
{
    Segments segments = {0};
    Outline outline = {0};

    if (boundary_export(job, frame, boundary, unchecked, rounding_clearance(frame), result))
        return true;
    RESERVE(job, segments, boundary->points.count);
    for (size_t r = 0; r < boundary->rings.count; r++)
        segments_add_points(job, &segments, frame,
                            boundary->points.at + boundary->rings.at[r].first,
                            boundary->rings.at[r].count - 1, 1);
    boundary_free(job, boundary);
    outline_of_segments(job, frame, &segments, FILL_EVEN_ODD, &outline);
    job_free(job, segments.at);
    return outline_export_valid(job, frame, &outline, result);
}

/*
 * Finds the pieces' hulls by a sweep, and frees the area.
 *
 * The sweep goes up, so it stops a rising slit where that hits something. But it meets a falling
 * slit at the tip, before it knows whether the slit gets that far. Falling slits may then cross
 * each other, which costs time. So an extra sweep clips them first, unless the edges are few: at
 * most FEW_EDGES, and at most the width plus the height of the frame's box, in cells. Slits that
 * cross keep more tips, so the choice shows in the result, and an excerpt must choose as its whole
 * area does.
 */
static void sweep_pieces(Job *job, const Frame *frame, Outline *area, const Slits *slits,
                         size_t whole_edges, Chains *chains)
{
    int64_t cells = line_before(frame, frame->high.x - frame->low.x + frame->high.y - frame->low.y);
    bool crowded = (int64_t)whole_edges > min64(FEW_EDGES, cells);
    Segments walls = {0};

    RESERVE(job, walls, 2 * area->edges.count + 4);
    RESERVE(job, chains->firsts, area->edges.count);
    RESERVE(job, chains->ends, 2 * area->edges.count);
    chains->surrounded = chains->bias == OUTWARD;
    if (chains->surrounded)
        add_surround(job, &walls, frame);
    segments_add_outline(job, &walls, area, chains->bias);
    segments_add_slits(job, &walls, frame, area, slits);
    job_free(job, area->edges.at);
    if (crowded)
        segments_clip_downward_rays(job, frame, &walls);
    add_piece_hulls(job, chains, frame, &walls);
    job_free(job, walls.at);
}

static void widen_frame(Job *job, Frame *frame, const Outline *area)
{
    for (size_t k = 0; k < area->edges.count; k++) {
        const Vertex *at = half_edge_start(&area->edges.at[k]);

        frame->low = (Vertex){min64(frame->low.x, at->x), min64(frame->low.y, at->y), NULL};
        frame->high = (Vertex){max64(frame->high.x, at->x), max64(frame->high.y, at->y), NULL};
        job_tick(job, 1);
    }
}

void outline_snap_boundary(Job *job, Frame *frame, Outline *area, size_t whole_edges, Bias bias,
                           Boundary *boundary)
{
    widen_frame(job, frame, area);

    Slits *slits = slits_find(job, frame, area, bias);
    Chains chains = {.bias = bias};

    if (bias == OUTWARD)
        frame_check_lines(job, frame, (Direction){frame->unit - 1, frame->unit - 1});
    RESERVE(job, chains.points, 5 * area->edges.count);
    if (slits_are_free(job, frame, area, slits)) {
        add_wall_hulls(job, &chains, frame, area, slits);
        job_free(job, area->edges.at);
    } else {
        sweep_pieces(job, frame, area, slits, whole_edges, &chains);
    }
    job_free(job, slits);
    boundary_of_chains(job, frame, &chains, boundary);
}

bool outline_snap(Job *job, Frame frame, Outline *area, Bias bias, Boundary *boundary,
                  dch_result *result)
{
    outline_snap_boundary(job, &frame, area, area->edges.count, bias, boundary);
    return boundary_make_result(job, &frame, boundary, &boundary->strands, result);
}
