/*
 * The search tree halves the ring again and again, and bounds each stretch by a capsule. A point
 * that is far from that is in none of the stretch's pieces.
 */
#include "offset/underlay.h"

#include "area/simple.h"
#include "base/sort.h"

enum {
    /*
     * How far inside the underlay a hidden edge is, in units of Underlay.doubt. A point between the
     * edge and its corners is either two units inside their own pieces, or within 3.2 times that of
     * the edge. The factor is greatest under the longest lid.
     */
    DEEP = 12,

    /* An edge counts as visible once it has taken this many searches, or halvings in a row. */
    MOST_SEARCHES = 64,
    MOST_HALVINGS = 40,

    /* In steps. A search before drawing is only worth about as much as the arc that it saves. */
    IMPATIENT_SEARCH = 512,
    LONG_SEARCH = 128,
};

/* In radii. Pieces that shrink further than this might not hold the middle of a lid. */
#define LEAST_REACH 0.96

/* In radii. An arc this short that no one piece holds counts as visible. */
#define SHORTEST_ARC 0x1p-12

typedef struct {
    Underlay *underlay;
    double reach; /* the radius of the shrunken pieces, in radii */
    int searches;
    int64_t steps;  /* of the latest search */
    bool impatient; /* a search gives up after IMPATIENT_SEARCH steps */
} UnderlayProbe;

/* A point, and a piece that holds it. */
typedef struct {
    Pair at;
    Piece piece;
} HeldPoint;

static inline Pair in_radii(const Underlay *underlay, const Vertex *vertex)
{
    return (Pair){(double)(vertex->x - underlay->origin.x) * underlay->scale.x,
                  (double)(vertex->y - underlay->origin.y) * underlay->scale.y};
}

Pair underlay_place(const Underlay *underlay, const Pen *pen, const Vertex *vertex)
{
    Vertex at = pen_place(pen, vertex);

    return in_radii(underlay, &at);
}

/* Sets a capsule's spread so that it holds some sites, and returns the site that needs it all. */
static Pair fit_capsule(Job *job, Capsule *capsule, const Site *from, const Site *to)
{
    Pair farthest = from->at;
    double most = 0;

    for (const Site *site = from; site <= to; site++) {
        double squared = squared_distance_to_segment(site->at, capsule->from, capsule->to);

        if (squared > most) {
            most = squared;
            farthest = site->at;
        }
        job_tick(job, 1);
    }
    capsule->spread = sqrt(most);
    return farthest;
}

/* A capsule lies along the stretch's chord. Among long spikes it is thinner if it follows those. */
static void find_bounds(Job *job, Site *from, Site *to)
{
    Site *middle = from + (to - from) / 2;
    Capsule bound = {.from = from->at, .to = to->at};
    Pair chord = pair_between(from->at, to->at);

    if (middle == from)
        return;

    Pair tip = fit_capsule(job, &bound, from, to);

    if (4 * bound.spread * bound.spread > pair_dot(chord, chord)) {
        bound.from = bound.to = tip;
        bound.to = fit_capsule(job, &bound, from, to);
        fit_capsule(job, &bound, from, to);
    }
    middle->bound = bound;
    find_bounds(job, from, middle);
    find_bounds(job, middle, to);
}

Underlay underlay_of(Job *job, const Pen *pen, const Corners *corners, Curve curve)
{
    JOB_ASSERT(job, corners->count > 0);

    Underlay underlay = {.job = job,
                         .curve = curve,
                         .sites = job_alloc(job, corners->count + 1, sizeof(Site)),
                         .count = corners->count,
                         .origin = pen_place(pen, corners->at->at),
                         .scale = {1 / pen->steps.x, 1 / pen->steps.y},
                         .farthest = pen_longest_mitre(pen)};
    double extent = 0;

    for (size_t k = 0; k < corners->count; k++) {
        const Corner *corner = &corners->at[k];
        const Corner *before = k > 0 ? corner - 1 : &LAST(*corners);
        size_t first = k > 0 ? before->drawn : 0;
        bool has_arc = turns_left(before->last, corner->first, corner->convex);

        underlay.sites[k] = (Site){.at = underlay_place(&underlay, pen, corner->at),
                                   .first = first,
                                   .end = has_arc ? corner->drawn : first,
                                   .straight = corner->length > 0};
        extent = fmax(extent, fabs(underlay.sites[k].at.x) + fabs(underlay.sites[k].at.y));
        job_tick(job, 1);
    }
    underlay.sites[underlay.count] = underlay.sites[0];
    underlay.doubt = pen_doubt(pen) + 0x1p-48 * extent;
    find_bounds(job, underlay.sites, underlay.sites + underlay.count);
    return underlay;
}

typedef struct {
    int64_t code;
    const Path *path;
} PlacedPath;

/* The paths make one ring, in an order that keeps neighbours together. No side joins two paths. */
Underlay underlay_of_shape(Job *job, const Pen *pen, const Shape *shape)
{
    ARRAY(PlacedPath) paths = {0};
    Corners corners = {0};

    for (const Path *path = shape->paths; path < shape->paths + shape->count; path++) {
        Box box = edge_box(&shape->frame, path->at, path->at);

        PUSH(job, paths, ((PlacedPath){box_morton_code(box), path}));
        job_tick(job, 1);
    }
    SORT_BY(job, paths, code);
    RESERVE(job, corners, shape->vertices);
    for (size_t p = 0; p < paths.count; p++) {
        const Path *path = paths.at[p].path;

        for (size_t k = 0; k < path->count; k++) {
            PUSH(job, corners, ((Corner){.at = path->at + k, .length = k + 1 < path->count}));
            job_tick(job, 1);
        }
    }

    Underlay underlay = underlay_of(job, pen, &corners, (Curve){0});

    job_free(job, paths.at);
    job_free(job, corners.at);
    return underlay;
}

/*
 * Whether a point outside the unit disk is between the disk and the two tangents that meet at a
 * mitre. It must be beyond the chord that joins their points of contact, and behind both.
 */
static inline bool is_under_mitre(Pair point, Pair mitre)
{
    double squared = pair_dot(mitre, mitre);
    double along = pair_dot(point, mitre);

    return squared > 1 && along >= 1 &&
           along + sqrt(squared - 1) * fabs(pair_cross(mitre, point)) < squared;
}

static inline Pair mitre_of(const Underlay *underlay, const Site *site, size_t k)
{
    return pair_between(site->at, in_radii(underlay, &underlay->curve.at[k]));
}

/* Only the mitres on either side of the point's direction can be over it. */
static bool is_under_arc(const Underlay *underlay, const Site *site, Pair point)
{
    size_t k = site->first;

    for (size_t end = site->end; k < end;) {
        size_t middle = k + (end - k) / 2;

        if (pair_cross(mitre_of(underlay, site, middle), point) > 0)
            k = middle + 1;
        else
            end = middle;
    }
    return (k < site->end && is_under_mitre(point, mitre_of(underlay, site, k))) ||
           (k > site->first && is_under_mitre(point, mitre_of(underlay, site, k - 1)));
}

static inline bool piece_holds(const UnderlayProbe *probe, Piece piece, Pair point)
{
    const Site *site = &probe->underlay->sites[piece / 2];
    double limit = probe->reach * probe->reach;
    double farthest = probe->underlay->farthest;

    if (piece % 2)
        return site->straight && squared_distance_to_segment(point, site->at, site[1].at) < limit;

    Pair away = pair_between(site->at, point);
    double squared = pair_dot(away, away);

    return squared < limit || (squared < farthest * farthest &&
                               is_under_arc(probe->underlay, site,
                                            (Pair){away.x / probe->reach, away.y / probe->reach}));
}

/* At most the distance from a point to a stretch of the ring. */
static inline double least_distance(Pair point, const Site *from, const Site *to)
{
    const Capsule *bound = &from[(to - from) / 2].bound;

    return to == from + 1
               ? sqrt(squared_distance_to_segment(point, from->at, to->at))
               : sqrt(squared_distance_to_segment(point, bound->from, bound->to)) - bound->spread;
}

/* Searches a stretch, the nearer half first. */
static Piece search(UnderlayProbe *probe, Pair point, const Site *from, const Site *to)
{
    job_tick(probe->underlay->job, 2);
    if (++probe->steps > IMPATIENT_SEARCH && probe->impatient)
        return NO_PIECE;
    if (to == from + 1) {
        Piece disk = 2 * (from - probe->underlay->sites);

        if (piece_holds(probe, disk + 1, point))
            return disk + 1;
        return piece_holds(probe, disk, point) ? disk : NO_PIECE;
    }

    const Site *ends[] = {from, from + (to - from) / 2, to};
    double distances[] = {least_distance(point, from, ends[1]), least_distance(point, ends[1], to)};
    Piece piece = NO_PIECE;

    for (int k = 0, half = distances[1] < distances[0]; k < 2; k++, half = !half) {
        if (piece == NO_PIECE && distances[half] < probe->underlay->farthest)
            piece = search(probe, point, ends[half], ends[half + 1]);
    }
    return piece;
}

/* Puts a piece first among the hard finds, and drops the one at the given place. */
static inline Piece put_first(Underlay *underlay, Piece piece, int place)
{
    memmove(underlay->hard_finds + 1, underlay->hard_finds, (size_t)place * sizeof piece);
    return underlay->hard_finds[0] = piece;
}

/* The guess, if any, is tried first. */
static Piece search_ring(UnderlayProbe *probe, Pair point, Piece guess)
{
    Underlay *underlay = probe->underlay;

    if (!(probe->reach > LEAST_REACH))
        return NO_PIECE;
    if (guess != NO_PIECE && piece_holds(probe, guess, point))
        return guess;
    probe->searches++;
    for (int k = 0; k < underlay->hard_find_count; k++) {
        if (piece_holds(probe, underlay->hard_finds[k], point))
            return put_first(underlay, underlay->hard_finds[k], k);
    }
    probe->steps = 0;

    Piece piece = search(probe, point, underlay->sites, underlay->sites + underlay->count);

    if (piece == NO_PIECE || probe->steps < LONG_SEARCH)
        return piece;
    underlay->hard_find_count += underlay->hard_find_count < HARD_FINDS;
    return put_first(underlay, piece, underlay->hard_find_count - 1);
}

static inline UnderlayProbe deep_probe(Underlay *underlay)
{
    return (UnderlayProbe){.underlay = underlay, .reach = 1 - DEEP * underlay->doubt};
}

Piece underlay_find(Underlay *underlay, const Vertex *point, Piece guess)
{
    UnderlayProbe probe = deep_probe(underlay);

    return search_ring(&probe, in_radii(underlay, point), guess);
}

/* Pieces are convex, so one that holds both ends holds the edge. Otherwise the edge is halved. */
static bool hides_between(UnderlayProbe *probe, HeldPoint a, HeldPoint b, int halvings)
{
    if (a.piece == b.piece || piece_holds(probe, a.piece, b.at) ||
        piece_holds(probe, b.piece, a.at))
        return true;
    if (halvings == MOST_HALVINGS || probe->searches == MOST_SEARCHES)
        return false;

    HeldPoint middle = {{(a.at.x + b.at.x) / 2, (a.at.y + b.at.y) / 2}, a.piece};

    if (!piece_holds(probe, a.piece, middle.at))
        middle.piece = search_ring(probe, middle.at, b.piece);
    return middle.piece != NO_PIECE && hides_between(probe, a, middle, halvings + 1) &&
           hides_between(probe, middle, b, halvings + 1);
}

bool underlay_hides(Underlay *underlay, Edge edge, Piece low, Piece high)
{
    UnderlayProbe probe = deep_probe(underlay);

    return low != NO_PIECE && high != NO_PIECE &&
           hides_between(&probe, (HeldPoint){in_radii(underlay, edge.low), low},
                         (HeldPoint){in_radii(underlay, edge.high), high}, 0);
}

static inline UnderlayProbe burying_probe(Underlay *underlay)
{
    return (UnderlayProbe){.underlay = underlay,
                           .reach = deep_probe(underlay).reach - (underlay->farthest - 1),
                           .impatient = true};
}

bool underlay_buries_edge(Underlay *underlay, Pair from, Pair to)
{
    UnderlayProbe probe = burying_probe(underlay);
    HeldPoint a = {from, search_ring(&probe, from, NO_PIECE)};

    if (a.piece == NO_PIECE)
        return false;

    HeldPoint b = {to, search_ring(&probe, to, a.piece)};

    return b.piece != NO_PIECE && hides_between(&probe, a, b, 0);
}

/* An acute arc lies in the triangle of its ends and their mitre. Otherwise the arc is halved. */
static bool buries_arc(UnderlayProbe *probe, Pair centre, Pair from, Pair to, Piece guess)
{
    Pair chord = pair_between(from, to);
    double length = sqrt(pair_dot(chord, chord));
    Pair middle = length > 1 ? (Pair){chord.y / length, -chord.x / length}
                             : mitre(from, to, sqrt(1 - length * length / 4));
    Piece piece = search_ring(probe, pair_sum(centre, middle), guess);

    if (piece == NO_PIECE || probe->searches >= MOST_SEARCHES)
        return false;
    if (length <= 1 && piece_holds(probe, piece, pair_sum(centre, from)) &&
        piece_holds(probe, piece, pair_sum(centre, to)) &&
        piece_holds(probe, piece, pair_sum(centre, mitre(from, to, 1))))
        return true;
    return length > SHORTEST_ARC && buries_arc(probe, centre, from, middle, piece) &&
           buries_arc(probe, centre, middle, to, piece);
}

bool underlay_buries_arc(Underlay *underlay, Pair centre, Pair from, Pair to)
{
    UnderlayProbe probe = burying_probe(underlay);

    return buries_arc(&probe, centre, from, to, NO_PIECE);
}

bool underlay_holds(Underlay *underlay, const Vertex *point)
{
    return search_ring(&(UnderlayProbe){.underlay = underlay, .reach = 1 - underlay->doubt},
                       in_radii(underlay, point), NO_PIECE) != NO_PIECE;
}
