#include "buffer/eroded_search.h"

#include "buffer/strip_tree.h"
#include "disk/disk.h"

enum {
    SAMPLE_GROWTH = 4, /* each sample of the first pass is this many times denser than the last */
    SMALL_HULL = 256,  /* up to this many vertices on a side, survivors are inserted one by one */
    MOST_STEPS_PER_NODE = 1 << 24, /* keeps the budget whole in a double */
    STEPS_PER_NODE = 512,          /* about what the row sweep costs if its arcs are short */
};

/* Columns of a front are stored as side * x, as reaches are, so the survivors have the greater. */
typedef struct {
    Rows rows;
    Side side; /* of the band or the disk; the front bounds the hull's other side */
    bool is_arc;
    union {
        Arc arc;
        BandSide band;
    };
} Front;

/* Where a front meets a row, and a bound on the error, in cells. */
typedef struct {
    double column, error;
} Exit;

typedef struct {
    const Reach *reach;
    StripTree tree;
    Hull *hull;
    Hull waiting;
    UnitCapsule obstacle; /* of the last point that did not survive */
    ARRAY(Front) fronts;
    ARRAY(Rows) pending; /* of the band in hand */
    double budget;       /* the search gives up after this many steps and visits to the tree */
} ErodedSearch;

/* Counts one step. Once this is false it stays so, and what is left undone spoils the hull. */
static bool may_step(ErodedSearch *search)
{
    return --search->budget > (double)search->tree.visits;
}

static inline Exit exit_in(const Reach *reach, const Front *front, int64_t row)
{
    if (!front->is_arc) {
        const BandSide *band = &front->band;

        return (Exit){band->at.x + band->slope * ((double)row - band->at.y), band->error};
    }

    /* The square is off by less than the doubt, and its root by less than doubt / root. */
    double sine = ((double)row - front->arc.at.y) * reach->per_radius.y;
    double doubt = 4 * reach->error.y * reach->per_radius.y;
    double square = 1 - sine * sine;
    double root = sqrt(square > 0 ? square : 0);

    return (Exit){front->arc.at.x + reach->radius.x * root,
                  reach->error.x + reach->radius.x * (square > doubt ? doubt / root : sqrt(doubt))};
}

/* The lower end of the first edge of a chain that spans a row, or NULL if there is none. */
static const Point *edge_across(const Points *chain, int64_t row)
{
    const Point *at = chain->at;

    if (chain->count < 2 || row < at->j || row > LAST(*chain).j)
        return NULL;
    for (size_t left = chain->count - 1; left > 1; left -= left / 2)
        at += at[left / 2].j < row ? left / 2 : 0;
    return at;
}

/* Whether a front is surely behind the hull in a row. */
static bool is_behind(const ErodedSearch *search, const Front *front, int64_t row)
{
    const Point *edge = edge_across(hull_side(search->hull, -front->side), row);

    if (!edge)
        return false;

    Exit exit = exit_in(search->reach, front, row);
    Direction step = direction_between(edge[0], edge[1]);
    double x = (double)edge->i + (double)step.i * (double)(row - edge->j) / (double)step.j;

    return exit.column - exit.error >= front->side * x + search->reach->error.x;
}

static bool all_behind(const ErodedSearch *search, const Front *front, Rows rows)
{
    return rows_empty(rows) ||
           (is_behind(search, front, rows.first) && is_behind(search, front, rows.last));
}

static void add_survivor(ErodedSearch *search, Point point)
{
    Job *job = search->reach->job;

    for (Side side = LEFT; side <= RIGHT; side += 2) {
        Points *chain = hull_side(search->hull, side);
        Points *waiting = hull_side(&search->waiting, side);

        if (chain->count < SMALL_HULL) {
            RESERVE(job, *chain, 1);
            chain_insert(chain, side, point);
            continue;
        }
        PUSH(job, *waiting, point);
        if (waiting->count > (search->hull->left.count + search->hull->right.count) / 2)
            hull_merge(job, search->hull, &search->waiting);
    }
}

/*
 * Adds a point beside a front to the hull, if it would widen that side of it. Returns false, with
 * the obstacle set, if it would but does not survive.
 */
static bool offer(ErodedSearch *search, const Front *front, Point mirrored, const Vertex *clear)
{
    Point point = {front->side * mirrored.i, mirrored.j};
    const Point *edge = edge_across(hull_side(search->hull, -front->side), point.j);

    job_tick(search->reach->job, 2);
    if (edge && !bends_at(-front->side, edge[0], point, edge[1]))
        return true;
    if (!strip_tree_survives(&search->tree, point, clear, &search->obstacle))
        return false;
    add_survivor(search, point);
    return true;
}

static inline Pair exit_in_radii(const Reach *reach, const Front *front, Exit exit, int64_t row)
{
    return (Pair){front->side * exit.column * reach->per_radius.x,
                  (double)row * reach->per_radius.y};
}

/* Whether a front is surely inside a capsule in a row. */
static inline bool is_inside(const ErodedSearch *search, const Front *front,
                             const UnitCapsule *capsule, int64_t row)
{
    const Reach *reach = search->reach;
    Exit exit = exit_in(reach, front, row);
    double limit = 1 - search->tree.doubt - exit.error * reach->per_radius.x;

    return limit > 0 &&
           capsule_square_distance(capsule, exit_in_radii(reach, front, exit, row)) < limit * limit;
}

/*
 * Follows a front from one row towards another while it is surely inside the obstacle. Returns how
 * many rows that is, which may be none.
 *
 * A band is inside a capsule between any two rows where it is. An arc may leave a capsule and come
 * back, so it is tested against one disk of the capsule, which holds less than half of its circle.
 */
static int64_t rows_hidden(const ErodedSearch *search, const Front *front, int64_t from, int64_t to)
{
    const Reach *reach = search->reach;
    UnitCapsule capsule = search->obstacle;
    int64_t inside = from;

    if (front->is_arc)
        capsule = capsule_disk(
            capsule_foot(&capsule, exit_in_radii(reach, front, exit_in(reach, front, from), from)));
    if (!is_inside(search, front, &capsule, from))
        return 0;
    if (is_inside(search, front, &capsule, to))
        inside = to;
    while (abs64(to - inside) > 1) {
        int64_t middle = inside + (to - inside) / 2;

        *(is_inside(search, front, &capsule, middle) ? &inside : &to) = middle;
    }
    return abs64(inside - from) + 1;
}

/* Drops the rows at one end of a front that the obstacle hides, and returns their number. */
static int64_t drop_hidden(const ErodedSearch *search, Front *front, Heading heading)
{
    int64_t *end = rows_end(&front->rows, heading);
    int64_t rows = rows_hidden(search, front, *end, *rows_end(&front->rows, -heading));

    *end += heading * rows;
    return rows;
}

/*
 * Drops hidden rows from one end of a front, and looks for a survivor near the new end. In a sharp
 * corner the first rows have none, so the search goes on in steps that double.
 */
static void trim_end(ErodedSearch *search, Front *front, Heading heading)
{
    for (int64_t skip = 0; skip <= front->rows.last - front->rows.first && may_step(search);) {
        int64_t row = *rows_end(&front->rows, heading) + heading * skip;
        Exit exit = exit_in(search->reach, front, row);

        if (!(exit.error < search->reach->radius.x) ||
            offer(search, front, (Point){(int64_t)ceil(exit.column + exit.error), row}, NULL))
            return;
        if (skip > 0 || drop_hidden(search, front, heading) == 0)
            skip = 2 * skip + 1;
    }
}

/* The obstacle of the previous front often hides this one too, so it is tried first. */
static void trim(ErodedSearch *search, Front *front)
{
    job_tick(search->reach->job, 2);
    if (all_behind(search, front, front->rows)) {
        front->rows = (Rows){0, -1};
        return;
    }
    drop_hidden(search, front, UP);
    trim_end(search, front, UP);
    trim_end(search, front, DOWN);
}

/* The first pass. Ever denser samples of the fronts give an early hull that most are behind. */
static void trim_all(ErodedSearch *search)
{
    size_t count = search->fronts.count;
    size_t widest = 1;

    while (widest * SAMPLE_GROWTH < count)
        widest *= SAMPLE_GROWTH;
    for (size_t stride = widest; stride > 0; stride /= SAMPLE_GROWTH) {
        for (size_t k = 0; k * stride < count; k++) {
            if (stride == widest || k % SAMPLE_GROWTH != 0)
                trim(search, &search->fronts.at[k * stride]);
        }
        hull_merge(search->reach->job, search->hull, &search->waiting);
    }
}

static void note_arc(void *user, const Arc *arc)
{
    ErodedSearch *search = user;

    PUSH(search->reach->job, search->fronts,
         ((Front){.rows = arc->rows, .side = arc->side, .is_arc = true, .arc = *arc}));
}

static void note_band(void *user, const BandSide *band, Side side)
{
    ErodedSearch *search = user;

    PUSH(search->reach->job, search->fronts,
         ((Front){.rows = band->rows, .side = side, .band = *band}));
}

/*
 * Takes an arc's rows from both ends by turns. Once each end has given a survivor, the arc soon
 * curves away behind the line between the two.
 */
static void settle_arc(ErodedSearch *search, Front *front)
{
    for (Heading heading = UP; !all_behind(search, front, front->rows); heading = -heading) {
        int64_t *end = rows_end(&front->rows, heading);
        int64_t column = 0;

        if (!may_step(search))
            return;
        job_tick(search->reach->job, 2);
        if (is_behind(search, front, *end))
            continue;
        if (!arc_reach(search->reach, &front->arc, *end, &column) ||
            offer(search, front, (Point){column + 1, *end}, NULL) ||
            drop_hidden(search, front, heading) == 0)
            *end += heading;
    }
}

/* Whether the obstacle surely holds every candidate on a stair, because it holds their hull. */
static bool holds_stair(const ErodedSearch *search, const Front *front, const Stair *stair)
{
    Point corners[STAIR_HULL_ROOM];

    for (Side side = LEFT; side <= RIGHT; side += 2) {
        for (size_t k = 0, count = stair_hull(stair, side, corners); k < count; k++) {
            Pair at =
                exit_in_radii(search->reach, front, (Exit){(double)corners[k].i, 0}, corners[k].j);

            if (capsule_square_distance(&search->obstacle, at) >= 1 - 2 * search->tree.doubt)
                return false;
        }
    }
    return true;
}

/*
 * Offers the vertices of the hull of a stair. If one fails, the rows on both sides of its obstacle
 * are left pending. Returns false if the obstacle hides no row, so that nothing is settled.
 */
static bool settle_stair(ErodedSearch *search, const Front *front, const Stair *stair,
                         const Vertex *clear)
{
    Job *job = search->reach->job;
    Rows rows = stair->rows;
    Point corners[STAIR_HULL_ROOM];
    const Point *failed = NULL;

    for (size_t k = 0, count = stair_hull(stair, LEFT, corners); k < count; k++) {
        if (!offer(search, front, corners[k], clear))
            failed = &corners[k];
    }
    if (!failed)
        return true;

    int64_t below = failed->j - rows_hidden(search, front, failed->j, rows.first);
    int64_t above = failed->j + rows_hidden(search, front, failed->j, rows.last);

    if (below == above)
        return false;
    PUSH(job, search->pending, ((Rows){rows.first, below}));
    PUSH(job, search->pending, ((Rows){above, rows.last}));
    return true;
}

/*
 * Tries a stair from doubles, whose line is moved outwards by its error. No candidate is outside
 * that stair, so it does as well as the exact one if its vertices survive.
 */
static bool settle_rough_stair(ErodedSearch *search, const Front *front, Rows rows)
{
    const double period = 0x1p60;
    Exit exit = exit_in(search->reach, front, rows.first);
    double slope = front->band.slope;
    double error = 2 * exit.error + 0x1p-50 * (double)(rows.last - rows.first + 1);

    if (!(error < 0x1p-10))
        return false;

    double start = exit.column - error;
    Stair stair = {.rows = rows,
                   .column = (int64_t)floor(start) + 1,
                   .whole = (int64_t)floor(slope),
                   .part = (int64_t)((slope - floor(slope)) * (period - 0x1p7)),
                   .rest = (int64_t)((start - floor(start)) * (period - 0x1p7)),
                   .period = (int64_t)period};

    return settle_stair(search, front, &stair, NULL);
}

/*
 * Where the eroded area is less than a cell wide, an obstacle holds candidates but not the front.
 * The rows are then halved, until the obstacle holds all the candidates of a half, or none.
 */
static void settle_band(ErodedSearch *search, const Front *front)
{
    Job *job = search->reach->job;
    Stair candidates = {0}; /* made when a rough stair first fails */

    PUSH(job, search->pending, front->rows);
    while (search->pending.count > 0 && may_step(search)) {
        Rows rows = search->pending.at[--search->pending.count];

        if (all_behind(search, front, rows) ||
            (candidates.period == 0 && settle_rough_stair(search, front, rows)))
            continue;
        if (candidates.period == 0)
            candidates = stair_shifted(band_stair(search->reach, &front->band), 1);

        Stair stair = stair_slice(&candidates, rows);
        int64_t middle = rows.first + (rows.last - rows.first) / 2;

        if (settle_stair(search, front, &stair, front->band.to) || rows.first == rows.last ||
            holds_stair(search, front, &stair))
            continue;
        PUSH(job, search->pending, ((Rows){rows.first, middle}));
        PUSH(job, search->pending, ((Rows){middle + 1, rows.last}));
    }
}

bool search_eroded(const Reach *reach, Paths rings, Hull *hull)
{
    Job *job = reach->job;

    if (rings.count == 0)
        return true;
    if (!(distance_doubt(reach) < 0x1p-10))
        return false;

    ErodedSearch search = {.reach = reach, .tree = strip_tree_of(reach, rings), .hull = hull};

    search.obstacle = capsule_disk((Pair){-1, -1}); /* outside the frame */
    search.budget = (double)(search.tree.count + 32) *
                    fmin(STEPS_PER_NODE + disk_vertices(reach->radius), MOST_STEPS_PER_NODE);
    RESERVE(job, search.fronts, search.tree.count);
    for (size_t k = 0; k < rings.count; k++)
        ring_trace_left(reach, &rings.at[k], &(ReachSink){note_arc, note_band, &search});
    trim_all(&search);
    for (size_t k = 0; k < search.fronts.count && may_step(&search); k++) {
        Front *front = &search.fronts.at[k];

        if (front->is_arc)
            settle_arc(&search, front);
        else
            settle_band(&search, front);
        job_tick(job, 2);
    }
    hull_merge(job, hull, &search.waiting);
    job_free(job, search.fronts.at);
    job_free(job, search.tree.nodes);
    if (may_step(&search))
        return true;
    hull->left.count = hull->right.count = 0;
    return false;
}
