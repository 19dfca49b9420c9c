/*
 * Builds an outline from the events of the plane sweep. An active edge's index is its half-edge, if
 * it is on the boundary. Its label is the face to its east.
 */
#include "area/outline.h"

#include "area/disjoint_sets.h"

typedef struct {
    const Frame *frame;
    FillRule fill;
    Outline *outline;
    ARRAY(size_t) faces;  /* a union-find of faces that have turned out to be one */
    ARRAY(size_t) around; /* the half-edges at the event, counter-clockwise */
} Tracer;

static inline bool filled(const Tracer *tracer, int winding)
{
    return tracer->fill == FILL_EVEN_ODD ? winding % 2 != 0 : winding > 0;
}

static inline bool is_boundary(const Tracer *tracer, const ActiveEdge *active)
{
    return filled(tracer, active->winding) != filled(tracer, active->winding - active->weight);
}

/*
 * Labels the edges that leave an event. A new face starts between each two boundary edges. If no
 * boundary edge leaves, the faces to the west and east meet here, and are united.
 */
static void label_faces(Job *job, Tracer *tracer, const SweepEvent *event)
{
    size_t face = event->west->label;
    size_t east = event->in_count > 0 ? event->in[event->in_count - 1].label : face;

    for (size_t k = 0; k < event->out_count; k++) {
        ActiveEdge *active = event->out[k];

        if (is_boundary(tracer, active) && k + 1 == event->out_count) {
            face = east;
        } else if (is_boundary(tracer, active)) {
            face = tracer->faces.count;
            PUSH(job, tracer->faces, face);
        }
        active->label = face;
    }
    if (face != east)
        tracer->faces.at[set_root(tracer->faces.at, face)] = set_root(tracer->faces.at, east);
}

/* If the boundary runs straight through the event, extends its half-edge and returns true. */
static bool extend(const Tracer *tracer, const SweepEvent *event)
{
    ActiveEdge *in = NULL;
    ActiveEdge *out = NULL;
    size_t count = 0;

    for (size_t k = 0; k < event->in_count; k++) {
        if (is_boundary(tracer, &event->in[k])) {
            in = &event->in[k];
            count++;
        }
    }
    for (size_t k = 0; k < event->out_count; k++) {
        if (is_boundary(tracer, event->out[k])) {
            out = event->out[k];
            count++;
        }
    }
    if (count != 2 || !in || !out ||
        (in->support.high != out->support.high &&
         support_turn(tracer->frame, in->support, out->support) != 0))
        return false;
    out->index = in->index;
    tracer->outline->edges.at[in->index].support.high = out->support.high;
    return true;
}

/*
 * Starts a half-edge for each boundary edge that leaves an event, and ends those that come in. They
 * are listed counter-clockwise: outgoing from east to west, then incoming from west to east.
 */
static inline void start_and_end_half_edges(Job *job, Tracer *tracer, const SweepEvent *event)
{
    Outline *outline = tracer->outline;

    tracer->around.count = 0;
    for (size_t k = event->out_count; k-- > 0;) {
        ActiveEdge *active = event->out[k];
        bool rises = !filled(tracer, active->winding);
        const ActiveEdge *inside = !rises ? active : k > 0 ? event->out[k - 1] : event->west;

        if (!is_boundary(tracer, active))
            continue;
        active->index = outline->edges.count;
        PUSH(job, tracer->around, active->index);
        PUSH(job, outline->edges,
             ((HalfEdge){.span.low = event->at,
                         .support = active->support,
                         .rises = rises,
                         .face = inside->label}));
    }
    for (size_t k = 0; k < event->in_count; k++) {
        if (is_boundary(tracer, &event->in[k])) {
            outline->edges.at[event->in[k].index].span.high = event->at;
            PUSH(job, tracer->around, event->in[k].index);
        }
    }
}

/*
 * Around a node, half-edges alternately leave and arrive. A wedge of area lies counter-clockwise of
 * each half-edge that leaves, so that half-edge follows the next in the list, which arrives.
 */
static inline void link_half_edges(Tracer *tracer, const Vertex *at)
{
    Outline *outline = tracer->outline;
    size_t leaving = 0;

    if (tracer->around.count > 0)
        leaving = half_edge_start(&outline->edges.at[tracer->around.at[0]]) != at;
    for (size_t count = tracer->around.count; leaving < count; leaving += 2) {
        size_t half_edge = tracer->around.at[leaving];

        outline->edges.at[tracer->around.at[leaving + 1 < count ? leaving + 1 : 0]].next =
            half_edge;
        outline->edges.at[half_edge].node = outline->nodes;
    }
    outline->nodes++;
}

static void trace(Job *job, const SweepEvent *event, void *user)
{
    Tracer *tracer = user;

    label_faces(job, tracer, event);
    if (!tracer->outline->keeps_collinear && extend(tracer, event))
        return;
    start_and_end_half_edges(job, tracer, event);
    link_half_edges(tracer, event->at);
}

int64_t outline_within(Job *job, const Frame *frame, Segments *segments, FillRule fill,
                       int64_t crossings, Outline *outline)
{
    Tracer tracer = {.frame = frame, .fill = fill, .outline = outline};

    outline->edges.count = outline->nodes = 0;
    RESERVE(job, outline->edges, segments->count);
    PUSH(job, tracer.faces, 0);
    crossings = sweep_plane_within(job, frame, segments, UP, crossings, trace, &tracer);
    for (size_t k = 0; k < outline->edges.count; k++) {
        outline->edges.at[k].face = set_root(tracer.faces.at, outline->edges.at[k].face);
        job_tick(job, 1);
    }
    outline->faces = tracer.faces.count;
    segments->count = 0;
    job_free(job, tracer.faces.at);
    job_free(job, tracer.around.at);
    return crossings;
}

void segments_add_path(Job *job, Segments *segments, const Frame *frame, const Path *ring)
{
    RESERVE(job, *segments, ring->count);
    for (size_t k = 1; k < ring->count; k++)
        segments_add(job, segments, frame, &ring->at[k - 1], &ring->at[k], 1);
}

void segments_add_outline(Job *job, Segments *segments, const Outline *outline, int weight)
{
    RESERVE(job, *segments, outline->edges.count);
    for (RingTour tour = ring_tour(job, outline); ring_tour_next(&tour);) {
        const HalfEdge *half_edge = &outline->edges.at[tour.at];

        segments_add_part(job, segments, half_edge->span, half_edge->support,
                          half_edge->rises ? -weight : weight);
    }
}
