#include "area/crossings.h"

#include "area/halves.h"
#include "base/cause.h"

/*
 * shape_is_tangled() is Wald's sequential test. It draws pairs of edges, and keeps a lead: the
 * crossings found so far, less twice the number expected of a shape at the limit. For such a shape,
 * the chance that the lead ever reaches d is below exp(-1.25 d).
 */
enum {
    LEAD_TO_REFUSE = 32,
    LAG_TO_ACCEPT = 4,

    /* The test accepts the shape once it has drawn this many pairs... */
    FREE_SAMPLES = 1 << 20,
    SAMPLES_PER_VERTEX = 4,

    /* ...or has visited this many edges to see whether crossings are hidden. */
    FREE_VISITS = 1 << 24,
    VISITS_PER_VERTEX = 128,

    MOST_CONCURRENT =
        8, /* a crossing of more edges than this weighs so little that it is ignored */
};

/* A pseudo-random index below count, by SplitMix64. */
static inline size_t draw(uint64_t *state, size_t count)
{
    uint64_t bits = *state += UINT64_C(0x9e3779b97f4a7c15);

    bits = (bits ^ bits >> 30) * UINT64_C(0xbf58476d1ce4e5b9);
    bits = (bits ^ bits >> 27) * UINT64_C(0x94d049bb133111eb);
    return (size_t)((UInt128)(bits ^ bits >> 31) * count >> 64);
}

double estimate_pairs(Job *job, const void *items, size_t count, PairTest test, size_t samples)
{
    uint64_t state = 0;
    size_t hits = 0;

    for (size_t k = 0; k < samples && count > 1; k++) {
        size_t a = draw(&state, count);
        size_t b = draw(&state, count);

        hits += a != b && test(items, a, b);
        job_tick(job, 1);
    }
    return hits > 0 ? (double)hits / (double)samples * (double)count * (double)count / 2 : 0;
}

static inline bool boxes_apart(Edge a, Edge b)
{
    int64_t across = max64(min64(a.low->x, a.high->x), min64(b.low->x, b.high->x)) -
                     min64(max64(a.low->x, a.high->x), max64(b.low->x, b.high->x));
    int64_t up = max64(min64(a.low->y, a.high->y), min64(b.low->y, b.high->y)) -
                 min64(max64(a.low->y, a.high->y), max64(b.low->y, b.high->y));

    return max64(across, up) > 0;
}

bool edges_roughly_cross(Edge a, Edge b)
{
    return !boxes_apart(a, b) &&
           sign(fixed_turn(a.low, a.high, b.low)) * sign(fixed_turn(a.low, a.high, b.high)) < 0 &&
           sign(fixed_turn(b.low, b.high, a.low)) * sign(fixed_turn(b.low, b.high, a.high)) < 0;
}

typedef struct {
    Job *job;
    const Shape *shape;
    PathChoice choice;
    int64_t visits_left;
} Survey;

/* Where a point is with respect to the paths of one part. */
typedef struct {
    bool odd;  /* it is inside by the even-odd rule */
    int edges; /* how many pass through the point */
} Location;

/* Casts a level ray from a point, and charges the edges to the survey's budget of visits. */
static Location locate(Survey *survey, const Path *first, const Path *end, const Vertex *at)
{
    const Frame *frame = &survey->shape->frame;
    int64_t below = at->y - 2 * frame->slack;
    int64_t above = at->y + 2 * frame->slack;
    Location location = {0};

    for (const Path *path = first; path < end; path++) {
        for (const Vertex *from = path->at; from + 1 < path->at + path->count; from++) {
            job_tick(survey->job, 1);
            if (max64(below - max64(from->y, from[1].y), min64(from->y, from[1].y) - above) > 0)
                continue;

            int order = vertex_order(frame, from, at);

            if (order * vertex_order(frame, from + 1, at) > 0)
                continue;

            int turn = vertex_turn(frame, from, from + 1, at);

            location.edges += turn == 0;
            location.odd ^= turn * order > 0;
        }
        survey->visits_left -= (int64_t)path->count;
    }
    return location;
}

/*
 * What one crossing pair of edges adds to the number of crossing points. That is 0 if a polygon
 * hides the point. Otherwise all pairs of edges through the point share a weight of 1.
 */
static double weigh_crossing(Survey *survey, const Vertex *at)
{
    const Shape *shape = survey->shape;
    int edges = 0;

    for (const Path *first = shape->paths, *end = NULL; first < shape->paths + shape->count;
         first = end) {
        end = shape_part_end(shape, first);
        if (!first->polygon && survey->choice == RINGS_ALONE)
            continue;

        Location location = locate(survey, first, end, at);

        edges += location.edges;
        if (edges > MOST_CONCURRENT || (first->polygon && location.odd && location.edges == 0))
            return 0;
    }
    return 2.0 / (edges * (edges - 1));
}

/*
 * Whether two consecutive vertices are an edge of a chosen path. All paths share one array, so the
 * two could also be the end of one path and the start of the next.
 */
static bool is_chosen(const Survey *survey, Edge edge)
{
    const Path *path = shape_path_of(survey->shape, edge.low);

    return edge.high < path->at + path->count &&
           (path->polygon || survey->choice == RINGS_AND_LINES);
}

static double weigh_pair(Survey *survey, Edge a, Edge b)
{
    const Frame *frame = &survey->shape->frame;

    if (!edges_roughly_cross(a, b) || !is_chosen(survey, a) || !is_chosen(survey, b) ||
        !edges_cross(frame, a, b))
        return 0;
    return weigh_crossing(
        survey,
        vertex_of_crossing(survey->job, frame, (const Vertex *[]){a.low, a.high, b.low, b.high}));
}

/* The seed depends on every vertex, so that no shape can be laid out to suit the sample. */
static uint64_t seed_of(Job *job, const Shape *shape)
{
    uint64_t seed = 0;

    for (const Vertex *v = shape->paths->at; v < shape->paths->at + shape->vertices; v++) {
        seed = (seed ^ seed >> 29) * UINT64_C(0xbf58476d1ce4e5b9) + (uint64_t)(v->x + 3 * v->y);
        job_tick(job, 1);
    }
    return seed;
}

bool shape_is_tangled(Job *job, const Shape *shape, PathChoice choice, CrossingLimit limit)
{
    int64_t count = (int64_t)shape->vertices;
    int64_t allowed = limit + CROSSINGS_PER_EDGE * count;

    if (count * count / 2 <= allowed)
        return false;

    Survey survey = {.job = job,
                     .shape = shape,
                     .choice = choice,
                     .visits_left = FREE_VISITS + VISITS_PER_VERTEX * count};
    double chance = 2 * (double)allowed / ((double)(count - 1) * (double)(count - 1));
    uint64_t state = seed_of(job, shape);
    double lead = 0;

    for (int64_t left = FREE_SAMPLES + SAMPLES_PER_VERTEX * count;
         left > 0 && survey.visits_left > 0 && lead > -LAG_TO_ACCEPT; left--) {
        const Vertex *a = shape->paths->at + draw(&state, shape->vertices - 1);
        const Vertex *b = shape->paths->at + draw(&state, shape->vertices - 1);

        lead += weigh_pair(&survey, (Edge){a, a + 1}, (Edge){b, b + 1}) - 2 * chance;
        if (lead >= LEAD_TO_REFUSE)
            return true;
        job_tick(job, 2);
    }
    return false;
}

/* A box with exact corners, counter-clockwise, that has the shape's vertices in its interior. */
static void find_box(Job *job, const Shape *shape, Vertex box[4])
{
    Extent extent = EMPTY_EXTENT;
    int64_t room = 2 * shape->frame.slack;

    for (const Vertex *v = shape->paths->at; v < shape->paths->at + shape->vertices; v++) {
        extent_add(&extent, (Point){v->x & ~1, v->y & ~1});
        job_tick(job, 1);
    }
    for (int k = 0; k < 4; k++)
        box[k] = (Vertex){k == 1 || k == 2 ? extent.high.i + room : extent.low.i - room,
                          k >= 2 ? extent.high.j + room : extent.low.j - room, NULL};
}

/* True only if no edge of a ring meets a box. */
static bool keeps_clear(Job *job, const Frame *frame, const Path *ring, const Vertex box[4])
{
    for (const Vertex *from = ring->at; from + 1 < ring->at + ring->count; from++) {
        int turns = 0;

        job_tick(job, 1);
        if (boxes_apart((Edge){from, from + 1}, (Edge){&box[0], &box[2]}))
            continue;
        for (int k = 0; k < 4; k++)
            turns += vertex_turn(frame, from, from + 1, &box[k]);
        if (turns != 4 && turns != -4)
            return false;
    }
    return true;
}

static size_t paths_vertices(const Path *first, const Path *end)
{
    return (size_t)(end[-1].at + end[-1].count - first->at);
}

/* The paths from first up to end, as a shape in the same frame. */
static Shape part_of(const Shape *shape, const Path *first, const Path *end)
{
    Shape part = *shape;

    part.paths += first - shape->paths;
    part.count = (size_t)(end - first);
    part.vertices = paths_vertices(first, end);
    return part;
}

bool part_is_buried(Job *job, const Shape *shape, const Path *first, const Path *end)
{
    size_t vertices = paths_vertices(first, end);
    size_t others = shape->polygons - (first->polygon != 0);

    if (others == 0 || vertices * vertices / 2 <= CROSSINGS_TO_BUILD)
        return false;

    Shape part = part_of(shape, first, end);
    Survey survey = {.job = job, .shape = shape};
    Vertex box[4];

    if (!shape_is_tangled(job, &part, RINGS_AND_LINES, CROSSINGS_TO_BUILD))
        return false;
    find_box(job, &part, box);
    for (const Path *shell = shape->paths, *past = NULL; shell < shape->paths + shape->count;
         shell = past) {
        bool clear = shell->polygon != 0;

        past = shape_part_end(shape, shell);
        for (const Path *ring = shell; clear && ring < past; ring++)
            clear = keeps_clear(job, &shape->frame, ring, box);
        if (clear && locate(&survey, shell, past, box).odd)
            return true;
    }
    return false;
}

static bool shape_edges_cross(const void *items, size_t first, size_t second)
{
    const Survey *survey = items;
    const Vertex *at = survey->shape->paths->at;
    Edge a = {&at[first], &at[first + 1]};
    Edge b = {&at[second], &at[second + 1]};

    return edges_roughly_cross(a, b) && is_chosen(survey, a) && is_chosen(survey, b);
}

double shape_estimate_crossings(Job *job, const Shape *shape)
{
    Survey survey = {.job = job, .shape = shape, .choice = RINGS_AND_LINES};

    return estimate_pairs(job, &survey, shape->vertices - 1, shape_edges_cross, shape->vertices);
}

/*
 * Whether splitting a shape would bring every part within the limit. The estimate is rough, so a
 * part must seem to be within half the limit.
 */
static bool each_part_is_within(Job *job, const Shape *shape, int64_t limit)
{
    for (const Path *first = shape->paths, *end = NULL; first < shape->paths + shape->count;
         first = end) {
        end = shape_part_end(shape, first);

        size_t vertices = paths_vertices(first, end);

        job_tick(job, 1);
        if (vertices == shape->vertices)
            return false;
        if (vertices * vertices / 2 <= (size_t)limit)
            continue;

        Shape part = part_of(shape, first, end);

        if (shape_estimate_crossings(job, &part) > (double)limit / 2)
            return false;
    }
    return true;
}

void shape_fail_crossings(Job *job, const Shape *shape, int64_t limit)
{
    bool split = each_part_is_within(job, shape, limit);

    job_fail(job, DCH_TOO_LARGE, remedy_hint(split ? DCH_REMEDY_SPLIT : DCH_REMEDY_SIMPLIFY),
             "geom has too many edges that cross");
}

void drawn_edges_fail_crossings(Job *job)
{
    job_fail(job, DCH_TOO_LARGE, cause_hint(DCH_CAUSE_CROSSINGS),
             "the outline drawn around geom crosses itself too often on this grid");
}
