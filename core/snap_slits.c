#include "snap.h"

#include "sort.h"

/* With more reflex vertices in a cell, their slits could cross each other too often. */
enum {
    MOST_SLITS_IN_CELL = 4,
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

/* Counter-clockwise from the lower left. On a grid line, each end of the cell's side comes twice.
 */
static Point corner_of(const Frame *frame, const Reflex *reflex, int k)
{
    bool right = (k + 1) & 2 && reflex->cell.i * frame->unit != reflex->at->x;
    bool up = k & 2 && reflex->cell.j * frame->unit != reflex->at->y;

    return (Point){reflex->cell.i + right, reflex->cell.j + up};
}

/* About four times the area that is lost if the boundary goes through a corner instead. */
static Wide loss(const Reflex *reflex, const Vertex *corner)
{
    return fixed_turn(reflex->in.low, reflex->in.high, corner) +
           fixed_turn(reflex->out.low, reflex->out.high, corner);
}

static void add_slit(const Slitter *slitter, const Reflex *reflex, const Vertex *corner)
{
    Vertex *tip = job_keep(slitter->job, sizeof *tip);

    *tip = *corner;
    segments_add(slitter->job, slitter->segments, slitter->frame, reflex->at, tip, 0);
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

/* Takes away a crowded cell, but for the half at one corner if no reflex vertex is in that. */
static void remove_cell(const Slitter *slitter, const Reflex *first, const Reflex *end)
{
    const Frame *frame = slitter->frame;
    double best_inwardness = 0;
    int best = -1;
    Point ring[4];

    for (int k = 0; k < 4; k++) {
        Vertex before = vertex_of_point(frame, corner_of(frame, first, k + 3));
        Vertex corner = vertex_of_point(frame, corner_of(frame, first, k));
        Vertex after = vertex_of_point(frame, corner_of(frame, first, k + 1));
        const Reflex *reflex = first;
        double inwardness = 0;

        for (; reflex < end && vertex_turn(frame, &before, &after, reflex->at) >= 0; reflex++) {
            inwardness += (double)loss(reflex, &corner);
            job_tick(slitter->job, 1);
        }
        if (reflex == end && (best < 0 || inwardness > best_inwardness)) {
            best = k;
            best_inwardness = inwardness;
        }
    }
    for (int k = 0; k < 4; k++)
        ring[k] = corner_of(frame, first, best + 1 + k);
    segments_add_ring(slitter->job, slitter->segments, frame, ring, best < 0 ? 4 : 3, -1);
}

static inline bool in_earlier_cell(const void *a, const void *b, const void *context)
{
    (void)context;
    return point_before(((const Reflex *)a)->cell, ((const Reflex *)b)->cell);
}

static Edge facing(Edge line, int way)
{
    return way > 0 ? line : (Edge){line.high, line.low};
}

void add_slits(Job *job, Segments *segments, const Frame *frame, const Outline *outline, int way)
{
    Slitter slitter = {job, frame, segments};
    ARRAY(Reflex) reflexes = {0};

    RESERVE(job, reflexes, outline->borders.count);
    for (size_t k = 0; k < outline->borders.count; k++) {
        const Border *border = &outline->borders.at[k];
        Edge lines[] = {border_line(border), border_line(&outline->borders.at[border->next])};
        const Vertex *at = border_end(border);

        job_tick(job, 4);
        if (way * carrier_turn(frame, lines[0], lines[1]) >= 0)
            continue;

        Reflex reflex = {at,
                         facing(lines[way < 0], way),
                         facing(lines[way > 0], way),
                         {line_before(frame, at->x), line_before(frame, at->y)}};
        Vertex corner = vertex_of_point(frame, reflex.cell);

        if (corner.x != at->x && corner.y != at->y)
            PUSH(job, reflexes, reflex);
        else if (corner.x != at->x || corner.y != at->y)
            slit(&slitter, &reflex);
    }
    sort(job, reflexes.at, reflexes.count, (Ordering){sizeof(Reflex), in_earlier_cell, NULL});
    for (size_t first = 0, end = 0; first < reflexes.count; first = end) {
        while (end < reflexes.count && point_equal(reflexes.at[end].cell, reflexes.at[first].cell))
            end++;
        if (end - first > MOST_SLITS_IN_CELL)
            remove_cell(&slitter, reflexes.at + first, reflexes.at + end);
        for (size_t k = first; end - first <= MOST_SLITS_IN_CELL && k < end; k++)
            slit(&slitter, &reflexes.at[k]);
        job_tick(job, 8);
    }
    job_free(job, reflexes.at);
}
