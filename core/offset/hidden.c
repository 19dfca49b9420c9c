#include "offset/hidden.h"

/* None of these numbers changes a result. */
enum {
    SHORT_CURVE = 64, /* vertices, below which a curve is swept as it is */
    SHORT_ARC = 2,    /* vertices for each corner, below which only a tangled curve gets detours */
    SHORT_RUN = 3,    /* edges, below which a detour saves nothing */
    PAIR_SPACING = 2, /* vertices of a curve for each pair of edges in the sample */
    VERTEX_SPACING = 32,  /* and for each vertex in the sample */
    ARC_STRIDE = 16,      /* edges of an arc that are kept unseen if both their ends show */
    MISSED_PER_EDGE = 16, /* crossings that the sample may have missed */
};

/* In radii. A detour cuts across the corners that are this near to the last one it visited. */
#define SHORTCUT 0.5

static bool curve_edges_cross(const void *items, size_t a, size_t b)
{
    const Vertex *at = items;

    return edges_roughly_cross((Edge){at + a, at + a + 1}, (Edge){at + b, at + b + 1});
}

/* Whether a sample finds several crossings for each edge. */
static bool is_tangled(Job *job, Curve curve)
{
    return estimate_pairs(job, curve.at, curve.count - 1, curve_edges_cross,
                          curve.count / PAIR_SPACING) > 4 * (double)curve.count;
}

/* Whether a third of a curve is in long runs that one piece hides, which are quick to find. */
static bool has_long_hidden_runs(Underlay *underlay)
{
    Piece piece = NO_PIECE;
    int64_t lead = 0;

    for (size_t k = 0; k < underlay->curve.count; k += VERTEX_SPACING) {
        Piece next = underlay_find(underlay, &underlay->curve.at[k], piece);

        lead += next != NO_PIECE && next == piece ? 2 : -1;
        piece = next;
    }
    return lead > 0;
}

/* Returns a flag for each vertex: whether the edge that leaves it is hidden. The last never is. */
static bool *find_hidden_edges(Job *job, Underlay *underlay, const Corners *corners)
{
    const Vertex *at = underlay->curve.at;
    const Corner *corner = corners->at;
    bool *hidden = job_zeroed(job, underlay->curve.count, sizeof *hidden);
    Piece piece = underlay_find(underlay, at, NO_PIECE);

    for (size_t k = 0; k + 1 < underlay->curve.count; job_tick(job, 1)) {
        while (corner->drawn <= k)
            corner++;
        if (piece == NO_PIECE && k + ARC_STRIDE < corner->drawn &&
            underlay_find(underlay, at + k + ARC_STRIDE, NO_PIECE) == NO_PIECE) {
            k += ARC_STRIDE;
            continue;
        }

        Piece next = underlay_find(underlay, at + k + 1, piece);

        hidden[k] = underlay_hides(underlay, (Edge){at + k, at + k + 1}, piece, next);
        piece = next;
        k++;
    }
    return hidden;
}

/* Appends a path along the ring, from one corner to a later one. Its vertices are exact. */
static void add_detour(Job *job, const Pen *pen, Curve *path, const Corner *from, const Corner *to)
{
    for (const Corner *visited = from, *corner = from; corner <= to; corner++) {
        Pair ahead = pen_step(pen, visited->at, corner[corner < to].at);
        Pair here = pen_step(pen, visited->at, corner->at);
        double near = SHORTCUT * pen->span;

        job_tick(job, 1);
        if (corner > from && corner < to &&
            fmax(pair_dot(ahead, ahead), pair_dot(here, here)) < near * near)
            continue;

        Vertex at = pen_place(pen, corner->at);

        PUSH(job, *path, ((Vertex){at.x & ~INT64_C(1), at.y & ~INT64_C(1), NULL}));
        visited = corner;
    }
}

static inline bool is_repeated(const Vertex *at)
{
    return at[0].x == at[1].x && at[0].y == at[1].y;
}

/*
 * The curve with detours. The first and last edge of each run stay, because the sweep breaks a tie
 * between overlapping edges by how they join their neighbours, and the snap can tell which won.
 */
static Curve with_detours(Job *job, const Pen *pen, Underlay *underlay, const Corners *corners)
{
    const Vertex *at = underlay->curve.at;
    const Corner *corner = corners->at;
    bool *hidden = find_hidden_edges(job, underlay, corners);
    Curve path = {0};

    for (size_t k = 0, end = 0; k < underlay->curve.count; k++) {
        PUSH(job, path, at[k]);
        job_tick(job, 1);
        if (k <= end || !hidden[k - 1] || is_repeated(at + k - 1))
            continue;

        size_t last = k;

        for (end = k; hidden[end]; end++) {
            last = is_repeated(at + end) ? last : end;
            job_tick(job, 1);
        }
        if (last < k + SHORT_RUN)
            continue;
        while (corner->drawn <= k)
            corner++;

        const Corner *from = corner;

        while (corner->drawn <= last)
            corner++;
        add_detour(job, pen, &path, from, corner);
        k = last - 1;
    }
    job_free(job, hidden);
    return path;
}

void curves_add_whole(Job *job, Curves *curves, const Pen *pen, Curve curve, int weight)
{
    Vertex *ring = job_keep(job, curve.count * sizeof *ring);

    RESERVE(job, curves->segments, curve.count);
    for (size_t k = 0; k < curve.count; k++)
        ring[k] = curve.at[k];
    segments_add_ring(job, &curves->segments, pen->frame, ring, curve.count, weight);
    job_free(job, curve.at);
}

static bool has_buried_arc(const Corners *corners)
{
    for (size_t k = 0; k < corners->count; k++) {
        if (corners->at[k].buried)
            return true;
    }
    return false;
}

void curves_add(Job *job, Curves *curves, const Pen *pen, const Corners *corners, Curve curve,
                int weight)
{
    /* The chord of a buried arc can make false rings too, so its underlay must be kept. */
    bool needed = has_buried_arc(corners) || (curve.count >= SHORT_CURVE && is_tangled(job, curve));

    if (needed || curve.count >= SHORT_CURVE + SHORT_ARC * corners->count) {
        Underlay underlay = underlay_of(job, pen, corners, curve);

        if (needed || has_long_hidden_runs(&underlay)) {
            curve = with_detours(job, pen, &underlay, corners);
            PUSH(job, curves->underlays, underlay);
        } else {
            job_free(job, underlay.sites);
        }
    }
    curves_add_whole(job, curves, pen, curve, weight);
}

static bool is_false_ring(const Pen *pen, const Underlays *underlays, const HalfEdge *half_edge)
{
    Vertex at = pen_place(pen, half_edge->span.low);

    for (size_t k = 0; k < underlays->count; k++) {
        if (underlay_holds(&underlays->at[k], &at))
            return true;
    }
    return false;
}

/* The true rings are swept again, since a false ring may have divided a face. */
void drop_false_rings(Job *job, const Pen *pen, Underlays *underlays, Outline *outline)
{
    Segments kept = {0};
    bool drops = false;

    for (RingTour tour = ring_tour(job, outline); ring_tour_next(&tour);) {
        const HalfEdge *half_edge = &outline->edges.at[tour.at];

        if (tour.at == tour.first)
            drops = is_false_ring(pen, underlays, half_edge);
        if (!drops)
            segments_add_part(job, &kept, half_edge->span, half_edge->support,
                              half_edge->rises ? -1 : 1);
    }
    if (kept.count < outline->edges.count)
        outline_of_segments(job, pen->frame, &kept, FILL_POSITIVE, outline);
    job_free(job, kept.at);
    for (; underlays->count > 0; underlays->count--) {
        job_free(job, LAST(*underlays).sites);
        job_free(job, LAST(*underlays).curve.at);
    }
}

void curves_fill(Job *job, const Pen *pen, Curves *curves, Outline *outline)
{
    int64_t limit = (curves->patience ? curves->patience : CROSSINGS_TO_COUNT) +
                    MISSED_PER_EDGE * (int64_t)curves->segments.count;

    outline_within(job, pen->frame, &curves->segments, FILL_POSITIVE, limit, outline);
    if (curves->underlays.count > 0)
        drop_false_rings(job, pen, &curves->underlays, outline);
}

void curves_free(Job *job, Curves *curves)
{
    job_free(job, curves->segments.at);
    job_free(job, curves->underlays.at);
}
