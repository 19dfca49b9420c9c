/* Positions here are measured from the arc's centre, in radii, so the arc is on the unit circle. */
#include "buffer_cells/hidden_arcs.h"

enum {
    LEAST_RADIUS = 512,  /* in cells; the hull of a smaller disk has few edges anyway */
    LEAST_ROWS = 16,     /* likewise for an arc with fewer rows */
    MOST_VERTICES = 512, /* of a polygon that is worth a point-in-polygon test for each chord */
};

/* The greatest distance along a row between an arc and a chord that replaces it. */
#define BULGE 0x1p-9

typedef struct {
    const Reach *reach;
    const Surroundings *around;
    const Arc *arc;
    ArcParts *parts;
    double limit;   /* an edge hides a chord whose ends are within this squared distance */
    size_t witness; /* the edge that hid the last chord, which is tried first */
} Splitter;

static Pair on_arc(const Splitter *splitter, double row)
{
    double sine = (row - splitter->arc->at.y) * splitter->reach->per_radius.y;

    return (Pair){sqrt(sine * sine < 1 ? 1 - sine * sine : 0), sine};
}

static Pair place_of(const Splitter *splitter, const Vertex *vertex)
{
    const Reach *reach = splitter->reach;
    Direction steps = steps_between(splitter->arc->centre, vertex);

    return (Pair){splitter->arc->side * (double)steps.i * reach->per_unit * reach->per_radius.x,
                  (double)steps.j * reach->per_unit * reach->per_radius.y};
}

/* The squared distance from a point to a segment. */
static double square_distance(Pair point, Pair from, Pair to)
{
    Pair along = {to.x - from.x, to.y - from.y};
    Pair away = {point.x - from.x, point.y - from.y};
    double square = pair_dot(along, along);
    double ahead = pair_dot(away, along);
    double share = ahead <= 0 ? 0 : ahead >= square ? 1 : ahead / square;

    away = (Pair){away.x - share * along.x, away.y - share * along.y};
    return pair_dot(away, away);
}

/* Whether an edge's buffer hides a chord. That buffer is convex, so testing the ends is enough. */
static bool hides(const Splitter *splitter, size_t edge, const Pair ends[2])
{
    Pair from = place_of(splitter, &splitter->around->path->at[edge]);
    Pair to = place_of(splitter, &splitter->around->path->at[edge + 1]);

    return square_distance(ends[0], from, to) <= splitter->limit &&
           square_distance(ends[1], from, to) <= splitter->limit;
}

/*
 * Whether the area alone decides every point and cell that a chord cuts off. A chord is shorter
 * than 1/4 and the depth is less than 1/16, so those are all within 1/2 of the chord's end. If no
 * edge comes that near, the even-odd rule at the end holds for all of them.
 */
static bool area_hides(const Splitter *splitter, Pair end)
{
    const Surroundings *around = splitter->around;
    bool odd = false;

    if (!around->path->polygon || around->vertices > MOST_VERTICES ||
        splitter->reach->radius.y < LEAST_RADIUS)
        return false;
    job_tick(splitter->reach->job, around->vertices);
    for (const Path *ring = around->first; ring < around->end; ring++) {
        Pair to = place_of(splitter, ring->at);

        for (size_t k = 1; k < ring->count; k++) {
            Pair from = to;

            to = place_of(splitter, &ring->at[k]);
            if ((from.y > end.y + 0.5 && to.y > end.y + 0.5) ||
                (from.y < end.y - 0.5 && to.y < end.y - 0.5))
                continue;
            if (square_distance(end, from, to) < 0.25)
                return false;
            if ((from.y > end.y) != (to.y > end.y))
                odd ^= from.x + (end.y - from.y) / (to.y - from.y) * (to.x - from.x) < end.x;
        }
    }
    return odd != splitter->reach->erodes;
}

/*
 * Looks for an edge that hides a chord, and then tries the area. It tests the edges next to the
 * arc's vertex, and an ever sparser sample of those further along the path. Missing an edge costs
 * only time, since the arc is then treated exactly.
 */
static bool is_hidden(Splitter *splitter, const Pair ends[2])
{
    size_t edges = splitter->around->path->count - 1;
    size_t own = (size_t)(splitter->arc->centre - splitter->around->path->at);

    if (hides(splitter, splitter->witness, ends))
        return true;
    for (size_t away = 0; away <= edges / 2; away += 1 + away / 4) {
        size_t tries[] = {(own + away) % edges, (own + edges - 1 - away) % edges};

        job_tick(splitter->reach->job, 1);
        for (int k = 0; k < 2; k++) {
            if (hides(splitter, tries[k], ends)) {
                splitter->witness = tries[k];
                return true;
            }
        }
    }
    return area_hides(splitter, ends[0]);
}

/* Appends a part, and joins it to the previous part if both are exposed. */
static void add_part(Splitter *splitter, ArcPart part)
{
    ArcParts *parts = splitter->parts;

    if (!part.hidden && parts->count > 0 && !LAST(*parts).hidden)
        LAST(*parts).rows.last = part.rows.last;
    else
        PUSH(splitter->reach->job, *parts, part);
}

/*
 * Halves the rows until the arc is within BULGE of its chord, and classifies each part. The arc is
 * concave, so its greatest distance from the chord is at most twice the distance in the middle row.
 */
static void split(Splitter *splitter, Rows rows)
{
    Pair ends[] = {on_arc(splitter, (double)rows.first), on_arc(splitter, (double)rows.last)};
    Pair middle = on_arc(splitter, (double)(rows.first + rows.last) / 2);
    int64_t half = rows.first + (rows.last - rows.first) / 2;

    if (2 * middle.x - ends[0].x - ends[1].x <= BULGE) {
        add_part(splitter, (ArcPart){rows, rows.first < rows.last && is_hidden(splitter, ends)});
    } else {
        split(splitter, (Rows){rows.first, half});
        split(splitter, (Rows){half + 1, rows.last});
    }
}

void arc_split(const Reach *reach, const Surroundings *around, const Arc *arc, Rows rows,
               ArcParts *parts)
{
    Pair per = reach->per_radius;

    /*
     * The depth is the most that a chord cuts off: the bulge, two cells for rounding to columns,
     * and the error of on_arc(). Near the top or bottom of the circle, that error grows to the
     * square root of the doubt.
     */
    double doubt = reach->error.x * per.x + reach->error.y * per.y;
    double depth = BULGE + 2 * per.x + 16 * sqrt(doubt);
    Splitter splitter = {.reach = reach,
                         .around = around,
                         .arc = arc,
                         .parts = parts,
                         .limit = (1 - 2 * depth) * (1 - 2 * depth)};

    parts->count = 0;
    if (reach->radius.x < LEAST_RADIUS || rows.last - rows.first < LEAST_ROWS || depth >= 0.0625)
        add_part(&splitter, (ArcPart){rows, false});
    else
        split(&splitter, rows);
}
