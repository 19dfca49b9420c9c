/*
 * The search tree halves the ring again and again. Each stretch lies within its "spread" of the
 * chord between its ends, so a point that is far from the chord is in none of its pieces.
 */
#include "offset/cover.h"

enum {
    /*
     * How far inside the cover a hidden edge is, in units of Cover.doubt. A point between the edge
     * and its corners is either two units inside their own pieces, or within 3.2 times that of the
     * edge. The factor is greatest under the longest lid.
     */
    DEEP = 12,

    /* An edge counts as visible once it has taken this many searches, or halvings in a row. */
    MOST_SEARCHES = 64,
    MOST_HALVINGS = 40,
};

/* In radii. Pieces that shrink further than this might not hold the middle of a lid. */
#define LEAST_REACH 0.96

/* In radii. An arc this short that no one piece holds counts as visible. */
#define SHORTEST_ARC 0x1p-12

typedef struct {
    const Cover *cover;
    double reach; /* the radius of the shrunken pieces, in radii */
    int searches;
} Probe;

/* A point, and a piece that holds it. */
typedef struct {
    Pair at;
    Piece piece;
} CoveredPoint;

static inline Pair in_radii(const Cover *cover, const Vertex *vertex)
{
    return (Pair){(double)(vertex->x - cover->origin.x) * cover->scale.x,
                  (double)(vertex->y - cover->origin.y) * cover->scale.y};
}

static inline double squared_distance_to_chord(Pair point, const Site *from, const Site *to)
{
    return squared_distance_to_segment(point, from->at, to->at);
}

static void find_spreads(Job *job, Site *from, Site *to)
{
    Site *middle = from + (to - from) / 2;
    double most = 0;

    if (middle == from)
        return;
    for (const Site *site = from + 1; site < to; site++) {
        double squared = squared_distance_to_chord(site->at, from, to);

        most = squared > most ? squared : most;
        job_tick(job, 1);
    }
    middle->spread = sqrt(most);
    find_spreads(job, from, middle);
    find_spreads(job, middle, to);
}

Cover cover_of(Job *job, const Pen *pen, const Corners *corners, Curve curve)
{
    Cover cover = {.job = job,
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
        Vertex at = pen_place(pen, corner->at);
        size_t first = k > 0 ? before->drawn : 0;
        bool has_arc = turns_left(before->last, corner->first, corner->convex);

        cover.sites[k] = (Site){.at = in_radii(&cover, &at),
                                .first = first,
                                .end = has_arc ? corner->drawn : first,
                                .straight = corner->length > 0};
        extent = fmax(extent, fabs(cover.sites[k].at.x) + fabs(cover.sites[k].at.y));
        job_tick(job, 1);
    }
    cover.sites[cover.count] = cover.sites[0];
    cover.doubt = pen_doubt(pen) + 0x1p-48 * extent;
    find_spreads(job, cover.sites, cover.sites + cover.count);
    return cover;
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

static inline Pair mitre_of(const Cover *cover, const Site *site, size_t k)
{
    return pair_between(site->at, in_radii(cover, &cover->curve.at[k]));
}

/* Only the mitres on either side of the point's direction can be over it. */
static bool is_under_arc(const Cover *cover, const Site *site, Pair point)
{
    size_t k = site->first;

    for (size_t end = site->end; k < end;) {
        size_t middle = k + (end - k) / 2;

        if (pair_cross(mitre_of(cover, site, middle), point) > 0)
            k = middle + 1;
        else
            end = middle;
    }
    return (k < site->end && is_under_mitre(point, mitre_of(cover, site, k))) ||
           (k > site->first && is_under_mitre(point, mitre_of(cover, site, k - 1)));
}

static inline bool piece_holds(const Probe *probe, Piece piece, Pair point)
{
    const Site *site = &probe->cover->sites[piece / 2];
    double limit = probe->reach * probe->reach;
    double farthest = probe->cover->farthest;

    if (piece % 2)
        return site->straight && squared_distance_to_chord(point, site, site + 1) < limit;

    Pair away = pair_between(site->at, point);
    double squared = pair_dot(away, away);

    return squared < limit ||
           (squared < farthest * farthest &&
            is_under_arc(probe->cover, site, (Pair){away.x / probe->reach, away.y / probe->reach}));
}

/* Searches a stretch whose chord is at the given squared distance, the nearer half first. */
static Piece search(const Probe *probe, Pair point, const Site *from, const Site *to,
                    double squared)
{
    const Site *middle = from + (to - from) / 2;
    double bound = probe->cover->farthest + (middle == from ? 0 : middle->spread);

    job_tick(probe->cover->job, 1);
    if (squared > bound * bound)
        return NO_PIECE;
    if (middle == from) {
        Piece disk = 2 * (from - probe->cover->sites);

        if (piece_holds(probe, disk + 1, point))
            return disk + 1;
        return piece_holds(probe, disk, point) ? disk : NO_PIECE;
    }

    const Site *ends[] = {from, middle, to};
    double halves[] = {squared_distance_to_chord(point, from, middle),
                       squared_distance_to_chord(point, middle, to)};
    int near = halves[1] < halves[0];
    Piece piece = search(probe, point, ends[near], ends[near + 1], halves[near]);

    return piece != NO_PIECE ? piece
                             : search(probe, point, ends[!near], ends[!near + 1], halves[!near]);
}

/* The guess, if any, is tried first. */
static inline Piece search_ring(Probe *probe, Pair point, Piece guess)
{
    const Cover *cover = probe->cover;

    if (!(probe->reach > LEAST_REACH))
        return NO_PIECE;
    if (guess != NO_PIECE && piece_holds(probe, guess, point))
        return guess;
    probe->searches++;
    return search(probe, point, cover->sites, cover->sites + cover->count, 0);
}

static inline Probe deep_probe(const Cover *cover)
{
    return (Probe){.cover = cover, .reach = 1 - DEEP * cover->doubt};
}

Piece cover_find(const Cover *cover, const Vertex *point, Piece guess)
{
    Probe probe = deep_probe(cover);

    return search_ring(&probe, in_radii(cover, point), guess);
}

/* Pieces are convex, so one that holds both ends holds the edge. Otherwise the edge is halved. */
static bool hides_between(Probe *probe, CoveredPoint a, CoveredPoint b, int halvings)
{
    if (a.piece == b.piece || piece_holds(probe, a.piece, b.at) ||
        piece_holds(probe, b.piece, a.at))
        return true;
    if (halvings == MOST_HALVINGS || probe->searches == MOST_SEARCHES)
        return false;

    CoveredPoint middle = {{(a.at.x + b.at.x) / 2, (a.at.y + b.at.y) / 2}, a.piece};

    if (!piece_holds(probe, a.piece, middle.at))
        middle.piece = search_ring(probe, middle.at, b.piece);
    return middle.piece != NO_PIECE && hides_between(probe, a, middle, halvings + 1) &&
           hides_between(probe, middle, b, halvings + 1);
}

bool cover_hides(const Cover *cover, Edge edge, Piece low, Piece high)
{
    Probe probe = deep_probe(cover);

    return low != NO_PIECE && high != NO_PIECE &&
           hides_between(&probe, (CoveredPoint){in_radii(cover, edge.low), low},
                         (CoveredPoint){in_radii(cover, edge.high), high}, 0);
}

static inline Probe burying_probe(const Cover *cover)
{
    return (Probe){.cover = cover, .reach = deep_probe(cover).reach - (cover->farthest - 1)};
}

bool cover_buries_edge(const Cover *cover, Pair from, Pair to)
{
    Probe probe = burying_probe(cover);
    CoveredPoint a = {from, search_ring(&probe, from, NO_PIECE)};

    if (a.piece == NO_PIECE)
        return false;

    CoveredPoint b = {to, search_ring(&probe, to, a.piece)};

    return b.piece != NO_PIECE && hides_between(&probe, a, b, 0);
}

/* An acute arc lies in the triangle of its ends and their mitre. Otherwise the arc is halved. */
static bool buries_arc(Probe *probe, Pair centre, Pair from, Pair to, Piece guess)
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

bool cover_buries_arc(const Cover *cover, Pair centre, Pair from, Pair to)
{
    Probe probe = burying_probe(cover);

    return buries_arc(&probe, centre, from, to, NO_PIECE);
}

bool cover_holds(const Cover *cover, const Vertex *point)
{
    return search_ring(&(Probe){.cover = cover, .reach = 1 - cover->doubt}, in_radii(cover, point),
                       NO_PIECE) != NO_PIECE;
}
