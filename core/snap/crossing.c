#include "snap/crossing.h"

enum {
    WORK_IN_DOUBLES = 8,
    WORK_IN_GMP = 256,
};

/*
 * Places the crossing of edges a and b by floating-point arithmetic, to spare GMP. A node needs
 * only its square, and whether it is at the centre. Returns true if the error bound shows that the
 * true crossing is in the same square as *at, and that neither point is the centre.
 *
 * The crossing divides a in the ratio of the turns from b to a's two ends. If an end of either edge
 * lies between steps, each of those turns is off by at most 2 * slack * spread.
 */
static bool estimate_crossing(const Frame *frame, const Vertex *a, const Vertex *b, Vertex *at)
{
    double from = fabs((double)fixed_turn(b, b + 1, a));
    double sum = from + fabs((double)fixed_turn(b, b + 1, a + 1));
    double across = (double)(a[1].x - a->x);
    double up = (double)(a[1].y - a->y);
    double length = fabs(across) + fabs(up);
    double slack = (double)frame->slack;
    double spread =
        length + 2 * fabs((double)(b[1].x - b->x)) + 2 * fabs((double)(b[1].y - b->y)) + 16 * slack;
    bool exact = !a->source && !a[1].source && !b->source && !b[1].source;
    double error = length * (0x1p-50 + (exact ? 0 : 8 * slack * spread / sum)) + 2 * slack;

    if (!(error < (double)frame->unit / 8))
        return false;
    *at = (Vertex){a->x + (int64_t)(across * (from / sum)), a->y + (int64_t)(up * (from / sum)),
                   NULL};

    Vertex centre = square_centre(frame, node_of_vertex(frame, at, 0).square);
    int64_t off = max64(abs64(at->x - centre.x), abs64(at->y - centre.y));

    return off > (int64_t)error + 1 && off < frame->unit / 2 - (int64_t)error - 1;
}

int64_t place_crossing(Job *job, const Frame *frame, const Vertex *a, const Vertex *b, Node *node)
{
    Vertex at;
    bool estimated = estimate_crossing(frame, a, b, &at);

    if (!estimated) {
        Source source = {.crossing = {a, a + 1, b, b + 1}};
        Homogeneous point;

        homogeneous_of_vertex(&point, frame, &(Vertex){.source = &source});
        at = (Vertex){frame_steps(point.x, point.w), frame_steps(point.y, point.w), NULL};
        homogeneous_clear(&point);
        job_tick(job, 64);
    }
    *node = node_of_vertex(frame, &at, 0);
    return estimated ? WORK_IN_DOUBLES : WORK_IN_GMP;
}
