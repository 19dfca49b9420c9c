#include "snap/snap.h"

/* With so few, and cells to spare, slits that go down cross too little to be worth clipping. */
enum {
    FEW_EDGES = 512,
};

typedef struct {
    const Vertex *at;
    Edge in, out; /* directed lines with the area on their left */
    Point cell;
} Reflex;

typedef struct {
    Job *job;
    const Frame *frame;
    Segments *segments;
} Slitter;

/* Counter-clockwise from the lower left. On a column, each end of the cell's side comes twice. */
static Point corner_of(const Frame *frame, const Reflex *reflex, int k)
{
    bool right = (k == 1 || k == 2) && reflex->cell.i * frame->unit != reflex->at->x;

    return (Point){reflex->cell.i + right, reflex->cell.j + (k >= 2)};
}

/* About four times the area that is lost if the boundary goes through a corner instead. */
static Int128 loss(const Reflex *reflex, const Vertex *corner)
{
    return fixed_turn(reflex->in.low, reflex->in.high, corner) +
           fixed_turn(reflex->out.low, reflex->out.high, corner);
}

static void add_slit(const Slitter *slitter, const Reflex *reflex, const Vertex *corner)
{
    Vertex *tip = job_keep(slitter->job, sizeof *tip);

    *tip = *corner;
    segments_add(slitter->job, slitter->segments, slitter->frame, reflex->at, tip, 0);
    LAST(*slitter->segments).ray = tip->y > reflex->at->y ? UP : DOWN;
}

/*
 * One slit will do if its corner is on the inner side of both lines. If none is, the corners on
 * either side of that cone part the angle in three.
 */
static void slit(const Slitter *slitter, const Reflex *reflex)
{
    const Frame *frame = slitter->frame;
    Vertex corners[4];
    bool inside_in[4];
    bool inside_out[4];
    int best = -1;

    for (int k = 0; k < 4; k++) {
        corners[k] = vertex_of_point(frame, corner_of(frame, reflex, k));
        inside_in[k] = vertex_turn(frame, reflex->in.low, reflex->in.high, &corners[k]) >= 0;
        inside_out[k] = vertex_turn(frame, reflex->out.low, reflex->out.high, &corners[k]) >= 0;
        if (inside_in[k] && inside_out[k] &&
            (best < 0 || loss(reflex, &corners[k]) < loss(reflex, &corners[best])))
            best = k;
    }
    if (best >= 0) {
        add_slit(slitter, reflex, &corners[best]);
        return;
    }
    for (int k = 0; k < 4; k++) {
        if (inside_out[k] && inside_in[(k + 1) % 4]) {
            add_slit(slitter, reflex, &corners[k]);
            add_slit(slitter, reflex, &corners[(k + 1) % 4]);
        }
    }
}

static Edge facing(Edge line, Bias bias)
{
    return bias == INWARD ? line : edge_reverse(line);
}

bool add_slits(Job *job, Segments *segments, const Frame *frame, const Outline *outline, Bias bias)
{
    Slitter slitter = {job, frame, segments};
    int64_t cells = line_before(frame, frame->high.x - frame->low.x + frame->high.y - frame->low.y);

    for (size_t k = 0; k < outline->edges.count; k++) {
        const HalfEdge *half_edge = &outline->edges.at[k];
        Edge lines[] = {half_edge_line(half_edge),
                        half_edge_line(&outline->edges.at[half_edge->next])};
        const Vertex *at = half_edge_end(half_edge);

        job_tick(job, 4);
        if (bias * support_turn(frame, lines[0], lines[1]) >= 0)
            continue;

        Reflex reflex = {at,
                         facing(lines[bias == OUTWARD], bias),
                         facing(lines[bias == INWARD], bias),
                         {line_before(frame, at->x), line_before(frame, at->y)}};

        if (reflex.cell.j * frame->unit != at->y)
            slit(&slitter, &reflex);
    }
    return (int64_t)outline->edges.count > min64(FEW_EDGES, cells);
}
