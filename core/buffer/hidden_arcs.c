/* Lengths here are in radii, from the arc's centre. */
#include "buffer/hidden_arcs.h"

enum {
    LEAST_RADIUS =
        512, /* in cells; a smaller disk's hull has no more edges than there are chords */
    LEAST_ROWS = 16,
};

/* The most by which an arc may pass its chord, along a row. */
#define BULGE 0x1p-9

typedef struct {
    const Reach *reach;
    const Path *path;
    const Arc *arc;
    ArcParts *parts;
    double limit;   /* the square of how near to an edge the ends of a hidden chord are */
    size_t witness; /* the edge that hid the last chord */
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

/* Distance from an edge is convex, so the ends of a chord speak for all of it. */
static bool hides(const Splitter *splitter, size_t edge, const Pair ends[2])
{
    Pair from = place_of(splitter, &splitter->path->at[edge]);
    Pair to = place_of(splitter, &splitter->path->at[edge + 1]);
    Pair along = {to.x - from.x, to.y - from.y};
    double square = along.x * along.x + along.y * along.y;

    for (int k = 0; k < 2; k++) {
        Pair away = {ends[k].x - from.x, ends[k].y - from.y};
        double ahead = away.x * along.x + away.y * along.y;
        double share = ahead <= 0 ? 0 : ahead >= square ? 1 : ahead / square;

        away = (Pair){away.x - share * along.x, away.y - share * along.y};
        if (away.x * away.x + away.y * away.y > splitter->limit)
            return false;
    }
    return true;
}

/* Tries the nearest edges along the path, and ever fewer of the rest. A miss only costs time. */
static bool is_hidden(Splitter *splitter, const Pair ends[2])
{
    size_t edges = splitter->path->count - 1;
    size_t own = (size_t)(splitter->arc->centre - splitter->path->at);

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
    return false;
}

static void add_part(Splitter *splitter, ArcPart part)
{
    ArcParts *parts = splitter->parts;

    if (!part.hidden && parts->count > 0 && !LAST(*parts).hidden)
        LAST(*parts).rows.last = part.rows.last;
    else
        PUSH(splitter->reach->job, *parts, part);
}

/* A concave function passes its chord by at most twice what it does in the middle. */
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

void arc_split(const Reach *reach, const Path *path, const Arc *arc, Rows rows, ArcParts *parts)
{
    Pair per = reach->per_radius;

    /* Rounding takes two cells more. The error of a root near a pole is the root of the doubt. */
    double doubt = reach->error.x * per.x + reach->error.y * per.y;
    double depth = BULGE + 2 * per.x + 16 * sqrt(doubt);
    Splitter splitter = {reach, path, arc, parts, (1 - 2 * depth) * (1 - 2 * depth), 0};

    parts->count = 0;
    if (reach->radius.x < LEAST_RADIUS || rows.last - rows.first < LEAST_ROWS || depth > 0.25)
        add_part(&splitter, (ArcPart){rows, false});
    else
        split(&splitter, rows);
}
