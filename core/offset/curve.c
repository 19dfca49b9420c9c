/* The raw offset curve of one ring. With no trigonometry, it is the same on every machine. */
#include "offset/curve.h"

#include "base/result.h"
#include "offset/buried.h"

/* A side counts as lying along an axis if the product of its normal's x and y is at most this. */
#define NEAR_AXIS 0x1p-16

typedef struct {
    Job *job;
    const Pen *pen;
    Curve curve;
} Drawing;

/* Appends the point at a displacement from a vertex, given in radii. */
static inline void draw(Drawing *drawing, const Vertex *from, Pair radii)
{
    PUSH(drawing->job, drawing->curve, pen_move_clamped(drawing->pen, from, radii));
    job_tick(drawing->job, 2);
}

/* Draws tangents around an arc of at most a quadrant, in steps of the pen's largest angle. */
static void draw_within_quadrant(Drawing *drawing, const Vertex *centre, Pair from, Pair to)
{
    double sine = drawing->pen->sine;

    while (pair_cross(from, to) > sine) {
        double cosine = sqrt(1 - sine * sine);
        Pair next = {from.x * cosine - from.y * sine, from.y * cosine + from.x * sine};
        double size = sqrt(pair_dot(next, next));

        next = (Pair){next.x / size, next.y / size};
        draw(drawing, centre, mitre(from, next, 1));
        from = next;
        result_check_size(drawing->job, (double)drawing->curve.count / 2);
    }
    draw(drawing, centre, mitre(from, to, 1));
}

/* Counter-clockwise from 0. Each quadrant includes the axis that it starts from. */
static inline int quadrant_of(Pair normal)
{
    if (normal.x > 0 && normal.y >= 0)
        return 0;
    return normal.y > 0 ? 1 : normal.x < 0 ? 2 : 3;
}

/*
 * Draws an arc counter-clockwise between two normals. It has a tangent at each axis that it passes,
 * so that its extremes in x and y are exact.
 */
static void draw_arc(Drawing *drawing, const Vertex *centre, Pair from, Pair to, int whole_turns)
{
    static const Pair axes[] = {{1, 0}, {0, 1}, {-1, 0}, {0, -1}};
    int quadrant = quadrant_of(from);
    int passes = (quadrant_of(to) - quadrant + 4) % 4 + 4 * whole_turns;

    for (int k = 1; k <= passes; k++) {
        draw_within_quadrant(drawing, centre, from, axes[(quadrant + k) % 4]);
        from = axes[(quadrant + k) % 4];
    }
    if (passes == 0 || from.x != to.x || from.y != to.y)
        draw_within_quadrant(drawing, centre, from, to);
}

/*
 * Whether the offsets of the two sides at a concave corner may end where they cross, at x. That
 * spares the sweep a crossing and a small loop.
 *
 *     ''--..__   __..--''     the offsets
 *           __ x __
 *          '-------'          the loop that trimming removes
 *     ''--..__   __..--''     the sides
 *              v
 *
 * The turn must be less than a right angle, and both sides must be long enough to get to x. For a
 * disk centred in the loop, trimming counts the two pieces that it cuts from the shape as one, as
 * if the disk extended to the corner. That is less than half a radius further. A side along an axis
 * is left to the sweep, which keeps its offset exactly in place.
 */
static bool may_trim(const Corner *before, const Corner *corner)
{
    Pair in = before->last;
    Pair out = corner->first;

    return pair_dot(in, out) > 0 && fabs(in.x * in.y) > NEAR_AXIS &&
           fabs(out.x * out.y) > NEAR_AXIS &&
           -pair_cross(in, out) < fmin(before->length, corner->length);
}

static inline int64_t outermost(double way, int64_t a, int64_t b)
{
    return way > 0 ? max64(a, b) : min64(a, b);
}

/*
 * A lid's offset is one point: the centre of its arc. That is computed from both ends of the lid,
 * and the outer value is taken on each axis.
 */
static void draw_lid(Drawing *drawing, const Corner *corner, const Vertex *end)
{
    const Pen *pen = drawing->pen;
    Vertex a =
        pen_move_clamped(pen, corner->at, mitre(corner->first, corner->first, 1 + PEN_EXCESS));
    Vertex b = pen_move_clamped(pen, end, mitre(corner->last, corner->last, 1 + PEN_EXCESS));

    PUSH(drawing->job, drawing->curve,
         ((Vertex){outermost(corner->first.x + corner->last.x, a.x, b.x),
                   outermost(corner->first.y + corner->last.y, a.y, b.y), NULL}));
}

/*
 * Joins the offsets of two sides: by an arc at a convex corner, and at a concave corner by their
 * crossing or by a backward chord. A lid has no offset ends of its own to draw.
 */
static void draw_corner(Drawing *drawing, const Corner *before, const Corner *corner, bool trims)
{
    Pair in = before->last;
    Pair out = corner->first;

    if (corner->buried) {
        draw(drawing, corner->at, in);
        draw(drawing, corner->at, out);
    } else if (turns_left(in, out, corner->convex)) {
        draw_arc(drawing, corner->at, in, out, 0);
    } else if (trims && may_trim(before, corner)) {
        PUSH(drawing->job, drawing->curve,
             pen_move(drawing->pen, corner->at, mitre(in, out, 1 + PEN_EXCESS)));
    } else {
        if (before->length > 0)
            draw(drawing, corner->at, in);
        if (corner->length > 0)
            draw(drawing, corner->at, out);
    }
}

Curve curve_of_ring(Job *job, const Pen *pen, Corners *corners, bool trims)
{
    Drawing drawing = {.job = job, .pen = pen};

    RESERVE(job, drawing.curve, 2 * corners->count);
    for (size_t k = 0; k < corners->count; k++) {
        Corner *corner = &corners->at[k];

        draw_corner(&drawing, k > 0 ? corner - 1 : &LAST(*corners), corner, trims);
        if (corner->length == 0)
            draw_lid(&drawing, corner, corners->at[k + 1 < corners->count ? k + 1 : 0].at);
        corner->drawn = drawing.curve.count;
    }
    return drawing.curve;
}

/* The width and height of the box around some corners, in radii, erring on the small side. */
static Pair extent_of(Job *job, const Pen *pen, const Corners *corners)
{
    Vertex low = pen_place(pen, corners->at->at);
    Vertex high = low;

    for (const Corner *corner = corners->at; corner < corners->at + corners->count; corner++) {
        Vertex at = pen_place(pen, corner->at);

        low = (Vertex){min64(low.x, at.x), min64(low.y, at.y), NULL};
        high = (Vertex){max64(high.x, at.x), max64(high.y, at.y), NULL};
        job_tick(job, 1);
    }

    double slack = 4 * (double)pen->slack;

    return (Pair){((double)(high.x - low.x) - slack) / pen->steps.x,
                  ((double)(high.y - low.y) - slack) / pen->steps.y};
}

void curves_add_disk(Job *job, Curves *curves, const Pen *pen, const Vertex *centre, int weight)
{
    Drawing drawing = {.job = job, .pen = pen};

    draw_arc(&drawing, centre, (Pair){1, 0}, (Pair){1, 0}, 1);
    curves_add_whole(job, curves, pen, drawing.curve, weight);
}

/*
 * Holes need care, since the winding number is one too low wherever the disk holds a whole hole:
 * - A hole that is narrower than the disk is all within the radius, and needs no curve.
 * - Lids may shrink a wider hole until the disk can hold it. A whole disk around one corner then
 *   makes up for the lost winding.
 * - Trimming acts like a disk of up to 1.5 radii, so it is used only in a hole over 3 radii across.
 *
 * A ring around an area has none of these limits, and counts as 4 radii across.
 */
void curves_add_offset(Job *job, Curves *curves, const Pen *pen, Corners *corners,
                       Enclosure enclosure, int weight)
{
    const double diameter = 2 + 0x1p-48;
    Pair extent = enclosure == AROUND_HOLE ? extent_of(job, pen, corners) : (Pair){4, 4};

    if (!(fmin(extent.x, extent.y) > diameter))
        return;
    close_pockets(job, pen, corners);
    if (enclosure == AROUND_HOLE)
        extent = extent_of(job, pen, corners);
    if (corners->count == 1 || fmax(extent.x, extent.y) <= diameter)
        curves_add_disk(job, curves, pen, corners->at->at, weight);
    if (corners->count == 1)
        return;
    mark_buried_arcs(job, pen, corners);
    curves_add(job, curves, pen, corners,
               curve_of_ring(job, pen, corners, pen->may_simplify && fmax(extent.x, extent.y) > 3),
               weight);
}
