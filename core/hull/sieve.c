#include "hull/sieve.h"

#include "base/marks.h"
#include "hull/interior.h"
#include "hull/placed.h"
#include "hull/sleeve.h"

enum {
    FEWEST_VERTICES = 256,
    FEWEST_FOR_INTERIOR = 1024, /* with fewer vertices, the exact search hides them as quickly */
    FEWEST_PER_PATH = 8,
    LEAF_EDGES = 128, /* the sleeves of longer stretches are kept in a tree */
    FEW_EDGES = 4,    /* cost less to keep than to test again */
    MANY_TIES = 8,    /* grid points in a needle */
    SIEVE_ROUNDS = 4,
    WORD_BITS = 64,
};

/* A sleeve of more cells than this is hardly ever empty, unless it runs along a row of them. */
#define SMALL_AREA 2

/*
 * Half of a smooth curve is a quarter as wide as the whole. A half far thinner is a straight side.
 */
#define STRAIGHTER 16.0

/* A sleeve that is thinner than this, and has many grid points, follows a line through them. */
#define NEEDLE_WIDTH 0x1p-10

/* The sleeve of a stretch. If that has more than LEAF_EDGES, its halves are in the tree too. */
typedef struct SleeveNode SleeveNode;
struct SleeveNode {
    Sleeve sleeve;
    SleeveNode *halves;
};

/* A stretch that stays thinned until the hull shows whether that was right. */
typedef struct {
    Stretch stretch;
    SleeveNode node;
} Thinned;

typedef ARRAY(Thinned) ThinnedList;

typedef struct {
    Job *job;
    const dch_shape *shape;
    size_t vertices;
    Ruler ruler;
    double error;
    Pair low, high;    /* the shape's box */
    SleeveNode *roots; /* for each path */
    size_t *offsets;   /* for each path, the number of the vertices before it */
    uint64_t *marks;   /* a bit for each vertex that is kept, and a word to spare */
    int64_t budget;    /* of rounds of Euclid's algorithm, which keeps the work linear */
    Interior interior;
    ThinnedList by_interior; /* the stretches that have lost vertices to the interior */
    ThinnedList needles;
    const Hull *hull; /* set while needles are checked against it */
} Sieve;

static Stretch half_of(Stretch stretch, int half)
{
    size_t middle = stretch.first + (stretch.last - stretch.first) / 2;

    return (Stretch){stretch.path, half ? middle : stretch.first, half ? stretch.last : middle};
}

static SleeveNode read_tree(Sieve *sieve, Stretch stretch)
{
    if (stretch.last - stretch.first <= LEAF_EDGES) {
        job_tick(sieve->job, 1 + (stretch.last - stretch.first) / 16);
        return (SleeveNode){sleeve_of_stretch(&sieve->ruler, stretch), NULL};
    }

    SleeveNode *halves = job_keep(sieve->job, 2 * sizeof *halves);

    halves[0] = read_tree(sieve, half_of(stretch, 0));
    halves[1] = read_tree(sieve, half_of(stretch, 1));
    return (SleeveNode){
        sleeve_of_halves(&sieve->ruler, stretch, (Sleeve[]){halves[0].sleeve, halves[1].sleeve}),
        halves};
}

/* The one pass over all vertices. False if doubles are too rough for them. */
static bool read_paths(Sieve *sieve)
{
    const dch_shape *shape = sieve->shape;
    Pair low = {INFINITY, INFINITY};
    Pair high = {-INFINITY, -INFINITY};

    sieve->roots = job_alloc(sieve->job, shape->count, sizeof *sieve->roots);
    sieve->offsets = job_alloc(sieve->job, shape->count, sizeof *sieve->offsets);
    for (size_t p = 0, offset = 0; p < shape->count; offset += shape->paths[p++].count) {
        const dch_path *path = &shape->paths[p];
        const Sleeve *sleeve = &sieve->roots[p].sleeve;

        sieve->offsets[p] = offset;
        if (path->count == 0)
            continue;
        sieve->roots[p] = read_tree(sieve, (Stretch){path, 0, path->count - 1});
        if (isnan(sleeve->low.x))
            return false;
        low = (Pair){fmin(low.x, sleeve->low.x), fmin(low.y, sleeve->low.y)};
        high = (Pair){fmax(high.x, sleeve->high.x), fmax(high.y, sleeve->high.y)};
    }
    sieve->low = low;
    sieve->high = high;
    return ruler_error(&sieve->ruler, fmax(fmax(-low.x, -low.y), fmax(high.x, high.y)),
                       &sieve->error);
}

static inline void keep(Sieve *sieve, const dch_path *path, size_t first, size_t last)
{
    size_t offset = sieve->offsets[path - sieve->shape->paths];

    for (size_t k = offset + first; k <= offset + last; k = (k | (WORD_BITS - 1)) + 1) {
        uint64_t more = (uint64_t)min64((int64_t)(offset + last - k), WORD_BITS - 1);

        sieve->marks[k / WORD_BITS] |= ~UINT64_C(0) >> (WORD_BITS - 1 - more) << k % WORD_BITS;
    }
}

static size_t count_kept(const Sieve *sieve)
{
    size_t kept = 0;

    for (size_t k = 0; k <= sieve->vertices / WORD_BITS; k++)
        kept += sieve->marks[k] ? (size_t)__builtin_popcountll(sieve->marks[k]) : 0;
    return kept;
}

/* The vertices of a batch that are outside the interior. */
static MarkBits find_exposed(const Sieve *sieve, Stretch batch)
{
    MarkBits exposed = 0;

    for (size_t k = batch.last + 1; k-- > batch.first;) {
        Pair at = ruler_cells(&sieve->ruler, path_pair(batch.path, k));

        exposed = 2 * exposed + !interior_holds(&sieve->interior, at);
    }
    return exposed;
}

/*
 * Keeps both ends of each edge that has an end outside the interior.
 * Consecutive batches share a vertex, so that each edge is within a batch.
 */
static void keep_exposed(Sieve *sieve, Stretch stretch)
{
    size_t offset = sieve->offsets[stretch.path - sieve->shape->paths];

    for (size_t first = stretch.first; first < stretch.last; first += BATCH - 1) {
        size_t count = batch_size(first, stretch.last + 1);
        Stretch batch = {stretch.path, first, first + count - 1};
        MarkBits needed = find_exposed(sieve, batch);
        uint64_t *word = &sieve->marks[(offset + first) / WORD_BITS];
        size_t shift = (offset + first) % WORD_BITS;

        needed = (needed | needed << 1 | needed >> 1) & (~UINT64_C(0) >> (BATCH - count));
        word[0] |= needed << shift;
        word[1] |= needed >> 1 >> (WORD_BITS - 1 - shift); /* in two, since the sum may be 64 */
    }
    job_tick(sieve->job, (stretch.last - stretch.first) / 4);
}

static bool interior_holds_box(const Interior *interior, const Sleeve *sleeve)
{
    return interior->steps > 0 && interior_holds(interior, sleeve->low) &&
           interior_holds(interior, sleeve->high) &&
           interior_holds(interior, (Pair){sleeve->low.x, sleeve->high.y}) &&
           interior_holds(interior, (Pair){sleeve->high.x, sleeve->low.y});
}

/* Tries the hull's level edges, and its edge on each side at the height of the sleeve's middle. */
static bool is_on_hull_edge(const Hull *hull, const Sleeve *sleeve, const SleevePoints *points)
{
    int64_t middle = (int64_t)ceil((sleeve->low.y + sleeve->high.y) / 2);

    if (hull->left.count == 0)
        return false;
    for (Side side = LEFT; side <= RIGHT; side += 2) {
        const Points *chain = side == LEFT ? &hull->left : &hull->right;
        const Point *edge = chain->at;

        for (size_t left = chain->count - 1; left > 1; left -= left / 2)
            edge += edge[left / 2].j < middle ? left / 2 : 0;
        if (chain->count > 1 && sleeve_points_on_segment(points, edge[0], edge[1]))
            return true;
    }
    return sleeve_points_on_segment(points, *hull->left.at, *hull->right.at) ||
           sleeve_points_on_segment(points, LAST(hull->left), LAST(hull->right));
}

static double width_of(const Sieve *sieve, const Sleeve *sleeve)
{
    return sleeve->most - sleeve->least + 2 * sieve->error;
}

/*
 * The first and third ways of sieve.h. Without a hull, a needle passes and is noted for later. A
 * sleeve of large area can pass only if it is straight, and is tested only where that first shows.
 */
static bool points_allow_chord(Sieve *sieve, Stretch stretch, const SleeveNode *node,
                               double whole_width)
{
    const Sleeve *sleeve = &node->sleeve;
    double width = width_of(sieve, sleeve);
    double length = sleeve_length(sleeve);
    bool straight =
        width < 1 && (width < whole_width / STRAIGHTER || (sieve->hull && width < NEEDLE_WIDTH));

    if (sieve->budget < 0 || (width * length > SMALL_AREA && !straight))
        return false;

    /* A round of Euclid's algorithm cuts the rows to about a fifth. */
    int rounds = 1 + bit_length((int64_t)length + 1) / 2;

    sieve->budget -= rounds;
    job_tick(sieve->job, (size_t)rounds);

    SleevePoints points = sleeve_points(sleeve, sieve->error);

    if (sleeve_points_are_none(&points))
        return true;
    if (!straight || width > NEEDLE_WIDTH)
        return false;
    if (sieve->hull)
        return is_on_hull_edge(sieve->hull, sleeve, &points);
    if ((double)sleeve_points_count(&points) < MANY_TIES * (1 + width * length))
        return false;
    PUSH(sieve->job, sieve->needles, ((Thinned){stretch, *node}));
    return true;
}

/*
 * Whether short pieces of a leaf may be empty. On a smooth curve, a half has an eighth of the area.
 */
static bool may_thin_by_halving(const Sieve *sieve, Stretch stretch, const Sleeve *sleeve)
{
    double width = width_of(sieve, sleeve);
    double length = sleeve_length(sleeve);
    double pieces = (double)(stretch.last - stretch.first) / FEW_EDGES;

    return pieces > 1 && width < 1 && sieve->budget >= 0 &&
           width * length < pieces * pieces * pieces && 2 * sieve->error * length < pieces;
}

/*
 * Marks the vertices of a stretch that are needed. Its two ends are marked already. The
 * last argument is the width of the stretch that this one is half of.
 */
static void sift(Sieve *sieve, Stretch stretch, const SleeveNode *node, double whole_width)
{
    const Sleeve *sleeve = &node->sleeve;

    job_tick(sieve->job, 2);
    if (interior_holds_box(&sieve->interior, sleeve)) {
        PUSH(sieve->job, sieve->by_interior, ((Thinned){stretch, *node}));
        return;
    }
    if (points_allow_chord(sieve, stretch, node, whole_width))
        return;
    if (!node->halves && !may_thin_by_halving(sieve, stretch, sleeve)) {
        if (sieve->interior.steps > 0 && stretch.last - stretch.first > FEW_EDGES) {
            keep_exposed(sieve, stretch);
            PUSH(sieve->job, sieve->by_interior, ((Thinned){stretch, *node}));
        } else {
            keep(sieve, stretch.path, stretch.first, stretch.last);
        }
        return;
    }
    for (int k = 0; k < 2; k++) {
        Stretch half = half_of(stretch, k);

        keep(sieve, half.path, half.first, half.first);
        sift(sieve, half,
             node->halves ? &node->halves[k]
                          : &(SleeveNode){sleeve_of_stretch(&sieve->ruler, half), NULL},
             width_of(sieve, sleeve));
    }
}

static void sift_paths(Sieve *sieve)
{
    for (size_t p = 0; p < sieve->shape->count; p++) {
        const dch_path *path = &sieve->shape->paths[p];

        if (path->count == 0)
            continue;
        keep(sieve, path, 0, 0);
        keep(sieve, path, path->count - 1, path->count - 1);
        sift(sieve, (Stretch){path, 0, path->count - 1}, &sieve->roots[p], INFINITY);
    }
}

static void sift_again(Sieve *sieve, ThinnedList list)
{
    for (size_t k = 0; k < list.count; k++)
        sift(sieve, list.at[k].stretch, &list.at[k].node, INFINITY);
}

/* Takes a new interior from the hull. Only the stretches that relied on the old one can change. */
static void replace_interior(Sieve *sieve, const Hull *hull, double depth)
{
    ThinnedList wrong = sieve->by_interior;

    interior_of_hull(sieve->job, &sieve->interior, hull, depth);
    sieve->by_interior = (ThinnedList){0};
    sift_again(sieve, wrong);
    job_free(sieve->job, wrong.at);
}

/* Parts of a needle may fall to the interior, so that must be within the hull by now. */
static void check_needles(Sieve *sieve, const Hull *hull)
{
    sieve->hull = hull;
    sift_again(sieve, sieve->needles);
    sieve->hull = NULL;
}

/* Copies the kept vertices of a path, and returns their number. */
static size_t copy_kept(const Sieve *sieve, size_t p, Pair *copies)
{
    const dch_path *path = &sieve->shape->paths[p];
    size_t offset = sieve->offsets[p];
    size_t count = 0;

    for (size_t k = offset; k < offset + path->count;) {
        uint64_t ahead = sieve->marks[k / WORD_BITS] >> k % WORD_BITS;

        k += ahead ? (size_t)__builtin_ctzll(ahead) : WORD_BITS - k % WORD_BITS;
        if (ahead)
            copies[count++] = path_pair(path, k++ - offset);
    }
    job_tick(sieve->job, 1 + count + path->count / WORD_BITS);
    return count;
}

/* The kept vertices as a shape. Its paths and their coordinates are one block, to be freed. */
static dch_shape thinned_shape(const Sieve *sieve, size_t kept)
{
    const dch_shape *shape = sieve->shape;
    dch_path *paths = job_alloc(sieve->job, 1, shape->count * sizeof *paths + kept * sizeof(Pair));
    Pair *at = (Pair *)(paths + shape->count);

    for (size_t p = 0; p < shape->count; p++) {
        size_t count = copy_kept(sieve, p, at);

        /* Where a whole closed path has passed, not even its first vertex matters. */
        if (count == 2 && shape->paths[p].count > 2 && at[0].x == at[1].x && at[0].y == at[1].y)
            count = 0;
        paths[p] = (dch_path){shape->paths[p].kind, at, count, sizeof *at};
        at += count;
    }
    return (dch_shape){paths, shape->count};
}

/* Replaces a hull by that of the kept vertices. False if the search for it gives up. */
static bool hull_of_kept(Sieve *sieve, size_t kept, Hull *hull)
{
    Job *job = sieve->job;
    dch_shape thinned = thinned_shape(sieve, kept);
    Shape placed;

    shape_load(job, &placed, sieve->ruler.grid, &thinned, (Framing){0});
    job_free(job, (void *)thinned.paths);
    hull->left.count = hull->right.count = 0;
    if (!searched_hull(job, &placed, hull))
        return false;
    hull_rebase(job, hull, placed.frame.base, sieve->ruler.base);
    return true;
}

/*
 * Guesses the interior, and returns how many cells inside the sample's hull it lies. That is enough
 * for the hull's corners at all but very sharp capes. The vertices outside a sample's hull are
 * about the stride times as many as its own, so a stride near the root of all keeps both numbers
 * small.
 */
static double guess_interior(Sieve *sieve)
{
    double width = fmin(sieve->high.x - sieve->low.x, sieve->high.y - sieve->low.y);
    double depth = 0.5 + fmin(width / 1024, sqrt(width) / 16);
    size_t root = (size_t)sqrt((double)sieve->vertices);
    Sampling sampling = {
        .stride = root / 10 | 1, .buckets = root, .bottom = sieve->low.y, .top = sieve->high.y};

    if (sieve->vertices >= FEWEST_FOR_INTERIOR)
        interior_of_sample(sieve->job, &sieve->interior, &sieve->ruler, sieve->shape, sampling,
                           depth);
    return depth;
}

static bool find_hull_in_rounds(Sieve *sieve, Hull *hull)
{
    Job *job = sieve->job;
    double depth = guess_interior(sieve);

    sieve->marks = job_zeroed(job, sieve->vertices / WORD_BITS + 2, sizeof *sieve->marks);
    sift_paths(sieve);
    for (int round = 0; round < SIEVE_ROUNDS; round++) {
        size_t kept = count_kept(sieve);

        if (2 * kept > sieve->vertices || !hull_of_kept(sieve, kept, hull))
            return false;
        if (!interior_is_within(job, &sieve->interior, hull)) {
            replace_interior(sieve, hull, depth);
            depth *= 4;
        }
        check_needles(sieve, hull);
        if (count_kept(sieve) == kept)
            return true;
    }
    return false;
}

bool sieved_hull(Job *job, const Request *request, Hull *hull, Point *base)
{
    const dch_shape *shape = request->shape;
    const dch_path *first = shape->paths;
    size_t vertices = shape_check_paths(job, shape);

    if (vertices < FEWEST_VERTICES || vertices < FEWEST_PER_PATH * shape->count)
        return false;

    Sieve sieve = {
        .job = job, .shape = shape, .vertices = vertices, .budget = 3 * (int64_t)vertices / 2};

    while (first->count == 0)
        first++;
    if (!ruler_start(&sieve.ruler, request->grid, path_pair(first, 0)) || !read_paths(&sieve))
        return false;
    *base = sieve.ruler.base;
    if (find_hull_in_rounds(&sieve, hull))
        return true;
    hull->left.count = hull->right.count = 0;
    return false;
}
