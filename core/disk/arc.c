/*
 * The paper's walk, tuned for disks. One walk spends its time waiting for square roots and missed
 * branches, so several run side by side in lanes, each on its own rows, with no branch at all. A
 * lane that cannot prove an answer in doubles takes that step by walk_on().
 *
 * A lane finds the hull of the rows from its first on. That differs from the true hull only until
 * it meets a true vertex, such as the one on which the lane before it ended. A short arc would
 * spend most of its rounds on that, so it takes one lane, beside the arcs of other disks.
 */
#include "disk/disk.h"

enum {
    GROUP = 4,              /* lanes that fill a vector register */
    MOST_ROUNDS = 104,      /* before the lanes are emptied */
    VERTICES_PER_LANE = 64, /* to aim for, at most */
    SHORT_ARC = 32,         /* vertices */
};

/* One vertex, step or count for each lane. */
typedef struct {
    double x[LANES], y[LANES];
} Pairs;

typedef struct {
    Pairs at, in, out; /* as in walk_on() */
} Walks;

/* A grid point for each lane, in the frame's indexes. */
typedef struct {
    int64_t i[LANES], j[LANES];
} Snapshot;

typedef struct {
    Walks start;
    double last_row[LANES];
    double stuck[LANES];
    const Disk *disks[LANES];
    Pairs centres; /* these two are the disks', copied for vector code */
    Snapshot origins;
    int count;
} Lanes;

/* What a round has worked out so far. */
typedef struct {
    Pairs in, out;
    double back[LANES], back_onward[LANES];
    double edge[LANES];
} Round;

ALWAYS_INLINE Pair lane_of(const Pairs *pairs, int lane)
{
    return (Pair){pairs->x[lane], pairs->y[lane]};
}

ALWAYS_INLINE void set_lane(Pairs *pairs, int lane, Pair value)
{
    pairs->x[lane] = value.x;
    pairs->y[lane] = value.y;
}

ALWAYS_INLINE Pair either(bool first, Pair a, Pair b)
{
    return (Pair){first ? a.x : b.x, first ? a.y : b.y};
}

ALWAYS_INLINE Ellipse ellipse_of(const Lanes *lanes, Ellipse shared, int lane)
{
    return (Ellipse){lane_of(&lanes->centres, lane), shared.stretch, shared.limit, shared.error};
}

ALWAYS_INLINE void widen(const Walks *walks, Round *round, Ellipse ellipse, int lane)
{
    Pair at = from_centre(ellipse, lane_of(&walks->at, lane));
    Pair in = lane_of(&walks->in, lane);
    Pair out = lane_of(&walks->out, lane);

    in = pair_step(in, out, ellipse_guess(ellipse, pair_step(at, in, 1), out, LAST_STEP).t);
    set_lane(&round->in, lane, in);
    set_lane(&round->out, lane, pair_step(out, in, 1));
}

ALWAYS_INLINE void narrow(const Walks *walks, Round *round, Ellipse ellipse, int lane)
{
    Pair at = from_centre(ellipse, lane_of(&walks->at, lane));
    Pair in = lane_of(&round->in, lane);
    Guess back =
        ellipse_guess(ellipse, pair_step(at, lane_of(&round->out, lane), 1), in, FIRST_STEP);

    round->back[lane] = back.t;
    round->back_onward[lane] = back.onward;
    round->edge[lane] = ellipse_guess(ellipse, at, in, LAST_STEP).t;
}

/*
 * Proves the round's guesses, and moves the lane if they hold and it has rows left. If not, the new
 * steps mean nothing.
 */
ALWAYS_INLINE void advance(Lanes *lanes, const Walks *from, Walks *to, const Round *round,
                           Ellipse ellipse, int lane)
{
    Pair place = lane_of(&from->at, lane);
    Pair at = from_centre(ellipse, place);
    Pair in = lane_of(&round->in, lane);
    Pair out = lane_of(&round->out, lane);
    Guess back = {round->back[lane], round->back_onward[lane]};
    Pair nearer_in = pair_step(out, in, back.t);
    Pair nearer_out = pair_step(nearer_in, in, -1);
    Pair end = pair_step(place, in, round->edge[lane]);
    Pair first = pair_step(at, nearer_in, 1);
    Pair before = pair_step(at, nearer_out, 1);

    /*
     * Whole numbers and no short cuts, or the loop would not become vector code. An edge whose end
     * is inside has its first step inside too.
     */
    int hits = (int)surely_in(ellipse, first) & surely_out(ellipse, before);
    int proven = (hits | surely_misses(ellipse, back, first, before)) & (round->edge[lane] >= 1) &
                 surely_out(ellipse, pair_step(at, out, 1)) &
                 surely_in(ellipse, from_centre(ellipse, end)) &
                 surely_out(ellipse, pair_step(from_centre(ellipse, end), in, 1));
    int busy = place.y < lanes->last_row[lane];
    int narrows = hits & (back.t >= 1);

    set_lane(&to->at, lane, either(busy & proven & !narrows, end, place));
    set_lane(&to->in, lane, either(narrows, nearer_in, (Pair){-out.x, -out.y}));
    set_lane(&to->out, lane, either(narrows, nearer_out, in));
    lanes->stuck[lane] = (busy & !proven) ? 1 : 0;
}

/* One round of walk_on(). Short loops let the processor wait for several square roots at once. */
ALWAYS_INLINE void run_round(Lanes *restrict lanes, const Walks *restrict from, Walks *restrict to,
                             Ellipse ellipse, int width)
{
    Round round;

    for (int lane = 0; lane < width; lane++)
        widen(from, &round, ellipse_of(lanes, ellipse, lane), lane);
    for (int lane = 0; lane < width; lane++)
        narrow(from, &round, ellipse_of(lanes, ellipse, lane), lane);
    for (int lane = 0; lane < width; lane++)
        advance(lanes, from, to, &round, ellipse_of(lanes, ellipse, lane), lane);
}

static void unstick(Job *job, const Disk *disk, const Walks *from, Walks *to, int lane)
{
    Walk walk = {.at = {(int64_t)from->at.x[lane], (int64_t)from->at.y[lane]},
                 .along = {(int64_t)from->out.x[lane], (int64_t)from->out.y[lane]},
                 .inward = {(int64_t)from->in.x[lane], (int64_t)from->in.y[lane]}};

    walk_on(job, &disk->body, &walk);
    set_lane(&to->at, lane, (Pair){(double)walk.at.i, (double)walk.at.j});
    set_lane(&to->out, lane, (Pair){(double)walk.along.i, (double)walk.along.j});
    set_lane(&to->in, lane, (Pair){(double)walk.inward.i, (double)walk.inward.j});
}

/* A cast, for a whole number below 2^51, that vector registers can do. */
ALWAYS_INLINE int64_t integer_of(double whole)
{
    double shifted = whole + 0x1.8p52;
    int64_t bits = 0;

    memcpy(&bits, &shifted, sizeof bits);
    return bits - INT64_C(0x4338000000000000);
}

/*
 * Notes where the lanes are at the start and after each round. Returns the number of snapshots. The
 * disk is the one with the greatest error.
 */
ALWAYS_INLINE int run_lanes(Job *job, const Disk *disk, Lanes *lanes, Snapshot *trail, int width)
{
    const Disk local = *disk; /* stores to the trail cannot change it */
    Walks turns[2];           /* a round that wrote in place would need slow, masked stores */

    turns[0] = lanes->start;
    for (int round = 0;; round++) {
        const Walks *from = &turns[round % 2];
        Walks *to = &turns[1 - round % 2];
        int64_t busy = 0;
        int64_t stuck = 0;

        for (int lane = 0; lane < width; lane++) {
            trail[round].i[lane] =
                lanes->origins.i[lane] + integer_of(local.side * from->at.x[lane]);
            trail[round].j[lane] =
                lanes->origins.j[lane] + integer_of(local.side * from->at.y[lane]);
            busy |= from->at.y[lane] < lanes->last_row[lane] ? -1 : 0;
        }
        if (!busy || round == MOST_ROUNDS)
            return round + 1;
        run_round(lanes, from, to, local.ellipse, width);
        for (int lane = 0; lane < width; lane++)
            stuck |= lanes->stuck[lane] > 0 ? -1 : 0;
        for (int lane = 0; stuck && lane < width; lane++) {
            if (lanes->stuck[lane] > 0)
                unstick(job, lanes->disks[lane], from, to, lane);
        }
    }
}

/* Each width is compiled on its own. */
ALWAYS_INLINE int run_any_width(Job *job, const Disk *disk, Lanes *restrict lanes,
                                Snapshot *restrict trail)
{
    if (lanes->count <= GROUP)
        return run_lanes(job, disk, lanes, trail, GROUP);
    if (lanes->count <= 2 * GROUP)
        return run_lanes(job, disk, lanes, trail, 2 * GROUP);
    return run_lanes(job, disk, lanes, trail, LANES);
}

/* Wider registers change the speed alone. The sanitizer builds test the plain code. */
#if defined(__x86_64__) && !defined(DCH_PLAIN_LANES)
__attribute__((target("avx2"))) static int run_in_avx2(Job *job, const Disk *disk, Lanes *lanes,
                                                       Snapshot *trail)
{
    return run_any_width(job, disk, lanes, trail);
}
#endif

static int run(Job *job, const Disk *disk, Lanes *lanes, Snapshot *trail)
{
#if defined(__x86_64__) && !defined(DCH_PLAIN_LANES)
    if (__builtin_cpu_supports("avx2"))
        return run_in_avx2(job, disk, lanes, trail);
#endif
    return run_any_width(job, disk, lanes, trail);
}

static double angle_of(const Disk *disk, int64_t row)
{
    double sine = ((double)row - disk->ellipse.centre.y) / disk->metric->radius.cells.y;

    return asin(sine > -1 ? (sine < 1 ? sine : 1) : -1);
}

/* Puts a lane on the outermost point of the first of some occupied rows. */
static inline void start_lane(Job *job, const Disk *disk, Rows rows, Lanes *lanes, int lane)
{
    int64_t column = 0;

    disk->body.last(job, &disk->body, (Line){{0, rows.first}, {1, 0}}, &column);
    set_lane(&lanes->start.at, lane, (Pair){(double)column, (double)rows.first});
    set_lane(&lanes->start.in, lane, (Pair){0, 1});
    set_lane(&lanes->start.out, lane, (Pair){1, 0});
    lanes->last_row[lane] = (double)rows.last;
    lanes->disks[lane] = disk;
    set_lane(&lanes->centres, lane, disk->ellipse.centre);
    lanes->origins.i[lane] = disk->origin.i;
    lanes->origins.j[lane] = disk->origin.j;
}

/* Shares out the first of the rows by equal angles, which have about as many vertices. */
static void start_lanes(Job *job, const Disk *disk, Rows rows, Lanes *lanes)
{
    const double full_turn = 6.283185307179586;
    Pair radius = disk->metric->radius.cells;
    double angle = angle_of(disk, rows.first);
    double span = angle_of(disk, rows.last) - angle;
    double vertices = disk_vertices(radius) * span / full_turn;
    bool all = vertices <= LANES * VERTICES_PER_LANE;
    int count = vertices < 2 * GROUP   ? 1 + (int)vertices / 2
                : vertices < 5 * GROUP ? GROUP
                : vertices < 8 * LANES ? 2 * GROUP
                                       : LANES;
    double share = span * (all ? 1.0 / count : VERTICES_PER_LANE / vertices);
    int64_t row = rows.first;

    for (int lane = 0; lane < (count > GROUP ? count : GROUP); lane++) {
        int64_t first = row;

        if (lane + all < count)
            row = min64(max64((int64_t)(radius.y * sin(angle + (lane + 1) * share)), row + 1),
                        rows.last);
        else if (all)
            row = rows.last;
        start_lane(job, disk, (Rows){first, row}, lanes, lane);
    }
    lanes->count = count;
}

/* The row of a snapshot, as the disk counts it. */
static inline int64_t row_of(const Disk *disk, const Snapshot *snapshot, int lane)
{
    return disk->side * (snapshot->j[lane] - disk->origin.j);
}

/* Writes a lane's vertices past a row, each once, and returns their number. */
static size_t read_lane(const Disk *disk, const Snapshot *snapshot, const Snapshot *end, int lane,
                        int64_t reached, Point *vertices)
{
    int64_t previous = INT64_MIN;
    size_t count = 0;

    while (snapshot < end && row_of(disk, snapshot, lane) <= reached)
        snapshot++;
    for (; snapshot < end; snapshot++) {
        vertices[count] = (Point){snapshot->i[lane], snapshot->j[lane]};
        count += snapshot->j[lane] != previous;
        previous = snapshot->j[lane];
    }
    return count;
}

bool disk_arc(Job *job, const Disk *disk, Rows rows, VertexSink sink, void *user)
{
    Snapshot trail[MOST_ROUNDS + 1];
    Point vertices[MOST_ROUNDS + 1];
    Lanes lanes;

    rows = rows_common(rows, disk->occupied);
    if (!rows_empty(rows) && rows.last - rows.first < MOST_ROWS_TO_SCAN) {
        Point few[MOST_ROWS_TO_SCAN];

        return sink(job, few, disk_scan(job, disk, rows, few), user);
    }
    for (int64_t reached = rows.first - 1; reached < rows.last; rows.first = reached) {
        start_lanes(job, disk, rows, &lanes);

        const Snapshot *end = trail + run(job, disk, &lanes, trail);

        /* A lane that ran out of rounds leaves a gap, and the next batch starts from there. */
        for (int lane = 0;
             lane < lanes.count && (lane == 0 || reached >= row_of(disk, trail, lane)); lane++) {
            size_t count = read_lane(disk, trail, end, lane, reached, vertices);

            reached = max64(reached, row_of(disk, end - 1, lane));
            job_tick(job, (size_t)(end - trail));
            if (count > 0 && !sink(job, vertices, count, user))
                return false;
        }
    }
    return true;
}

void arc_batch_add(Job *job, ArcBatch *batch, const Disk *disk, Rows rows)
{
    const double half_turn = 3.141592653589793;

    rows = rows_common(rows, disk->occupied);
    if (rows_empty(rows) || rows.last - rows.first < MOST_ROWS_TO_SCAN ||
        (angle_of(disk, rows.last) - angle_of(disk, rows.first)) * batch->disk_vertices >
            2 * half_turn * SHORT_ARC) {
        disk_arc(job, disk, rows, batch->sink, batch->user);
        return;
    }
    batch->disks[batch->count] = *disk;
    batch->rows[batch->count++] = rows;
    if (batch->count == LANES)
        arc_batch_finish(job, batch);
}

/* Walks a full set of arcs, and leaves each with the rows that its lane had no rounds for. */
static void walk_together(Job *job, ArcBatch *batch)
{
    Snapshot trail[MOST_ROUNDS + 1];
    Point vertices[MOST_ROUNDS + 1];
    const Disk *worst = batch->disks;
    Lanes lanes;

    for (int lane = 0; lane < LANES; lane++) {
        const Disk *disk = &batch->disks[lane];

        start_lane(job, disk, batch->rows[lane], &lanes, lane);
        worst = disk->ellipse.error > worst->ellipse.error ? disk : worst;
    }
    lanes.count = LANES;

    const Snapshot *end = trail + run(job, worst, &lanes, trail);

    for (int lane = 0; lane < LANES; lane++) {
        const Disk *disk = &batch->disks[lane];
        Rows *rows = &batch->rows[lane];

        batch->sink(job, vertices, read_lane(disk, trail, end, lane, rows->first - 1, vertices),
                    batch->user);
        rows->first = row_of(disk, end - 1, lane);
        job_tick(job, (size_t)(end - trail));
    }
}

void arc_batch_finish(Job *job, ArcBatch *batch)
{
    if (batch->count == LANES)
        walk_together(job, batch);
    for (int k = 0; k < batch->count; k++) {
        if (batch->rows[k].first < batch->rows[k].last)
            disk_arc(job, &batch->disks[k], batch->rows[k], batch->sink, batch->user);
    }
    batch->count = 0;
}
