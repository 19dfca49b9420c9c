#include "area/plane_sweep.h"

void segments_add_part(Job *job, Segments *segments, Edge span, Edge support, int weight)
{
    Segment segment = {.span = span, .support = support, .weight = weight};
    Segment *last = segments->count > 0 ? &LAST(*segments) : NULL;

    /*
     * Link the segment into a monotone chain, so that the sweep need sort only the starts of
     * chains.
     */
    if (last && last->next == 0 && last->span.high == span.low) {
        last->next = 1;
        segment.follows = true;
    } else if (last && !last->follows && last->span.low == span.high) {
        segment.next = -1;
        last->follows = true;
    }
    PUSH(job, *segments, segment);
    job_tick(job, 1);
}

void segments_add(Job *job, Segments *segments, const Frame *frame, const Vertex *from,
                  const Vertex *to, int weight)
{
    int order = vertex_order(frame, from, to);
    Edge edge = order < 0 ? (Edge){from, to} : (Edge){to, from};

    if (order != 0)
        segments_add_part(job, segments, edge, edge, order * weight);
}

void segments_add_ring(Job *job, Segments *segments, const Frame *frame, const Vertex *ring,
                       size_t count, int weight)
{
    for (size_t k = 0; k < count; k++)
        segments_add(job, segments, frame, &ring[k], &ring[k + 1 < count ? k + 1 : 0], weight);
}

void segments_add_points(Job *job, Segments *segments, const Frame *frame, const Point *points,
                         size_t count, int weight)
{
    Vertex *ring = job_keep(job, count * sizeof *ring);

    for (size_t k = 0; k < count; k++)
        ring[k] = vertex_of_point(frame, points[k]);
    segments_add_ring(job, segments, frame, ring, count, weight);
}

static void ignore(Job *job, const SweepEvent *event, void *user)
{
    (void)job;
    (void)event;
    (void)user;
}

/* A sweep can stop only the rays that go its own way, so this sweeps a reversed copy downwards. */
void segments_clip_downward_rays(Job *job, const Frame *frame, Segments *segments)
{
    Segments turned = {0};
    size_t next = 0;

    RESERVE(job, turned, segments->count);
    for (const Segment *s = segments->at; s < segments->at + segments->count; s++) {
        if (s->ray == UP)
            continue;
        segments_add_part(job, &turned, edge_reverse(s->span), edge_reverse(s->support), 0);
        LAST(turned).ray = s->ray;
    }
    sweep_plane(job, frame, &turned, DOWN, ignore, NULL);
    for (Segment *s = segments->at; s < segments->at + segments->count; s++) {
        if (s->ray != UP)
            s->span = edge_reverse(turned.at[next++].span);
    }
    job_free(job, turned.at);
}
